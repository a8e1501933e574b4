//! How replies travel in one component: which come back at once, and what room they need.

use std::collections::{BTreeMap, BTreeSet};

use super::waiting::waiting_states;
use crate::layout::Layout;
use crate::model::Model;
use crate::model::components::{
    Address, Component, Machine, Primitive, Send, Statement, Transition, Trigger,
};

/// The queue has room for one reply to each request in the code, and at least for this many.
const LEAST_QUEUE_LEN: usize = 8;

/// One way in which a request can end.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Outcome {
    pub(crate) at: Address,
    pub(crate) transaction: Option<usize>,
    /// A reply or a failure.
    pub(crate) primitive: Primitive,
    /// The kind of request, if the component tells the kinds apart.
    pub(crate) request_kind: Option<usize>,
}

impl Outcome {
    pub(crate) fn of(component: &Component, request: &Send, primitive: Primitive) -> Self {
        let has_kinds = primitive == Primitive::Reply
            && component.exchanges.iter().any(|exchange| exchange.at == request.at);
        let request_kind = has_kinds.then_some(request.request_kind);
        Self { at: request.at, transaction: request.transaction, primitive, request_kind }
    }
}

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
    /// The replies and failures that transitions wait for.
    pub(crate) awaited: BTreeSet<Outcome>,
    /// How many replies that came at once can wait for their transitions.
    pub(crate) queue_len: usize,
    /// The bytes of each data unit in a reply, by operation and argument.
    pub(crate) capacities: BTreeMap<(Address, usize), u64>,
    /// The ports that it calls.
    pub(crate) used: BTreeSet<usize>,
    /// Whether it must be told the time: it has timers, or something to do when it starts.
    pub(crate) is_timed: bool,
    /// By machine, the states that only an answer can end. A machine with none is missing.
    pub(crate) waiting_states: BTreeMap<usize, BTreeSet<usize>>,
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
        let acts_at_start = component.machines.iter().any(|machine| !machine.on_start().is_empty());
        let has_timers =
            component.transitions.iter().any(|transition| matches!(transition.trigger, Trigger::Timer(_)));
        let mut wiring = Self { is_timed: has_timers || acts_at_start, ..Self::default() };
        let mut requests = 0;
        for send in component.sends() {
            let operation = component.operation(model, send.at);
            if operation.is_sync && send.primitive.is_outcome() {
                wiring.add_answer(model, layout, component, send);
            } else {
                wiring.used.insert(send.at.port);
            }
            if operation.is_call(send.primitive) {
                wiring.add_request(model, layout, component, send);
                requests += 1;
            }
        }
        wiring.queue_len = requests.max(LEAST_QUEUE_LEN);
        wiring.waiting_states = waiting_states(model, component);
        wiring.find_deferred(component);
        wiring.used.extend(wiring.deferred.iter().map(|at| at.port));
        wiring
    }

    /// Whether anything can be left to do around an event: timers, queued replies, or recovery from an error.
    pub(crate) fn needs_event_loop(&self) -> bool {
        self.is_timed || !self.awaited.is_empty() || !self.waiting_states.is_empty()
    }

    fn add_request(&mut self, model: &Model, layout: &Layout, component: &Component, send: &Send) {
        self.requested.insert(send.at);
        for primitive in [Primitive::Reply, Primitive::Failure] {
            if awaits(component, send, primitive) {
                self.awaited.insert(Outcome::of(component, send, primitive));
            }
        }
        for argument in component.operation(model, send.at).data_units_of_reply() {
            self.reserve(send.at, argument, layout.reply_bytes(model, component, send, argument));
        }
    }

    fn add_answer(&mut self, model: &Model, layout: &Layout, component: &Component, send: &Send) {
        self.answered.insert(send.at);
        if send.primitive == Primitive::Reply {
            self.confirmed.insert(send.at);
        }
        let operation = component.operation(model, send.at);
        for (position, argument) in operation.carried(Primitive::Reply).into_iter().enumerate() {
            if operation.arguments[argument].is_data_unit {
                // A failure has no values.
                let bytes = send.values.get(position).map_or(0, |value| layout.most_bytes(model, &value.ty));
                self.reserve(send.at, argument, bytes);
            }
        }
    }

    fn reserve(&mut self, at: Address, argument: usize, bytes: u64) {
        let capacity = self.capacities.entry((at, argument)).or_default();
        *capacity = bytes.max(*capacity);
    }

    fn find_deferred(&mut self, component: &Component) {
        let mut reached = BTreeSet::new();
        for transition in &component.transitions {
            let mut bodies = vec![&transition.body[..]];
            if let Some(route) = transition.change_of_state() {
                let states = &component.machines[route.machine].states;
                bodies.extend([&states[route.from].on_exit[..], &states[route.to].on_entry]);
            }
            reached.extend(self.follow(component, bodies, Some(transition.trigger)));
        }
        let starts = component.machines.iter().map(Machine::on_start);
        reached.extend(self.follow(component, starts.collect(), None));
        // The user may call these at any time.
        let others = component.activities.iter().enumerate().filter(|(index, _)| !reached.contains(index));
        self.follow(component, others.map(|(_, activity)| &activity.body[..]).collect(), None);
    }

    /// Defers each answer that `bodies` can give, unless to `trigger`. Gives the activities that they reach.
    fn follow<'c>(
        &mut self,
        component: &'c Component,
        mut bodies: Vec<&'c [Statement]>,
        trigger: Option<Trigger>,
    ) -> BTreeSet<usize> {
        let mut reached = BTreeSet::new();
        while let Some(body) = bodies.pop() {
            Statement::walk(body, &mut |statement| {
                if let Statement::Call(activity, ..) = statement
                    && reached.insert(*activity)
                {
                    bodies.push(&component.activities[*activity].body);
                }
                if let Statement::Send(send) = statement
                    && send.primitive.is_outcome()
                    && self.answered.contains(&send.at)
                    && trigger != Some(Trigger::Primitive(send.at, Primitive::Request))
                {
                    self.deferred.insert(send.at);
                }
            });
        }
        reached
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
        let waiting = awaiting(component, send, Primitive::Reply)
            .filter(|transition| transition.request_kind.is_none_or(|kind| kind == send.request_kind));
        let bindings = send.results.iter().chain(waiting.flat_map(|transition| &transition.bindings));
        let stored =
            bindings.filter_map(|(_, value)| value.decoded()).filter(|(index, _)| *index == argument);
        let expected = send.expected.iter().filter(|(index, _)| *index == argument);
        // The interface may say only that it is bytes, or some container. The variable then says more.
        let stored = stored.map(|(_, ty)| self.most_bytes(model, ty)).max();
        stored.or(expected.map(|(_, ty)| self.most_bytes(model, ty)).max()).unwrap_or(0)
    }
}
