//! The states in which a machine would stay for good, if an error cost it the answer that it waits for.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::Model;
use crate::model::components::{Component, Primitive, Transition, Trigger};

/// By machine. A machine with none is missing.
pub(super) fn waiting_states(model: &Model, component: &Component) -> BTreeMap<usize, BTreeSet<usize>> {
    let mut waiting: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for (index, machine) in component.machines.iter().enumerate() {
        for state in (0..machine.states.len()).filter(|&state| is_waiting(model, component, index, state)) {
            waiting.entry(index).or_default().insert(state);
        }
    }
    waiting
}

fn is_waiting(model: &Model, component: &Component, machine: usize, state: usize) -> bool {
    let mut takes_indication = false;
    let mut takes_reply = false;
    let mut takes_request = false;
    let leaves = |transition: &&Transition| {
        transition.change_of_state().is_some() && transition.start() == Some((machine, state))
    };
    for transition in component.transitions.iter().filter(leaves) {
        match transition.trigger {
            Trigger::Timer(_) => return false,
            Trigger::Primitive(_, Primitive::Request) => takes_request = true,
            Trigger::Primitive(at, _) => {
                takes_indication = true;
                takes_reply |= component.operation(model, at).is_sync;
            }
        }
    }
    // An idle state may take indications too, but nothing was asked on the way into it.
    if is_entered_with_request(component, machine, state) {
        takes_reply || (takes_indication && !takes_request)
    } else {
        takes_reply && !takes_request
    }
}

fn is_entered_with_request(component: &Component, machine: usize, state: usize) -> bool {
    let mut bodies = vec![&component.machines[machine].states[state].on_entry[..]];
    for transition in &component.transitions {
        if transition.change_of_state().is_some_and(|route| route.machine == machine && route.to == state) {
            bodies.push(&transition.body);
        }
    }
    component.sends_of(bodies).iter().any(|send| send.primitive == Primitive::Request)
}
