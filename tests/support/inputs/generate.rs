//! The generators by coordinate type, for tests that are generic over it.

use fastrand::Rng;

use super::arbitrary::{arbitrary_doubles, arbitrary_integers};
use super::{IntegerShape, Shape, awkward_doubles, awkward_integers};

pub trait Generate: Copy {
    /// How many named shapes there are.
    const SHAPES: usize;

    /// Points of the named shape with this number.
    fn shape(shape: usize, rng: &mut Rng, n: usize) -> Vec<Self>;
    fn awkward(rng: &mut Rng, n: usize) -> Vec<Self>;
    fn arbitrary(rng: &mut Rng, n: usize) -> Vec<Self>;
    /// The same times in some unit and from some origin, so in the same order.
    fn from_ticks(rng: &mut Rng, ticks: &[i64]) -> Vec<Self>;
}

impl Generate for f64 {
    const SHAPES: usize = Shape::ALL.len();

    fn shape(shape: usize, rng: &mut Rng, n: usize) -> Vec<f64> {
        Shape::ALL[shape].points(rng, n)
    }

    fn awkward(rng: &mut Rng, n: usize) -> Vec<f64> {
        awkward_doubles(rng, n)
    }

    fn arbitrary(rng: &mut Rng, n: usize) -> Vec<f64> {
        arbitrary_doubles(rng, n)
    }

    fn from_ticks(rng: &mut Rng, ticks: &[i64]) -> Vec<f64> {
        // Whole numbers; tenths through zero; milliseconds, as seconds since 1970.
        let (unit, origin) = [(1.0, 0.0), (0.1, -1_000.0), (0.001, 1.7e9)][rng.usize(..3)];
        ticks.iter().map(|&tick| origin + unit * tick as f64).collect()
    }
}

impl Generate for i64 {
    const SHAPES: usize = IntegerShape::ALL.len();

    fn shape(shape: usize, rng: &mut Rng, n: usize) -> Vec<i64> {
        IntegerShape::ALL[shape].points(rng, n)
    }

    fn awkward(rng: &mut Rng, n: usize) -> Vec<i64> {
        awkward_integers(rng, n)
    }

    fn arbitrary(rng: &mut Rng, n: usize) -> Vec<i64> {
        arbitrary_integers(rng, n)
    }

    fn from_ticks(rng: &mut Rng, ticks: &[i64]) -> Vec<i64> {
        let last = ticks.iter().max().unwrap_or(&0);
        let origin = [-1_000, 1_700_000_000_000_000_000, i64::MIN, i64::MAX - last][rng.usize(..4)];
        ticks.iter().map(|&tick| origin + tick).collect()
    }
}
