//! Calls the C functions through declarations of its own, as a foreign host would.

use std::ffi::{c_char, c_int};
use std::ptr::{null, null_mut};

// Links the library.
use dispersion as _;

use super::case::Case;

pub type Status = i32;
pub const NOT_FINITE: Status = 2;
pub const TOO_FEW_POINTS: Status = 3;
pub const INVALID_ARGUMENT: Status = 4;
pub const UNSUPPORTED: Status = 5;

#[repr(C)]
struct Options {
    size: u32,
    algorithm: u32,
    flags: u32,
    threads: u32,
    period: f64,
    required: *const usize,
    required_count: usize,
    groups: *const i32,
    weights: *const f64,
    message: *mut c_char,
    message_capacity: usize,
}

macro_rules! declare {
    ($Gap:ty, $solve:ident, $decide:ident, $thin:ident, $curve:ident) => {
        unsafe extern "C" {
            fn $solve(_: *const u64, _: usize, _: usize, _: *mut u64, _: *mut usize, _: &Options) -> Status;
            fn $decide(
                _: *const u64,
                _: usize,
                _: usize,
                _: $Gap,
                _: *mut c_int,
                _: *mut usize,
                _: &Options,
            ) -> Status;
            fn $thin(
                _: *const u64,
                _: usize,
                _: $Gap,
                _: *mut usize,
                _: *mut usize,
                _: usize,
                _: &Options,
            ) -> Status;
            fn $curve(_: *const u64, _: usize, _: *const usize, _: usize, _: *mut u64, _: &Options)
            -> Status;
        }
    };
}
declare!(f64, dispersion_solve, dispersion_decide, dispersion_thin, dispersion_curve);
declare!(u64, dispersion_solve_i64, dispersion_decide_i64, dispersion_thin_i64, dispersion_curve_i64);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Question {
    Solve { p: usize },
    Decide { p: usize, gap: u64 },
    Thin { gap: u64 },
    Curve { ps: [usize; 2] },
}

#[derive(Debug, PartialEq)]
pub struct Answer {
    /// The gap, the feasibility or the count; the second is for `curve`.
    pub values: [u64; 2],
    /// Those that were written.
    pub indices: Vec<usize>,
}

/// Asks, with an array for the indices or without. It checks that an error writes nothing.
pub fn ask(case: &Case, question: Question, list: bool) -> Result<Answer, Status> {
    const UNWRITTEN: usize = usize::MAX / 3;
    let (points, n) = (case.points.as_ptr(), case.points.len());
    let weights = case.weights.as_ref().filter(|_| matches!(question, Question::Thin { .. }));
    let options = &Options {
        size: size_of::<Options>() as u32,
        algorithm: case.algorithm,
        flags: case.assume_sorted.into(),
        threads: case.threads,
        period: case.period,
        required: case.required.as_ptr(),
        required_count: case.required.len(),
        groups: case.groups.as_ref().map_or(null(), |groups| groups.as_ptr()),
        weights: weights.map_or(null(), |weights| weights.as_ptr()),
        message: null_mut(),
        message_capacity: 0,
    };
    let mut indices = vec![UNWRITTEN; if list { n + 2 } else { 0 }];
    let out = if list { indices.as_mut_ptr() } else { null_mut() };
    let (mut values, mut feasible, mut count) = ([UNWRITTEN as u64; 2], -1, UNWRITTEN);
    let gaps = values.as_mut_ptr();
    // SAFETY: each array has the length that the header asks for; p is at most n + 1.
    let status = unsafe {
        match (question, case.integer) {
            (Question::Solve { p }, false) => dispersion_solve(points, n, p, gaps, out, options),
            (Question::Solve { p }, true) => dispersion_solve_i64(points, n, p, gaps, out, options),
            (Question::Decide { p, gap }, false) => {
                dispersion_decide(points, n, p, f64::from_bits(gap), &mut feasible, out, options)
            }
            (Question::Decide { p, gap }, true) => {
                dispersion_decide_i64(points, n, p, gap, &mut feasible, out, options)
            }
            (Question::Thin { gap }, false) => {
                dispersion_thin(points, n, f64::from_bits(gap), &mut count, out, n, options)
            }
            (Question::Thin { gap }, true) => {
                dispersion_thin_i64(points, n, gap, &mut count, out, n, options)
            }
            (Question::Curve { ps }, false) => dispersion_curve(points, n, ps.as_ptr(), 2, gaps, options),
            (Question::Curve { ps }, true) => dispersion_curve_i64(points, n, ps.as_ptr(), 2, gaps, options),
        }
    };
    indices.truncate(indices.iter().rposition(|&index| index != UNWRITTEN).map_or(0, |last| last + 1));
    if status != 0 {
        let untouched = (values, feasible, count, indices.len()) == ([UNWRITTEN as u64; 2], -1, UNWRITTEN, 0);
        assert!(untouched, "status {status} wrote an output: {question:?} on {case}");
        return Err(status);
    }
    match question {
        Question::Decide { .. } => values[0] = feasible as u64,
        Question::Thin { .. } => values[0] = count as u64,
        Question::Solve { .. } | Question::Curve { .. } => {}
    }
    Ok(Answer { values, indices })
}
