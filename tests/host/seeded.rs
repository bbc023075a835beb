//! The fuzz target's checks, on seeded random bytes.

use crate::differential::{Size, check_as};

fn check_seeds(size: Size, seeds: u64) {
    for seed in 0..seeds {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut bytes = [0; 512];
        random.fill(&mut bytes);
        let outcome = std::panic::catch_unwind(|| check_as(size, &bytes));
        assert!(outcome.is_ok(), "seed {seed}");
    }
}

#[test]
fn literal_inputs_agree_with_brute_force() {
    check_seeds(Size::Literal, 50_000);
}

#[test]
fn generated_inputs_agree_with_sort_and_greedy() {
    check_seeds(Size::Generated, 400);
}
