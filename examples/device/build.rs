//! Compiles the sensor's data sheet, with its driver.

fn main() -> Result<(), xtce_codegen::Error> {
    xtce_codegen::Builder::new().input("db/barometer.xml").components(true).compile("barometer.rs")
}
