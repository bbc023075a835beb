//! Runs a call in the standard floating-point mode, whatever mode the host has set.
//!
//! A host built with `-ffast-math` flushes subnormals, and one built with `-ffpe-trap` dies on an
//! overflow. Rust code assumes neither, so the C boundary switches both off for the call.

/// Restores the host's mode when dropped.
pub(crate) struct StandardFloatMode {
    host: register::Bits,
}

impl StandardFloatMode {
    pub(crate) fn enter() -> Self {
        let host = register::read();
        if host & register::CONTROL != register::STANDARD {
            register::write(host & !register::CONTROL | register::STANDARD);
        }
        Self { host }
    }
}

impl Drop for StandardFloatMode {
    fn drop(&mut self) {
        if register::read() != self.host {
            register::write(self.host);
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod register {
    use std::arch::asm;

    pub(super) type Bits = u32;
    /// MXCSR without its sticky exception flags.
    pub(super) const CONTROL: Bits = 0xffc0;
    /// Round to nearest, keep subnormals, trap nothing.
    pub(super) const STANDARD: Bits = 0x1f80;

    pub(super) fn read() -> Bits {
        let mut bits = 0;
        // SAFETY: it stores four bytes into `bits`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut bits, options(nostack, preserves_flags)) };
        bits
    }

    pub(super) fn write(bits: Bits) {
        // SAFETY: the value is the standard mode, or the host's own on the way back to the host.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const bits, options(nostack)) };
    }
}

#[cfg(target_arch = "aarch64")]
mod register {
    use std::arch::asm;

    pub(super) type Bits = u64;
    /// FPCR's flush-to-zero, rounding and trap bits.
    pub(super) const CONTROL: Bits = 0x01c0_9f07;
    pub(super) const STANDARD: Bits = 0;

    pub(super) fn read() -> Bits {
        let bits;
        // SAFETY: it only reads the register.
        unsafe { asm!("mrs {}, fpcr", out(reg) bits, options(nostack, preserves_flags)) };
        bits
    }

    pub(super) fn write(bits: Bits) {
        // SAFETY: the value is the standard mode, or the host's own on the way back to the host.
        unsafe { asm!("msr fpcr, {}", in(reg) bits, options(nostack, preserves_flags)) };
    }
}

/// Elsewhere the host's mode stays in force.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod register {
    pub(super) type Bits = u32;
    pub(super) const CONTROL: Bits = !0;
    pub(super) const STANDARD: Bits = 0;

    pub(super) fn read() -> Bits {
        STANDARD
    }

    pub(super) fn write(_: Bits) {}
}
