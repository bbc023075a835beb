//! Reads a trial from bytes. Most trials are valid, and the rest are wrong in every way that C allows
//! without a bad pointer.

use dispersion::{Algorithm, Keep};
use support::inputs::{Generate, Labels, Layout, Names, Order, Table, Weights, arbitrary_permutation, draw};

use super::bytes::Bytes;
use super::trial::Trial;
use crate::c_api::{Functions, Lengths};
use crate::{BRUTE_FORCE_LIMIT, Case, Number};

/// How the bytes give the points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Size {
    /// They spell out each of a few points.
    Literal,
    /// They are a recipe for many: a count, a shape, an order and a seed.
    Generated,
}

const MAX_POINTS: usize = 150_000;
/// The matrix searches are too slow to fuzz on more.
const MAX_POINTS_FOR_MATRIX_SEARCH: usize = 20_000;

const SPECIAL_DOUBLES: [f64; 12] = [
    0.0,
    5e-324,
    f64::MIN_POSITIVE,
    1e-17,
    0.1,
    1.0,
    180.0,
    9007199254740992.0,
    1e308,
    f64::MAX,
    f64::INFINITY,
    f64::NAN,
];
/// So many of those stay finite when they are moved up to the next double.
const BELOW_MAX: usize = 9;

/// How many kinds of literal point there are. The later ones are wilder.
const KINDS: usize = 5;

/// What differs between the coordinate types.
pub trait Decode: Functions + Generate {
    fn literal(kind: usize, bytes: &mut Bytes) -> Self;
    /// A point that is not finite, where the type has one.
    fn not_finite(bytes: &mut Bytes) -> Option<Self>;
    fn gap_from_bits(bits: u64) -> Self::Gap;
    /// The least length from `length` up that C may pass for this type.
    fn round_up(length: f64) -> f64;
}

impl Decode for f64 {
    fn literal(kind: usize, bytes: &mut Bytes) -> f64 {
        let small = bytes.number(1) as i8;
        match kind {
            0 => f64::from(small / 16),
            1 => f64::from(small) * 0.1,
            2 => {
                let special = bytes.one_of(&SPECIAL_DOUBLES[..BELOW_MAX]).copysign(small.into());
                f64::from_bits(special.to_bits() + u64::from(small % 2 != 0))
            }
            3 => bytes.one_of(&SPECIAL_DOUBLES).copysign(small.into()),
            _ => f64::from_bits(bytes.number(8)),
        }
    }

    fn not_finite(bytes: &mut Bytes) -> Option<f64> {
        Some(bytes.one_of(&[f64::NAN, -f64::NAN, f64::INFINITY, f64::NEG_INFINITY]))
    }

    fn gap_from_bits(bits: u64) -> f64 {
        f64::from_bits(bits)
    }

    fn round_up(length: f64) -> f64 {
        length
    }
}

impl Decode for i64 {
    fn literal(kind: usize, bytes: &mut Bytes) -> i64 {
        let small = i64::from(bytes.number(1) as i8);
        match kind {
            0 => small / 16,
            1 => small,
            // Around zero, the ends of the range, and halfway to them.
            2 | 3 => ((bytes.number(1) << 62) as i64).wrapping_add(small % 3),
            _ => bytes.number(8) as i64,
        }
    }

    fn not_finite(_: &mut Bytes) -> Option<i64> {
        None
    }

    fn gap_from_bits(bits: u64) -> u64 {
        bits
    }

    fn round_up(length: f64) -> f64 {
        length.ceil()
    }
}

/// Which arrays a case has, besides its points.
#[derive(Clone, Copy)]
struct Arrays {
    required: bool,
    groups: bool,
    weights: bool,
}

pub fn trial<T: Decode>(size: Size, bytes: &mut Bytes) -> Trial<T> {
    let is_constrained = bytes.one_in(2);
    let is_circle = is_constrained && bytes.one_in(2);
    let arrays = Arrays {
        required: is_constrained && bytes.one_in(2),
        groups: is_constrained && bytes.one_in(2),
        weights: bytes.one_in(if is_constrained { 2 } else { 4 }),
    };
    let mut case: Case<T> = match size {
        Size::Literal => literal(arrays, bytes),
        Size::Generated => generated(arrays, bytes),
    };
    let n = case.points.len();
    case.threads = bytes.below(4);
    if bytes.one_in(if case.is_plain() && !is_circle { 3 } else { 32 }) && n <= MAX_POINTS_FOR_MATRIX_SEARCH {
        case.algorithm = bytes.one_of(&[Algorithm::MatrixSearch, Algorithm::FastMatrixSearch]);
    }
    case.assume_sorted = bytes.one_in(if case.is_sorted() { 2 } else { 8 });

    // Summed weights are refused on a circle, and a rule by rank is refused without weights.
    let is_ranked = match (arrays.weights, is_circle) {
        (true, true) => !bytes.one_in(16),
        (true, false) => bytes.one_in(3),
        (false, _) => bytes.one_in(64),
    };
    if is_ranked {
        case.keep = bytes.one_of(&[Keep::StrongestFirst, Keep::LocalMaxima]);
    } else if bytes.one_in(if arrays.weights || is_circle { 32 } else { 5 }) {
        case.keep = Keep::MostEven;
    } else if bytes.one_in(if arrays.weights || arrays.required || is_circle { 32 } else { 4 }) {
        case.keep = Keep::AfterPause;
    }

    let mut lengths = Lengths::default();
    if bytes.one_in(3) {
        lengths.tolerance = tolerance(&case, bytes);
        case.tolerance = T::from_double(lengths.tolerance);
    }
    if is_circle {
        lengths.period = period(&case, bytes);
        // A period that rounds to zero is refused, but may be refused for being a period.
        let rounded = T::from_double(lengths.period);
        case.period = if rounded == T::ZERO && lengths.period != 0.0 { T::UNLIMITED } else { rounded };
    }
    let ps = [count(&case, bytes), count(&case, bytes)];
    let gap = gap(&case, bytes);
    let case = with_ends(case, bytes);
    Trial { case, lengths, ps, gap }
}

fn literal<T: Decode>(arrays: Arrays, bytes: &mut Bytes) -> Case<T> {
    let n = bytes.below(BRUTE_FORCE_LIMIT + 1);
    let kinds = 1 + bytes.below(KINDS);
    let mut case = Case::line(draw(n, |_| T::literal(bytes.below(kinds), bytes)));
    if arrays.required && n > 0 {
        case.required = draw(1 + bytes.below(4), |_| bytes.below(n));
    }
    if arrays.groups {
        let labels = &[0, 1, i32::MIN, i32::MAX][..kinds.clamp(2, 4)];
        case.groups = Some(draw(n, |_| bytes.one_of(labels)));
    }
    if arrays.weights {
        let weight_kinds = 1 + bytes.below(KINDS);
        let is_signed = bytes.one_in(4);
        let weights = draw(n, |_| f64::literal(bytes.below(weight_kinds), bytes));
        case.weights = Some(if is_signed { weights } else { weights.into_iter().map(f64::abs).collect() });
    }
    rearranged(case, bytes)
}

fn generated<T: Decode>(arrays: Arrays, bytes: &mut Bytes) -> Case<T> {
    let n =
        BRUTE_FORCE_LIMIT + if bytes.one_in(8) { bytes.below(MAX_POINTS) } else { bytes.up_to(MAX_POINTS) };
    let rng = &mut bytes.rng();
    let is_table = bytes.one_in(3);
    let mut case = if is_table {
        let layout = if arrays.groups { bytes.one_of(&Layout::ALL) } else { Layout::OneRun };
        let names = bytes.one_of(&Names::ALL);
        Case::of_table(Table::draw(rng, n, layout, names).with_late_rows(rng, bytes.below(3)))
    } else if bytes.one_in(3) {
        Case::line(T::shape(bytes.below(T::SHAPES), rng, n))
    } else {
        Case::line(T::arbitrary(rng, n))
    };
    if arrays.required {
        case.required = draw(bytes.up_to(n / 2), |_| rng.usize(..n));
    }
    if arrays.groups && !is_table {
        let labels = bytes.one_of(&Labels::ALL).draw(rng, n, bytes.up_to(n));
        case.points = bytes.one_of(&Order::ALL).arrange_blocks(rng, &case.points, &labels);
        case.groups = Some(labels);
    }
    if arrays.weights {
        let pattern = if bytes.one_in(8) { Weights::Signed } else { bytes.one_of(&Weights::SUMMABLE) };
        case.weights = Some(pattern.draw(rng, n));
    }
    if let Some(point) = T::not_finite(bytes).filter(|_| bytes.one_in(16)) {
        case.points[bytes.below(n)] = point;
    }
    if is_table { case } else { rearranged(case, bytes) }
}

/// Mostly with valid ends.
fn with_ends<T: Decode>(case: Case<T>, bytes: &mut Bytes) -> Case<T> {
    let n = case.points.len();
    let length = gap(&case, bytes);
    let mut case = case.with_ends(&mut bytes.rng(), length);
    for _ in 0..bytes.below(4).min(n) {
        let index = bytes.below(n);
        let end = T::literal(bytes.below(KINDS), bytes);
        if end >= case.points[index] || bytes.one_in(8) {
            case.ends[index] = end;
        }
    }
    case
}

/// The points as they are, or sorted and then disturbed.
fn rearranged<T: Number>(case: Case<T>, bytes: &mut Bytes) -> Case<T> {
    if bytes.one_in(if case.groups.is_some() { 3 } else { 9 }) {
        return case;
    }
    let order = case.order();
    let positions = arbitrary_permutation(&mut bytes.rng(), order.len());
    case.rearranged(&draw(order.len(), |index| order[positions[index]]))
}

/// Mostly a valid p.
fn count<T: Number>(case: &Case<T>, bytes: &mut Bytes) -> usize {
    let n = case.points.len();
    if bytes.one_in(3) { bytes.below(n + 2) } else { (case.required.len() + bytes.up_to(n)).min(n) }
}

/// Mostly a period that fits, and often only just.
fn period<T: Decode>(case: &Case<T>, bytes: &mut Bytes) -> f64 {
    let span = T::to_double(case.span());
    T::round_up(match bytes.below(16) {
        0..4 => span,
        4..6 => f64::above(span),
        6..10 => span + bytes.below(8) as f64,
        10..14 => span * (1.0 + bytes.number(1) as f64 / 128.0),
        14 => span * (1.0 - f64::EPSILON / 2.0),
        _ => return f64::from_bits(bytes.number(8)),
    })
}

/// Mostly a gap, or a very small part of one.
fn tolerance<T: Decode>(case: &Case<T>, bytes: &mut Bytes) -> f64 {
    if bytes.one_in(16) {
        return f64::from_bits(bytes.number(8));
    }
    T::round_up(T::to_double(gap(case, bytes)) * bytes.one_of(&[1.0, 1.0, 0.1, 1e-9]))
}

/// Mostly the distance of two points, or the next gap, or a fraction of it.
fn gap<T: Decode>(case: &Case<T>, bytes: &mut Bytes) -> T::Gap {
    let n = case.points.len();
    if n == 0 || bytes.one_in(16) {
        return T::gap_from_bits(bytes.number(8));
    }
    let distance = case.direct_distance(bytes.below(n), bytes.below(n));
    match bytes.below(4) {
        0 => distance,
        1 => T::above(distance),
        _ => T::scaled(distance, 1.0 / bytes.up_to(n) as f64),
    }
}
