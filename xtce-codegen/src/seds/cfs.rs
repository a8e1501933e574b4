//! The dialect of cFS's default C build, whose messages are C structs as the compiler lays them out.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use xtce_runtime::check::Checksum;

use super::Lowering;
use crate::check::Check;
use crate::diagnostic::{Code, Faults, Span};
use crate::model::{
    Add, Algorithm, Array, Covers, Entry, EntryId, Model, Order, Quantity, RecordId, Role, Scalar, Type,
    Visibility, Wire,
};

const HEADER_PACKAGE: &str = "CFE_HDR";
const HEADERS: [&str; 2] = ["CommandHeader", "TelemetryHeader"];
const BYTE_ORDER: &str = "CFE_MISSION/DATA_BYTE_ORDER";
/// cFE swaps the bytes of these as it writes a file, so they are big-endian on any processor.
const FILE_HEADERS: [&str; 2] = ["CFE_FS/Header", "CFE_TBL/File_Hdr"];
/// Spare bytes fill a header up to this, so that no payload needs padding before it.
const HEADER_ALIGNMENT: u64 = 64;

/// Whether a container is part of the message headers, whose length and checksum are always the packet's.
pub(super) fn is_header(qualified: &str) -> bool {
    qualified.starts_with("CFE_HDR/") || qualified == "CCSDS/CommonHdr"
}

/// Whether a container, or an entry of one, is part of a header, which C declares as arrays of bytes.
fn is_bytes_to_c(qualified: &str) -> bool {
    is_header(qualified) || qualified.starts_with("CCSDS/")
}

impl Lowering<'_> {
    pub(super) fn lay_out_as_c(&mut self) -> Option<()> {
        self.require_headers()?;
        let is_little_endian = self.is_little_endian()?;
        let packages = self.packages_with_messages();
        let is_of_cfs = |&record: &RecordId| {
            let module = &self.model[self.model[record].module];
            packages.contains(module.named.qualified.as_str())
        };
        let records: Vec<_> = self.model.record_ids().filter(is_of_cfs).collect();
        let mut compiler = Compiler {
            model: self.model,
            faults: self.faults,
            is_little_endian,
            // 0 is what the option is when it is not given.
            seed: if self.options.checksum_seed == 0 { 0xff } else { self.options.checksum_seed },
            done: HashMap::new(),
        };
        for record in records {
            compiler.record(record);
        }
        Some(())
    }

    fn require_headers(&mut self) -> Option<()> {
        let is_missing = |name: &&str| !self.declarations.contains_key(&(HEADER_PACKAGE, *name));
        let Some(missing) = HEADERS.into_iter().find(is_missing) else { return Some(()) };
        let message = format!("the dialect `cfs` needs `{HEADER_PACKAGE}/{missing}`, which no sheet defines");
        self.faults
            .error(Code::BadOption, Span::NONE, message)
            .help("add cFS's message headers, `cfe_hdr.xml` and `ccsds_spacepacket.xml`, as inputs");
        None
    }

    fn is_little_endian(&mut self) -> Option<bool> {
        let order = self.definitions.value_of(BYTE_ORDER, Span::NONE, self.faults);
        match order.as_deref().map(str::trim) {
            Some("littleEndian") => Some(true),
            Some("bigEndian") => Some(false),
            _ => {
                let message =
                    format!("the dialect `cfs` needs `{BYTE_ORDER}`, the byte order of the processor");
                self.faults
                    .error(Code::BadOption, Span::NONE, message)
                    .help("define it as `littleEndian` or `bigEndian`");
                None
            }
        }
    }

    /// The headers and the applications. Any other sheet, such as a device's, keeps its own layout.
    fn packages_with_messages(&self) -> BTreeSet<String> {
        let mut packages = BTreeSet::from([HEADER_PACKAGE.to_owned(), "CFE_FS".to_owned()]);
        let mut known = 0;
        // An application may also derive its messages from those of another.
        while packages.len() > known {
            known = packages.len();
            for declaration in self.declarations.values().flatten().filter(|twin| twin.is_container()) {
                let base = declaration
                    .element
                    .peek_attribute("baseType")
                    .and_then(|base| base.text().rsplit_once('/'));
                if base.is_some_and(|(package, _)| packages.contains(package)) {
                    packages.insert(declaration.package.to_owned());
                }
            }
        }
        packages
    }
}

/// The size and the alignment of a C type, in bits.
#[derive(Clone, Copy)]
struct Extent {
    bits: u64,
    alignment: u64,
}

/// A header is big-endian, and a payload is in the processor's byte order.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Header,
    Payload,
}

/// Does to records what a C compiler does to structs.
struct Compiler<'c> {
    model: &'c mut Model,
    faults: &'c mut Faults,
    is_little_endian: bool,
    seed: u8,
    /// `None` for a record whose size varies.
    done: HashMap<RecordId, Option<Extent>>,
}

impl Compiler<'_> {
    fn record(&mut self, record: RecordId) -> Option<Extent> {
        if let Some(&known) = self.done.get(&record) {
            return known;
        }
        let extent = self.lay_out(record);
        self.done.insert(record, extent);
        extent
    }

    /// A base is the first member of the struct.
    fn lay_out(&mut self, record: RecordId) -> Option<Extent> {
        let name = self.model[record].named.qualified.clone();

        let is_bytes = is_bytes_to_c(&name);
        let is_file_header = FILE_HEADERS.contains(&name.as_str());
        if is_file_header {
            self.model[record].covers = Covers::Itself;
        }
        let part = if is_bytes || is_file_header { Part::Header } else { Part::Payload };
        let mut whole = match self.model[record].base {
            Some(base) => self.record(base),
            None => Some(Extent { bits: 0, alignment: 8 }),
        };
        let mut entries = Vec::new();
        for entry in self.model[record].entries.clone() {
            if is_bytes {
                self.seed_checksum(entry);
            }
            self.set_order(entry, part);
            let member = self.member(entry);
            whole = whole.zip(member).map(|(mut whole, member)| {
                if !is_bytes {
                    entries.extend(self.pad(&mut whole, member.alignment, record));
                    whole.alignment = whole.alignment.max(member.alignment);
                }
                Extent { bits: whole.bits.saturating_add(member.bits), ..whole }
            });
            entries.push(entry);
        }
        for entry in self.model[record].trailer.clone() {
            self.set_order(entry, part);
            self.warn(entry, "is a trailer, which a C struct does not have, so it is not aligned");
        }
        if let Some(whole) = &mut whole {
            let is_whole_header = HEADERS.iter().any(|header| name == format!("{HEADER_PACKAGE}/{header}"));
            let alignment = if is_whole_header { HEADER_ALIGNMENT } else { whole.alignment };
            entries.extend(self.pad(whole, alignment, record));
        }
        self.model[record].entries = entries;
        whole
    }

    /// The padding that brings `whole` to a multiple of `alignment`, if it needs any.
    fn pad(&mut self, whole: &mut Extent, alignment: u64, record: RecordId) -> Option<EntryId> {
        let bits = whole.bits.wrapping_neg() % alignment;
        whole.bits = whole.bits.saturating_add(bits);
        let blank = Entry::broken(self.model[record].named.span);
        (bits > 0).then(|| {
            self.model.add(Entry { ty: Type::Padding(bits), visibility: Visibility::Hidden, ..blank })
        })
    }

    fn seed_checksum(&mut self, entry: EntryId) {
        if let Role::Check(coverage) = &mut self.model[entry].role
            && let Algorithm::Known(Check::Checksum(Checksum::Xor { seed, .. })) = &mut coverage.algorithm
        {
            *seed = self.seed.into();
        }
    }

    fn set_order(&mut self, entry: EntryId, part: Part) {
        let reorder = |scalar: &Scalar, bits: u32, order: &mut Order| {
            if part == Part::Header {
                *order = Order::default();
            } else if self.is_little_endian && scalar.has_open_order && bits % 8 == 0 {
                *order = Order::little_endian(bits);
            }
        };
        self.model[entry].ty = reordered(&self.model[entry].ty, &reorder);
    }

    fn member(&mut self, entry: EntryId) -> Option<Extent> {
        let ty = self.model[entry].ty.clone();
        if matches!(ty, Type::Broken | Type::Unavailable(_)) {
            return None;
        }
        let extent = self.extent(&ty);
        if extent.is_none() || self.model[entry].condition.is_some() {
            self.warn(
                entry,
                "has no fixed size, as a member of a C struct must, so nothing after it is aligned",
            );
            return None;
        }
        if let Type::Scalar(scalar) = &ty
            && scalar.wire.is_number()
            && extent.is_some_and(|extent| extent.bits > 8 && !extent.bits.is_power_of_two())
            && !is_bytes_to_c(&self.model[entry].named.qualified)
        {
            self.warn(entry, "has the width of no C type, so it is not aligned");
        }
        extent
    }

    fn extent(&mut self, ty: &Type) -> Option<Extent> {
        match ty {
            Type::Scalar(scalar) => {
                let bits = scalar.wire.fixed_bits()?;
                let alignment = match bits {
                    16 | 32 | 64 | 128 if scalar.wire.is_number() => bits,
                    _ if bits % 8 == 0 => 8,
                    // The sheets describe the bits of a mask one by one.
                    _ => 1,
                };
                Some(Extent { bits, alignment })
            }
            Type::Padding(bits) => Some(Extent { bits: *bits, alignment: 1 }),
            Type::Record(record) => self.record(*record),
            Type::Array(array) => {
                let element = self.extent(&array.element)?;
                let Quantity::Fixed(count) = array.count else { return None };
                Some(Extent { bits: element.bits.saturating_mul(count.unsigned_abs()), ..element })
            }
            _ => None,
        }
    }

    fn warn(&mut self, entry: EntryId, problem: &str) {
        let named = &self.model[entry].named;
        self.faults.warning(Code::Slip, named.span, format!("`{}` {problem}", named.qualified));
    }
}

/// The type after `reorder` has had its say on each number in it, given its bits.
fn reordered(ty: &Type, reorder: &dyn Fn(&Scalar, u32, &mut Order)) -> Type {
    match ty {
        Type::Scalar(scalar) => {
            let mut changed = Scalar::clone(scalar);
            match &mut changed.wire {
                Wire::Integer { bits, order, .. } => reorder(scalar, *bits, order),
                Wire::Float { format, order } => reorder(scalar, format.bits(), order),
                _ => {}
            }
            Type::Scalar(Rc::new(changed))
        }
        Type::Array(array) => {
            Type::Array(Rc::new(Array { element: reordered(&array.element, reorder), ..Array::clone(array) }))
        }
        _ => ty.clone(),
    }
}
