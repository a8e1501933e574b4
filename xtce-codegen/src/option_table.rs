//! The [`Builder`]'s options, as the macros, the command and a file of options take them. This table drives all three.
//!
//! `input` and `config` are not in it, since each takes those paths in a way of its own.

use crate::model::literal::number;
use crate::{Builder, Check, Dialect, syntax};

pub(crate) struct Declaration {
    /// That of the `Builder`'s method.
    pub(crate) name: &'static str,
    pub(crate) topic: Topic,
    /// One line, for the command's help.
    pub(crate) help: &'static str,
    pub(crate) takes: Takes,
}

#[derive(Clone, Copy)]
pub(crate) enum Topic {
    /// How the database is read.
    Database,
    /// What is generated from it.
    Code,
}

pub(crate) enum Takes {
    Switch { default: bool, set: fn(Builder, bool) -> Builder },
    Value(Value),
}

pub(crate) struct Value {
    pub(crate) usage: Usage,
    /// What stands for it in the command's help.
    pub(crate) placeholder: &'static str,
    pub(crate) kind: Kind,
    /// Takes the key, which is empty if there is none, and the value's text.
    set: fn(Builder, &str, &str) -> Option<Builder>,
}

impl Value {
    /// `None` if the text is no value of this option.
    pub(crate) fn apply(&self, builder: &Builder, key: &str, text: &str) -> Option<Builder> {
        (self.set)(builder.clone(), key, text)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Usage {
    Once,
    Repeated,
    /// Repeated, and each value is for a name or a glob.
    Keyed,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Text,
    /// Text or a number.
    Literal,
    Name,
    /// A file or a folder.
    Path,
    RustPath,
    Integer,
    Byte,
    Check,
    Dialect,
}

impl Kind {
    /// For an error about a wrong value.
    pub(crate) fn expected(self) -> &'static str {
        match self {
            Self::Text => "a string",
            Self::Literal => "a string or a number",
            Self::Name => "a name",
            Self::Path => "the path of a file or a folder",
            Self::RustPath => "a path",
            Self::Integer => "an integer of 32 bits",
            Self::Byte => "from 0 to 255",
            Self::Check => syntax::CHECKS,
            Self::Dialect => "`yamcs` or `cfs`",
        }
    }

    /// The values that a wrong one may be a slip for.
    pub(crate) fn words(self) -> Vec<&'static str> {
        match self {
            Self::Check => syntax::NAMED_CHECKS.iter().map(|&(name, _)| name).collect(),
            Self::Dialect => DIALECTS.iter().map(|&(name, _)| name).collect(),
            _ => Vec::new(),
        }
    }
}

/// `input`, as a file of options takes it.
pub(crate) static INPUT: Declaration = Declaration {
    name: "input",
    topic: Topic::Database,
    help: "Files, or folders whose .xml and .xtce files are read at any depth",
    takes: Takes::Value(Value {
        usage: Usage::Repeated,
        placeholder: "PATH",
        kind: Kind::Path,
        set: |builder, _, path| Some(builder.input(path)),
    }),
};

pub(crate) static OPTIONS: &[Declaration] = &[
    Declaration {
        name: "input_under",
        topic: Topic::Database,
        help: "Read a file or folder whose root space systems stand inside another space system",
        takes: Takes::Value(Value {
            usage: Usage::Keyed,
            placeholder: "SYSTEM=PATH",
            kind: Kind::Path,
            set: |builder, system, path| Some(builder.input_under(system, path)),
        }),
    },
    Declaration {
        name: "dialect",
        topic: Topic::Database,
        help: "Read XTCE as Yamcs does, or SEDS as the default C build of cFS lays it out",
        takes: Takes::Value(Value {
            usage: Usage::Repeated,
            placeholder: "yamcs|cfs",
            kind: Kind::Dialect,
            set: |builder, _, name| Some(builder.dialect(dialect(name)?)),
        }),
    },
    Declaration {
        name: "define",
        topic: Topic::Database,
        help: "Give a value to a SEDS ${NAME} or ${PACKAGE/NAME}",
        takes: Takes::Value(Value {
            usage: Usage::Keyed,
            placeholder: "NAME=VALUE",
            kind: Kind::Literal,
            set: |builder, name, value| Some(builder.define(name, value)),
        }),
    },
    Declaration {
        name: "include",
        topic: Topic::Database,
        help: "Take only the containers and commands whose qualified names match, and what they need",
        takes: Takes::Value(Value {
            usage: Usage::Repeated,
            placeholder: "GLOB",
            kind: Kind::Text,
            set: |builder, _, glob| Some(builder.include(glob)),
        }),
    },
    Declaration {
        name: "exclude",
        topic: Topic::Database,
        help: "Leave out the containers and commands whose qualified names match, and their faults",
        takes: Takes::Value(Value {
            usage: Usage::Repeated,
            placeholder: "GLOB",
            kind: Kind::Text,
            set: |builder, _, glob| Some(builder.exclude(glob)),
        }),
    },
    Declaration {
        name: "skip_faulty",
        topic: Topic::Database,
        help: "Leave out each container or command that has an error, with a warning",
        takes: Takes::Switch { default: false, set: Builder::skip_faulty },
    },
    Declaration {
        name: "deny_warnings",
        topic: Topic::Database,
        help: "Make every warning an error",
        takes: Takes::Switch { default: false, set: Builder::deny_warnings },
    },
    Declaration {
        name: "packet_length",
        topic: Topic::Database,
        help: "Say that an entry, plus an offset, is the packet's length; the offset is 7 in a space packet",
        takes: Takes::Value(Value {
            usage: Usage::Keyed,
            placeholder: "ENTRY=OFFSET",
            kind: Kind::Integer,
            set: |builder, entry, offset| Some(builder.packet_length(entry, integer(offset)?)),
        }),
    },
    Declaration {
        name: "check_field",
        topic: Topic::Database,
        help: "Say that an entry holds a check, such as CRC16_CCITT or 'crc(width = 8, polynomial = 7)'",
        takes: Takes::Value(Value {
            usage: Usage::Keyed,
            placeholder: "ENTRY=CHECK",
            kind: Kind::Check,
            set: |builder, entry, text| Some(builder.check_field(entry, check(text)?)),
        }),
    },
    Declaration {
        name: "placeholder",
        topic: Topic::Database,
        help: "Make a field of a fixed value that the sender fills in, such as a sequence count",
        takes: Takes::Value(Value {
            usage: Usage::Repeated,
            placeholder: "ENTRY",
            kind: Kind::Text,
            set: |builder, _, entry| Some(builder.placeholder(entry)),
        }),
    },
    Declaration {
        name: "append_check",
        topic: Topic::Database,
        help: "End a container, and all that derive from it, with a check that the database does not list",
        takes: Takes::Value(Value {
            usage: Usage::Keyed,
            placeholder: "CONTAINER=CHECK",
            kind: Kind::Check,
            set: |builder, container, text| Some(builder.append_check(container, check(text)?)),
        }),
    },
    Declaration {
        name: "checksum_seed",
        topic: Topic::Database,
        help: "The value that a SEDS CHECKSUM_LONGITUDINAL starts from: 0 by default, 0xFF in cFS",
        takes: Takes::Value(Value {
            usage: Usage::Once,
            placeholder: "BYTE",
            kind: Kind::Byte,
            set: |builder, _, seed| Some(builder.checksum_seed(integer(seed)?)),
        }),
    },
    Declaration {
        name: "algorithm",
        topic: Topic::Database,
        help: "Name the Rust function behind an XTCE custom algorithm",
        takes: Takes::Value(Value {
            usage: Usage::Keyed,
            placeholder: "NAME=FUNCTION",
            kind: Kind::RustPath,
            set: |builder, name, function| Some(builder.algorithm(name, function)),
        }),
    },
    Declaration {
        name: "ignore_bit_order",
        topic: Topic::Database,
        help: "Ignore XTCE's bitOrder, as Yamcs does",
        takes: Takes::Switch { default: false, set: Builder::ignore_bit_order },
    },
    Declaration {
        name: "reverse_argument_calibrators",
        topic: Topic::Database,
        help: "Read an argument's calibrator as going from the engineering value to the raw one, as Yamcs does",
        takes: Takes::Switch { default: false, set: Builder::reverse_argument_calibrators },
    },
    Declaration {
        name: "rename",
        topic: Topic::Code,
        help: "Choose the Rust name of an item, by its qualified name",
        takes: Takes::Value(Value {
            usage: Usage::Keyed,
            placeholder: "QUALIFIED=NAME",
            kind: Kind::Name,
            set: |builder, qualified, name| Some(builder.rename(qualified, name)),
        }),
    },
    Declaration {
        name: "type_attribute",
        topic: Topic::Code,
        help: "Put an attribute on each type whose qualified name matches",
        takes: Takes::Value(Value {
            usage: Usage::Keyed,
            placeholder: "GLOB=ATTRIBUTE",
            kind: Kind::Text,
            set: |builder, glob, attribute| Some(builder.type_attribute(glob, attribute)),
        }),
    },
    Declaration {
        name: "reflection",
        topic: Topic::Code,
        help: "Generate reflection",
        takes: Takes::Switch { default: false, set: Builder::reflection },
    },
    Declaration {
        name: "operations",
        topic: Topic::Code,
        help: "Generate XTCE's alarms, command safety, algorithms, streams, messages and services",
        takes: Takes::Switch { default: false, set: Builder::operations },
    },
    Declaration {
        name: "components",
        topic: Topic::Code,
        help: "Generate SEDS interfaces and components, and the topics of cFS",
        takes: Takes::Switch { default: false, set: Builder::components },
    },
    Declaration {
        name: "serde",
        topic: Topic::Code,
        help: "Derive serde's Serialize and Deserialize",
        takes: Takes::Switch { default: false, set: Builder::serde },
    },
    Declaration {
        name: "defmt",
        topic: Topic::Code,
        help: "Derive defmt::Format",
        takes: Takes::Switch { default: false, set: Builder::defmt },
    },
    Declaration {
        name: "numbered_arrays",
        topic: Topic::Code,
        help: "Keep long runs of entries name_0, name_1, … as fields, in place of one array",
        takes: Takes::Switch { default: true, set: Builder::numbered_arrays },
    },
    Declaration {
        name: "runtime_path",
        topic: Topic::Code,
        help: "Where generated code finds the runtime, if that is not ::xtce_runtime",
        takes: Takes::Value(Value {
            usage: Usage::Once,
            placeholder: "PATH",
            kind: Kind::RustPath,
            set: |builder, _, path| Some(builder.runtime_path(path)),
        }),
    },
];

fn integer<T: TryFrom<i128>>(text: &str) -> Option<T> {
    number::integer(text)?.try_into().ok()
}

fn check(text: &str) -> Option<Check> {
    syntax::check(&syn::parse_str(text).ok()?)
}

const DIALECTS: [(&str, Dialect); 2] = [("yamcs", Dialect::Yamcs), ("cfs", Dialect::Cfs)];

fn dialect(name: &str) -> Option<Dialect> {
    DIALECTS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, dialect)| dialect)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn the_table_has_just_the_options_of_the_builder() {
        let signatures = include_str!("builder.rs").split("pub fn ").filter_map(|rest| rest.split_once('('));
        let methods: BTreeSet<_> = signatures
            .filter(|(_, arguments)| arguments.trim_start().starts_with("self"))
            .map(|(name, _)| name)
            .collect();
        let declared: BTreeSet<_> =
            OPTIONS.iter().map(|option| option.name).chain(["input", "config"]).collect();
        assert_eq!(declared, methods);
    }

    #[test]
    fn every_option_is_in_the_manual() {
        let manual = include_str!("../../docs/builder.md");
        for Declaration { name, .. } in OPTIONS {
            assert!(manual.contains(&format!("| `{name}(")), "`{name}` has no row");
        }
    }

    #[test]
    fn a_switch_declares_the_default_that_the_builder_has() {
        for option in OPTIONS {
            if let Takes::Switch { default, set } = option.takes {
                assert_eq!(
                    set(Builder::new(), default).own_options(),
                    Builder::new().own_options(),
                    "{}",
                    option.name
                );
                assert_ne!(
                    set(Builder::new(), !default).own_options(),
                    Builder::new().own_options(),
                    "{}",
                    option.name
                );
            }
        }
    }
}
