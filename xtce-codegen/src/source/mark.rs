//! What the front ends have done with each element and attribute.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

/// One fact about an element or an attribute.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Flag {
    /// It was looked up, or something was looked up in it.
    Read,
    TextRead,
    /// Of a definition, or a part of one: the build uses it, so all that it holds must be read.
    Used,
    /// Of a definition: the build searched it for a few things, and needs no more of it.
    Searched,
    /// Something else may rightly stand in for it, so it need not be read.
    Overridable,
    /// It is excluded, or a fault says why it is not read to its end.
    LeftOut,
    /// It is in the namespace of some other tool.
    Foreign,
    /// It was out of place in its file, and has been put where it belongs.
    Moved,
}

impl Flag {
    /// The facts that hold for the file, however often it is lowered.
    const LASTING: u8 = Self::Foreign.bit() | Self::Moved.bit();

    const fn bit(self) -> u8 {
        1 << self as u8
    }
}

/// The marks of a database. They stand outside its trees, so that the copies of an element share them.
#[derive(Debug, Default)]
pub(crate) struct Marks {
    flags: RefCell<Vec<u8>>,
    /// For an attribute in the wrong case, the name that it was read by.
    read_as: RefCell<BTreeMap<usize, String>>,
}

impl Marks {
    pub(super) fn add(self: &Rc<Self>) -> Mark {
        let mut flags = self.flags.borrow_mut();
        flags.push(0);
        Mark { marks: self.clone(), index: flags.len() - 1 }
    }

    /// Forgets all that an earlier lowering did.
    pub(crate) fn reset(&self) {
        for flags in self.flags.borrow_mut().iter_mut() {
            *flags &= Flag::LASTING;
        }
        self.read_as.take();
    }
}

/// The place of one element or attribute in its database's [`Marks`].
#[derive(Debug, Clone)]
pub(crate) struct Mark {
    marks: Rc<Marks>,
    index: usize,
}

impl Mark {
    /// The mark of something that is in no file.
    pub(super) fn detached() -> Self {
        Rc::<Marks>::default().add()
    }

    /// A fresh mark in the same database.
    pub(super) fn sibling(&self) -> Self {
        self.marks.add()
    }

    pub(crate) fn set(&self, flag: Flag) {
        self.marks.flags.borrow_mut()[self.index] |= flag.bit();
    }

    pub(crate) fn clear(&self, flag: Flag) {
        self.marks.flags.borrow_mut()[self.index] &= !flag.bit();
    }

    pub(crate) fn has(&self, flag: Flag) -> bool {
        self.marks.flags.borrow()[self.index] & flag.bit() != 0
    }

    pub(super) fn set_read_as(&self, name: &str) {
        self.marks.read_as.borrow_mut().insert(self.index, name.to_owned());
    }

    /// The name that an attribute was read by, if it is not quite its own.
    pub(crate) fn read_as(&self) -> Option<String> {
        self.marks.read_as.borrow().get(&self.index).cloned()
    }
}
