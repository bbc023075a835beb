//! Checks the C functions against an oracle. `make fuzz` runs it.

#![no_main]

use std::hash::{DefaultHasher, Hasher};

use oracle::differential::{Size, check_as};

/// A generated input costs as much as some hundreds of literal ones.
const RUNS_PER_GENERATED: u64 = 256;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // A hash decides, since libFuzzer would keep a flag set: large inputs reach more code.
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    let rare = hasher.finish().is_multiple_of(RUNS_PER_GENERATED);
    check_as(if rare { Size::Generated } else { Size::Literal }, bytes);
});
