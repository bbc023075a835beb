//! The other tests run at the CPU's SIMD level; these run them again on the portable kernels. The level
//! is read once a process, so that takes a process of its own.

use std::env;
use std::process::Command;

/// Set in that process.
const IS_RERUN: &str = "DISPERSION_TEST_RERUN";

/// `filter` selects the tests, and must select the caller, which then checks the level.
fn rerun_on_portable_kernels(filter: &[&str]) {
    if env::var_os(IS_RERUN).is_some() {
        assert_eq!(dispersion::simd_level(), "portable");
    } else if dispersion::simd_level() != "portable" {
        let mut tests = Command::new(env::current_exe().unwrap());
        let output =
            tests.args(filter).env("DISPERSION_SIMD", "portable").env(IS_RERUN, "1").output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    }
}

#[test]
fn the_tests_that_fill_vectors_hold_on_the_portable_kernels() {
    rerun_on_portable_kernels(&["--skip", "brute_force::", "--skip", "memory::", "--skip", "tolerance::"]);
}

mod long {
    #[test]
    #[ignore = "make test-long runs this"]
    fn all_the_tests_hold_on_the_portable_kernels() {
        super::rerun_on_portable_kernels(&["--include-ignored"]);
    }
}
