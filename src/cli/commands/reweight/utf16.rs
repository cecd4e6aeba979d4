//! UTF-16, as Windows redirects a program's output, read as UTF-8 without holding all of it.

use std::io::{self, Cursor, Read};

const CHUNK: u64 = 1 << 16;

pub struct FromUtf16<R> {
    source: R,
    unit: fn([u8; 2]) -> u16,
    /// The first half of a pair that the end of a chunk has split.
    held: Option<u16>,
    ready: Cursor<String>,
}

impl<R> FromUtf16<R> {
    pub fn new(source: R, big_endian: bool) -> Self {
        let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
        Self { source, unit, held: None, ready: Cursor::default() }
    }
}

impl<R: Read> Read for FromUtf16<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if self.ready.position() == self.ready.get_ref().len() as u64 {
            let mut bytes = Vec::new();
            self.source.by_ref().take(CHUNK).read_to_end(&mut bytes)?;
            let fresh = bytes.as_chunks().0.iter().map(|&pair| (self.unit)(pair));
            let mut units: Vec<_> = self.held.take().into_iter().chain(fresh).collect();
            self.held = units.pop_if(|last| (0xd800..0xdc00).contains(last));
            let text = String::from_utf16_lossy(&units);
            self.ready = Cursor::new(text.trim_start_matches('\u{feff}').to_owned());
        }
        self.ready.read(out)
    }
}
