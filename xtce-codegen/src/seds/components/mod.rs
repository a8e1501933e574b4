//! Interfaces and components (3.12 to 3.16), with the habits of TASTE and cFS.

mod condition;
mod interface;
mod machine;
mod maps;
mod math;
mod operand;
mod port;
mod receive;
mod send;
mod shape;
mod statement;
mod topic;
mod value;

use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

use super::Lowering;
use crate::diagnostic::{Code, Fault, Span, all_of};
use crate::lowering::memo::Memo;
use crate::model::components::{Activity, Address, Component, Interface, Root, Statement, Variable};
use crate::model::{ModuleId, Named, RecordId, Type};
use crate::source::{Attribute, Element};

/// An interface or a component as it stands in its file.
#[derive(Clone, Copy)]
struct Declared<'x> {
    package: &'x str,
    element: &'x Element,
    /// The component that alone can use it.
    owner: Option<&'x str>,
}

impl Declared<'_> {
    fn name(&self) -> &str {
        self.element.value("name").unwrap_or_default()
    }

    fn named(&self) -> Named {
        let qualified = [Some(self.package), self.owner, Some(self.name())].into_iter().flatten();
        Named::new(self.name(), qualified.collect::<Vec<_>>().join("/"), self.element.span)
            .described(self.element.description())
    }
}

struct Sheets<'s, 'x> {
    lowering: &'s mut Lowering<'x>,
    declared: Vec<Declared<'x>>,
    interfaces: Memo<usize>,
    /// Each package's module of interfaces.
    sections: BTreeMap<&'x str, ModuleId>,
}

pub(super) fn lower<'x>(lowering: &mut Lowering<'x>, packages: &[(&'x str, &'x Element)]) {
    let (mut declared, mut components) = (Vec::new(), Vec::new());
    for &(package, element) in packages {
        lowering.faults.no_near_miss(element, &["DeclaredInterfaceSet"]);
        let mut collect = |holder: &'x Element, set: &'static str, kind: &'static str, owner| {
            holder.all(set).for_each(|set| _ = lowering.faults.only(set, &[kind]));
            let elements = holder.items(set).filter(|element| element.name == kind);
            let named = elements.filter(|element| lowering.faults.required(element, "name").is_some());
            named.map(|element| Declared { package, element, owner }).collect::<Vec<_>>()
        };
        declared.extend(collect(element, "DeclaredInterfaceSet", "Interface", None));
        for component in collect(element, "ComponentSet", "Component", None) {
            let owner = component.element.value("name");
            declared.extend(collect(component.element, "DeclaredInterfaceSet", "Interface", owner));
            components.push(component);
        }
    }
    for list in [&mut declared, &mut components] {
        list.sort_by_cached_key(|item| item.named().qualified);
        list.dedup_by(|second, first| {
            let name = first.named().qualified;
            let is_twin = name == second.named().qualified;
            if is_twin && lowering.options.is_selected(&name) {
                let message = format!("`{name}` is defined more than once");
                lowering.faults.error(Code::Duplicate, second.element.span, message);
            }
            is_twin
        });
    }
    let options = lowering.options;
    let is_selected = |item: &&Declared<'_>| options.is_selected(&item.named().qualified);
    let mut sheets =
        Sheets { lowering, declared: declared.clone(), interfaces: Memo::new(), sections: BTreeMap::new() };
    // One that belongs to a component is lowered if the component uses it.
    for &interface in declared.iter().filter(is_selected).filter(|interface| interface.owner.is_none()) {
        sheets.with_hint(interface, |sheets| _ = sheets.interface(interface, interface.element.span));
    }
    for &component in components.iter().filter(is_selected) {
        sheets.lowering.component = Some(component.element);
        sheets.with_hint(component, |sheets| _ = sheets.component(component));
    }
    lowering.component = None;
}

/// The state of lowering one component.
struct Scope<'s, 'x> {
    lowering: &'s mut Lowering<'x>,
    package: &'x str,
    component: Component,
    /// By port.
    interfaces: Vec<Rc<Interface>>,
    /// The arguments of the activity at hand.
    locals: Vec<Variable>,
    /// Names that hide the component's variables for now.
    aliases: Vec<(String, Root)>,
    /// The commands whose replies a transition takes, whatever their transaction.
    awaited: Vec<Address>,
    /// The records that give a codec to data units of other types, by what they wrap.
    wrappers: BTreeMap<String, RecordId>,
}

impl<'x> Sheets<'_, 'x> {
    fn with_hint(&mut self, declared: Declared<'x>, lower: impl FnOnce(&mut Self)) {
        let known = self.lowering.faults.error_count();
        lower(self);
        let (kind, name) = (declared.element.name.to_lowercase(), declared.named().qualified);
        let hint = format!("to build the rest without this {kind}, use `exclude({name:?})`");
        self.lowering.faults.help_since(known, &hint);
    }

    fn component(&mut self, declared: Declared<'x>) -> Option<()> {
        let (package, mut element) = (declared.package, declared.element.clone());
        element.children.retain(|child| !["DataTypeSet", "DeclaredInterfaceSet"].contains(&&*child.name));
        let lowering = &mut *self.lowering;
        lowering.definitions.substitute(package, &mut element, lowering.faults)?;
        let parts = ["ProvidedInterfaceSet", "RequiredInterfaceSet", "Implementation", "Semantics"];
        lowering.faults.only(&element, &parts).and(lowering.check_shape(&element))?;
        let ports = self.ports(declared, &element)?;
        let lowering = &mut *self.lowering;
        let parent = lowering.module(package, element.span);
        let module = lowering.model.add_module(declared.named(), Some(parent));
        let interfaces = &lowering.model.components.interfaces;
        let mut scope = Scope {
            interfaces: ports.iter().map(|port| interfaces[port.interface].clone()).collect(),
            lowering,
            package,
            component: Component {
                named: declared.named(),
                module,
                ports,
                variables: Vec::new(),
                activities: Vec::new(),
                machines: Vec::new(),
                transitions: Vec::new(),
                transactions: Vec::new(),
                held: Vec::new(),
                returned: Vec::new(),
                accesses: Vec::new(),
            },
            locals: Vec::new(),
            aliases: Vec::new(),
            awaited: Vec::new(),
            wrappers: BTreeMap::new(),
        };
        let mut implementation = element.clone();
        implementation.name = "Implementation".into();
        implementation.children = element.items("Implementation").cloned().collect();
        scope.implementation(&implementation)?;
        scope.lowering.model.components.components.push(scope.component);
        Some(())
    }
}

impl Lowering<'_> {
    /// The elements of a set, which holds one kind.
    fn members<'e>(&mut self, holder: &'e Element, set: &'e str, kind: &str) -> Option<Vec<&'e Element>> {
        all_of(holder.all(set).map(|set| self.faults.only(set, &[kind])))?;
        Some(holder.items(set).filter(|element| element.name == kind).collect())
    }

    /// The names of siblings, which must differ.
    fn names(&mut self, elements: &[&Element], owner: &str) -> Option<Vec<Named>> {
        let mut seen = HashSet::new();
        all_of(elements.iter().map(|element| {
            let name = self.faults.required(element, "name")?.text();
            if !seen.insert(name) {
                let message = format!("`{owner}` has more than one `{name}`");
                return self.faults.fail(Code::Duplicate, element.span, message);
            }
            Some(Named::new(name, format!("{owner}/{name}"), element.span).described(element.description()))
        }))
    }

    /// Finds a name. TASTE ignores case, and so does this where that leaves no doubt.
    fn lookup(&mut self, name: &str, span: Span, known: &[&str], what: &str) -> Option<usize> {
        if let Some(exact) = known.iter().position(|known| *known == name) {
            return Some(exact);
        }
        let mut alike = (0..known.len()).filter(|&index| known[index].eq_ignore_ascii_case(name));
        if let (Some(only), None) = (alike.next(), alike.next()) {
            self.faults.warning(Code::Slip, span, format!("`{name}` is read as `{}`", known[only]));
            return Some(only);
        }
        let message = format!("`{name}` is no {what}");
        self.faults.error(Code::DanglingReference, span, message).suggest(name, known.iter().copied());
        None
    }

    /// The same for the name in an attribute that `element` must have.
    fn resolve(&mut self, element: &Element, attribute: &str, known: &[&str], what: &str) -> Option<usize> {
        let name = self.faults.required(element, attribute)?;
        self.lookup(name.text(), name.span, known, what)
    }
}

impl Scope<'_, '_> {
    fn fail<T>(&mut self, code: Code, span: Span, message: impl Into<String>) -> Option<T> {
        self.lowering.faults.fail(code, span, message)
    }

    fn slip(&mut self, span: Span, message: impl Into<String>) -> &mut Fault {
        self.lowering.faults.warning(Code::Slip, span, message)
    }

    fn required<'e>(&mut self, element: &'e Element, name: &str) -> Option<&'e Attribute> {
        self.lowering.faults.required(element, name)
    }

    fn child<'e>(&mut self, element: &'e Element, name: &str) -> Option<&'e Element> {
        self.lowering.faults.required_child(element, name)
    }

    fn only(&mut self, element: &Element, known: &[&str]) -> Option<()> {
        self.lowering.faults.only(element, known)
    }

    fn implementation(&mut self, element: &Element) -> Option<()> {
        let sets =
            ["VariableSet", "ParameterMapSet", "ParameterActivityMapSet", "ActivitySet", "StateMachineSet"];
        self.only(element, &sets)?;
        let owner = self.component.named.qualified.clone();
        let variables = self.lowering.members(element, "VariableSet", "Variable")?;
        self.component.variables = self.variables(&variables, &owner)?;

        let activities = self.lowering.members(element, "ActivitySet", "Activity")?;
        let names = self.lowering.names(&activities, &owner)?;
        self.component.activities = all_of(activities.iter().zip(names).map(|(activity, named)| {
            self.only(activity, &["Argument", "Body", "Semantics"])?;
            let arguments =
                self.variables(&activity.all("Argument").collect::<Vec<_>>(), &named.qualified)?;
            Some(Activity { named, arguments, body: Vec::new() })
        }))?;
        self.remember_set_values(element);
        self.find_awaited(element);
        let bodies = all_of(activities.iter().enumerate().map(|(index, activity)| {
            self.locals = self.component.activities[index].arguments.clone();
            let body = self.child(activity, "Body")?;
            self.component.activities[index].body = self.body(body)?;
            Some(())
        }));
        self.locals.clear();
        let (machines, maps) = (self.machines(element), self.parameter_maps(element));
        bodies.and(machines).and(maps)?;
        self.refuse_recursion().and(self.check_transactions())
    }

    fn variables(&mut self, elements: &[&Element], owner: &str) -> Option<Vec<Variable>> {
        let names = self.lowering.names(elements, owner)?;
        all_of(elements.iter().zip(names).map(|(element, named)| {
            let ty = self.lowering.value_type(self.package, element)?;
            self.hold(&ty, element.span);
            let initial = match element.attribute("initialValue") {
                Some(value) => Some(self.lowering.valid_literal(value, &ty)?),
                None => None,
            };
            let is_read_only = self.lowering.faults.flag(element, "readOnly", false)?;
            if is_read_only && initial.is_none() {
                let message = format!("`{}` is read-only, but has no `initialValue`", named.name);
                return self.fail(Code::Missing, element.span, message);
            }
            Some(Variable { named, ty, initial, is_read_only, is_hidden: false })
        }))
    }

    fn hold(&mut self, ty: &Type, span: Span) {
        if matches!(ty.core(), Type::Record(_) | Type::Family(_)) {
            self.component.held.push((ty.clone(), span));
        }
    }

    /// Without recursion, the stack that a driver needs is bounded.
    fn refuse_recursion(&mut self) -> Option<()> {
        let activities = &self.component.activities;
        let calls: Vec<_> = activities.iter().map(|activity| Statement::calls(&activity.body)).collect();
        let mut ends = vec![false; calls.len()];
        for _ in 0..crate::limits::INHERITANCE_DEPTH {
            ends = calls.iter().map(|calls| calls.iter().all(|(callee, _)| ends[*callee])).collect();
        }
        let Some(mut at) = ends.iter().position(|ends| !ends) else { return Some(()) };
        let mut seen = HashSet::from([at]);
        while let Some(&(callee, span)) = calls[at].iter().find(|(callee, _)| !ends[*callee]) {
            if !seen.insert(callee) {
                let message = format!("`{}` calls itself, through this call", activities[callee].named.name);
                return self.fail(Code::Cycle, span, message);
            }
            at = callee;
        }
        let message =
            format!("activities may be called {} deep, and this is more", crate::limits::INHERITANCE_DEPTH);
        self.fail(Code::Limit, self.component.activities[at].named.span, message)
    }
}
