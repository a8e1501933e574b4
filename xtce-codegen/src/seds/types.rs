//! Data types, and fields, which refine them.

use std::rc::Rc;

use super::scalar::Draft;
use super::{Declaration, Lowering};
use crate::diagnostic::{Code, Span, all_of, too_deep};
use crate::limits;
use crate::lowering::memo::Visit;
use crate::model::{Array, IndexType, Meaning, Quantity, RecordId, Type};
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
    pub(super) dimensions: Vec<Dimension>,
    pub(super) core: Core,
}

#[derive(Clone)]
pub(super) struct Dimension {
    pub(super) count: i64,
    index_type: Option<IndexType>,
    /// Those of the array type that starts with this dimension.
    type_names: Vec<String>,
}

#[derive(Clone)]
pub(super) enum Core {
    Scalar(Rc<Draft>),
    Container(RecordId),
}

impl Typed {
    fn without_dimensions(core: Core) -> Self {
        Self { dimensions: Vec::new(), core }
    }

    fn scalar(draft: Draft) -> Self {
        Self::without_dimensions(Core::Scalar(Rc::new(draft)))
    }

    /// The same type under a new name, which derives from any that it had.
    fn renamed(mut self, name: String) -> Self {
        match (self.dimensions.first_mut(), &mut self.core) {
            (Some(outermost), _) => outermost.type_names.insert(0, name),
            (None, Core::Scalar(draft)) => Rc::make_mut(draft).scalar.type_names.insert(0, name),
            (None, Core::Container(_)) => {}
        }
        self
    }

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
        let typed = self.lower_type(declaration).map(|typed| typed.renamed(declaration.named().qualified));
        self.types.remember(typed)
    }

    /// The type that an attribute of `element` names.
    pub(super) fn referenced(&mut self, package: &str, element: &Element, attribute: &str) -> Option<Typed> {
        let reference = self.faults.required(element, attribute)?;
        let declaration = self.find(package, reference)?;
        self.data_type(declaration, reference.span)
    }

    fn lower_type(&mut self, declaration: Declaration<'x>) -> Option<Typed> {
        if declaration.is_container() {
            return Some(Typed::without_dimensions(Core::Container(self.container(declaration))));
        }
        let package = declaration.package;
        let mut element = declaration.element.clone();
        self.definitions.substitute(package, &mut element, self.faults)?;
        self.refuse_encoding_rules(&element)?;
        match element.name.as_str() {
            "AliasDataType" => self.referenced(package, &element, "type"),
            "ArrayDataType" => {
                let typed = self.referenced(package, &element, "dataTypeRef");
                let list = self.faults.required_child(&element, "DimensionList")?;
                self.with_dimensions(package, list, typed?)
            }
            "SubRangeDataType" => self.sub_range(declaration, &element).map(Typed::scalar),
            kind if KINDS.contains(&kind) => self.draft(declaration, &element).map(Typed::scalar),
            _ => self.faults.unknown(&element, "DataTypeSet", &KINDS),
        }
    }

    fn sub_range(&mut self, declaration: Declaration<'x>, element: &Element) -> Option<Draft> {
        let base = self.referenced(declaration.package, element, "baseType")?;
        let Some(base) = base.number() else {
            let message = "the base of a sub-range must be a numeric or enumerated type";
            return self.faults.fail(Code::BadValue, element.span, message);
        };
        let draft = Draft { name: declaration.named().name, span: element.span, ..base.clone() };
        self.refine(draft, element)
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

    /// One `Dimension` element.
    pub(super) fn dimension(&mut self, package: &str, dimension: &Element) -> Option<Dimension> {
        let (count, index_type) = if dimension.attribute("indexTypeRef").is_some() {
            let (count, index_type) = self.count_of_index_type(package, dimension)?;
            (count, Some(index_type))
        } else {
            (self.faults.required_integer(dimension, "size")?, None)
        };
        let count = count.clamp(i64::MIN.into(), i64::MAX.into()) as i64;
        Some(Dimension { count, index_type, type_names: Vec::new() })
    }

    fn count_of_index_type(&mut self, package: &str, dimension: &Element) -> Option<(i128, IndexType)> {
        let index = self.referenced(package, dimension, "indexTypeRef")?;
        let Some((least, most)) = index.number().and_then(Draft::bounds) else {
            let message =
                "an index type must be an integer or enumerated type with a least and a greatest value";
            return self.faults.fail(Code::BadSize, dimension.span, message);
        };
        let count = most.saturating_sub(least).saturating_add(1);
        if let Some(size) = dimension.attribute("size")
            && self.faults.integer(size)? != count
        {
            let message = format!("the size is {}, but the index type has {count} values", size.text());
            return self.faults.fail(Code::BadSize, size.span, message);
        }
        let enumeration = match index.number()?.scalar.meaning {
            Meaning::Enumerated(id) => Some(id),
            _ => None,
        };
        Some((count, IndexType { least, enumeration }))
    }

    /// The type of a field, with its own encoding, ranges, calibrator and dimensions.
    pub(super) fn field_type(&mut self, package: &str, field: &Element) -> Option<Type> {
        let mut typed = self.referenced(package, field, "type")?;
        if let Some(list) = field.child("ArrayDimensions") {
            typed = self.with_dimensions(package, list, typed)?;
        }
        let mut ty = match typed.core {
            Core::Scalar(draft) => {
                let draft = self.refine(Draft::clone(&draft), field)?;
                self.scalar_type(draft)?
            }
            Core::Container(record) => {
                self.faults.only(field, &["ArrayDimensions", "PresentWhen"])?;
                if self.model[record].is_abstract { Type::Family(record) } else { Type::Record(record) }
            }
        };
        for Dimension { count, index_type, type_names } in typed.dimensions.into_iter().rev() {
            ty = Type::Array(Rc::new(Array {
                type_names,
                index_type,
                ..Array::new(ty, Quantity::Fixed(count))
            }));
        }
        Some(ty)
    }
}
