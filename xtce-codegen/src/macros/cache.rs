//! Databases that have been read already. An editor keeps one process for days, so an entry
//! counts only while its files hold the same bytes.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::compile::Database;
use crate::diagnostic::Faults;
use crate::limits;
use crate::model::Model;
use crate::options::Options;

pub(super) struct Loaded {
    options: Options,
    contents: Vec<(PathBuf, Option<Vec<u8>>)>,
    pub(super) database: Database,
    /// What went wrong in reading the files, and the warnings of `model`.
    pub(super) faults: Faults,
    /// The whole database, if all of it is sound.
    pub(super) model: Option<Model>,
}

const MOST_DATABASES: usize = 8;

thread_local! {
    static LOADED: RefCell<Vec<Rc<Loaded>>> = const { RefCell::new(Vec::new()) };
}

pub(super) fn load(options: &Options) -> Rc<Loaded> {
    LOADED.with_borrow_mut(|all| {
        let earlier = all.iter().position(|loaded| loaded.options == *options).map(|at| all.remove(at));
        let is_current =
            |loaded: &Rc<Loaded>| loaded.contents.iter().all(|(path, bytes)| contents(path) == *bytes);
        let loaded = earlier.filter(is_current).unwrap_or_else(|| Rc::new(read(options)));
        all.insert(0, loaded.clone());
        all.truncate(MOST_DATABASES);
        loaded
    })
}

fn read(options: &Options) -> Loaded {
    let mut faults = Faults::default();
    let mut database = Database::load(options, &mut faults);
    let contents = database.sources.inputs.iter().map(|path| (path.clone(), contents(path))).collect();
    let is_repaired = database.repair();
    let mut model = sound_model(&database, options, &mut faults);
    // A repair must not break a database that builds without it.
    if is_repaired && model.is_none() {
        let as_written = Database::load(options, &mut Faults::default());
        model = sound_model(&as_written, options, &mut faults);
        if model.is_some() {
            database = as_written;
        }
    }
    Loaded { options: options.clone(), contents, database, faults, model }
}

/// Keeps none of the errors of lowering, since they may lie in containers that no struct is bound to.
fn sound_model(database: &Database, options: &Options, faults: &mut Faults) -> Option<Model> {
    if faults.has_errors() {
        return None;
    }
    let mut lowering_faults = Faults::default();
    let model = database.lower(options, &mut lowering_faults);
    if lowering_faults.has_errors() {
        return None;
    }
    faults.extend(&lowering_faults, |_| true);
    Some(model)
}

/// A file's bytes, or the names in a folder.
fn contents(path: &Path) -> Option<Vec<u8>> {
    let metadata = path.metadata().ok()?;
    if metadata.is_dir() {
        let mut names: Vec<_> =
            path.read_dir().ok()?.flatten().map(|entry| entry.file_name().into_encoded_bytes()).collect();
        names.sort();
        return Some(names.join(&0));
    }
    if metadata.is_file() && metadata.len() <= limits::FILE_BYTES { std::fs::read(path).ok() } else { None }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_database_is_read_once_until_it_changes() {
        let folder = std::env::temp_dir().join(format!("xtce-cache-{}", std::process::id()));
        std::fs::create_dir_all(&folder).unwrap();
        let write = |file: &str, name: &str| {
            std::fs::write(folder.join(file), format!("<SpaceSystem name='{name}'/>")).unwrap()
        };
        let options = Options { inputs: vec![folder.clone()], ..Options::default() };
        let systems = || {
            load(&options)
                .model
                .as_ref()
                .unwrap()
                .modules
                .iter()
                .map(|module| module.named.name.clone())
                .collect::<Vec<_>>()
        };

        write("a.xml", "A");
        assert!(Rc::ptr_eq(&load(&options), &load(&options)));
        write("a.xml", "B");
        assert_eq!(systems(), ["B"]);
        write("c.xml", "C");
        assert_eq!(systems(), ["B", "C"]);
        std::fs::remove_dir_all(&folder).unwrap();
    }
}
