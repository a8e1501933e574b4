//! The front end for CCSDS SOIS electronic data sheets (876.0-B-1), with the additions that cFS uses.

mod calculation;
#[cfg(feature = "components")]
mod components;
mod constraint;
mod container;
mod definitions;
mod scalar;
mod types;

use std::collections::BTreeMap;

use crate::diagnostic::{Code, Faults, Sources, Span};
use crate::lowering::memo::Memo;
use crate::model::{Constant, ConstantValue, Model, ModuleId, Named, Number};
use crate::options::Options;
use crate::source::{Attribute, Element};
use definitions::Definitions;

pub(crate) const ROOTS: [&str; 4] = ["DataSheet", "PackageFile", "DesignParameters", "Package"];

pub(crate) fn lower(
    roots: &[&Element],
    options: &Options,
    sources: &Sources,
    model: &mut Model,
    faults: &mut Faults,
) {
    let mut definitions = Definitions::new(&options.definitions, sources);
    let mut packages: Vec<(&str, &Element)> = Vec::new();
    roots.iter().for_each(|root| collect(root, &mut packages, &mut definitions, faults));
    // A file that is reached twice has the same spans both times.
    packages.sort_by_key(|(name, element)| (*name, element.span));
    packages.dedup_by_key(|(_, element)| element.span);

    let mut declarations: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for &(package, element) in &packages {
        definitions.add_defines(package, element, faults);
        faults.no_near_miss(element, &["DataTypeSet", "ComponentSet"]);
        let public = element.items("DataTypeSet").map(|element| (element, false));
        let private = element.items("ComponentSet").flat_map(|component| component.items("DataTypeSet"));
        let all = public.chain(private.map(|element| (element, true)));
        for (element, is_in_component) in all.filter(|(element, _)| element.name != "Define") {
            if let Some(name) = faults.required(element, "name") {
                declarations.entry((package, name.text())).or_default().push(Declaration {
                    package,
                    element,
                    is_in_component,
                });
            }
        }
    }
    if !options.excluded.is_empty() {
        for &(package, element) in &packages {
            let others = element.items("DeclaredInterfaceSet").chain(element.items("ComponentSet"));
            let names = others.filter_map(|element| element.value("name"));
            model.excludable.extend(names.map(|name| format!("{package}/{name}")));
        }
        model.excludable.extend(declarations.values().map(|twins| twins[0].named().qualified));
    }
    let mut lowering = Lowering {
        declarations: &declarations,
        definitions,
        options,
        sources,
        model,
        faults,
        modules: BTreeMap::new(),
        types: Memo::new(),
        component: None,
    };
    for &(package, element) in &packages {
        let module = lowering.module(package, element.span);
        let description = &mut lowering.model[module].named.description;
        *description = element.description().max(std::mem::take(description));
    }
    lowering.add_selected();
    #[cfg(feature = "components")]
    if options.components {
        components::lower(&mut lowering, &packages);
    }
    lowering.add_constants();
    lowering.add_own_definitions(&packages);
    if options.audit {
        lowering.check_unused();
    }
}

fn collect<'x>(
    element: &'x Element,
    packages: &mut Vec<(&'x str, &'x Element)>,
    definitions: &mut Definitions<'_>,
    faults: &mut Faults,
) {
    if element.name == "Package" {
        packages.extend(faults.required(element, "name").map(|name| (name.text(), element)));
        return;
    }
    faults.no_near_miss(element, &["Package", "PackageFile"]);
    for holder in element.all("Device").chain([element]) {
        let owner =
            holder.value("name").or_else(|| holder.child("Package")?.value("name")).unwrap_or("metadata");
        holder.all("Metadata").for_each(|metadata| definitions.add_metadata(owner, &[], metadata, faults));
    }
    if element.name == "DataSheet" {
        refuse_repeated_packages(element, faults);
    }
    for child in element.children.iter().filter(|child| ROOTS.contains(&child.name.as_str())) {
        collect(child, packages, definitions, faults);
    }
}

/// Whether some attribute holds the last part of `key`, in a type that no selected container uses.
fn mentions(element: &Element, key: &str) -> bool {
    let end = format!("{}}}", key.rsplit('/').next().unwrap_or(key));
    element.attributes.iter().any(|attribute| attribute.value.contains(&end))
        || element.children.iter().any(|child| mentions(child, key))
}

/// cFS spreads a package over several files, so only a repeat within one file breaks 3.5.1.
fn refuse_repeated_packages(sheet: &Element, faults: &mut Faults) {
    let mut first = BTreeMap::new();
    for package in sheet.all("Package") {
        let Some(name) = package.value("name") else { continue };
        if *first.entry((name, package.span.file)).or_insert(package.span) != package.span {
            let message = format!("this data sheet already has a package `{name}`");
            faults.error(Code::Duplicate, package.span, message).help("merge the two, or rename one");
        }
    }
}

/// A data type as it stands in its file, before substitution.
#[derive(Clone, Copy)]
struct Declaration<'x> {
    package: &'x str,
    element: &'x Element,
    is_in_component: bool,
}

impl Declaration<'_> {
    fn named(self) -> Named {
        let name = self.element.value("name").unwrap_or_default();
        Named::new(name, format!("{}/{name}", self.package), self.element.span)
            .described(self.element.description())
    }
}

struct Lowering<'x> {
    /// By package and name.
    declarations: &'x BTreeMap<(&'x str, &'x str), Vec<Declaration<'x>>>,
    definitions: Definitions<'x>,
    options: &'x Options,
    sources: &'x Sources,
    model: &'x mut Model,
    faults: &'x mut Faults,
    modules: BTreeMap<String, ModuleId>,
    types: Memo<types::Typed>,
    /// The one being lowered, whose own types may share their names with another's.
    component: Option<&'x Element>,
}

impl<'x> Lowering<'x> {
    fn module(&mut self, package: &str, span: Span) -> ModuleId {
        let mut parent = None;
        // Past the depth limit, the rest of a name is one module.
        let ends = package
            .match_indices('/')
            .map(|(at, _)| at)
            .take(crate::limits::TYPE_DEPTH)
            .chain([package.len()]);
        let mut start = 0;
        for end in ends {
            let named = || Named::new(&package[start..end], &package[..end], span);
            parent = Some(
                *self
                    .modules
                    .entry(package[..end].to_owned())
                    .or_insert_with(|| self.model.add_module(named(), parent)),
            );
            start = end + 1;
        }
        self.modules[package]
    }

    fn add_selected(&mut self) {
        for twins in self.declarations.values() {
            let named = twins[0].named();
            if !self.options.is_selected(&named.qualified) {
                continue;
            }
            // An element of unknown kind may be a misspelt container.
            if twins.iter().any(|twin| {
                twin.element.name == "ContainerDataType"
                    || !types::KINDS.contains(&twin.element.name.as_str())
            }) {
                self.faults.container = Some(named.qualified);
                self.only_one(twins).and_then(|declaration| self.data_type(declaration, named.span));
            }
        }
        self.faults.container = None;
    }

    fn add_constants(&mut self) {
        self.faults.quiet = true;
        for key in self.definitions.all.keys().cloned().collect::<Vec<_>>() {
            let span = self.definitions.all[&key].span();
            let Some(text) = self.definitions.value_of(&key, span, self.faults) else { continue };
            let definition = &self.definitions.all[&key];
            let named = Named::new(&definition.name, &key, span).described(&definition.description);
            let value = Number::parse(&text)
                .filter(|_| !definition.is_text)
                .map_or(ConstantValue::Text(text), ConstantValue::Number);
            let module = self.module(&definition.package.clone(), span);
            self.model[module].constants.push(Constant { named, value });
        }
        self.faults.quiet = false;
    }

    /// What only the caller defines is a constant of its package, or else probably misspelt.
    fn add_own_definitions(&mut self, packages: &[(&str, &Element)]) {
        for (key, is_used) in self.definitions.additions().collect::<Vec<_>>() {
            if !is_used && !packages.iter().any(|(_, package)| mentions(package, key)) {
                let message = format!("nothing uses the definition of `{key}`");
                let known = self.definitions.all.keys().map(String::as_str);
                self.faults.warning(Code::BadOption, Span::NONE, message).suggest(key, known);
            } else if let Some((package, name)) = key.rsplit_once('/')
                && let Some(text) = self.definitions.value_of(key, Span::NONE, self.faults)
            {
                let value = Number::parse(&text).map_or(ConstantValue::Text(text), ConstantValue::Number);
                let module = self.module(package, Span::NONE);
                self.model[module]
                    .constants
                    .push(Constant { named: Named::new(name, key, Span::NONE), value });
            }
        }
    }

    /// Notes the faults in every type. This comes last, since it keeps nothing that it lowers.
    fn check_unused(&mut self) {
        self.faults.quiet = true;
        let used = self.model.clone();
        for twins in self.declarations.values().filter(|twins| twins[0].element.name != "ContainerDataType") {
            self.only_one(twins)
                .and_then(|declaration| self.data_type(declaration, declaration.element.span));
        }
        *self.model = used;
        self.faults.quiet = false;
    }

    fn only_one(&mut self, twins: &[Declaration<'x>]) -> Option<Declaration<'x>> {
        let [first, second, ..] = twins else { return twins.first().copied() };
        let own = || self.component.into_iter().flat_map(|component| component.items("DataTypeSet"));
        let is_own = |twin: &&Declaration<'x>| own().any(|element| element.span == twin.element.span);
        if twins.iter().all(|twin| twin.is_in_component)
            && let [own] = twins.iter().filter(is_own).collect::<Vec<_>>()[..]
        {
            return Some(*own);
        }
        let other = format!("another is at {}", self.sources.describe(first.element.span));
        let message = format!("the type `{}` is defined more than once", first.named().qualified);
        self.faults.error(Code::Duplicate, second.element.span, message).help(other);
        None
    }

    /// The type that `reference` names: in the package `from` itself, or as `Package/Name`.
    fn find(&mut self, from: &str, reference: &Attribute) -> Option<Declaration<'x>> {
        let path = reference.text();
        let (package, name) = path.rsplit_once('/').unwrap_or((from, path));
        let declarations: &BTreeMap<(&str, &str), Vec<Declaration<'x>>> = self.declarations;
        if let Some(twins) = declarations.get(&(package, name)) {
            let found = self.only_one(twins)?;
            if found.is_in_component && package != from {
                let message = format!("`{path}` belongs to a component, and no other package can use it");
                self.faults
                    .error(Code::DanglingReference, reference.span, message)
                    .help(format!("move it to the `DataTypeSet` of the package `{package}`"));
                return None;
            }
            return Some(found);
        }
        let fault =
            self.faults.error(Code::DanglingReference, reference.span, format!("there is no type `{path}`"));
        match declarations.keys().find(|(_, other)| *other == name) {
            Some((elsewhere, _)) => fault.help(format!("did you mean `{elsewhere}/{name}`?")),
            None if !self.modules.contains_key(package) => {
                fault.help(format!("no input defines the package `{package}`"))
            }
            None => fault.suggest(
                name,
                declarations.keys().filter(|(other, _)| *other == package).map(|(_, name)| *name),
            ),
        };
        None
    }
}
