//! A benchmark is a row: one operation beside another, and the proof that they do the same work.

use std::fmt::Debug;
use std::hint::black_box;

pub(crate) type Operation = Box<dyn FnMut()>;

pub(crate) struct Row {
    pub(crate) name: String,
    /// The greatest ratio of `ours` to `baseline` that is aimed for.
    pub(crate) target: Option<f64>,
    pub(crate) ours: Operation,
    pub(crate) baseline: Operation,
    /// Panics if the two disagree.
    pub(crate) check: Operation,
}

/// Calls `function` through a pointer that the optimiser cannot see, and keeps its whole result alive.
pub(crate) fn call<I: Copy + 'static, O: 'static>(function: fn(I) -> O, input: I) -> Operation {
    Box::new(move || _ = black_box(&black_box(function)(input)))
}

pub(crate) type Unpacker<T, E> = fn(&'static [u8]) -> Result<T, E>;
pub(crate) type Packer<T, E> = fn(&T, &mut [u8]) -> Result<usize, E>;

/// One implementation of a layout.
pub(crate) struct Codec<T, E, F = E> {
    pub(crate) unpack: Unpacker<T, E>,
    pub(crate) pack: Packer<T, F>,
}

/// The codec of a generated or derived type.
pub(crate) fn ours<T: xtce_runtime::Pack + xtce_runtime::Unpack<'static>>()
-> Codec<T, xtce_runtime::UnpackError, xtce_runtime::PackError> {
    Codec { unpack: T::unpack, pack: T::pack }
}

/// What the functions here need of a packet or an error.
pub(crate) trait Shown: Debug + 'static {}
impl<T: Debug + 'static> Shown for T {}

/// The rows for unpacking `sample`, and for packing the result.
pub(crate) fn both_ways(
    name: &str,
    target: Option<f64>,
    sample: &'static [u8],
    ours: &Codec<impl Shown, impl Shown, impl Shown>,
    baseline: &Codec<impl Shown, impl Shown, impl Shown>,
) -> [Row; 2] {
    let values = ((ours.unpack)(sample).expect(name), (baseline.unpack)(sample).expect(name));
    [
        unpacking(&format!("{name}, unpack"), target, sample, ours.unpack, baseline.unpack),
        packing(&format!("{name}, pack"), target, sample, (ours.pack, values.0), (baseline.pack, values.1)),
    ]
}

/// Both sides must agree about `sample`, and about damaged copies of it: that shows that they make the same checks.
pub(crate) fn unpacking(
    name: &str,
    target: Option<f64>,
    sample: &'static [u8],
    ours: Unpacker<impl Shown, impl Shown>,
    baseline: Unpacker<impl Shown, impl Shown>,
) -> Row {
    let label = name.to_owned();
    let check = Box::new(move || {
        ours(sample).expect(&label);
        for bytes in damaged(sample).chain([sample]) {
            assert_eq!(
                ours(bytes).ok().map(values),
                baseline(bytes).ok().map(values),
                "{label}: {bytes:02x?}"
            );
        }
    });
    Row { name: name.to_owned(), target, ours: call(ours, sample), baseline: call(baseline, sample), check }
}

/// Both sides must write `expected`, whatever the buffer held, and refuse a buffer that is too short.
pub(crate) fn packing<A: Shown, B: Shown>(
    name: &str,
    target: Option<f64>,
    expected: &'static [u8],
    ours: (Packer<A, impl Shown>, A),
    baseline: (Packer<B, impl Shown>, B),
) -> Row {
    let (ours, mut check_ours) = pack(name, expected, ours);
    let (baseline, mut check_baseline) = pack(name, expected, baseline);
    let check = Box::new(move || {
        check_ours();
        check_baseline();
    });
    Row { name: name.to_owned(), target, ours, baseline, check }
}

/// The operation and its check.
fn pack<T: Shown>(
    name: &str,
    expected: &'static [u8],
    (pack, value): (Packer<T, impl Shown>, T),
) -> (Operation, Operation) {
    let (name, value) = (name.to_owned(), &*Box::leak(Box::new(value)));
    let check = move || {
        for mut out in [vec![0; expected.len()], vec![0xff; expected.len()]] {
            assert!(pack(value, &mut out[1..]).is_err(), "{name}");
            assert_eq!((pack(value, &mut out).expect(&name), &*out), (expected.len(), expected), "{name}");
        }
    };
    let mut out = vec![0; expected.len()];
    (Box::new(move || _ = black_box(&black_box(pack)(value, &mut out))), Box::new(check))
}

/// `sample` too short, too long, and with each bit of its first 200 bytes flipped in turn.
fn damaged(sample: &'static [u8]) -> impl Iterator<Item = &'static [u8]> {
    let flipped = (0..8 * sample.len().min(200)).map(|bit| {
        let mut bytes = sample.to_vec();
        bytes[bit / 8] ^= 1 << (bit % 8);
        bytes
    });
    flipped.chain([sample[..sample.len() - 1].to_vec(), [sample, &[0]].concat()]).map(|bytes| &*bytes.leak())
}

/// The values in a `Debug` text, without the names of types and fields, or fields that start with `_`.
fn values(value: impl Debug) -> Vec<String> {
    let text = format!("{value:?}");
    let mut words = text.split(|c| " ,()[]{}".contains(c)).filter(|word| !word.is_empty());
    let mut values = Vec::new();
    while let Some(word) = words.next() {
        if word.starts_with('_') && word.ends_with(':') {
            words.next();
        } else if !word.starts_with(char::is_uppercase) && !word.ends_with(':') {
            values.push(word.to_owned());
        }
    }
    values
}

/// Bytes with no pattern that an optimiser or a mistake could hide behind.
pub(crate) fn noise(len: usize) -> Vec<u8> {
    (1..=len as u32).map(|index| (index.wrapping_mul(0x9e37_79b9).wrapping_pow(3) >> 24) as u8).collect()
}

/// A space packet that holds `body`.
pub(crate) fn space_packet(apid: u16, body: &[u8]) -> &'static [u8] {
    let header = [0x0800 | apid, 0xc123, body.len() as u16 - 1].map(u16::to_be_bytes);
    [header.as_flattened(), body].concat().leak()
}

/// A Markdown table of each row's two costs.
pub(crate) fn print(rows: &[Row], unit: &str, costs: &[[f64; 2]]) {
    let decimals = usize::from(unit == "ns");
    println!("| {:52} | {:>8} | baseline |  ratio | target |", format!("{unit} per operation"), "ours");
    println!("|{:-<54}|---------:|---------:|-------:|--------|", "");
    for (Row { name, target, .. }, [ours, baseline]) in rows.iter().zip(costs) {
        let ratio = ours / baseline;
        let verdict = |target| format!("{target:.2}{}", if ratio > target { " missed" } else { "" });
        let target = target.map(verdict).unwrap_or_default();
        println!("| {name:52} | {ours:8.decimals$} | {baseline:8.decimals$} | {ratio:6.3} | {target:6} |");
    }
}
