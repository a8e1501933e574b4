//! Writes random families as a SEDS data sheet.

use std::fmt::Write;

use super::family::Level;
use super::layout::{Count, Entry, Order, Type, check_bits};

pub(crate) fn sheet(families: &[Level]) -> String {
    let mut seds = Seds::default();
    for family in families {
        seds.level(family, "", "");
    }
    format!(
        "<PackageFile><Package name='Sheet'><DataTypeSet>\n{}</DataTypeSet></Package></PackageFile>",
        seds.types
    )
}

#[derive(Default)]
struct Seds {
    types: String,
    last_type: usize,
}

fn byte_order(order: Order) -> &'static str {
    if order.is_little { "littleEndian" } else { "bigEndian" }
}

impl Seds {
    fn level(&mut self, level: &Level, base: &str, constraints: &str) {
        let Level { name, is_abstract, selector, .. } = level;
        let entries = self.entries(&level.entries);
        let trailer = self.entries(&level.trailer);
        _ = writeln!(
            self.types,
            "<ContainerDataType name='{name}' abstract='{is_abstract}'{base}>{constraints}\
             <EntryList>\n{entries}</EntryList><TrailerEntryList>{trailer}</TrailerEntryList></ContainerDataType>"
        );
        for (value, child) in (1..).zip(&level.children) {
            let constraints = format!(
                "<ConstraintSet><ValueConstraint entry='{selector}' value='{value}'/></ConstraintSet>"
            );
            self.level(child, &format!(" baseType='{name}'"), &constraints);
        }
    }

    fn entries(&mut self, entries: &[Entry]) -> String {
        let mut list = String::new();
        for Entry { name, ty, gap, condition, repeat } in entries {
            let mut inside = condition.as_ref().map_or(String::new(), |(on, limit)| {
                let range = format!("<MinMaxRange max='{limit}' rangeType='lessThan'/>");
                format!("<PresentWhen><RangeConstraint entry='{on}'>{range}</RangeConstraint></PresentWhen>")
            });
            if *gap > 0 {
                _ = writeln!(list, "<PaddingEntry sizeInBits='{gap}'>{inside}</PaddingEntry>");
            }
            let (kind, attributes) = match (ty, repeat) {
                (_, Some((Count::Of(count, ..), _))) => ("ListEntry", format!(" listLengthField='{count}'")),
                (Type::Check(name), _) => ("ErrorControlEntry", format!(" errorControlType='{name}'")),
                (Type::Length(less), _) => {
                    let terms = format!(
                        "<Term coefficient='{less}' exponent='0'/><Term coefficient='1' exponent='1'/>"
                    );
                    inside = format!("<PolynomialCalibrator>{terms}</PolynomialCalibrator>");
                    ("LengthEntry", String::new())
                }
                _ => ("Entry", String::new()),
            };
            _ = writeln!(list, "<{kind} name='{name}' type='{}'{attributes}>{inside}</{kind}>", self.ty(ty));
        }
        list
    }

    fn ty(&mut self, ty: &Type) -> String {
        let mut attributes = String::new();
        let (kind, body) = match ty {
            Type::Integer { bits, encoding, order } => {
                let order = byte_order(*order);
                (
                    "Integer",
                    format!(
                        "<IntegerDataEncoding sizeInBits='{bits}' encoding='{encoding}' byteOrder='{order}'/>"
                    ),
                )
            }
            Type::Float { bits, order } => {
                let precision = if *bits == 32 { "IEEE754_2008_single" } else { "IEEE754_2008_double" };
                let order = byte_order(*order);
                (
                    "Float",
                    format!(
                        "<FloatDataEncoding encodingAndPrecision='{precision}' sizeInBits='{bits}' byteOrder='{order}'/>"
                    ),
                )
            }
            Type::Enumerated(bits) => {
                let labels = "<EnumerationList><Enumeration value='1' label='ONE'/></EnumerationList>";
                (
                    "Enumerated",
                    format!("<IntegerDataEncoding sizeInBits='{bits}' encoding='unsigned'/>{labels}"),
                )
            }
            Type::Boolean => ("Boolean", String::new()),
            Type::Binary(Count::Fixed(bits)) => {
                attributes = format!(" sizeInBits='{bits}'");
                ("Binary", String::new())
            }
            Type::Terminated(Some(bytes)) => {
                attributes = format!(" length='{bytes}'");
                ("String", "<StringDataEncoding terminationCharacter='0'/>".to_owned())
            }
            Type::Array(element, Count::Fixed(count)) => {
                attributes = format!(" dataTypeRef='{}'", self.ty(element));
                ("Array", format!("<DimensionList><Dimension size='{count}'/></DimensionList>"))
            }
            Type::Aggregate(members) => {
                let entry = |(number, ty)| format!("<Entry name='m{number}' type='{}'/>", self.ty(ty));
                (
                    "Container",
                    format!(
                        "<EntryList>{}</EntryList>",
                        members.iter().enumerate().map(entry).collect::<String>()
                    ),
                )
            }
            Type::Container(entries) => {
                ("Container", format!("<EntryList>\n{}</EntryList>", self.entries(entries)))
            }
            Type::Length(_) => return self.ty(&Type::unsigned(16)),
            Type::Check(name) => return self.ty(&Type::unsigned(check_bits(name))),
            other => unreachable!("SEDS has no {other:?}"),
        };
        self.last_type += 1;
        _ = writeln!(
            self.types,
            "<{kind}DataType name='T{}'{attributes}>{body}</{kind}DataType>",
            self.last_type
        );
        format!("T{}", self.last_type)
    }
}
