//! How replies travel in one component: which come back at once, and what room they need.

use std::collections::{BTreeMap, BTreeSet};

use crate::layout::Layout;
use crate::model::Model;
use crate::model::components::{Address, Class, Component, Primitive, Send, Statement, Transition, Trigger};

#[derive(Default)]
pub(crate) struct Wiring {
    /// Provided synchronous operations that it answers. Each has a slot for an answer given at once.
    pub(crate) answered: BTreeSet<Address>,
    /// Those of them that it may answer after the request's own call has returned.
    pub(crate) deferred: BTreeSet<Address>,
    /// Those that it can answer with success.
    pub(crate) confirmed: BTreeSet<Address>,
    /// Required synchronous operations that it asks for.
    pub(crate) requested: BTreeSet<Address>,
    /// Replies that transitions wait for, by operation and transaction.
    pub(crate) awaited: BTreeSet<(Address, Option<usize>, Primitive)>,
    pub(crate) queue_len: usize,
    /// The bytes of each data unit in a reply, by operation and argument.
    pub(crate) capacities: BTreeMap<(Address, usize), u64>,
    /// The ports that it calls.
    pub(crate) used: BTreeSet<usize>,
    /// Whether it must be told the time: it has timers, or something to do when it starts.
    pub(crate) is_timed: bool,
}

/// The results of a call are the activity's own, unless a transition names its transaction.
fn awaiting<'c>(
    component: &'c Component,
    send: &'c Send,
    primitive: Primitive,
) -> impl Iterator<Item = &'c Transition> {
    let is_call = primitive == Primitive::Reply && !send.results.is_empty();
    component.transitions.iter().filter(move |transition| {
        transition.trigger == Trigger::Primitive(send.at, primitive)
            && transition.transaction.map_or(!is_call, |named| Some(named) == send.transaction)
    })
}

/// Whether the outcome of a request goes to a transition.
pub(crate) fn awaits(component: &Component, send: &Send, primitive: Primitive) -> bool {
    awaiting(component, send, primitive).next().is_some()
}

impl Wiring {
    pub(super) fn new(model: &Model, layout: &Layout, component: &Component) -> Self {
        let starts = component.machines.iter().flat_map(|machine| &machine.states[machine.initial].on_entry);
        let has_timers =
            component.transitions.iter().any(|transition| matches!(transition.trigger, Trigger::Timer(_)));
        let mut wiring = Self { is_timed: has_timers || starts.count() > 0, ..Self::default() };
        let mut sites = 0;
        component.for_each_send(&mut |send| {
            let operation = component.operation(model, send.at);
            if !operation.is_sync
                || send.primitive != Primitive::Reply && send.primitive != Primitive::Failure
            {
                wiring.used.insert(send.at.port);
            }
            if !operation.is_sync || send.primitive == Primitive::Notify {
                return;
            }
            let is_request = send.primitive == Primitive::Request;
            if is_request { &mut wiring.requested } else { &mut wiring.answered }.insert(send.at);
            wiring.confirmed.extend((send.primitive == Primitive::Reply).then_some(send.at));
            for outcome in [Primitive::Reply, Primitive::Failure] {
                if is_request && awaits(component, send, outcome) {
                    wiring.awaited.insert((send.at, send.transaction, outcome));
                }
            }
            sites += usize::from(is_request);
            let outputs = operation.carried(Primitive::Reply).into_iter().enumerate();
            for (position, argument) in
                outputs.filter(|&(_, argument)| operation.arguments[argument].is_data_unit)
            {
                let bytes = match send.values.get(position) {
                    _ if is_request => layout.reply_bytes(model, component, send, argument),
                    value => value.map_or(0, |value| layout.most_bytes(model, &value.ty)),
                };
                let capacity = wiring.capacities.entry((send.at, argument)).or_default();
                *capacity = bytes.max(*capacity);
            }
        });
        wiring.queue_len = sites.max(8);
        wiring.find_deferred(component);
        wiring.used.extend(wiring.deferred.iter().map(|at| at.port));
        wiring
    }

    /// Whether anything can be left to do before or after an event.
    pub(crate) fn settles(&self) -> bool {
        self.is_timed || !self.awaited.is_empty()
    }

    fn find_deferred<'c>(&mut self, component: &'c Component) {
        let mut reached = BTreeSet::new();
        let mut follow = |mut bodies: Vec<&'c [Statement]>,
                          trigger: Option<Trigger>,
                          reached: &mut BTreeSet<usize>| {
            let mut seen = BTreeSet::new();
            while let Some(body) = bodies.pop() {
                Statement::walk(body, &mut |statement| match statement {
                    Statement::Call(activity, ..) if seen.insert(*activity) => {
                        bodies.push(&component.activities[*activity].body)
                    }
                    Statement::Send(Send {
                        at, primitive: Primitive::Reply | Primitive::Failure, ..
                    }) if self.answered.contains(at)
                        && trigger != Some(Trigger::Primitive(*at, Primitive::Request)) =>
                    {
                        self.deferred.insert(*at);
                    }
                    _ => {}
                });
            }
            reached.extend(seen);
        };
        for transition in &component.transitions {
            let mut bodies = vec![&transition.body[..]];
            if let Some((machine, from, to)) = transition.route.filter(|(_, from, to)| from != to) {
                let states = &component.machines[machine].states;
                bodies.extend([&states[from].on_exit[..], &states[to].on_entry]);
            }
            follow(bodies, Some(transition.trigger), &mut reached);
        }
        let starts = component.machines.iter().map(|machine| &machine.states[machine.initial].on_entry[..]);
        follow(starts.collect(), None, &mut reached);
        // The user may call these at any time.
        let others = component.activities.iter().enumerate().filter(|(index, _)| !reached.contains(index));
        follow(others.map(|(_, activity)| &activity.body[..]).collect(), None, &mut reached);
    }
}

impl Layout {
    /// The room that a request offers for a data unit of its reply, which tells a bus how much to read.
    pub(crate) fn reply_bytes(
        &self,
        model: &Model,
        component: &Component,
        send: &Send,
        argument: usize,
    ) -> u64 {
        let waiting = awaiting(component, send, Primitive::Reply);
        let bindings = send.results.iter().chain(waiting.flat_map(|transition| &transition.bindings));
        let stored =
            bindings.filter_map(|(_, value)| value.decoded()).filter(|(index, _)| *index == argument);
        let stored = stored.map(|(_, ty)| self.most_bytes(model, ty)).max();
        match send.expected.iter().find(|(index, _)| *index == argument) {
            Some((_, ty))
                if stored.is_none()
                    || !matches!(ty.class(), Class::Binary(_) | Class::Blob(_) | Class::Container(_)) =>
            {
                self.most_bytes(model, ty)
            }
            _ => stored.unwrap_or(0),
        }
    }
}
