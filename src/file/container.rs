//! The bytes of a file: a preamble, a text, and arrays of doubles that each start on 64 bytes.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::Path;
use std::sync::Arc;

use memmap2::Mmap;

use super::replacement::Replacement;
use crate::compute::{Buffer, MapEach, as_bytes, require_memory};
use crate::error::{Error, Result, ensure, error};

#[cfg(target_endian = "big")]
compile_error!("files are little-endian and are used in place");

const MAGIC: &[u8; 8] = b"CHEBDPD\0";
const NEWEST_VERSION: usize = 3;
const LFS_POINTER: &[u8] = b"version https://git-lfs";
/// Magic, version, checksum, length of the file and length of the text
const PREAMBLE: usize = 32;
const MAX_TEXT: usize = 16 << 20;
const FIRST_BYTES: usize = 4096;
const ALIGN: usize = 64;

#[allow(clippy::needless_pass_by_value)] // It is given to map_err.
fn io_error(error: io::Error) -> Error {
    error!(Io, "{error}")
}

/// Whether a file with these first bytes was saved by us, even if it is now cut short.
fn has_magic(start: &[u8]) -> bool {
    !start.is_empty() && start.iter().zip(MAGIC).all(|(byte, ours)| byte == ours)
}

/// Whether it is a saved file or what a crash has left of one, which must not pass for a card.
pub fn is_saved(path: &Path) -> bool {
    let Some(start) = first_bytes(path) else { return false };
    // An empty card is valid, so only the name can tell.
    let is_blank = start.len() < FIRST_BYTES && start.trim_ascii().is_empty();
    has_magic(&start)
        || is_zeroed(&start)
        || start.starts_with(LFS_POINTER)
        || is_blank && has_ending(path, &["cdpd", "dpd", "table", "process"])
}

/// Whether its name has one of these endings, or that of the file to which it is a link.
pub fn has_ending(path: &Path, endings: &[&str]) -> bool {
    let names = [Some(path.to_owned()), path.canonicalize().ok()];
    let mut own = names.iter().flatten().filter_map(|name| name.extension());
    own.any(|own| endings.iter().any(|ending| own.eq_ignore_ascii_case(ending)))
}

/// Whether it starts as a saved DPD, table or collision does, or is what a crash has left of one.
#[cfg(feature = "cli")]
pub fn holds_dpd(path: &Path) -> bool {
    let is_ours = first_bytes(path).is_some_and(|start| has_magic(&start))
        || is_saved(path) && has_ending(path, &["cdpd", "dpd", "table"]);
    is_ours && !holds_process(path)
}

/// Whether it starts as a saved process does.
#[cfg(feature = "cli")]
pub fn holds_process(path: &Path) -> bool {
    let start = first_bytes(path).unwrap_or_default();
    has_magic(&start)
        && start.split(|&byte| byte == b'\n').any(|line| line.starts_with(b"[process"))
}

fn is_zeroed(start: &[u8]) -> bool {
    !start.is_empty() && start.iter().take(MAGIC.len()).all(|&byte| byte == 0)
}

/// Enough of a regular file to tell its kind. A pipe is left unread.
pub fn first_bytes(path: &Path) -> Option<Vec<u8>> {
    let file = path.is_file().then(|| File::open(path))?.ok()?;
    let mut start = Vec::new();
    file.take(FIRST_BYTES as u64).read_to_end(&mut start).ok()?;
    Some(start)
}

/// The version, the text and the arrays of a file that has passed all checks.
pub fn open(path: &Path) -> Result<(u32, String, impl Iterator<Item = Result<Buffer>> + use<>)> {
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
    ensure!(!map.trim_ascii().is_empty(), Format, "the file is empty, so build it again");
    ensure!(!is_zeroed(&map), Format, "the file is damaged: it starts with zeros");
    ensure!(
        !map.starts_with(LFS_POINTER),
        Format,
        "this is a git-LFS pointer: fetch the file with `git lfs pull`"
    );
    ensure!(has_magic(&map), Format, "this is not a saved DPD, table or process");
    ensure!(size >= PREAMBLE, Format, "the file is cut short after {size} bytes");
    let version = integer::<4>(&map, 8);
    ensure!(
        version <= NEWEST_VERSION,
        Format,
        "its format version {version} is newer than this library's, {NEWEST_VERSION}: upgrade chebdpd"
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

    let mut end = PREAMBLE + text_len;
    let arrays = std::iter::from_fn(move || {
        let start = (end < size).then(|| array_after(end))?;
        let len = if start <= size { integer::<8>(&map, start - 8) } else { usize::MAX };
        end = len.saturating_mul(8).saturating_add(start);
        let array = (end <= size).then(|| Buffer::in_file(&map, start..end));
        Some(array.ok_or_else(|| error!(Format, "an array runs past the end of the file")))
    });
    Ok((version as u32, text, arrays))
}

/// Where the next array starts. Its length stands in the last eight bytes before it.
fn array_after(end: usize) -> usize {
    (end + 8).next_multiple_of(ALIGN)
}

fn integer<const BYTES: usize>(bytes: &[u8], at: usize) -> usize {
    let mut value = [0; 8];
    value[..BYTES].copy_from_slice(&bytes[at..at + BYTES]);
    u64::from_le_bytes(value).try_into().unwrap_or(usize::MAX)
}

pub type Arrays<'a> = dyn Iterator<Item = Result<Buffer>> + 'a;
pub type WriteArray<'a> = dyn FnMut(&[f64]) -> Result<()> + 'a;

pub fn replace(
    path: &Path,
    version: u32,
    text: &str,
    arrays: &mut dyn FnMut(&mut WriteArray) -> Result<()>,
) -> Result<()> {
    ensure!(
        text.len() <= MAX_TEXT,
        Memory,
        "its header would have {} bytes; the limit is {MAX_TEXT}",
        text.len()
    );
    let replacement = Replacement::create(path).map_err(io_error)?;
    let mut file = BufWriter::new(&replacement.draft);
    // The preamble comes last, once the checksum and the length are known.
    file.write_all(&[0; PREAMBLE]).map_err(io_error)?;
    let mut checksum = crc32fast::Hasher::new();
    let mut write = |bytes: &[u8]| {
        checksum.update(bytes);
        file.write_all(bytes).map_err(io_error)
    };
    write(text.as_bytes())?;
    let mut end = PREAMBLE + text.len();
    arrays(&mut |values| {
        let start = array_after(end);
        write(&[0; ALIGN][..start - 8 - end])?;
        write(&(values.len() as u64).to_le_bytes())?;
        end = start + size_of_val(values);
        write(as_bytes(values))
    })?;
    let short = [version, checksum.finalize()].map_each(u32::to_le_bytes).concat();
    let long = [end as u64, text.len() as u64].map_each(u64::to_le_bytes).concat();
    file.rewind().map_err(io_error)?;
    file.write_all(&[&MAGIC[..], &short, &long].concat()).map_err(io_error)?;
    file.into_inner().map_err(|failure| io_error(failure.into_error()))?;
    replacement.commit().map_err(io_error)
}
