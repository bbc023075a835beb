//! Threads that end within the call. There is no pool, so `fork` and `dlclose` are safe afterwards.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::error::Result;

/// More threads than this only contend for memory bandwidth.
const MOST_THREADS: usize = 32;

/// How many of `allowed` threads pay for their start on `work` points or steps.
pub(crate) fn worthwhile(allowed: usize, work: usize) -> usize {
    allowed.min(work >> 15).clamp(1, MOST_THREADS)
}

/// Runs `work` on each task, one thread a task. A task whose thread cannot start runs on this one.
pub(crate) fn for_each<T: Send>(tasks: &mut [T], work: &(dyn Fn(&mut T) -> Result<()> + Sync)) -> Result<()> {
    match tasks {
        [] => Ok(()),
        [only] => work(only),
        _ => {
            let (mine, theirs) = tasks.split_at_mut(tasks.len() / 2);
            let (mut my_outcome, mut their_outcome) = (Ok(Ok(())), Ok(Ok(())));
            let guarded = |tasks: &mut [T]| catch_unwind(AssertUnwindSafe(|| for_each(tasks, work)));
            join(&mut || my_outcome = guarded(mine), &mut || their_outcome = guarded(theirs));
            let [mine, theirs] =
                [my_outcome, their_outcome].map(|o| o.unwrap_or_else(|panic| resume_unwind(panic)));
            mine.and(theirs)
        }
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
    let (mut all, mut host) = (MaybeUninit::uninit(), MaybeUninit::uninit());
    // SAFETY: each output is written before it is read. The thread is joined below, before `theirs`
    // goes out of scope, since `mine` does not unwind.
    let started = unsafe {
        // The thread inherits a full signal mask, so that the host's handlers never run on it.
        libc::sigfillset(all.as_mut_ptr());
        libc::pthread_sigmask(libc::SIG_SETMASK, all.as_ptr(), host.as_mut_ptr());
        let status = libc::pthread_create(thread.as_mut_ptr(), null(), start, (&raw mut theirs).cast());
        libc::pthread_sigmask(libc::SIG_SETMASK, host.as_ptr(), null_mut());
        status == 0
    };
    mine();
    if started {
        // SAFETY: the thread was created above, and is joined once.
        without_cancellation(|| unsafe { libc::pthread_join(thread.assume_init(), null_mut()) });
    } else {
        theirs();
    }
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
