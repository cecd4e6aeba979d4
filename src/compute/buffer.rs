//! Large arrays of doubles. Running out of memory is an error here, never an abort.

use std::ops::{Deref, Range};
use std::sync::{Arc, Weak};

use memmap2::{Mmap, MmapMut, UncheckedAdvice};
use once_cell::sync::OnceCell;

use super::lanes::LANES;
use super::lines::Lines;
use super::memory::{Spare, new_spare, out_of_memory, require_memory, room_below_cap};
use crate::error::Result;

const HUGE_PAGE: usize = 2 << 20;
/// The microseconds that small pages take to arrive, in place of a huge one.
const WORTH: i64 = 1_000;
/// What small pages lose in a long scan over scales. They are lent to the system between two uses,
/// and come back one by one, which makes each evolution up to a fifth slower.
const WORTH_IN_A_SCAN: i64 = 10_000;

/// Doubles that start on a cache line, in memory of our own or in a mapped file.
pub struct Buffer {
    storage: Storage,
    len: usize,
    /// The pages of a dropped [`Buffer::successor`] of this buffer, for the next one to use.
    spare: OnceCell<Arc<Spare>>,
    /// If this buffer is a successor, the place where its pages go when it is dropped.
    home: Weak<Spare>,
}

enum Storage {
    Heap(Lines),
    Pages(MmapMut),
    File { map: Arc<Mmap>, offset: usize },
}

impl Buffer {
    pub fn zeros(len: usize) -> Result<Self> {
        Self::allocate(len, WORTH)
    }

    fn allocate(len: usize, worth: i64) -> Result<Self> {
        let bytes = len.saturating_mul(8);
        let memory = require_memory(bytes)?;
        let storage = if bytes < 2 * HUGE_PAGE {
            let lines = Lines::try_zeros(len.div_ceil(LANES));
            Storage::Heap(lines.ok_or_else(|| out_of_memory(bytes))?)
        } else {
            let pages = MmapMut::map_anon(bytes.next_multiple_of(HUGE_PAGE))
                .map_err(|_| out_of_memory(bytes))?;
            drop(memory);
            Storage::Pages(populate(pages, worth)?)
        };
        Ok(Self::new(storage, len))
    }

    fn new(storage: Storage, len: usize) -> Self {
        Self { storage, len, spare: OnceCell::new(), home: Weak::new() }
    }

    /// A buffer for something computed from this one. Each value is 0, or what an earlier successor
    /// held there: from the second on, the pages of one are kept for the next while this buffer
    /// lives, since clearing new ones takes a fifth as long as evolving into them.
    pub fn successor(&self, len: usize) -> Result<Self> {
        let home = self.spare.get().map(Arc::downgrade).unwrap_or_default();
        let spare =
            self.spare.get_or_init(new_spare).try_lock().ok().and_then(|mut spare| spare.take());
        let mut buffer = match spare.map_or(Ok(None), |pages| resized(pages, 8 * len))? {
            Some(pages) => Self::new(Storage::Pages(pages), len),
            None if home.strong_count() > 0 && len == self.len => {
                Self::allocate(len, WORTH_IN_A_SCAN)?
            }
            None => Self::zeros(len)?,
        };
        buffer.home = home;
        Ok(buffer)
    }

    fn take_storage(&mut self) -> Storage {
        self.len = 0;
        std::mem::replace(&mut self.storage, Storage::Heap(Lines::zeros(0)))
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
        Self::new(storage, bytes.len() / 8)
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

impl Drop for Buffer {
    fn drop(&mut self) {
        if let Some(home) = self.home.upgrade()
            && let Storage::Pages(pages) = self.take_storage()
            // Under a memory limit no pages are kept, since the host may need the room.
            && room_below_cap().is_none()
            // SAFETY: nothing refers to the pages. The system may take them back, leaving zeros.
            && unsafe { pages.unchecked_advise(UncheckedAdvice::Free) }.is_ok()
            && let Ok(mut spare) = home.try_lock()
        {
            *spare = Some(pages);
        }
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

/// The same pages, with more or fewer at the end, if the system can do that.
fn resized(mut pages: MmapMut, bytes: usize) -> Result<Option<MmapMut>> {
    let (old, new) = (pages.len(), bytes.next_multiple_of(HUGE_PAGE));
    #[cfg(target_os = "linux")]
    if new != old && bytes >= 2 * HUGE_PAGE {
        let memory = require_memory(new.saturating_sub(old))?;
        // SAFETY: no file lies behind the pages, and nothing refers to them.
        let done = unsafe { pages.remap(new, memmap2::RemapOptions::new().may_move(true)) };
        drop(memory);
        if done.is_ok() && new > old {
            pages = populate(pages, WORTH)?;
        }
    }
    Ok((pages.len() == new).then_some(pages))
}

/// Huge pages arrive five times faster than small ones, unless the system has to compact memory
/// for them or to get them back from its hypervisor. So take them until they have cost clearly
/// more than the microseconds that each is `worth`.
#[cfg(target_os = "linux")]
fn populate(mut pages: MmapMut, worth: i64) -> Result<MmapMut> {
    use std::sync::atomic::{AtomicI64, Ordering::Relaxed};
    use std::time::Instant;

    use memmap2::Advice;

    let (_, credit) = (pages.advise(Advice::HugePage), AtomicI64::new(2 * worth));
    let given_up = || credit.load(Relaxed) < 0;
    super::for_each(pages.chunks_mut(HUGE_PAGE), |page| {
        if !given_up() {
            let start = Instant::now();
            // SAFETY: the page is ours, and holds nothing that is still needed.
            unsafe { page.as_mut_ptr().write_volatile(0) };
            credit.fetch_add(worth - start.elapsed().as_micros() as i64, Relaxed);
        }
        Ok(())
    })?;
    if given_up() && pages.advise(Advice::NoHugePage).is_ok() {
        super::for_each((0..pages.len()).step_by(HUGE_PAGE), |start| {
            let _ = pages.advise_range(Advice::PopulateWrite, start, HUGE_PAGE);
            Ok(())
        })?;
    }
    Ok(pages)
}

#[cfg(not(target_os = "linux"))]
#[allow(clippy::unnecessary_wraps)]
fn populate(pages: MmapMut, _worth: i64) -> Result<MmapMut> {
    Ok(pages)
}
