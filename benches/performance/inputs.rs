//! Seeded inputs.

use fastrand::Rng;

pub fn draw<T>(n: usize, mut point: impl FnMut(&mut Rng) -> T) -> Vec<T> {
    let mut rng = Rng::with_seed(n as u64);
    (0..n).map(|_| point(&mut rng)).collect()
}

pub fn uniform(n: usize) -> Vec<f64> {
    draw(n, Rng::f64)
}

pub fn sorted(points: &[f64]) -> Vec<f64> {
    let mut points = points.to_vec();
    points.sort_unstable_by(f64::total_cmp);
    points
}

fn normal(rng: &mut Rng) -> f64 {
    (-2.0 * (1.0 - rng.f64()).ln()).sqrt() * (std::f64::consts::TAU * rng.f64()).cos()
}

/// Natural shapes, then hostile ones; all in random order but the last.
pub fn shapes(n: usize) -> Vec<(&'static str, Vec<f64>)> {
    let shuffled = |point: &dyn Fn(f64) -> f64| {
        let mut points: Vec<f64> = (0..n).map(|i| point(i as f64)).collect();
        Rng::with_seed(1).shuffle(&mut points);
        points
    };
    let clusters = draw(100, |rng| (rng.f64(), 10f64.powf(-2.0 - 4.0 * rng.f64())));
    let in_cluster = |rng: &mut Rng| {
        let (centre, width) = clusters[rng.usize(..clusters.len())];
        centre + width * normal(rng)
    };
    let mut outlier = uniform(n);
    outlier[n / 3] = 1e15;
    vec![
        ("uniform", uniform(n)),
        ("normal", draw(n, normal)),
        ("lognormal", draw(n, |rng| (2.0 * normal(rng)).exp())),
        ("100 clusters", draw(n, in_cluster)),
        ("whole numbers", draw(n, |rng| rng.usize(..100 * n) as f64)),
        ("geometric spacing", shuffled(&|i| (600.0 * i / n as f64).exp())),
        ("one far outlier", outlier),
        ("all equal", vec![1.0; n]),
        ("even grid", shuffled(&|i| i)),
        ("misleads sampling", misleading(n)),
    ]
}

/// Rises wherever a few evenly spaced glances fall, and hides nine tenths of its range in 1 point of 10,000.
fn misleading(n: usize) -> Vec<f64> {
    let mut points = draw(n, |rng| if rng.u32(..10_000) == 0 { 10.0 * rng.f64() } else { rng.f64() });
    for (glance, point) in points.iter_mut().step_by((n - 1) / 32).enumerate() {
        *point = glance as f64 / 33.0;
    }
    points
}

/// The same points in orders that have a direction.
pub fn orders(points: &[f64]) -> Vec<(&'static str, Vec<f64>)> {
    let (ascending, n, mut rng) = (sorted(points), points.len(), Rng::with_seed(2));
    let (mut swapped, mut jittered) = (ascending.clone(), ascending.clone());
    (0..n / 200).for_each(|_| swapped.swap(rng.usize(..n), rng.usize(..n)));
    jittered.chunks_mut(4).step_by(4).for_each(|few| rng.shuffle(few));
    let descending = ascending.iter().rev().copied().collect();
    vec![
        ("ascending", ascending),
        ("descending", descending),
        ("1% far out of place", swapped),
        ("25% shuffled in fours", jittered),
        ("shuffled", points.to_vec()),
    ]
}
