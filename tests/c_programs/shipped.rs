//! What build.rs does for the tests stays out of what users get, and out of their way.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use support::programs::{artifacts, cargo, project_path, run, scratch_dir};

/// Whether the file has a symbol of an example, or some of its data.
fn has_example_code(file: &Path) -> bool {
    let bytes = fs::read(file).unwrap();
    let text = String::from_utf8_lossy(&bytes);
    text.contains("c_example_") || text.contains("Shin-Yokohama")
}

#[test]
fn the_libraries_hold_no_example_code() {
    assert!(has_example_code(Path::new(concat!(env!("OUT_DIR"), "/libdispersion_examples.a"))));
    // These were built with the examples, unlike the libraries of `make`.
    for name in [format!("{DLL_PREFIX}dispersion{DLL_SUFFIX}"), "libdispersion.a".into()] {
        assert!(!has_example_code(&env::current_exe().unwrap().with_file_name(&name)), "{name}");
    }
}

/// Writes a crate that depends on this one, and gives the command that builds it.
fn rust_user(name: &str, default_features: bool) -> Command {
    let directory = scratch_dir(name);
    let manifest = format!(
        r#"workspace = {{}}
        package = {{ name = "user", edition = "2024" }}
        bin = [{{ name = "user", path = "main.rs" }}]
        dependencies.dispersion = {{ path = {:?}, default-features = {default_features} }}
        profile.dev.debug = false"#,
        project_path("")
    );
    fs::write(directory.join("Cargo.toml"), manifest).unwrap();
    fs::copy(project_path("Cargo.lock"), directory.join("Cargo.lock")).unwrap();
    let main = r#"fn main() { print!("{}", dispersion::Problem::new(&[9.0, 0.0, 4.0, 1.0]).solve(3).unwrap().gap) }"#;
    fs::write(directory.join("main.rs"), main).unwrap();

    // The target directory outlives the crate, so that later runs are quick.
    let mut build = cargo();
    build.args(["build", "--offline", "--target-dir"]).arg(directory.with_extension("target"));
    build.current_dir(directory);
    build
}

/// Runs the user's program, and gives the path of each file of the build, theirs and ours.
fn build_and_run(build: impl Fn() -> Command) -> Vec<PathBuf> {
    let program = artifacts(&mut build(), "user");
    assert_eq!(run(&mut Command::new(&program[0])), "4");
    [program, artifacts(&mut build(), "dispersion")].concat()
}

mod long {
    use super::*;

    #[test]
    #[ignore = "make test-long runs this"]
    fn a_rust_user_gets_no_example_code_and_no_failure_from_a_c_warning() {
        let build = || {
            let mut build = rust_user("default-features", true);
            // Stands in for a newer compiler: the examples do set off this warning.
            build.env("CFLAGS", "-Werror -Wdeclaration-after-statement");
            build
        };
        for file in build_and_run(build) {
            assert!(!has_example_code(&file), "{file:?}");
        }
        for tool in ["cbindgen", "cc"] {
            assert!(!artifacts(&mut build(), tool).is_empty(), "{tool} is on by default");
        }
    }

    #[test]
    #[ignore = "make test-long runs this"]
    fn a_rust_user_can_turn_off_cbindgen_and_cc() {
        let build = || {
            let mut build = rust_user("no-default-features", false);
            build.env("CC", "false");
            build
        };
        build_and_run(build);
        for tool in ["cbindgen", "cc"] {
            assert!(artifacts(&mut build(), tool).is_empty(), "{tool} was built");
        }
    }
}
