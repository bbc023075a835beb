//! Seeded property tests of the Rust API, against brute force on small inputs and plain methods on large ones.

mod brute_force;
mod errors;
#[path = "../support/heap.rs"]
mod heap;
mod inputs;
mod large;
mod memory;
mod oracle;
mod slack;

/// Every other test here runs at the widest level; this runs them again at each narrower one.
/// The level is read once a process, so each takes a process of its own.
#[test]
fn all_of_these_hold_at_each_simd_level() {
    if let Ok(level) = std::env::var("DISPERSION_TEST_LEVEL") {
        assert_eq!(dispersion::simd_level(), level);
        return;
    }
    for level in
        ["portable", "avx2", "avx512"].into_iter().take_while(|&level| level != dispersion::simd_level())
    {
        let mut again = std::process::Command::new(std::env::current_exe().unwrap());
        let output =
            again.env("DISPERSION_SIMD", level).env("DISPERSION_TEST_LEVEL", level).output().unwrap();
        assert!(output.status.success(), "at {level}:\n{}", String::from_utf8_lossy(&output.stdout));
    }
}
