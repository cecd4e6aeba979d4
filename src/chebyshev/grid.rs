//! Composite grids (section 3.2 of arXiv:2305.04845).

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::map::Map;
use super::rule::MAX_POINTS;
use super::subgrid::{Basis, Subgrid};
use crate::compute::{CollectVec, MapEach};
use crate::error::{Error, Result, ensure, error};

/// The most subgrids that a grid may have.
pub const MAX_SUBGRIDS: usize = 32;
/// The most nodes that a grid may have.
pub const MAX_NODES: usize = 1024;
/// Far below any x that physics asks for, and far above where the kernels overflow.
const MIN_X: f64 = 1e-15;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Axis {
    X,
    Y,
}

/// A grid in x or in y: Chebyshev subgrids side by side. Cheap to clone.
///
/// Neighbouring x subgrids share their end node. Those in y do not, because a DPD may jump there.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(into = "Definition", try_from = "Definition")]
pub struct Grid {
    pub(super) axis: Axis,
    subgrids: Arc<[Subgrid]>,
    nodes: Arc<[f64]>,
    /// [`Subgrid::area`] at each node of a y grid.
    areas: Arc<[f64]>,
}

impl Grid {
    /// A grid in x with `points[i]` nodes between `bounds[i]` and `bounds[i + 1]`. It ends at 1.
    pub fn x(bounds: &[f64], points: &[usize]) -> Result<Self> {
        check_shape(bounds, points)?;
        let (low, high) = (bounds[0], bounds[points.len()]);
        ensure!(
            low >= MIN_X,
            Argument,
            "the first x bound is {low:?}, but must be {MIN_X:?} or more"
        );
        ensure!(high == 1.0, Argument, "the last x bound is {high:?}, but must be 1");
        Self::compose(Axis::X, bounds, points, &vec![Map::Log; points.len()])
    }

    /// A grid in y (GeV⁻¹) with a map for each subgrid. The last bound may be infinite.
    pub fn y(bounds: &[f64], points: &[usize], maps: &[Map]) -> Result<Self> {
        check_shape(bounds, points)?;
        let (n, low) = (points.len(), bounds[0]);
        ensure!(
            maps.len() == n,
            Argument,
            "each subgrid needs one map: {n} in all, not {}",
            maps.len()
        );
        ensure!(low >= 0.0, Argument, "the first y bound is {low:?}, but must not be negative");
        for p in maps.iter().filter_map(|map| map.parameter()) {
            ensure!(
                p > 0.0 && p.is_finite(),
                Argument,
                "a map's parameter is {p:?}, but must be above 0"
            );
        }
        Self::compose(Axis::Y, bounds, points, maps)
    }

    /// The y grid of a DPD at one distance only.
    pub fn single_y(y: f64) -> Result<Self> {
        ensure!(y > 0.0 && y.is_finite(), Argument, "y is {y:?}, but must be finite and above 0");
        let subgrids = [Subgrid::new(Map::Log, [y, y], 1, 0)].into();
        Ok(Self { axis: Axis::Y, subgrids, nodes: [y].into(), areas: [0.0].into() })
    }

    fn compose(axis: Axis, bounds: &[f64], points: &[usize], maps: &[Map]) -> Result<Self> {
        let (mut subgrids, mut nodes) = (Vec::new(), Vec::new());
        for ((pair, &points), &map) in bounds.windows(2).zip(points).zip(maps) {
            if axis == Axis::X {
                nodes.pop();
            }
            let subgrid = Subgrid::new(map, [pair[0], pair[1]], points, nodes.len());
            nodes.extend((0..points).map(|i| subgrid.node(i)));
            let ascending = nodes[subgrid.first..].is_sorted_by(|a, b| a < b);
            ensure!(
                ascending && (subgrid.u_high - subgrid.u_low).is_normal(),
                Argument,
                "the map {map:?} cannot place {points} distinct points on {pair:?}"
            );
            subgrids.push(subgrid);
        }
        let count = nodes.len();
        ensure!(
            count <= MAX_NODES,
            Argument,
            "the grid has {count} nodes; the limit is {MAX_NODES}"
        );
        let in_y = subgrids.iter().filter(|_| axis == Axis::Y);
        let areas = in_y.flat_map(|s| (0..s.points()).map(|i| s.area(i))).collect();
        Ok(Self { axis, subgrids: subgrids.into(), nodes: nodes.into(), areas })
    }

    /// The same x grid, for functions that fall about like x^(-power).
    pub(crate) fn with_power(&self, power: f64) -> Self {
        let subgrids = self.subgrids.iter().map(|subgrid| Subgrid { power, ..*subgrid }).collect();
        Self { subgrids, ..self.clone() }
    }

    /// The same y grid, as pieces of subgrids that had these middles.
    pub(super) fn with_whole_middles(&self, middles: &[f64]) -> Self {
        let piece = |(own, &middle): (&Subgrid, _)| Subgrid { whole_middle: Some(middle), ..*own };
        Self { subgrids: self.subgrids.iter().zip(middles).map(piece).collect(), ..self.clone() }
    }

    pub(crate) fn power(&self) -> f64 {
        self.subgrids[0].power
    }

    /// The coordinates of the nodes, ascending.
    pub fn nodes(&self) -> &[f64] {
        &self.nodes
    }

    /// The lowest and the highest point.
    pub fn range(&self) -> [f64; 2] {
        [self.nodes[0], self.nodes[self.len() - 1]]
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn areas(&self) -> &[f64] {
        &self.areas
    }

    /// The largest [`Subgrid::width`].
    pub(crate) fn width(&self) -> usize {
        self.subgrids.iter().map(Subgrid::width).fold(0, usize::max)
    }

    pub(crate) fn subgrids(&self) -> &[Subgrid] {
        &self.subgrids
    }

    /// Each subgrid's first node, then the number of nodes. No convolution in x reaches from one
    /// of these blocks into an earlier one.
    pub(crate) fn blocks(&self) -> Vec<usize> {
        self.subgrids.iter().map(|subgrid| subgrid.first).chain([self.len()]).collect_vec()
    }

    pub(crate) fn require(&self, axis: Axis, name: &str) -> Result<()> {
        let [wanted, found] =
            [axis, self.axis].map_each(|axis| ["an x grid", "a y grid"][axis as usize]);
        ensure!(self.axis == axis, Argument, "{name} must be {wanted}, but is {found}");
        Ok(())
    }

    /// The number of the subgrid that holds z; on an inner bound, the upper one.
    #[inline]
    pub(crate) fn locate(&self, name: &str, z: f64) -> Result<usize> {
        let [low, high] = self.range();
        if !(low..=high).contains(&z) {
            return Err(self.off_grid(name, z));
        }
        Ok(self.subgrids[1..].iter().filter(|subgrid| subgrid.low <= z).count())
    }

    #[cold]
    fn off_grid(&self, name: &str, z: f64) -> Error {
        match self.range() {
            [low, high] if low < high => {
                error!(Range, "{name} = {z:?} is off the grid [{low:?}, {high:?}]")
            }
            [only, _] => error!(Range, "{name} = {z:?} is off the grid, which has only {only:?}"),
        }
    }

    #[inline]
    pub(crate) fn basis(&self, name: &str, z: f64) -> Result<Basis> {
        Ok(self.subgrid(name, z)?.basis(z))
    }

    #[inline]
    pub(crate) fn subgrid(&self, name: &str, z: f64) -> Result<&Subgrid> {
        Ok(&self.subgrids[self.locate(name, z)?])
    }
}

/// All else follows from the subgrids.
impl PartialEq for Grid {
    fn eq(&self, other: &Self) -> bool {
        self.axis == other.axis && self.subgrids == other.subgrids
    }
}

fn check_shape(bounds: &[f64], points: &[usize]) -> Result<()> {
    let n = points.len();
    ensure!(
        (1..=MAX_SUBGRIDS).contains(&n),
        Argument,
        "{n} subgrids: allowed are 1 to {MAX_SUBGRIDS}"
    );
    ensure!(
        bounds.len() == n + 1,
        Argument,
        "the points {points:?} need {} bounds, not {}",
        n + 1,
        bounds.len()
    );
    ensure!(bounds.is_sorted_by(|a, b| a < b), Argument, "the bounds {bounds:?} must ascend");
    for p in points {
        ensure!(
            (3..=MAX_POINTS).contains(p),
            Argument,
            "{p} points in a subgrid: allowed are 3 to {MAX_POINTS}"
        );
    }
    Ok(())
}

/// The notation of the paper: `[bounds]_(points)`, and for y the maps.
impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Definition { bounds, points, maps, .. } = self.clone().into();
        if self.len() == 1 {
            return write!(f, "y = {:?}", bounds[0]);
        }
        let points = points.iter().map(usize::to_string).collect_vec();
        write!(f, "{bounds:?}_({})", points.join(", "))?;
        if self.axis == Axis::Y { write!(f, " with maps {maps:?}") } else { Ok(()) }
    }
}

/// A grid as it is stored.
#[derive(Serialize, Deserialize)]
struct Definition {
    axis: Axis,
    bounds: Vec<f64>,
    points: Vec<usize>,
    maps: Vec<Map>,
    /// That of a colour DPD's x grid.
    #[serde(skip_serializing_if = "Option::is_none")]
    power: Option<f64>,
    /// Those of a colour DPD's y grid.
    #[serde(skip_serializing_if = "Option::is_none")]
    whole_middles: Option<Vec<f64>>,
    /// For other programs; we derive them again.
    #[serde(skip_deserializing)]
    nodes: Vec<f64>,
}

impl From<Grid> for Definition {
    fn from(grid: Grid) -> Self {
        let each = || grid.subgrids.iter();
        Self {
            axis: grid.axis,
            bounds: each().map(|subgrid| subgrid.low).chain([grid.range()[1]]).collect_vec(),
            points: each().map(Subgrid::points).collect_vec(),
            maps: each().map(|subgrid| subgrid.map).collect_vec(),
            power: Some(grid.power()).filter(|&power| power != 0.0),
            whole_middles: each().map(|subgrid| subgrid.whole_middle).collect(),
            nodes: grid.nodes.to_vec(),
        }
    }
}

impl TryFrom<Definition> for Grid {
    type Error = Error;

    fn try_from(d: Definition) -> Result<Self> {
        let power = d.power.unwrap_or(0.0);
        ensure!(
            (0.0..=10.0).contains(&power),
            Argument,
            "power = {power:?}, but must be from 0 to 10"
        );
        match (d.axis, &d.bounds[..], &d.points[..]) {
            (Axis::X, ..) => Ok(Self::x(&d.bounds, &d.points)?.with_power(power)),
            (Axis::Y, &[y, _], [1]) => Self::single_y(y),
            (Axis::Y, ..) => {
                let grid = Self::y(&d.bounds, &d.points, &d.maps)?;
                let Some(middles) = d.whole_middles else { return Ok(grid) };
                let sound = middles.len() == d.points.len() && middles.iter().all(|&y| y > 0.0);
                ensure!(sound, Argument, "each subgrid needs a middle above 0, not {middles:?}");
                Ok(grid.with_whole_middles(&middles))
            }
        }
    }
}
