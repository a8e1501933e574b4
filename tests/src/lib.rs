//! What the tests share.

#[cfg(doctest)]
mod manual;

use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use xtce_codegen::{Builder, Error, Generated};
use xtce_runtime::{Pack, Unpack};

/// Bytes from hexadecimal digits, with any spaces between them.
pub fn hex(digits: &str) -> Vec<u8> {
    let digits: Vec<_> = digits
        .chars()
        .filter(|c| !c.is_whitespace())
        .map(|c| c.to_digit(16).expect("a hexadecimal digit") as u8)
        .collect();
    assert!(digits.len() % 2 == 0, "an odd number of digits");
    digits.chunks(2).map(|pair| pair[0] << 4 | pair[1]).collect()
}

/// Packs into buffers of both all zeros and all ones, which must give the same bytes.
#[track_caller]
pub fn packed(packet: &(impl Pack + ?Sized)) -> Vec<u8> {
    let [zeros, ones] = [0x00, 0xff].map(|fill| {
        let mut out = vec![fill; packet.packed_len() + 2];
        let len = packet.pack(&mut out).expect("the packet packs");
        assert_eq!(len, packet.packed_len());
        assert_eq!(out.split_off(len), [fill; 2], "bytes after the packet were written");
        out
    });
    assert_eq!(zeros, ones, "the bytes depend on what the buffer held");
    zeros
}

/// Checks both directions against bytes that were worked out independently.
#[track_caller]
pub fn assert_codec<'a, T: Pack + Unpack<'a> + PartialEq + Debug>(packet: &T, bytes: &'a [u8]) {
    assert_eq!(packed(packet), bytes, "packing {packet:?}");
    assert_eq!(T::unpack(bytes).as_ref(), Ok(packet));
}

/// A folder of files, which is removed when this is dropped.
pub struct Scratch(PathBuf);

impl Scratch {
    /// An empty folder.
    #[allow(clippy::new_without_default)]
    pub fn new() -> Self {
        static NEXT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("xtce-tests-{}-{}", std::process::id(), NEXT.fetch_add(1, Ordering::Relaxed));
        let path = std::env::temp_dir().join(name);
        std::fs::create_dir_all(&path).expect("a scratch folder");
        Self(path)
    }

    /// The folder.
    pub fn path(&self) -> &Path {
        &self.0
    }

    /// Writes a file, with any folders that it needs, and returns its path.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.0.join(name);
        std::fs::create_dir_all(path.parent().expect("a parent"))
            .and_then(|()| std::fs::write(&path, contents))
            .expect("a scratch file");
        path
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        _ = std::fs::remove_dir_all(&self.0);
    }
}

/// Generates code from one file's contents.
pub fn generate(builder: Builder, xml: impl AsRef<[u8]>) -> Result<Generated, Error> {
    let scratch = Scratch::new();
    builder.input(scratch.write("db.xml", xml)).generate()
}

/// Checks that a database is refused with exactly one error, of this code and with these words.
#[track_caller]
pub fn assert_refused(xml: impl AsRef<[u8]>, code: &str, words: &str) {
    let error = generate(Builder::new(), xml).expect_err("the database is refused");
    let [only] = error.diagnostics() else { panic!("expected one error: {error}") };
    assert!(
        only.code() == code && only.to_string().contains(words),
        "expected `{code}` and `{words}`: {error}"
    );
}

/// A user's crate, outside the workspace, that depends on this checkout.
pub struct Crate {
    scratch: Scratch,
    name: String,
}

impl Crate {
    /// A crate of this edition that depends on the runtime.
    pub fn new(edition: &str) -> Self {
        Self::with(edition, "")
    }

    /// The same, with more lines for `Cargo.toml`, in which `ROOT` is the checkout.
    pub fn with(edition: &str, more: &str) -> Self {
        let scratch = Scratch::new();
        let name = scratch.path().file_name().expect("a name").to_string_lossy().into_owned();
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '{edition}'\n[workspace]\n[profile.dev]\ndebug = false\nincremental = false\n\
             [dependencies]\nxtce-runtime.path = 'ROOT/xtce-runtime'\n{more}"
        );
        scratch.write("Cargo.toml", manifest.replace("ROOT", &root().to_string_lossy()));
        scratch.write("Cargo.lock", std::fs::read(root().join("Cargo.lock")).expect("the lock file"));
        Self { scratch, name }
    }

    /// Writes a file of the crate.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        self.scratch.write(name, contents)
    }

    /// Runs Cargo with warnings denied in documentation, and returns all that it printed.
    pub fn cargo(&self, arguments: &[&str]) -> Result<String, String> {
        let mut cargo = std::process::Command::new(env!("CARGO"));
        cargo.args(arguments).current_dir(self.scratch.path());
        cargo
            .env("CARGO_TARGET_DIR", root().join("target/scratch"))
            .env("RUSTDOCFLAGS", "-Dwarnings")
            .env("CARGO_TERM_COLOR", "never");
        let output = cargo.output().expect("Cargo runs");
        let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        if output.status.success() { Ok(printed) } else { Err(printed) }
    }
}

impl Drop for Crate {
    fn drop(&mut self) {
        _ = self.cargo(&["clean", "-q", "-p", &self.name]);
    }
}

/// The checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the workspace")
}
