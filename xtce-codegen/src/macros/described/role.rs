//! The attributes that say where a field's value comes from: `fixed`, `length` and `check`.

use syn::Expr;

use super::Lowering;
use crate::diagnostic::Code;
use crate::macros::Report;
use crate::macros::attributes::{Attributes, Setting};
use crate::macros::ty::Shape;
use crate::model::{
    Calibrator, Comparand, Condition, Coverage, Entry, Literal, Operator, Reading, Reference, Role, Type,
};
use crate::syntax;

impl Lowering<'_> {
    /// `shape` is that of the value, inside any `Option` or `Computed`. Gives `None` after an error.
    pub(super) fn assign_role(
        &mut self,
        entry: &mut Entry,
        shape: Shape<'_>,
        attributes: &mut Attributes,
    ) -> Option<()> {
        match attributes.take(&["fixed", "length", "check", "crc"]) {
            Some(fixed) if fixed.name == "fixed" => self.fix(entry, shape, &fixed)?,
            Some(length) if length.name == "length" => entry.role = length_role(&length, self.report)?,
            Some(check) => entry.role = check_role(&check, self.report)?,
            None => {
                // A `()` that has no role only takes up room.
                if shape.is_unit()
                    && let Type::Scalar(scalar) = &entry.ty
                {
                    entry.ty = Type::Padding(scalar.wire.fixed_bits()?);
                }
            }
        }
        Some(())
    }

    /// A `()` becomes a constant. Any other field stays a field, which must hold the value.
    fn fix(&mut self, entry: &mut Entry, shape: Shape<'_>, fixed: &Setting) -> Option<()> {
        let text = fixed.value("a literal", literal_text, self.report)?;
        let span = self.report.span(fixed.value_tokens());
        let literal = Literal { text, reading: Reading::Labelled, span };
        if shape.is_unit() {
            entry.role = Role::Fixed(literal);
            return Some(());
        }
        let is_plain =
            entry.is_always_field && entry.condition.is_none() && matches!(entry.ty, Type::Scalar(_));
        if !is_plain {
            let message = "`fixed` goes on a plain number, `bool` or text, or on `()` with `bits`";
            return self.report.fail(Code::BadField, fixed, message);
        }
        let field = Reference::by_name(&entry.named.name, Reading::Raw, span);
        self.restrictions.push(Condition::Compare(field, Operator::Equal, Comparand::Literal(literal)));
        Some(())
    }
}

fn literal_text(value: &Expr) -> Option<String> {
    syntax::string(value)
        .or_else(|| Some(syntax::boolean(value)?.to_string()))
        .or_else(|| Some(syntax::number(value)?.to_string()))
}

fn length_role(setting: &Setting, report: &mut Report) -> Option<Role> {
    let offset: i32 = if setting.values.is_empty() {
        0
    } else {
        setting.value("the bytes that the value leaves out", syntax::integer, report)?
    };
    Some(Role::Length(Calibrator::linear(1.0, offset.into())))
}

fn check_role(setting: &Setting, report: &mut Report) -> Option<Role> {
    let check = setting.value(syntax::CHECKS, syntax::check, report)?;
    if let Some(flaw) = check.flaw() {
        let message = format!("this check cannot be computed: {flaw}");
        return report.fail(Code::BadCheck, setting.value_tokens(), message);
    }
    Some(Role::Check(Coverage::of_packet(check)))
}
