//! The four calls, generic over the coordinate type. Each checks its pointers, asks the Rust API,
//! and writes its outputs last, so that an error leaves them untouched.
//!
//! Their safety condition is the header's: each pointer is null or has its documented length.

use std::ffi::c_int;

use super::boundary::guarded;
use super::options::{CCoordinate, dispersion_options};
use super::pointers::{aligned, check, input, output};
use super::status::{Failure, dispersion_status};

pub(super) unsafe fn solve<T: CCoordinate>(
    points: *const T,
    n: usize,
    p: usize,
    gap: *mut T::Gap,
    indices: *mut usize,
    options: *const dispersion_options,
) -> dispersion_status {
    // SAFETY: see the module. The solution has p indices, or none where `indices` is null.
    unsafe {
        guarded(options, &|options| {
            let problem = options.problem(points, n)?;
            check("gap", gap, 1)?;
            aligned("indices", indices)?;
            let answer = problem.answer_solve(p, !indices.is_null())?;
            output(indices, &answer.picks);
            gap.write(T::decode(answer.gaps[0]));
            Ok(())
        })
    }
}

pub(super) unsafe fn decide<T: CCoordinate>(
    points: *const T,
    n: usize,
    p: usize,
    gap: T::Gap,
    feasible: *mut c_int,
    indices: *mut usize,
    options: *const dispersion_options,
) -> dispersion_status {
    // SAFETY: see the module. A witness has p indices, or none where `indices` is null.
    unsafe {
        guarded(options, &|options| {
            let problem = options.problem(points, n)?;
            check("feasible", feasible, 1)?;
            aligned("indices", indices)?;
            let answer = problem.answer_decide(p, gap, !indices.is_null())?;
            output(indices, &answer.picks);
            feasible.write((answer.count == p).into());
            Ok(())
        })
    }
}

pub(super) unsafe fn thin<T: CCoordinate>(
    points: *const T,
    n: usize,
    gap: T::Gap,
    count: *mut usize,
    indices: *mut usize,
    capacity: usize,
    options: *const dispersion_options,
) -> dispersion_status {
    // SAFETY: see the module. At most `capacity` indices are written, and none where `indices` is null.
    unsafe {
        guarded(options, &|options| {
            let problem = options.problem(points, n)?;
            check("count", count, 1)?;
            aligned("indices", indices)?;
            let answer = problem.answer_thin(gap, !indices.is_null())?;
            output(indices, &answer.picks[..answer.picks.len().min(capacity)]);
            count.write(answer.count);
            if answer.picks.len() > capacity {
                Err(Failure::BufferTooSmall { count: answer.count, capacity })
            } else {
                Ok(())
            }
        })
    }
}

pub(super) unsafe fn curve<T: CCoordinate>(
    points: *const T,
    n: usize,
    ps: *const usize,
    m: usize,
    gaps: *mut T::Gap,
    options: *const dispersion_options,
) -> dispersion_status {
    // SAFETY: see the module. The curve has m gaps.
    unsafe {
        guarded(options, &|options| {
            let problem = options.problem(points, n)?;
            let ps = input("ps", ps, m)?;
            check("gaps", gaps, m)?;
            output(gaps, &problem.curve(ps)?);
            Ok(())
        })
    }
}
