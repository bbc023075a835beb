//! Counts the free picks of a whole instance: the greedy test, under any constraints.
//!
//! Where segments are small and many, most of them keep their count from one gap to the next. So
//! the instance is cut into chunks, and each remembers its last count.

use std::ops::Range;

use super::line::{Group, Instance};
use super::segments::Segmenter;
use crate::base::fast_path::FastPath;
use crate::base::gallop;
use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::platform::memory;
use crate::solver::greedy::GreedyCount;

/// A chunk has at least this many points, which keeps the chunks to about one byte a point.
const MIN_CHUNK_POINTS: usize = 64;

/// A part of an instance whose count is independent of the rest. It starts and ends at the end of a
/// group or at a required point, which the two chunks then share.
struct Chunk {
    /// The numbers of the groups that it has a part of.
    groups: Range<usize>,
    /// Its first position, in the first of those groups.
    start: usize,
    /// Its end, in the last of them.
    end: usize,
    /// Where its required points start in the instance's list.
    first_required: usize,
    known: GreedyCount,
}

pub(crate) struct Counter<'a, T> {
    pub(crate) segmenter: Segmenter<'a, T>,
    /// Made at the first count.
    chunks: Vec<Chunk>,
}

impl<'a, T: Point> Counter<'a, T> {
    pub(crate) fn new(instance: Instance<'a, T>) -> Self {
        Self { segmenter: Segmenter::new(instance), chunks: Vec::new() }
    }

    pub(crate) fn instance(&self) -> Instance<'a, T> {
        self.segmenter.instance
    }

    pub(crate) fn chunk_count(&mut self) -> Result<usize> {
        if self.chunks.is_empty() {
            self.chunks = cut_into_chunks(&self.instance())?;
        }
        Ok(self.chunks.len())
    }

    /// How many starts have been tried on circles, in all counts so far.
    pub(crate) fn starts_tried(&self) -> usize {
        self.segmenter.laps.starts_tried
    }

    /// The most free picks at `gap > 0`. A count of `limit` or more may fall short of that.
    pub(crate) fn count(&mut self, gap: Distance, limit: usize) -> Result<GreedyCount> {
        self.count_sample(1, gap, limit)
    }

    /// [`Self::count`], for a question that has only this one gap.
    pub(crate) fn count_once(&mut self, gap: Distance, limit: usize) -> Result<usize> {
        self.segmenter.plan_one_pass(gap, limit);
        Ok(self.count(gap, limit)?.count)
    }

    /// [`Self::count`], of every `chunk_step`th chunk alone.
    pub(crate) fn count_sample(
        &mut self,
        chunk_step: usize,
        gap: Distance,
        limit: usize,
    ) -> Result<GreedyCount> {
        let instance = self.instance();
        if instance.is_plain() {
            return self.segmenter.greedy.count(0..instance.points.len(), gap, limit);
        }
        self.chunk_count()?;
        let mut total = GreedyCount::EMPTY;
        for chunk in self.chunks.iter_mut().step_by(chunk_step) {
            if chunk.known.holds_at(gap) && FastPath::ChunkCache.is_enabled() {
                FastPath::ChunkCache.record();
                total.add(chunk.known);
            } else {
                let counted = count_chunk(&mut self.segmenter, chunk, gap, limit)?;
                chunk.known = if counted.count < limit { counted } else { GreedyCount::UNKNOWN };
                total.add(counted);
            }
        }
        Ok(total)
    }
}

fn count_chunk<T: Point>(
    segmenter: &mut Segmenter<T>,
    chunk: &Chunk,
    gap: Distance,
    limit: usize,
) -> Result<GreedyCount> {
    let instance = segmenter.instance;
    let mut required = &instance.required[chunk.first_required..];
    let mut total = GreedyCount::EMPTY;
    for number in chunk.groups.clone() {
        let start = if number == chunk.groups.start { chunk.start } else { instance.groups[number].start };
        let end = if number + 1 == chunk.groups.end { chunk.end } else { instance.groups[number].end };
        let group = Group::take(start..end, &mut required);
        let compared = segmenter.for_each_segment(&group, gap, limit, |greedy, segment| {
            total.add(greedy.count(segment.range, gap, limit)?);
            Ok(())
        })?;
        total.add(compared);
    }
    Ok(total)
}

fn cut_into_chunks<T: Point>(instance: &Instance<T>) -> Result<Vec<Chunk>> {
    let mut chunks = Vec::new();
    // The chunk being gathered, and its points so far.
    let mut open: Option<Chunk> = None;
    let mut gathered = 0;
    let mut required_before = 0;
    for (number, group) in instance.each_group().enumerate() {
        let mut start = group.range.start;
        let mut passed = 0;
        loop {
            let mut chunk = open.take().unwrap_or(Chunk {
                groups: number..number,
                start,
                end: start,
                first_required: required_before + passed,
                known: GreedyCount::UNKNOWN,
            });
            chunk.groups.end = number + 1;
            let earliest_cut = start + (MIN_CHUNK_POINTS - gathered);
            passed = gallop::forward(passed..group.required.len(), |i| group.required[i] < earliest_cut);
            // The segments of a circle depend on each other, so it is never cut inside.
            let cut = group.required.get(passed).filter(|_| instance.period.is_none());
            chunk.end = cut.map_or(group.range.end, |&cut| cut + 1);
            gathered += chunk.end - start;
            if gathered >= MIN_CHUNK_POINTS {
                memory::push(&mut chunks, chunk)?;
                gathered = 0;
            } else {
                open = Some(chunk);
            }
            match cut {
                Some(&cut) => start = cut,
                None => break,
            }
        }
        required_before += group.required.len();
    }
    if let Some(chunk) = open {
        memory::push(&mut chunks, chunk)?;
    }
    Ok(chunks)
}
