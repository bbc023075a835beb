//! Runs a call in the standard floating-point mode, whatever mode the host has set.
//!
//! A host built with `-ffast-math` flushes subnormals, and one built with `-ffpe-trap` dies on an
//! overflow. Rust code assumes neither, so the C boundary switches both off for the call.

#[cfg_attr(all(target_arch = "x86_64", not(windows)), path = "sse.rs")]
#[cfg_attr(all(target_arch = "x86_64", windows), path = "x87.rs")]
#[cfg_attr(all(target_arch = "x86", target_feature = "sse2"), path = "x87.rs")]
#[cfg_attr(target_arch = "aarch64", path = "aarch64.rs")]
#[cfg_attr(target_arch = "s390x", path = "s390x.rs")]
mod registers;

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
