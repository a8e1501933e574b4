//! State machines (3.16 and 4.6).

use super::Scope;
use super::value::parse_number;
use crate::diagnostic::{Code, all_of};
use crate::model::Named;
use crate::model::components::{Condition, Machine, Route, State, Statement, Transition, Trigger};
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
        let states = all_of(elements.iter().zip(&names).map(|(state, named)| self.state(state, named)));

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
            let from = self.lowering.resolve(transition, "fromState", &known, &what);
            let to = self.lowering.resolve(transition, "toState", &known, &what);
            let route = Route { machine, from: from?, to: to? };
            if elements[route.from].name == "ExitState" {
                let message = format!("no transition can leave the exit state `{}`", known[route.from]);
                return self.fail(Code::BadValue, transition.span, message);
            }
            self.transition(transition, route)
        }));
        self.component.machines.push(Machine { named, states: states?, initial: initial? });
        transitions.map(drop)
    }

    fn state(&mut self, element: &Element, named: &Named) -> Option<State> {
        self.only(element, &["OnEntry", "OnExit", "Semantics"])?;
        let on_entry = self.calls(element, "OnEntry");
        let on_exit = self.calls(element, "OnExit");
        let is_exit = element.name == "ExitState";
        Some(State { named: named.clone(), is_exit, on_entry: on_entry?, on_exit: on_exit? })
    }

    fn calls(&mut self, holder: &Element, name: &str) -> Option<Vec<Statement>> {
        all_of(holder.all(name).map(|call| self.call(call)))
    }

    fn transition(&mut self, element: &Element, route: Route) -> Option<()> {
        self.only(element, &[&TRIGGERS[..], &["Guard", "Do", "Semantics"]].concat())?;
        let triggers: Vec<_> =
            element.children.iter().filter(|child| TRIGGERS.contains(&child.name.as_str())).collect();
        let [trigger] = triggers[..] else {
            let message = format!("a `Transition` must have exactly one of {}", TRIGGERS.join(", "));
            return self.fail(Code::Missing, element.span, message);
        };
        let triggered =
            if trigger.name == "OnTimer" { self.on_timer(trigger) } else { self.on_primitive(trigger) };
        let guards = all_of(element.all("Guard").map(|guard| self.condition(guard)));
        let body = self.calls(element, "Do")?;
        let guards = guards?;
        let triggered = triggered?;
        if route.from == route.to && matches!(triggered[0].trigger, Trigger::Timer(1..)) {
            let name = element.value("name").unwrap_or("this transition");
            let message = format!(
                "the timer of `{name}` runs only once: a transition to the same state does not restart it"
            );
            self.slip(element.span, message)
                .help("to repeat it, go through a second state that has a timer of 0");
        }
        let guard = (!guards.is_empty()).then_some(Condition::All(guards));
        for transition in triggered {
            self.add_transition(Transition {
                route: Some(route),
                guard: guard.clone(),
                body: body.clone(),
                ..transition
            })?;
        }
        Some(())
    }

    fn add_transition(&mut self, transition: Transition) -> Option<()> {
        if let Some(twin) = self.component.transitions.iter().find(|other| are_ambiguous(other, &transition))
        {
            let other = format!("the other is at {}", self.lowering.sources.describe(twin.span));
            let message = "two transitions leave this state on the same trigger, and neither has a guard";
            self.lowering.faults.error(Code::Duplicate, transition.span, message).help(other);
            return None;
        }
        self.component.transitions.push(transition);
        Some(())
    }

    fn on_timer(&mut self, element: &Element) -> Option<Vec<Transition>> {
        let delay = match element.attribute("nanosecondsAfterEntry") {
            Some(delay) => self.lowering.faults.parse(delay, "a whole number of nanoseconds", parse_delay)?,
            None => 0,
        };
        Some(vec![Transition::new(Trigger::Timer(delay), element.span)])
    }
}

/// Whether both always apply together, with nothing to choose between them.
fn are_ambiguous(a: &Transition, b: &Transition) -> bool {
    let is_unconditional = |transition: &Transition| {
        transition.guard.is_none() && transition.filter.is_always() && !transition.decodes()
    };
    a.start() == b.start()
        && a.trigger == b.trigger
        && a.transaction == b.transaction
        && a.narrowness == b.narrowness
        && is_unconditional(a)
        && is_unconditional(b)
}

/// A delay may also be written as a float, such as `1e9`, or as arithmetic.
fn parse_delay(text: &str) -> Option<u64> {
    let delay =
        number::integer(text).or_else(|| number::integer(&parse_number(text)?.to_f64().to_string()))?;
    u64::try_from(delay).ok()
}
