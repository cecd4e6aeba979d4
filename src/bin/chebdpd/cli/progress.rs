//! A progress bar on standard error, if that is a terminal.

use std::io::{IsTerminal, Write, stderr};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const WIDTH: usize = 30;

static DRAWN: AtomicBool = AtomicBool::new(false);

pub fn follow_the_library() {
    chebdpd::set_progress(Some(Box::new(|task, fraction| {
        show(task, fraction);
        true
    })));
}

/// The bar disappears when the fraction reaches 1.
pub fn show(task: &str, fraction: f64) {
    if fraction >= 1.0 {
        clear();
    } else if stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb") {
        let bar = "#".repeat((fraction * WIDTH as f64) as usize);
        let _ = write!(stderr(), "\r{task} [{bar:.<WIDTH$}] {:2.0}%\x1b[K", 100.0 * fraction);
        DRAWN.store(true, Relaxed);
    }
}

pub fn clear() {
    if DRAWN.swap(false, Relaxed) {
        let _ = write!(stderr(), "\r\x1b[K");
    }
}
