//! Turns bytes into a problem, asks the C functions about it, and checks them against an oracle.
//! The fuzz target and the seeded tests share this module, so it uses nothing else of either.

mod c_api;
mod case;
mod decode;
mod oracle;
mod verify;

pub use decode::Size;

/// Panics where the library breaks a promise on the problem that `bytes` describe.
pub fn check_as(size: Size, bytes: &[u8]) {
    verify::all_functions(&decode::case(size, bytes));
}
