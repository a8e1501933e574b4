//! A packet with a list of 32 numbers, a list of 8 structs, and 40 bytes of text.

use std::fmt::{self, Debug};

use xtce_derive::{Pack, Unpack};
use xtce_runtime::{Computed, List, Pack, Text, Unpack, UnpackError};

use crate::generated::packets::{Report, types::EventT as Event};
use crate::hand::{Error, Header, get, put};
use crate::suite::{Row, both_ways, noise, ours, packing, space_packet, unpacking};

const APID: u16 = 2;
const NOTE: &str = "wheel 2 is back within its speed limits.";

/// Like the generated struct, it borrows its lists and does not check that its text is UTF-8.
struct View<'a> {
    header: Header,
    seconds: u32,
    samples: &'a [[u8; 2]],
    events: &'a [[u8; 6]],
    note: &'a [u8],
}

impl View<'_> {
    fn samples(&self) -> impl Iterator<Item = i16> {
        self.samples.iter().map(|bytes| i16::from_be_bytes(*bytes))
    }

    fn events(&self) -> impl Iterator<Item = Event> {
        let event = |bytes: &[u8; 6]| Event {
            time: u32::from_be_bytes(get(bytes, 0)),
            code: u16::from_be_bytes(get(bytes, 4)),
        };
        self.events.iter().map(event)
    }
}

impl Debug for View<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (samples, events): (Vec<_>, Vec<_>) = (self.samples().collect(), self.events().collect());
        let note = Text::from_bytes(self.note, xtce_runtime::text::Charset::Utf8);
        (self.header, self.seconds, samples.len(), samples, events.len(), events, note.len(), note).fmt(f)
    }
}

/// A count, and that many elements of `N` bytes.
#[inline(always)]
fn counted<'a, const N: usize>(bytes: &mut &'a [u8]) -> Result<&'a [[u8; N]], Error> {
    let count = *bytes.split_off_first().ok_or(Error::Size)?;
    Ok(bytes.split_off(..N * usize::from(count)).ok_or(Error::Size)?.as_chunks().0)
}

#[inline(always)]
fn unpack(bytes: &[u8]) -> Result<View<'_>, Error> {
    let (front, mut rest) = bytes.split_first_chunk::<10>().ok_or(Error::Size)?;
    let view = View {
        header: Header::read(bytes, APID)?,
        seconds: u32::from_be_bytes(get(front, 6)),
        samples: counted(&mut rest)?,
        events: counted(&mut rest)?,
        note: counted::<1>(&mut rest)?.as_flattened(),
    };
    if rest.is_empty() { Ok(view) } else { Err(Error::Size) }
}

#[derive(Debug)]
struct Built<'a> {
    header: Header,
    seconds: u32,
    samples: &'a [i16],
    events: &'a [Event],
    note: &'a str,
}

/// Writes a count, and gives the room for that many elements of `N` bytes.
#[inline(always)]
fn room<'a, const N: usize>(out: &mut &'a mut [u8], count: usize) -> Result<&'a mut [[u8; N]], Error> {
    *out.split_off_first_mut().ok_or(Error::Size)? = count.try_into().or(Err(Error::Range))?;
    Ok(out.split_off_mut(..N * count).ok_or(Error::Size)?.as_chunks_mut().0)
}

fn pack(
    &Built { header, seconds, samples, events, note }: &Built<'_>,
    out: &mut [u8],
) -> Result<usize, Error> {
    let len = 13 + 2 * samples.len() + 6 * events.len() + note.len();
    let out = out.get_mut(..len).ok_or(Error::Size)?;
    header.write(out, APID)?;
    put(out, 6, seconds.to_be_bytes());
    let rest = &mut &mut out[10..];
    for (out, sample) in room(rest, samples.len())?.iter_mut().zip(samples) {
        *out = sample.to_be_bytes();
    }
    for (out, event) in room::<6>(rest, events.len())?.iter_mut().zip(events) {
        put(out, 0, event.time.to_be_bytes());
        put(out, 4, event.code.to_be_bytes());
    }
    room::<1>(rest, note.len())?.as_flattened_mut().copy_from_slice(note.as_bytes());
    Ok(len)
}

#[derive(Debug, Pack, Unpack)]
#[xtce(magic = 0x0802u16)]
struct Derived<'a> {
    #[xtce(bits = 2)]
    grouping: u8,
    #[xtce(bits = 14)]
    sequence: u16,
    #[xtce(length = 7)]
    length: Computed<u16>,
    seconds: u32,
    sample_count: Computed<u8>,
    #[xtce(count = sample_count)]
    samples: List<'a, i16>,
    event_count: Computed<u8>,
    #[xtce(count = event_count)]
    events: List<'a, Event>,
    note_length: Computed<u8>,
    #[xtce(count = note_length)]
    note: Text<'a>,
}

/// Uses every element, since a list is only decoded when it is read.
#[inline(always)]
fn total(samples: impl Iterator<Item = i16>, events: impl Iterator<Item = Event>) -> (i32, u32) {
    (samples.map(i32::from).sum(), events.fold(0, |sum, event| sum ^ event.time ^ u32::from(event.code)))
}

fn read_generated(bytes: &[u8]) -> Result<(i32, u32), UnpackError> {
    Report::unpack(bytes).map(|report| total(report.samples.iter(), report.events.iter()))
}

fn read_by_hand(bytes: &[u8]) -> Result<(i32, u32), Error> {
    unpack(bytes).map(|view| total(view.samples(), view.events()))
}

pub(crate) fn rows() -> impl Iterator<Item = Row> {
    let body = [&noise(4), &[32][..], &noise(64), &[8], &noise(48), &[NOTE.len() as u8], NOTE.as_bytes()];
    let sample = space_packet(APID, &body.concat());
    let view = unpack(sample).unwrap();
    let (samples, events) = (&*Vec::leak(view.samples().collect()), &*Vec::leak(view.events().collect()));
    let built = Built { header: view.header, seconds: view.seconds, samples, events, note: NOTE };
    let report = Report { samples: samples.into(), events: events.into(), ..Report::unpack(sample).unwrap() };
    [
        unpacking("lists / hand, unpack", Some(1.05), sample, Report::unpack, unpack),
        unpacking(
            "lists / hand, unpack and read each element",
            Some(1.05),
            sample,
            read_generated,
            read_by_hand,
        ),
        packing("lists / hand, pack from slices", Some(1.05), sample, (Report::pack, report), (pack, built)),
    ]
    .into_iter()
    .chain(both_ways(
        "lists, derived / generated",
        Some(1.0),
        sample,
        &ours::<Derived>(),
        &ours::<Report>(),
    ))
}
