//! The heaviest choice, on inputs too large for brute force.

use fastrand::Rng;

use crate::check::check;
use crate::inputs::{Weights, draw};
use crate::oracle::{Case, Oracle, Question};

#[test]
fn weighted_thinning_matches_the_dynamic_program() {
    let mut rng = Rng::with_seed(1);
    let n = 2_000;
    for pattern in Weights::SUMMABLE {
        let mut case = Case::line(draw(n, |_| rng.i64(0..10_000)));
        case.weights = Some(pattern.draw(&mut rng, n));
        let oracle = Oracle::new(&case);
        for gap in [1, 7, 100, 3_000] {
            check(&oracle, &Question::Thin { gap });
        }
    }
}
