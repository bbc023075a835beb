//! The library as a C programmer meets it: the header, the examples and the build.

#[path = "../support/mod.rs"]
mod support;

use support::{Linkage, compile_c, run};

#[test]
fn minimal_example_runs_against_both_libraries() {
    for linkage in Linkage::BOTH {
        let program = compile_c("c_examples/minimal.c", linkage, &[]);
        assert_eq!(run(&mut std::process::Command::new(program)), "gap 4: 0, 4, 9\n");
    }
}
