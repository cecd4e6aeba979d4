//! Vector kernels, buffers and threads. Knows no physics beyond the flavour basis.

mod buffer;
mod collect;
mod columns;
mod contract;
mod float_mode;
mod interpolation;
mod lanes;
mod linalg;
mod lines;
mod low_rank;
mod memo;
mod memory;
mod once;
mod product;
mod scratch;
mod short_array;
mod strip;
mod threads;
mod tiles;
mod transform;
mod triangular;
mod tucker;
mod vector;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use threads::{
    MAX_THREADS, Progress, fill_with, for_each, interruptible, set_progress, set_threads, threads,
};

pub(crate) use buffer::{Buffer, as_bytes};
pub(crate) use collect::CollectVec;
pub(crate) use contract::{Rows, barycentric, dot, weighted_sum};
pub(crate) use float_mode::FloatMode;
pub(crate) use interpolation::Interpolation;
pub(crate) use lanes::{LANES, prefetch, prefetch_start};
pub(crate) use linalg::{Matrix, add_outer_products, add_scaled};
pub(crate) use low_rank::{orthonormal_mixtures, principal_rows};
pub(crate) use memo::Memo;
pub(crate) use memory::{out_of_memory, require_memory};
pub(crate) use once::Once;
pub(crate) use product::{Gather, MatrixProduct, column_products};
pub(crate) use scratch::{Scratch, StackArray};
pub(crate) use short_array::MapEach;
pub(crate) use threads::{check_interrupt, in_order, report, step};
pub(crate) use tiles::{ChannelBlock, Stencil};
pub(crate) use transform::{Planes, Support, transform};
pub(crate) use triangular::Triangular;
pub(crate) use tucker::{Across, BATCH, GridFunctions, Staircase};
pub(crate) use vector::Real;
