//! The options struct, and its translation into a [`Problem`].

use std::ffi::c_char;
use std::mem::offset_of;

use super::status::Failure;
use super::{pointers, wide};
use crate::coordinate::Coordinate;
use crate::platform::buffer::Buffer;
use crate::platform::memory::Zeroable;
use crate::problem::Problem;
use crate::solver::{Algorithm, Keep};

/// The default method, and the fastest.
pub const DISPERSION_ALGORITHM_AUTO: u32 = 0;
/// Akagi and Nakano's sorted-matrix search, O(n log n).
pub const DISPERSION_ALGORITHM_MATRIX_SEARCH: u32 = 1;
/// Akagi and Nakano's faster matrix search, O(n log log n) once sorted.
pub const DISPERSION_ALGORITHM_FAST_MATRIX_SEARCH: u32 = 2;

/// The default: with weights, the greatest total. The weights are summed, so they
/// must be finite and zero or more. Thinning compares totals to 30 significant
/// digits or more. solve and decide come within 1e-12 x p x the largest weight of
/// the best total, so small whole numbers are exact; they take weights for fewer
/// than 2^32 points. Extremes, even spreading and distinct values are then not
/// promised, and the lower index of equal points comes first only where their
/// weights are equal too.
pub const DISPERSION_KEEP_HEAVIEST: u32 = 0;
/// Goes through the points by rank, and keeps each that has no kept neighbour.
/// This is `distance` in SciPy's find_peaks. It needs weights: any but NaN.
pub const DISPERSION_KEEP_STRONGEST_FIRST: u32 = 1;
/// Keeps each point that no neighbour outranks, kept or not. It needs weights:
/// any but NaN.
pub const DISPERSION_KEEP_LOCAL_MAXIMA: u32 = 2;
/// Keeps the first point of each group, and each that is at least the gap after
/// the point before it, kept or not. So the clock restarts at every point, as
/// for web sessions or debouncing.
pub const DISPERSION_KEEP_AFTER_PAUSE: u32 = 3;
/// For solve and decide: the gap and the decision are the default's, but of the
/// sets that keep the gap, less any tolerance, it chooses the most even.
///
/// Some picks are anchors: the required points, and the first and last point of
/// each group. An end is no anchor if it equals a required point or is its
/// neighbour. If a group has no required point, and its ends are equal or
/// neighbours, only the first is an anchor. The choice has all the anchors, and
/// each pick that is not required differs in value from the others of its group.
/// If no set is like that, the choice is the default's.
///
/// A step is the distance from one pick to the next in the same group. The
/// largest step is as small as possible, exactly. Then the sum of the squared
/// steps is least, to within 1e-9 x p x the square of the largest step, so small
/// whole numbers are exact. On a plain line of exactly equal steps, each pick is
/// less than one step from an equal division.
///
/// So decide, with p = k + 1 and a gap of 0, cuts a line into exactly k parts, of
/// which the longest is as short as possible. The rule adds a bounded number of
/// O(n) passes, and takes fewer than 2^31 points.
pub const DISPERSION_KEEP_MOST_EVEN: u32 = 4;

const ASSUME_SORTED: u32 = 1;
/// The size of the struct in version 0.1, which is the smallest that is valid.
const FIRST_SIZE: usize = offset_of!(dispersion_options, tolerance);

/// Optional settings. Start from DISPERSION_OPTIONS_INIT: all zero but size
/// means the defaults. The table at the top says which each call takes.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dispersion_options {
    /// sizeof(dispersion_options), so that later versions can add fields. The
    /// struct of version 0.1, which ends before tolerance, is valid too.
    pub size: u32,
    /// A DISPERSION_ALGORITHM_ value. All give the same answer.
    pub algorithm: u32,
    /// 0 or DISPERSION_ASSUME_SORTED.
    pub flags: u32,
    /// At most this many threads, to sort unsorted points; 0 or 1 means the calling
    /// thread alone. They end within the call, which carries on without any that
    /// cannot start.
    pub threads: u32,
    /// Above 0, the points lie on a circle of this length: the distance of
    /// a <= b is the smaller of b - a and period - (b - a). The points of a
    /// group span at most one period, wherever it starts. For the _i64
    /// functions it is a whole number.
    pub period: f64,
    /// Indices that must be chosen. They count toward p, once each. The
    /// distance between two of them is ignored; every other pair counts.
    pub required: *const usize,
    /// The length of required.
    pub required_count: usize,
    /// NULL, or n labels. Points of different groups never conflict: p is the
    /// total, and the gap is the smallest within any one group.
    pub groups: *const i32,
    /// NULL, or n scores, for the rule that keep names.
    pub weights: *const f64,
    /// NULL, or a buffer for the cause of an error, such as "points[17] is NaN".
    /// The text is cut to fit and always terminated; on success it is empty. It
    /// is not written where size is too small.
    pub message: *mut c_char,
    /// The size of message, in bytes. 128 is enough for any message.
    pub message_capacity: usize,
    /// How far a distance may miss its bound: finite and zero or more, and for
    /// the _i64 functions a whole number. To forgive rounding, take 1e-9 for
    /// everyday decimals, and 1e-6 for seconds since 1970. Each call says what it
    /// does with it.
    pub tolerance: f64,
    /// A DISPERSION_KEEP_ value.
    pub keep: u32,
    /// Must be 0.
    pub reserved: u32,
}

/// A coordinate type whose lengths can be read from the struct's doubles.
pub(super) trait CCoordinate: Coordinate {
    fn length_option(option: &'static str, value: f64) -> Result<Self::Gap, Failure>;
}

impl CCoordinate for f64 {
    fn length_option(_: &'static str, value: f64) -> Result<f64, Failure> {
        Ok(value)
    }
}

impl CCoordinate for i64 {
    fn length_option(option: &'static str, value: f64) -> Result<u64, Failure> {
        let whole = value as u64;
        // `u64::MAX` is where the cast saturates; no double equals it.
        if whole as f64 == value && whole != u64::MAX {
            Ok(whole)
        } else {
            Err(Failure::NotWhole { option, value })
        }
    }
}

/// Holds the arrays of a problem that [`wide::input`] had to copy.
pub(super) struct Copies<T: Zeroable> {
    points: Option<Buffer<T>>,
    weights: Option<Buffer<f64>>,
}

impl<T: Zeroable> Copies<T> {
    pub(super) fn none() -> Self {
        Self { points: None, weights: None }
    }
}

impl dispersion_options {
    /// The defaults, with a size of 0.
    pub(super) fn zeroed() -> Self {
        // SAFETY: every field is a number or a raw pointer, for which zero is valid.
        unsafe { std::mem::zeroed() }
    }

    /// Copies the fields that both the caller and this version know, and leaves the others zero.
    /// Gives `None` where the struct is too small to be of any version. It tolerates misalignment,
    /// so that a message can report it.
    ///
    /// # Safety
    /// `options` is null, or readable for its first field and for as many bytes as that gives.
    pub(super) unsafe fn read(options: *const Self) -> Option<Self> {
        let mut known = Self::zeroed();
        if options.is_null() {
            return Some(known);
        }
        // SAFETY: the caller vouches for the first field.
        let size = unsafe { options.cast::<u32>().read_unaligned() } as usize;
        if size < FIRST_SIZE {
            return None;
        }
        let bytes = size.min(size_of::<Self>());
        // SAFETY: both structs have this many bytes, and any bytes are valid in each field.
        unsafe { (&raw mut known).cast::<u8>().copy_from_nonoverlapping(options.cast(), bytes) };
        Some(known)
    }

    /// Refuses a misaligned struct, and one from a later version that uses its new fields.
    ///
    /// # Safety
    /// `self` is what [`Self::read`] gave for `original`.
    pub(super) unsafe fn check_original(&self, original: *const Self) -> Result<(), Failure> {
        wide::aligned("options", original)?;
        let extra = (self.size as usize).saturating_sub(size_of::<Self>());
        // SAFETY: `size` says that the extra bytes follow the struct.
        let extra = unsafe { pointers::input("options", original.wrapping_add(1).cast::<u8>(), extra)? };
        if self.reserved != 0 {
            Err(Failure::Reserved(self.reserved))
        } else if extra.iter().all(|&byte| byte == 0) {
            Ok(())
        } else {
            Err(Failure::UnknownFields { size: self.size })
        }
    }

    /// `name` is that of `points` in the header.
    ///
    /// # Safety
    /// `points` and the arrays of `self` are null or have their documented lengths, for `'a`.
    pub(super) unsafe fn problem<'a, T: CCoordinate>(
        &self,
        name: &'static str,
        points: *const T,
        n: usize,
        copies: &'a mut Copies<T>,
    ) -> Result<Problem<'a, T>, Failure> {
        let algorithm = match self.algorithm {
            DISPERSION_ALGORITHM_AUTO => Algorithm::Auto,
            DISPERSION_ALGORITHM_MATRIX_SEARCH => Algorithm::MatrixSearch,
            DISPERSION_ALGORITHM_FAST_MATRIX_SEARCH => Algorithm::FastMatrixSearch,
            unknown => return Err(Failure::UnknownAlgorithm(unknown)),
        };
        let keep = match self.keep {
            DISPERSION_KEEP_HEAVIEST => Keep::Heaviest,
            DISPERSION_KEEP_STRONGEST_FIRST => Keep::StrongestFirst,
            DISPERSION_KEEP_LOCAL_MAXIMA => Keep::LocalMaxima,
            DISPERSION_KEEP_AFTER_PAUSE => Keep::AfterPause,
            DISPERSION_KEEP_MOST_EVEN => Keep::MostEven,
            unknown => return Err(Failure::UnknownKeep(unknown)),
        };
        if self.flags & !ASSUME_SORTED != 0 {
            return Err(Failure::UnknownFlags(self.flags & !ASSUME_SORTED));
        }
        // SAFETY: the caller vouches for each array.
        unsafe {
            let mut problem = Problem::new(wide::input(name, points, n, &mut copies.points)?)
                .algorithm(algorithm)
                .assume_sorted(self.flags & ASSUME_SORTED != 0)
                .threads(self.threads as usize)
                .period(T::length_option("period", self.period)?)
                .tolerance(T::length_option("tolerance", self.tolerance)?)
                .keep(keep)
                .required(pointers::input("required", self.required, self.required_count)?);
            if !self.groups.is_null() {
                problem = problem.groups(pointers::input("groups", self.groups, n)?);
            }
            if !self.weights.is_null() {
                problem = problem.weights(wide::input("weights", self.weights, n, &mut copies.weights)?);
            }
            Ok(problem)
        }
    }
}
