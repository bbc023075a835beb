//! The C interface. The doc comments here become `include/dispersion.h`, which is the C manual.

#![allow(non_camel_case_types)]

mod boundary;
#[cfg(test)]
mod boundary_tests;
mod calls;
mod options;
mod pointers;
mod status;
mod wide;
#[cfg(test)]
mod wide_tests;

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
/// Many choices reach the best gap. DISPERSION_KEEP_MOST_EVEN takes the most even,
/// and with weights it takes the heaviest.
/// Otherwise, on a plain line it takes both extremes (p >= 2) and spreads the
/// slack: on an exactly even grid, each point is less than one step from an
/// equal division. (Steps of 0.1 are not exactly even as doubles; give those a
/// tolerance.) Where p exceeds the number of distinct values, the gap is 0 and
/// each of them is chosen. Groups, and the segments between required points,
/// share the picks by their room.
///
/// With a tolerance it still reports the best gap, but its picks need keep only
/// max(best - tolerance, 0), and it spends the difference on weight or on even
/// spacing. Without weights they keep at least 0.618 of the best (rounded down,
/// for integers), whatever the tolerance. A best gap of infinity stays so.
///
/// Time: a sort where one is needed, then at most 80 greedy tests. On a plain
/// line each is O(p log(n/p)), and otherwise O(n) at most. Weights add a bounded
/// number of O(n) passes, usually under 20.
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
/// gap       zero or more; it may be infinity. A tolerance is taken off it.
/// feasible  receives 1 or 0. With p > n it is 0, which is not an error.
/// indices   room for p indices, or NULL. It is filled only where the answer is
///           1: with weights, by the heaviest p points that keep the gap, and
///           otherwise, on a plain line, by the earliest that will do.
///           DISPERSION_KEEP_MOST_EVEN takes the most even instead.
///
/// It accepts the gap from dispersion_solve, and refuses the next double above.
/// Time: as dispersion_solve, with one greedy test.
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
/// gap      zero or more; it may be infinity. A tolerance is taken off it.
/// count    receives the number of points kept.
/// indices  room for capacity indices (n is always enough), or NULL to get the
///          count alone. Where it is too short, count is set, what fits is
///          written, and the status is DISPERSION_ERROR_BUFFER_TOO_SMALL.
///
/// On a line it keeps the earliest point that it can each time, unless
/// options->weights or options->keep choose another rule.
///
/// Time: O(n), after a sort where one is needed. Without weights, required points
/// or a period, none is needed where each group ascends, though the groups take
/// turns, as the users of a log do.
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
/// gaps  room for m gaps: gaps[i] is what dispersion_solve gives for ps[i]. A
///       tolerance does not change them.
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

/// Keeps the points that dispersion_thin would, and says for each point which of
/// them it belongs to.
///
/// owners  room for n indices: owners[i] receives the index of the kept point
///         that point i belongs to. So owners[i] == i marks the kept points, and
///         equal owners make an event, a clump or a session. After an error it
///         may have been written, and holds nothing of use. It must not overlap
///         an input.
///
/// A kept point owns itself, and any other belongs to its highest-ranked kept
/// neighbour: without weights, a required one, or else the earlier. A point with
/// no kept neighbour, as LOCAL_MAXIMA and AFTER_PAUSE can leave, has the owner of
/// its highest-ranked neighbour.
///
/// It makes no use of DISPERSION_ASSUME_SORTED, and always checks the order.
///
/// Time: as dispersion_thin without that flag.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispersion_assign(
    points: *const f64,
    n: usize,
    gap: f64,
    owners: *mut usize,
    options: *const dispersion_options,
) -> dispersion_status {
    // SAFETY: the caller keeps to the header.
    unsafe { calls::assign(points, n, gap, owners, options) }
}

/// dispersion_thin for things that have a length, and may overlap or nest.
///
/// starts, ends  n finite values each, with n below 2^32. An interval may be
///               empty, but may not end before it starts.
/// gap           two intervals of a group are neighbours, unless one starts at or
///               after the end of the other, with start - end >= gap. So 0 lets
///               half-open intervals touch, and 1 suits closed ones on integers.
///               A tolerance is taken off it.
///
/// Without weights it keeps the most: it goes through them by end, then start,
/// then index, and keeps each that has no kept neighbour. With weights it keeps
/// the heaviest, and drops none that could be added; or the strongest first.
/// The outputs are those of dispersion_thin, listed by group label, start, end,
/// then index.
///
/// Time: O(n log n), however they nest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispersion_thin_intervals(
    starts: *const f64,
    ends: *const f64,
    n: usize,
    gap: f64,
    count: *mut usize,
    indices: *mut usize,
    capacity: usize,
    options: *const dispersion_options,
) -> dispersion_status {
    // SAFETY: the caller keeps to the header.
    unsafe { calls::thin_intervals(starts, ends, n, gap, count, indices, capacity, options) }
}

/// Cuts each group at some of its points, into the fewest pieces that are no
/// longer than limit, with no needlessly short piece.
///
/// points   the places where a cut is allowed. Equal points make one cut, at the
///          lowest index; where some of them are required, just those are listed.
/// limit    zero or more; it may be infinity. A tolerance is added to it.
/// longest  NULL, or receives the longest piece; 0 where there is none.
///
/// Some cuts are forced: the first and last point of each group, the required
/// points, and both sides of a step between neighbouring points that is longer
/// than the limit. Such a step is no error, but shows as longest > limit. Between
/// each two forced cuts it takes the fewest pieces; of those choices, one whose
/// shortest piece is as long as possible; and of those, the latest cuts.
/// The other outputs are those of dispersion_thin, and list the forced cuts too.
/// Where indices is too short, longest is still set.
///
/// Time: O(n), after a sort where one is needed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispersion_split(
    points: *const f64,
    n: usize,
    limit: f64,
    longest: *mut f64,
    count: *mut usize,
    indices: *mut usize,
    capacity: usize,
    options: *const dispersion_options,
) -> dispersion_status {
    // SAFETY: the caller keeps to the header.
    unsafe { calls::split(points, n, limit, longest, count, indices, capacity, options) }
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

/// dispersion_assign for integers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispersion_assign_i64(
    points: *const i64,
    n: usize,
    gap: u64,
    owners: *mut usize,
    options: *const dispersion_options,
) -> dispersion_status {
    // SAFETY: the caller keeps to the header.
    unsafe { calls::assign(points, n, gap, owners, options) }
}

/// dispersion_thin_intervals for integers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispersion_thin_intervals_i64(
    starts: *const i64,
    ends: *const i64,
    n: usize,
    gap: u64,
    count: *mut usize,
    indices: *mut usize,
    capacity: usize,
    options: *const dispersion_options,
) -> dispersion_status {
    // SAFETY: the caller keeps to the header.
    unsafe { calls::thin_intervals(starts, ends, n, gap, count, indices, capacity, options) }
}

/// dispersion_split for integers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispersion_split_i64(
    points: *const i64,
    n: usize,
    limit: u64,
    longest: *mut u64,
    count: *mut usize,
    indices: *mut usize,
    capacity: usize,
    options: *const dispersion_options,
) -> dispersion_status {
    // SAFETY: the caller keeps to the header.
    unsafe { calls::split(points, n, limit, longest, count, indices, capacity, options) }
}

/// Static text that describes a status; any integer is accepted. For the cause
/// of one particular error, see dispersion_options.message.
#[unsafe(no_mangle)]
pub extern "C" fn dispersion_status_message(status: dispersion_status) -> *const c_char {
    status::describe(status).as_ptr()
}

/// The version of the library that is running, as static text such as "0.3.0".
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
