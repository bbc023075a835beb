//! Inputs that are hard in different ways.

use fastrand::Rng;

use crate::oracle::{Case, Number, least};

pub fn draw<T>(n: usize, point: impl FnMut(usize) -> T) -> Vec<T> {
    (0..n).map(point).collect()
}

fn pick<T: Copy>(rng: &mut Rng, n: usize, values: &[T]) -> Vec<T> {
    draw(n, |_| values[rng.usize(..values.len())])
}

fn normal(rng: &mut Rng) -> f64 {
    (-2.0 * (1.0 - rng.f64()).ln()).sqrt() * (std::f64::consts::TAU * rng.f64()).cos()
}

pub fn awkward_doubles(rng: &mut Rng, n: usize) -> Vec<f64> {
    match rng.u8(..7) {
        0 => draw(n, |_| rng.f64()),
        1 => draw(n, |_| f64::from(rng.i32(-4..8))),
        // Tenths are where `b >= a + gap` and `b - a >= gap` disagree.
        2 => draw(n, |_| f64::from(rng.i32(-10..30)) * 0.1),
        3 => draw(n, |_| f64::from(rng.i32(-9..9)) * 5e-324),
        4 => pick(
            rng,
            n,
            &[0.0, -0.0, 5e-324, 1e-300, 1.0, 1e16, 1e16 + 2.0, f64::MAX, f64::MIN, 1e308, -1e308],
        ),
        // Rounding swallows the small steps across the whole span.
        5 => pick(rng, n, &[-0.5, 0.0, 0.25, 0.5, 1.0, 1.5, 3.0, 1e16 - 4.0, 1e16 - 2.0, 1e16]),
        _ => pick(rng, n, &[-1e16, -1e16 + 2.0, -1e16 + 4.0, -3.0, -1.25, -1.0, -0.5, -0.0, 0.5]),
    }
}

pub fn awkward_integers(rng: &mut Rng, n: usize) -> Vec<i64> {
    match rng.u8(..4) {
        0 => draw(n, |_| rng.i64(-4..8)),
        1 => draw(n, |_| rng.i64(0..100)),
        2 => draw(n, |_| rng.i64(..)),
        _ => {
            pick(rng, n, &[i64::MIN, i64::MIN + 1, -1, 0, 1, 1 << 53, (1 << 53) + 1, i64::MAX - 1, i64::MAX])
        }
    }
}

pub fn double_shapes(rng: &mut Rng, n: usize) -> Vec<(&'static str, Vec<f64>)> {
    let centres = draw(40, |_| (rng.f64(), 10f64.powf(-2.0 - 8.0 * rng.f64())));
    let cluster = |rng: &mut Rng| {
        let (centre, width) = centres[rng.usize(..centres.len())];
        centre + width * normal(rng)
    };
    vec![
        ("uniform", draw(n, |_| rng.f64())),
        ("lognormal", draw(n, |_| (3.0 * normal(rng)).exp())),
        ("cauchy", draw(n, |_| normal(rng) / normal(rng))),
        ("clusters", draw(n, |_| cluster(rng))),
        ("tenths", draw(n, |_| rng.usize(..n / 2) as f64 * 0.1)),
        ("few values", pick(rng, n, &[-7.0, -1.0, -0.0, 0.0, 5e-324, 1.0, 2.0, 3.0, 5.0, 8.0])),
        ("grid", draw(n, |i| i as f64 * 0.25)),
        ("geometric", draw(n, |i| (1400.0 * i as f64 / n as f64 - 700.0).exp())),
        ("outlier", draw(n, |i| if i == n / 3 { 1e300 } else { 1.0 + rng.f64() })),
        ("overflowing", draw(n, |_| (2.0 * rng.f64() - 1.0) * f64::MAX)),
        ("subnormal", draw(n, |_| f64::from_bits(rng.u64(..20 * n as u64)))),
        ("nearly all equal", draw(n, |i| if i % (n / 7) == 1 { rng.f64() } else { 0.5 })),
    ]
}

pub fn integer_shapes(rng: &mut Rng, n: usize) -> Vec<(&'static str, Vec<i64>)> {
    vec![
        ("whole range", draw(n, |i| [i64::MIN, i64::MAX].get(i).copied().unwrap_or_else(|| rng.i64(..)))),
        ("timestamps", draw(n, |_| 1_700_000_000_000_000_000 + rng.i64(0..50 * n as i64))),
        ("every magnitude", draw(n, |_| rng.i64(..) >> rng.u32(..64))),
        ("two far clusters", draw(n, |i| (i as i64 % 2) * (1 << 60) + rng.i64(0..n as i64))),
    ]
}

/// The same values in the orders that take different paths, ascending first.
pub fn orders<T: Number>(rng: &mut Rng, points: &[T]) -> Vec<(&'static str, Vec<T>)> {
    let n = points.len();
    let mut ascending = points.to_vec();
    ascending.sort_by(|a, b| a.partial_cmp(b).unwrap());
    let changed = |change: &mut dyn FnMut(&mut [T])| {
        let mut points = ascending.clone();
        change(&mut points);
        points
    };
    let disturb = |rng: &mut Rng, x: &mut [T]| {
        for _ in 0..n / 100 {
            x.swap(rng.usize(..n), rng.usize(..n));
            let at = rng.usize(..n - 40);
            x.swap(at, at + rng.usize(..40));
        }
    };
    vec![
        ("ascending", ascending.clone()),
        ("descending", changed(&mut |x| x.reverse())),
        ("shuffled", changed(&mut |x| rng.shuffle(x))),
        ("nearly ascending", changed(&mut |x| disturb(rng, x))),
        (
            "nearly descending",
            changed(&mut |x| {
                x.reverse();
                disturb(rng, x);
            }),
        ),
        ("rotated", changed(&mut |x| x.rotate_left(n / 100))),
    ]
}

/// Adds the constraints whose bits are set in `which`: 1 a period, 2 required points, 4 groups.
pub fn constrain<T: Number>(
    rng: &mut Rng,
    points: Vec<T>,
    which: u8,
    widen: impl Fn(T::Gap) -> T::Gap,
) -> Case<T> {
    let (n, mut case) = (points.len(), Case::line(points));
    let order = case.order();
    let span = case.points[order[0]].apart(case.points[order[n - 1]]);
    if which & 1 != 0 && span > T::ZERO && span < T::UNLIMITED {
        let period = [span, T::above(span), widen(span)][rng.usize(..3)];
        case.period = Some(if least(period, T::UNLIMITED) == T::UNLIMITED { span } else { period });
    }
    if which & 2 != 0 {
        let most = if rng.bool() { 3 } else { n.div_ceil(2) };
        case.required = draw(rng.usize(1..=most), |_| rng.usize(..n));
    }
    if which & 4 != 0 {
        let labels =
            draw(if rng.bool() { 3 } else { n.div_ceil(4) }, |k| [i32::MAX, i32::MIN, 0][k % 3] ^ k as i32);
        case.groups = Some(pick(rng, n, &labels));
    }
    case
}
