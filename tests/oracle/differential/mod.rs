//! Turns bytes into a problem, asks the C functions about it, and has the oracle judge them. The fuzz
//! target and the seeded tests share this module.

mod bytes;
mod decode;
mod trial;

use bytes::Bytes;
pub use decode::Size;

/// Panics where the library breaks a promise on the problem that `bytes` describe.
pub fn check_as(size: Size, bytes: &[u8]) {
    let mut bytes = Bytes::new(bytes);
    if bytes.one_in(2) {
        decode::trial::<i64>(size, &mut bytes).run();
    } else {
        decode::trial::<f64>(size, &mut bytes).run();
    }
}
