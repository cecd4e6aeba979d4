//! A progress bar with the time left, on standard error if that is a terminal.

use std::cell::RefCell;
use std::io::{IsTerminal, Write, stderr};
use std::time::{Duration, Instant};

const WIDTH: usize = 30;
/// The bar is drawn no more often than this.
const PAUSE: Duration = Duration::from_millis(50);
const ERASE_LINE: &str = "\r\x1b[2K";
/// In a narrow terminal, a line that wrapped could not be erased.
const WRAPPING: [&str; 2] = ["\x1b[?7l", "\x1b[?7h"];

thread_local! {
    static BAR: RefCell<Option<Bar>> = const { RefCell::new(None) };
}

struct Bar {
    task: String,
    fraction: f64,
    /// When it appeared, and the fraction that was done by then.
    start: (Instant, f64),
    drawn: Instant,
}

impl Bar {
    fn draw(&mut self) {
        let (Self { task, fraction, start: (time, first), .. }, [off, on]) = (&*self, WRAPPING);
        let (done, percent) =
            ("#".repeat((fraction * WIDTH as f64) as usize), (100.0 * fraction).floor());
        let seconds = time.elapsed().as_secs_f64() * (1.0 - fraction) / (fraction - first);
        let left = match seconds {
            ..100.0 => format!(", {seconds:.0}s left"),
            ..6000.0 => format!(", {:.0}m left", seconds / 60.0),
            ..f64::INFINITY => format!(", {:.0}h left", seconds / 3600.0),
            _ => String::new(),
        };
        send(&format!("{ERASE_LINE}{off}{task} [{done:.<WIDTH$}] {percent:>2}%{left}{on}"));
        self.drawn = Instant::now();
    }
}

fn send(text: &str) {
    if stderr().is_terminal() && std::env::var_os("TERM").is_some_and(|name| name != "dumb") {
        let _ = stderr().write_all(text.as_bytes());
    }
}

pub fn follow_the_library() {
    crate::compute::set_progress(Some(Box::new(|task, fraction| {
        show(task, fraction);
        true
    })));
}

/// The bar disappears when the fraction reaches 1.
pub fn show(task: &str, fraction: f64) {
    if fraction >= 1.0 {
        return clear();
    }
    BAR.with_borrow_mut(|bar| match bar {
        Some(bar) if bar.task == task && bar.fraction <= fraction => {
            bar.fraction = fraction;
            if bar.drawn.elapsed() >= PAUSE {
                bar.draw();
            }
        }
        _ => {
            let now = Instant::now();
            bar.insert(Bar { task: task.into(), fraction, start: (now, fraction), drawn: now })
                .draw();
        }
    });
}

/// Takes the bar away while something is written.
pub fn interrupt(write: impl FnOnce()) {
    let Some(mut bar) = BAR.take() else { return write() };
    send(ERASE_LINE);
    write();
    bar.draw();
    BAR.set(Some(bar));
}

pub fn clear() {
    if BAR.take().is_some() {
        send(ERASE_LINE);
    }
}
