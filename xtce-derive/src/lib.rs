//! Macros for XTCE and CCSDS SEDS codecs. What they generate needs the crate `xtce-runtime`.
//!
//! `docs/derive.md` lists every attribute.

use proc_macro::{Span, TokenStream};
use xtce_codegen::macros;

/// Generates what `xtce_codegen::Builder` would, with no build script.
///
/// The arguments are paths from the folder of `Cargo.toml`, and any of the `Builder`'s options:
///
/// ```text
/// include_database!("db/sat.xml", reflection, packet_length("PKT_LEN", 7), append_check("Header", CRC16_CCITT));
/// ```
#[proc_macro]
pub fn include_database(input: TokenStream) -> TokenStream {
    macros::include_database(input.into(), Span::call_site().local_file()).into()
}

/// Implements `xtce_runtime::Pack`, from `#[xtce(…)]` attributes or from a container of a database.
#[proc_macro_derive(Pack, attributes(xtce))]
pub fn derive_pack(input: TokenStream) -> TokenStream {
    macros::derive_pack(input.into(), Span::call_site().local_file()).into()
}

/// Implements `xtce_runtime::Unpack`, from `#[xtce(…)]` attributes or from a container of a database.
///
/// ```
/// use xtce_runtime::Unpack;
///
/// #[derive(xtce_derive::Unpack)]
/// struct Beacon {
///     #[xtce(bits = 3)]
///     version: u8,
///     #[xtce(bits = 13)]
///     counter: u16,
/// }
///
/// let beacon = Beacon::unpack(&[0b001_00000, 42])?;
/// assert_eq!((beacon.version, beacon.counter), (1, 42));
/// # Ok::<(), xtce_runtime::UnpackError>(())
/// ```
#[proc_macro_derive(Unpack, attributes(xtce))]
pub fn derive_unpack(input: TokenStream) -> TokenStream {
    macros::derive_unpack(input.into(), Span::call_site().local_file()).into()
}
