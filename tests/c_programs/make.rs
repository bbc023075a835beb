//! The commands that the manual gives.

use std::fs;
use std::process::Command;

use support::programs::{project_path, run};

use crate::examples::expected_output;

fn shell(script: &str) -> String {
    let script = script.replace("target/", "\"${CARGO_TARGET_DIR:-target}\"/");
    // Without these, make would know that `make test` started it, and print its directory.
    let mut shell = Command::new("sh");
    shell.env_remove("MAKELEVEL").env_remove("MAKEFLAGS");
    run(shell.args(["-ec", &script]).current_dir(project_path("")))
}

/// One test, because both commands write the demo's executable.
#[test]
fn the_demo_and_the_commands_of_the_recipes_work() {
    let demo = shell("make demo");
    assert!(demo.ends_with(&expected_output("tokaido")), "{demo}");

    let recipes = fs::read_to_string(project_path("docs/recipes.md")).unwrap();
    let script: String = recipes.split("```").filter_map(|block| block.strip_prefix("sh\n")).collect();
    let output = shell(&script);
    assert!(output.ends_with(&expected_output("from_file")), "{output}");
}
