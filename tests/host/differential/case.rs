//! One problem, and the contract's arithmetic on it.

use std::fmt;

/// Points and gaps are held as bits, whichever their type. Valid gaps order as their bits do, and
/// adding 1 gives the next gap.
#[derive(Clone, Default)]
pub struct Case {
    pub integer: bool,
    pub points: Vec<u64>,
    pub p: usize,
    /// A second value of p, for `curve`.
    pub other_p: usize,
    /// For `decide` and `thin`, besides the gaps around the best one.
    pub gap: u64,
    pub algorithm: u32,
    pub threads: u32,
    pub assume_sorted: bool,
    pub period: f64,
    pub required: Vec<usize>,
    pub groups: Option<Vec<i32>>,
    /// Whole numbers, so that totals are exact. Only `thin` is given them.
    pub weights: Option<Vec<f64>>,
}

impl Case {
    pub fn unlimited(&self) -> u64 {
        if self.integer { u64::MAX } else { f64::INFINITY.to_bits() }
    }

    pub fn group(&self, index: usize) -> i32 {
        self.groups.as_ref().map_or(0, |groups| groups[index])
    }

    pub fn weight(&self, index: usize) -> f64 {
        self.weights.as_ref().map_or(1.0, |weights| weights[index])
    }

    /// The group and position of a point, in a form that sorts. The two zeros are equal.
    pub fn place(&self, index: usize) -> (i32, i64) {
        let bits = self.points[index] as i64;
        (self.group(index), if self.integer || bits >= 0 { bits } else { -(bits & i64::MAX) })
    }

    /// All indices, by group, then position, then index.
    pub fn order(&self) -> Vec<usize> {
        let mut keyed: Vec<_> = (0..self.points.len()).map(|index| (self.place(index), index)).collect();
        keyed.sort_unstable();
        keyed.into_iter().map(|(_, index)| index).collect()
    }

    /// The same problem, where point `i` is the old point `order[i]`.
    pub fn rearranged(&self, order: &[usize]) -> Self {
        fn gather<T: Copy>(items: &[T], order: &[usize]) -> Vec<T> {
            order.iter().map(|&index| items[index]).collect()
        }
        let mut now_at = vec![0; order.len()];
        order.iter().enumerate().for_each(|(at, &index)| now_at[index] = at);
        Self {
            points: gather(&self.points, order),
            required: gather(&now_at, &self.required),
            groups: self.groups.as_ref().map(|groups| gather(groups, order)),
            weights: self.weights.as_ref().map(|weights| gather(weights, order)),
            ..*self
        }
    }

    pub fn is_finite(&self) -> bool {
        self.integer || self.points.iter().all(|&bits| f64::from_bits(bits).is_finite())
    }

    pub fn is_sorted(&self) -> bool {
        (0..self.points.len()).is_sorted_by_key(|index| self.place(index))
    }

    pub fn is_plain(&self) -> bool {
        self.period == 0.0 && self.required.is_empty() && self.groups.is_none()
    }

    /// The period as a gap.
    pub fn circumference(&self) -> u64 {
        if self.integer { self.period as u64 } else { self.period.to_bits() }
    }

    /// The distance along the line, where `low` is not above `high`.
    pub fn direct(&self, low: usize, high: usize) -> u64 {
        self.subtract(self.points[high], self.points[low])
    }

    /// The distance that counts, where `low` is not above `high` and they share a group.
    pub fn distance(&self, low: usize, high: usize) -> u64 {
        let direct = self.direct(low, high);
        if self.period == 0.0 { direct } else { direct.min(self.subtract(self.circumference(), direct)) }
    }

    fn subtract(&self, high: u64, low: u64) -> u64 {
        if self.integer {
            high.wrapping_sub(low)
        } else {
            (f64::from_bits(high) - f64::from_bits(low)).abs().to_bits()
        }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn head<T>(items: &[T]) -> &[T] {
            &items[..items.len().min(16)]
        }
        let Self { p, other_p, gap, algorithm, threads, assume_sorted, period, .. } = self;
        write!(f, "n {}, p {p} and {other_p}, gap {gap:#x}, period {period:?}, ", self.points.len())?;
        write!(f, "algorithm {algorithm}, threads {threads}, assume_sorted {assume_sorted}; starting ")?;
        let points = head(&self.points).iter();
        if self.integer {
            f.debug_list().entries(points.map(|&bits| bits as i64)).finish()?;
        } else {
            f.debug_list().entries(points.map(|&bits| f64::from_bits(bits))).finish()?;
        }
        let (groups, weights) = (self.groups.as_deref().map(head), self.weights.as_deref().map(head));
        write!(f, ", required {:?}, groups {groups:?}, weights {weights:?}", head(&self.required))
    }
}
