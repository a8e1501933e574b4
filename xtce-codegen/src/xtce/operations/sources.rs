//! Finds what gives each parameter its values, in the whole database and not only in what is generated.

use std::collections::HashSet;

use super::{Item, Reader, Table};
use crate::model::ParameterId;

impl<'x> Reader<'_, 'x> {
    pub(super) fn find_sources(&mut self) {
        let index = self.lowering.index;
        let entries = index.all(Table::Container).into_iter().flat_map(|container| {
            container.element.items("EntryList").map(move |entry| (container.at(entry), "parameterRef"))
        });
        let declared = index.all(Table::Parameter).into_iter().filter(|item| {
            item.element.all("ParameterProperties").any(|own| own.value("dataSource") == Some("telemetered"))
        });
        let mut measured = self.named_by(entries);
        measured.extend(declared.filter_map(|item| self.id_if_used(item)));
        let outputs = self.lowering.index.in_sets("AlgorithmSet").into_iter().flat_map(|algorithm| {
            let math = algorithm.element.all("MathOperation").map(|math| (math, "outputParameterRef"));
            let custom = algorithm.element.items("OutputSet").map(|output| (output, "parameterRef"));
            math.chain(custom).map(move |(element, attribute)| (algorithm.at(element), attribute))
        });
        (self.operations.measured, self.operations.derived) = (measured, self.named_by(outputs));
    }

    /// A fault in a reference is for whatever holds it to report.
    fn named_by(&self, references: impl Iterator<Item = (Item<'x>, &'static str)>) -> HashSet<ParameterId> {
        let found = references.filter_map(|(item, attribute)| {
            self.lowering.index.find(item.system, Table::Parameter, item.element.value(attribute)?)
        });
        found.flat_map(|found| found.items).filter_map(|item| self.id_if_used(item)).collect()
    }

    fn id_if_used(&self, parameter: Item<'x>) -> Option<ParameterId> {
        self.lowering.parameters.get(&std::ptr::from_ref(parameter.element)).copied()
    }
}
