//! A `BlockMetaCommand`.

use super::{Item, Reader, Section, Table};
use crate::diagnostic::{Code, Span, all_of};
use crate::model::operations::Block;
use crate::model::{Assignment, Literal, Reading, RecordId};

/// As XTCE 1.1, 1.2 and 1.3 spell it.
const ARGUMENT_LISTS: [&str; 3] = ["ArgumentList", "ArgumentAssigmentList", "ArgumentAssignmentList"];

impl<'x> Reader<'_, 'x> {
    pub(super) fn read_blocks(&mut self) {
        for item in self
            .lowering
            .index
            .in_sets("MetaCommandSet")
            .into_iter()
            .filter(|item| item.element.name == "BlockMetaCommand")
        {
            let named = self.lowering.named(item);
            if !self.lowering.options.is_selected(&named.qualified) {
                continue;
            }
            // A sequence with a step missing would be worse than none.
            let steps =
                self.optional(item.element, format!("the block `{}`", named.qualified), &mut |reader, _| {
                    let faults = &mut *reader.lowering.faults;
                    faults.required(item.element, "name")?;
                    faults.required_child(item.element, "MetaCommandStepList")?;
                    all_of(item.element.items("MetaCommandStepList").map(|step| reader.step(item.at(step))))
                });
            if let Some(steps) = steps {
                let module = self.lowering.section(item.system, Section::Commands);
                self.operations.blocks.push(Block { named, module, steps });
            }
        }
    }

    fn step(&mut self, item: Item<'x>) -> Option<(RecordId, Span, Vec<Assignment>)> {
        let (element, command) =
            (item.element, self.lowering.follow(item, "metaCommandRef", &[Table::Command])?);
        let faults = &mut *self.lowering.faults;
        faults.only(element, &ARGUMENT_LISTS)?;
        let Some(&record) = self.records.get(&command.element.span) else {
            return faults.fail(
                Code::LeftOut,
                element.span,
                format!("the command `{}` is not generated", command.name()),
            );
        };
        let assignments = ARGUMENT_LISTS.into_iter().flat_map(|list| element.items(list)).map(|row| {
            let name = row.attribute("name").or_else(|| faults.required(row, "argumentName"))?;
            let value = row.attribute("value").or_else(|| faults.required(row, "argumentValue"))?;
            Some(Assignment { name: name.text().to_owned(), value: Literal::new(value, Reading::Calibrated) })
        });
        Some((record, element.span, all_of(assignments)?))
    }
}
