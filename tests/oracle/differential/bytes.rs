//! Reads choices from a fuzzer's bytes. Any bytes will do: missing ones are zeros.

use fastrand::Rng;

pub struct Bytes<'a>(std::slice::Iter<'a, u8>);

impl<'a> Bytes<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes.iter())
    }

    /// A little-endian number of `width` bytes.
    pub fn number(&mut self, width: usize) -> u64 {
        (0..width).map(|byte| u64::from(self.0.next().copied().unwrap_or(0)) << (8 * byte)).sum()
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.number(if limit <= 256 { 1 } else { 3 }) as usize % limit
    }

    pub fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == chances - 1
    }

    pub fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// From 1 to `max`, with each order of magnitude as likely as any other.
    pub fn up_to(&mut self, max: usize) -> usize {
        let fraction = self.number(2) as f64 / f64::from(u16::MAX);
        (max as f64).powf(fraction).round().max(1.0) as usize
    }

    pub fn rng(&mut self) -> Rng {
        Rng::with_seed(self.number(4))
    }
}
