//! The knots and values of a member file, in the format `lhagrid1`.

use std::collections::HashSet;

use super::source::{Lines, SEPARATOR, quoted};
use crate::Result;
use crate::compute::out_of_memory;
use crate::text::parse_number;

/// The relative difference up to which two printed knots are the same.
const SAME_KNOT: f64 = 1e-5;

/// All blocks of a file. The Q knot where two of them meet appears twice.
#[derive(Clone, Debug, Default)]
pub struct Table {
    pub x: Vec<f64>,
    pub q: Vec<f64>,
    pids: Vec<i32>,
    /// In the order of the file.
    values: Vec<f64>,
    /// For each Q knot, where its values start and how far apart those of two x knots lie.
    layout: Vec<(usize, usize)>,
}

impl Table {
    /// Reads everything after the header.
    pub fn parse(lines: &mut Lines) -> Result<Self> {
        let mut table = Self::default();
        loop {
            table.read_x_knots(lines)?;
            let q_count = table.read_q_knots(lines)?;
            table.read_pids(lines)?;
            table.read_values(lines, q_count)?;
            if lines.clone().all(|line| line == SEPARATOR) {
                return Ok(table);
            }
        }
    }

    pub fn column(&self, pid: i32) -> Option<usize> {
        self.pids.iter().position(|&own| own == standard_pid(pid))
    }

    pub fn value(&self, ix: usize, iq: usize, column: usize) -> f64 {
        let (start, stride) = self.layout[iq];
        self.values[start + ix * stride + column]
    }

    fn read_x_knots(&mut self, lines: &mut Lines) -> Result<()> {
        let x = knots(lines, "x knots", 1.0 + SAME_KNOT, |low, high| low < high)?;
        if self.x.is_empty() {
            self.x = x;
        } else if x.len() != self.x.len() || !x.iter().zip(&self.x).all(|(&a, &b)| same(a, b)) {
            return Err(lines.error("the x knots differ from those of the first block"));
        }
        Ok(())
    }

    fn read_q_knots(&mut self, lines: &mut Lines) -> Result<usize> {
        // A repeated knot divides the block. The upper limit keeps Q² finite.
        let q = knots(lines, "Q knots", 1e150, |low, high| low <= high)?;
        if let [.., before, last] = &mut self.q[..] {
            if !same(*last, q[0]) || *before > q[0] {
                return Err(lines.error(format!(
                    "this block starts at Q = {:?}, but the one before ends at {last:?}",
                    q[0]
                )));
            }
            *last = q[0];
        }
        self.q.extend(&q);
        Ok(q.len())
    }

    fn read_pids(&mut self, lines: &mut Lines) -> Result<()> {
        let mut pids = Vec::new();
        let mut seen = HashSet::new();
        for word in lines.expect("the PDG codes")?.split_whitespace() {
            let Ok(pid) = word.parse().map(standard_pid) else {
                return Err(lines.error(format!("{} is not a PDG code", quoted(word))));
            };
            if !seen.insert(pid) {
                return Err(lines.error(format!("the PDG code {pid} appears twice")));
            }
            pids.push(pid);
        }
        if !self.pids.is_empty() && pids != self.pids {
            return Err(lines.error("the PDG codes differ from those of the first block"));
        }
        self.pids = pids;
        Ok(())
    }

    fn read_values(&mut self, lines: &mut Lines, q_count: usize) -> Result<()> {
        let (start, columns, rows) = (self.values.len(), self.pids.len(), self.x.len() * q_count);
        self.layout.extend((0..q_count).map(|iq| (start + iq * columns, q_count * columns)));
        for row in 0..rows {
            let Some(line) = lines.next().filter(|&line| line != SEPARATOR) else {
                return Err(lines.error(format!("the block ends after {row} of its {rows} rows")));
            };
            let count = append_numbers(&mut self.values, line, lines)?;
            if count != columns {
                return Err(lines.error(format!("expected {columns} values, found {count}")));
            }
        }
        if lines.expect("the --- that closes its last block")? != SEPARATOR {
            return Err(lines.error(format!("expected --- after the block's {rows} rows")));
        }
        Ok(())
    }
}

fn standard_pid(pid: i32) -> i32 {
    if pid == 0 { 21 } else { pid }
}

fn same(a: f64, b: f64) -> bool {
    (a / b - 1.0).abs() <= SAME_KNOT
}

fn knots(
    lines: &mut Lines,
    what: &str,
    max: f64,
    ordered: fn(f64, f64) -> bool,
) -> Result<Vec<f64>> {
    let mut knots = Vec::new();
    let line = lines.expect(&format!("the {what}"))?;
    append_numbers(&mut knots, line, lines)?;
    let cause = if let Some(knot) = knots.iter().find(|&&knot| knot <= 0.0 || knot > max) {
        format!("the {what} must be above 0 and at most {max:.0e}, but one is {knot:?}")
    } else if let Some([a, b]) = knots.windows(2).find(|pair| !ordered(pair[0], pair[1])) {
        format!("the {what} must ascend, but {b:?} follows {a:?}")
    } else if knots.first() == knots.last() {
        format!("a block needs at least two different {what}")
    } else {
        return Ok(knots);
    };
    Err(lines.error(cause))
}

/// Returns how many numbers the line has.
fn append_numbers(numbers: &mut Vec<f64>, line: &str, lines: &Lines) -> Result<usize> {
    let before = numbers.len();
    for word in line.split_whitespace() {
        let number = parse_number(word)
            .ok_or_else(|| lines.error(format!("{} is not a finite number", quoted(word))))?;
        numbers.try_reserve(1).map_err(|_| out_of_memory(8 * numbers.len()))?;
        numbers.push(number);
    }
    Ok(numbers.len() - before)
}
