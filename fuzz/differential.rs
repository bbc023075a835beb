//! Checks the C functions against an oracle. `make fuzz` runs it.

#![no_main]

#[path = "../tests/host/differential/mod.rs"]
mod differential;
#[path = "../tests/support/inputs/mod.rs"]
mod inputs;
#[path = "../tests/support/oracle/mod.rs"]
mod oracle;

use std::hash::{DefaultHasher, Hasher};

use differential::{Size, check_as};

/// A generated input costs as much as some hundreds of literal ones.
const RUNS_PER_GENERATED: u64 = 256;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // A hash decides, since libFuzzer would keep a flag set: large inputs reach more code.
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    let rare = hasher.finish().is_multiple_of(RUNS_PER_GENERATED);
    check_as(if rare { Size::Generated } else { Size::Literal }, bytes);
});
