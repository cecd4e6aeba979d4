//! The processor's floating-point traps, rounding and flags.

/// A saved floating-point mode, put back when dropped.
///
/// Rust assumes the default mode, while hosts often trap on invalid operations or flush to zero.
/// New threads inherit the mode of the thread that starts them.
pub struct FloatMode(arch::State);

impl FloatMode {
    /// Switches to the default mode.
    #[inline]
    pub fn standard() -> Self {
        let saved = arch::read();
        if !arch::is_standard(saved) {
            arch::write(arch::STANDARD);
        }
        Self(saved)
    }

    /// Runs foreign code, and makes sure that it leaves us in the default mode.
    pub fn around<T>(foreign: impl FnOnce() -> T) -> T {
        let _ours = Self(arch::read());
        foreign()
    }
}

impl Drop for FloatMode {
    #[inline]
    fn drop(&mut self) {
        if arch::read() != self.0 {
            arch::write(self.0);
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod arch {
    use std::arch::asm;

    /// MXCSR
    pub type State = u32;
    pub const STANDARD: State = 0x1f80;
    const FLAGS: State = 0x3f;

    pub fn is_standard(state: State) -> bool {
        state & !FLAGS == STANDARD
    }

    pub fn read() -> State {
        let mut state = 0;
        // SAFETY: writes four bytes to `state`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut state, options(nostack, preserves_flags)) };
        state
    }

    pub fn write(state: State) {
        // SAFETY: the state is the default or was read before; no arithmetic follows the host's.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const state, options(nostack)) };
    }
}

#[cfg(target_arch = "aarch64")]
mod arch {
    use std::arch::asm;

    /// FPCR and FPSR
    pub type State = [u64; 2];
    pub const STANDARD: State = [0, 0];

    pub fn is_standard(state: State) -> bool {
        state[0] == 0
    }

    pub fn read() -> State {
        let (control, status);
        // SAFETY: only reads two registers.
        unsafe {
            asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) status, options(nostack))
        };
        [control, status]
    }

    pub fn write([control, status]: State) {
        // SAFETY: the state is the default or was read before; no arithmetic follows the host's.
        unsafe {
            asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) control, in(reg) status, options(nostack))
        };
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod arch {
    pub type State = u8;
    pub const STANDARD: State = 0;

    pub fn is_standard(_: State) -> bool {
        true
    }

    pub fn read() -> State {
        STANDARD
    }

    pub fn write(_: State) {}
}
