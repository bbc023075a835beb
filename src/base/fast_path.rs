//! The list of fast paths. None changes an answer, so only a hook can show that one is taken.
//! In unit tests each can be watched and switched off; in the library the hooks compile to nothing.

/// docs/performance.md gives what each one gains.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FastPath {
    // Putting the points in order.
    AlreadySorted,
    SortedRuns,
    Reversed,
    NearlySorted,
    SortingNetwork,
    Prefilter,
    PrefilterBySearch,
    RepeatFilter,
    // One greedy pass.
    ShortScan,
    SteadyStep,
    NarrowWindow,
    WideWindow,
    Interpolation,
    // Passes that share their work.
    PickCache,
    BlockMemo,
    LaneScan,
    ThreadedScan,
    SteadyBlock,
    ChunkCache,
    // The choice of the next gap.
    Secant,
    PivotalStep,
    ChunkWarmStart,
    SteadyWarmStart,
    // Circles.
    LongLaps,
    RuledOutStarts,
    EvenDivisionBound,
    ConfirmLow,
    // The selection.
    TargetWindow,
    FixedPointWeights,
    SteadyReach,
    SkipLightItems,
    DropLightPoints,
}

#[cfg(not(test))]
impl FastPath {
    #[inline(always)]
    pub(crate) fn is_enabled(self) -> bool {
        true
    }

    /// Marks the place where the path has done its work.
    #[inline(always)]
    pub(crate) fn record(self) {}
}

#[cfg(test)]
mod hooks {
    use std::cell::Cell;

    use super::FastPath;

    thread_local! {
        static DISABLED: Cell<Option<FastPath>> = const { Cell::new(None) };
        /// A bit for each path.
        static TAKEN: Cell<u64> = const { Cell::new(0) };
    }

    impl FastPath {
        pub(crate) fn is_enabled(self) -> bool {
            DISABLED.get() != Some(self)
        }

        pub(crate) fn record(self) {
            TAKEN.set(TAKEN.get() | 1 << self as u32);
        }

        /// The result of `call`, and whether it took this path on the calling thread.
        pub(crate) fn watch<R>(self, call: impl FnOnce() -> R) -> (R, bool) {
            TAKEN.set(0);
            let result = call();
            (result, TAKEN.get() >> self as u32 & 1 == 1)
        }

        pub(crate) fn without<R>(self, call: impl FnOnce() -> R) -> R {
            DISABLED.set(Some(self));
            let result = call();
            DISABLED.set(None);
            result
        }
    }
}
