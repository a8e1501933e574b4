//! Table-driven CRCs. The `crc` crate is the tests' oracle, but is not used here: its inner loop
//! keeps bounds checks, which the no-panic proof rejects.

use super::coverage::Covered;

const TABLES: usize = if cfg!(feature = "small-crc") { 1 } else { 16 };

/// What defines a CRC, in the terms of the Rocksoft model.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct CrcParameters {
    /// The bits of the result, from 1 to 64.
    pub width: u32,
    /// The generator, without its highest term.
    pub polynomial: u64,
    /// The register before the first bit.
    pub initial: u64,
    /// Whether each byte enters least significant bit first.
    pub reflect_input: bool,
    /// Whether the register's bits are reversed at the end.
    pub reflect_output: bool,
    /// What the result is then XORed with.
    pub final_xor: u64,
}

impl CrcParameters {
    /// The CRC of CCSDS frames and ECSS PUS packets, also called CRC-16/IBM-3740.
    pub const CRC16_CCITT: Self = Self::plain(16, 0x1021, 0xffff, false, 0);
    /// The CRC of SpaceWire RMAP.
    pub const CRC8: Self = Self::plain(8, 0x07, 0, true, 0);
    /// The CRC of Ethernet and zip.
    pub const CRC32: Self = Self::plain(32, 0x04c1_1db7, 0xffff_ffff, true, 0xffff_ffff);
    /// Castagnoli's CRC, of iSCSI and CFDP.
    pub const CRC32C: Self = Self::plain(32, 0x1edc_6f41, 0xffff_ffff, true, 0xffff_ffff);

    const fn plain(width: u32, polynomial: u64, initial: u64, reflect: bool, final_xor: u64) -> Self {
        Self { width, polynomial, initial, reflect_input: reflect, reflect_output: reflect, final_xor }
    }
}

macro_rules! crc {
    ($(#[$doc:meta])* $name:ident, $word:ty) => {
        $(#[$doc])*
        ///
        /// It holds 16 tables of 256 words, or one with the feature `small-crc`: keep it in a `static`.
        #[derive(Debug, Clone)]
        pub struct $name {
            parameters: CrcParameters,
            tables: [[$word; 256]; TABLES],
        }

        // The register is kept at the top of the word, or reversed and at the bottom if the input
        // is reflected. Either way a byte enters at one end, whatever the width.
        impl $name {
            /// Builds the tables.
            ///
            /// # Panics
            /// If the width is 0 or more than the word has. In a `static` that is a compile error.
            #[must_use]
            pub const fn new(parameters: CrcParameters) -> Self {
                assert!(parameters.width >= 1 && parameters.width <= <$word>::BITS, "the CRC's width does not fit its word");
                let mut tables = [[0; 256]; TABLES];
                let mut byte = 0;
                while byte < 256 {
                    let mut register = Self::shift_in(&parameters, 0, byte as u8, 8);
                    let mut table = 0;
                    while table < TABLES {
                        tables[table][byte] = register;
                        register = Self::shift_in(&parameters, register, 0, 8);
                        table += 1;
                    }
                    byte += 1;
                }
                Self { parameters, tables }
            }

            /// The CRC of `bytes`.
            #[must_use]
            pub fn checksum(&self, bytes: &[u8]) -> $word {
                self.over(Covered::whole(bytes)) as $word
            }

            #[doc(hidden)]
            #[inline]
            pub fn over(&self, covered: Covered<'_>) -> u64 {
                let parameters = &self.parameters;
                let mut register = Self::align(parameters, parameters.initial);
                match covered.slices() {
                    Some((before, [])) => register = self.update(register, before),
                    Some((before, after)) => register = self.update(self.update(register, before), after),
                    None => covered.regroup(0, &mut |byte, bits| {
                        let byte = if parameters.reflect_input { byte.wrapping_shr(8u32.wrapping_sub(bits)) } else { byte };
                        register = Self::shift_in(parameters, register, byte, bits);
                    }),
                }
                if parameters.reflect_input != parameters.reflect_output {
                    register = register.reverse_bits();
                }
                let spare = <$word>::BITS.wrapping_sub(parameters.width);
                if !parameters.reflect_output {
                    register = register.wrapping_shr(spare);
                }
                u64::from((register ^ parameters.final_xor as $word) & <$word>::MAX.wrapping_shr(spare))
            }

            const fn align(parameters: &CrcParameters, value: u64) -> $word {
                let top = (value as $word).wrapping_shl(<$word>::BITS.wrapping_sub(parameters.width));
                if parameters.reflect_input { top.reverse_bits() } else { top }
            }

            const fn shift_in(parameters: &CrcParameters, mut register: $word, byte: u8, mut bits: u32) -> $word {
                let polynomial = Self::align(parameters, parameters.polynomial);
                let reflected = parameters.reflect_input;
                register ^= if reflected { byte as $word } else { (byte as $word).swap_bytes() };
                while let Some(left) = bits.checked_sub(1) {
                    let out = if reflected { register & 1 } else { register >> (<$word>::BITS - 1) };
                    register = if reflected { register >> 1 } else { register << 1 };
                    register ^= polynomial & out.wrapping_neg();
                    bits = left;
                }
                register
            }

            fn update(&self, register: $word, bytes: &[u8]) -> $word {
                if self.parameters.reflect_input {
                    self.update_as::<true>(register, bytes)
                } else {
                    self.update_as::<false>(register, bytes)
                }
            }

            #[inline]
            fn update_as<const REFLECTED: bool>(&self, mut register: $word, mut bytes: &[u8]) -> $word {
                let entering = |register: $word| if REFLECTED { register.to_le_bytes() } else { register.to_be_bytes() };
                if TABLES > 1 {
                    while let Some((chunk, rest)) = bytes.split_first_chunk::<TABLES>() {
                        let carried = entering(register);
                        register = 0;
                        // Backwards, so that only the last lookups wait for the previous round.
                        for at in (0..TABLES).rev() {
                            let byte = chunk.get(at).unwrap_or(&0) ^ carried.get(at).unwrap_or(&0);
                            let table = self.tables.get((TABLES - 1).wrapping_sub(at));
                            register ^= table.map_or(0, |table| table[usize::from(byte)]);
                        }
                        bytes = rest;
                    }
                }
                for byte in bytes {
                    let kept = if REFLECTED { register.checked_shr(8) } else { register.checked_shl(8) };
                    register = kept.unwrap_or(0) ^ self.tables[0][usize::from(byte ^ entering(register)[0])];
                }
                register
            }
        }
    };
}

crc! {
    /// A CRC of up to 8 bits.
    Crc8, u8
}
crc! {
    /// A CRC of up to 16 bits.
    Crc16, u16
}
crc! {
    /// A CRC of up to 32 bits.
    Crc32, u32
}
crc! {
    /// A CRC of up to 64 bits.
    Crc64, u64
}
