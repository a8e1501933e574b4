fn main() -> Result<(), xtce_codegen::Error> {
    xtce_codegen::Builder::new().input("db").compile("mission.rs")
}
