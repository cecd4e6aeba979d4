//! The library's own threads, progress reports and interruption.
//!
//! A pool lives only as long as the call that needs it. So no thread of ours exists when the host
//! forks, unloads the library or exits.

mod cores;
mod interrupt;

use std::cell::Cell;
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::linalg::Matrix;
use super::memory::room_below_cap;
use crate::error::{Error, Result, ensure};
use cores::Cores;
use interrupt::Workers;
pub use interrupt::{ask_while, check_interrupt, interruptible};

/// The most threads that can be asked for.
pub const MAX_THREADS: usize = 1024;
/// Under a cap on memory, one thread is started for so many bytes of room. The C library sets aside
/// 64 MiB of addresses for each, and most of the room should be left for the work.
const ROOM_PER_THREAD: usize = 256 << 20;

/// Receives the name of a long task and the fraction done; returns `false` to cancel it.
pub type Progress = Box<dyn FnMut(&str, f64) -> bool>;

/// 0 until it is set or first needed.
static THREADS: AtomicUsize = AtomicUsize::new(0);
/// The process whose pool is at work: a forked child must not wait for its parent's.
static POOL_OWNER: AtomicU32 = AtomicU32::new(0);

thread_local! {
    static PROGRESS: Cell<Option<Progress>> = const { Cell::new(None) };
    /// How often it was set: a callback may replace or remove itself.
    static PROGRESS_CHANGES: Cell<u64> = const { Cell::new(0) };
    /// The outermost task that is within a [`step`], with its steps done and in all.
    static STEP: Cell<Option<(&'static str, usize, usize)>> = const { Cell::new(None) };
}

/// Sets the threads for later heavy calls: with 1 the library starts none, 0 is the default.
pub fn set_threads(threads: usize) -> Result<()> {
    ensure!(
        threads <= MAX_THREADS,
        Argument,
        "threads = {threads}: allowed are 1 to {MAX_THREADS}, or 0 for the default"
    );
    THREADS.store(threads, Relaxed);
    Ok(())
}

/// The threads that heavy calls use: as set, else `CHEBDPD_NUM_THREADS`, else `OMP_NUM_THREADS`,
/// else `SLURM_CPUS_PER_TASK`, else the processors that this job may run on. If the first of these
/// variables is no number, this is 1 and those calls fail.
pub fn threads() -> usize {
    checked_threads().unwrap_or(1)
}

fn checked_threads() -> Result<usize> {
    if THREADS.load(Relaxed) == 0 {
        let default = cores::default_count()?.min(MAX_THREADS);
        let _ = THREADS.compare_exchange(0, default, Relaxed, Relaxed);
    }
    Ok(THREADS.load(Relaxed).max(1))
}

/// Sets or removes the callback that this thread's long calls report to, on this thread.
pub fn set_progress(progress: Option<Progress>) {
    PROGRESS_CHANGES.set(PROGRESS_CHANGES.get() + 1);
    let _ = PROGRESS.try_with(|cell| cell.set(progress));
}

/// Tells this thread's callback, if any, how far a task is.
pub fn report(task: &str, done: usize, total: usize) -> Result<()> {
    let (task, done, total) = STEP.get().unwrap_or((task, done, total));
    // While it is taken out, the callback may itself call the library.
    let Ok(Some(mut progress)) = PROGRESS.try_with(Cell::take) else { return Ok(()) };
    let changes = PROGRESS_CHANGES.get();
    let go_on = progress(task, done as f64 / total.max(1) as f64);
    if PROGRESS_CHANGES.get() == changes {
        PROGRESS.set(Some(progress));
    }
    ensure!(go_on, Cancelled, "{task} was cancelled by the progress callback");
    Ok(())
}

/// Does one of a task's steps. Reports from within it tell of this task instead, so that the time
/// left is that of the whole.
pub fn step<T>(
    task: &'static str,
    done: usize,
    total: usize,
    work: impl FnOnce() -> Result<T>,
) -> Result<T> {
    struct Leave;
    impl Drop for Leave {
        fn drop(&mut self) {
            STEP.set(None);
        }
    }
    if total == 1 {
        return work();
    }
    report(task, done, total)?;
    if STEP.get().is_some() {
        return work();
    }
    STEP.set(Some((task, done, total)));
    let leave = Leave;
    let found = work()?;
    drop(leave);
    if done + 1 == total {
        report(task, total, total)?;
    }
    Ok(found)
}

/// Runs `task` on every item, on the calling thread and the pool. The error is that of the first
/// item that fails. Nested and concurrent calls run on their own thread alone.
pub fn for_each<I>(items: I, task: impl Fn(I::Item) -> Result<()> + Sync) -> Result<()>
where
    I: ExactSizeIterator + Send,
{
    let count = items.len();
    let queue = Mutex::new(items.enumerate());
    work_off(count, &|| {
        let (index, item) = lock(&queue).next()?;
        Some((index, check_interrupt().and_then(|()| task(item))))
    })
}

/// The part of [`for_each`] that is compiled only once. `next` does one of `count` tasks, and gives
/// its number and outcome until none is left.
fn work_off(count: usize, next: &(dyn Fn() -> Option<(usize, Result<()>)> + Sync)) -> Result<()> {
    let helpers = checked_threads()?.min(count).saturating_sub(1);
    let failure: Mutex<Option<(usize, Error)>> = Mutex::new(None);
    let work = || {
        while lock(&failure).is_none() {
            let Some((index, outcome)) = next() else { return };
            if let Err(error) = outcome {
                let mut failure = lock(&failure);
                if failure.as_ref().is_none_or(|(first, _)| index < *first) {
                    *failure = Some((index, error));
                }
            }
        }
    };
    if let Some(_claim) = (helpers > 0).then(PoolClaim::new).flatten() {
        let workers = Workers::new();
        with_pool(helpers, |pool| {
            pool.in_place_scope(|scope| {
                scope.spawn_broadcast(|_, _| workers.run(work));
                work();
                ask_while(|| workers.are_busy());
            });
        });
    }
    work();
    lock(&failure).take().map_or(Ok(()), |(_, error)| Err(error))
}

/// Does nothing if the system has no threads to give. Scoped threads would not do here: they may
/// still be exiting when their scope ends, and leave an allocation on the host's thread.
fn with_pool(threads: usize, job: impl FnOnce(&rayon::ThreadPool)) {
    let room = room_below_cap();
    let threads = room.map_or(threads, |room| threads.min(room / ROOM_PER_THREAD));
    if threads == 0 {
        return;
    }
    let (mut handles, cores) = (Vec::new(), Cores::of_openmp());
    let builder = rayon::ThreadPoolBuilder::new().num_threads(threads).spawn_handler(|worker| {
        let handle = std::thread::Builder::new().spawn(|| worker.run())?;
        if let Some(cores) = cores {
            cores.give_to(&handle);
        }
        handles.push(handle);
        Ok(())
    });
    if let Ok(pool) = builder.build() {
        if room.is_some() {
            // Each thread takes its addresses before any task counts on them.
            pool.broadcast(|_| ());
        }
        job(&pool);
    }
    for handle in handles {
        let _ = handle.join();
    }
}

/// Sets `out[i] = value(i)`, in tasks of `chunk` points: enough to be worth starting a thread.
pub fn fill_with<T: Send>(
    out: &mut [T],
    chunk: usize,
    value: impl Fn(usize) -> Result<T> + Sync,
) -> Result<()> {
    // A large chunk means quick points, for which a look at the clock each time would cost too much.
    let between_checks = chunk.div_ceil(128).next_power_of_two();
    for_each(out.chunks_mut(chunk).enumerate(), |(task, out)| {
        for (i, out) in (task * chunk..).zip(out) {
            if i & (between_checks - 1) == 0 {
                check_interrupt()?;
            }
            *out = value(i).map_err(|error| error.at_point(i))?;
        }
        Ok(())
    })
}

/// Computes `count` terms on the threads, and hands them to `take` in order. Few are held at a time.
pub fn in_order(
    count: usize,
    bytes_each: usize,
    term: &(dyn Fn(usize) -> Result<Matrix> + Sync),
    mut take: impl FnMut(usize, &Matrix),
) -> Result<()> {
    const BYTES_HELD: usize = 16 << 20;
    let batch = checked_threads()?.max(BYTES_HELD / bytes_each);
    for start in (0..count).step_by(batch) {
        let mut terms = vec![Matrix::default((0, 0)); batch.min(count - start)];
        for_each(terms.iter_mut().enumerate(), |(n, out)| term(start + n).map(|term| *out = term))?;
        terms.iter().enumerate().for_each(|(n, term)| take(start + n, term));
    }
    Ok(())
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

struct PoolClaim;

impl PoolClaim {
    fn new() -> Option<Self> {
        let process = std::process::id();
        (POOL_OWNER.swap(process, Relaxed) != process).then(|| Self)
    }
}

impl Drop for PoolClaim {
    fn drop(&mut self) {
        POOL_OWNER.store(0, Relaxed);
    }
}
