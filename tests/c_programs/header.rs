//! `include/dispersion.h` is current, and suits old and strict compilers.
//! `make test-header-cxx` builds the same program as C++.

use std::fs;
use std::process::Command;

use support::programs::{Linkage, compile_c, project_path, run};

/// `make header` runs this with DISPERSION_REFRESH_HEADER set.
#[cfg(feature = "header")]
#[test]
fn matches_the_rust_source() {
    let generated = include_str!(concat!(env!("OUT_DIR"), "/dispersion.h"));
    let path = project_path("include/dispersion.h");
    if std::env::var_os("DISPERSION_REFRESH_HEADER").is_some() {
        fs::write(&path, generated).unwrap();
    }
    let committed = fs::read_to_string(path).unwrap();
    assert!(committed == generated, "include/dispersion.h has drifted from src/ffi: run `make header`");
}

#[test]
fn serves_c89_and_c17_without_warnings() {
    for standard in ["-std=c89", "-std=c17"] {
        let flags = [standard, "-pedantic", "-Wconversion", "-Wshadow", "-Wstrict-prototypes", "-Wundef"];
        let program = compile_c("tests/c_programs/header_user.c", Linkage::Shared, &flags);
        assert_eq!(run(&mut Command::new(program)), concat!(env!("CARGO_PKG_VERSION"), "\n"));
    }
}

#[test]
fn opens_with_the_call_of_the_minimal_example() {
    let [header, example] = ["include/dispersion.h", "c_examples/minimal.c"]
        .map(|path| fs::read_to_string(project_path(path)).unwrap());
    let call: String = header
        .lines()
        .map_while(|line| line.strip_prefix(" *").or(line.strip_prefix("/*")))
        .skip_while(|line| !line.starts_with("     "))
        .map_while(|line| Some(format!("    {}\n", line.strip_prefix("     ")?)))
        .collect();
    assert!(call.contains("dispersion_solve(") && example.contains(&call), "{call}");
}

/// The names of the functions, rules, algorithms and fields whose comment names no version.
fn without_version(header: &str) -> Vec<&str> {
    let declared = header.split("/**").skip(1).filter_map(|part| part.split_once("*/\n"));
    let needs_version = |line: &str| {
        [
            "#define DISPERSION_KEEP_",
            "#define DISPERSION_ALGORITHM_",
            "dispersion_status ",
            "const char *",
            "  ",
        ]
        .iter()
        .any(|start| line.starts_with(start))
    };
    let lacking = declared.filter(|(comment, _)| !comment.contains("Since 0."));
    lacking.filter_map(|(_, code)| code.lines().next()).filter(|line| needs_version(line)).collect()
}

#[test]
fn names_the_version_that_added_each_call_rule_and_field() {
    let header = fs::read_to_string(project_path("include/dispersion.h")).unwrap();
    assert_eq!(without_version(&header), [""; 0]);
    // With the notes of version 0.3 taken out, its six calls and one rule are found.
    assert_eq!(without_version(&header.replace("Since 0.3", "")).len(), 7);
}
