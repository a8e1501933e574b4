//! The pipeline up to the emitter: source, front ends, model, layout.

use std::path::PathBuf;

use crate::diagnostic::{Code, Diagnostic, Error, Faults, Severity};
use crate::layout::Layout;
use crate::model::{self, Model};
use crate::options::Options;
use crate::source::{self, Sources, Span};
use crate::{seds, xtce};

/// A database that has passed every check.
pub(crate) struct Compiled {
    pub(crate) model: Model,
    pub(crate) layout: Layout,
    /// Warnings and notes.
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) inputs: Vec<PathBuf>,
}

pub(crate) fn compile(options: &Options) -> Result<Compiled, Error> {
    let (mut sources, mut faults, mut model) = (Sources::default(), Faults::default(), Model::default());
    check_options(options, &mut faults);
    let documents = source::load(&options.inputs, &options.base, &mut sources, &mut faults);
    let (mut xtce_roots, mut seds_roots) = (Vec::new(), Vec::new());
    for document in &documents {
        let root = &document.root;
        let unknown =
            format!("`{}` is the root of neither an XTCE database nor a SEDS data sheet", root.name);
        match root.name.as_str() {
            "SpaceSystem" => xtce_roots.push(root),
            name if seds::ROOTS.contains(&name) => seds_roots.push(root),
            _ if document.is_from_folder => {
                _ = faults.warning(
                    Code::UnknownFormat,
                    root.span,
                    format!("{unknown}, so the file is ignored"),
                )
            }
            name => {
                _ = faults
                    .error(Code::UnknownFormat, root.span, unknown)
                    .suggest(name, seds::ROOTS.into_iter().chain(["SpaceSystem"]))
            }
        }
    }
    // After a file that could not be read, dangling references would only be noise.
    if !faults.has_errors() {
        xtce::lower(&xtce_roots, options, &sources, &mut model, &mut faults);
        seds::lower(&seds_roots, options, &sources, &mut model, &mut faults);
    }
    drop(documents);
    if !faults.has_errors() {
        model::amend::apply(&mut model, options, &mut faults);
        check_selection(&model, options, &mut faults);
    }
    if !options.keep_numbered_entries {
        model::numbered::merge(&mut model);
    }
    let layout = Layout::new(&model, options, &mut faults);

    let mut faults = faults.into_vec();
    faults.sort_by_key(|fault| fault.span);
    let diagnostics = faults.into_iter().map(|fault| Diagnostic::new(fault, &sources));
    let denied = |diagnostic: Diagnostic| {
        if options.deny_warnings && diagnostic.severity() == Severity::Warning {
            diagnostic.deny()
        } else {
            diagnostic
        }
    };
    let diagnostics: Vec<_> = diagnostics.map(denied).collect();
    let mut inputs = sources.inputs;
    inputs.sort();
    inputs.dedup();
    if diagnostics.iter().any(|diagnostic| diagnostic.severity() == Severity::Error) {
        return Err(Error::new(diagnostics, inputs));
    }
    Ok(Compiled { model, layout, diagnostics, inputs })
}

fn check_options(options: &Options, faults: &mut Faults) {
    let mut refuse = |message: String| _ = faults.error(Code::BadOption, Span::NONE, message);
    if options.inputs.is_empty() {
        refuse("no input is named".into());
    }
    for (name, check) in options.check_fields.iter().chain(&options.appended_checks) {
        check
            .flaw()
            .into_iter()
            .for_each(|flaw| refuse(format!("the check for `{name}` cannot be computed: {flaw}")));
    }
    for path in options
        .algorithms
        .values()
        .chain(&options.runtime_path)
        .filter(|path| syn::parse_str::<syn::Path>(path).is_err())
    {
        refuse(format!("`{path}` is not a Rust path, such as `crate::my_function`"));
    }
    for (_, attribute) in &options.type_attributes {
        if syn::parse::Parser::parse_str(syn::Attribute::parse_outer, attribute).is_err() {
            refuse(format!("`{attribute}` is not an attribute, such as `#[derive(Hash)]`"));
        }
    }
}

fn check_selection(model: &Model, options: &Options, faults: &mut Faults) {
    let names = || model.records.iter().map(|record| record.named.qualified.as_str());
    for pattern in
        options.included.iter().filter(|pattern| !names().any(|name| crate::options::matches(pattern, name)))
    {
        faults
            .warning(
                Code::BadOption,
                Span::NONE,
                format!("`include` names `{pattern}`, which selects no container or command"),
            )
            .help("it is matched against whole qualified names, such as `/Sat/Housekeeping` or `CFE_ES/*`");
    }
}
