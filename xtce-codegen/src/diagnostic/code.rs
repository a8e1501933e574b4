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
    ByteOrder "byte-order",
    BitOrder "bit-order",
    Unchecked "unchecked",
    Uncalibrated "uncalibrated",
    Untidy "untidy",
}
