//! Calls that belong to no handle.

use std::ffi::{c_char, c_int, c_void};

use super::call::{call, call_back, last_error, output};
use super::constants::to_count;
use super::pointers::HAS_PROGRESS_CALLBACK;
use crate::bindings::CITATION;

/// Receives the name of a long task and the fraction of it that is done; anything but 0 cancels it.
pub type cdpd_progress_fn =
    Option<unsafe extern "C" fn(task: *const c_char, fraction: f64, user: *mut c_void) -> c_int>;

/// The message of this thread's last failed call, valid until its next failure; never NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_last_error() -> *const c_char {
    last_error()
}

/// The version of the library, as "major.minor.patch".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// What to cite, as two BibTeX entries: the paper of the method, and this library. docs/physics.md
/// lists the papers for the kernels and the model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_citation() -> *const c_char {
    CITATION.as_ptr()
}

/// Threads for later heavy calls. With 1 the library starts none. 0 restores the default:
/// CHEBDPD_NUM_THREADS, else OMP_NUM_THREADS, else SLURM_CPUS_PER_TASK, else the CPU affinity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_set_threads(threads: c_int) -> c_int {
    call(&|| crate::compute::set_threads(to_count("threads", threads)?))
}

/// The threads that heavy calls use.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_get_threads(out: *mut c_int) -> c_int {
    output(out, 0, &|| Ok(crate::compute::threads() as c_int))
}

/// Has this thread's long calls (building a DPD, preparing a table) report to `progress`, until it
/// is set to NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_set_progress(progress: cdpd_progress_fn, user: *mut c_void) -> c_int {
    call(&|| {
        HAS_PROGRESS_CALLBACK.set(progress.is_some());
        crate::compute::set_progress(progress.map(|progress| -> crate::compute::Progress {
            Box::new(move |task, fraction| {
                let task = format!("{task}\0");
                call_back(|| progress(task.as_ptr().cast(), fraction, user), String::new).is_ok()
            })
        }));
        Ok(())
    })
}
