//! The fields of the fixed layouts, listed once for the databases and for every struct beside them.
//! Each macro hands its list to the macro that it is given.

/// What follows the primary header in a 70-byte packet, with byte offsets.
macro_rules! ephemeris_fields {
    ($then:ident) => {
        $then! {
            day: u16 = 6, millis: u32 = 8, micros: u16 = 12, craft: u8 = 14, mode: u8 = 15,
            fix_seconds: u32 = 16, fix_fraction: u16 = 20, x: f32 = 22, y: f32 = 26, z: f32 = 30,
            vx: f32 = 34, vy: f32 = 38, vz: f32 = 42, qw: f32 = 46, qx: f32 = 50, qy: f32 = 54, qz: f32 = 58,
            clock_drift: i32 = 62, temperature: i16 = 66, status: u16 = 68,
        }
    };
}

/// 40 fields in 32 bytes, with bit offsets and widths. One peer wants the width as a string.
macro_rules! dense_fields {
    ($then:ident) => {
        $then! {
            f0: u8 = 0 + 3 "3", f1: u8 = 3 + 5 "5", f2: u8 = 8 + 1 "1", f3: u8 = 9 + 7 "7",
            f4: u16 = 16 + 12 "12", f5: u8 = 28 + 4 "4", f6: u8 = 32 + 2 "2", f7: u16 = 34 + 10 "10",
            f8: u8 = 44 + 1 "1", f9: u8 = 45 + 6 "6", f10: u16 = 51 + 11 "11", f11: u16 = 62 + 9 "9",
            f12: u8 = 71 + 3 "3", f13: u16 = 74 + 13 "13", f14: u8 = 87 + 1 "1", f15: u8 = 88 + 2 "2",
            f16: u16 = 90 + 14 "14", f17: u8 = 104 + 5 "5", f18: u8 = 109 + 7 "7", f19: u8 = 116 + 4 "4",
            f20: u16 = 120 + 12 "12", f21: u8 = 132 + 1 "1", f22: u8 = 133 + 3 "3", f23: u32 = 136 + 20 "20",
            f24: u8 = 156 + 6 "6", f25: u8 = 162 + 2 "2", f26: u16 = 164 + 9 "9", f27: u8 = 173 + 1 "1",
            f28: u8 = 174 + 5 "5", f29: u16 = 179 + 11 "11", f30: u8 = 190 + 4 "4", f31: u32 = 194 + 17 "17",
            f32: u8 = 211 + 3 "3", f33: u8 = 214 + 1 "1", f34: u8 = 215 + 7 "7", f35: u16 = 222 + 10 "10",
            f36: u8 = 232 + 2 "2", f37: u8 = 234 + 6 "6", f38: u16 = 240 + 12 "12", f39: u8 = 252 + 4 "4",
        }
    };
}

/// What lies between the time stamp and the bit arrays of a 180-byte packet, with byte offsets.
macro_rules! housekeeping_fields {
    ($then:ident) => {
        $then! {
            accepted: u8 = 16, rejected: u8 = 17, image_sum: u16 = 18, major: u8 = 20, minor: u8 = 21,
            patch: u8 = 22, build: u8 = 23, boot_bank: u16 = 24, boot_flags: u16 = 26, log_used: u32 = 28,
            log_size: u32 = 32, log_entries: u32 = 36, log_mode: u32 = 40, fault_index: u32 = 44,
            fault_entries: u32 = 48, core_apps: u32 = 52, other_apps: u32 = 56, tasks: u32 = 60,
            libraries: u32 = 64, reset_kind: u32 = 68, reset_cause: u32 = 72, resets: u32 = 76,
            reset_limit: u32 = 80, uptime: u32 = 84, trace_state: u32 = 88, trace_mode: u32 = 92,
            trace_triggers: u32 = 96, trace_start: u32 = 100, trace_end: u32 = 104, trace_count: u32 = 108,
            trace_pending: u32 = 112, heap_free: u32 = 116, heap_blocks: u32 = 120, heap_largest: u32 = 124,
            stack_free: u32 = 128, idle_ticks: u32 = 132, busy_ticks: u32 = 136, overruns: u32 = 140,
            watchdog_kicks: u32 = 144,
        }
    };
}
