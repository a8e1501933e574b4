//! Meta-commands.

use super::{Item, Lowering, Table};
use crate::diagnostic::{Code, all_of, too_deep};
use crate::limits;
use crate::model::{Assignment, Literal, Reading, Record};
use crate::source::{Attribute, Flag};

impl<'x> Lowering<'x> {
    /// Fills `record` from a command.
    pub(super) fn command(&mut self, item: Item<'x>, record: &mut Record) -> Option<()> {
        self.faults.no_near_miss(item.element, &["BaseMetaCommand", "ArgumentList", "CommandContainer"])?;
        let commands = self.command_lineage(item)?;
        let container = item.child("CommandContainer");
        if let Some(container) = container {
            self.container(container, &commands, record)?;
            self.compare_base_container(&commands, record);
        }
        if record.base.is_none()
            && let Some(&base) = commands.get(1)
        {
            let id = self.record(base, item.element.span)?;
            record.base = Some(self.model.usable_base(id, item.element.span, self.faults)?);
        }
        // A base command that the layout does not derive from still passes on its assignments.
        let inherited = record.base.map_or(Vec::new(), |base| self.model.lineage(base));
        for (at, command) in commands.iter().enumerate() {
            if !inherited.iter().any(|&base| self.model[base].named.span == command.element.span) {
                record.assignments.extend(self.assignments(&commands[at..])?);
            }
        }
        let has_arguments = item.element.items("ArgumentList").next().is_some();
        let has_layout = commands.iter().any(|command| command.child("CommandContainer").is_some());
        if container.is_none() && !record.is_abstract && (has_arguments || !has_layout) {
            // Descendants may still lay its arguments out.
            record.is_abstract = true;
            self.faults
                .warning(
                    Code::LeftOut,
                    item.element.span,
                    format!("the command `{}` cannot be packed: it has no `CommandContainer`", item.name()),
                )
                .help("give it one, or mark it `abstract`");
        }
        Some(())
    }

    /// The command, and then its bases.
    pub(super) fn command_lineage(&mut self, item: Item<'x>) -> Option<Vec<Item<'x>>> {
        let mut lineage = vec![item];
        while let Some(reference) = lineage[lineage.len() - 1].child("BaseMetaCommand") {
            let base = self.follow(reference, "metaCommandRef", &[Table::Command])?;
            if lineage.iter().any(|earlier| earlier.is(base)) {
                return self.faults.fail(
                    Code::Cycle,
                    reference.element.span,
                    format!("the command `{}` is its own base", base.name()),
                );
            }
            if lineage.len() >= limits::INHERITANCE_DEPTH {
                return too_deep(reference.element.span, self.faults);
            }
            base.element.mark.set(Flag::Searched);
            lineage.push(base);
        }
        Some(lineage)
    }

    /// Those that the first of `commands` makes.
    fn assignments(&mut self, commands: &[Item<'x>]) -> Option<Vec<Assignment>> {
        let Some(base) = commands[0].element.child("BaseMetaCommand") else { return Some(Vec::new()) };
        self.faults.only(base, &["ArgumentAssignmentList"])?;
        let stated = all_of(base.items("ArgumentAssignmentList").map(|assignment| {
            let name = self.faults.required(assignment, "argumentName")?;
            let value = self.faults.required(assignment, "argumentValue")?;
            Some((name, value))
        }))?;
        let mut assignments = Vec::new();
        for (name, value) in stated {
            let head = name.text().split(['.', '/']).next().unwrap_or_default();
            // The name may go on into members. Failing that, all of it must be an argument's.
            if find_argument(commands, head.trim()).is_none() {
                if find_argument(commands, name.text()).is_none() {
                    let message = format!(
                        "`{}` is assigned a value, but no base of the command has such an argument",
                        name.text()
                    );
                    self.faults
                        .warning(Code::UnusedArgument, name.span, message)
                        .help("the assignment is ignored, as it is by Yamcs")
                        .suggest(name.text(), argument_names(commands));
                    continue;
                }
                self.argument(commands, name)?;
            }
            assignments.push(Assignment {
                name: name.text().to_owned(),
                value: Literal::new(value, Reading::Calibrated),
            });
        }
        Some(assignments)
    }

    /// An argument, and the command that declares it.
    pub(super) fn argument(
        &mut self,
        commands: &[Item<'x>],
        name: &Attribute,
    ) -> Option<(Item<'x>, Item<'x>)> {
        let Some((command, twins)) = find_argument(commands, name.text()) else {
            self.faults
                .error(
                    Code::DanglingReference,
                    name.span,
                    format!("the command has no argument `{}`", name.text()),
                )
                .suggest(name.text(), argument_names(commands));
            return None;
        };
        if let [_, second, ..] = twins[..] {
            return self.faults.fail(
                Code::Duplicate,
                second.element.span,
                format!("the argument `{}` is defined more than once", name.text()),
            );
        }
        Some((twins[0], command))
    }
}

/// The first command that declares an argument of this name, and each such argument of it.
fn find_argument<'x>(commands: &[Item<'x>], name: &str) -> Option<(Item<'x>, Vec<Item<'x>>)> {
    for &command in commands {
        let all = command.element.items("ArgumentList").map(|argument| command.at(argument));
        let found: Vec<_> = all.filter(|argument| argument.name() == name).collect();
        if !found.is_empty() {
            return Some((command, found));
        }
    }
    None
}

fn argument_names<'x>(commands: &[Item<'x>]) -> impl Iterator<Item = &'x str> {
    let arguments = commands.iter().flat_map(|command| command.element.items("ArgumentList"));
    arguments.filter_map(|argument| argument.value("name"))
}
