//! Grids.

use std::ffi::{c_char, c_int};

use super::call::{free, handle, node_outputs, output};
use super::constants::{to_count, to_map};
use super::pointers::{Handle, array, get, string};
use crate::chebyshev::{Grid, MAX_SUBGRIDS};
use crate::error::{Result, ensure};

/// A composite Chebyshev grid in x or in y.
pub struct cdpd_grid;

impl Handle for cdpd_grid {
    type Inner = Grid;
    const KIND: u64 = 0;
}

pub fn require_node_count(grid: &Grid, n: usize) -> Result<()> {
    ensure!(n == grid.len(), Argument, "n = {n}, but the grid has {} nodes", grid.len());
    Ok(())
}

unsafe fn shape<'a>(
    n: usize,
    bounds: *const f64,
    points: *const c_int,
) -> Result<(&'a [f64], Vec<usize>)> {
    ensure!(
        (1..=MAX_SUBGRIDS).contains(&n),
        Argument,
        "n = {n} subgrids: allowed are 1 to {MAX_SUBGRIDS}"
    );
    let points = array("points", points, n)?.iter().map(|&points| to_count("points", points));
    Ok((array("bounds", bounds, n + 1)?, points.collect::<Result<_>>()?))
}

/// n subgrids (at most 32) of 3 to 128 points each, 1024 in all. The n + 1 bounds ascend to 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_grid_new_x(
    n: usize,
    bounds: *const f64,
    points: *const c_int,
    out: *mut *mut cdpd_grid,
) -> c_int {
    handle(out, &|| shape(n, bounds, points).and_then(|(bounds, points)| Grid::x(bounds, &points)))
}

/// As for x, with a map for each subgrid, whose parameter is alpha for CDPD_MAP_POWER and the mass
/// m for the others. The last bound may be INFINITY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_grid_new_y(
    n: usize,
    bounds: *const f64,
    points: *const c_int,
    maps: *const c_int,
    parameters: *const f64,
    out: *mut *mut cdpd_grid,
) -> c_int {
    handle(out, &|| {
        let (bounds, points) = shape(n, bounds, points)?;
        let maps = array("maps", maps, n)?.iter().zip(array("parameters", parameters, n)?);
        let maps: Vec<_> = maps.map(|(&map, &p)| to_map(map, p)).collect::<Result<_>>()?;
        Grid::y(bounds, &points, &maps)
    })
}

/// The y grid of a DPD at one distance only.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_grid_new_single_y(y: f64, out: *mut *mut cdpd_grid) -> c_int {
    handle(out, &|| Grid::single_y(y))
}

/// For DPDs "default", "coarse" or "fine", down to x = 1e-5, "wide" to 1e-6 or "wider" to 1e-8;
/// for single PDFs "pdf", down to 1e-7.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_grid_new_named_x(
    name: *const c_char,
    out: *mut *mut cdpd_grid,
) -> c_int {
    handle(out, &|| Grid::named_x(string("name", name)?))
}

/// "default", "coarse" or "fine", from y = 1e-4 to infinity, or "wide" from 1e-6.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_grid_new_named_y(
    name: *const c_char,
    out: *mut *mut cdpd_grid,
) -> c_int {
    handle(out, &|| Grid::named_y(string("name", name)?))
}

/// A named y grid with its tail fitted to exp(-y^2/(4h)), for widths far from the default model's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_grid_new_named_y_for_width(
    name: *const c_char,
    h: f64,
    out: *mut *mut cdpd_grid,
) -> c_int {
    handle(out, &|| Grid::named_y_for_width(string("name", name)?, h))
}

/// The number of nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_grid_node_count(grid: *const cdpd_grid, out: *mut usize) -> c_int {
    output(out, 0, &|| Ok(get("grid", grid)?.nodes().len()))
}

/// The nodes, ascending, in out[n]; n is their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_grid_nodes(grid: *const cdpd_grid, n: usize, out: *mut f64) -> c_int {
    let nodes = |out: &mut [f64]| get("grid", grid).map(|grid| out.copy_from_slice(grid.nodes()));
    node_outputs(grid, &|grid| require_node_count(grid, n), (out, n, f64::NAN), &nodes)
}

/// NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_grid_free(grid: *mut cdpd_grid) {
    free(grid);
}
