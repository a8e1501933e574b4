//! The packages in the files, the data types that they declare, and finding one by its name.

use std::collections::BTreeMap;

use super::definitions::Definitions;
use super::{Lowering, ROOTS};
use crate::diagnostic::{Code, Faults};
use crate::model::Named;
use crate::source::{Attribute, Element};

/// One `Package` element. Several may have the same name.
#[derive(Clone, Copy)]
pub(super) struct Package<'x> {
    pub(super) name: &'x str,
    pub(super) element: &'x Element,
}

/// A data type as it stands in its file, before substitution.
#[derive(Clone, Copy)]
pub(super) struct Declaration<'x> {
    pub(super) package: &'x str,
    pub(super) element: &'x Element,
    is_in_component: bool,
}

/// By package and name. Those that share both are twins.
pub(super) type Declarations<'x> = BTreeMap<(&'x str, &'x str), Vec<Declaration<'x>>>;

impl Declaration<'_> {
    pub(super) fn named(self) -> Named {
        let name = self.element.value("name").unwrap_or_default();
        Named::new(name, format!("{}/{name}", self.package), self.element.span)
            .described(self.element.description())
    }

    pub(super) fn is_container(self) -> bool {
        self.element.name == "ContainerDataType"
    }
}

/// The packages in order of their names. The metadata around them goes into `definitions`.
pub(super) fn packages<'x>(
    roots: &[&'x Element],
    definitions: &mut Definitions<'_>,
    faults: &mut Faults,
) -> Vec<Package<'x>> {
    let mut packages = Vec::new();
    for root in roots {
        collect_packages(root, &mut packages, definitions, faults);
    }
    // A file that is reached twice has the same spans both times.
    packages.sort_by_key(|package| (package.name, package.element.span));
    packages.dedup_by_key(|package| package.element.span);
    packages
}

fn collect_packages<'x>(
    element: &'x Element,
    packages: &mut Vec<Package<'x>>,
    definitions: &mut Definitions<'_>,
    faults: &mut Faults,
) {
    if element.name == "Package" {
        if let Some(name) = faults.required(element, "name") {
            packages.push(Package { name: name.text(), element });
        }
        return;
    }
    faults.no_near_miss(element, &["Package", "PackageFile"]);
    for holder in element.all("Device").chain([element]) {
        let owner =
            holder.value("name").or_else(|| holder.child("Package")?.value("name")).unwrap_or("metadata");
        for metadata in holder.all("Metadata") {
            definitions.add_metadata(owner, &[], metadata, faults);
        }
    }
    if element.name == "DataSheet" {
        refuse_repeated_packages(element, faults);
    }
    for child in element.children.iter().filter(|child| ROOTS.contains(&child.name.as_str())) {
        collect_packages(child, packages, definitions, faults);
    }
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

impl<'x> Package<'x> {
    /// Adds its own data types, and those of its components.
    pub(super) fn declare_types(self, declarations: &mut Declarations<'x>, faults: &mut Faults) {
        faults.no_near_miss(self.element, &["DataTypeSet", "ComponentSet"]);
        let package = self.name;
        let public = self.element.items("DataTypeSet").map(|element| Declaration {
            package,
            element,
            is_in_component: false,
        });
        let private = self
            .element
            .items("ComponentSet")
            .flat_map(|component| component.items("DataTypeSet"))
            .map(|element| Declaration { package, element, is_in_component: true });
        for declaration in public.chain(private) {
            if declaration.element.name != "Define"
                && let Some(name) = faults.required(declaration.element, "name")
            {
                declarations.entry((package, name.text())).or_default().push(declaration);
            }
        }
    }
}

impl<'x> Lowering<'x> {
    /// The twin that is meant. Only the types of different components may share a name.
    pub(super) fn only_one(&mut self, twins: &[Declaration<'x>]) -> Option<Declaration<'x>> {
        let [first, second, ..] = twins else { return twins.first().copied() };
        if let Some(component) = self.component
            && twins.iter().all(|twin| twin.is_in_component)
        {
            let is_own = |twin: &&Declaration<'x>| {
                component.items("DataTypeSet").any(|element| element.span == twin.element.span)
            };
            let own: Vec<_> = twins.iter().filter(is_own).collect();
            if let [only] = own[..] {
                return Some(*only);
            }
        }
        let other = format!("another is at {}", self.sources.describe(first.element.span));
        let message = format!("the type `{}` is defined more than once", first.named().qualified);
        self.faults.error(Code::Duplicate, second.element.span, message).help(other);
        None
    }

    /// The type that `reference` names: in the package `from` itself, or as `Package/Name`.
    pub(super) fn find(&mut self, from: &str, reference: &Attribute) -> Option<Declaration<'x>> {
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
