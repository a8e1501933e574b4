//! Keeps the compiler's source in the shape that `docs/architecture.md` describes.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// A module may name only the modules in earlier rows.
const STAGES: &[&[&str]] = &[
    &["limits", "invariant", "check"],
    &["diagnostic"],
    &["options"],
    &["source", "model"],
    &["lowering", "amend", "syntax"],
    &["xtce", "seds"],
    &["layout"],
    &["describe"],
    &["emit"],
    &["compile"],
    &["builder"],
    &["option_table"],
    &["options_file"],
    &["generate"],
    &["macros", "cli"],
];

/// These work on the model alone.
const BLIND_TO_XML: [&str; 4] = ["amend", "layout", "describe", "emit"];
const XML_READERS: [&str; 4] = ["source", "lowering", "xtce", "seds"];

const MOST_FILES_IN_FOLDER: usize = 16;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

/// Everything under a folder, at any depth.
fn paths(folder: &Path) -> Vec<PathBuf> {
    let mut all = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            all.extend(paths(&path));
        }
        all.push(path);
    }
    all
}

fn stage(module: &str) -> Option<usize> {
    STAGES.iter().position(|row| row.contains(&module))
}

/// The top-level modules that code names, as `crate::name` or in `crate::{…}`.
fn modules_named(source: &str) -> BTreeSet<String> {
    let lines = source.lines().filter(|line| !line.trim_start().starts_with("//"));
    let code = lines.collect::<Vec<_>>().join("\n");
    let mut named = BTreeSet::new();
    for rest in code.split("crate::").skip(1) {
        let list = rest.strip_prefix('{').map_or(rest, |list| &list[..list.find('}').unwrap()]);
        let items = list.split(',').take(if rest.starts_with('{') { usize::MAX } else { 1 });
        let words =
            items.filter_map(|item| item.trim().split(|c: char| !c.is_alphanumeric() && c != '_').next());
        named.extend(words.filter(|word| stage(word).is_some()).map(str::to_owned));
    }
    named
}

#[test]
fn data_flows_one_way() {
    let mut imports = 0;
    for file in paths(&root()).into_iter().filter(|path| path.is_file()) {
        let top = file.strip_prefix(root()).unwrap().iter().next().unwrap().to_str().unwrap();
        let module = top.trim_end_matches(".rs");
        if ["lib", "bin"].contains(&module) {
            continue;
        }
        let own = stage(module).unwrap_or_else(|| panic!("`{module}` is in no stage"));
        for other in
            modules_named(&fs::read_to_string(&file).unwrap()).iter().filter(|other| *other != module)
        {
            let reads_xml = BLIND_TO_XML.contains(&module) && XML_READERS.contains(&other.as_str());
            assert!(stage(other) < Some(own) && !reads_xml, "{} names `{other}`", file.display());
            imports += 1;
        }
    }
    assert!(imports > 100, "only {imports} imports were found");
}

#[test]
fn no_folder_is_crowded() {
    for folder in paths(&root()).into_iter().filter(|path| path.is_dir()).chain([root()]) {
        let files = fs::read_dir(&folder).unwrap().filter(|entry| entry.as_ref().unwrap().path().is_file());
        assert!(files.count() <= MOST_FILES_IN_FOLDER, "{} needs subfolders", folder.display());
    }
}
