//! State machines (3.16 and 4.6).

use super::Scope;
use super::receive::blank;
use crate::diagnostic::{Code, all_of};
use crate::model::Named;
use crate::model::components::{Machine, State, Statement, Transition, Trigger};
use crate::model::literal::number;
use crate::source::Element;

const STATES: [&str; 3] = ["EntryState", "State", "ExitState"];
const TRIGGERS: [&str; 3] = ["OnCommandPrimitive", "OnParameterPrimitive", "OnTimer"];

impl Scope<'_, '_> {
    pub(super) fn machines(&mut self, implementation: &Element) -> Option<()> {
        let machines = self.lowering.members(implementation, "StateMachineSet", "StateMachine")?;
        let names = self.lowering.names(&machines, &self.component.named.qualified)?;
        all_of(machines.iter().zip(names).map(|(machine, named)| self.machine(machine, named))).map(drop)
    }

    fn machine(&mut self, element: &Element, named: Named) -> Option<()> {
        self.only(element, &[&STATES[..], &["Transition", "Semantics"]].concat())?;
        let elements: Vec<_> =
            element.children.iter().filter(|child| STATES.contains(&child.name.as_str())).collect();
        let names = self.lowering.names(&elements, &named.qualified)?;
        let states = all_of(elements.iter().zip(&names).map(|(state, named)| {
            self.only(state, &["OnEntry", "OnExit", "Semantics"])?;
            let (on_entry, on_exit) = (self.calls(state, "OnEntry"), self.calls(state, "OnExit"));
            Some(State {
                named: named.clone(),
                is_exit: state.name == "ExitState",
                on_entry: on_entry?,
                on_exit: on_exit?,
            })
        }));
        let known: Vec<_> = names.iter().map(|named| named.name.as_str()).collect();
        let what = format!("state of `{}`", named.name);
        let entries: Vec<_> =
            (0..elements.len()).filter(|&index| elements[index].name == "EntryState").collect();
        let initial = match (&entries[..], element.attribute("defaultEntryState")) {
            ([only], None) => Some(*only),
            ([], Some(name)) => self.lowering.lookup(name.text(), name.span, &known, &what),
            _ => {
                let message =
                    format!("`{}` must have either one `EntryState` or a `defaultEntryState`", named.name);
                self.fail(Code::BadValue, element.span, message)
            }
        };
        let machine = self.component.machines.len();
        let transitions = all_of(element.all("Transition").map(|transition| {
            let [from, to] =
                ["fromState", "toState"].map(|end| self.lowering.resolve(transition, end, &known, &what));
            let (from, to) = from.zip(to)?;
            if elements[from].name == "ExitState" {
                return self.fail(
                    Code::BadValue,
                    transition.span,
                    format!("no transition can leave the exit state `{}`", known[from]),
                );
            }
            self.transition(transition, (machine, from, to))
        }));
        self.component.machines.push(Machine { named, states: states?, initial: initial? });
        transitions.map(drop)
    }

    fn calls(&mut self, holder: &Element, name: &str) -> Option<Vec<Statement>> {
        all_of(holder.all(name).map(|call| self.call(call)))
    }

    fn transition(&mut self, element: &Element, route: (usize, usize, usize)) -> Option<()> {
        self.only(element, &[&TRIGGERS[..], &["Guard", "Do", "Semantics"]].concat())?;
        let [trigger] = element
            .children
            .iter()
            .filter(|child| TRIGGERS.contains(&child.name.as_str()))
            .collect::<Vec<_>>()[..]
        else {
            let message = format!("a `Transition` must have exactly one of {}", TRIGGERS.join(", "));
            return self.fail(Code::Missing, element.span, message);
        };
        let triggered =
            if trigger.name == "OnTimer" { self.on_timer(trigger) } else { self.on_primitive(trigger) };
        let guards = all_of(element.all("Guard").map(|guard| self.condition(guard)));
        let (body, guards) = self.calls(element, "Do").zip(guards)?;
        let guard = (!guards.is_empty()).then_some(crate::model::components::Condition::All(guards));
        for transition in triggered? {
            let transition =
                Transition { route: Some(route), guard: guard.clone(), body: body.clone(), ..transition };
            let is_plain = |transition: &Transition| {
                transition.guard.is_none()
                    && transition.filter.is_always()
                    && transition.bindings.iter().all(|(_, value)| value.decoded().is_none())
            };
            let key = |transition: &Transition| {
                let start = transition.route.map(|(machine, from, _)| (machine, from));
                (start, transition.trigger, transition.transaction, transition.narrowness)
            };
            let mut others = self.component.transitions.iter().filter(|other| is_plain(other));
            if let Some(twin) = others.find(|other| is_plain(&transition) && key(other) == key(&transition)) {
                let other = format!("the other is at {}", self.lowering.sources.describe(twin.span));
                let message = "two transitions leave this state on the same trigger, and neither has a guard";
                self.lowering.faults.error(Code::Duplicate, transition.span, message).help(other);
                return None;
            }
            self.component.transitions.push(transition);
        }
        Some(())
    }

    fn on_timer(&mut self, element: &Element) -> Option<Vec<Transition>> {
        let parse = |text: &str| {
            let whole = number::integer(text)
                .or_else(|| number::integer(&super::value::parse_number(text)?.to_f64().to_string()));
            u64::try_from(whole?).ok()
        };
        let delay = match element.attribute("nanosecondsAfterEntry") {
            Some(delay) => self.lowering.faults.parse(delay, "a whole number of nanoseconds", parse)?,
            None => 0,
        };
        Some(vec![blank(Trigger::Timer(delay), element.span)])
    }
}
