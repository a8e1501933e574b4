//! Parameter and argument types.

mod scalar;
mod time;

use std::rc::Rc;

use super::lineage::Lineage;
use super::{Item, Lowering, Section, Table, initial_value};
use crate::diagnostic::{Code, Span, all_of, too_deep};
use crate::limits;
use crate::lowering::account::override_parts;
use crate::lowering::memo::Visit;
use crate::model::{Add, Array, Entry, Indexing, Literal, Named, Quantity, Record, RecordKind, Type};
use crate::source::{Element, Flag};
pub(super) use time::NAMED_EPOCHS;

/// A type, with what its declaration adds to it.
#[derive(Clone)]
pub(super) struct Typed {
    pub(super) ty: Type,
    pub(super) initial: Option<Literal>,
    pub(super) description: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Integer,
    Float,
    Enumerated,
    Boolean,
    String,
    Binary,
    Time,
    Array,
    Aggregate,
}

const KINDS: [(&str, Kind); 10] = [
    ("Integer", Kind::Integer),
    ("Float", Kind::Float),
    ("Enumerated", Kind::Enumerated),
    ("Boolean", Kind::Boolean),
    ("String", Kind::String),
    ("Binary", Kind::Binary),
    ("AbsoluteTime", Kind::Time),
    ("RelativeTime", Kind::Time),
    ("Array", Kind::Array),
    ("Aggregate", Kind::Aggregate),
];

fn kind_of(element: &Element) -> Option<Kind> {
    // Two of these are misspelt in the schemas themselves.
    let name = if element.name == "ArgumementArrayType" { "ArrayArgumentType" } else { &element.name };
    let stem = ["ParameterType", "ArgumentType", "AgumentType"]
        .iter()
        .find_map(|suffix| name.strip_suffix(suffix))?;
    KINDS.iter().find(|(known, _)| *known == stem).map(|(_, kind)| *kind)
}

/// The two sets of types. A reference looks in its own first, and then in the other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TypeSet {
    Parameter,
    Argument,
}

impl TypeSet {
    fn of(ty: Item<'_>) -> Self {
        if ty.element.name.contains("Parameter") { Self::Parameter } else { Self::Argument }
    }

    pub(super) fn tables(self) -> &'static [Table] {
        match self {
            Self::Parameter => &[Table::ParameterType, Table::ArgumentType],
            Self::Argument => &[Table::ArgumentType, Table::ParameterType],
        }
    }
}

impl<'x> Lowering<'x> {
    pub(super) fn parameter_type(
        &mut self,
        parameter: Item<'x>,
        dimensions: Option<Item<'x>>,
    ) -> Option<Typed> {
        self.declared_type(parameter, "parameterTypeRef", TypeSet::Parameter, dimensions)
    }

    pub(super) fn argument_type(
        &mut self,
        argument: Item<'x>,
        dimensions: Option<Item<'x>>,
    ) -> Option<Typed> {
        self.declared_type(argument, "argumentTypeRef", TypeSet::Argument, dimensions)
    }

    /// The type of a parameter, argument or member, with its own initial value and description.
    fn declared_type(
        &mut self,
        item: Item<'x>,
        attribute: &str,
        set: TypeSet,
        dimensions: Option<Item<'x>>,
    ) -> Option<Typed> {
        item.element.mark.set(Flag::Used);
        let initial = initial_value(item.element);
        let target = self.follow(item, attribute, set.tables())?;
        let typed = self.data_type(target, item.element.span, dimensions)?;
        let own = item.element.description();
        let description = if own.is_empty() { typed.description } else { own };
        Some(Typed { ty: typed.ty, initial: initial.or(typed.initial), description })
    }

    /// `dimensions` is an entry's `DimensionList`, which replaces an array type's.
    pub(super) fn data_type(
        &mut self,
        item: Item<'x>,
        used_at: Span,
        dimensions: Option<Item<'x>>,
    ) -> Option<Typed> {
        if let Some(dimensions) = dimensions {
            if kind_of(item.element) != Some(Kind::Array) {
                return self.faults.fail(
                    Code::BadValue,
                    dimensions.element.span,
                    format!("`{}` is not an array type", item.name()),
                );
            }
            if let Some(own) = item.element.peek_child("DimensionList") {
                own.mark.set(Flag::Overridable);
            }
            return self.lower_type(item, Some(dimensions));
        }
        match self.types.start(item.element, used_at, self.faults) {
            Visit::Known(known) => known,
            Visit::New => {
                let typed = self.lower_type(item, None);
                self.types.remember(typed)
            }
        }
    }

    fn lower_type(&mut self, item: Item<'x>, dimensions: Option<Item<'x>>) -> Option<Typed> {
        let Some(kind) = kind_of(item.element) else {
            let suffix = match TypeSet::of(item) {
                TypeSet::Parameter => "ParameterType",
                TypeSet::Argument => "ArgumentType",
            };
            let known = KINDS.map(|(stem, _)| format!("{stem}{suffix}"));
            return self.faults.unknown(
                item.element,
                &format!("{suffix}Set"),
                &known.each_ref().map(String::as_str),
            );
        };
        let lineage = self.type_lineage(item)?;
        let ty = match kind {
            Kind::Array => self.array(&lineage, dimensions)?,
            Kind::Aggregate => self.aggregate(item, &lineage)?,
            _ => self.scalar(kind, &lineage)?,
        };
        let mut initial = lineage.0.iter().find_map(|item| initial_value(item.element));
        if kind == Kind::Array && initial.is_none() {
            initial = self.element_type(&lineage)?.initial;
        }
        Some(Typed { ty, initial, description: item.element.description() })
    }

    fn type_lineage(&mut self, item: Item<'x>) -> Option<Lineage<'x>> {
        let mut lineage = vec![item];
        let mut last = item;
        while let Some(reference) = last.element.attribute("baseType") {
            last = self.follow(last, "baseType", TypeSet::of(item).tables())?;
            if lineage.iter().any(|earlier| earlier.is(last)) {
                return self.faults.fail(
                    Code::Cycle,
                    reference.span,
                    format!("the type `{}` is its own base", last.name()),
                );
            }
            if lineage.len() >= limits::INHERITANCE_DEPTH {
                return too_deep(reference.span, self.faults);
            }
            for derived in &lineage {
                override_parts(last.element, derived.element);
            }
            lineage.push(last);
        }
        for ty in &lineage {
            ty.element.mark.set(Flag::Used);
        }
        Some(Lineage(lineage))
    }

    fn element_type(&mut self, lineage: &Lineage<'x>) -> Option<Typed> {
        let item = lineage.own();
        let attribute =
            if item.element.attribute("arrayType").is_some() { "arrayType" } else { "arrayTypeRef" };
        let element = self.follow(item, attribute, TypeSet::of(item).tables())?;
        self.data_type(element, item.element.span, None)
    }

    fn array(&mut self, lineage: &Lineage<'x>, dimensions: Option<Item<'x>>) -> Option<Type> {
        let item = lineage.own();
        let element = self.element_type(lineage);
        let Some(list) = dimensions
            .or_else(|| lineage.child(&["DimensionList"]))
            .filter(|list| !list.element.children.is_empty())
        else {
            let message =
                format!("neither the array type `{}` nor its entry has a `DimensionList`", item.name());
            return self.faults.fail(Code::Missing, item.element.span, message);
        };
        if list.element.children.len() > limits::TYPE_DEPTH {
            return too_deep(list.element.span, self.faults);
        }
        let dimensions =
            all_of(list.element.children.iter().map(|dimension| self.dimension(list.at(dimension))))?;
        let nest = |element, (count, first)| {
            Type::Array(Rc::new(Array { indexing: Indexing::From(first), ..Array::new(element, count) }))
        };
        dimensions.into_iter().rev().fold(element?.ty, nest).within_depth(item.element.span, self.faults)
    }

    /// The number of elements, and the index of the first.
    fn dimension(&mut self, item: Item<'x>) -> Option<(Quantity, usize)> {
        let size = match item.element.name.as_str() {
            "Size" => Some(item),
            "Dimension" => item.child("Size"),
            _ => return self.faults.unknown(item.element, "DimensionList", &["Dimension", "Size"]),
        };
        if let Some(size) = size {
            return Some((self.quantity(size)?, 0));
        }
        self.faults.only(item.element, &["StartingIndex", "EndingIndex"])?;
        let first =
            item.child("StartingIndex").map_or(Some(Quantity::Fixed(0)), |first| self.quantity(first))?;
        let last = self.faults.required_child(item.element, "EndingIndex")?;
        let index =
            if let Quantity::Fixed(index) = first { u32::try_from(index).unwrap_or(0) as usize } else { 0 };
        Some((Quantity::span(first, self.quantity(item.at(last))?), index))
    }

    fn aggregate(&mut self, item: Item<'x>, lineage: &Lineage<'x>) -> Option<Type> {
        self.faults.no_near_miss(item.element, &["MemberList"])?;
        let owner = lineage.with_child(&["MemberList"]).unwrap_or(item);
        let mut record =
            Record::new(self.named(item), self.section(item.system, Section::Types), RecordKind::Aggregate);
        for member in owner.element.items("MemberList") {
            let entry = self.member(owner.at(member), &record.named.qualified, TypeSet::of(item));
            record.entries.push(self.model.add(entry.unwrap_or_else(|| Entry::broken(member.span))));
        }
        Some(Type::Record(self.model.add(record)))
    }

    fn member(&mut self, member: Item<'x>, owner: &str, set: TypeSet) -> Option<Entry> {
        if member.element.name != "Member" {
            return self.faults.unknown(member.element, "MemberList", &["Member"]);
        }
        let name = self.faults.required(member.element, "name")?.text();
        let typed = self.declared_type(member, "typeRef", set, None)?;
        let named =
            Named::new(name, format!("{owner}/{name}"), member.element.span).described(typed.description);
        Some(Entry { initial: typed.initial, ..Entry::new(named, typed.ty) })
    }
}
