//! Text files, however they were saved.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::compute::{CollectVec, out_of_memory, require_memory};
use crate::error::{Result, ensure, error};

/// Bytes 0x80 to 0x9F of Windows-1252. All its other bytes are their own code points.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

/// Reads and decodes a file of at most `max_bytes`.
pub fn read(path: &Path, max_bytes: u64) -> Result<String> {
    let name = path.display();
    let unreadable = |cause: io::Error| error!(Io, "cannot read {name}: {cause}");
    let file = File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    let mut bytes = Vec::new();
    if size <= max_bytes {
        bytes.try_reserve_exact(size as usize).map_err(|_| out_of_memory(size as usize))?;
        // A pipe does not tell its size beforehand.
        file.take(max_bytes.saturating_add(1)).read_to_end(&mut bytes).map_err(unreadable)?;
    }
    let size = size.max(bytes.len() as u64);
    ensure!(size <= max_bytes, Memory, "{name} is larger than the limit of {max_bytes} bytes");
    // Decoding makes up to three copies.
    let _memory = require_memory(3 * bytes.len())?;
    Ok(decode(&bytes))
}

/// Decodes UTF-8, UTF-16, UTF-32 with a byte-order mark, or else Windows-1252 (which covers
/// Latin-1). The result has no mark, and its lines end in LF.
pub fn decode(bytes: &[u8]) -> String {
    Encoding::of(bytes).decode(bytes)
}

/// How a file was saved, for reading it in pieces.
#[derive(Clone, Copy)]
pub struct Encoding {
    /// The bytes of a code unit.
    width: usize,
    big_endian: bool,
}

impl Encoding {
    /// Judged by the first kilobyte of a file.
    pub fn of(bytes: &[u8]) -> Self {
        let (width, big_endian) = match bytes {
            [0xFF, 0xFE, 0, 0, ..] => (4, false),
            [0, 0, 0xFE, 0xFF, ..] => (4, true),
            [0xFF, 0xFE, ..] => (2, false),
            [0xFE, 0xFF, ..] => (2, true),
            _ if has_zero_high_bytes(bytes, 1) => (2, false),
            _ if has_zero_high_bytes(bytes, 0) => (2, true),
            _ => (1, false),
        };
        Self { width, big_endian }
    }

    /// Whether it is UTF-16 or UTF-32.
    pub fn is_wide(self) -> bool {
        self.width > 1
    }

    /// As [`decode`].
    pub fn decode(self, bytes: &[u8]) -> String {
        let mut text = match (self.width, self.big_endian) {
            (4, false) => utf32(bytes, u32::from_le_bytes),
            (4, true) => utf32(bytes, u32::from_be_bytes),
            (2, false) => utf16(bytes, u16::from_le_bytes),
            (2, true) => utf16(bytes, u16::from_be_bytes),
            _ => utf8_or_windows_1252(bytes),
        };
        // Files that were joined have marks in the middle too.
        if !text.is_ascii() {
            text = text.replace('\u{feff}', "");
        }
        if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
    }

    /// How many of these bytes are whole lines, whatever may follow them.
    pub fn whole_lines(self, bytes: &[u8]) -> usize {
        let is = |unit: &[u8], ascii: u8| {
            let low = if self.big_endian { self.width - 1 } else { 0 };
            unit.iter().enumerate().all(|(i, &byte)| byte == if i == low { ascii } else { 0 })
        };
        let units = bytes.chunks_exact(self.width);
        let count = units.len();
        // A CR at the very end may be the first half of CR LF.
        let mut ends = units.enumerate().rev();
        let last = ends.find(|&(i, unit)| is(unit, b'\n') || is(unit, b'\r') && i + 1 < count);
        last.map_or(0, |(i, _)| (i + 1) * self.width)
    }
}

/// Whether most of the first byte pairs have their only zero at `high`, as ASCII in UTF-16 has.
fn has_zero_high_bytes(bytes: &[u8], high: usize) -> bool {
    let pairs = bytes.chunks_exact(2).take(512);
    let count = pairs.len();
    2 * pairs.filter(|pair| pair[high] == 0 && pair[1 - high] != 0).count() > count
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let points = bytes.chunks(4).map(|chunk| char::from_u32(unit(chunk.try_into().ok()?)));
    points.map(|point| point.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let broken = char::REPLACEMENT_CHARACTER;
    let units = bytes.chunks(2).map(|chunk| chunk.try_into().map_or(broken as u16, unit));
    char::decode_utf16(units).map(|point| point.unwrap_or(broken)).collect()
}

/// Decides byte by byte, since a file that several people edited may mix the two.
fn utf8_or_windows_1252(bytes: &[u8]) -> String {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.to_owned();
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| match byte {
            0x80..=0x9F => WINDOWS_1252[usize::from(byte - 0x80)],
            _ => char::from(byte),
        }));
    }
    text
}

/// A finite number, also as Fortran writes it: `1.5D-3`, or `1.5-103` when the exponent's three
/// digits leave no room for the letter. Blanks around it are ignored.
pub fn parse_number(text: &str) -> Option<f64> {
    let number: f64 =
        text.parse().ok().or_else(|| with_plain_exponent(text.trim()).parse().ok())?;
    number.is_finite().then_some(number)
}

fn with_plain_exponent(text: &str) -> String {
    if let [mantissa @ .., b'0'..=b'9', b'+' | b'-', _, _, _] = text.as_bytes()
        && mantissa.contains(&b'.')
    {
        let (mantissa, exponent) = text.split_at(mantissa.len() + 1);
        return format!("{mantissa}e{exponent}");
    }
    text.replace(['D', 'd'], "e")
}

/// The one of `all` that has this name, in any letter case, in British or American spelling, and
/// with any mark between its words.
pub fn choose<T: Copy + Display>(kind: &str, all: &[T], name: &str) -> Result<T> {
    place_of_name(kind, all.iter().map(T::to_string).collect_vec(), name).map(|place| all[place])
}

/// The part of [`choose`] that is compiled only once.
fn place_of_name(kind: &str, mut names: Vec<String>, name: &str) -> Result<usize> {
    let letters = |name: &str| {
        name.trim().to_lowercase().replace([' ', '-', '_'], "").replace("ised", "ized")
    };
    let wanted = letters(name);
    // The sign of "W-" is no hyphen.
    let has_sign = |known: &str| !known.ends_with('-') || name.trim().ends_with('-');
    names.iter().position(|known| letters(known) == wanted && has_sign(known)).ok_or_else(|| {
        let last = names.pop().unwrap_or_default();
        let others = names.iter().map(|known| format!("\"{known}\"")).collect_vec();
        error!(Argument, "{name:?} is no {kind}: give {} or \"{last}\"", others.join(", "))
    })
}

/// The name of one of something's numbers, in any letter case. `lack` is like "the model has no
/// parameter".
pub fn choose_name(lack: &str, names: &[&'static str], name: &str) -> Result<&'static str> {
    let found = names.iter().find(|known| known.eq_ignore_ascii_case(name.trim()));
    found.copied().ok_or_else(|| error!(Argument, "{lack} {name:?}, only {}", names.join(", ")))
}

/// Gives an enum `ALL`, `Display` and `FromStr` from one list of its variants and their names.
macro_rules! named {
    ($label:ident, $kind:literal, { $($variant:ident: $name:literal),+ $(,)? }) => {
        impl $label {
            #[doc = concat!("Every ", $kind, ", in the order of its number.")]
            pub const ALL: &[Self] = &[$(Self::$variant),+];
        }

        impl std::fmt::Display for $label {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(match self {
                    $(Self::$variant => $name),+
                })
            }
        }

        impl std::str::FromStr for $label {
            type Err = $crate::error::Error;

            fn from_str(name: &str) -> $crate::error::Result<Self> {
                $crate::text::choose($kind, Self::ALL, name)
            }
        }
    };
}

pub(crate) use named;

#[cfg(test)]
pub(crate) mod tests {
    use super::*;
    use crate::error::ErrorKind;

    /// The text in every encoding and with every line end. It must fit into Latin-1.
    pub(crate) fn ways_to_save(text: &str) -> Vec<Vec<u8>> {
        let mut files = Vec::new();
        for line_end in ["\n", "\r\n", "\r"] {
            let plain = text.replace('\n', line_end);
            let marked = format!("\u{feff}{plain}");
            for text in [&plain, &marked] {
                files.push(text.clone().into_bytes());
                files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect_vec());
                files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect_vec());
            }
            files.push(marked.chars().map(u32::from).flat_map(u32::to_le_bytes).collect_vec());
            files.push(marked.chars().map(u32::from).flat_map(u32::to_be_bytes).collect_vec());
            files.push(plain.chars().map(|c| u8::try_from(c).unwrap()).collect_vec());
        }
        files
    }

    #[test]
    fn every_encoding_gives_the_same_text() {
        for text in ["", "1", "Schäfer: 1\n\nµ = 2\n"] {
            for bytes in ways_to_save(text) {
                assert_eq!(decode(&bytes), text, "{bytes:?}");
            }
        }
        assert_eq!(decode(b"\x93a\x94 \x80 \xce\xb1 \xe9"), "“a” € α é");
        assert_eq!(decode(b"\xff\xfe1\x002"), "1\u{fffd}");
    }

    #[test]
    fn a_file_may_be_cut_after_its_whole_lines() {
        let text = "µ 1\n\n2\n3";
        for bytes in ways_to_save(text) {
            let encoding = Encoding::of(&bytes);
            for read in 0..=bytes.len() {
                let (head, tail) = bytes.split_at(encoding.whole_lines(&bytes[..read]));
                assert_eq!(encoding.decode(head) + &encoding.decode(tail), text);
                assert!(read < bytes.len() || encoding.decode(tail) == "3");
            }
        }
    }

    #[test]
    fn any_bytes_decode_and_parse() {
        let alphabet = b"\0\0\xff\xfe\xd8\xc3\xa4\r\n1.-D";
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..50_000 {
            let bytes: Vec<u8> =
                (0..rng.usize(..12)).map(|_| *rng.choice(alphabet).unwrap()).collect_vec();
            let text = decode(&bytes);
            assert!(!text.contains(['\r', '\u{feff}']));
            assert!(parse_number(&text).is_none_or(f64::is_finite));
        }
    }

    #[test]
    fn numbers_may_come_from_fortran() {
        for text in ["1.5e-103", "+1.5E-0103", "1.5D-103", " .15d-102\t", "0.15-102"] {
            assert_eq!(parse_number(text), Some(1.5e-103), "{text}");
        }
        for text in ["", "D", "1,5", "1.5-3", "10-100", "1.5D", "NaN", "inf", "1e999", "1 2"] {
            assert_eq!(parse_number(text), None, "{text}");
        }
    }

    #[test]
    fn reading_keeps_the_limit_and_names_the_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("points");
        std::fs::write(&path, "1 2\r\n").unwrap();
        assert_eq!(read(&path, 5).unwrap(), "1 2\n");
        for (path, kind) in [(&path, ErrorKind::Memory), (&path.join("absent"), ErrorKind::Io)] {
            let error = read(path, 4).unwrap_err();
            assert_eq!(error.kind(), kind);
            assert!(error.to_string().contains(path.to_str().unwrap()), "{error}");
        }
    }
}
