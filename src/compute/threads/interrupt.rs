//! Stopping a long call from outside, as Python does for Ctrl-C.
//!
//! Progress is reported only where a callback can safely use the library. This check needs no such
//! place, so every loop over tasks or points makes it.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::error::{Result, ensure};

/// How often the calling thread asks whether to go on.
const INTERVAL: Duration = Duration::from_millis(100);

#[derive(Clone, Copy)]
enum Role {
    Uninterruptible,
    Asking { go_on: fn() -> bool, due: Instant },
    Interrupted,
    InPool,
}

thread_local! {
    static ROLE: Cell<Role> = const { Cell::new(Role::Uninterruptible) };
    static OWNS_POOL: Cell<bool> = const { Cell::new(false) };
}

/// Tells the pool's threads to stop. A process has one pool at a time.
static POOL_INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Runs `body`, whose loops ask `go_on` ten times a second, on this thread, and fail once it says no.
pub fn interruptible<T>(go_on: fn() -> bool, body: impl FnOnce() -> T) -> T {
    let outer = ROLE.replace(Role::Asking { go_on, due: Instant::now() + INTERVAL });
    let result = body();
    ROLE.set(outer);
    result
}

/// Fails if the call that this thread works for has been interrupted.
pub fn check_interrupt() -> Result<()> {
    let go_on = match ROLE.get() {
        Role::Asking { go_on, due } if Instant::now() >= due => {
            let answer = go_on();
            let due = Instant::now() + INTERVAL;
            ROLE.set(if answer { Role::Asking { go_on, due } } else { Role::Interrupted });
            answer
        }
        Role::Uninterruptible | Role::Asking { .. } => true,
        Role::Interrupted => false,
        Role::InPool => !POOL_INTERRUPTED.load(Relaxed),
    };
    if !go_on && OWNS_POOL.get() {
        POOL_INTERRUPTED.store(true, Relaxed);
    }
    ensure!(go_on, Cancelled, "the call was interrupted");
    Ok(())
}

/// Keeps the calling thread asking while it waits for others. It returns early if there is nothing
/// to ask, so the caller must then wait in the usual way.
pub fn ask_while(is_waiting: impl Fn() -> bool) {
    const NAP: Duration = Duration::from_millis(1);
    if matches!(ROLE.get(), Role::Uninterruptible | Role::InPool) {
        return;
    }
    let start = Instant::now();
    while check_interrupt().is_ok() && is_waiting() {
        // Most waits are short, and sleeping would lengthen them.
        if start.elapsed() < 5 * NAP { std::thread::yield_now() } else { std::thread::sleep(NAP) }
    }
}

/// While it lives, an interruption of the thread that made it reaches the pool's threads too.
pub struct Workers {
    busy: AtomicUsize,
}

impl Workers {
    pub fn new() -> Self {
        POOL_INTERRUPTED.store(false, Relaxed);
        OWNS_POOL.set(true);
        Self { busy: AtomicUsize::new(0) }
    }

    /// Runs `work` as one of the pool's threads.
    pub fn run(&self, work: impl FnOnce()) {
        ROLE.set(Role::InPool);
        self.busy.fetch_add(1, Relaxed);
        let _busy = Busy(&self.busy);
        work();
    }

    pub fn are_busy(&self) -> bool {
        self.busy.load(Relaxed) > 0
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        OWNS_POOL.set(false);
    }
}

/// A thread counts as finished even if its task panics.
struct Busy<'a>(&'a AtomicUsize);

impl Drop for Busy<'_> {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Relaxed);
    }
}
