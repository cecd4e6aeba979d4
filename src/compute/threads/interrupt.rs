//! Stopping a long call from outside, as Python does for Ctrl-C.
//!
//! Progress is reported only where a callback can safely use the library. This check needs no such
//! place, so every loop over tasks or points makes it.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Condvar, Mutex};
use std::time::{Duration, Instant};

use super::lock;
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

thread_local!(static ROLE: Cell<Role> = const { Cell::new(Role::Uninterruptible) });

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
pub fn check() -> Result<()> {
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
    ensure!(go_on, Cancelled, "the call was interrupted");
    Ok(())
}

/// The pool's threads that are at work, for the calling thread to pass an interruption on to.
#[derive(Default)]
pub struct Workers {
    busy: Mutex<usize>,
    one_finished: Condvar,
}

impl Workers {
    pub fn new() -> Self {
        POOL_INTERRUPTED.store(false, Relaxed);
        Self::default()
    }

    /// Runs `work` as one of the pool's threads.
    pub fn run(&self, work: impl FnOnce()) {
        ROLE.set(Role::InPool);
        *lock(&self.busy) += 1;
        let _busy = Busy(self);
        work();
    }

    /// Keeps the calling thread asking, after it has run out of tasks, until the others have too.
    pub fn watch(&self) {
        while !matches!(ROLE.get(), Role::Uninterruptible) {
            if check().is_err() {
                POOL_INTERRUPTED.store(true, Relaxed);
                return;
            }
            let busy = lock(&self.busy);
            if *busy == 0 {
                return;
            }
            drop(self.one_finished.wait_timeout(busy, INTERVAL));
        }
    }
}

/// A thread counts as finished even if its task panics.
struct Busy<'a>(&'a Workers);

impl Drop for Busy<'_> {
    fn drop(&mut self) {
        *lock(&self.0.busy) -= 1;
        self.0.one_finished.notify_one();
    }
}
