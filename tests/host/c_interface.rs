//! The ABI and the errors, as a C program sees them.

use std::process::Command;

use support::programs::{Linkage, compile_c, project_path, run};

#[test]
fn constants_layout_signatures_and_version_are_pinned() {
    let version = env!("CARGO_PKG_VERSION");
    for linkage in Linkage::BOTH {
        let printed = run(&mut Command::new(compile_c("tests/host/c/abi.c", linkage, &[])));
        assert_eq!(printed, format!("{version} {version}\n"), "the library's version, then the header's");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn exported_symbols_are_pinned() {
    let library = support::programs::library(Linkage::Shared);
    let listing = run(Command::new("nm").args(["--dynamic", "--defined-only"]).arg(library));
    let mut exported: Vec<_> = listing.lines().filter_map(|line| line.split_whitespace().last()).collect();
    exported.sort_unstable();
    let pinned = [
        "dispersion_assign",
        "dispersion_assign_i64",
        "dispersion_curve",
        "dispersion_curve_i64",
        "dispersion_decide",
        "dispersion_decide_i64",
        "dispersion_simd_level",
        "dispersion_solve",
        "dispersion_solve_i64",
        "dispersion_split",
        "dispersion_split_i64",
        "dispersion_status_message",
        "dispersion_thin",
        "dispersion_thin_i64",
        "dispersion_thin_intervals",
        "dispersion_thin_intervals_i64",
        "dispersion_version",
    ];
    assert_eq!(exported, pinned);
}

#[test]
fn each_error_has_its_status_and_message_and_writes_nothing() {
    assert_eq!(run(&mut Command::new(compile_c("tests/host/c/errors.c", Linkage::Shared, &[]))), "");
}

#[test]
fn program_built_with_the_header_of_version_0_1_keeps_working() {
    let fence = project_path("tests/host/c/harness/fence.c");
    let fence = fence.to_str().expect("the path is text");
    for linkage in Linkage::BOTH {
        assert_eq!(
            run(&mut Command::new(compile_c("tests/host/c/version_0_1/host.c", linkage, &[fence]))),
            ""
        );
    }
}
