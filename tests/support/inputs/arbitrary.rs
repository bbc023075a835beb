//! Shapes and orders whose parameters are random too, to find what the named ones miss.

use fastrand::Rng;

use super::draw;

/// From 1 to `max`, with each order of magnitude as likely as any other.
pub fn log_uniform(rng: &mut Rng, max: usize) -> usize {
    ((max as f64).powf(rng.f64()).round() as usize).max(1)
}

/// Points of a random shape, whose span has from 1 to 64 bits.
pub fn arbitrary_integers(rng: &mut Rng, n: usize) -> Vec<i64> {
    let bits = rng.u32(1..=64);
    let span = u64::MAX >> (64 - bits);
    let step = (span / n.max(1) as u64).max(1);
    let clusters = log_uniform(rng, 1_000) as u64;
    let pitch = span / clusters;
    let offsets = match rng.u8(..7) {
        0 => draw(n, |_| rng.u64(..=span)),
        1 => draw(n, |i| i as u64 * step),
        2 => draw(n, |i| i as u64 * step + rng.u64(..=step / 4)),
        3 => draw(n, |_| rng.u64(..=span) >> rng.u32(..bits)),
        4 => draw(n, |_| pitch * rng.u64(..clusters)),
        5 => draw(n, |_| pitch * rng.u64(..clusters) + rng.u64(..=pitch / 1_000)),
        // About three outliers.
        _ => draw(n, |_| if rng.usize(..n) < 3 { rng.u64(..) } else { rng.u64(..=span / 2) }),
    };
    offsets.into_iter().map(|offset| offset.wrapping_sub(span / 2 + 1) as i64).collect()
}

/// The same shapes as whole numbers, as tenths, out to the largest doubles, or over all exponents.
pub fn arbitrary_doubles(rng: &mut Rng, n: usize) -> Vec<f64> {
    let integers = arbitrary_integers(rng, n);
    let largest = integers.iter().map(|integer| integer.unsigned_abs()).max().unwrap_or(0).max(1);
    let coding = rng.u8(..4);
    let to_double = |integer: i64| match coding {
        0 => integer as f64,
        1 => integer as f64 * 0.1,
        2 => integer as f64 / largest as f64 * f64::MAX,
        _ => f64::from_bits(integer.unsigned_abs() % f64::MAX.to_bits()).copysign(integer as f64),
    };
    integers.into_iter().map(to_double).collect()
}

/// A permutation of `0..n`: ascending or descending, and then disturbed in a random way and degree.
pub fn arbitrary_permutation(rng: &mut Rng, n: usize) -> Vec<usize> {
    let mut permutation = draw(n, |i| i);
    let degree = log_uniform(rng, n);
    match rng.u8(..8) {
        _ if n == 0 => {}
        0 | 1 => rng.shuffle(&mut permutation),
        2 => (0..degree).for_each(|_| permutation.swap(rng.usize(..n), rng.usize(..n))),
        3 => permutation.chunks_mut(degree).for_each(|chunk| rng.shuffle(chunk)),
        4 => permutation.rotate_left(degree),
        // Interleaved, which misleads a sample taken at a fixed stride.
        5 => permutation = (0..degree).flat_map(|first| (first..n).step_by(degree)).collect(),
        _ => {}
    }
    if rng.u8(..4) == 0 {
        permutation.reverse();
    }
    permutation
}
