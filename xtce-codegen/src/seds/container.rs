//! Containers and their entries.

use std::collections::HashSet;

use xtce_runtime::check::{Checksum, CrcParameters};

use super::types::Core;
use super::{Declaration, Lowering};
use crate::check::Check;
use crate::diagnostic::{Code, all_of};
use crate::model::{
    Add, Calibrator, Condition, Coverage, Covers, Entry, EntryId, Literal, Named, Quantity, Reading, Record,
    RecordId, RecordKind, Reference, Role, Scalar, Size, Type, Visibility, Wire,
};
use crate::source::{Element, Flag};

const ENTRIES: [&str; 6] =
    ["Entry", "FixedValueEntry", "PaddingEntry", "ListEntry", "LengthEntry", "ErrorControlEntry"];

/// `CRC16` of the dictionary of terms, which is that of ITU-T X.25.
const CRC16_X25: CrcParameters = CrcParameters {
    reflect_input: true,
    reflect_output: true,
    final_xor: 0xffff,
    ..CrcParameters::CRC16_CCITT
};
/// The schema names `CRC8_CCITT`, and gives no parameters. These are what the name commonly means.
const CRC8_CCITT: CrcParameters =
    CrcParameters { reflect_input: false, reflect_output: false, ..CrcParameters::CRC8 };

impl<'x> Lowering<'x> {
    pub(super) fn container(&mut self, declaration: Declaration<'x>) -> RecordId {
        let module = self.module(declaration.package, declaration.element.span);
        let mut record = Record::new(declaration.named(), module, RecordKind::Container);
        record.is_told_by_fixed_values = true;
        if !super::cfs::is_header(&record.named.qualified) {
            record.covers = Covers::PacketIfAlone;
        }
        let outer = self.faults.container.replace(record.named.qualified.clone());
        record.is_excluded = self.options.is_excluded(&record.named.qualified);
        if record.is_excluded {
            declaration.element.mark.set(Flag::LeftOut);
            let stand_in =
                Entry { ty: Type::excluded(&record.named, self.options), ..Entry::broken(record.named.span) };
            record.entries.push(self.model.add(stand_in));
        } else {
            record.is_broken = self.read_container(declaration, &mut record).is_none();
        }
        self.faults.container = outer;
        self.model.add(record)
    }

    fn read_container(&mut self, declaration: Declaration<'x>, record: &mut Record) -> Option<()> {
        let package = declaration.package;
        let mut element = declaration.element.clone();
        self.definitions.substitute(package, &mut element, self.faults)?;
        self.refuse_encoding_rules(&element)?;
        self.faults.only(&element, &["EntryList", "TrailerEntryList", "ConstraintSet", "Semantics"])?;
        record.is_abstract = self.faults.flag(&element, "abstract", false)?;

        // The entries are read even if the base is faulty, so that their faults are reported too.
        let inheritance = self.read_inheritance(package, &element, record);
        let mut names = self.inherited_names(record);
        record.entries = self.entries(package, element.items("EntryList"), &record.named, &mut names);
        record.trailer = self.entries(package, element.items("TrailerEntryList"), &record.named, &mut names);
        inheritance
    }

    fn inherited_names(&self, record: &Record) -> HashSet<String> {
        let bases = record.base.map_or(Vec::new(), |base| self.model.lineage(base));
        let entries =
            bases.iter().flat_map(|&base| self.model[base].entries.iter().chain(&self.model[base].trailer));
        entries.map(|&entry| self.model[entry].named.name.clone()).collect()
    }

    /// The entries of one list, whose names must be new to `names`.
    fn entries<'e>(
        &mut self,
        package: &str,
        list: impl Iterator<Item = &'e Element>,
        owner: &Named,
        names: &mut HashSet<String>,
    ) -> Vec<EntryId> {
        let mut entries = Vec::new();
        for element in list {
            let mut entry =
                self.entry(package, element, owner).unwrap_or_else(|| Entry::broken(element.span));
            let name = &entry.named.name;
            if !name.is_empty() && !names.insert(name.clone()) {
                let message =
                    format!("`{}` already has an entry `{name}`, of its own or from a base", owner.name);
                self.faults.error(Code::Duplicate, element.span, message);
                entry = Entry::broken(element.span);
            }
            entries.push(self.model.add(entry));
        }
        entries
    }

    /// Reads the base, and the constraints that select this container.
    fn read_inheritance(&mut self, package: &str, element: &Element, record: &mut Record) -> Option<()> {
        if let Some(reference) = element.attribute("baseType") {
            let base = self.referenced(package, element, "baseType")?;
            let (Core::Container(base), []) = (base.core, &base.dimensions[..]) else {
                return self.faults.fail(
                    Code::BadValue,
                    reference.span,
                    format!("the base `{}` is not a container", reference.text()),
                );
            };
            record.base = Some(self.model.usable_base(base, reference.span, self.faults)?);
        }
        let sets = all_of(element.all("ConstraintSet").map(|set| self.constraints(package, set)))?;
        record.criteria = (!sets.is_empty()).then(|| Condition::All(sets.concat()));
        Some(())
    }

    fn entry(&mut self, package: &str, element: &Element, owner: &Named) -> Option<Entry> {
        let kind = element.name.as_str();
        if !ENTRIES.contains(&kind) {
            return self.faults.unknown(element, "EntryList", &ENTRIES);
        }
        let condition = match element.child("PresentWhen") {
            Some(set) => Some(Condition::All(self.constraints(package, set)?)),
            None => None,
        };
        if kind == "PaddingEntry" {
            let ty = Type::Padding(self.faults.required_bits(element, "sizeInBits")?);
            return Some(Entry {
                ty,
                condition,
                visibility: Visibility::Hidden,
                ..Entry::broken(element.span)
            });
        }
        let name = self.faults.required(element, "name")?.text();
        let named = Named::new(name, format!("{}/{name}", owner.qualified), element.span)
            .described(element.description());
        let mut entry = Entry { condition, ..Entry::new(named, self.field_type(package, element)?) };
        match kind {
            "FixedValueEntry" => {
                let value = self.faults.required(element, "fixedValue")?;
                entry.role = Role::Fixed(Literal::new(value, Reading::Labelled));
            }
            "ListEntry" => {
                let count = self.faults.required(element, "listLengthField")?;
                let of = Reference::by_name(count.text(), Reading::Raw, count.span);
                entry.ty = Type::array(entry.ty, Quantity::Linear { of, slope: 1.0, intercept: 0.0 });
            }
            "LengthEntry" => {
                entry.ty = as_integer(entry.ty);
                let calibrator = match &entry.ty {
                    Type::Scalar(scalar) => scalar.calibration.default.clone(),
                    _ => None,
                };
                entry.role = Role::Length(calibrator.unwrap_or(Calibrator::linear(1.0, 0.0)));
            }
            "ErrorControlEntry" => {
                entry.ty = as_integer(entry.ty);
                entry.role = Role::Check(Coverage::of_packet(self.check(element)?));
            }
            _ => {}
        }
        Some(entry)
    }

    fn check(&mut self, element: &Element) -> Option<Check> {
        let checks = [
            ("CRC16_CCITT", Check::CRC16_CCITT),
            ("CRC16", Check::Crc(CRC16_X25)),
            ("CRC8", Check::CRC8),
            ("CRC8_CCITT", Check::Crc(CRC8_CCITT)),
            ("CRC32", Check::CRC32),
            ("CRC32C", Check::CRC32C),
            ("CHECKSUM", Check::Checksum(Checksum::WordSum { bytes: 4 })),
            (
                "CHECKSUM_LONGITUDINAL",
                Check::Checksum(Checksum::Xor { bytes: 1, seed: self.options.checksum_seed.into() }),
            ),
        ];
        let kind = self.faults.required(element, "errorControlType")?;
        if kind.text() == "CRC8_CCITT" {
            let message =
                "nothing defines `CRC8_CCITT`; it is read as the polynomial 0x07, from 0, not reflected";
            self.faults
                .warning(Code::Slip, kind.span, message)
                .help("if the device computes another CRC, give its parameters with `check_field`");
        }
        self.faults.word(kind, &checks)
    }
}

/// Binary data of fixed size that holds a length or a check is a big-endian unsigned integer.
fn as_integer(ty: Type) -> Type {
    if let Type::Scalar(scalar) = &ty
        && let Wire::Binary { size: Size::Fixed(bits @ 1..=64), .. } = scalar.wire
    {
        let wire = Wire::unsigned(bits as u32);
        return Type::Scalar(Scalar { wire, has_open_order: false, ..Scalar::clone(scalar) }.into());
    }
    ty
}
