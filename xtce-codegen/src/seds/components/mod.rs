//! Interfaces and components (3.12 to 3.16), with the habits of TASTE and cFS.

mod alternate;
mod condition;
mod interface;
mod machine;
mod maps;
mod math;
mod operand;
mod port;
mod primitive;
mod receive;
mod send;
mod shape;
mod statement;
mod topic;
mod value;

use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

use super::Lowering;
use super::declarations::Package;
use crate::diagnostic::{Code, Fault, Span, all_of};
use crate::limits;
use crate::lowering::memo::Memo;
use crate::model::components::{Activity, Address, Component, Interface, Root, Statement, Variable};
use crate::model::{ModuleId, Named, RecordId, Type};
use crate::source::{Attribute, Element, Flag};

/// An interface or a component as it stands in its file.
#[derive(Clone, Copy)]
struct Declaration<'x> {
    package: &'x str,
    element: &'x Element,
    /// The component that alone can use it.
    owner: Option<&'x str>,
}

impl Declaration<'_> {
    fn name(&self) -> &str {
        self.element.value("name").unwrap_or_default()
    }

    fn named(&self) -> Named {
        let qualified = [Some(self.package), self.owner, Some(self.name())].into_iter().flatten();
        Named::new(self.name(), qualified.collect::<Vec<_>>().join("/"), self.element.span)
            .described(self.element.description())
    }
}

/// The state of lowering all interfaces and components.
struct Sheets<'s, 'x> {
    lowering: &'s mut Lowering<'x>,
    declared_interfaces: Vec<Declaration<'x>>,
    interfaces: Memo<usize>,
    /// Each package's module of interfaces.
    sections: BTreeMap<&'x str, ModuleId>,
}

pub(super) fn lower<'x>(lowering: &mut Lowering<'x>, packages: &[Package<'x>]) {
    let mut interfaces = Vec::new();
    let mut components = Vec::new();
    for &Package { name: package, element } in packages {
        lowering.faults.no_near_miss(element, &["DeclaredInterfaceSet"]);
        for element in lowering.named_members(element, "DeclaredInterfaceSet", "Interface") {
            interfaces.push(Declaration { package, element, owner: None });
        }
        for component in lowering.named_members(element, "ComponentSet", "Component") {
            for element in lowering.named_members(component, "DeclaredInterfaceSet", "Interface") {
                interfaces.push(Declaration { package, element, owner: component.value("name") });
            }
            components.push(Declaration { package, element: component, owner: None });
        }
    }
    lowering.sort_and_refuse_twins(&mut interfaces);
    lowering.sort_and_refuse_twins(&mut components);

    let options = lowering.options;
    let is_selected = |item: &Declaration<'_>| options.is_selected(&item.named().qualified);
    let mut sheets = Sheets {
        lowering,
        declared_interfaces: interfaces.clone(),
        interfaces: Memo::new(),
        sections: BTreeMap::new(),
    };
    // One that belongs to a component is lowered if the component uses it.
    for interface in interfaces.into_iter().filter(is_selected).filter(|interface| interface.owner.is_none())
    {
        let known = sheets.lowering.faults.error_count();
        sheets.interface(interface, interface.element.span);
        sheets.hint_at_exclusion(interface, known);
    }
    for component in components.into_iter().filter(is_selected) {
        let known = sheets.lowering.faults.error_count();
        sheets.lowering.component = Some(component.element);
        sheets.component(component);
        sheets.hint_at_exclusion(component, known);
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
    awaited: Vec<receive::Awaited>,
    /// The hidden variables that keep the value of a `set`, for a reply that names none.
    set_values: BTreeMap<Address, Root>,
    /// The records that give a codec to data units of other types, by what they wrap.
    wrappers: BTreeMap<String, RecordId>,
}

impl<'x> Sheets<'_, 'x> {
    /// Adds the hint to each error after the first `known`.
    fn hint_at_exclusion(&mut self, declaration: Declaration<'x>, known: usize) {
        let kind = declaration.element.name.to_lowercase();
        let name = declaration.named().qualified;
        self.lowering.faults.blame_since(known, &kind, &name);
    }

    fn component(&mut self, declaration: Declaration<'x>) -> Option<()> {
        let package = declaration.package;
        declaration.element.mark.set(Flag::Used);
        let mut element = declaration.element.clone();
        element.children.retain(|child| !["DataTypeSet", "DeclaredInterfaceSet"].contains(&&*child.name));
        let lowering = &mut *self.lowering;
        lowering.definitions.substitute(package, &mut element, lowering.faults)?;
        let parts = ["ProvidedInterfaceSet", "RequiredInterfaceSet", "Implementation", "Semantics"];
        lowering.faults.only(&element, &parts).and(lowering.check_shape(&element))?;

        let ports = self.ports(declaration, &element)?;
        let parent = self.lowering.module(package, element.span);
        let module = self.lowering.model.add_module(declaration.named(), Some(parent));
        let mut scope =
            Scope::new(self.lowering, package, Component::new(declaration.named(), module, ports));
        // Several implementations count as one.
        let mut implementation = Element::new("Implementation", element.span);
        implementation.children = element.items("Implementation").cloned().collect();
        scope.implementation(&implementation)?;
        scope.lowering.model.components.components.push(scope.component);
        Some(())
    }
}

impl Lowering<'_> {
    /// The members of a set that have a name. The others are reported.
    fn named_members<'e>(&mut self, holder: &'e Element, set: &'e str, kind: &str) -> Vec<&'e Element> {
        for set in holder.all(set) {
            self.faults.only(set, &[kind]);
        }
        let members = holder.items(set).filter(|element| element.name == kind);
        members.filter(|element| self.faults.required(element, "name").is_some()).collect()
    }

    /// Keeps the first of those that share a name.
    fn sort_and_refuse_twins(&mut self, declarations: &mut Vec<Declaration<'_>>) {
        declarations.sort_by_cached_key(|declaration| declaration.named().qualified);
        declarations.dedup_by(|second, first| {
            let name = first.named().qualified;
            let is_twin = name == second.named().qualified;
            if is_twin && self.options.is_selected(&name) {
                let message = format!("`{name}` is defined more than once");
                self.faults.error(Code::Duplicate, second.element.span, message);
            }
            is_twin
        });
    }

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
        let alike: Vec<_> =
            (0..known.len()).filter(|&index| known[index].eq_ignore_ascii_case(name)).collect();
        if let [only] = alike[..] {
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

impl<'s, 'x> Scope<'s, 'x> {
    fn new(lowering: &'s mut Lowering<'x>, package: &'x str, component: Component) -> Self {
        let all = &lowering.model.components.interfaces;
        let interfaces = component.ports.iter().map(|port| all[port.interface].clone()).collect();
        Self {
            lowering,
            package,
            component,
            interfaces,
            locals: Vec::new(),
            aliases: Vec::new(),
            awaited: Vec::new(),
            set_values: BTreeMap::new(),
            wrappers: BTreeMap::new(),
        }
    }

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

        // A body may call any activity, so all are declared before the first body is read.
        let activities = self.lowering.members(element, "ActivitySet", "Activity")?;
        self.component.activities = self.declare_activities(&activities, &owner)?;
        self.remember_set_values(element);
        self.find_awaited(element);

        let bodies = self.read_bodies(&activities);
        let machines = self.machines(element);
        let maps = self.parameter_maps(element);
        bodies.and(machines).and(maps)?;
        self.match_replies_to_requests();
        self.refuse_recursion().and(self.check_transactions())
    }

    fn declare_activities(&mut self, elements: &[&Element], owner: &str) -> Option<Vec<Activity>> {
        let names = self.lowering.names(elements, owner)?;
        all_of(elements.iter().zip(names).map(|(activity, named)| {
            self.only(activity, &["Argument", "Body", "Semantics"])?;
            let arguments: Vec<_> = activity.all("Argument").collect();
            let arguments = self.variables(&arguments, &named.qualified)?;
            Some(Activity { named, arguments, body: Vec::new() })
        }))
    }

    fn read_bodies(&mut self, activities: &[&Element]) -> Option<()> {
        let bodies = all_of(activities.iter().enumerate().map(|(index, activity)| {
            self.locals = self.component.activities[index].arguments.clone();
            let body = self.child(activity, "Body")?;
            self.component.activities[index].body = self.body(body)?;
            Some(())
        }));
        self.locals.clear();
        bodies.map(drop)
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

    /// Notes a container that the component handles, since it cannot be generated without it.
    fn hold(&mut self, ty: &Type, span: Span) {
        if ty.core().class().is_container() {
            self.component.held.push((ty.clone(), span));
        }
    }

    /// Without recursion, the stack that a driver needs is bounded.
    fn refuse_recursion(&mut self) -> Option<()> {
        let activities = &self.component.activities;
        let calls: Vec<_> = activities.iter().map(|activity| Statement::calls(&activity.body)).collect();
        // After each round, `ends` holds the activities whose calls go no deeper than the rounds so far.
        let mut ends = vec![false; calls.len()];
        for _ in 0..limits::INHERITANCE_DEPTH {
            ends = calls.iter().map(|calls| calls.iter().all(|(callee, _)| ends[*callee])).collect();
        }
        let Some(mut at) = ends.iter().position(|ends| !ends) else { return Some(()) };
        // Following the calls that do not end tells a cycle from a chain that is just too long.
        let mut seen = HashSet::from([at]);
        while let Some(&(callee, span)) = calls[at].iter().find(|(callee, _)| !ends[*callee]) {
            if !seen.insert(callee) {
                let message = format!("`{}` calls itself, through this call", activities[callee].named.name);
                return self.fail(Code::Cycle, span, message);
            }
            at = callee;
        }
        let message =
            format!("activities may be called {} deep, and this is more", limits::INHERITANCE_DEPTH);
        self.fail(Code::Limit, self.component.activities[at].named.span, message)
    }
}
