//! Heap and stack.

use crate::error::ErrorKind;
use crate::for_each_case;
use crate::support::inputs::Shape;
use crate::support::paper::best_gap;
use crate::support::{SEARCHES, heap};

#[test]
fn the_searches_hold_at_most_10_and_12_bytes_a_point() {
    for_each_case([1000, 32_768, 32_769], |points, p, case| {
        for (algorithm, bytes_a_point) in SEARCHES.into_iter().zip([10, 12]) {
            let peak = heap::peak_bytes(|| best_gap(algorithm, points, p).unwrap());
            let expected = points.len()..=bytes_a_point * points.len() + 20_000;
            assert!(expected.contains(&peak), "{peak} bytes: {algorithm:?}, {case}");
        }
    });
}

#[test]
fn each_failed_allocation_is_reported() {
    let points = Shape::Random.points(3000);
    for algorithm in SEARCHES {
        let solve = |allowed| heap::with_allocations(allowed, || best_gap(algorithm, &points, 300));
        let mut allowed = 0;
        while let Err(error) = solve(allowed) {
            assert_eq!(error.kind(), ErrorKind::OutOfMemory);
            allowed += 1;
        }
        assert!(allowed > 0);
        assert_eq!(solve(allowed).unwrap(), solve(usize::MAX).unwrap());
    }
}

#[test]
fn the_searches_run_on_a_stack_of_32_kb() {
    for_each_case([20_000], |points, p, case| {
        let [plain, fast] = std::thread::scope(|scope| {
            let solve = || SEARCHES.map(|algorithm| best_gap(algorithm, points, p).unwrap());
            std::thread::Builder::new()
                .stack_size(32 << 10)
                .spawn_scoped(scope, solve)
                .unwrap()
                .join()
                .unwrap()
        });
        assert_eq!(plain, fast, "{case}");
    });
}
