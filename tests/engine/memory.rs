//! The documented bounds on working memory, which include the indices that are returned.

use dispersion::Problem;
use fastrand::Rng;

use crate::heap::{Watched, peak_bytes};
use crate::inputs::double_shapes;

#[global_allocator]
static ALLOCATOR: Watched = Watched;

#[test]
fn a_line_takes_24_bytes_a_point_unsorted_and_memory_for_its_picks_sorted() {
    let n = 500_000;
    for (shape, mut points) in double_shapes(&mut Rng::with_seed(1), n) {
        let ps = [5, 2_000, n / 10, n / 2, n];
        Rng::with_seed(2).shuffle(&mut points);
        for p in ps {
            let peak = peak_bytes(|| Problem::new(&points).solve(p).unwrap());
            assert!(peak <= 24 * n + (2 << 20), "{peak} bytes: {shape}, p = {p}");
        }
        points.sort_by(f64::total_cmp);
        let line = Problem::new(&points);
        for p in ps {
            let peak = peak_bytes(|| (line.solve(p).unwrap(), line.decide(p, 0.0).unwrap()));
            assert!((8 * p..=400 * p + 2_000).contains(&peak), "{peak} bytes: sorted {shape}, p = {p}");
        }
    }
}
