//! Each example, built as a real executable, prints what `expected/` holds.

use std::fs::{self, File};
use std::process::Command;

use support::programs::{Linkage, compile_c, project_path, run};

/// The names of all the programs in `c_examples/`, so that none can go untested.
pub fn names() -> Vec<String> {
    let names: Vec<String> = fs::read_dir(project_path("c_examples"))
        .unwrap()
        .filter_map(|entry| Some(entry.unwrap().file_name().to_str()?.strip_suffix(".c")?.to_owned()))
        .collect();
    assert!(!names.is_empty());
    names
}

pub fn expected_output(name: &str) -> String {
    fs::read_to_string(project_path(format!("tests/c_programs/expected/{name}.txt"))).unwrap()
}

/// The argument of `from_file`, which the other examples ignore.
pub const P: &str = "3";

/// The standard input of `from_file`, likewise.
pub fn input() -> File {
    File::open(project_path("c_examples/positions.txt")).unwrap()
}

fn check_all(linkage: Linkage, standard: &str) {
    for name in names() {
        let program = compile_c(format!("c_examples/{name}.c"), linkage, &[standard, "-pedantic"]);
        assert_eq!(run(Command::new(program).arg(P).stdin(input())), expected_output(&name), "{name}");
    }
}

#[test]
fn run_against_the_shared_library() {
    check_all(Linkage::Shared, "-std=c99");
}

#[test]
fn run_against_the_static_library() {
    check_all(Linkage::Static, "-std=c17");
}
