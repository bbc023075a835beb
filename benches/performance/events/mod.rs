//! The table `tables`: `thin` and `assign` on 10 million rows of events, beside the plain loop.

mod loops;

use std::hint::black_box;

use loops::{Log, LogKind};

use crate::c_calls;
use crate::inputs::{LARGE, arrivals, labels_in_runs, labels_in_turns};
use crate::table::{Table, short, two_digits};

/// Gaps, in mean steps between the rows of one user.
const SPARSE: f64 = 30.0;
const DENSE: f64 = 1.0;

pub fn fill(table: &mut Table) {
    table.note(
        "Each has 10M rows, and a gap is in mean steps between one user's rows. The loops check nothing, and \
         list a log's kept rows by time, where ours are by user. For hashed labels they use a hash map, and \
         for late rows they sort first.",
    );
    let times = arrivals(LARGE);
    for gap in [0.1, 2.0, 30.0, 1_000.0] {
        let row = format!("one run, gap {gap}");
        race_thin(table, &row, &times, None, gap, |kept| loops::thin_run(black_box(&times), gap, kept));
    }
    // One tick in 10,000 is missing.
    let rng = &mut fastrand::Rng::with_seed(5);
    let ticks: Vec<f64> = (0..).filter(|_| rng.u32(..10_000) != 0).map(f64::from).take(LARGE).collect();
    for gap in [1.0, 2.0, 5.0] {
        let row = format!("ticks with dropouts, gap {gap}");
        race_thin(table, &row, &ticks, None, gap, |kept| loops::thin_run(black_box(&ticks), gap, kept));
    }
    for user_count in [1_000, 100_000, 2_000_000] {
        let gap = 2.0;
        let row = format!("runs, {} users, gap {gap}", short(user_count));
        let users = labels_in_runs(LARGE, user_count);
        let plain_loop = |kept: &mut [usize]| loops::thin_runs(black_box(&times), &users, gap, kept);
        race_thin(table, &row, &times, Some(&users), gap, plain_loop);
    }
    for user_count in [20, 1_000, 100_000, 2_000_000] {
        let users = labels_in_turns(LARGE, user_count);
        for steps in [SPARSE, DENSE] {
            race_log(table, Log { times: &times, users: &users, user_count, kind: LogKind::Plain }, steps);
        }
    }

    let user_count = 100_000;
    let users = labels_in_turns(LARGE, user_count);
    let hashed: Vec<i32> = users.iter().map(|&user| scramble(user)).collect();
    race_log(table, Log { times: &times, users: &hashed, user_count, kind: LogKind::HashedLabels }, DENSE);
    let late = with_late_rows(&times, 5.0 * user_count as f64);
    race_log(table, Log { times: &late, users: &users, user_count, kind: LogKind::LateRows }, DENSE);
}

/// Spreads labels over all of `i32`. Each step can be undone, so distinct labels stay distinct.
fn scramble(label: i32) -> i32 {
    let product = (label as u32).wrapping_mul(0x9e37_79b1);
    (product ^ (product >> 15)).wrapping_mul(0x85eb_ca6b) as i32
}

/// 100 rows, spread over the log, arrive `delay` after their time.
fn with_late_rows(times: &[f64], delay: f64) -> Vec<f64> {
    let mut times = times.to_vec();
    for stretch in times.chunks_mut(LARGE / 100) {
        stretch[stretch.len() / 2] -= delay;
    }
    times
}

fn race_log(table: &mut Table, log: Log, steps: f64) {
    let remark = match log.kind {
        LogKind::Plain => "",
        LogKind::HashedLabels => ", hashed labels",
        LogKind::LateRows => ", 100 late rows",
    };
    let row = format!("log, {} users, gap {steps}{remark}", short(log.user_count));
    let gap = steps * log.user_count as f64;
    race_thin(table, &row, log.times, Some(log.users), gap, |kept| black_box(log).thin(gap, kept));

    let mut ours = vec![0; log.times.len()];
    let mut theirs = vec![0; log.times.len()];
    c_calls::assign(log.times, log.users, gap, &mut ours);
    log.assign(gap, &mut theirs);
    assert!(ours == theirs, "{row}: the owners differ");
    table.time(&row, "assign", || c_calls::assign(log.times, log.users, gap, &mut ours));
    table.time(&row, "assign, loop", || log.assign(gap, black_box(&mut theirs)));
}

fn race_thin(
    table: &mut Table,
    row: &str,
    times: &[f64],
    users: Option<&[i32]>,
    gap: f64,
    plain_loop: impl Fn(&mut [usize]) -> usize,
) {
    let mut ours = vec![0; times.len()];
    let mut theirs = vec![0; times.len()];
    let count = c_calls::thin(times, users, gap, &mut ours);
    assert_eq!(plain_loop(&mut theirs), count, "{row}");
    if let Some(users) = users {
        theirs[..count].sort_by_key(|&kept| users[kept]);
    }
    assert!(ours[..count] == theirs[..count], "{row}: the kept rows differ");

    table.text(row, "kept", format!("{}%", two_digits(100.0 * count as f64 / times.len() as f64)));
    table.time(row, "thin", || c_calls::thin(times, users, gap, &mut ours));
    table.time(row, "thin, loop", || plain_loop(black_box(&mut theirs)));
}
