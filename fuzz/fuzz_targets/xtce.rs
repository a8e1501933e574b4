//! The XTCE front end, and all that follows it. Its seeds decide the format.
#![no_main]

libfuzzer_sys::fuzz_target!(|xml: &[u8]| xtce_fuzz::compile(xml));
libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    xtce_fuzz::mutate(data, size, max_size, seed)
});
