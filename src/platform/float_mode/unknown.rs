//! For the CPUs that have no file of their own here: the host's mode stays in force.

#[derive(Clone, Copy, PartialEq)]
pub(super) struct State;

pub(super) fn standard(host: State) -> State {
    host
}

pub(super) fn read() -> State {
    State
}

pub(super) fn write(_: State) {}
