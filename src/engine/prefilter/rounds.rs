//! The rounds of the prefilter, and when they are worth their cost.

use super::collect::Source;
use super::forecast::Model;
use super::known::Known;
use super::plan::Plan;
use crate::base::fast_path::FastPath;
use crate::base::sample;
use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::order::one_group;
use crate::platform::buffer::Buffer;
use crate::platform::memory;
use crate::solver::{self, Answer, Certificate, Instance, Question, Settings};

/// Fewer points are sorted in less time than the fixed costs of a round.
const MIN_POINTS: usize = 1 << 14;
/// Reads of the input before giving up. Each costs about a twelfth of a sort.
const MAX_ROUNDS: usize = 5;
/// The first margin around a predicted pick, in standard deviations of the forecast.
const MARGIN_DEVIATIONS: f64 = 2.5;
/// A round whose margins proved too narrow multiplies them by this for the next.
const MARGIN_GROWTH: f64 = 3.0;
/// One round collects at most one point in this many, and so does the expected work of the first.
const MAX_SHARE: usize = 5;
/// Margins are cut short so that those of one round cover at most one point in this many.
const MARGIN_SHARE: usize = 10;
/// The span of the points is estimated from this many.
const SPAN_SAMPLE: usize = 256;

/// The answer, with the caller's indices, or `None` where sorting is the better way. It fails as the
/// sort does on a point that is not finite.
pub(crate) fn answer<T: Point>(
    source: Source<T>,
    question: Question,
    settings: Settings,
) -> Result<Option<Answer>> {
    let points = source.points();
    let n = points.len();
    if n < MIN_POINTS || u32::try_from(n).is_err() || !FastPath::Prefilter.is_enabled() {
        return Ok(None);
    }
    let Some(picks) = expected_picks(points, question) else { return Ok(None) };
    let Some(sample_size) = sample_size(n, picks) else { return Ok(None) };
    let mut known = Known::sampled(points, sample_size)?;
    // The spaces, among the known points, that the last answer depended on but that may not be empty.
    let mut unproven = Vec::new();
    let mut deviations = MARGIN_DEVIATIONS;

    for round in 0..MAX_ROUNDS {
        let marks = plan_round(&known, n, question, picks, &unproven, deviations)?;
        let Some(found) = source.collect(&known.sample, &marks, n / MAX_SHARE)? else { break };
        known.add(found, &marks)?;
        let Some((mut answer, certificate)) = solve_known(&known, question, settings)? else { break };

        let unproven_before = unproven.len();
        unproven.clear();
        for &space in certificate.spaces() {
            if known.is_read[known.interval_after(space)] == 0 {
                memory::push(&mut unproven, space)?;
            }
        }
        #[cfg(feature = "trace")]
        eprintln!(
            "round {round} sample {} marked {} known {} unproven {}",
            known.sample.len(),
            marks.iter().filter(|&&m| m == 1).count(),
            known.points.len(),
            unproven.len()
        );
        if unproven.is_empty() {
            FastPath::Prefilter.record();
            answer.picks.iter_mut().for_each(|pick| *pick = known.points.indices[*pick] as usize);
            return Ok(Some(answer));
        }
        if round == 0 && picks > 64 || 2 * unproven.len() > unproven_before && round > 0 {
            deviations *= MARGIN_GROWTH;
        }
    }
    Ok(None)
}

/// About how many picks the answer depends on; `None` where that is all the points.
fn expected_picks<T: Point>(points: &[T], question: Question) -> Option<usize> {
    let room_at = |gap: Distance| {
        let sampled = sample::indices(points.len(), SPAN_SAMPLE).map(|index| points[index].key());
        let low = T::from_key(sampled.clone().min()?);
        let high = T::from_key(sampled.max()?);
        (gap > 0).then(|| ((low.length_to(high) / T::length(gap)) as usize).saturating_add(2))
    };
    let picks = match question {
        Question::Decide { p, gap } => p.min(room_at(gap)?),
        Question::Thin { gap } => room_at(gap)?,
        Question::Solve { .. } | Question::Curve { .. } => {
            question.ps().iter().fold(0, |sum: usize, &p| sum.saturating_add(p))
        }
    };
    Some(picks.max(2))
}

/// The size of the sample, or `None` where the first round would handle too many points.
///
/// Around each pick, the unknown extremes and the edges of intervals add about `6 n / size` points.
/// A sampled point costs twice a collected one, so `size = sqrt(3 picks n)` makes their sum least.
/// The random walk of the picks adds about `5 sqrt(picks)` points to each, whatever the size.
fn sample_size(n: usize, picks: usize) -> Option<usize> {
    let picks = picks as f64;
    let size = (3.0 * picks * n as f64).sqrt();
    let handled = 3.0 * size + 5.0 * picks * picks.sqrt();
    (handled <= (n / MAX_SHARE) as f64).then_some(size as usize)
}

/// The marks of the intervals to read next.
fn plan_round<T: Point>(
    known: &Known<T>,
    n: usize,
    question: Question,
    picks: usize,
    unproven: &[usize],
    deviations: f64,
) -> Result<Buffer<u8>> {
    let model = Model::new(known, n)?;
    // A sparse tail may hold many more picks than the span of a small sample showed.
    let mut forecast = model.forecast::<T>(question, known.sample.len())?;
    for &space in unproven {
        memory::push(&mut forecast.picks, model.known_pick(space, known.interval_after(space)))?;
    }
    let margin = deviations * forecast.variance.sqrt();
    let max_margin = known.sample.len() / MARGIN_SHARE / (2 * picks);

    let mut plan = Plan::new(&model.sample, &known.is_read)?;
    if unproven.is_empty() {
        // In the first round, margins that need cutting short show that the sparse parts make the
        // forecast too poor to follow. It is much better once those have been read.
        plan.mark_around(&forecast, margin, 4 * max_margin);
        if plan.marked() > known.sample.len() / MARGIN_SHARE {
            plan.marks.fill(0);
        }
        plan.mark_sparse();
    } else {
        plan.mark_around(&forecast, margin, max_margin);
    }
    Ok(plan.marks)
}

/// The answer for the known points, or `None` where they are too few to have one.
fn solve_known<T: Point>(
    known: &Known<T>,
    question: Question,
    settings: Settings,
) -> Result<Option<(Answer, Certificate)>> {
    let points = &known.points.values[..];
    if question.ps().iter().any(|&p| p > points.len()) {
        return Ok(None);
    }
    let groups = one_group(points.len())?;
    let instance = Instance { points, groups: &groups, required: &[], period: None, threads: 1 };
    let mut certificate = Certificate::wanted();
    let answer = solver::answer(instance, question, settings, &mut certificate)?;
    Ok(Some((answer, certificate)))
}
