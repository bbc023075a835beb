//! Threads that end within the call. There is no pool, so `fork` and `dlclose` are safe afterwards.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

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

/// Uses pthreads directly: `std::thread` aborts where its own allocations fail, and leaves
/// thread-local destructors that outlive `dlclose`.
#[cfg(unix)]
fn join(mine: Job, mut theirs: Job) {
    use std::ffi::c_void;
    use std::mem::MaybeUninit;
    use std::ptr::{null, null_mut};

    extern "C" fn start(job: *mut c_void) -> *mut c_void {
        // SAFETY: `job` points to `theirs`, which its owner leaves alone until it has joined this thread.
        unsafe { (*job.cast::<Job>())() };
        null_mut()
    }

    let mut thread = MaybeUninit::uninit();
    // SAFETY: the thread is joined below, before `theirs` goes out of scope, since `mine` does not unwind.
    let started = with_worker_signal_mask(|| unsafe {
        libc::pthread_create(thread.as_mut_ptr(), null(), start, (&raw mut theirs).cast()) == 0
    });
    mine();
    if started {
        // SAFETY: the thread was created above, and is joined once.
        without_cancellation(|| unsafe { libc::pthread_join(thread.assume_init(), null_mut()) });
    } else {
        theirs();
    }
}

/// Runs `spawn` under the signal mask that a worker must inherit: the caller's own, and every signal
/// that is sent to the process, so that the host's handlers for those run only on the host's threads.
#[cfg(unix)]
fn with_worker_signal_mask<R>(spawn: impl FnOnce() -> R) -> R {
    use std::mem::MaybeUninit;

    /// The signals that a thread raises by its own instructions. Raising one while it is blocked kills the
    /// process, where the host's handler might have recovered, say by paging the input in.
    const SYNCHRONOUS: [libc::c_int; 6] =
        [libc::SIGSEGV, libc::SIGBUS, libc::SIGFPE, libc::SIGILL, libc::SIGTRAP, libc::SIGSYS];

    let mut blocked = MaybeUninit::uninit();
    let mut host = MaybeUninit::uninit();
    // SAFETY: `sigfillset` initialises `blocked` before it is read, and `host` is only written.
    unsafe {
        libc::sigfillset(blocked.as_mut_ptr());
        for signal in SYNCHRONOUS {
            libc::sigdelset(blocked.as_mut_ptr(), signal);
        }
        libc::pthread_sigmask(libc::SIG_BLOCK, blocked.as_ptr(), host.as_mut_ptr());
    }
    let outcome = spawn();
    // SAFETY: `pthread_sigmask` initialised `host` above.
    unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, host.as_ptr(), std::ptr::null_mut()) };
    outcome
}

/// `pthread_join` is a cancellation point, and a cancellation that unwinds into Rust aborts the
/// process. This leaves a host's `pthread_cancel` pending until the call has returned.
#[cfg(all(unix, not(target_os = "android")))]
fn without_cancellation<R>(wait: impl FnOnce() -> R) -> R {
    use std::ffi::c_int;

    // The libc crate has neither of these for most systems.
    const PTHREAD_CANCEL_DISABLE: c_int =
        if cfg!(any(target_vendor = "apple", target_os = "aix", target_os = "hurd")) { 0 } else { 1 };
    unsafe extern "C" {
        safe fn pthread_setcancelstate(state: c_int, previous: &mut c_int) -> c_int;
    }

    let mut host = 0;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &mut host);
    let outcome = wait();
    pthread_setcancelstate(host, &mut 0);
    outcome
}

/// Android cannot cancel a thread.
#[cfg(target_os = "android")]
fn without_cancellation<R>(wait: impl FnOnce() -> R) -> R {
    wait()
}

#[cfg(not(unix))]
fn join(mine: Job, theirs: Job) {
    let started = std::thread::scope(|scope| {
        let started = std::thread::Builder::new().spawn_scoped(scope, &mut *theirs).is_ok();
        mine();
        started
    });
    if !started {
        theirs();
    }
}
