//! The aliases, rates and ancillary data of every item that has any.

use super::{Item, Lowering, Table};
use crate::model::metadata::{AncillaryData, ItemKind, Metadata, Rate};
use crate::source::Element;

const TABLES: [(Table, ItemKind); 9] = [
    (Table::ParameterType, ItemKind::Type),
    (Table::ArgumentType, ItemKind::Type),
    (Table::Parameter, ItemKind::Parameter),
    (Table::Container, ItemKind::Container),
    (Table::CommandContainer, ItemKind::Command),
    (Table::Command, ItemKind::Command),
    (Table::Stream, ItemKind::Stream),
    (Table::Message, ItemKind::Message),
    (Table::Service, ItemKind::Service),
];

impl<'x> Lowering<'x> {
    pub(super) fn add_metadata(&mut self) {
        self.describe_systems();
        for (table, kind) in TABLES {
            for item in self.unexcluded(table) {
                let qualified = self.index.qualified(item);
                // A command is in this table too, where it stands for its own container.
                if table == Table::CommandContainer
                    && let Some(container) = item.child("CommandContainer")
                {
                    self.describe(container, &qualified, kind);
                } else {
                    self.describe(item, &qualified, kind);
                    self.describe_parts(
                        item,
                        &qualified,
                        item.element.items("ArgumentList"),
                        ItemKind::Argument,
                    );
                    self.describe_parts(item, &qualified, item.element.items("MemberList"), ItemKind::Member);
                }
            }
        }
        sort_and_merge(&mut self.model.metadata);
    }

    /// The space systems, and their algorithms, which are in no table.
    fn describe_systems(&mut self) {
        for (system, own) in self.index.systems.iter().enumerate() {
            for &element in &own.elements {
                let item = Item { system, element };
                self.describe(item, &own.qualified, ItemKind::SpaceSystem);
                let data = element.all("TelemetryMetaData").chain(element.all("CommandMetaData"));
                let algorithms = data.flat_map(|data| data.items("AlgorithmSet"));
                self.describe_parts(item, &own.qualified, algorithms, ItemKind::Algorithm);
            }
        }
    }

    fn describe_parts(
        &mut self,
        owner: Item<'x>,
        qualified: &str,
        parts: impl Iterator<Item = &'x Element>,
        kind: ItemKind,
    ) {
        for part in parts.map(|part| owner.at(part)) {
            self.describe(part, &format!("{qualified}/{}", part.name()), kind);
        }
    }

    fn describe(&mut self, item: Item<'x>, qualified: &str, kind: ItemKind) {
        let element = item.element;
        let mut aliases = Vec::new();
        for alias in element.items("AliasSet") {
            aliases.extend(self.read_unless_faulty(&format!("an alias of `{qualified}`"), alias, |this| {
                let name = this.faults.required(alias, "alias")?.text();
                Some((alias.value("nameSpace").unwrap_or_default().to_owned(), name.to_owned()))
            }));
        }
        let mut ancillary_data = Vec::new();
        for data in element.items("AncillaryDataSet") {
            ancillary_data.push(AncillaryData {
                name: data.value("name").unwrap_or_default().to_owned(),
                text: data.text().to_owned(),
                mime_type: data.value("mimeType").unwrap_or("text/plain").to_owned(),
                href: data.value("href").map(str::to_owned),
            });
        }
        let mut rates = Vec::new();
        for rate in element.all("DefaultRateInStream").chain(element.items("RateInStreamSet")) {
            let what = format!("a rate of `{qualified}`");
            rates.extend(self.read_unless_faulty(&what, rate, |this| this.rate(item.at(rate))));
        }
        if !(aliases.is_empty() && ancillary_data.is_empty() && rates.is_empty()) {
            let qualified = qualified.to_owned();
            self.model.metadata.push(Metadata { qualified, kind, aliases, ancillary_data, rates });
        }
    }

    fn rate(&mut self, item: Item<'x>) -> Option<Rate> {
        let element = item.element;
        let bases = [("perSecond", true), ("perContainerUpdate", false)];
        Some(Rate {
            stream: match element.name.as_str() {
                "DefaultRateInStream" => None,
                _ => Some(self.qualified_target(item, "streamRef", &[Table::Stream])?),
            },
            is_per_second: self.faults.word_or_first(element, "basis", &bases)?,
            minimum: self.faults.optional_float(element, "minimumValue").ok()?,
            maximum: self.faults.optional_float(element, "maximumValue").ok()?,
        })
    }
}

/// Leaves one entry for each name and kind, since several elements may describe one item.
fn sort_and_merge(metadata: &mut Vec<Metadata>) {
    metadata.sort_by(|a, b| (&a.qualified, a.kind).cmp(&(&b.qualified, b.kind)));
    metadata.dedup_by(|later, first| {
        let is_same = later.qualified == first.qualified && later.kind == first.kind;
        if is_same {
            first.aliases.append(&mut later.aliases);
            first.ancillary_data.append(&mut later.ancillary_data);
            first.rates.append(&mut later.rates);
        }
        is_same
    });
}
