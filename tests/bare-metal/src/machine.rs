//! Starting, printing and stopping, on each emulator.

pub(crate) use target::{exit, print, stack_pointer};

/// A Cortex-M4F board, through semihosting.
#[cfg(target_arch = "arm")]
mod target {
    use core::arch::{asm, global_asm};

    // The floating-point unit is off at reset.
    global_asm!(
        ".global _start", ".thumb_func", "_start:",
        "ldr r0, =0xE000ED88", "ldr r1, =0x00F00000", "str r1, [r0]", "dsb", "isb", "b {main}",
        main = sym crate::main,
    );

    fn call(operation: u32, argument: *const u8) {
        unsafe { asm!("bkpt 0xab", inout("r0") operation => _, in("r1") argument) };
    }

    /// `text` ends in a zero.
    pub(crate) fn print(text: &[u8]) {
        call(0x04, text.as_ptr());
    }

    pub(crate) fn exit(status: u8) -> ! {
        loop {
            call(0x20, [0x20026, u32::from(status)].as_ptr().cast());
        }
    }

    #[inline(always)]
    pub(crate) fn stack_pointer() -> usize {
        let pointer;
        unsafe { asm!("mov {}, sp", out(reg) pointer) };
        pointer
    }
}

/// A LEON3 in user mode, through Linux's system calls.
#[cfg(target_arch = "sparc")]
mod target {
    use core::arch::{asm, global_asm};

    global_asm!(".global _start", "_start:", "call {main}", "nop", main = sym crate::main);

    fn call(number: usize, arguments: [usize; 3]) {
        unsafe { asm!("mov {}, %g1", "ta 0x10", in(reg) number, inout("o0") arguments[0] => _, in("o1") arguments[1], in("o2") arguments[2]) };
    }

    /// `text` ends in a zero.
    pub(crate) fn print(text: &[u8]) {
        call(4, [1, text.as_ptr() as usize, text.len() - 1]);
    }

    pub(crate) fn exit(status: u8) -> ! {
        loop {
            call(1, [status.into(), 0, 0]);
        }
    }

    #[inline(always)]
    pub(crate) fn stack_pointer() -> usize {
        let pointer;
        unsafe { asm!("mov %sp, {}", out(reg) pointer) };
        pointer
    }
}
