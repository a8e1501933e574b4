//! Writes random layouts as XTCE.

use std::fmt::Write;

use super::family::Level;
use super::layout::{Anchor, Count, Entry, Order, Scatter, Type, check_bits};

#[derive(Default)]
struct Xtce {
    types: String,
    parameters: String,
    containers: String,
    last_type: usize,
}

/// The options must mark the lengths and the checks.
pub(crate) fn database(containers: &[Vec<Entry>], families: &[Level]) -> String {
    let mut xtce = Xtce::default();
    for (number, entries) in containers.iter().enumerate() {
        xtce.container(&format!("C{number}"), "", entries, "");
    }
    for family in families {
        xtce.level(family, "");
    }
    let Xtce { types, parameters, containers, .. } = xtce;
    format!(
        "<SpaceSystem name='Random'><TelemetryMetaData>\n<ParameterTypeSet>\n{types}</ParameterTypeSet>\n<ParameterSet>\n{parameters}</ParameterSet>\n\
         <ContainerSet>\n{containers}</ContainerSet>\n</TelemetryMetaData></SpaceSystem>"
    )
}

fn value(count: &Count, less: isize) -> String {
    match count {
        Count::Fixed(count) => format!("<FixedValue>{}</FixedValue>", *count as isize - less),
        Count::Of(name, slope, intercept) => format!(
            "<DynamicValue><ParameterInstanceRef parameterRef='{name}'/><LinearAdjustment slope='{slope}' intercept='{}'/></DynamicValue>",
            *intercept as isize - less
        ),
    }
}

fn location(anchor: &str, bits: isize) -> String {
    format!(
        "<LocationInContainerInBits referenceLocation='{anchor}'><FixedValue>{bits}</FixedValue></LocationInContainerInBits>"
    )
}

impl Xtce {
    fn level(&mut self, level: &Level, base: &str) {
        let Level { name, selector, .. } = level;
        self.container(name, &format!(" abstract='{}'", level.is_abstract), &level.entries, base);
        for (value, child) in (1..).zip(&level.children) {
            let criteria = format!(
                "<RestrictionCriteria><Comparison parameterRef='{selector}' value='{value}'/></RestrictionCriteria>"
            );
            self.level(child, &format!("<BaseContainer containerRef='{name}'>{criteria}</BaseContainer>"));
        }
    }

    fn scatter(&mut self, name: &str, scatter: &Scatter) {
        let mut list = String::new();
        let mut previous_end = 0;
        for (number, field) in scatter.fields.iter().enumerate() {
            let start = field.start as isize;
            let end = start + field.bits as isize;
            let inside = match field.anchor {
                Anchor::Start => location("containerStart", start),
                Anchor::Previous => location("previousEntry", start - previous_end),
                Anchor::End => {
                    location("containerEnd", scatter.declared_bits.expect("a size") as isize - end)
                }
            };
            previous_end = end;
            let ty = Type::Integer { bits: field.bits, encoding: "unsigned", order: field.order };
            list += &self.parameter_entry(&format!("{name}_{number}"), &ty, &inside);
        }
        let size = scatter.declared_bits.map_or(String::new(), |bits| {
            format!(
                "<BinaryEncoding><SizeInBits><FixedValue>{bits}</FixedValue></SizeInBits></BinaryEncoding>"
            )
        });
        _ = writeln!(
            self.containers,
            "<SequenceContainer name='{name}'><EntryList>\n{list}</EntryList>{size}</SequenceContainer>"
        );
    }

    fn parameter_entry(&mut self, name: &str, ty: &Type, inside: &str) -> String {
        let ty = self.ty(ty);
        _ = writeln!(self.parameters, "<Parameter name='{name}' parameterTypeRef='{ty}'/>");
        format!("<ParameterRefEntry parameterRef='{name}'>{inside}</ParameterRefEntry>\n")
    }

    fn container(&mut self, name: &str, attributes: &str, entries: &[Entry], base: &str) {
        let mut list = String::new();
        for Entry { name, ty, gap, condition, repeat } in entries {
            let mut inside = match *ty {
                Type::Again { start: Some(start), .. } => location("containerStart", start as isize),
                Type::Again { bits, start: None } => location("previousEntry", -(bits as isize)),
                _ => location("previousEntry", *gap as isize),
            };
            if let Some((count, gap)) = repeat {
                _ = write!(
                    inside,
                    "<RepeatEntry><Count>{}</Count><Offset><FixedValue>{gap}</FixedValue></Offset></RepeatEntry>",
                    value(count, 0)
                );
            }
            if let Some((on, limit)) = condition {
                _ = write!(
                    inside,
                    "<IncludeCondition><Comparison parameterRef='{on}' comparisonOperator='&lt;' value='{limit}'/></IncludeCondition>"
                );
            }
            match ty {
                Type::Container(inner) => self.container(name, "", inner, ""),
                Type::Scattered(scatter) => self.scatter(name, scatter),
                _ => {
                    list += &self.parameter_entry(name, ty, &inside);
                    continue;
                }
            }
            _ = writeln!(list, "<ContainerRefEntry containerRef='{name}'>{inside}</ContainerRefEntry>");
        }
        _ = writeln!(
            self.containers,
            "<SequenceContainer name='{name}'{attributes}><EntryList>\n{list}</EntryList>{base}</SequenceContainer>"
        );
    }

    fn ty(&mut self, ty: &Type) -> String {
        let orders = |order: &Order| {
            let first = |is_least| if is_least { "least" } else { "most" };
            format!(
                "byteOrder='{}SignificantByteFirst' bitOrder='{}SignificantBitFirst'",
                first(order.is_little),
                first(order.is_reversed)
            )
        };
        let text = |size: String| {
            format!(
                "<StringDataEncoding encoding='ISO-8859-1'><SizeInBits>{size}</SizeInBits></StringDataEncoding>"
            )
        };
        let mut attributes = String::new();
        let (kind, body) = match ty {
            Type::Integer { bits, encoding, order } => (
                "Integer",
                format!("<IntegerDataEncoding sizeInBits='{bits}' encoding='{encoding}' {}/>", orders(order)),
            ),
            Type::Float { bits, order } => {
                ("Float", format!("<FloatDataEncoding sizeInBits='{bits}' {}/>", orders(order)))
            }
            Type::Enumerated(bits) => (
                "Enumerated",
                format!(
                    "<IntegerDataEncoding sizeInBits='{bits}'/><EnumerationList><Enumeration value='1' label='ONE'/></EnumerationList>"
                ),
            ),
            Type::Boolean => ("Boolean", "<IntegerDataEncoding sizeInBits='1'/>".to_owned()),
            Type::Binary(bits) => (
                "Binary",
                format!(
                    "<BinaryDataEncoding><SizeInBits>{}</SizeInBits></BinaryDataEncoding>",
                    value(bits, 0)
                ),
            ),
            Type::Terminated(bytes) => {
                let buffer = bytes.map_or(String::new(), |bytes| {
                    format!("<Fixed><FixedValue>{}</FixedValue></Fixed>", bytes * 8)
                });
                ("String", text(buffer + "<TerminationChar>00</TerminationChar>"))
            }
            Type::Tagged(bits) => ("String", text(format!("<LeadingSize sizeInBitsOfSizeTag='{bits}'/>"))),
            Type::Array(element, count) => {
                attributes = format!(" arrayTypeRef='{}'", self.ty(element));
                let first = "<StartingIndex><FixedValue>0</FixedValue></StartingIndex>";
                (
                    "Array",
                    format!(
                        "<DimensionList><Dimension>{first}<EndingIndex>{}</EndingIndex></Dimension></DimensionList>",
                        value(count, 1)
                    ),
                )
            }
            Type::Aggregate(members) => {
                let members: String = members
                    .iter()
                    .enumerate()
                    .map(|(number, member)| {
                        format!("<Member name='m{number}' typeRef='{}'/>", self.ty(member))
                    })
                    .collect();
                ("Aggregate", format!("<MemberList>{members}</MemberList>"))
            }
            Type::Again { bits, .. } => return self.ty(&Type::unsigned(*bits)),
            Type::Length(_) => return self.ty(&Type::unsigned(16)),
            Type::Check(name) => return self.ty(&Type::unsigned(check_bits(name))),
            Type::Container(_) | Type::Scattered(_) => unreachable!("a container is an entry, not a type"),
        };
        self.last_type += 1;
        _ = writeln!(
            self.types,
            "<{kind}ParameterType name='T{}'{attributes}>{body}</{kind}ParameterType>",
            self.last_type
        );
        format!("T{}", self.last_type)
    }
}
