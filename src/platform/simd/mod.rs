//! Chooses the instruction set at run time, and holds the kernels that are written for each.
//!
//! A hot loop is written once, as an `#[inline(always)]` closure given to [`vectorized`], which
//! compiles it for every level. The compiler widens plain loops; the methods of [`Simd`] cover what
//! it does not widen well.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;

use std::ffi::CStr;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use crate::coordinate::{Distance, Point};

/// How far [`Simd::count_near_each`] looks.
pub(crate) const AHEAD: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// From narrowest to widest.
const LEVELS: &[(Level, &CStr)] = &[
    (Level::Portable, c"portable"),
    #[cfg(target_arch = "x86_64")]
    (Level::Avx2, c"avx2"),
    #[cfg(target_arch = "x86_64")]
    (Level::Avx512, c"avx512"),
];

impl Level {
    fn is_supported(self) -> bool {
        match self {
            Level::Portable => true,
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => avx2::is_supported(),
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => avx512::is_supported(),
        }
    }
}

/// A level, and the proof that this CPU has it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Simd(Level);

impl Simd {
    #[inline]
    pub(crate) fn detect() -> Self {
        // No lock, so a fork cannot inherit a held one. Racing threads store the same value.
        static CHOSEN: AtomicU8 = AtomicU8::new(u8::MAX);
        let known = LEVELS.get(usize::from(CHOSEN.load(Relaxed)));
        Simd(known.map(|level| level.0).unwrap_or_else(|| {
            let widest = widest_allowed();
            CHOSEN.store(widest as u8, Relaxed);
            LEVELS[widest].0
        }))
    }

    pub(crate) fn name(self) -> &'static CStr {
        LEVELS[self.0 as usize].1
    }

    /// How many points of `window` are less than `gap` above `from`. `N` is a multiple of 8.
    #[inline(always)]
    pub(crate) fn count_near<T: Point, const N: usize>(
        self,
        window: &[T; N],
        from: T,
        gap: Distance,
    ) -> usize {
        match self.0 {
            Level::Portable => window.iter().filter(|&&point| from.is_near(point, gap)).count(),
            // SAFETY: a `Simd` exists only for a level that the CPU has.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { avx2::count_near(window, from, gap) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { avx512::count_near(window, from, gap) },
        }
    }

    /// For each point in the first half of `window`, how many of the [`AHEAD`] points after it are
    /// less than `gap` above it.
    #[inline(always)]
    pub(crate) fn count_near_each<T: Point>(self, window: &[T; 2 * AHEAD], gap: Distance) -> [u8; AHEAD] {
        match self.0 {
            Level::Portable => std::array::from_fn(|i| {
                window[i + 1..][..AHEAD].iter().filter(|&&point| window[i].is_near(point, gap)).count() as u8
            }),
            // SAFETY: a `Simd` exists only for a level that the CPU has.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { avx2::count_near_each(window, gap) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { avx512::count_near_each(window, gap) },
        }
    }
}

#[cold]
fn widest_allowed() -> usize {
    // `std::env::var` would allocate.
    // SAFETY: `getenv` returns null or a terminated string, which is used at once.
    let cap = unsafe {
        let text = libc::getenv(c"DISPERSION_SIMD".as_ptr());
        if text.is_null() { &[] } else { CStr::from_ptr(text).to_bytes() }
    };
    let named = LEVELS.iter().position(|level| level.1.to_bytes().eq_ignore_ascii_case(cap));
    let allowed = &LEVELS[..named.map_or(LEVELS.len(), |at| at + 1)];
    allowed.iter().rposition(|level| level.0.is_supported()).unwrap_or(0)
}

/// Runs `kernel`, compiled for the level in use. Mark it, and what it calls, `#[inline(always)]`.
#[inline(always)]
pub(crate) fn vectorized<R>(kernel: impl FnOnce(Simd) -> R) -> R {
    #[inline(never)]
    fn portable<R>(kernel: impl FnOnce(Simd) -> R) -> R {
        kernel(Simd(Level::Portable))
    }
    match Simd::detect().0 {
        Level::Portable => portable(kernel),
        // SAFETY: `detect` returns only a level that the CPU has.
        #[cfg(target_arch = "x86_64")]
        Level::Avx2 => unsafe { avx2::run(kernel) },
        // SAFETY: as above.
        #[cfg(target_arch = "x86_64")]
        Level::Avx512 => unsafe { avx512::run(kernel) },
    }
}

/// Asks for the cache lines of `count` items from `start` on, which need not exist.
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T], start: usize, count: usize) {
    #[cfg(target_arch = "x86_64")]
    for line in 0..(count * size_of::<T>()).div_ceil(64) {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: a prefetch never faults, whatever the address.
        unsafe {
            _mm_prefetch::<_MM_HINT_T0>(
                items.as_ptr().wrapping_add(start).cast::<i8>().wrapping_add(64 * line),
            )
        };
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (items, start, count);
}
