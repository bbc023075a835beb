//! Imports go one way, as docs/architecture.md draws them.

use std::fs;
use std::path::Path;

/// From the top down. A module may import only from itself and from those after it.
const LAYERS: [&str; 25] = [
    "ffi",
    "problem",
    "engine::pipeline",
    "engine::prefilter",
    "engine::ordered",
    "engine::validate",
    "engine::input",
    "intervals",
    "split",
    "table",
    "order",
    "solver::owners",
    "solver::answer",
    "solver::search",
    "solver::select",
    "solver::instance",
    "solver::greedy",
    "solver::certificate",
    "solver::question",
    "paper",
    "base",
    "coordinate",
    "key",
    "platform",
    "error",
];

/// The layer of a module path. A folder's own path stands for what it exports, which is at its top.
fn layer_of(path: &str) -> usize {
    let is_within = |layer: &&str| path == *layer || path.starts_with(&format!("{layer}::"));
    let folder = format!("{}::", path.split("::").next().unwrap());
    let layer = LAYERS
        .iter()
        .position(is_within)
        .or_else(|| LAYERS.iter().position(|layer| layer.starts_with(&folder)));
    layer.unwrap_or_else(|| panic!("{path} is in no layer"))
}

/// The full paths that `module` names through `crate::` or `super::`, outside comments and tests.
fn imports(module: &str, source: &str) -> Vec<String> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//") && !line.contains("pub(in "));
    let words = lines.flat_map(|line| line.split(|c: char| !(c.is_alphanumeric() || c == '_' || c == ':')));
    let parent = module.rsplit_once("::").map_or("", |(parent, _)| parent);
    let full_path = |word: &str| match word.trim_end_matches(':').split_once("::")? {
        ("crate", path) => Some(path.to_owned()),
        ("super", path) => Some(format!("{parent}::{path}")),
        _ => None,
    };
    words.filter_map(full_path).collect()
}

/// Checks every file below `folder`, and returns how many imports it saw.
fn check_folder(folder: &Path, prefix: &str) -> usize {
    let mut checked = 0;
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        if name.ends_with("tests") || name == "lib" {
            continue;
        } else if path.is_dir() {
            checked += check_folder(&path, &format!("{prefix}{name}::"));
            continue;
        }
        let module =
            if name == "mod" { prefix.trim_end_matches(':').to_owned() } else { format!("{prefix}{name}") };
        for import in imports(&module, &fs::read_to_string(&path).unwrap()) {
            assert!(
                layer_of(&import) >= layer_of(&module),
                "{module} imports {import}, from a layer above it"
            );
            checked += 1;
        }
    }
    checked
}

#[test]
fn no_module_imports_from_a_layer_above_it() {
    assert!(check_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "") > 100);
}
