//! The command line of the generator.

fn main() -> std::process::ExitCode {
    xtce_codegen::cli::main()
}
