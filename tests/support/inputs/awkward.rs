//! Points from a few values at which arithmetic goes wrong: for small inputs, full of ties.

use fastrand::Rng;

use super::{draw, draw_from};

const EXTREME_DOUBLES: [f64; 11] =
    [0.0, -0.0, 5e-324, 1e-300, 1.0, 1e16, 1e16 + 2.0, f64::MAX, f64::MIN, 1e308, -1e308];

/// Rounding swallows the small steps in a distance across the whole span.
const SMALL_STEPS_THEN_LARGE: [f64; 10] = [-0.5, 0.0, 0.25, 0.5, 1.0, 1.5, 3.0, 1e16 - 4.0, 1e16 - 2.0, 1e16];
const LARGE_STEPS_THEN_SMALL: [f64; 9] =
    [-1e16, -1e16 + 2.0, -1e16 + 4.0, -3.0, -1.25, -1.0, -0.5, -0.0, 0.5];

/// The ends of the range, and the first integer that a double cannot hold.
const EXTREME_INTEGERS: [i64; 9] =
    [i64::MIN, i64::MIN + 1, -1, 0, 1, 1 << 53, (1 << 53) + 1, i64::MAX - 1, i64::MAX];

pub fn awkward_doubles(rng: &mut Rng, n: usize) -> Vec<f64> {
    match rng.u8(..7) {
        0 => draw(n, |_| rng.f64()),
        1 => draw(n, |_| f64::from(rng.i32(-4..8))),
        // Tenths are where `b >= a + gap` and `b - a >= gap` disagree.
        2 => draw(n, |_| f64::from(rng.i32(-10..30)) * 0.1),
        3 => draw(n, |_| f64::from(rng.i32(-9..9)) * 5e-324),
        4 => draw_from(rng, n, &EXTREME_DOUBLES),
        5 => draw_from(rng, n, &SMALL_STEPS_THEN_LARGE),
        _ => draw_from(rng, n, &LARGE_STEPS_THEN_SMALL),
    }
}

pub fn awkward_integers(rng: &mut Rng, n: usize) -> Vec<i64> {
    match rng.u8(..4) {
        0 => draw(n, |_| rng.i64(-4..8)),
        1 => draw(n, |_| rng.i64(0..100)),
        2 => draw(n, |_| rng.i64(..)),
        _ => draw_from(rng, n, &EXTREME_INTEGERS),
    }
}
