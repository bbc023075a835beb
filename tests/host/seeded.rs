//! The fuzz target's checks, on seeded random bytes.

use std::ops::Range;
use std::panic;

use oracle::differential::{Size, check_as};

/// `make test` takes the seeds below these, and `make test-long` more.
const QUICK_LITERAL_SEEDS: u64 = 20_000;
const QUICK_GENERATED_SEEDS: u64 = 30;

fn check_seeds(size: Size, seeds: Range<u64>) {
    for seed in seeds {
        let mut bytes = [0; 512];
        fastrand::Rng::with_seed(seed).fill(&mut bytes);
        if let Err(failure) = panic::catch_unwind(|| check_as(size, &bytes)) {
            // The library silences the panic hook while any thread is in a C call.
            println!("seed {seed}: {}", failure.downcast_ref::<String>().map_or("", String::as_str));
            panic::resume_unwind(failure);
        }
    }
}

#[test]
fn literal_inputs_agree_with_brute_force() {
    check_seeds(Size::Literal, 0..QUICK_LITERAL_SEEDS);
}

#[test]
fn generated_inputs_agree_with_plain_methods() {
    check_seeds(Size::Generated, 0..QUICK_GENERATED_SEEDS);
}

mod long {
    use super::*;

    #[test]
    #[ignore = "make test-long runs this"]
    fn more_literal_inputs_agree_with_brute_force() {
        check_seeds(Size::Literal, QUICK_LITERAL_SEEDS..100_000);
    }

    #[test]
    #[ignore = "make test-long runs this"]
    fn more_generated_inputs_agree_with_plain_methods() {
        check_seeds(Size::Generated, QUICK_GENERATED_SEEDS..400);
    }
}
