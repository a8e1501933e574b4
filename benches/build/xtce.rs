//! Writes XTCE text.

/// A space system of telemetry. Each type and parameter is declared by the entry that uses it.
#[derive(Default)]
pub(crate) struct System {
    types: String,
    parameters: String,
    containers: String,
}

impl System {
    /// Declares a type of a `kind` such as `Integer`, whose element has `attributes` and holds `body`.
    pub(crate) fn declare(&mut self, name: &str, kind: &str, attributes: &str, body: &str) {
        self.types +=
            &format!("<{kind}ParameterType name='{name}_t' {attributes}>{body}</{kind}ParameterType>\n");
    }

    /// Declares a parameter of the type of the same name, and gives its entry.
    fn entry(&mut self, name: &str) -> String {
        self.parameters += &format!("<Parameter name='{name}' parameterTypeRef='{name}_t'/>\n");
        format!("<ParameterRefEntry parameterRef='{name}'/>")
    }

    pub(crate) fn field(&mut self, name: &str, kind: &str, attributes: &str, body: &str) -> String {
        self.declare(name, kind, attributes, body);
        self.entry(name)
    }

    /// Declares a type that is held in the Rust type `ty`.
    pub(crate) fn declare_number(&mut self, name: &str, ty: &str, bits: usize) {
        let (kind, encoding) = match &ty[..1] {
            "f" => ("Float", "IEEE754_1985"),
            "i" => ("Integer", "twosComplement"),
            _ => ("Integer", "unsigned"),
        };
        self.declare(
            name,
            kind,
            "",
            &format!("<{kind}DataEncoding sizeInBits='{bits}' encoding='{encoding}'/>"),
        );
    }

    pub(crate) fn numbers(&mut self, fields: &[(&str, &str, usize)]) -> String {
        let entry = |&(name, ty, bits): &(&str, &str, usize)| {
            self.declare_number(name, ty, bits);
            self.entry(name)
        };
        fields.iter().map(entry).collect()
    }

    /// An array of the declared type `element`, with indices from 0 to `last`.
    pub(crate) fn array(&mut self, name: &str, element: &str, last: &str) -> String {
        let range = format!("<StartingIndex>{}</StartingIndex><EndingIndex>{last}</EndingIndex>", fixed(0));
        let body = format!("<DimensionList><Dimension>{range}</Dimension></DimensionList>");
        self.field(name, "Array", &format!("arrayTypeRef='{element}_t'"), &body)
    }

    pub(crate) fn binary(&mut self, name: &str, bits: &str) -> String {
        let body = format!("<BinaryDataEncoding><SizeInBits>{bits}</SizeInBits></BinaryDataEncoding>");
        self.field(name, "Binary", "", &body)
    }

    pub(crate) fn text(&mut self, name: &str, size: &str) -> String {
        self.field(name, "String", "", &format!("<StringDataEncoding>{size}</StringDataEncoding>"))
    }

    pub(crate) fn container(&mut self, name: &str, entries: &str) {
        self.add(name, false, entries, "");
    }

    /// The CCSDS primary header, as the abstract container `Packet`.
    pub(crate) fn header(&mut self) {
        let entries = self.numbers(&[
            ("version", "u8", 3),
            ("is_command", "u8", 1),
            ("has_secondary", "u8", 1),
            ("apid", "u16", 11),
            ("grouping", "u8", 2),
            ("sequence", "u16", 14),
            ("length", "u16", 16),
        ]);
        self.add("Packet", true, &entries, "");
    }

    /// A child of the header, which pins its first 16 bits.
    pub(crate) fn packet(&mut self, name: &str, apid: usize, entries: &str) {
        let criteria = [("version", 0), ("is_command", 0), ("has_secondary", 1), ("apid", apid)]
            .map(|(parameter, value)| format!("<Comparison parameterRef='{parameter}' value='{value}'/>"))
            .concat();
        let criteria =
            format!("<RestrictionCriteria><ComparisonList>{criteria}</ComparisonList></RestrictionCriteria>");
        self.add(
            name,
            false,
            entries,
            &format!("<BaseContainer containerRef='Packet'>{criteria}</BaseContainer>"),
        );
    }

    fn add(&mut self, name: &str, is_abstract: bool, entries: &str, base: &str) {
        self.containers += &format!(
            "<SequenceContainer name='{name}' abstract='{is_abstract}'>\
             <EntryList>{entries}</EntryList>{base}</SequenceContainer>\n"
        );
    }

    pub(crate) fn xml(&self, name: &str) -> String {
        let Self { types, parameters, containers } = self;
        format!(
            "<SpaceSystem name='{name}' xmlns='http://www.omg.org/spec/XTCE/20180204'><TelemetryMetaData>\n\
             <ParameterTypeSet>\n{types}</ParameterTypeSet>\n\
             <ParameterSet>\n{parameters}</ParameterSet>\n\
             <ContainerSet>\n{containers}</ContainerSet>\n\
             </TelemetryMetaData></SpaceSystem>\n"
        )
    }
}

pub(crate) fn fixed(value: usize) -> String {
    format!("<FixedValue>{value}</FixedValue>")
}

pub(crate) fn dynamic(parameter: &str, slope: i32, intercept: i32) -> String {
    format!(
        "<DynamicValue><ParameterInstanceRef parameterRef='{parameter}'/>\
         <LinearAdjustment slope='{slope}' intercept='{intercept}'/></DynamicValue>"
    )
}
