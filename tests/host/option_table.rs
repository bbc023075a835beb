//! Reads the table of options in the header, and tries every combination of them on each C function.

use std::fs;

use dispersion::{Algorithm, ErrorKind, Keep};
use oracle::c_api::{Functions, Lengths, Room, ask};
use oracle::{Case, Question};
use support::programs::project_path;

const COLUMNS: [&str; 6] = ["call", "keep", "weights", "required", "period", "algorithm"];
const RULES: [(&str, Keep); 5] = [
    ("HEAVIEST", Keep::Heaviest),
    ("STRONGEST_FIRST", Keep::StrongestFirst),
    ("LOCAL_MAXIMA", Keep::LocalMaxima),
    ("AFTER_PAUSE", Keep::AfterPause),
    ("MOST_EVEN", Keep::MostEven),
];

#[derive(Clone, Debug)]
struct Row {
    calls: Vec<String>,
    keep: Keep,
    takes_weights: bool,
    needs_weights: bool,
    takes_required: bool,
    takes_period: bool,
    searches_alone: bool,
}

fn rows() -> Vec<Row> {
    let header = fs::read_to_string(project_path("include/dispersion.h")).unwrap();
    let lines =
        header.lines().map(|line| line.split([' ', ',', '*']).filter(|word| !word.is_empty()).collect());
    let table = lines.skip_while(|words: &Vec<&str>| *words != COLUMNS).skip(1);
    let mut calls = Vec::new();
    let row = |words: Vec<&str>| {
        let [names @ .., keep, weights, required, period, algorithm] = &words[..] else {
            panic!("{words:?}")
        };
        // A row with no name continues the one above.
        if !names.is_empty() {
            calls = names.iter().map(|&name| name.to_owned()).collect();
        }
        Row {
            calls: calls.clone(),
            keep: RULES.iter().find(|(name, _)| name == keep).expect("the rule is known").1,
            takes_weights: *weights != "-",
            needs_weights: *weights == "needed",
            takes_required: *required == "yes",
            takes_period: *period == "yes",
            searches_alone: *algorithm == "alone",
        }
    };
    table.take_while(|words| !words.is_empty()).map(row).collect()
}

impl Row {
    /// Whether it has all the options of the case, which may still lack weights that are needed.
    fn takes<T: Functions>(&self, call: &str, case: &Case<T>) -> bool {
        let is_alone = case.groups.is_none() && case.required.is_empty() && !case.is_circle();
        self.calls.iter().any(|name| name == call)
            && self.keep == case.keep
            && (self.takes_weights || case.weights.is_none())
            && (self.takes_required || case.required.is_empty())
            && (self.takes_period || !case.is_circle())
            && (self.searches_alone && is_alone || case.algorithm == Algorithm::Auto)
    }
}

fn every_combination<T: Functions>(ascending: [T; 3]) -> Vec<Case<T>> {
    let options: [fn(&mut Case<T>); 7] = [
        |case| case.weights = Some(vec![1.0, 3.0, 2.0]),
        |case| case.required = vec![1],
        |case| case.period = T::from_double(24.0),
        |case| case.groups = Some(vec![0, 0, 1]),
        |case| case.tolerance = T::from_double(1.0),
        |case| case.threads = 2,
        |case| case.assume_sorted = true,
    ];
    let mut cases = Vec::new();
    for (_, keep) in RULES {
        for algorithm in [Algorithm::Auto, Algorithm::MatrixSearch, Algorithm::FastMatrixSearch] {
            cases.push(Case { keep, algorithm, ends: ascending.to_vec(), ..Case::line(ascending.to_vec()) });
        }
    }
    for add in options {
        let without = cases.clone();
        cases.iter_mut().for_each(add);
        cases.extend(without);
    }
    cases
}

/// The first call whose status is not what the `rows` say.
fn first_disagreement<T: Functions>(rows: &[Row], ascending: [T; 3]) -> Option<String> {
    let gap = T::from_double(4.0);
    let calls = [
        ("solve", Question::Solve { p: 2 }),
        ("decide", Question::Decide { p: 2, gap }),
        ("curve", Question::Curve { ps: vec![2] }),
        ("thin", Question::Thin { gap }),
        ("assign", Question::Assign { gap }),
        ("thin_intervals", Question::ThinIntervals { gap }),
        ("split", Question::Split { limit: gap }),
    ];
    for case in every_combination(ascending) {
        for (name, question) in &calls {
            let expected = match rows.iter().find(|row| row.takes(name, &case)) {
                Some(row) if row.needs_weights && case.weights.is_none() => Some(ErrorKind::InvalidArgument),
                Some(_) => None,
                None => Some(ErrorKind::Unsupported),
            };
            let refusal = ask(&case, Lengths::of(&case), question, Room::Enough).err();
            // Of two faults, either may be reported.
            let lacks_weights = case.is_ranked() && case.weights.is_none();
            let is_other_fault =
                expected.is_some() && lacks_weights && refusal == Some(ErrorKind::InvalidArgument);
            if refusal != expected && !is_other_fault {
                return Some(format!("{name} gave {refusal:?}, not {expected:?}, on {case:?}"));
            }
        }
    }
    None
}

#[test]
fn each_call_takes_just_the_options_that_the_header_lists() {
    assert_eq!(first_disagreement(&rows(), [0.0, 3.0, 9.0]), None);
    assert_eq!(first_disagreement(&rows(), [0, 3, 9]), None);
}

#[test]
fn a_missing_row_or_a_wrong_cell_is_noticed() {
    let rows = rows();
    for number in 0..rows.len() {
        let mut missing = rows.clone();
        missing.remove(number);
        assert!(first_disagreement(&missing, [0, 3, 9]).is_some(), "{:?}", rows[number]);
        let mut wrong = rows.clone();
        wrong[number].takes_period ^= true;
        assert!(first_disagreement(&wrong, [0, 3, 9]).is_some(), "{:?}", rows[number]);
    }
}
