//! Keeps the manual true: every snippet is taken from something that a test compiles or runs.

use std::fs;
use std::path::{Path, PathBuf};

/// Pages whose unmarked `sh` blocks are extracted and run, by tests/c_programs, tests/installed and
/// bindings/other/test.sh.
const PAGES_THAT_ARE_RUN: [&str; 4] = ["install.md", "languages.md", "other-languages.md", "recipes.md"];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    paths.chain([root().join("README.md")]).map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
}

fn trimmed_lines(text: &str) -> Vec<&str> {
    text.lines().map(str::trim).collect()
}

/// A block that follows `<!-- from PATH -->` is an excerpt of that file, indentation aside. One that
/// follows `<!-- illustration -->` is a diagram or pseudocode.
#[test]
fn snippets_come_from_tested_files() {
    let mut excerpts = 0;
    for (path, text) in pages() {
        let parts: Vec<&str> = text.split("```").collect();
        for pair in parts.chunks_exact(2) {
            let before = pair[0];
            let block = pair[1];
            let (language, code) = block.split_once('\n').unwrap();
            let marker = before.lines().next_back().and_then(|line| line.strip_prefix("<!-- from "));
            if let Some(name) = marker.and_then(|marker| marker.strip_suffix(" -->")) {
                let source = fs::read_to_string(root().join(name)).unwrap();
                let code = trimmed_lines(code);
                let is_excerpt = trimmed_lines(&source).windows(code.len()).any(|lines| lines == code);
                assert!(is_excerpt, "{}: this is not in {name}:\n{block}", path.display());
                excerpts += 1;
            } else if before.ends_with("<!-- illustration -->\n") {
                assert_eq!(language, "text", "{}: code is no illustration", path.display());
            } else {
                let is_run = language == "sh" && PAGES_THAT_ARE_RUN.iter().any(|page| path.ends_with(page));
                assert!(is_run, "{}: no test covers this:\n{block}", path.display());
            }
        }
    }
    assert!(excerpts > 0);
}

#[test]
fn links_lead_to_files() {
    for (path, text) in pages() {
        for link in text.split("](").skip(1) {
            let target = link.split([')', '#']).next().unwrap();
            assert!(path.with_file_name(target).exists(), "{}: {target} is missing", path.display());
        }
    }
}

#[test]
fn the_rust_call_of_the_readme() -> Result<(), dispersion::Error> {
    let best = dispersion::Problem::new(&[9.0, 0.0, 4.0, 1.0, 7.5]).solve(3)?;
    assert_eq!(best.gap, 4.0);
    assert_eq!(best.indices, [1, 2, 0]);
    Ok(())
}
