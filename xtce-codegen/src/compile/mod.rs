//! The pipeline up to the emitter: source, front ends, model, layout.

mod skip;

use std::path::PathBuf;
use std::rc::Rc;

use syn::parse::Parser;

use crate::diagnostic::{Code, Diagnostic, Error, Fault, Faults, Severity, Sources, Span};
use crate::layout::Layout;
use crate::lowering::account::{self, Format};
use crate::model::Model;
use crate::options::{Options, matches};
use crate::source::{Document, Marks};
use crate::{amend, seds, source, xtce};

/// A database that has been through every check.
pub(crate) struct Compiled {
    pub(crate) model: Model,
    pub(crate) layout: Layout,
    /// After [`compile`], only warnings and notes.
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) inputs: Vec<PathBuf>,
}

impl Compiled {
    pub(crate) fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity() == Severity::Error)
    }
}

pub(crate) fn compile(options: &Options) -> Result<Compiled, Error> {
    let compiled = analyse(options);
    if compiled.has_errors() { Err(Error::new(compiled.diagnostics, compiled.inputs)) } else { Ok(compiled) }
}

/// The same, whatever is found. After an error the result is not fit to emit.
pub(crate) fn analyse(options: &Options) -> Compiled {
    let Attempt { database, model, layout, faults } =
        if options.skip_faulty { skip::until_sound(options) } else { attempt(options) };
    let diagnostics = database.diagnostics(faults, options);
    Compiled { model, layout, diagnostics, inputs: database.sources.inputs }
}

/// One run of the stages.
struct Attempt {
    database: Database,
    model: Model,
    layout: Layout,
    faults: Vec<Fault>,
}

impl Attempt {
    fn errors(&self) -> impl Iterator<Item = &Fault> {
        self.faults.iter().filter(|fault| fault.severity == Severity::Error)
    }
}

fn attempt(options: &Options) -> Attempt {
    let mut faults = Faults::default();
    let mut database = Database::load(options, &mut faults);
    let is_repaired = database.repair();
    let repaired = analyse_loaded(database, faults, options);
    if !is_repaired {
        return repaired;
    }
    let Some(error) = repaired.errors().next() else { return repaired };
    // A repair must not break a database that builds without it.
    let mut faults = Faults::default();
    let database = Database::load(options, &mut faults);
    account::warn_of_failed_repair(&error.message, &mut faults);
    let as_written = analyse_loaded(database, faults, options);
    if as_written.errors().next().is_some() { repaired } else { as_written }
}

fn analyse_loaded(mut database: Database, mut faults: Faults, options: &Options) -> Attempt {
    faults.blames_each_container = options.skip_faulty;
    // After a file that could not be read, dangling references would only be noise.
    let mut model = if faults.has_errors() { Model::default() } else { database.lower(options, &mut faults) };
    // The XML takes much memory, and nothing reads it from here on.
    database.documents = Vec::new();
    if !faults.has_errors() {
        check_selection(&model, options, &mut faults);
    }
    if !options.keep_numbered_entries {
        #[cfg(feature = "components")]
        let named = model.components.entry_names(&model);
        #[cfg(not(feature = "components"))]
        let named = std::collections::HashSet::new();
        amend::numbered::merge(&mut model, named);
    }
    let layout = Layout::new(&model, options, &mut faults);
    if !faults.has_errors() {
        check_globs(&model, &layout, options, &mut faults);
    }
    #[cfg(feature = "cli")]
    if options.audit {
        layout.audit(&model, &mut faults);
    }
    let faults = if options.skip_faulty { faults.without_hints() } else { faults.with_hints() };
    Attempt { database, model, layout, faults }
}

/// The files of a build, parsed.
pub(crate) struct Database {
    pub(crate) sources: Sources,
    documents: Vec<Document>,
    marks: Rc<Marks>,
}

impl Database {
    pub(crate) fn load(options: &Options, faults: &mut Faults) -> Self {
        check_options(options, faults);
        let mut sources = options.sources();
        let marks = Rc::default();
        let mut documents = Vec::new();
        for document in source::load(options, &marks, &mut sources, faults) {
            let name = document.root.name.as_str();
            let span = document.root.span;
            let known = seds::ROOTS.into_iter().chain([xtce::ROOT]);
            let unknown = format!("`{name}` is the root of neither an XTCE database nor a SEDS data sheet");
            if let Some(host) = &document.host
                && seds::ROOTS.contains(&name)
            {
                let message =
                    format!("`input_under` puts this inside `{host}`, but a data sheet has no space systems");
                faults.error(Code::BadOption, span, message).help("use `input` for it");
            } else if known.clone().any(|root| root == name) {
                documents.push(document);
            } else if document.is_from_folder {
                faults.warning(Code::UnknownFormat, span, format!("{unknown}, so the file is ignored"));
            } else {
                faults.error(Code::UnknownFormat, span, unknown).suggest(name, known);
            }
        }
        sources.inputs.sort();
        sources.inputs.dedup();
        Self { sources, documents, marks }
    }

    /// Puts misplaced parts where they belong. True if there were any.
    pub(crate) fn repair(&mut self) -> bool {
        let mut has_moved = false;
        for Document { root, .. } in &mut self.documents {
            let format = if root.name == xtce::ROOT { Format::Xtce } else { Format::Seds };
            has_moved |= account::repair(root, format);
        }
        has_moved
    }

    pub(crate) fn lower(&self, options: &Options, faults: &mut Faults) -> Model {
        self.marks.reset();
        let mut model = Model::default();
        let (databases, sheets): (Vec<_>, Vec<_>) =
            self.documents.iter().partition(|document| document.root.name == xtce::ROOT);
        let seds_roots: Vec<_> = sheets.iter().map(|sheet| &sheet.root).collect();
        xtce::lower(&databases, options, &self.sources, &mut model, faults);
        seds::lower(&seds_roots, options, &self.sources, &mut model, faults);
        if !faults.has_errors() {
            amend::roles::apply(&mut model, options, faults);
        }
        model
    }

    /// The faults in the order of their spans, each with its excerpt.
    pub(crate) fn diagnostics(&self, mut faults: Vec<Fault>, options: &Options) -> Vec<Diagnostic> {
        faults.sort_by_key(|fault| fault.span);
        let render = |fault: Fault| {
            let is_denied = options.deny_warnings && fault.severity == Severity::Warning;
            let diagnostic = Diagnostic::new(fault, &self.sources);
            if is_denied { diagnostic.deny() } else { diagnostic }
        };
        faults.into_iter().map(render).collect()
    }
}

fn check_options(options: &Options, faults: &mut Faults) {
    let mut refuse = |span: Span, message: String| {
        faults.error(Code::BadOption, span, message);
    };
    if options.inputs.is_empty() {
        refuse(Span::NONE, "no input is named".into());
    }
    if options.operations && !cfg!(feature = "operations") {
        refuse(options.span_of("operations", "true"), needs_feature("operations"));
    }
    if options.components && !cfg!(feature = "components") {
        refuse(options.span_of("components", "true"), needs_feature("components"));
    }
    for (option, checks) in
        [("check_field", &options.check_fields), ("append_check", &options.appended_checks)]
    {
        for (name, check) in checks {
            if let Some(flaw) = check.flaw() {
                refuse(
                    options.span_of(option, name),
                    format!("the check for `{name}` cannot be computed: {flaw}"),
                );
            }
        }
    }
    let functions = options.algorithms.iter().map(|(name, path)| (options.span_of("algorithm", name), path));
    let runtime = options.runtime_path.iter().map(|path| (options.span_of("runtime_path", path), path));
    for (span, path) in functions.chain(runtime) {
        if syn::parse_str::<syn::Path>(path).is_err() {
            refuse(span, format!("`{path}` is not a Rust path, such as `crate::my_function`"));
        }
    }
    for (glob, attribute) in &options.type_attributes {
        if syn::Attribute::parse_outer.parse_str(attribute).is_err() {
            let message = format!("`{attribute}` is not an attribute, such as `#[derive(Hash)]`");
            refuse(options.span_of("type_attribute", glob), message);
        }
    }
}

fn needs_feature(name: &str) -> String {
    format!(
        "`{name}` needs `features = [\"{name}\"]` in Cargo.toml, on `xtce-runtime` and on `xtce-codegen` or `xtce-derive`"
    )
}

fn check_selection(model: &Model, options: &Options, faults: &mut Faults) {
    let names = model.records.iter().map(|record| record.named.qualified.as_str());
    #[cfg(feature = "components")]
    let names = names.chain(model.components.names());
    let names: Vec<_> = names.collect();
    for glob in options.included.iter().filter(|glob| is_idle(glob, &names, options)) {
        let message = format!("`include` names `{glob}`, which selects no container or command");
        explain_glob(faults.error(Code::BadOption, options.span_of("include", glob), message), glob, &names);
    }
}

fn check_globs(model: &Model, layout: &Layout, options: &Options, faults: &mut Faults) {
    let excludable: Vec<_> = model.excludable.iter().map(String::as_str).collect();
    warn_of_idle_globs("exclude", options.excluded.iter(), &excludable, options, faults);
    let types: Vec<_> =
        layout.names.types.keys().map(|item| item.declaration(model).0.qualified.as_str()).collect();
    let globs = options.type_attributes.iter().map(|(glob, _)| glob);
    warn_of_idle_globs("type_attribute", globs, &types, options, faults);
}

/// A glob that matches nothing would leave in what was meant to go, or leave out an attribute.
fn warn_of_idle_globs<'g>(
    option: &'static str,
    globs: impl Iterator<Item = &'g String>,
    names: &[&str],
    options: &Options,
    faults: &mut Faults,
) {
    for glob in globs.filter(|glob| is_idle(glob, names, options)) {
        let message = format!("`{option}` names `{glob}`, which matches nothing that it applies to");
        explain_glob(faults.warning(Code::BadOption, options.span_of(option, glob), message), glob, names);
    }
}

fn is_idle(glob: &str, names: &[&str], options: &Options) -> bool {
    !names.iter().any(|name| matches(glob, name)) && !options.skipped.has(glob)
}

fn explain_glob(fault: &mut Fault, glob: &str, names: &[&str]) {
    let bare = format!("*/{glob}");
    if let Some(name) = names.iter().filter(|name| matches(&bare, name)).min() {
        fault.help(format!("did you mean `{name}`?"));
    } else {
        fault.suggest(glob, names.iter().copied());
    }
    fault.help("it is matched against whole qualified names, such as `/Sat/Housekeeping` or `CFE_ES/*`");
}
