//! Messages, and the services that group them or containers.

use super::Records;
use crate::diagnostic::Code;
use crate::model::Condition;
use crate::model::transport::{Message, Service};
use crate::source::Flag;
use crate::xtce::{Item, Lowering, Section, Table};

impl<'x> Lowering<'x> {
    pub(super) fn add_messages(&mut self, records: &Records) {
        for item in self.unexcluded(Table::Message) {
            self.add_message(item, records);
        }
    }

    fn add_message(&mut self, item: Item<'x>, records: &Records) -> Option<()> {
        let named = self.named(item);
        let what = format!("the message `{}`", named.qualified);
        let container = self.read_unless_faulty(&what, item.element, |this| this.message_container(item))?;
        let Some(container) = self.selected_record(container, &what, records) else {
            item.element.mark.set(Flag::LeftOut);
            return None;
        };
        let criteria = self.read_unless_faulty(&what, item.element, |this| {
            let criteria = this.faults.required_child(item.element, "MatchCriteria")?;
            this.criteria(item.at(criteria))
        })?;
        let module = Some(self.section(item.system, Section::Messages));
        self.model.transport.messages.push(Message { named, module, container, criteria });
        Some(())
    }

    fn message_container(&mut self, item: Item<'x>) -> Option<Item<'x>> {
        self.unique(item, Table::Message)?;
        // XTCE 1.0 and 1.1 have the short spelling.
        let reference = item.element.child("ContainRef");
        let reference = reference.or_else(|| self.faults.required_child(item.element, "ContainerRef"))?;
        self.follow(item.at(reference), "containerRef", &[Table::Container])
    }

    pub(super) fn add_services(&mut self, records: &Records) {
        for item in self.unexcluded(Table::Service) {
            self.add_service(item, records);
        }
    }

    fn add_service(&mut self, item: Item<'x>, records: &Records) -> Option<()> {
        let named = self.named(item);
        let service = format!("the service `{}`", named.qualified);
        self.read_unless_faulty(&service, item.element, |this| {
            this.unique(item, Table::Service)?;
            this.faults.only(item.element, &["MessageRefSet", "ContainerRefSet"])
        })?;
        let what = format!("a member of {service}");
        let mut members = Vec::new();
        for reference in item.element.items("MessageRefSet").chain(item.element.items("ContainerRefSet")) {
            if let Some(member) = self.service_member(item.at(reference), &what, records)
                && !members.contains(&member)
            {
                members.push(member);
            }
        }
        if members.is_empty() {
            self.faults.note(Code::LeftOut, named.span, format!("{service} is left out: it has no members"));
            return None;
        }
        let module = self.section(item.system, Section::Services);
        self.model.transport.services.push(Service { named, module, members });
        Some(())
    }

    /// The index of a message. One that is missing is excluded, or has had its own warning.
    fn service_member(&mut self, reference: Item<'x>, what: &str, records: &Records) -> Option<usize> {
        let element = reference.element;
        let target = self.read_unless_faulty(what, element, |this| match element.name.as_str() {
            "MessageRef" => this.follow(reference, "messageRef", &[Table::Message]),
            "ContainerRef" => {
                this.follow(reference, "containerRef", &[Table::Container, Table::CommandContainer])
            }
            _ => this.faults.unknown(element, "Service", &["MessageRef", "ContainerRef"]),
        })?;
        let messages = &self.model.transport.messages;
        let known = messages.iter().position(|message| message.named.span == target.element.span);
        if known.is_some() || element.name == "MessageRef" {
            return known;
        }
        let index = messages.len();
        let container = self.selected_record(target, what, records)?;
        let criteria = Condition::All(Vec::new());
        self.model.transport.messages.push(Message {
            named: self.named(target),
            module: None,
            container,
            criteria,
        });
        Some(index)
    }
}
