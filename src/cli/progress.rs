//! A progress bar with the time left, on standard error if that is a terminal.

use std::cell::{Cell, RefCell};

use indicatif::{ProgressBar, ProgressStyle};

const STEPS: f64 = 1e6;
const STYLE: &str = "{msg} [{bar:30}] {percent:>2}%, {eta} left";

thread_local! {
    static BAR: RefCell<Option<ProgressBar>> = const { RefCell::new(None) };
    /// Whether a step of a larger task is running, whose bar stays.
    static NESTED: Cell<bool> = const { Cell::new(false) };
}

pub fn follow_the_library() {
    NESTED.set(false);
    crate::compute::set_progress(Some(Box::new(|task, fraction| {
        show(task, fraction);
        true
    })));
}

/// The bar disappears when the fraction reaches 1.
pub fn show(task: &str, fraction: f64) {
    if NESTED.get() {
        return;
    }
    let position = (fraction * STEPS) as u64;
    let goes_on = |bar: &ProgressBar| bar.message() == task && bar.position() <= position;
    if fraction >= 1.0 || !BAR.with_borrow(|bar| bar.as_ref().is_some_and(goes_on)) {
        clear();
    }
    if fraction < 1.0 {
        BAR.with_borrow_mut(|bar| bar.get_or_insert_with(|| new_bar(task)).set_position(position));
    }
}

fn new_bar(task: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(STYLE).expect("a valid template");
    ProgressBar::new(STEPS as u64)
        .with_style(style.progress_chars("#."))
        .with_message(task.to_owned())
}

/// Does one of `count` steps of a task. Its own progress is not shown, so that the time left is
/// that of the whole.
pub fn step<T>(task: &str, done: usize, count: usize, work: impl FnOnce() -> T) -> T {
    if count == 1 {
        return work();
    }
    show(task, done as f64 / count as f64);
    let nested = NESTED.replace(true);
    let result = work();
    NESTED.set(nested);
    result
}

/// Takes the bar away while something is written.
pub fn interrupt(write: impl FnOnce()) {
    match BAR.with_borrow(Clone::clone) {
        Some(bar) if NESTED.get() => bar.suspend(write),
        _ => {
            clear();
            write();
        }
    }
}

pub fn clear() {
    if let Some(bar) = BAR.take() {
        bar.finish_and_clear();
    }
}
