//! Finds what gives each parameter its values, in the whole database and not only in what is generated.

use std::collections::HashSet;

use super::{Item, Reader, Table};
use crate::model::ParameterId;

impl<'x> Reader<'_, 'x> {
    pub(super) fn find_sources(&mut self) {
        self.operations.measured = self.measured_parameters();
        self.operations.derived = self.derived_parameters();
    }

    /// Those that a container carries, or that say they are telemetered.
    fn measured_parameters(&self) -> HashSet<ParameterId> {
        let index = self.lowering.index;
        let entries = index.all(Table::Container).into_iter().flat_map(|container| {
            container.element.items("EntryList").map(move |entry| (container.at(entry), "parameterRef"))
        });
        let declared = index.all(Table::Parameter).into_iter().filter(|item| {
            item.element.all("ParameterProperties").any(|own| own.value("dataSource") == Some("telemetered"))
        });
        let mut measured = self.named_by(entries);
        measured.extend(declared.filter_map(|item| self.lowering.id_if_used(item)));
        measured
    }

    /// Those that are the output of an algorithm.
    fn derived_parameters(&self) -> HashSet<ParameterId> {
        let outputs = self.lowering.index.in_sets("AlgorithmSet").into_iter().flat_map(|algorithm| {
            let math = algorithm.element.all("MathOperation").map(|math| (math, "outputParameterRef"));
            let custom = algorithm.element.items("OutputSet").map(|output| (output, "parameterRef"));
            math.chain(custom).map(move |(element, attribute)| (algorithm.at(element), attribute))
        });
        self.named_by(outputs)
    }

    /// A fault in a reference is for whatever holds it to report.
    fn named_by(&self, references: impl Iterator<Item = (Item<'x>, &'static str)>) -> HashSet<ParameterId> {
        let found = references.filter_map(|(item, attribute)| {
            self.lowering.index.find(item.system, Table::Parameter, item.element.value(attribute)?)
        });
        found.flat_map(|found| found.items).filter_map(|item| self.lowering.id_if_used(item)).collect()
    }
}
