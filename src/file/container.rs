//! The bytes of a file: a preamble, a text, and arrays of doubles that each start on 64 bytes.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::Path;
use std::sync::Arc;

use memmap2::Mmap;

use super::Replacement;
use crate::compute::{Buffer, as_bytes, require_memory};
use crate::error::{Error, Result, ensure, error};

#[cfg(target_endian = "big")]
compile_error!("files are little-endian and are used in place");

const MAGIC: &[u8; 8] = b"CHEBDPD\0";
const VERSION: u32 = 2;
/// Magic, version, checksum, length of the file and length of the text
const PREAMBLE: usize = 32;
const MAX_TEXT: usize = 16 << 20;
const ALIGN: usize = 64;

#[allow(clippy::needless_pass_by_value)] // It is given to map_err.
fn io_error(error: io::Error) -> Error {
    error!(Io, "{error}")
}

pub fn has_magic(path: &Path) -> bool {
    let mut start = [0; 8];
    path.is_file()
        && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == *MAGIC
}

/// The text and the arrays of a file that has passed all checks.
pub fn open(path: &Path) -> Result<(String, impl Iterator<Item = Result<Buffer>> + use<>)> {
    ensure!(fs::metadata(path).map_err(io_error)?.is_file(), Io, "not a regular file");
    let file = File::open(path).map_err(io_error)?;
    // SAFETY: we never change a file in place, and tell users that they must not.
    let map = Arc::new(unsafe { Mmap::map(&file) }.map_err(|error| match error.kind() {
        io::ErrorKind::OutOfMemory => error!(Memory, "no memory to map it"),
        _ => io_error(error),
    })?);
    // The map may have taken the last of the room.
    drop(require_memory(0)?);
    let size = map.len();
    ensure!(size > 0, Format, "the file is empty");
    ensure!(
        !map.starts_with(b"version https://git-lfs"),
        Format,
        "this is a git-LFS pointer: fetch the file with `git lfs pull`"
    );
    ensure!(MAGIC.starts_with(&map[..size.min(8)]), Format, "this is not a saved DPD or table");
    ensure!(size >= PREAMBLE, Format, "the file is cut short after {size} bytes");
    let version = integer::<4>(&map, 8);
    ensure!(
        version <= VERSION as usize,
        Format,
        "its format version {version} is newer than this library's, {VERSION}: upgrade chebdpd"
    );
    let (whole, text_len) = (integer::<8>(&map, 16), integer::<8>(&map, 24));
    ensure!(size >= whole, Format, "the file is cut short: it has {size} of {whole} bytes");
    let intact = version > 0
        && size == whole
        && integer::<4>(&map, 12) == crc32fast::hash(&map[PREAMBLE..]) as usize;
    ensure!(intact, Format, "the file is damaged or altered: its length or checksum is wrong");
    let text = map[PREAMBLE..]
        .get(..text_len)
        .filter(|_| text_len <= MAX_TEXT)
        .and_then(|text| str::from_utf8(text).ok());
    let text = text
        .filter(|text| text.ends_with('\n'))
        .ok_or_else(|| error!(Format, "the file is damaged: its header is no text"))?
        .to_owned();

    // Each array's length stands in the last eight bytes before it.
    let mut end = PREAMBLE + text_len;
    let arrays = std::iter::from_fn(move || {
        let start = (end < size).then(|| (end + 8).next_multiple_of(ALIGN))?;
        let len = if start <= size { integer::<8>(&map, start - 8) } else { usize::MAX };
        end = len.saturating_mul(8).saturating_add(start);
        let array = (end <= size).then(|| Buffer::in_file(&map, start..end));
        Some(array.ok_or_else(|| error!(Format, "an array runs past the end of the file")))
    });
    Ok((text, arrays))
}

fn integer<const BYTES: usize>(bytes: &[u8], at: usize) -> usize {
    let mut value = [0; 8];
    value[..BYTES].copy_from_slice(&bytes[at..at + BYTES]);
    u64::from_le_bytes(value).try_into().unwrap_or(usize::MAX)
}

/// `arrays` gets the means to write one.
pub fn replace(
    path: &Path,
    text: &str,
    arrays: impl FnOnce(&mut dyn FnMut(&[f64]) -> Result<()>) -> Result<()>,
) -> Result<()> {
    ensure!(
        text.len() <= MAX_TEXT,
        Memory,
        "its header would have {} bytes; the limit is {MAX_TEXT}",
        text.len()
    );
    let mut out = Output {
        file: BufWriter::new(Replacement::create(path).map_err(io_error)?),
        checksum: crc32fast::Hasher::new(),
        len: PREAMBLE,
    };
    out.file
        .write_all(&[0; PREAMBLE])
        .and_then(|()| out.write(text.as_bytes()))
        .map_err(io_error)?;
    arrays(&mut |values| out.write_array(values).map_err(io_error))?;
    out.finish(text.len()).map_err(io_error)
}

struct Output {
    file: BufWriter<Replacement>,
    checksum: crc32fast::Hasher,
    len: usize,
}

impl Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.checksum.update(bytes);
        self.len += bytes.len();
        self.file.write_all(bytes)
    }

    fn write_array(&mut self, values: &[f64]) -> io::Result<()> {
        let padding = (self.len + 8).next_multiple_of(ALIGN) - 8 - self.len;
        self.write(&[0; ALIGN][..padding])?;
        self.write(&(values.len() as u64).to_le_bytes())?;
        self.write(as_bytes(values))
    }

    fn finish(mut self, text_len: usize) -> io::Result<()> {
        let short = [VERSION, self.checksum.finalize()].map(u32::to_le_bytes).concat();
        let long = [self.len as u64, text_len as u64].map(u64::to_le_bytes).concat();
        self.file.rewind()?;
        self.file.write_all(&[&MAGIC[..], &short, &long].concat())?;
        self.file.into_inner()?.commit()
    }
}
