//! The generators by coordinate type, for tests that are generic over it.

use fastrand::Rng;

use super::arbitrary::{arbitrary_doubles, arbitrary_integers};
use super::{IntegerShape, Shape, awkward_doubles, awkward_integers};

pub trait Generate: Sized {
    /// How many named shapes there are.
    const SHAPES: usize;

    /// Points of the named shape with this number.
    fn shape(shape: usize, rng: &mut Rng, n: usize) -> Vec<Self>;
    fn awkward(rng: &mut Rng, n: usize) -> Vec<Self>;
    fn arbitrary(rng: &mut Rng, n: usize) -> Vec<Self>;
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
}
