//! Data types, and fields, which refine them.

use std::rc::Rc;

use super::scalar::Draft;
use super::{Declaration, Lowering};
use crate::diagnostic::{Code, Span, all_of, nearest, too_deep};
use crate::limits;
use crate::lowering::memo::Visit;
use crate::model::{Quantity, RecordId, Type};
use crate::source::Element;

pub(super) const KINDS: [&str; 10] = [
    "ContainerDataType",
    "ArrayDataType",
    "AliasDataType",
    "SubRangeDataType",
    "IntegerDataType",
    "FloatDataType",
    "BooleanDataType",
    "EnumeratedDataType",
    "StringDataType",
    "BinaryDataType",
];

/// A type that a field can still refine: `dimensions` around one kind of element.
#[derive(Clone)]
pub(super) struct Typed {
    /// The outermost first.
    pub(super) dimensions: Vec<i64>,
    pub(super) core: Core,
}

#[derive(Clone)]
pub(super) enum Core {
    Scalar(Rc<Draft>),
    Container(RecordId),
}

impl Typed {
    /// The scalar, if this is one integer, float or enumerated value.
    pub(super) fn number(&self) -> Option<&Draft> {
        match (&self.core, &self.dimensions[..]) {
            (Core::Scalar(draft), []) if draft.kind.is_number() => Some(draft),
            _ => None,
        }
    }
}

impl<'x> Lowering<'x> {
    pub(super) fn data_type(&mut self, declaration: Declaration<'x>, used_at: Span) -> Option<Typed> {
        if let Visit::Known(known) = self.types.start(declaration.element, used_at, self.faults) {
            return known;
        }
        let typed = self.lower_type(declaration);
        self.types.remember(typed)
    }

    /// The type that an attribute of `element` names.
    pub(super) fn referenced(&mut self, package: &str, element: &Element, attribute: &str) -> Option<Typed> {
        let reference = self.faults.required(element, attribute)?;
        let declaration = self.find(package, reference)?;
        self.data_type(declaration, reference.span)
    }

    fn lower_type(&mut self, declaration: Declaration<'x>) -> Option<Typed> {
        let single = |core| Typed { dimensions: Vec::new(), core };
        if declaration.element.name == "ContainerDataType" {
            return Some(single(Core::Container(self.container(declaration))));
        }
        let (package, mut element) = (declaration.package, declaration.element.clone());
        self.definitions.substitute(package, &mut element, self.faults)?;
        self.refuse_encoding_rules(&element)?;
        match element.name.as_str() {
            "AliasDataType" => self.referenced(package, &element, "type"),
            "ArrayDataType" => {
                let typed = self.referenced(package, &element, "dataTypeRef");
                let list = self.faults.required_child(&element, "DimensionList")?;
                self.with_dimensions(package, list, typed?)
            }
            "SubRangeDataType" => {
                let base = self.referenced(package, &element, "baseType")?;
                let Some(base) = base.number() else {
                    return self.faults.fail(
                        Code::BadValue,
                        element.span,
                        "the base of a sub-range must be a numeric or enumerated type",
                    );
                };
                let draft =
                    Draft { name: declaration.named().name, span: element.span, ..Draft::clone(base) };
                Some(single(Core::Scalar(Rc::new(self.refine(draft, &element)?))))
            }
            kind if KINDS.contains(&kind) => {
                Some(single(Core::Scalar(Rc::new(self.draft(declaration, &element)?))))
            }
            _ => self.faults.unknown(&element, "DataTypeSet", &KINDS),
        }
    }

    pub(super) fn refuse_encoding_rules(&mut self, element: &Element) -> Option<()> {
        let Some(rules) = element.attribute("encodingRules").or(element.attribute("encodedAs")) else {
            return Some(());
        };
        self.faults.fail(
            Code::Unsupported,
            rules.span,
            format!("`{}` is not part of 876.0-B-1, and is not supported", rules.name),
        )
    }

    /// Ontologies add attributes freely, so only a near miss for one that moves bits is suspect.
    pub(super) fn warn_of_slips(&mut self, element: &Element, optional: &[&str]) {
        for &name in optional.iter().filter(|name| element.attribute(name).is_none()) {
            let written = element.attributes.iter().map(|attribute| attribute.name.as_str());
            if let Some(slip) = nearest(name, written).and_then(|slip| element.attribute(slip)) {
                let message = format!("`{}` has no attribute `{}`; it is ignored", element.name, slip.name);
                self.faults.warning(Code::Slip, slip.span, message).help(format!("did you mean `{name}`?"));
            }
        }
    }

    fn with_dimensions(&mut self, package: &str, list: &Element, typed: Typed) -> Option<Typed> {
        self.faults.only(list, &["Dimension"])?;
        self.faults.required_child(list, "Dimension")?;
        let mut dimensions =
            all_of(list.all("Dimension").map(|dimension| self.dimension(package, dimension)))?;
        dimensions.extend(typed.dimensions);
        if dimensions.len() > limits::TYPE_DEPTH {
            too_deep(list.span, self.faults)
        } else {
            Some(Typed { dimensions, core: typed.core })
        }
    }

    pub(super) fn dimension(&mut self, package: &str, dimension: &Element) -> Option<i64> {
        let count = if dimension.attribute("indexTypeRef").is_some() {
            let index = self.referenced(package, dimension, "indexTypeRef")?;
            let bounds = index.number().and_then(Draft::bounds);
            let unbounded =
                "an index type must be an integer or enumerated type with a least and a greatest value";
            let (least, most) =
                bounds.or_else(|| self.faults.fail(Code::BadSize, dimension.span, unbounded))?;
            let count = most.saturating_sub(least).saturating_add(1);
            if let Some(size) = dimension.attribute("size")
                && self.faults.integer(size)? != count
            {
                let message = format!("the size is {}, but the index type has {count} values", size.text());
                return self.faults.fail(Code::BadSize, size.span, message);
            }
            count
        } else {
            self.faults.required_integer(dimension, "size")?
        };
        Some(count.clamp(i64::MIN.into(), i64::MAX.into()) as i64)
    }

    /// The type of a field, with its own encoding, ranges, calibrator and dimensions.
    pub(super) fn field_type(&mut self, package: &str, field: &Element) -> Option<Type> {
        let mut typed = self.referenced(package, field, "type")?;
        if let Some(list) = field.child("ArrayDimensions") {
            typed = self.with_dimensions(package, list, typed)?;
        }
        let element = match typed.core {
            Core::Scalar(draft) => {
                let draft = self.refine(Draft::clone(&draft), field)?;
                self.scalar_type(draft)?
            }
            Core::Container(record) => {
                self.faults.only(field, &["ArrayDimensions", "PresentWhen"])?;
                if self.model[record].is_abstract { Type::Family(record) } else { Type::Record(record) }
            }
        };
        Some(
            typed
                .dimensions
                .into_iter()
                .rev()
                .fold(element, |element, count| Type::array(element, Quantity::Fixed(count))),
        )
    }
}
