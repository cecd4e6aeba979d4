//! Whether memory can be had. An ordinary allocation that fails ends the process, so all work that
//! allocates asks here first.

use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex, PoisonError, Weak};

use memmap2::MmapMut;
use once_cell::sync::Lazy;

use crate::error::{Error, Result, ensure, error};

/// No single object may be larger than this, or than the machine's memory.
const MAX_BYTES: u64 = 256 << 30;
/// Kept free below a cap, for the many small allocations that nobody asks for.
const MARGIN: usize = 16 << 20;

/// The bytes that threads have been promised, but have not yet allocated.
static PROMISED: AtomicUsize = AtomicUsize::new(0);

/// Keeps other threads from counting on the same memory.
#[must_use = "keep it until the memory has been allocated"]
pub struct Promise(usize);

impl Drop for Promise {
    fn drop(&mut self) {
        PROMISED.fetch_sub(self.0, SeqCst);
    }
}

/// A place for pages that are kept for reuse.
pub type Spare = Mutex<Option<MmapMut>>;

/// All such places, so that they can be emptied if the process gets a memory limit later.
static SPARES: Mutex<Vec<Weak<Spare>>> = Mutex::new(Vec::new());

pub fn new_spare() -> Arc<Spare> {
    let spare = Arc::default();
    let mut all = SPARES.lock().unwrap_or_else(PoisonError::into_inner);
    all.retain(|spare| spare.strong_count() > 0);
    all.push(Arc::downgrade(&spare));
    spare
}

/// Gives the spare pages back to the system, and tells whether there were any.
fn release_spares() -> bool {
    let all = SPARES.lock().unwrap_or_else(PoisonError::into_inner);
    all.iter().filter_map(|spare| spare.upgrade()?.try_lock().ok()?.take()).count() > 0
}

/// Fails unless so many more bytes can be had.
pub fn require_memory(bytes: usize) -> Result<Promise> {
    static LIMIT: Lazy<u64> =
        Lazy::new(|| system(libc::_SC_PHYS_PAGES).saturating_mul(page_size()).min(MAX_BYTES));
    let [need, most] = [bytes as u64, *LIMIT].map(|bytes| bytes as f64 / 1e9);
    ensure!(
        bytes as u64 <= *LIMIT,
        Memory,
        "this needs {need:.1} GB of memory; the limit here is {most:.1} GB"
    );
    let needed = PROMISED.fetch_add(bytes, SeqCst) + bytes + MARGIN;
    let promise = Promise(bytes);
    let mut room = room_below_cap();
    if room.is_some() && release_spares() {
        room = room_below_cap();
    }
    match room {
        Some(room) if room < needed => Err(error!(
            Memory,
            "out of memory: this needs another {:.1} MB, but the process's limit (ulimit -v or -d) \
             leaves {:.1} MB",
            needed as f64 / 1e6,
            room as f64 / 1e6
        )),
        _ => Ok(promise),
    }
}

pub fn out_of_memory(bytes: usize) -> Error {
    error!(Memory, "out of memory: the system refused another {:.1} MB", bytes as f64 / 1e6)
}

/// The bytes left, if the process has a cap and the system tells its use. It is worked out and not
/// tried, since a trial allocation would take the memory that another thread has been promised.
pub fn room_below_cap() -> Option<usize> {
    // Each resource with its column in /proc/self/statm
    let rooms = [(libc::RLIMIT_AS, 0), (libc::RLIMIT_DATA, 5)].map(|(resource, column)| {
        let mut cap = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
        // SAFETY: it writes to `cap` alone.
        unsafe { libc::getrlimit(resource, &raw mut cap) };
        if cap.rlim_cur == libc::RLIM_INFINITY {
            return None;
        }
        let in_use = std::fs::read_to_string("/proc/self/statm").ok()?;
        let pages: usize = in_use.split(' ').nth(column)?.parse().ok()?;
        Some((cap.rlim_cur as usize).saturating_sub(pages * page_size() as usize))
    });
    rooms.into_iter().flatten().min()
}

fn page_size() -> u64 {
    system(libc::_SC_PAGESIZE)
}

fn system(name: libc::c_int) -> u64 {
    // SAFETY: sysconf only reads.
    unsafe { libc::sysconf(name) as u64 }
}
