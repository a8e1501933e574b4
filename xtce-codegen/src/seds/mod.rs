//! The front end for CCSDS SOIS electronic data sheets (876.0-B-1), with the additions that cFS uses.

mod calculation;
mod cfs;
#[cfg(feature = "components")]
mod components;
mod constants;
mod constraint;
mod container;
mod declarations;
mod definitions;
mod encoding;
mod names;
mod range;
mod scalar;
mod types;

use std::collections::BTreeMap;

use crate::diagnostic::{Faults, Sources, Span};
use crate::limits;
use crate::lowering::account::{Format, account_for};
use crate::lowering::memo::Memo;
use crate::model::{Model, ModuleId, Named};
use crate::options::{Dialect, Options};
use crate::source::Element;
use declarations::{Declaration, Declarations, Package};
use definitions::Definitions;
use types::Typed;

pub(crate) const ROOTS: [&str; 4] = ["DataSheet", "PackageFile", "DesignParameters", "Package"];

pub(crate) fn lower(
    roots: &[&Element],
    options: &Options,
    sources: &Sources,
    model: &mut Model,
    faults: &mut Faults,
) {
    let renamed = names::substituted(roots, options, sources, faults);
    let roots = &renamed.as_ref().map_or_else(|| roots.to_vec(), |renamed| renamed.iter().collect());
    let mut definitions = Definitions::new(&options.definitions, sources);
    let packages = declarations::packages(roots, &mut definitions, faults);
    let mut declarations = Declarations::new();
    for &package in &packages {
        definitions.add_defines(package.name, package.element, faults);
        package.declare_types(&mut declarations, faults);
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
    if !options.excluded.is_empty() {
        lowering.list_excludable(&packages);
    }
    lowering.add_modules(&packages);
    lowering.add_selected_containers();
    #[cfg(feature = "components")]
    if options.components {
        components::lower(&mut lowering, &packages);
    }
    if options.has_dialect(Dialect::Cfs) {
        lowering.lay_out_as_c();
    }
    lowering.add_constants();
    lowering.add_callers_constants(&packages);
    account_for(roots, Format::Seds, options, lowering.faults);
    if options.audit {
        lowering.check_unused(roots);
    }
}

struct Lowering<'x> {
    declarations: &'x Declarations<'x>,
    definitions: Definitions<'x>,
    options: &'x Options,
    sources: &'x Sources,
    model: &'x mut Model,
    faults: &'x mut Faults,
    modules: BTreeMap<String, ModuleId>,
    types: Memo<Typed>,
    /// The one being lowered, whose own types may share their names with another's.
    component: Option<&'x Element>,
}

impl Lowering<'_> {
    /// Notes the names that `exclude` could match, so that a glob which matches none is reported.
    fn list_excludable(&mut self, packages: &[Package<'_>]) {
        for Package { name: package, element } in packages {
            let others = element.items("DeclaredInterfaceSet").chain(element.items("ComponentSet"));
            let names = others.filter_map(|element| element.value("name"));
            self.model.excludable.extend(names.map(|name| format!("{package}/{name}")));
        }
        self.model.excludable.extend(self.declarations.values().map(|twins| twins[0].named().qualified));
    }

    fn add_modules(&mut self, packages: &[Package<'_>]) {
        for package in packages {
            let module = self.module(package.name, package.element.span);
            // Of a package in several files, the description must not depend on their order.
            let description = &mut self.model[module].named.description;
            *description = package.element.description().max(std::mem::take(description));
        }
    }

    /// The module of a package, which is added with those around it if it is new.
    fn module(&mut self, package: &str, span: Span) -> ModuleId {
        // Past the depth limit, the rest of a name is one module.
        let slashes = package.match_indices('/').map(|(at, _)| at).take(limits::TYPE_DEPTH);
        let mut parent = None;
        let mut start = 0;
        for end in slashes.chain([package.len()]) {
            let path = &package[..end];
            let add = || self.model.add_module(Named::new(&path[start..], path, span), parent);
            parent = Some(*self.modules.entry(path.to_owned()).or_insert_with(add));
            start = end + 1;
        }
        self.modules[package]
    }

    fn add_selected_containers(&mut self) {
        // An element of unknown kind may be a misspelt container.
        let may_be_container = |twin: &Declaration<'_>| {
            twin.is_container() || !types::KINDS.contains(&twin.element.name.as_str())
        };
        for twins in self.declarations.values() {
            let named = twins[0].named();
            if self.options.is_selected(&named.qualified) && twins.iter().any(may_be_container) {
                self.faults.container = Some(named.qualified);
                if let Some(declaration) = self.only_one(twins) {
                    self.data_type(declaration, named.span);
                }
            }
        }
        self.faults.container = None;
    }

    /// Notes the faults in every type. This comes last, since it keeps nothing that it lowers.
    fn check_unused(&mut self, roots: &[&Element]) {
        self.faults.quiet = true;
        let used = self.model.clone();
        for twins in self.declarations.values().filter(|twins| !twins[0].is_container()) {
            if let Some(declaration) = self.only_one(twins) {
                self.data_type(declaration, declaration.element.span);
            }
        }
        account_for(roots, Format::Seds, self.options, self.faults);
        *self.model = used;
        self.faults.quiet = false;
    }
}
