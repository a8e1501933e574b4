//! Floats other than IEEE binary32 and binary64.

pub(crate) mod formats;
pub(crate) mod parts;

use formats::FloatFormat;

macro_rules! wide_float {
    ($(#[$doc:meta])* $name:ident($bits:ty), $format:ident) => {
        $(#[$doc])*
        ///
        /// It is more precise than `f64`, so it keeps its bits. Equality compares the bits.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name($bits);

        impl $name {
            /// The number with these bits.
            #[must_use]
            pub const fn from_bits(bits: $bits) -> Self {
                Self(bits)
            }

            /// The bits.
            #[must_use]
            pub const fn to_bits(self) -> $bits {
                self.0
            }

            /// The nearest `f64`.
            #[must_use]
            pub fn to_f64(self) -> f64 {
                FloatFormat::$format.decode(self.0.into())
            }

            /// The nearest number, or `None` if the format has nothing like `value`.
            #[must_use]
            pub fn from_f64(value: f64) -> Option<Self> {
                FloatFormat::$format.encode(value).map(|bits| Self(bits as $bits))
            }
        }
    };
}

wide_float! {
    /// An IEEE 754 binary128 number.
    F128(u128), Ieee128
}
wide_float! {
    /// An 80-bit extended-precision number, with its explicit integer bit, in the low 80 bits.
    F80(u128), Ieee80
}
wide_float! {
    /// A 64-bit IBM hexadecimal float.
    Ibm64(u64), Ibm64
}
wide_float! {
    /// A DEC D-floating number, sign bit first.
    Dec64(u64), Dec64
}
