//! The options struct, and its translation into a [`Problem`].

use std::ffi::c_char;

use super::pointers;
use super::status::Failure;
use crate::{Algorithm, Coordinate, Problem};

/// The tuned engine: the fastest, and the only one that takes constraints.
pub const DISPERSION_ALGORITHM_AUTO: u32 = 0;
/// Akagi and Nakano's sorted-matrix search, O(n log n).
pub const DISPERSION_ALGORITHM_MATRIX_SEARCH: u32 = 1;
/// Akagi and Nakano's faster matrix search, O(n log log n) once sorted.
pub const DISPERSION_ALGORITHM_FAST_MATRIX_SEARCH: u32 = 2;

const ASSUME_SORTED: u32 = 1;

/// Optional settings. Start from DISPERSION_OPTIONS_INIT: all zero but size
/// means the defaults. period, required and groups combine freely, in all
/// eight functions.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct dispersion_options {
    /// sizeof(dispersion_options), so that later versions can add fields.
    pub size: u32,
    /// A DISPERSION_ALGORITHM_ value. All give the same answer.
    pub algorithm: u32,
    /// 0 or DISPERSION_ASSUME_SORTED.
    pub flags: u32,
    /// At most this many threads; 0 or 1 means the calling thread alone. They
    /// end within the call, which carries on without any that cannot start.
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
    /// NULL, or n finite weights, zero or more; for thin alone, and not with a
    /// period. Totals are compared to about 30 significant digits.
    pub weights: *const f64,
    /// NULL, or a buffer for the cause of an error, such as "points[17] is NaN".
    /// The text is cut to fit and always terminated; on success it is empty. It
    /// is not written where size is too small.
    pub message: *mut c_char,
    /// The size of message, in bytes. 128 is enough for any message.
    pub message_capacity: usize,
}

/// A coordinate type whose period can be read from the struct's double.
pub(super) trait CCoordinate: Coordinate {
    fn period(period: f64) -> Result<Self::Gap, Failure>;
}

impl CCoordinate for f64 {
    fn period(period: f64) -> Result<f64, Failure> {
        Ok(period)
    }
}

impl CCoordinate for i64 {
    fn period(period: f64) -> Result<u64, Failure> {
        let whole = period as u64;
        // `u64::MAX` is where the cast saturates; no double equals it.
        if whole as f64 == period && whole != u64::MAX {
            Ok(whole)
        } else {
            Err(Failure::PeriodNotWhole(period))
        }
    }
}

impl dispersion_options {
    /// Copies the fields that this version knows, or gives `None` where the struct is too small
    /// to hold them. It tolerates misalignment, so that a message can report it.
    ///
    /// # Safety
    /// `options` is null, or readable for its first field and for as many bytes as that gives.
    pub(super) unsafe fn read(options: *const Self) -> Option<Self> {
        if options.is_null() {
            return Some(Self::default());
        }
        // SAFETY: the whole struct is read only once `size` vouches for it.
        unsafe {
            (options.cast::<u32>().read_unaligned() as usize >= size_of::<Self>())
                .then(|| options.read_unaligned())
        }
    }

    /// Refuses a misaligned struct, and one from a later version that uses its new fields.
    ///
    /// # Safety
    /// `self` is what [`Self::read`] gave for `original`.
    pub(super) unsafe fn check_original(&self, original: *const Self) -> Result<(), Failure> {
        pointers::aligned("options", original)?;
        let extra = (self.size as usize).saturating_sub(size_of::<Self>());
        // SAFETY: `size` says that the extra bytes follow the struct.
        let extra = unsafe { pointers::input("options", original.wrapping_add(1).cast::<u8>(), extra)? };
        if extra.iter().all(|&byte| byte == 0) {
            Ok(())
        } else {
            Err(Failure::UnknownFields { size: self.size })
        }
    }

    /// # Safety
    /// `points` and the arrays of `self` are null or have their documented lengths, for `'a`.
    pub(super) unsafe fn problem<'a, T: CCoordinate>(
        &self,
        points: *const T,
        n: usize,
    ) -> Result<Problem<'a, T>, Failure> {
        let algorithm = match self.algorithm {
            DISPERSION_ALGORITHM_AUTO => Algorithm::Auto,
            DISPERSION_ALGORITHM_MATRIX_SEARCH => Algorithm::MatrixSearch,
            DISPERSION_ALGORITHM_FAST_MATRIX_SEARCH => Algorithm::FastMatrixSearch,
            unknown => return Err(Failure::UnknownAlgorithm(unknown)),
        };
        if self.flags & !ASSUME_SORTED != 0 {
            return Err(Failure::UnknownFlags(self.flags & !ASSUME_SORTED));
        }
        // SAFETY: the caller vouches for each array.
        unsafe {
            let mut problem = Problem::new(pointers::input("points", points, n)?)
                .algorithm(algorithm)
                .assume_sorted(self.flags & ASSUME_SORTED != 0)
                .threads(self.threads as usize)
                .period(T::period(self.period)?)
                .required(pointers::input("required", self.required, self.required_count)?);
            if !self.groups.is_null() {
                problem = problem.groups(pointers::input("groups", self.groups, n)?);
            }
            if !self.weights.is_null() {
                problem = problem.weights(pointers::input("weights", self.weights, n)?);
            }
            Ok(problem)
        }
    }
}
