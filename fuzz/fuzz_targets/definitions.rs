//! `${NAME}` and arithmetic. The lines of the input define `A`, `B` and so on, and the last is used as a size.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
    let defines: String = ('A'..='H').zip(text.lines()).map(|(name, value)| format!(r#"<Define name="{name}" value="{value}"/>"#)).collect();
    let size = text.lines().last().unwrap_or_default();
    let container = format!(r#"<ContainerDataType name="C"><EntryList><PaddingEntry sizeInBits="{size}"/></EntryList></ContainerDataType>"#);
    xtce_fuzz::compile(format!(r#"<PackageFile><Package name="P"><DataTypeSet>{defines}{container}</DataTypeSet></Package></PackageFile>"#).as_bytes());
});
