//! The attributes that say where a field's value comes from: `fixed`, `length` and the checks.

use syn::{Expr, Lit, Member, parse_quote};

use super::field::Field;
use crate::diagnostic::Code;
use crate::emit::Holder;
use crate::macros::Report;
use crate::macros::attributes::Setting;
use crate::macros::ty::Shape;
use crate::model::{
    Algorithm, Calibrator, Comparand, Condition, Coverage, Entry, Literal, Operator, Reading, Reference,
    Role, Type,
};
use crate::syntax;

pub(super) const ROLES: [&str; 5] = ["fixed", "length", "check", "crc", "check_with"];

impl Field<'_> {
    /// `shape` is that of the value, inside any `Option` or `Computed`.
    /// Gives what the field's value must satisfy, or `None` after an error.
    pub(super) fn assign_role(
        &mut self,
        entry: &mut Entry,
        member: &Member,
        shape: Shape<'_>,
    ) -> Option<Vec<Condition>> {
        let is_code = self.attributes.has_code(&["fixed"]);
        let Some(setting) = self.attributes.take(&ROLES) else { return Some(Vec::new()) };
        entry.role = match setting.name.to_string().as_str() {
            "fixed" if is_code || byte_string(&setting).is_some() => {
                return self.fix_by_code(entry, member, shape, &setting);
            }
            "fixed" => return self.fix(entry, shape, &setting),
            "length" => length_role(&setting, self.report)?,
            "check_with" => {
                let algorithm = Algorithm::Code(self.expressions.keep_function(&setting, self.report)?);
                Role::Check(Coverage { algorithm, skip: (0, 0) })
            }
            _ => check_role(&setting, self.report)?,
        };
        Some(Vec::new())
    }

    /// A `()` becomes a constant. Any other field stays a field, which must hold the value.
    fn fix(&mut self, entry: &mut Entry, shape: Shape<'_>, fixed: &Setting) -> Option<Vec<Condition>> {
        let text = fixed.value("a literal or a constant", literal_text, self.report)?;
        let span = self.report.span(fixed.value_tokens());
        let literal = Literal { text, reading: Reading::Labelled, span };
        if shape.is_unit() {
            entry.role = Role::Fixed(literal);
            return Some(Vec::new());
        }
        let is_plain =
            entry.is_always_field && entry.condition.is_none() && matches!(entry.ty, Type::Scalar(_));
        if !is_plain {
            let message = "a `fixed` literal goes on a plain number, `bool` or text, or on `()` with `bits`";
            return self.fail(fixed, message);
        }
        let field = Reference::by_name(&entry.named.name, Reading::Raw, span);
        Some(vec![Condition::Compare(field, Operator::Equal, Comparand::Literal(literal))])
    }

    /// The same for a value that only the compiler can see.
    fn fix_by_code(
        &mut self,
        entry: &mut Entry,
        member: &Member,
        shape: Shape<'_>,
        fixed: &Setting,
    ) -> Option<Vec<Condition>> {
        if entry.condition.is_some() || !(entry.is_always_field || shape.is_unit()) {
            return self.fail(
                fixed,
                "a `fixed` constant goes on a field that is always present, and is no `Computed`",
            );
        }
        let value = match (byte_string(fixed), shape) {
            (Some(_), Shape::Unit) => {
                return self.fail(fixed, "a `fixed` byte string goes on an array or a slice of bytes");
            }
            (Some(bytes), Shape::Array(..)) => parse_quote!(*#bytes),
            (Some(bytes), _) => bytes.clone(),
            (None, _) => {
                let index = self.expressions.keep_value(fixed, self.report)?;
                if shape.is_unit() {
                    entry.is_always_field = true;
                    self.holders = vec![Some(Holder::Constant(index))];
                    return Some(Vec::new());
                }
                self.expressions.code[index].expression.clone()
            }
        };
        Some(vec![Condition::Code(self.expressions.keep(parse_quote!(self.#member == (#value)), &[]))])
    }
}

fn byte_string(setting: &Setting) -> Option<&Expr> {
    setting.values.first().filter(|value| matches!(syntax::literal(value), Some(Lit::ByteStr(_))))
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
