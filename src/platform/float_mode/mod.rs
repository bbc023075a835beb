//! Runs a call in the standard floating-point mode, whatever mode the host has set.
//!
//! A host built with `-ffast-math` flushes subnormals, and one built with `-ffpe-trap` dies on an
//! overflow. Rust code assumes neither, so the C boundary switches both off for the call.

#[cfg(target_arch = "aarch64")]
mod aarch64;
#[cfg(target_arch = "s390x")]
mod s390x;
#[cfg(target_feature = "sse2")]
mod sse;
#[cfg(not(any(target_feature = "sse2", target_arch = "aarch64", target_arch = "s390x")))]
mod unknown;
#[cfg(all(target_feature = "sse2", any(target_arch = "x86", windows)))]
mod x87;

#[cfg(target_arch = "aarch64")]
use aarch64 as registers;
#[cfg(target_arch = "s390x")]
use s390x as registers;
#[cfg(all(target_feature = "sse2", not(any(target_arch = "x86", windows))))]
use sse as registers;
#[cfg(not(any(target_feature = "sse2", target_arch = "aarch64", target_arch = "s390x")))]
use unknown as registers;
#[cfg(all(target_feature = "sse2", any(target_arch = "x86", windows)))]
use x87 as registers;

/// Restores the host's mode and exception flags when dropped.
pub(crate) struct StandardFloatMode {
    host: registers::State,
}

impl StandardFloatMode {
    pub(crate) fn enter() -> Self {
        let host = registers::read();
        let standard = registers::standard(host);
        // A write costs far more than a read, and most hosts are in the standard mode already.
        if standard != host {
            registers::write(standard);
        }
        Self { host }
    }
}

impl Drop for StandardFloatMode {
    fn drop(&mut self) {
        if registers::read() != self.host {
            registers::write(self.host);
        }
    }
}
