//! The other tests run at the widest SIMD level; these run them again at each narrower one. The level
//! is read once a process, so each takes a process of its own.

use std::env;
use std::process::Command;

/// Set in such a process, to the level that it must have.
const EXPECTED_LEVEL: &str = "DISPERSION_TEST_LEVEL";

/// `filter` selects the tests, and must select the caller, which then checks the level.
fn run_at_narrower_levels(filter: &[&str]) {
    if let Ok(level) = env::var(EXPECTED_LEVEL) {
        assert_eq!(dispersion::simd_level(), level);
        return;
    }
    let levels = ["portable", "avx2"];
    for level in levels.into_iter().take_while(|&level| level != dispersion::simd_level()) {
        let mut tests = Command::new(env::current_exe().unwrap());
        tests.args(filter).env("DISPERSION_SIMD", level).env(EXPECTED_LEVEL, level);
        let output = tests.output().unwrap();
        assert!(output.status.success(), "at {level}:\n{}", String::from_utf8_lossy(&output.stdout));
    }
}

#[test]
fn the_tests_hold_at_each_simd_level() {
    run_at_narrower_levels(&[]);
}

mod long {
    #[test]
    #[ignore = "make test-long runs this"]
    fn the_long_tests_hold_at_each_simd_level() {
        super::run_at_narrower_levels(&["--ignored", "long::"]);
    }
}
