//! Reads a problem from bytes. Any bytes will do: missing ones are zeros.

use fastrand::Rng;

use super::case::Case;
use super::oracle::BRUTE_FORCE_LIMIT;

/// How the bytes give the points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Size {
    /// They spell out each of a few points.
    Literal,
    /// They are a recipe for many: a count, a shape, an order and a seed.
    Generated,
}

const MOST_POINTS: f64 = 150_000.0;
/// The matrix searches are too slow to fuzz on more.
const MOST_FOR_MATRIX_SEARCH: usize = 20_000;

const SPECIAL_REALS: [f64; 12] = [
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

struct Bytes<'a>(std::slice::Iter<'a, u8>);

impl Bytes<'_> {
    fn number(&mut self, bytes: usize) -> u64 {
        (0..bytes).map(|at| u64::from(self.0.next().copied().unwrap_or(0)) << (8 * at)).sum()
    }

    fn below(&mut self, limit: usize) -> usize {
        self.number(if limit <= 256 { 1 } else { 3 }) as usize % limit
    }

    fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == chances - 1
    }

    /// From 1 to `most`, with each order of magnitude as likely as any other.
    fn up_to(&mut self, most: f64) -> usize {
        most.powf(self.number(2) as f64 / 65535.0).round().max(1.0) as usize
    }
}

pub fn case(size: Size, bytes: &[u8]) -> Case {
    let bytes = &mut Bytes(bytes.iter());
    let mut case = Case { integer: bytes.one_in(2), threads: bytes.below(4) as u32, ..Case::default() };
    let constrained = bytes.one_in(2);
    let [circle, required, groups, weights] =
        [2, 2, 2, 3].map(|chances| bytes.one_in(chances) && constrained);
    match size {
        Size::Literal => literal(&mut case, bytes, [required, groups, weights]),
        Size::Generated => generated(&mut case, bytes, [required, groups, weights]),
    }
    let n = case.points.len();
    if bytes.one_in(if constrained { 32 } else { 3 }) && n <= MOST_FOR_MATRIX_SEARCH {
        case.algorithm = 1 + bytes.below(2) as u32;
    }
    [case.p, case.other_p] = [(); 2].map(|()| match bytes.below(3) {
        0 => bytes.below(n + 2),
        _ => (case.required.len() + bytes.up_to(n as f64)).min(n),
    });
    case = arranged(&case, bytes);
    case.assume_sorted = bytes.one_in(if case.is_sorted() { 2 } else { 8 });
    if circle {
        case.period = period(&case, bytes);
    }
    case.gap = gap(&case, bytes);
    case
}

fn literal(case: &mut Case, bytes: &mut Bytes, [required, groups, weights]: [bool; 3]) {
    let (n, kinds) = (bytes.below(BRUTE_FORCE_LIMIT + 1), 1 + bytes.below(5));
    case.points = (0..n).map(|_| literal_point(case.integer, kinds, bytes)).collect();
    if required && n > 0 {
        case.required = (0..=bytes.below(4)).map(|_| bytes.below(n)).collect();
    }
    case.groups =
        groups.then(|| (0..n).map(|_| [0, 1, i32::MIN, i32::MAX][bytes.below(4) % kinds.max(2)]).collect());
    case.weights = weights.then(|| (0..n).map(|_| bytes.below(6) as f64).collect());
}

/// One of the first `kinds` kinds of point; the later ones are wilder.
fn literal_point(integer: bool, kinds: usize, bytes: &mut Bytes) -> u64 {
    let (kind, small) = (bytes.below(kinds), bytes.number(1) as i8);
    let nudge = i64::from(small % 3) as u64;
    match (kind, integer) {
        (0, true) => i64::from(small / 16) as u64,
        (0, false) => f64::from(small / 16).to_bits(),
        (1, true) => i64::from(small) as u64,
        (1, false) => (f64::from(small) * 0.1).to_bits(),
        (2 | 3, true) => (bytes.number(1) << 62).wrapping_add(nudge),
        (2, false) => SPECIAL_REALS[bytes.below(9)].copysign(small.into()).to_bits() + (nudge & 1),
        (3, false) => SPECIAL_REALS[bytes.below(SPECIAL_REALS.len())].copysign(small.into()).to_bits(),
        _ => bytes.number(8),
    }
}

fn generated(case: &mut Case, bytes: &mut Bytes, [required, groups, weights]: [bool; 3]) {
    let n =
        if bytes.one_in(8) { bytes.below(MOST_POINTS as usize) + 1 } else { 10 + bytes.up_to(MOST_POINTS) };
    let random = &mut Rng::with_seed(bytes.number(4));
    let (shape, coding, bits, clusters) =
        (bytes.below(7), bytes.below(4), 1 + bytes.below(64), bytes.up_to(1e3) as u64);
    let range = u64::MAX >> (64 - bits);
    let mut position = |i: u64| match shape {
        0 => random.u64(..=range),
        1 => i * (range / n as u64).max(1),
        2 => i * (range / n as u64).max(1) + random.u64(..=range / n as u64 / 4),
        3 => random.u64(..=range) >> random.usize(..bits),
        4 => range / clusters * random.u64(..clusters),
        5 => range / clusters * random.u64(..clusters) + random.u64(..=range / clusters / 1000),
        _ if random.u64(..n as u64) < 3 => random.u64(..),
        _ => random.u64(..=range / 2),
    };
    let typed = |position: u64| {
        let centred = position.wrapping_sub(range / 2 + 1) as i64;
        match (case.integer, coding) {
            (true, _) => centred as u64,
            (false, 0) => (centred as f64).to_bits(),
            (false, 1) => (position as f64 * 0.1).to_bits(),
            (false, 2) => {
                (centred as f64 / range as f64 * 1.9).clamp(-1.0, 1.0).mul_add(f64::MAX, 0.0).to_bits()
            }
            // From subnormal to huge.
            (false, _) => {
                f64::from_bits(centred.unsigned_abs() % f64::MAX.to_bits()).copysign(centred as f64).to_bits()
            }
        }
    };
    case.points = (0..n as u64).map(|i| typed(position(i))).collect();
    if !case.integer && bytes.one_in(16) {
        case.points[bytes.below(n)] =
            [f64::NAN, -f64::NAN, f64::INFINITY, f64::NEG_INFINITY][bytes.below(4)].to_bits();
    }
    if required {
        case.required = (0..bytes.up_to(n as f64 / 2.0)).map(|_| random.usize(..n)).collect();
    }
    let (labels, heaviest) = (bytes.up_to(n as f64) as i32, bytes.up_to(1e6));
    case.groups = groups.then(|| (0..n).map(|_| random.i32(-1..labels)).collect());
    case.weights = weights.then(|| (0..n).map(|_| random.usize(..=heaviest) as f64).collect());
}

/// The points as they are, shuffled, or sorted and then disturbed.
fn arranged(case: &Case, bytes: &mut Bytes) -> Case {
    let (n, arrangement) = (case.points.len(), bytes.below(9));
    if n == 0 || arrangement == 0 {
        return case.clone();
    }
    let (mut order, mut random, amount) =
        (case.order(), Rng::with_seed(bytes.number(2)), bytes.up_to(n as f64));
    match arrangement {
        1 | 2 => random.shuffle(&mut order),
        3 => (0..amount).for_each(|_| order.swap(random.usize(..n), random.usize(..n))),
        4 => order.chunks_mut(amount).for_each(|chunk| random.shuffle(chunk)),
        5 => order.rotate_left(amount),
        // Interleaved, which misleads a sample taken at a fixed stride.
        6 => order = (0..amount).flat_map(|first| order[first..].iter().step_by(amount)).copied().collect(),
        _ => {}
    }
    if bytes.one_in(4) {
        order.reverse();
    }
    case.rearranged(&order)
}

/// Mostly a period that fits, and often only just.
fn period(case: &Case, bytes: &mut Bytes) -> f64 {
    let order = case.order();
    let spans =
        order.chunk_by(|&a, &b| case.group(a) == case.group(b)).map(|g| case.direct(g[0], g[g.len() - 1]));
    let span = spans.max().map_or(0.0, |span| if case.integer { span as f64 } else { f64::from_bits(span) });
    let period = match bytes.below(16) {
        0..4 => span,
        4..6 => span.next_up(),
        6..10 => span + bytes.below(8) as f64,
        10..14 => span * (1.0 + bytes.number(1) as f64 / 128.0),
        14 => span.next_down(),
        _ => return f64::from_bits(bytes.number(8)),
    };
    if case.integer { period.ceil() } else { period }
}

/// Mostly the distance of two points, or a neighbour or a fraction of it.
fn gap(case: &Case, bytes: &mut Bytes) -> u64 {
    let n = case.points.len();
    let mut pair = [(); 2].map(|()| bytes.below(n.max(1)));
    if n == 0 || bytes.one_in(16) {
        // -0.0 is a valid gap, but its bits do not order as one.
        return Some(bytes.number(8)).filter(|&bits| bits != 1 << 63).unwrap_or(0);
    }
    pair.sort_by_key(|&index| case.place(index).1);
    let (distance, parts) = (case.direct(pair[0], pair[1]).min(case.unlimited()), bytes.up_to(n as f64));
    match bytes.below(4) {
        0 => distance,
        1 => distance.saturating_add(1),
        _ if case.integer => distance / parts as u64,
        _ => (f64::from_bits(distance) / parts as f64).to_bits(),
    }
}
