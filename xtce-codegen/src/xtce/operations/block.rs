//! The sequence of commands in a `BlockMetaCommand`.

use super::{Item, Reader, Section, Table};
use crate::diagnostic::{Code, all_of};
use crate::model::operations::{Block, BlockStep};
use crate::model::{Assignment, Literal, Reading};

/// As XTCE 1.1, 1.2 and 1.3 spell it.
const ARGUMENT_LISTS: [&str; 3] = ["ArgumentList", "ArgumentAssigmentList", "ArgumentAssignmentList"];

impl<'x> Reader<'_, 'x> {
    pub(super) fn read_blocks(&mut self) {
        let items = self.lowering.index.in_sets("MetaCommandSet");
        for item in items.into_iter().filter(|item| item.element.name == "BlockMetaCommand") {
            let qualified = self.lowering.index.qualified(item);
            if !self.lowering.options.is_selected(&qualified) {
                continue;
            }
            let what = format!("the block `{qualified}`");
            if let Some(steps) = self.or_leave_out(item.element, what, &mut |reader, _| reader.steps(item)) {
                let named = self.lowering.named(item);
                let module = self.lowering.section(item.system, Section::Commands);
                self.operations.blocks.push(Block { named, module, steps });
            }
        }
    }

    /// All of them or none, since a sequence with a step missing would be worse than no sequence.
    fn steps(&mut self, block: Item<'x>) -> Option<Vec<BlockStep>> {
        self.lowering.faults.required(block.element, "name")?;
        self.lowering.faults.required_child(block.element, "MetaCommandStepList")?;
        all_of(block.element.items("MetaCommandStepList").map(|step| self.step(block.at(step))))
    }

    fn step(&mut self, item: Item<'x>) -> Option<BlockStep> {
        let element = item.element;
        let command = self.lowering.follow(item, "metaCommandRef", &[Table::Command])?;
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
        Some(BlockStep { command: record, span: element.span, arguments: all_of(assignments)? })
    }
}
