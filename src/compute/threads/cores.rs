//! How many threads a job should start, and where they may run.

use std::thread::JoinHandle;

use crate::error::{Result, ensure};

/// As the environment asks, else one for each of the job's processors.
pub fn default_count() -> Result<usize> {
    let variable = |name| std::env::var_os(name).unwrap_or_default().to_string_lossy().into_owned();
    // OMP_NUM_THREADS may list one count for each level of nesting.
    let count = |text: &str| text.split(',').next()?.trim().parse::<usize>().ok();
    let ours = variable("CHEBDPD_NUM_THREADS");
    ensure!(
        ours.trim().is_empty() || count(&ours).is_some(),
        Argument,
        "CHEBDPD_NUM_THREADS = {ours:?}, but must be a whole number, or 0 for the default"
    );
    let asked = [ours, variable("OMP_NUM_THREADS"), variable("SLURM_CPUS_PER_TASK")];
    Ok(asked.iter().filter_map(|text| count(text)).find(|&n| n > 0).unwrap_or_else(|| {
        let own = || std::thread::available_parallelism().map_or(1, usize::from);
        Cores::of_openmp().map_or_else(own, Cores::count)
    }))
}

/// An OpenMP host that binds its threads leaves each a single place, which a new thread inherits.
/// These are the processors of all its places.
#[cfg(target_os = "linux")]
#[derive(Clone, Copy)]
pub struct Cores(libc::cpu_set_t);

#[cfg(target_os = "linux")]
impl Cores {
    pub fn of_openmp() -> Option<Self> {
        use std::ffi::{CStr, c_int, c_void};
        use std::mem::{transmute, zeroed};

        // Asking may start the host's OpenMP, so leave alone one that binds nothing.
        let binding = ["OMP_PROC_BIND", "OMP_PLACES", "GOMP_CPU_AFFINITY", "KMP_AFFINITY"];
        binding.into_iter().find_map(std::env::var_os)?;
        // SAFETY: these are the signatures of OpenMP 4.5, each buffer has the length that it asks
        // for, and a set of processors is plain bits.
        unsafe {
            let find = |name: &CStr| {
                Some(libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr()))
                    .filter(|found| !found.is_null())
            };
            let places =
                transmute::<*mut c_void, extern "C" fn() -> c_int>(find(c"omp_get_num_places")?);
            let size = transmute::<*mut c_void, extern "C" fn(c_int) -> c_int>(find(
                c"omp_get_place_num_procs",
            )?);
            let list = transmute::<*mut c_void, extern "C" fn(c_int, *mut c_int)>(find(
                c"omp_get_place_proc_ids",
            )?);
            let mut cores = Self(zeroed());
            for place in 0..places() {
                let mut ids = vec![0; size(place).max(0) as usize];
                list(place, ids.as_mut_ptr());
                for id in ids.into_iter().filter(|id| (0..libc::CPU_SETSIZE).contains(id)) {
                    libc::CPU_SET(id as usize, &mut cores.0);
                }
            }
            (cores.count() > 0).then_some(cores)
        }
    }

    fn count(self) -> usize {
        // SAFETY: it only counts bits.
        unsafe { libc::CPU_COUNT(&self.0) as usize }
    }

    /// Lets a new thread run on all of them. It would have to wait for its turn to do that itself.
    pub fn give_to(self, thread: &JoinHandle<()>) {
        use std::os::unix::thread::JoinHandleExt;
        let (thread, size) = (thread.as_pthread_t() as libc::pthread_t, size_of_val(&self.0));
        // SAFETY: it reads the set alone, and the thread has not been joined.
        unsafe { libc::pthread_setaffinity_np(thread, size, &raw const self.0) };
    }
}

#[cfg(not(target_os = "linux"))]
#[derive(Clone, Copy)]
pub enum Cores {}

#[cfg(not(target_os = "linux"))]
impl Cores {
    pub fn of_openmp() -> Option<Self> {
        None
    }

    fn count(self) -> usize {
        match self {}
    }

    pub fn give_to(self, _: &JoinHandle<()>) {
        match self {}
    }
}
