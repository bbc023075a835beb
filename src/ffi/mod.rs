//! The C interface. The doc comments here become `include/dispersion.h`, which is the C manual.

#![allow(non_camel_case_types)]

mod boundary;
#[cfg(test)]
mod boundary_tests;
mod calls;
mod options;
mod pointers;
mod status;

use std::ffi::{c_char, c_int};

use options::dispersion_options;
use status::dispersion_status;

use crate::platform::simd::Simd;

/// Chooses p of the n points so that the smallest gap is as large as possible.
///
/// points   n finite values, in any order; repeats are allowed.
/// p        at most n, or the status is DISPERSION_ERROR_TOO_FEW_POINTS.
/// gap      receives the best gap: without a tolerance, the distance of the two
///          closest chosen points. It is infinity where no pair counts (p <= 1,
///          for one), and never -0.0.
/// indices  room for p indices into points, or NULL to skip that work.
/// options  NULL for the defaults.
///
/// Many choices reach the best gap. With weights, this is the heaviest of them.
/// Otherwise, on a plain line it takes both extremes (p >= 2) and spreads the
/// slack: on an exactly even grid, each point is less than one step from an
/// equal division. (Steps of 0.1 are not exactly even as doubles; give those a
/// tolerance.) Where p exceeds the number of distinct values, the gap is 0 and
/// each of them is chosen. Groups, and the segments between required points,
/// share the picks by their room.
///
/// Cost on a plain line: one read and at most 80 greedy tests of O(p log(n/p))
/// on sorted points, with O(p) memory; otherwise a sort at most, with up to 24
/// bytes a point and 2 MB. With constraints or weights, a test and the memory
/// may be O(n) on sorted points too, and that bound does not hold. Weights add a
/// bounded number of O(n) passes, usually under 20.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispersion_solve(
    points: *const f64,
    n: usize,
    p: usize,
    gap: *mut f64,
    indices: *mut usize,
    options: *const dispersion_options,
) -> dispersion_status {
    // SAFETY: the caller keeps to the header.
    unsafe { calls::solve(points, n, p, gap, indices, options) }
}

/// Can p points be chosen, every two at least gap apart?
///
/// gap       zero or more; it may be infinity.
/// feasible  receives 1 or 0. With p > n it is 0, which is not an error.
/// indices   room for p indices, or NULL. It is filled only where the answer is
///           1: with weights, by the heaviest p points that keep the gap, and
///           otherwise, on a plain line, by the earliest that will do.
///
/// It accepts the gap from dispersion_solve, and refuses the next double above.
/// Cost: as dispersion_solve, with one greedy test.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispersion_decide(
    points: *const f64,
    n: usize,
    p: usize,
    gap: f64,
    feasible: *mut c_int,
    indices: *mut usize,
    options: *const dispersion_options,
) -> dispersion_status {
    // SAFETY: the caller keeps to the header.
    unsafe { calls::decide(points, n, p, gap, feasible, indices, options) }
}

/// Keeps as many points as possible, every two at least gap apart.
///
/// gap      zero or more; it may be infinity.
/// count    receives the number of points kept.
/// indices  room for capacity indices (n is always enough), or NULL to get the
///          count alone. Where it is too short, count is set, what fits is
///          written, and the status is DISPERSION_ERROR_BUFFER_TOO_SMALL.
///
/// On a line it keeps the earliest point that it can each time. With
/// options->weights it keeps the greatest total weight instead, or goes by rank
/// as options->keep says.
/// Cost: as dispersion_solve, with one greedy test; with weights, O(n) once
/// sorted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispersion_thin(
    points: *const f64,
    n: usize,
    gap: f64,
    count: *mut usize,
    indices: *mut usize,
    capacity: usize,
    options: *const dispersion_options,
) -> dispersion_status {
    // SAFETY: the caller keeps to the header.
    unsafe { calls::thin(points, n, gap, count, indices, capacity, options) }
}

/// The best gap for each of m values of p, for the price of one sort.
///
/// ps    m values, in any order, each at most n.
/// gaps  room for m gaps: gaps[i] is what dispersion_solve gives for ps[i].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispersion_curve(
    points: *const f64,
    n: usize,
    ps: *const usize,
    m: usize,
    gaps: *mut f64,
    options: *const dispersion_options,
) -> dispersion_status {
    // SAFETY: the caller keeps to the header.
    unsafe { calls::curve(points, n, ps, m, gaps, options) }
}

/// dispersion_solve for integers, exact over the whole range. Where no pair
/// counts, the gap is UINT64_MAX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispersion_solve_i64(
    points: *const i64,
    n: usize,
    p: usize,
    gap: *mut u64,
    indices: *mut usize,
    options: *const dispersion_options,
) -> dispersion_status {
    // SAFETY: the caller keeps to the header.
    unsafe { calls::solve(points, n, p, gap, indices, options) }
}

/// dispersion_decide for integers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispersion_decide_i64(
    points: *const i64,
    n: usize,
    p: usize,
    gap: u64,
    feasible: *mut c_int,
    indices: *mut usize,
    options: *const dispersion_options,
) -> dispersion_status {
    // SAFETY: the caller keeps to the header.
    unsafe { calls::decide(points, n, p, gap, feasible, indices, options) }
}

/// dispersion_thin for integers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispersion_thin_i64(
    points: *const i64,
    n: usize,
    gap: u64,
    count: *mut usize,
    indices: *mut usize,
    capacity: usize,
    options: *const dispersion_options,
) -> dispersion_status {
    // SAFETY: the caller keeps to the header.
    unsafe { calls::thin(points, n, gap, count, indices, capacity, options) }
}

/// dispersion_curve for integers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispersion_curve_i64(
    points: *const i64,
    n: usize,
    ps: *const usize,
    m: usize,
    gaps: *mut u64,
    options: *const dispersion_options,
) -> dispersion_status {
    // SAFETY: the caller keeps to the header.
    unsafe { calls::curve(points, n, ps, m, gaps, options) }
}

/// Static text that describes a status; any integer is accepted. For the cause
/// of one particular error, see dispersion_options.message.
#[unsafe(no_mangle)]
pub extern "C" fn dispersion_status_message(status: dispersion_status) -> *const c_char {
    status::describe(status).as_ptr()
}

/// The version of the library that is running, as static text such as "0.2.0".
/// The DISPERSION_VERSION_ macros give that of this header.
#[unsafe(no_mangle)]
pub extern "C" fn dispersion_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The instruction set in use, as static text: "avx2" or "portable".
/// It is the widest that the CPU has. The environment variable DISPERSION_SIMD,
/// read once, caps it at the level that it names; other values are ignored.
#[unsafe(no_mangle)]
pub extern "C" fn dispersion_simd_level() -> *const c_char {
    Simd::detect().name().as_ptr()
}
