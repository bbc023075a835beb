//! Runs the programs in tests/host/c, each a host that is harsh in one way. They go through the
//! table of calls in c/harness/workloads.c, and make their own checks.

mod emulated;
mod long;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use support::programs::{Linkage, compiler, library, project_path, run, scratch_dir};

fn host_compiler() -> Command {
    let mut command = compiler("CC", "cc");
    command.args(["-O2", "-g", "-D_GNU_SOURCE", "-pthread"]);
    command
}

/// The object files of the harness, compiled once for all the hosts.
fn harness() -> &'static [PathBuf] {
    static OBJECTS: OnceLock<[PathBuf; 5]> = OnceLock::new();
    OBJECTS.get_or_init(|| {
        let directory = scratch_dir("harness");
        ["fence", "fenced_call", "library", "workload", "workloads"].map(|name| {
            let object = directory.join(format!("{name}.o"));
            let source = project_path(format!("tests/host/c/harness/{name}.c"));
            run(host_compiler().arg("-c").arg(source).arg("-o").arg(&object));
            object
        })
    })
}

/// Compiles `c/{name}.c` with further `flags`, and links it with the harness.
fn build(name: &str, flags: &[&str]) -> PathBuf {
    let executable = scratch_dir(&format!("{name}{}", flags.concat())).join(name);
    run(host_compiler()
        .args(flags)
        .arg(project_path(format!("tests/host/c/{name}.c")))
        .args(harness())
        .args(["-rdynamic", "-ldl", "-lm", "-o"])
        .arg(&executable));
    executable
}

/// Runs a host, given as a command without its last argument, and returns what it printed.
/// No host writes to standard error unless it fails, so anything there is the library's.
fn output_of(host: &mut Command) -> String {
    let output =
        host.arg(library(Linkage::Shared)).output().unwrap_or_else(|error| panic!("{host:?}: {error}"));
    let complaint = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && complaint.is_empty(), "{host:?}: {}\n{complaint}", output.status);
    String::from_utf8(output.stdout).expect("the host prints text")
}

/// Runs the host `name`. `cargo test -- --show-output` shows its figures, where it has some.
fn survives(name: &str) {
    survives_with(name, &[]);
}

fn survives_with(name: &str, flags: &[&str]) {
    // With no cache of stacks, each pthread_create maps and allocates, and each join frees.
    let tunables = "glibc.pthread.stack_cache_size=0";
    print!("{}", output_of(Command::new(build(name, flags)).env("GLIBC_TUNABLES", tunables)));
}

fn answers_program() -> &'static Path {
    static PROGRAM: OnceLock<PathBuf> = OnceLock::new();
    PROGRAM.get_or_init(|| build("answers", &[]))
}

/// Runs a build of answers.c, which must agree with the portable path. Returns its SIMD level.
fn level_of_agreeing(host: &mut Command) -> String {
    static PORTABLE: OnceLock<String> = OnceLock::new();
    let portable = PORTABLE
        .get_or_init(|| output_of(Command::new(answers_program()).env("DISPERSION_SIMD", "portable")));
    let expected = portable.strip_prefix("portable\n").expect("DISPERSION_SIMD caps the level");
    let printed = output_of(host);
    let (level, answers) = printed.split_once('\n').expect("the level comes first");
    assert!(!answers.is_empty() && answers.lines().count() == expected.lines().count());
    for (answer, expected) in answers.lines().zip(expected.lines()) {
        assert_eq!(answer, expected, "{host:?}");
    }
    level.into()
}

/// The levels that this CPU has besides "portable", from narrowest to widest.
fn vector_levels() -> Vec<&'static str> {
    #[cfg(target_arch = "x86_64")]
    let levels = [("avx2", is_x86_feature_detected!("avx2"))];
    #[cfg(not(target_arch = "x86_64"))]
    let levels: [(&str, bool); 0] = [];
    levels.into_iter().filter_map(|(level, present)| present.then_some(level)).collect()
}

/// `long` has the large inputs.
#[test]
fn each_allocation_may_fail() {
    survives_with("allocation_failure", &["-DQUICK"]);
}

/// `long` has more shapes, and more points.
#[test]
fn working_memory_is_within_the_bounds_of_the_header() {
    survives_with("memory", &["-DQUICK"]);
}

#[test]
fn address_space_may_run_out() {
    survives("address_limit");
}

#[test]
fn host_may_page_its_input_in_from_a_signal_handler() {
    survives("paged_input");
}

#[test]
fn no_huge_page_advice_stays_on_the_heap() {
    survives("huge_pages");
}

#[test]
fn signal_mask_is_kept_and_cancellation_waits() {
    survives("thread_state");
}

#[test]
fn host_may_fork() {
    survives("fork");
}

#[test]
fn host_may_unload_and_reload() {
    survives("reload");
}

#[test]
fn a_64_kb_stack_is_enough_at_each_simd_level() {
    let program = build("small_stack", &[]);
    for level in ["portable"].into_iter().chain(vector_levels()) {
        print!("{level}: {}", output_of(Command::new(&program).env("DISPERSION_SIMD", level)));
    }
}

#[test]
fn each_simd_level_stays_between_guard_pages_and_agrees() {
    for level in vector_levels() {
        assert_eq!(level_of_agreeing(Command::new(answers_program()).env("DISPERSION_SIMD", level)), level);
    }
    let widest = vector_levels().pop().unwrap_or("portable");
    assert_eq!(
        level_of_agreeing(Command::new(answers_program()).env("DISPERSION_SIMD", "no such level")),
        widest
    );
}

/// `released_answers.txt` is what the program printed with the release that first had each row. A release adds
/// its new rows, and no line may ever change.
#[test]
fn answers_are_those_of_each_release() {
    let printed = output_of(&mut Command::new(build("released_answers", &[])));
    let released = include_str!("../released_answers.txt");
    for (line, expected) in printed.lines().zip(released.lines()) {
        assert_eq!(line, expected);
    }
    assert_eq!(printed.lines().count(), released.lines().count());
}

/// `long` has the narrower levels.
#[test]
fn broken_promise_is_harmless() {
    survives("broken_promise");
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[test]
fn floating_point_mode_changes_nothing_and_is_restored() {
    survives("float_modes");
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[test]
fn fast_math_host_gets_exact_answers() {
    level_of_agreeing(&mut Command::new(build("answers", &["-ffast-math"])));
}
