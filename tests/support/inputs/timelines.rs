//! Times as instruments and people make them: in phases, each with its own rhythm and pace.

use fastrand::Rng;

use super::log_uniform;

#[derive(Clone, Copy)]
enum Rhythm {
    Grid,
    /// A grid on which a rare step is one tick longer or shorter.
    SlippingGrid,
    /// A steady rate, with a jitter that does not add up.
    Ticks,
    /// A grid with a few outages, after which it may be out of phase.
    Outages,
    /// A grid with a few of its points missing.
    Dropouts,
    /// A grid whose values repeat.
    Ties,
    /// Waits with a heavy tail.
    Bursts,
    Random,
}

const RHYTHMS: [Rhythm; 8] = {
    use Rhythm::*;
    [Grid, SlippingGrid, Ticks, Outages, Dropouts, Ties, Bursts, Random]
};

/// `n` ascending times from 0 up, about `step` apart or, in some phases, many times further.
pub fn timeline(rng: &mut Rng, n: usize, step: i64) -> Vec<i64> {
    let max_phase = if rng.bool() { n } else { n.div_ceil(log_uniform(rng, 30)) };
    let mut times = Vec::with_capacity(n);
    let mut time = rng.i64(0..=step);
    while times.len() < n {
        let length = if rng.bool() { max_phase } else { rng.usize(1..=max_phase) };
        let rhythm = RHYTHMS[rng.usize(..RHYTHMS.len())];
        let step = if rng.bool() { step } else { step * log_uniform(rng, 300) as i64 };
        // The exception to the rhythm comes once in this many steps.
        let rarity = 1 + log_uniform(rng, length);
        let mut jitter = 0;
        for _ in 0..length.min(n - times.len()) {
            times.push(time);
            let is_exception = rng.usize(..rarity) == 0;
            time += match rhythm {
                Rhythm::SlippingGrid if is_exception => step + rng.i64(-1..=1),
                Rhythm::Ticks => {
                    let earlier = std::mem::replace(&mut jitter, rng.i64(0..=step / 8));
                    step + jitter - earlier
                }
                Rhythm::Outages if is_exception => step * log_uniform(rng, 3_000) as i64 + rng.i64(0..step),
                Rhythm::Dropouts if is_exception => 2 * step,
                Rhythm::Ties if !is_exception => 0,
                Rhythm::Bursts => step * log_uniform(rng, 3_000) as i64 / 300,
                Rhythm::Random => rng.i64(0..=2 * step),
                _ => step,
            };
        }
    }
    times
}
