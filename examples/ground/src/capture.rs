//! Splits the input into packets, in constant memory.

use std::io::{self, BufRead, BufReader, IsTerminal, Read};
use std::time::{Duration, Instant};

use xtce_runtime::stream::PacketSplitter;

/// Room for the largest packet that a database may describe, with spaces between its bytes.
const LONGEST_LINE: usize = 64 << 20;

pub(crate) struct Capture<R> {
    input: BufReader<R>,
    is_hex: bool,
    splitter: PacketSplitter<Vec<u8>>,
    packet: Vec<u8>,
    line: Vec<u8>,
    lines: u64,
    position: u64,
}

impl<R: Read> Capture<R> {
    pub(crate) fn new(input: BufReader<R>, is_hex: bool) -> Self {
        let splitter = PacketSplitter::new(vec![0; PacketSplitter::MAX_PACKET_LEN]);
        Self { input, is_hex, splitter, packet: Vec::new(), line: Vec::new(), lines: 0, position: 0 }
    }

    /// The bytes read so far.
    pub(crate) fn position(&self) -> u64 {
        self.position
    }

    pub(crate) fn is_drained(&self) -> bool {
        self.input.buffer().is_empty()
    }

    /// The next packet, or why what stands in its place is none.
    pub(crate) fn next(&mut self) -> io::Result<Option<Result<&[u8], String>>> {
        self.packet.clear();
        if self.input.fill_buf()?.is_empty() {
            return Ok(None);
        }
        let read = if self.is_hex { self.hex_line()? } else { self.space_packet()? };
        Ok(Some(read.map(|()| &self.packet[..])))
    }

    fn space_packet(&mut self) -> io::Result<Result<(), String>> {
        loop {
            let mut piece = self.input.fill_buf()?;
            let offered = piece.len();
            let split = match offered {
                0 => Some(self.splitter.finish()),
                _ => self
                    .splitter
                    .next_packet(&mut piece)
                    .map(|packet| packet.map(|packet| self.packet.extend(packet))),
            };
            let taken = offered - piece.len();
            self.input.consume(taken);
            self.position += taken as u64;
            if let Some(split) = split {
                return Ok(split.map_err(|error| error.to_string()));
            }
        }
    }

    fn hex_line(&mut self) -> io::Result<Result<(), String>> {
        self.line.clear();
        self.lines += 1;
        self.position +=
            self.input.by_ref().take(LONGEST_LINE as u64).read_until(b'\n', &mut self.line)? as u64;
        let number = self.lines;
        if self.line.len() == LONGEST_LINE && !self.line.ends_with(b"\n") {
            self.position += self.input.skip_until(b'\n')? as u64;
            return Ok(Err(format!("line {number} is longer than {} MiB", LONGEST_LINE >> 20)));
        }
        let line = self.line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&self.line);
        let mut digits =
            line.iter().filter(|byte| !byte.is_ascii_whitespace()).map(|&byte| char::from(byte).to_digit(16));
        while let Some(high) = digits.next() {
            match (high, digits.next()) {
                (Some(high), Some(Some(low))) => self.packet.push((high << 4 | low) as u8),
                (Some(_), None) => {
                    return Ok(Err(format!("line {number} has an odd number of hexadecimal digits")));
                }
                _ => {
                    return Ok(Err(format!("line {number} has a character that is not a hexadecimal digit")));
                }
            }
        }
        Ok(Ok(()))
    }
}

/// A line on the terminal that says how far through a long file the run is.
pub(crate) struct Progress {
    /// The file's size, if there is anyone to tell.
    size: Option<u64>,
    due: Instant,
    is_shown: bool,
}

const PROGRESS_INTERVAL: Duration = Duration::from_millis(500);

impl Progress {
    pub(crate) fn new(size: Option<u64>) -> Self {
        // If the packets go to the terminal too, they are progress enough.
        let is_watched = io::stderr().is_terminal() && !io::stdout().is_terminal();
        Self { size: size.filter(|_| is_watched), due: Instant::now() + PROGRESS_INTERVAL, is_shown: false }
    }

    pub(crate) fn show(&mut self, position: u64) {
        if let Some(size) = self.size.filter(|_| Instant::now() >= self.due) {
            eprint!("\r{:3}% of {} MB", position * 100 / size.max(1), size / 1_000_000);
            (self.due, self.is_shown) = (Instant::now() + PROGRESS_INTERVAL, true);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.is_shown {
            eprint!("\r\x1b[K");
        }
    }
}
