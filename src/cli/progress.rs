//! A progress bar with the time left, on standard error if that is a terminal.

use std::cell::RefCell;

use indicatif::{ProgressBar, ProgressStyle};

const STEPS: f64 = 1e6;
const STYLE: &str = "{msg} [{bar:30}] {percent:>2}%, {eta} left";

thread_local! {
    static BAR: RefCell<Option<ProgressBar>> = const { RefCell::new(None) };
}

pub fn follow_the_library() {
    crate::compute::set_progress(Some(Box::new(|task, fraction| {
        show(task, fraction);
        true
    })));
}

/// The bar disappears when the fraction reaches 1.
pub fn show(task: &str, fraction: f64) {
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

/// Takes the bar away while something is written.
pub fn interrupt(write: impl FnOnce()) {
    match BAR.with_borrow(Clone::clone) {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}

pub fn clear() {
    if let Some(bar) = BAR.take() {
        bar.finish_and_clear();
    }
}
