//! The hosts that take too long for `make test`.

use std::process::Command;

use super::{build, output_of, survives, vector_levels};

#[test]
#[ignore = "make test-long runs this"]
fn each_allocation_may_fail_on_large_inputs() {
    survives("allocation_failure");
}

#[test]
#[ignore = "make test-long runs this"]
fn working_memory_is_within_the_bounds_on_more_shapes() {
    survives("memory");
}

#[test]
#[ignore = "make test-long runs this"]
fn many_threads_may_call_at_once() {
    survives("many_threads");
}

#[test]
#[ignore = "make test-long runs this"]
fn broken_promise_is_harmless_at_the_narrower_simd_levels() {
    // The flag changes nothing but the folder, which the test of the widest level may be using.
    let program = build("broken_promise", &["-g"]);
    let mut levels = [vec!["portable"], vector_levels()].concat();
    levels.pop();
    for level in levels {
        assert_eq!(output_of(Command::new(&program).env("DISPERSION_SIMD", level)), "");
    }
}
