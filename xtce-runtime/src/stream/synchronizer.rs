use super::fixed::FixedSearch;
use super::flagged::FlagSearch;
use super::{Framing, PcmDecoder, Stream, StreamError};
use crate::__private::mask;
use crate::Bits;

/// How sure a [`Synchronizer`] is of where frames start.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum SyncState {
    /// It looks for a marker at every bit.
    Search,
    /// It has found a marker, and waits for more to follow.
    Verify,
    /// It hands out frames.
    Lock,
    /// It has missed a marker, and waits for one in its expected place.
    Check,
}

/// What a [`Synchronizer`] has seen so far.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct SyncCounts {
    /// The frames that it handed out.
    pub frames: u64,
    /// The decoded bits that were in no such frame and in no flag: garbage, and frames that came
    /// without a lock.
    pub skipped_bits: u64,
    /// The times that it left the lock: for a missed marker, or for a frame between flags that was
    /// broken off or too long.
    pub lock_losses: u64,
    /// The markers that came early or late.
    pub slips: u64,
    /// The wrong bits in the markers that it accepted.
    pub marker_errors: u64,
    /// As [`PcmDecoder::violations`].
    pub code_violations: u64,
}

/// A frame that came while the stream was locked.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frame<'a> {
    /// What to unpack. A last, partial byte is filled on the right with zeros.
    pub bytes: &'a [u8],
    /// The bits of `bytes` that are the frame's.
    pub bit_len: usize,
    /// The decoded bits of the stream before `bytes`.
    pub position: u64,
}

/// Finds the frames of a [`Stream`], in input that arrives in pieces of any size.
///
/// ```
/// use xtce_runtime::Bits;
/// use xtce_runtime::stream::{FlagFraming, Framing, Stream, Synchronizer};
///
/// let mut stream = Stream::new("/Sat/Beacon", Framing::Flag(FlagFraming::ones(6)));
/// stream.verify_frames = 0;
/// let mut synchronizer = Synchronizer::new(stream, [0; 64])?;
/// let mut input = Bits::from(b"\x7eHi\x7e");
/// assert_eq!(synchronizer.next_frame(&mut input).map(|frame| frame.bytes), Some(&b"Hi"[..]));
/// # Ok::<(), xtce_runtime::stream::StreamError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Synchronizer<B> {
    buffer: B,
    decoder: PcmDecoder,
    lock: Lock,
    search: Search,
}

#[derive(Debug, Clone)]
enum Search {
    Fixed(FixedSearch),
    Flag(FlagSearch),
}

impl<B: AsMut<[u8]>> Synchronizer<B> {
    /// A synchronizer that starts by searching.
    ///
    /// # Errors
    /// If `buffer` is shorter than [`Stream::min_buffer_len`], or `stream` contradicts itself.
    pub fn new(stream: Stream, mut buffer: B) -> Result<Self, StreamError> {
        let search = match stream.framing {
            Framing::Fixed(fixed) if fixed.is_sound() => Search::Fixed(FixedSearch::new(fixed)),
            Framing::Flag(flag) if flag.run_bits >= 2 => Search::Flag(FlagSearch::new(flag)),
            _ => return Err(StreamError::BadDefinition { stream: stream.qualified_name }),
        };
        let needed = stream.min_buffer_len();
        if buffer.as_mut().len() < needed {
            return Err(StreamError::BufferTooSmall { stream: stream.qualified_name, needed });
        }
        Ok(Self { buffer, decoder: PcmDecoder::new(stream.pcm), lock: Lock::new(&stream), search })
    }

    /// Takes levels from the front of `input`, and gives the next frame. Call it until it gives
    /// `None`: only then is `input` empty, and no frame left in the buffer.
    pub fn next_frame(&mut self, input: &mut Bits<'_>) -> Option<Frame<'_>> {
        let mut source = Source { levels: *input, taken: 0, decoder: &mut self.decoder };
        let frame = match &mut self.search {
            Search::Fixed(search) => search.next_frame(&mut source, &mut self.lock, self.buffer.as_mut()),
            Search::Flag(search) => search.next_frame(&mut source, &mut self.lock, self.buffer.as_mut()),
        };
        *input = input.slice(source.taken, input.bit_len().saturating_sub(source.taken)).unwrap_or_default();
        add(&mut self.lock.counts.frames, frame.is_some().into());
        frame
    }

    /// Says that the input has ended, or has a gap here. What is left of a frame counts as skipped,
    /// and the search starts again.
    pub fn finish(&mut self) {
        match &mut self.search {
            Search::Fixed(search) => search.finish(&mut self.lock),
            Search::Flag(search) => search.finish(&mut self.lock),
        }
        self.lock.state = SyncState::Search;
        self.decoder.restart();
    }

    /// How sure it is of where frames start.
    pub const fn state(&self) -> SyncState {
        self.lock.state
    }

    /// Whether it has changed to the polarity opposite to the stream's own.
    pub const fn is_inverting(&self) -> bool {
        self.lock.is_inverting
    }

    /// What it has seen so far.
    pub const fn counts(&self) -> SyncCounts {
        SyncCounts { code_violations: self.decoder.violations(), ..self.lock.counts }
    }
}

pub(super) fn add(count: &mut u64, more: u64) {
    *count = count.saturating_add(more);
}

/// The decoded bits of one piece of input.
pub(super) struct Source<'s> {
    levels: Bits<'s>,
    taken: usize,
    decoder: &'s mut PcmDecoder,
}

impl Source<'_> {
    /// Up to `most` bits, and never more than 64, with their number.
    pub(super) fn word(&mut self, most: usize) -> (u64, u32) {
        let Some(is_inverted) = self.decoder.plain_polarity() else {
            let push = |(word, width): (u64, u32), bit| (word << 1 | u64::from(bit), width.saturating_add(1));
            return self.take(most.min(64)).fold((0, 0), push);
        };
        let width = self.levels.bit_len().saturating_sub(self.taken).min(most).min(64);
        let word = self.levels.load(self.taken, width as u32);
        self.taken = self.taken.saturating_add(width);
        (word ^ polarity(is_inverted, width as u32), width as u32)
    }
}

/// What to XOR a word with.
pub(super) fn polarity(is_inverted: bool, width: u32) -> u64 {
    if is_inverted { mask(width) } else { 0 }
}

impl Iterator for Source<'_> {
    type Item = bool;

    #[inline]
    fn next(&mut self) -> Option<bool> {
        while self.taken < self.levels.bit_len() {
            let level = self.levels.load(self.taken, 1) == 1;
            self.taken += 1;
            if let Some(bit) = self.decoder.push(level) {
                return Some(bit);
            }
        }
        None
    }
}

/// The state machine that both kinds of framing share.
#[derive(Debug, Clone)]
pub(super) struct Lock {
    pub(super) state: SyncState,
    pub(super) is_inverting: bool,
    pub(super) counts: SyncCounts,
    verify_frames: u32,
    check_frames: u32,
    invert_after_frames: Option<u32>,
    /// The markers still to be found in `Verify`, or that may still be missed in `Check`.
    frames_left: u32,
    /// The frames' worth of input since the last lock or change of polarity.
    bad_frames: u32,
}

impl Lock {
    fn new(&Stream { verify_frames, check_frames, invert_after_frames, .. }: &Stream) -> Self {
        Self {
            state: SyncState::Search,
            is_inverting: false,
            counts: SyncCounts::default(),
            verify_frames,
            check_frames,
            invert_after_frames,
            frames_left: 0,
            bad_frames: 0,
        }
    }

    pub(super) fn found_marker(&mut self) {
        self.frames_left = match self.state {
            SyncState::Search => self.verify_frames,
            SyncState::Verify => self.frames_left.saturating_sub(1),
            SyncState::Lock | SyncState::Check => 0,
        };
        self.state = if self.frames_left == 0 { SyncState::Lock } else { SyncState::Verify };
        if self.state == SyncState::Lock {
            self.bad_frames = 0;
        }
    }

    pub(super) fn missed_marker(&mut self) {
        add(&mut self.counts.lock_losses, (self.state == SyncState::Lock).into());
        self.frames_left = match self.state {
            SyncState::Search | SyncState::Verify => 0,
            SyncState::Lock => self.check_frames,
            SyncState::Check => self.frames_left.saturating_sub(1),
        };
        self.state = if self.frames_left == 0 { SyncState::Search } else { SyncState::Check };
    }

    /// A frame's worth of input has been searched in vain.
    pub(super) fn bad_frame(&mut self) {
        self.bad_frames = self.bad_frames.saturating_add(1);
        if self.invert_after_frames.is_some_and(|most| self.bad_frames >= most) {
            (self.is_inverting, self.bad_frames) = (!self.is_inverting, 0);
        }
    }
}
