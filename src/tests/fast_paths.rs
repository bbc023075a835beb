//! Each fast path is really taken, and the answer is the same without it.

use super::FastPath;
use super::scenarios::scenarios;

/// Large enough for the warm starts, and for the prefilter on descending points.
const N: usize = 600_000;

#[test]
fn each_is_taken_and_changes_no_answer() {
    let mut inputs = Vec::new();
    for scenario in scenarios() {
        let path = scenario.path;
        if !inputs.iter().any(|(shape, _)| *shape == scenario.shape) {
            inputs.push((scenario.shape, scenario.shape.ascending(N)));
        }
        let (_, points) = inputs.iter().find(|(shape, _)| *shape == scenario.shape).unwrap();
        let call = scenario.prepare(points);

        let (answer, is_taken) = path.watch(&call);
        let exists_here = path != FastPath::SortingNetwork || crate::simd_level() != "portable";
        assert_eq!(is_taken, exists_here, "{path:?}");
        let (plain_answer, is_taken) = path.watch(|| path.without(&call));
        assert!(!is_taken, "{path:?} cannot be switched off");
        assert!(answer == plain_answer, "{path:?} changes the answer");
    }
}

#[test]
fn each_has_a_scenario() {
    let source = include_str!("../base/fast_path.rs");
    let variants =
        source.split(['{', '}']).nth(1).unwrap().lines().filter_map(|line| line.trim().strip_suffix(','));
    let mut covered: Vec<String> =
        scenarios().iter().map(|scenario| format!("{:?}", scenario.path)).collect();
    covered.dedup();
    assert_eq!(variants.collect::<Vec<_>>(), covered);
}
