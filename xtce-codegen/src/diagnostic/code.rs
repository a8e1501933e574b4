//! The kinds of fault, each with the stable name that reports show.

macro_rules! codes {
    ($($name:ident $text:literal,)*) => {
        /// A kind of fault. The texts are stable, and `docs/errors.md` lists them.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub(crate) enum Code {
            $($name,)*
        }

        impl Code {
            #[cfg(test)]
            pub(crate) const ALL: &[Self] = &[$(Self::$name,)*];

            pub(crate) fn as_str(self) -> &'static str {
                match self {
                    $(Self::$name => $text,)*
                }
            }
        }
    };
}

codes! {
    Io "io",
    FileEncoding "file-encoding",
    MalformedXml "malformed-xml",
    UnknownFormat "unknown-format",
    Limit "limit",
    BadOption "bad-option",
    BadInclude "bad-include",
    UndefinedName "undefined-name",
    DanglingReference "dangling-reference",
    Duplicate "duplicate",
    Cycle "cycle",
    Missing "missing",
    UnknownElement "unknown-element",
    BadValue "bad-value",
    BadLiteral "bad-literal",
    BadSize "bad-size",
    BadLocation "bad-location",
    BadCalibrator "bad-calibrator",
    BadCheck "bad-check",
    TypeMismatch "type-mismatch",
    LaterField "later-field",
    Unsupported "unsupported",
    UnknownAttribute "unknown-attribute",
    BadAttribute "bad-attribute",
    BadField "bad-field",
    TooNarrow "too-narrow",
    NoSuchEntry "no-such-entry",
    MissingField "missing-field",
    AmbiguousField "ambiguous-field",
    LeftOut "left-out",
    Slip "slip",
    UnusableInitialValue "unusable-initial-value",
    UnusedArgument "unused-argument",
    BadEpoch "bad-epoch",
    ByteOrder "byte-order",
    BitOrder "bit-order",
    Overlap "overlap",
    Placeholder "placeholder",
    Dialect "dialect",
    Unchecked "unchecked",
    Uncalibrated "uncalibrated",
    Untidy "untidy",
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::Code;

    #[test]
    fn every_code_is_documented_and_has_a_compile_fail_case() {
        let manual = fs::read_to_string("../docs/errors.md").unwrap();
        let files = fs::read_dir("../tests/ui").unwrap().map(|entry| entry.unwrap().path());
        let snapshots: String = files
            .filter(|path| path.extension().unwrap() == "stderr")
            .map(|path| fs::read_to_string(path).unwrap())
            .collect();
        for code in Code::ALL.iter().map(|code| code.as_str()) {
            assert!(manual.contains(&format!("| `{code}` |")), "{code} is not in the manual");
            // This one is only ever a note.
            assert!(code == "untidy" || snapshots.contains(&format!("[{code}]")), "{code} has no case");
        }
    }
}
