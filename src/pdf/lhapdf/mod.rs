//! A reader of LHAPDF6 sets (arXiv:1412.7420) that gives the same values as LHAPDF 6.5.

mod alphas;
mod axis;
mod errors;
mod knots;
mod metadata;
mod physics;
mod search;
mod set_file;
#[cfg(test)]
mod tests;
mod yaml;

use std::path::Path;

use crate::compute::CollectVec;
use crate::error::{Result, ensure};
use crate::text;
use alphas::AlphasTable;
use axis::{KnotAxis, Spacing};
pub use errors::{ErrorType, Variation};
use knots::Knots;
use metadata::Metadata;
use search::Set;
use set_file::SetFile;

const MAX_MEMBER_BYTES: u64 = 256 << 20;
const MAX_METADATA_BYTES: u64 = 1 << 20;

/// How far, relatively, `XMin` and its like may lie from an end knot and still mean that knot.
const ROUNDING: f64 = 0.01;

/// A set whose x knots reach this far is continued to x = 1 for evolution.
const NEAR_ONE: f64 = 0.9;

/// One member of an LHAPDF set.
#[derive(Clone, Debug)]
pub struct Member {
    set: Set,
    index: usize,
    metadata: Metadata,
    knots: Knots,
    x_axis: KnotAxis,
    q2_axis: KnotAxis,
    x_accepted: [f64; 2],
    q_accepted: [f64; 2],
    cubic: bool,
    /// The smallest value returned, from `ForcePositive`.
    floor: f64,
    alphas: Result<Option<AlphasTable>>,
}

impl Member {
    /// Reads a member. `set` is a name on the search path, a folder, either of them followed by
    /// `/member`, or a numeric LHAPDF ID. If `set` names a member, `member` must be 0 or the same.
    /// Relative paths start from `home`, if there is one.
    pub fn load(home: Option<&Path>, set: &str, member: usize) -> Result<Self> {
        let search_path = search::search_path(|name| std::env::var_os(name));
        let (set, index) = search::find(&search_path, home, set, member)?;
        Self::read(&set, index)
    }

    /// Whether the two were read from one file. Sets in different folders may share a name.
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.set == other.set && self.index == other.index
    }

    /// Whether the two belong to one set, or to copies of it. Another fit may have the same name,
    /// so across folders the numbers decide.
    pub fn has_set_of(&self, other: &Self) -> bool {
        let agrees = |key| self.metadata(key) == other.metadata(key);
        if self.set == other.set {
            true
        } else if self.name() != other.name() || !agrees("NumMembers") || !agrees("ErrorType") {
            false
        } else if self.index == other.index {
            self.knots == other.knots
        } else {
            self.sibling(other.index).is_ok_and(|own| own.knots == other.knots)
        }
    }

    /// Another member of the same set.
    pub fn sibling(&self, index: usize) -> Result<Self> {
        Self::read(&self.set, index)
    }

    fn read(set: &Set, index: usize) -> Result<Self> {
        let mut metadata = Metadata::default();
        let info = SetFile::read(&set.info_file(), MAX_METADATA_BYTES)?;
        metadata.overlay(&info, &info.text)?;
        if let Some(path) = &set.config {
            let (name, text) = (path.display().to_string(), text::read(path, MAX_METADATA_BYTES)?);
            metadata.underlay(&SetFile { name, text })?;
        }

        let path = set.member_file(index);
        ensure!(
            path.exists(),
            Io,
            "member {index} of {} is missing: there is no {}{}",
            set.name,
            path.display(),
            metadata.get("NumMembers").map_or(String::new(), |count| {
                format!(" (the full set has {count} members, counted from 0)")
            })
        );
        let file = SetFile::read(&path, MAX_MEMBER_BYTES)?;
        let mut lines = file.lines();
        metadata.overlay(&file, lines.header()?)?;
        metadata.choice("Format", &[("lhagrid1", ())])?;
        let knots = Knots::parse(&mut lines)?;

        // A file cut between two blocks is well formed, but stops at a quark threshold.
        let [_, last] = ends(&knots.q);
        if let Ok(q_max) = metadata.positive("QMax")
            && q_max > last * (1.0 + ROUNDING)
            && physics::is_threshold(&metadata, last)
        {
            let cause = format!("the file ends at Q = {last:?} GeV, but QMax is {q_max:?}");
            return Err(lines.error(cause));
        }
        Self::new(set.absolute(), index, metadata, knots)
    }

    fn new(set: Set, index: usize, metadata: Metadata, knots: Knots) -> Result<Self> {
        let interpolators = [
            ("logcubic", (Spacing::Logarithmic, true)),
            ("log", (Spacing::Logarithmic, false)),
            ("cubic", (Spacing::Linear, true)),
            ("linear", (Spacing::Linear, false)),
        ];
        let (spacing, cubic) = metadata.choice("Interpolator", &interpolators)?;
        let none = f64::NEG_INFINITY;
        let floors = [("0", none), ("1", 0.0), ("2", 1e-10), ("false", none), ("true", 0.0)];
        let accepted = |knots: &[f64], min_key, max_key| {
            let stated = |key, knot: f64| {
                let limit = metadata.positive(key).unwrap_or(knot);
                if (limit / knot - 1.0).abs() <= ROUNDING { limit } else { knot }
            };
            let [first, last] = ends(knots);
            [first.min(stated(min_key, first)), last.max(stated(max_key, last))]
        };
        let [x_min, x_max] = accepted(&knots.x, "XMin", "XMax");
        Ok(Self {
            set,
            index,
            x_axis: KnotAxis::new(knots.x.clone(), spacing),
            q2_axis: KnotAxis::new(knots.q.iter().map(|q| q * q).collect_vec(), spacing),
            // Knots beyond 1 only shape the interpolation.
            x_accepted: [x_min, x_max.min(1.0)],
            q_accepted: accepted(&knots.q, "QMin", "QMax"),
            cubic,
            floor: metadata.choice("ForcePositive", &floors)?,
            alphas: AlphasTable::new(&metadata),
            metadata,
            knots,
        })
    }

    /// The name of the set.
    pub fn name(&self) -> &str {
        &self.set.name
    }

    /// The number of this member within its set.
    pub fn index(&self) -> usize {
        self.index
    }

    /// x f(x, q) for a PDG code (the gluon is 21 or 0), with q in GeV. A flavour that the set lacks
    /// gives 0. A point outside the knots is an error.
    pub fn xf(&self, pid: i32, x: f64, q: f64) -> Result<f64> {
        let x = self.within_knots("x", x, self.x_accepted, self.x_range())?;
        let q = self.within_knots("Q", q, self.q_accepted, self.q_range())?;
        let Some(column) = self.knots.column(pid) else { return Ok(0.0) };

        let (at_x, at_q) = (self.x_axis.locate(x), self.q2_axis.locate(q * q));
        // A block of two Q knots is linear in x as well.
        let (in_x, in_q) = if self.cubic && !at_q.is_whole_piece() {
            (at_x.cubic(), at_q.cubic())
        } else {
            (at_x.linear(), at_q.linear())
        };
        let value = in_q.apply(|iq| in_x.apply(|ix| self.knots.value(ix, iq, column)));
        Ok(value.max(self.floor))
    }

    /// As [`Member::xf`], for sampling on an x grid, which always reaches 1. From a last knot just
    /// below that, x f falls like the power of 1 - x that the last two knots show.
    pub fn xf_up_to_one(&self, pid: i32, x: f64, q: f64) -> Result<f64> {
        let ([first, last], [min, max], name) = (self.x_range(), self.x_accepted, self.name());
        ensure!(
            x >= min,
            Range,
            "x = {x:?} is outside the grid of {name}, which starts at {first:?}: start the x grid \
             there or higher, in a card with grid.x = {{ bounds = [{first:?}, {:.2}, 1], points = [24, 24] }}",
            f64::midpoint(first, 1.0)
        );
        if x <= max || x > 1.0 {
            return self.xf(pid, x, q);
        }
        ensure!(
            last >= NEAR_ONE,
            Range,
            "{name} ends at x = {last:?}, but evolution needs all x up to 1; only a set that \
             reaches {NEAR_ONE} is continued"
        );
        let before = self.knots.x[self.knots.x.partition_point(|&knot| knot < last) - 1];
        let (end, inner) = (self.xf(pid, last, q)?, self.xf(pid, before, q)?);
        let power = (end / inner).ln() / ((1.0 - last) / (1.0 - before)).ln();
        Ok(end * ((1.0 - x) / (1.0 - last)).powf(power.max(1.0)))
    }

    fn within_knots(
        &self,
        variable: &str,
        value: f64,
        [min, max]: [f64; 2],
        [first, last]: [f64; 2],
    ) -> Result<f64> {
        ensure!(
            (min..=max).contains(&value),
            Range,
            "{variable} = {value:?} is outside the grid of {}, which covers {first:?} to {:?}",
            self.name(),
            last.min(max)
        );
        Ok(value.clamp(first, last))
    }

    /// The x at which the set is tabulated.
    pub fn x_knots(&self) -> &[f64] {
        &self.knots.x
    }

    /// The Q at which the set is tabulated, in GeV.
    pub fn q_knots(&self) -> &[f64] {
        &self.knots.q
    }

    /// The first and last x knot.
    pub fn x_range(&self) -> [f64; 2] {
        ends(&self.knots.x)
    }

    /// The first and last Q knot, in GeV.
    pub fn q_range(&self) -> [f64; 2] {
        ends(&self.knots.q)
    }

    /// The strong coupling at q > 0 (in GeV) from the set's table, if it has one.
    pub fn tabulated_alphas(&self, q: f64) -> Result<Option<f64>> {
        let table = self.alphas.as_ref().map_err(Clone::clone)?;
        Ok(table.as_ref().map(|table| table.at(q)))
    }

    /// False beyond the ends of a table of the coupling.
    pub fn alphas_range_holds(&self, q: f64) -> bool {
        !matches!(&self.alphas, Ok(Some(table)) if q < table.q_range[0] || q > table.q_range[1])
    }

    /// A value from the member's header, else the set's `.info` file, else `lhapdf.conf`, else
    /// LHAPDF's defaults. Scalars are as written, lists as `[a, b]`.
    pub fn metadata(&self, key: &str) -> Option<&str> {
        self.metadata.get(key)
    }
}

fn ends(knots: &[f64]) -> [f64; 2] {
    [knots[0], knots[knots.len() - 1]]
}
