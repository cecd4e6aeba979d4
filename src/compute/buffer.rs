//! Large arrays of doubles. Running out of memory is an error here, never an abort.

use std::ops::{Deref, Range};
use std::sync::Arc;

use memmap2::{Mmap, MmapMut};

use super::lanes::{LANES, Line};
use crate::error::{Error, Result, ensure, error};

/// No single object may be larger than this, or than the machine's memory.
const MAX_BYTES: u64 = 256 << 30;
const HUGE_PAGE: usize = 2 << 20;

/// Doubles that start on a cache line, in memory of our own or in a mapped file.
pub struct Buffer {
    storage: Storage,
    len: usize,
}

enum Storage {
    Heap(Vec<Line>),
    Pages(MmapMut),
    File { map: Arc<Mmap>, offset: usize },
}

impl Buffer {
    pub fn zeros(len: usize) -> Result<Self> {
        let bytes = len.saturating_mul(8);
        let storage = if bytes < 2 * HUGE_PAGE {
            let mut lines = Vec::new();
            lines.try_reserve_exact(len.div_ceil(LANES)).map_err(|_| out_of_memory(bytes))?;
            lines.resize(len.div_ceil(LANES), Line::default());
            Storage::Heap(lines)
        } else {
            let pages = map_pages(bytes)?;
            // Faulting in small pages costs more than evolving what is in them.
            #[cfg(target_os = "linux")]
            let _ = pages.advise(memmap2::Advice::HugePage);
            Storage::Pages(pages)
        };
        Ok(Self { storage, len })
    }

    pub fn copy_of(values: &[f64]) -> Result<Self> {
        let mut buffer = Self::zeros(values.len())?;
        buffer.values_mut().copy_from_slice(values);
        Ok(buffer)
    }

    /// A view of bytes in a mapped file, which other processes share.
    pub fn in_file(map: &Arc<Mmap>, bytes: Range<usize>) -> Self {
        assert!(
            bytes.start.is_multiple_of(64) && bytes.start <= bytes.end && bytes.end <= map.len()
        );
        let storage = Storage::File { map: Arc::clone(map), offset: bytes.start };
        Self { storage, len: bytes.len() / 8 }
    }

    pub fn is_in_file(&self) -> bool {
        matches!(self.storage, Storage::File { .. })
    }

    /// Panics for a buffer in a file.
    pub fn values_mut(&mut self) -> &mut [f64] {
        let start: *mut () = match &mut self.storage {
            Storage::Heap(lines) => lines.as_mut_ptr().cast(),
            Storage::Pages(pages) => pages.as_mut_ptr().cast(),
            Storage::File { .. } => panic!("a mapped file is read-only"),
        };
        // SAFETY: the storage is ours alone, aligned, initialised and holds `len` doubles.
        unsafe { std::slice::from_raw_parts_mut(start.cast(), self.len) }
    }
}

impl Deref for Buffer {
    type Target = [f64];

    #[inline]
    fn deref(&self) -> &[f64] {
        let start: *const () = match &self.storage {
            Storage::Heap(lines) => lines.as_ptr().cast(),
            Storage::Pages(pages) => pages.as_ptr().cast(),
            Storage::File { map, offset } => map[*offset..].as_ptr().cast(),
        };
        // SAFETY: every kind of storage holds `len` aligned doubles from there.
        unsafe { std::slice::from_raw_parts(start.cast(), self.len) }
    }
}

pub fn as_bytes(values: &[f64]) -> &[u8] {
    // SAFETY: doubles have no padding.
    unsafe { std::slice::from_raw_parts(values.as_ptr().cast(), size_of_val(values)) }
}

/// Fails unless so many more bytes can be had. Call it before ordinary allocations of that size,
/// which would abort.
pub fn require_memory(bytes: usize) -> Result<()> {
    map_pages(bytes).map(drop)
}

fn map_pages(bytes: usize) -> Result<MmapMut> {
    // SAFETY: sysconf only reads.
    let [pages, size] =
        [libc::_SC_PHYS_PAGES, libc::_SC_PAGESIZE].map(|n| unsafe { libc::sysconf(n) });
    let limit = (pages as u64).saturating_mul(size as u64).min(MAX_BYTES);
    let [need, most] = [bytes as u64, limit].map(|bytes| bytes as f64 / 1e9);
    ensure!(
        bytes as u64 <= limit,
        Memory,
        "this needs {need:.1} GB of memory; the limit here is {most:.1} GB"
    );
    MmapMut::map_anon(bytes.next_multiple_of(HUGE_PAGE)).map_err(|_| out_of_memory(bytes))
}

fn out_of_memory(bytes: usize) -> Error {
    error!(Memory, "out of memory: the system refused another {:.1} MB", bytes as f64 / 1e6)
}
