//! The loops that one would write to thin a table. Each is told the layout of the rows, and checks
//! nothing. Those that thin write the kept rows, and return their count.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

/// The time of the last kept row, before there is one.
const NEVER: f64 = f64::NEG_INFINITY;

pub fn thin_run(times: &[f64], gap: f64, kept: &mut [usize]) -> usize {
    let mut last = NEVER;
    let mut count = 0;
    for (row, &time) in times.iter().enumerate() {
        if time - last >= gap {
            last = time;
            kept[count] = row;
            count += 1;
        }
    }
    count
}

/// For rows in order of user, then time.
pub fn thin_runs(times: &[f64], users: &[i32], gap: f64, kept: &mut [usize]) -> usize {
    let mut last_user = users[0];
    let mut last = NEVER;
    let mut count = 0;
    for (row, (&time, &user)) in times.iter().zip(users).enumerate() {
        if user != last_user || time - last >= gap {
            last_user = user;
            last = time;
            kept[count] = row;
            count += 1;
        }
    }
    count
}

/// Rows in which the users take turns.
#[derive(Clone, Copy)]
pub struct Log<'a> {
    pub times: &'a [f64],
    pub users: &'a [i32],
    pub user_count: usize,
    pub kind: LogKind,
}

#[derive(Clone, Copy)]
pub enum LogKind {
    /// The times ascend, and the labels are below `user_count`, so they can index an array.
    Plain,
    /// The labels are any `i32`.
    HashedLabels,
    /// A few rows are out of order, so the loop is right only after a sort.
    LateRows,
}

/// Its number, its time and its user.
type Row = (usize, f64, i32);

impl Log<'_> {
    pub fn thin(self, gap: f64, kept: &mut [usize]) -> usize {
        let array = || vec![NEVER; self.user_count];
        match self.kind {
            LogKind::Plain => thin_rows(self.rows(), array(), gap, kept),
            LogKind::HashedLabels => thin_rows(self.rows(), ByHash::new(NEVER), gap, kept),
            LogKind::LateRows => thin_rows(self.rows_by_time(), array(), gap, kept),
        }
    }

    pub fn assign(self, gap: f64, owners: &mut [usize]) {
        let array = || vec![(NEVER, 0); self.user_count];
        match self.kind {
            LogKind::Plain => assign_rows(self.rows(), array(), gap, owners),
            LogKind::HashedLabels => assign_rows(self.rows(), ByHash::new((NEVER, 0)), gap, owners),
            LogKind::LateRows => assign_rows(self.rows_by_time(), array(), gap, owners),
        }
    }

    fn rows(self) -> impl Iterator<Item = Row> {
        self.times.iter().zip(self.users).enumerate().map(|(row, (&time, &user))| (row, time, user))
    }

    /// Rust's stable sort merges the runs that it finds, which suits a log that is nearly in order.
    fn rows_by_time(self) -> impl Iterator<Item = Row> {
        let mut order: Vec<u32> = (0..self.times.len() as u32).collect();
        order.sort_by(|&a, &b| self.times[a as usize].total_cmp(&self.times[b as usize]));
        order.into_iter().map(|row| row as usize).map(move |row| (row, self.times[row], self.users[row]))
    }
}

fn thin_rows(
    rows: impl Iterator<Item = Row>,
    mut last_kept: impl PerUser<f64>,
    gap: f64,
    kept: &mut [usize],
) -> usize {
    let mut count = 0;
    for (row, time, user) in rows {
        let last = last_kept.of(user);
        if time - *last >= gap {
            *last = time;
            kept[count] = row;
            count += 1;
        }
    }
    count
}

fn assign_rows(
    rows: impl Iterator<Item = Row>,
    mut last_kept: impl PerUser<(f64, usize)>,
    gap: f64,
    owners: &mut [usize],
) {
    for (row, time, user) in rows {
        let (last, owner) = last_kept.of(user);
        if time - *last >= gap {
            *last = time;
            *owner = row;
        }
        owners[row] = *owner;
    }
}

/// What a loop remembers of each user.
trait PerUser<State> {
    fn of(&mut self, user: i32) -> &mut State;
}

impl<State> PerUser<State> for Vec<State> {
    fn of(&mut self, user: i32) -> &mut State {
        &mut self[user as usize]
    }
}

struct ByHash<State> {
    states: HashMap<i32, State, BuildHasherDefault<LabelHasher>>,
    initial: State,
}

impl<State> ByHash<State> {
    fn new(initial: State) -> Self {
        Self { states: HashMap::default(), initial }
    }
}

impl<State: Copy> PerUser<State> for ByHash<State> {
    fn of(&mut self, user: i32) -> &mut State {
        self.states.entry(user).or_insert(self.initial)
    }
}

/// One multiplication. Rust's default hash is much slower, and would flatter the library.
#[derive(Default)]
struct LabelHasher(u64);

impl Hasher for LabelHasher {
    fn write_i32(&mut self, label: i32) {
        self.0 = (label as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }

    fn write(&mut self, _: &[u8]) {
        unreachable!("a label is an i32");
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
