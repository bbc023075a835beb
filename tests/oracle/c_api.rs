//! Calls the C functions through declarations of its own, as a foreign host would.

use std::ffi::{c_char, c_int};
use std::ptr::{null, null_mut};

use dispersion::{Algorithm, ErrorKind, Keep};

use crate::{Answer, Case, Number, Question};

type Status = i32;

#[repr(C)]
pub struct Options {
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
    tolerance: f64,
    keep: u32,
    reserved: u32,
}

type Solve<T, Gap> = unsafe extern "C" fn(*const T, usize, usize, *mut Gap, *mut usize, &Options) -> Status;
type Decide<T, Gap> =
    unsafe extern "C" fn(*const T, usize, usize, Gap, *mut c_int, *mut usize, &Options) -> Status;
type Thin<T, Gap> =
    unsafe extern "C" fn(*const T, usize, Gap, *mut usize, *mut usize, usize, &Options) -> Status;
type Curve<T, Gap> = unsafe extern "C" fn(*const T, usize, *const usize, usize, *mut Gap, &Options) -> Status;

/// The four functions for one coordinate type.
pub trait Functions: Number {
    const SOLVE: Solve<Self, Self::Gap>;
    const DECIDE: Decide<Self, Self::Gap>;
    const THIN: Thin<Self, Self::Gap>;
    const CURVE: Curve<Self, Self::Gap>;
}

macro_rules! declare {
    ($T:ty, $Gap:ty, $solve:ident, $decide:ident, $thin:ident, $curve:ident) => {
        unsafe extern "C" {
            fn $solve(_: *const $T, _: usize, _: usize, _: *mut $Gap, _: *mut usize, _: &Options) -> Status;
            fn $decide(
                _: *const $T,
                _: usize,
                _: usize,
                _: $Gap,
                _: *mut c_int,
                _: *mut usize,
                _: &Options,
            ) -> Status;
            fn $thin(
                _: *const $T,
                _: usize,
                _: $Gap,
                _: *mut usize,
                _: *mut usize,
                _: usize,
                _: &Options,
            ) -> Status;
            fn $curve(_: *const $T, _: usize, _: *const usize, _: usize, _: *mut $Gap, _: &Options)
            -> Status;
        }

        impl Functions for $T {
            const SOLVE: Solve<$T, $Gap> = $solve;
            const DECIDE: Decide<$T, $Gap> = $decide;
            const THIN: Thin<$T, $Gap> = $thin;
            const CURVE: Curve<$T, $Gap> = $curve;
        }
    };
}
declare!(f64, f64, dispersion_solve, dispersion_decide, dispersion_thin, dispersion_curve);
declare!(i64, u64, dispersion_solve_i64, dispersion_decide_i64, dispersion_thin_i64, dispersion_curve_i64);

/// The settings that C takes as doubles for either coordinate type, so that a [`Case`] of integers
/// cannot hold every bad value of them.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lengths {
    pub period: f64,
    pub tolerance: f64,
}

fn options<T: Number>(case: &Case<T>, lengths: Lengths) -> Options {
    Options {
        size: size_of::<Options>() as u32,
        algorithm: match case.algorithm {
            Algorithm::MatrixSearch => 1,
            Algorithm::FastMatrixSearch => 2,
            _ => 0,
        },
        flags: case.assume_sorted.into(),
        threads: case.threads as u32,
        period: lengths.period,
        required: case.required.as_ptr(),
        required_count: case.required.len(),
        groups: case.groups.as_ref().map_or(null(), |groups| groups.as_ptr()),
        weights: case.weights.as_ref().map_or(null(), |weights| weights.as_ptr()),
        message: null_mut(),
        message_capacity: 0,
        tolerance: lengths.tolerance,
        keep: match case.keep {
            Keep::StrongestFirst => 1,
            Keep::LocalMaxima => 2,
            _ => 0,
        },
        reserved: 0,
    }
}

/// Asks, with an array for the indices or without. It checks that an error writes nothing.
pub fn ask<T: Functions>(
    case: &Case<T>,
    lengths: Lengths,
    question: &Question<T::Gap>,
    want_indices: bool,
) -> Result<Answer<T::Gap>, ErrorKind> {
    const UNWRITTEN: usize = usize::MAX / 3;
    let unwritten_gap = T::from_double(1_234_567.0);
    let points = case.points.as_ptr();
    let n = case.points.len();
    let options = &options(case, lengths);

    // Each array has just the length that the header asks for, so that a sanitizer sees any excess.
    let (gap_count, capacity) = match *question {
        Question::Solve { p } => (1, p),
        Question::Decide { p, .. } => (0, p),
        Question::Thin { .. } => (0, n),
        Question::Curve { ref ps } => (ps.len(), 0),
    };
    let mut gaps = vec![unwritten_gap; gap_count];
    let mut indices = vec![UNWRITTEN; if want_indices { capacity } else { 0 }];
    let mut feasible = -1;
    let mut kept = UNWRITTEN;
    let out = if want_indices { indices.as_mut_ptr() } else { null_mut() };
    // SAFETY: the arrays have those lengths, and those of `options` outlive the call.
    let status = unsafe {
        match *question {
            Question::Solve { p } => T::SOLVE(points, n, p, gaps.as_mut_ptr(), out, options),
            Question::Decide { p, gap } => T::DECIDE(points, n, p, gap, &mut feasible, out, options),
            Question::Thin { gap } => T::THIN(points, n, gap, &mut kept, out, capacity, options),
            Question::Curve { ref ps } => {
                T::CURVE(points, n, ps.as_ptr(), ps.len(), gaps.as_mut_ptr(), options)
            }
        }
    };
    let written = indices.iter().rposition(|&index| index != UNWRITTEN).map_or(0, |last| last + 1);
    indices.truncate(written);

    if status != 0 {
        let has_gap = gaps.iter().any(|&gap| gap != unwritten_gap);
        let has_output = has_gap || written > 0 || feasible != -1 || kept != UNWRITTEN;
        assert!(!has_output, "status {status} wrote an output: {question:?} on {case:?}");
        return Err(match status {
            2 => ErrorKind::NotFinite,
            3 => ErrorKind::TooFewPoints,
            4 => ErrorKind::InvalidArgument,
            5 => ErrorKind::Unsupported,
            _ => panic!("status {status}, which no input here may cause: {question:?} on {case:?}"),
        });
    }
    let count = match *question {
        Question::Solve { p } => Some(p),
        Question::Decide { p, .. } => {
            assert!(feasible == 0 || feasible == 1, "feasible is {feasible}: {question:?} on {case:?}");
            (feasible == 1).then_some(p)
        }
        Question::Thin { .. } => Some(kept),
        Question::Curve { .. } => None,
    };
    Ok(Answer { gaps, count, indices })
}
