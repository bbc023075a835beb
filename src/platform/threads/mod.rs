//! Threads that end within the call. There is no pool, so `fork` and `dlclose` are safe afterwards.
//!
//! Each system has a `join`, which runs two jobs side by side, or in turn if no thread can start. It calls
//! the system directly: `std::thread` aborts if its own allocations fail, and leaves thread-local
//! destructors that outlive `dlclose`.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

#[cfg(unix)]
use unix::join;
#[cfg(windows)]
use windows::join;

use crate::error::Result;

/// More threads than this only contend for memory bandwidth.
const MAX_THREADS: usize = 32;

/// A thread takes tens of microseconds to start and join, about as long as this many points or steps.
const MIN_WORK_PER_THREAD: usize = 1 << 15;

/// How many of `allowed` threads pay for their start on `work` points or steps.
pub(crate) fn worthwhile(allowed: usize, work: usize) -> usize {
    allowed.min(work / MIN_WORK_PER_THREAD).clamp(1, MAX_THREADS)
}

/// Runs `work` on each task, one thread a task. A task whose thread cannot start runs on this one.
pub(crate) fn for_each<T: Send>(tasks: &mut [T], work: &(dyn Fn(&mut T) -> Result<()> + Sync)) -> Result<()> {
    // Atomic only so that it may be shared.
    let first = AtomicPtr::new(tasks.as_mut_ptr());
    // SAFETY: each number below the length comes once, so no two threads have one task, and tasks may be sent.
    for_each_number(0..tasks.len(), &|number| work(unsafe { &mut *first.load(Relaxed).add(number) }))
}

/// Runs `work` once for each of the `numbers`. It knows nothing of the tasks, so all share one copy of its code.
fn for_each_number(numbers: Range<usize>, work: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
    if numbers.len() <= 1 {
        return numbers.into_iter().try_for_each(work);
    }
    let middle = numbers.start + numbers.len() / 2;
    let mut my_outcome = Ok(Ok(()));
    let mut their_outcome = Ok(Ok(()));
    let guarded = |numbers: Range<usize>| catch_unwind(AssertUnwindSafe(|| for_each_number(numbers, work)));
    join(&mut || my_outcome = guarded(numbers.start..middle), &mut || {
        their_outcome = guarded(middle..numbers.end)
    });
    match (my_outcome, their_outcome) {
        (Ok(my_result), Ok(their_result)) => my_result.and(their_result),
        (Err(panic), _) | (_, Err(panic)) => resume_unwind(panic),
    }
}

/// Runs `work` on equal parts of `items`, on as many of the `allowed` threads as are worthwhile.
pub(crate) fn for_each_part<T: Send>(
    items: &mut [T],
    allowed: usize,
    work: &(dyn Fn(&mut [T]) + Sync),
) -> Result<()> {
    let threads = worthwhile(allowed, items.len());
    if threads == 1 {
        work(items);
        return Ok(());
    }
    for_each(&mut super::memory::collect(items.chunks_mut(items.len().div_ceil(threads)))?, &|part| {
        work(part);
        Ok(())
    })
}

/// A job that does not unwind.
type Job<'a> = &'a mut (dyn FnMut() + Send);

/// Other systems, such as WebAssembly, get no second thread.
#[cfg(not(any(unix, windows)))]
fn join(mine: Job, theirs: Job) {
    mine();
    theirs();
}
