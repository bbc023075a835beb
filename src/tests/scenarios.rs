//! For each fast path, a call that takes it. A unit test checks that, and a benchmark shows the gain.
//! The module that takes this one in has `FastPath` and `Problem` in scope.

use fastrand::Rng;
use support::inputs::{Labels, Order, Shape, draw};

use super::{FastPath, Problem};

#[derive(Clone, Copy, Debug)]
pub enum Picks {
    Count(usize),
    /// One point in so many.
    OneIn(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Call {
    Solve,
    AssumeSorted,
    /// One call for each 1,000 points of the first 300,000.
    SmallCalls,
    /// 24 groups, whose labels do not ascend.
    Chromosomes,
    /// Every other point is required, and the picks are in addition.
    HalfRequired,
    Circle,
    /// At the best gap for the picks, as are the calls after it.
    Decide,
    /// For one pick fewer, since the two ends meet.
    DecideOnCircle,
    Thin,
    /// 1,000 users take turns, and each keeps about the same share of its points.
    ThinLog,
    ThinByWeight,
    /// A third of the picks, at the best gap for all of them.
    DecideByWeight,
}

pub struct Scenario {
    pub path: FastPath,
    /// A shape on which the path is taken.
    pub shape: Shape,
    pub order: Order,
    pub picks: Picks,
    pub call: Call,
}

pub fn scenarios() -> Vec<Scenario> {
    use Call::*;
    use FastPath::*;
    use Order::{Ascending, Descending, Shuffled};
    use Picks::{Count, OneIn};
    use Shape::{Clock, Grid, Lognormal, Repeated, Uniform};
    let rows = [
        (OnePass, Uniform, Ascending, OneIn(4), Thin),
        (OnePass, Uniform, Ascending, OneIn(4), ThinLog),
        (BranchFreeLog, Uniform, Ascending, OneIn(2), ThinLog),
        (AlreadySorted, Uniform, Ascending, Count(1_000), Solve),
        (AlreadySorted, Uniform, Ascending, Count(1_000), Chromosomes),
        (Reversed, Uniform, Descending, OneIn(100), Solve),
        (SortingNetwork, Uniform, Shuffled, Count(10), SmallCalls),
        (FewValues, Repeated, Shuffled, Count(300), Solve),
        (Prefilter, Uniform, Shuffled, Count(20), Solve),
        (PrefilterBySearch, Uniform, Descending, Count(2), Solve),
        (Window, Uniform, Ascending, OneIn(100), Solve),
        (Window, Uniform, Ascending, OneIn(30), Thin),
        (SteadyStride, Clock, Ascending, OneIn(10), Solve),
        (SteadyStride, Grid, Ascending, OneIn(10), ThinByWeight),
        (SteadyStride, Grid, Ascending, OneIn(2), Thin),
        (PickCache, Uniform, Ascending, Count(300), AssumeSorted),
        (SharedPick, Lognormal, Ascending, Count(1_000), AssumeSorted),
        (BlockMemo, Uniform, Ascending, OneIn(10), Solve),
        (LaneScan, Uniform, Ascending, OneIn(4), Solve),
        (LaneScan, Uniform, Ascending, OneIn(4), Decide),
        (LaneScan, Uniform, Ascending, OneIn(4), Thin),
        (ChunkCache, Uniform, Ascending, OneIn(4), HalfRequired),
        (Secant, Lognormal, Ascending, OneIn(100), Solve),
        (SteadyWarmStart, Clock, Ascending, OneIn(10), Solve),
        (LongLaps, Uniform, Ascending, OneIn(10), Circle),
        (LongLaps, Uniform, Ascending, OneIn(10), DecideOnCircle),
        (RuledOutStarts, Uniform, Ascending, Count(3), Circle),
        (EvenDivisionBound, Uniform, Ascending, Count(3), Circle),
        (TargetBatch, Grid, Ascending, OneIn(3), Solve),
        (FixedPointWeights, Uniform, Ascending, OneIn(10), ThinByWeight),
        (SkipLightItems, Uniform, Ascending, OneIn(2_000), ThinByWeight),
        (DropLightPoints, Uniform, Ascending, OneIn(100), DecideByWeight),
    ];
    rows.map(|(path, shape, order, picks, call)| Scenario { path, shape, order, picks, call }).into()
}

impl Scenario {
    /// Prepares the call on the `ascending` points. It returns the gap and the indices.
    pub fn prepare(&self, ascending: &[f64]) -> impl Fn() -> (f64, Vec<usize>) + use<> {
        let rng = &mut Rng::with_seed(1);
        let n = ascending.len();
        let call = self.call;
        let points = self.order.arrange(rng, ascending);
        let p = match self.picks {
            Picks::Count(p) => p,
            Picks::OneIn(stride) => n / stride,
        };
        let labels = Labels::ShuffledBlocks.draw(rng, n, 24);
        let users = draw(n, |_| rng.i32(0..1_000));
        let required: Vec<usize> = (0..n).step_by(2).collect();
        // Exponential, like the heights of peaks.
        let weights = draw(n, |_| -(1.0 - rng.f64()).ln());
        let period = (ascending[n - 1] - ascending[0]) * (1.0 + 1.0 / n as f64);
        let gap = Problem::new(ascending).curve(&[p]).unwrap()[0];

        move || {
            let line = Problem::new(&points);
            let solution = match call {
                Call::Solve => line.solve(p),
                Call::AssumeSorted => line.assume_sorted(true).solve(p),
                Call::SmallCalls => {
                    let solutions =
                        points.chunks(1_000).take(300).map(|few| Problem::new(few).solve(p).unwrap());
                    return (gap, solutions.flat_map(|solution| solution.indices).collect());
                }
                Call::Chromosomes => line.groups(&labels).solve(p),
                Call::HalfRequired => line.required(&required).solve(required.len() + p),
                Call::Circle => line.period(period).solve(p),
                Call::Decide => return (gap, line.decide(p, gap).unwrap().unwrap()),
                Call::DecideOnCircle => {
                    return (gap, line.period(period).decide(p - 1, gap).unwrap().unwrap());
                }
                Call::Thin => return (gap, line.thin(gap).unwrap()),
                Call::ThinLog => return (gap, line.groups(&users).thin(gap * 1_000.0).unwrap()),
                Call::ThinByWeight => return (gap, line.weights(&weights).thin(gap).unwrap()),
                Call::DecideByWeight => {
                    return (gap, line.weights(&weights).decide(p / 3, gap).unwrap().unwrap());
                }
            };
            solution.map(|solution| (solution.gap, solution.indices)).unwrap()
        }
    }
}
