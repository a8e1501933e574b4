//! Messages, and the services that group them or containers.

use super::transport::Records;
use super::{Item, Lowering, Section, Table};
use crate::diagnostic::Code;
use crate::model::Condition;
use crate::model::transport::{Message, Service};

impl<'x> Lowering<'x> {
    pub(super) fn add_messages(&mut self, records: &Records) {
        for item in self.unexcluded(Table::Message) {
            self.add_message(item, records);
        }
    }

    fn add_message(&mut self, item: Item<'x>, records: &Records) -> Option<()> {
        let named = self.named(item);
        let what = format!("the message `{}`", named.qualified);
        let container = self.unless_faulty(&what, named.span, |this| this.message_container(item))?;
        let container = self.selected(container, &what, records)?;
        let criteria = self.unless_faulty(&what, named.span, |this| {
            let criteria = this.faults.required_child(item.element, "MatchCriteria")?;
            this.criteria(item.at(criteria))
        })?;
        let module = Some(self.section(item.system, Section::Messages));
        self.model.transport.messages.push(Message { named, module, container, criteria });
        Some(())
    }

    fn message_container(&mut self, item: Item<'x>) -> Option<Item<'x>> {
        self.only_one(&self.index.named(item.system, Table::Message, item.name()), Table::Message)?;
        // XTCE 1.0 and 1.1 have the short spelling.
        let reference = item.element.child("ContainRef");
        let reference = reference.or_else(|| self.faults.required_child(item.element, "ContainerRef"))?;
        self.follow(item.at(reference), "containerRef", &[Table::Container])
    }

    pub(super) fn add_services(&mut self, records: &Records) {
        for item in self.unexcluded(Table::Service) {
            let named = self.named(item);
            let is_sound =
                self.unless_faulty(&format!("the service `{}`", named.qualified), named.span, |this| {
                    this.only_one(
                        &this.index.named(item.system, Table::Service, item.name()),
                        Table::Service,
                    )?;
                    this.faults.only(item.element, &["MessageRefSet", "ContainerRefSet"])
                });
            let what = format!("a member of the service `{}`", named.qualified);
            let references = item.element.items("MessageRefSet").chain(item.element.items("ContainerRefSet"));
            let mut members = Vec::new();
            for reference in references.filter(|_| is_sound.is_some()) {
                let member = self.service_member(item.at(reference), &what, records);
                members.extend(member.filter(|member| !members.contains(member)));
            }
            if !members.is_empty() {
                let module = self.section(item.system, Section::Services);
                self.model.transport.services.push(Service { named, module, members });
            } else if is_sound.is_some() {
                let message = format!("the service `{}` is left out: it has no members", named.qualified);
                self.faults.note(Code::LeftOut, named.span, message);
            }
        }
    }

    /// The index of a message. One that is missing is excluded, or has had its own warning.
    fn service_member(&mut self, reference: Item<'x>, what: &str, records: &Records) -> Option<usize> {
        let element = reference.element;
        let target = self.unless_faulty(what, element.span, |this| match element.name.as_str() {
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
        let (index, container) = (messages.len(), self.selected(target, what, records)?);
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
