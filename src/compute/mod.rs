//! Vector kernels, buffers and threads. Knows no physics beyond the flavour basis.

mod buffer;
mod contract;
mod float_mode;
mod lanes;
mod linalg;
mod low_rank;
mod memo;
mod memory;
mod once;
mod strip;
mod threads;
mod tiles;
mod transform;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use threads::{MAX_THREADS, Progress, set_progress, set_threads, threads};

pub(crate) use buffer::{Buffer, as_bytes};
pub(crate) use contract::{Rows, barycentric, dot, weighted_sum};
pub(crate) use float_mode::FloatMode;
pub(crate) use lanes::LANES;
pub(crate) use linalg::{
    Matrix, add_outer_products, add_scaled, add_triangular_product, combine, inverse,
    triangular_product,
};
pub(crate) use low_rank::{principal_rows, staircase_sum};
pub(crate) use memo::Memo;
pub(crate) use memory::{out_of_memory, require_memory};
pub(crate) use once::Once;
pub(crate) use threads::{fill_with, for_each, report};
pub(crate) use tiles::{Stencil, Term};
pub(crate) use transform::{Planes, Support, transform};
