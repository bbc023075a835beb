//! The paper's algorithms through the public API. Their internals are tested in `src/paper/tests`.

use dispersion::{Algorithm, Problem};
use support::inputs::{Order, Shape, range_of_p};

#[test]
fn the_library_chooses_the_same_points_with_any_algorithm() {
    let rng = &mut fastrand::Rng::with_seed(3);
    for n in [2, 9, 1000, 20_001] {
        for shape in [Shape::Uniform, Shape::Grid, Shape::Clock, Shape::Repeated, Shape::LogUniform] {
            let points = shape.points(rng, n);
            let points = Order::Shuffled.arrange(rng, &points);
            for p in range_of_p(n) {
                let expected = Problem::new(&points).solve(p).unwrap();
                for algorithm in [Algorithm::MatrixSearch, Algorithm::FastMatrixSearch] {
                    let case = format!("{algorithm:?}, {shape:?}, n = {n}, p = {p}");
                    let problem = Problem::new(&points).algorithm(algorithm);
                    let wider = f64::from_bits(expected.gap.to_bits() + 1);
                    assert_eq!(problem.solve(p).unwrap(), expected, "{case}");
                    assert!(problem.decide(p, expected.gap).unwrap().is_some(), "{case}");
                    assert!(problem.decide(p, wider).unwrap().is_none(), "{case}");
                }
            }
        }
    }
}
