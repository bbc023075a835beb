//! Sorted inputs, the same on every run.

#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Random,
    Even,
    /// Evenly spaced but for a little noise, so that very many distances are nearly equal.
    Jittered,
    /// About √n distinct values.
    Repeated,
    /// Spread over many orders of magnitude.
    Clustered,
}

impl Shape {
    pub const ALL: [Self; 5] = [Self::Random, Self::Even, Self::Jittered, Self::Repeated, Self::Clustered];

    pub fn points(self, n: usize) -> Vec<f64> {
        let mut rng = fastrand::Rng::with_seed(n as u64);
        let point = |i| match self {
            Self::Random => rng.f64(),
            Self::Even => i as f64,
            Self::Jittered => i as f64 + rng.f64() / 64.0,
            Self::Repeated => (rng.usize(..=n.isqrt()) as f64).sqrt(),
            Self::Clustered => (rng.f64() * 40.0).exp2(),
        };
        let mut points: Vec<_> = (0..n).map(point).collect();
        points.sort_unstable_by(f64::total_cmp);
        points
    }
}

/// Values of p from the sparsest to the densest, for `n >= 2`.
pub fn range_of_p(n: usize) -> Vec<usize> {
    let mut ps = [2, 3, n.isqrt() / 2, n / 100, n / 10, n / 3, n / 2, n].map(|p| p.clamp(2, n)).to_vec();
    ps.sort_unstable();
    ps.dedup();
    ps
}
