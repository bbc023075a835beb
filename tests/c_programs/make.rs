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

/// The targets that make itself knows, other than files and special targets such as `.PHONY`.
fn targets_in_the_database() -> Vec<String> {
    let database = shell("LC_ALL=C make --print-data-base --no-builtin-rules --dry-run help");
    let (_, files) = database.split_once("\n# Files\n").expect("the database lists the targets");
    let mut targets = Vec::new();
    for entry in files.split("\n\n").filter(|entry| !entry.contains("# Not a target:")) {
        let rule = entry.lines().find(|line| !line.is_empty() && !line.starts_with('#'));
        let name = rule.and_then(|rule| rule.split(':').next());
        targets.extend(name.filter(|name| !name.contains(['/', '.'])).map(str::to_owned));
    }
    targets
}

#[test]
fn help_lists_each_target_once() {
    let help = shell("make help");
    let name_of = |line: &str| line.split_once(' ').expect("a description follows").0.to_owned();
    let mut listed: Vec<String> = help.lines().map(name_of).collect();
    let mut targets = targets_in_the_database();
    listed.sort();
    targets.sort();
    assert_eq!(listed, targets, "end the first line of each target with `## What it does`");
}
