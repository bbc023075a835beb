//! The inner loop of a greedy walk: from each pick, find the first point that is far enough.
//!
//! One step usually passes about as many points as the last did. So the shortest strides are read
//! from a table that is filled in vectors, middling ones are settled by one branch-free look at a
//! window of points, and long ones by interpolation. Where it is always the same, it is only checked.

use super::Tally;
use super::step::Step;
use crate::coordinate::{Distance, Point};
use crate::platform::simd::{self, AHEAD, Simd, prefetch};

/// The points that one filling of the table covers.
const TABLE: usize = 32;
/// From this stride on, a window is too likely to miss.
const LONG: usize = 192;
/// The most steps before the stride is judged again.
const BURST: usize = 64;

/// A walk in progress over `points`.
#[derive(Clone, Copy)]
pub(super) struct Pace<'a, T> {
    points: &'a [T],
    gap: Distance,
    /// The latest pick.
    pub(super) at: usize,
    /// About how many points the next step will pass; at least 1.
    stride: usize,
    /// Whether steps have been passing exactly that many, as on a grid.
    is_steady: bool,
}

impl<'a, T: Point> Pace<'a, T> {
    #[inline(always)]
    pub(super) fn new(points: &'a [T], at: usize, gap: Distance, stride: usize) -> Self {
        Self { points, gap, at, stride: stride.max(1), is_steady: false }
    }

    /// Steps until `picks` is full or the points run out.
    #[inline(never)]
    pub(super) fn fill(&mut self, picks: &mut [usize]) -> Tally {
        let mut pace = *self;
        let tally;
        (tally, *self) = simd::vectorized(
            #[inline(always)]
            move |simd| {
                let (most, mut slots) = (picks.len(), picks.iter_mut());
                (
                    pace.advance(simd, usize::MAX, most, |at| {
                        slots.next().into_iter().for_each(|slot| *slot = at)
                    }),
                    pace,
                )
            },
        );
        tally
    }

    /// Steps until a pick reaches `stop`, the points run out or `most` steps are taken. It gives
    /// each pick to `keep`, and counts the steps.
    #[inline(always)]
    pub(super) fn advance(
        &mut self,
        simd: Simd,
        stop: usize,
        most: usize,
        mut keep: impl FnMut(usize),
    ) -> Tally {
        let (points, mut tally) = (self.points, Tally::EMPTY);
        while self.at < stop && tally.count < most {
            let (start, stride, steps) = (self.at, self.stride, BURST.min(most - tally.count));
            // Strides scatter by about their square root; each window covers that a few times over.
            // The hardware does not see a stream in these reads, so each asks for what lies ahead.
            let (burst, missed) = match (stride, points[start..].first_chunk()) {
                _ if self.is_steady => self.burst(
                    stop,
                    steps,
                    &mut keep,
                    #[inline(always)]
                    |step| {
                        let next = step.at + stride;
                        prefetch(points, next.wrapping_add(stride.wrapping_mul(16)).wrapping_add(512), 1);
                        (next < points.len() && step.is_near(next - 1) && !step.is_near(next)).then_some(next)
                    },
                ),
                (0..4, Some(nearby)) => {
                    prefetch(points, start + 512, TABLE);
                    let table = table(simd, nearby, self.gap);
                    self.burst(
                        stop.min(start + TABLE),
                        steps,
                        &mut keep,
                        #[inline(always)]
                        |step| {
                            let near = usize::from(table[(step.at - start) % TABLE]);
                            (near < AHEAD).then_some(step.at + 1 + near)
                        },
                    )
                }
                (4..16, _) => self.burst(
                    stop,
                    steps,
                    &mut keep,
                    #[inline(always)]
                    |step| {
                        prefetch(points, step.at + 512, 16);
                        step.look::<24>(simd, step.at + stride)
                    },
                ),
                (16..LONG, _) => self.burst(
                    stop,
                    steps,
                    &mut keep,
                    #[inline(always)]
                    |step| {
                        prefetch(points, step.at + 2048, stride + 16);
                        step.look::<64>(simd, step.at + stride)
                    },
                ),
                _ => (Tally::EMPTY, true),
            };
            tally.add(burst);
            if missed {
                let Some(next) = self.search(&mut tally) else { break };
                keep(next);
            }
        }
        tally
    }

    /// Takes up to `steps` steps by `find`, and tells whether it ended because that missed.
    #[inline(always)]
    fn burst(
        &mut self,
        stop: usize,
        steps: usize,
        keep: &mut impl FnMut(usize),
        find: impl Fn(Step<T>) -> Option<usize>,
    ) -> (Tally, bool) {
        let (start, mut tally, mut missed) = (self.at, Tally::EMPTY, false);
        while self.at < stop && tally.count < steps {
            let step = self.step();
            let Some(next) = find(step) else {
                missed = true;
                break;
            };
            step.note(next, &mut tally);
            keep(next);
            self.at = next;
        }
        if tally.count >= 4 {
            self.stride = (self.at - start) / tally.count;
            self.is_steady = self.stride * tally.count == self.at - start;
        } else if missed {
            self.is_steady = false;
        }
        (tally, missed)
    }

    /// Takes one step of any length, unless the points run out.
    #[inline(always)]
    fn search(&mut self, tally: &mut Tally) -> Option<usize> {
        let (step, stride) = (self.step(), self.stride);
        let next = if stride < LONG {
            step.search(step.at + stride)
        } else {
            prefetch(self.points, step.at.wrapping_add(stride.wrapping_mul(3)).wrapping_sub(32), 64);
            step.interpolate((step.at, self.points.len()), (step.at, step.from), step.at + stride)
        };
        if next == self.points.len() {
            tally.refused = tally.refused.max(step.from.distance_to(self.points[next - 1]));
            return None;
        }
        step.note(next, tally);
        // Smooth out chance, but follow a real change of density at once.
        let passed = next - step.at;
        if !self.is_steady {
            let is_chance = passed.abs_diff(stride) < stride / 4 + 12;
            self.stride = if is_chance { stride - stride / 4 + passed / 4 } else { passed };
            self.is_steady = passed == stride;
        }
        self.at = next;
        Some(next)
    }

    #[inline(always)]
    fn step(&self) -> Step<'a, T> {
        Step { points: self.points, at: self.at, from: self.points[self.at], gap: self.gap }
    }
}

/// For each of the first `TABLE` points, how many of the next [`AHEAD`] are too near.
#[inline(always)]
fn table<T: Point>(simd: Simd, points: &[T; TABLE + AHEAD], gap: Distance) -> [u8; TABLE] {
    let mut table = [0; TABLE];
    for (row, counts) in table.as_chunks_mut().0.iter_mut().enumerate() {
        if let Some(window) = points[row * AHEAD..].first_chunk() {
            *counts = simd.count_near_each(window, gap);
        }
    }
    table
}
