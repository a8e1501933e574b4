//! The entries of an entry list.

use std::rc::Rc;

use super::{Item, Lowering, Section, Table, parse_count};
use crate::diagnostic::{Code, Reported, Span, all_of};
use crate::model::literal::number;
use crate::model::{
    Add, Anchor, Array, Choice, Comparand, Condition, Entry, Indexing, Literal, Location, Meaning, Named,
    Operator, Quantity, Reading, Record, Reference, Role, Scalar, Type, Visibility,
};
use crate::source::{Element, Flag};

const ENTRIES: [&str; 10] = [
    "ParameterRefEntry",
    "ArrayParameterRefEntry",
    "ArgumentRefEntry",
    "ArrayArgumentRefEntry",
    "ContainerRefEntry",
    "FixedValueEntry",
    "IndirectParameterRefEntry",
    "ParameterSegmentRefEntry",
    "ContainerSegmentRefEntry",
    "StreamSegmentEntry",
];
const ANCHORS: [(&str, Anchor); 4] = [
    ("previousEntry", Anchor::PreviousEntry),
    ("containerStart", Anchor::ContainerStart),
    ("containerEnd", Anchor::ContainerEnd),
    ("nextEntry", Anchor::NextEntry),
];

impl<'x> Lowering<'x> {
    pub(super) fn entry(&mut self, item: Item<'x>, commands: &[Item<'x>], owner: &Record) -> Option<Entry> {
        let element = item.element;
        let entry = match element.name.as_str() {
            "ParameterRefEntry" | "ArrayParameterRefEntry" => self.parameter_entry(item),
            "ArgumentRefEntry" | "ArrayArgumentRefEntry" => self.argument_entry(item, commands),
            "ContainerRefEntry" => self.included_entry(item, commands, owner),
            "FixedValueEntry" => self.fixed_entry(item, owner),
            "IndirectParameterRefEntry" => self.indirect_entry(item, owner),
            "ParameterSegmentRefEntry" => self.segment_entry(item, "parameterRef", &[Table::Parameter]),
            "ContainerSegmentRefEntry" => {
                self.segment_entry(item, "containerRef", &[Table::Container, Table::CommandContainer])
            }
            "StreamSegmentEntry" => self.segment_entry(item, "streamRef", &[Table::Stream]),
            _ => return self.faults.unknown(element, "EntryList", &ENTRIES),
        };
        if element.children.is_empty() {
            return entry;
        }
        let known = [
            "LocationInContainerInBits",
            "RepeatEntry",
            "IncludeCondition",
            "TimeAssociation",
            "DimensionList",
            "ParameterInstance",
        ];
        self.faults.only(element, &known)?;
        // Both are read before a fault in either ends the entry, so that all faults are reported.
        let location =
            item.child("LocationInContainerInBits").map(|location| self.location(location).ok_or(Reported));
        let condition =
            item.child("IncludeCondition").map(|condition| self.criteria(condition).ok_or(Reported));
        let mut entry = entry?;
        entry.location = location.transpose().ok()?;
        entry.condition = condition.transpose().ok()?;
        if let Some(repeat) = item.child("RepeatEntry") {
            entry.ty = self.repeated(repeat, entry.ty)?;
        }
        Some(entry)
    }

    fn location(&mut self, item: Item<'x>) -> Option<Location> {
        Some(Location {
            anchor: self.faults.word_or_first(item.element, "referenceLocation", &ANCHORS)?,
            offset: self.quantity(item)?,
        })
    }

    fn repeated(&mut self, repeat: Item<'x>, element: Type) -> Option<Type> {
        self.faults.only(repeat.element, &["Count", "Offset"])?;
        let count = self.faults.required_child(repeat.element, "Count")?;
        let gap = repeat.child("Offset").map_or(Some(Quantity::Fixed(0)), |offset| self.quantity(offset))?;
        Some(match self.quantity(repeat.at(count))? {
            Quantity::Fixed(1) => element,
            count => Type::Array(Rc::new(Array {
                gap,
                indexing: Indexing::Repeated,
                ..Array::new(element, count)
            })),
        })
    }

    fn parameter_entry(&mut self, item: Item<'x>) -> Option<Entry> {
        let reference = self.faults.required(item.element, "parameterRef")?;
        let found = self.find(item.system, &[Table::Parameter], reference)?;
        let parameter = self.only_one(&found.items, Table::Parameter)?;
        let mut entry = self.entry_for(parameter, item)?;
        for name in found.members.iter().flat_map(|members| members.split(['.', '/'])) {
            entry = self.member_entry(&entry, name, reference.span)?;
        }
        Some(entry)
    }

    /// An entry for one member of an aggregate.
    fn member_entry(&mut self, outer: &Entry, name: &str, used_at: Span) -> Option<Entry> {
        let members = if let Type::Record(record) = outer.ty { &self.model[record].entries[..] } else { &[] };
        let mut members = members.iter().map(|&member| &self.model[member]);
        let Some(member) = members.find(|member| member.named.name == name) else {
            let message = format!("`{}` has no member `{name}`", outer.named.name);
            return self.faults.fail(Code::DanglingReference, used_at, message);
        };
        let named = Named::new(
            format!("{}.{name}", outer.named.name),
            format!("{}.{name}", outer.named.qualified),
            outer.named.span,
        );
        Some(Entry { named: named.described(&member.named.description), ..member.clone() })
    }

    fn entry_for(&mut self, parameter: Item<'x>, entry: Item<'x>) -> Option<Entry> {
        let typed = self.parameter_type(parameter, dimensions(entry))?;
        let named = Named::new(parameter.name(), self.index.qualified(parameter), entry.element.span)
            .described(typed.description);
        Some(Entry {
            parameter: Some(self.parameter_id(parameter)),
            initial: typed.initial,
            ..Entry::new(named, typed.ty)
        })
    }

    fn argument_entry(&mut self, item: Item<'x>, commands: &[Item<'x>]) -> Option<Entry> {
        // XTCE 1.1 names an array argument with `parameterRef`.
        let name = item
            .element
            .attribute("parameterRef")
            .or_else(|| self.faults.required(item.element, "argumentRef"))?;
        let (argument, command) = self.argument(commands, name)?;
        let typed = self.argument_type(argument, dimensions(item))?;
        let qualified = format!("{}/{}", self.index.qualified(command), argument.name());
        let named = Named::new(argument.name(), qualified, item.element.span).described(typed.description);
        Some(Entry { initial: typed.initial, ..Entry::new(named, typed.ty) })
    }

    fn included_entry(&mut self, item: Item<'x>, commands: &[Item<'x>], owner: &Record) -> Option<Entry> {
        let target = self.container_ref(item, commands, owner.kind)?;
        let record = self.record(target, item.element.span)?;
        let included = &self.model[record].named;
        let named = Named::new(
            &included.name,
            format!("{}/{}", owner.named.qualified, included.name),
            item.element.span,
        );
        Some(Entry {
            visibility: Visibility::Transparent,
            ..Entry::new(named.described(&included.description), Type::Record(record))
        })
    }

    fn fixed_entry(&mut self, item: Item<'x>, owner: &Record) -> Option<Entry> {
        let element = item.element;
        let value = self.faults.required(element, "binaryValue")?;
        let bytes = self.faults.parse(value, "hexadecimal digits", number::hex)?;
        let bits = self.faults.bits_or(element, "sizeInBits", bytes.len() as u64 * 8)?;
        let (scalar, text) = fixed_value(&bytes, bits);
        let named =
            Named::new(item.name(), format!("{}/{}", owner.named.qualified, item.name()), element.span);
        Some(Entry {
            role: Role::Fixed(Literal { text, reading: Reading::Raw, span: value.span }),
            visibility: Visibility::Hidden,
            ..Entry::new(named.described(element.description()), Type::Scalar(Rc::new(scalar)))
        })
    }

    fn segment_entry(&mut self, item: Item<'x>, attribute: &str, tables: &[Table]) -> Option<Entry> {
        let segmented = self.follow(item, attribute, tables)?;
        let bits = self.faults.required_bits(item.element, "sizeInBits")?;
        let order = match item.element.attribute("order") {
            Some(order) => Some(self.faults.parse(order, "a count from 0", parse_count)?),
            None => None,
        };
        let of = self.index.qualified(segmented);
        let suffix = order.map_or("_segment".to_owned(), |order| format!("_segment_{order}"));
        let named =
            Named::new(format!("{}{suffix}", segmented.name()), format!("{of}{suffix}"), item.element.span);
        let named = named.described(format!("A segment of {}.", segmented.name()));
        Some(Entry {
            role: Role::Segment { of, order },
            ..Entry::new(named, Type::Scalar(Rc::new(Scalar::binary(bits))))
        })
    }

    fn indirect_entry(&mut self, item: Item<'x>, owner: &Record) -> Option<Entry> {
        let instance = self.faults.required_child(item.element, "ParameterInstance")?;
        let selector = self.reference(item.at(instance))?;
        let candidates = self.selectable(item, &selector);
        if candidates.is_empty() {
            return self.faults.fail(
                Code::DanglingReference,
                item.element.span,
                format!("no value of `{}` names a parameter", selector.path),
            );
        }
        let alternatives = all_of(candidates.into_iter().map(|(key, parameter)| {
            let key = Comparand::Literal(Literal {
                text: key.to_owned(),
                reading: selector.reading,
                span: parameter.element.span,
            });
            let condition = Some(Condition::Compare(selector.clone(), Operator::Equal, key));
            let entry = Entry { condition, ..self.entry_for(parameter, item)? };
            Some(self.model.add(entry))
        }))?;
        let name = format!("{}_value", selector.path.rsplit('/').next().unwrap_or_default());
        let named = Named::new(&name, format!("{}/{name}", owner.named.qualified), item.element.span);
        let named = named.described(format!("The parameter that {} names.", selector.path));
        let choice = Choice {
            named: Named { name: format!("{}_{name}", owner.named.name), ..named.clone() },
            module: self.section(item.system, Section::Types),
            alternatives,
        };
        Some(Entry {
            visibility: Visibility::Transparent,
            ..Entry::new(named, Type::Choice(self.model.add(choice)))
        })
    }

    /// The parameters that the selector can name, each with the value that does so.
    fn selectable(&mut self, item: Item<'x>, selector: &Reference) -> Vec<(&'x str, Item<'x>)> {
        let mut named = self.keyed_parameters(item);
        self.type_parameters();
        if let Some((id, members)) = &selector.parameter
            && members.is_empty()
            && let Type::Scalar(scalar) = &self.model[*id].ty
        {
            named.retain(|(key, _)| self.can_hold(scalar, selector.reading, key));
        }
        named.retain(|&(_, parameter)| self.may_be_encoded(parameter));
        named
    }

    /// The parameters with an alias in the entry's name space, or else those in its scope by their names.
    fn keyed_parameters(&self, entry: Item<'x>) -> Vec<(&'x str, Item<'x>)> {
        let space = entry.element.value("aliasNameSpace");
        let mut keyed = Vec::new();
        for parameter in self.index.all(Table::Parameter) {
            if space.is_some() {
                parameter.element.mark.set(Flag::Searched);
                for set in parameter.element.all("AliasSet") {
                    set.mark.set(Flag::Used);
                }
                let aliases =
                    parameter.element.items("AliasSet").filter(|alias| alias.value("nameSpace") == space);
                keyed.extend(aliases.filter_map(|alias| Some((alias.value("alias")?, parameter))));
            } else if self.index.ancestry(entry.system).any(|system| system == parameter.system) {
                keyed.push((parameter.name(), parameter));
            }
        }
        keyed
    }

    /// Whether `key` is among the values of a selector.
    fn can_hold(&self, selector: &Scalar, reading: Reading, key: &str) -> bool {
        match selector.meaning {
            Meaning::Enumerated(id) if reading != Reading::Raw => {
                self.model[id].labels.iter().any(|label| label.name == key)
            }
            _ if selector.is_text() => true,
            _ => number::integer(key)
                .zip(selector.wire.range())
                .is_some_and(|(key, (least, most))| (least..=most).contains(&key)),
        }
    }

    /// False if the parameter's type plainly has no encoding, so that no packet can carry it.
    fn may_be_encoded(&self, parameter: Item<'x>) -> bool {
        let reference = parameter.element.value("parameterTypeRef").unwrap_or_default();
        let Some(found) = self.index.find(parameter.system, Table::ParameterType, reference) else {
            return true;
        };
        let ty = found.items[0].element;
        let gives_layout = |child: &Element| {
            child.name.ends_with("Encoding")
                || (child.name.ends_with("List") && child.name != "EnumerationList")
        };
        ty.attribute("baseType").is_some() || ty.children.iter().any(gives_layout)
    }
}

fn dimensions(entry: Item<'_>) -> Option<Item<'_>> {
    entry.child("DimensionList").filter(|list| !list.element.children.is_empty())
}

/// The type and the literal for the low `bits` of `bytes`: an integer if one can hold them.
fn fixed_value(bytes: &[u8], bits: u64) -> (Scalar, String) {
    let low_bit = |from_end: u64| {
        bytes.len().checked_sub(from_end as usize / 8 + 1).map_or(0, |at| bytes[at] >> (from_end % 8) & 1)
    };
    if bits <= 64 {
        let word = (0..bits).rev().fold(0, |word, at| word << 1 | u64::from(low_bit(at)));
        return (Scalar::unsigned(bits as u32), word.to_string());
    }
    // Binary data starts at the top of its first byte, and zeros fill its last.
    let bit = |from_start: u64| bits.checked_sub(from_start + 1).map_or(0, low_bit);
    let byte = |start: u64| (start..start + 8).fold(0, |byte, at| byte << 1 | bit(at));
    let digits = (0..bits).step_by(8).map(|start| format!("{:02x}", byte(start))).collect();
    (Scalar::binary(bits), digits)
}
