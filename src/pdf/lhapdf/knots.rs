//! The knots and values of a member file, in the format `lhagrid1`.

use std::collections::HashMap;

use super::set_file::{SEPARATOR, SetLines, quoted};
use crate::compute::out_of_memory;
use crate::error::Result;
use crate::text::parse_number;

/// The relative difference up to which two printed knots are the same.
const SAME_KNOT: f64 = 1e-5;
/// The same for the Q where two blocks meet, which writers move to either side of a threshold.
const SAME_THRESHOLD: f64 = 1e-3;

/// All blocks of a file. The Q knot where two of them meet appears twice.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Knots {
    pub x: Vec<f64>,
    pub q: Vec<f64>,
    pids: Vec<i32>,
    /// In the order of the file.
    values: Vec<f64>,
    /// For each Q knot, where its values start and how far apart those of two x knots lie.
    layout: Vec<(usize, usize)>,
}

impl Knots {
    /// Reads everything after the header.
    pub fn parse(lines: &mut SetLines) -> Result<Self> {
        let mut knots = Self::default();
        let mut first_block = lines.clone();
        first_block.nth(2);
        loop {
            knots.read_x_knots(lines)?;
            let q_count = knots.read_q_knots(lines)?;
            knots.read_pids(lines)?;
            knots.read_values(lines, q_count)?;
            if lines.clone().all(|line| line == SEPARATOR) {
                knots.check_repeated_columns(&first_block)?;
                return Ok(knots);
            }
        }
    }

    /// The gluon is 21, or else 0.
    pub fn column(&self, pid: i32) -> Option<usize> {
        let find = |pid: i32| self.pids.iter().position(|&own| own == pid);
        if matches!(pid, 0 | 21) { find(21).or_else(|| find(0)) } else { find(pid) }
    }

    /// The PDG code of the heaviest quark that is more than noise at the highest scale, or 0.
    pub fn heaviest_quark(&self) -> usize {
        let largest = |pid: usize| {
            let values = self.column(pid as i32).into_iter().flat_map(|column| {
                (0..self.x.len()).map(move |ix| self.value(ix, self.q.len() - 1, column).abs())
            });
            values.fold(0.0, f64::max)
        };
        let noise = 1e-5 * largest(1).max(largest(2));
        (1..=6).rfind(|&pid| largest(pid) > noise).unwrap_or(0)
    }

    pub fn value(&self, ix: usize, iq: usize, column: usize) -> f64 {
        let (start, stride) = self.layout[iq];
        self.values[start + ix * stride + column]
    }

    fn read_x_knots(&mut self, lines: &mut SetLines) -> Result<()> {
        let x = knots(lines, "x knots")?;
        if x[0] >= 1.0 {
            return Err(lines.error(format!("the x knots must start below 1, not at {:?}", x[0])));
        }
        if self.x.is_empty() {
            self.x = x;
        } else if x.len() != self.x.len() || !x.iter().zip(&self.x).all(|(&a, &b)| same(a, b)) {
            return Err(lines.error("the x knots differ from those of the first block"));
        }
        Ok(())
    }

    fn read_q_knots(&mut self, lines: &mut SetLines) -> Result<usize> {
        let q = knots(lines, "Q knots")?;
        if let [.., before, last] = &mut self.q[..] {
            if (*last / q[0] - 1.0).abs() > SAME_THRESHOLD || *before > q[0] {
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

    fn read_pids(&mut self, lines: &mut SetLines) -> Result<()> {
        let mut pids = Vec::new();
        for word in lines.expect("the PDG codes")?.split_whitespace() {
            let Ok(pid) = word.parse() else {
                return Err(lines.error(format!("{} is not a PDG code", quoted(word))));
            };
            pids.push(pid);
        }
        if !self.pids.is_empty() && pids != self.pids {
            return Err(lines.error("the PDG codes differ from those of the first block"));
        }
        self.pids = pids;
        Ok(())
    }

    fn check_repeated_columns(&self, line_of_codes: &SetLines) -> Result<()> {
        let mut columns = HashMap::new();
        for (column, pid) in self.pids.iter().enumerate() {
            let first = *columns.entry(pid).or_insert(column);
            let mut rows = self.values.chunks(self.pids.len());
            if first != column && rows.any(|row| row[first] != row[column]) {
                let cause = format!("the PDG code {pid} appears twice, with different values");
                return Err(line_of_codes.error(cause));
            }
        }
        Ok(())
    }

    fn read_values(&mut self, lines: &mut SetLines, q_count: usize) -> Result<()> {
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

fn same(a: f64, b: f64) -> bool {
    (a / b - 1.0).abs() <= SAME_KNOT
}

/// A repeated knot divides its axis into two pieces.
fn knots(lines: &mut SetLines, what: &str) -> Result<Vec<f64>> {
    // This keeps Q² finite.
    let max = 1e150;
    let mut knots = Vec::new();
    let line = lines.expect(&format!("the {what}"))?;
    append_numbers(&mut knots, line, lines)?;
    let cause = if let Some(knot) = knots.iter().find(|&&knot| knot <= 0.0 || knot > max) {
        format!("the {what} must be above 0 and at most {max:.0e}, but one is {knot:?}")
    } else if let Some([a, b]) = knots.windows(2).find(|pair| pair[0] > pair[1]) {
        format!("the {what} must ascend, but {b:?} follows {a:?}")
    } else if knots.first() == knots.last() {
        format!("a block needs at least two different {what}")
    } else {
        return Ok(knots);
    };
    Err(lines.error(cause))
}

/// Returns how many numbers the line has.
fn append_numbers(numbers: &mut Vec<f64>, line: &str, lines: &SetLines) -> Result<usize> {
    let before = numbers.len();
    for word in line.split_whitespace() {
        let mut rest = word;
        while !rest.is_empty() {
            let number;
            (number, rest) = first_number(rest)
                .ok_or_else(|| lines.error(format!("{} is not a finite number", quoted(word))))?;
            numbers.try_reserve(1).map_err(|_| out_of_memory(8 * numbers.len()))?;
            numbers.push(number);
        }
    }
    Ok(numbers.len() - before)
}

/// Numbers in columns of fixed width may touch. They are parted where there is no doubt: before a
/// sign, as in `1.0e+00-2.0e+00`, and between zeros, as in `0.0e+000.0e+00`.
fn first_number(word: &str) -> Option<(f64, &str)> {
    if let Some(number) = parse_number(word) {
        return Some((number, ""));
    }
    let digits = word.find(['e', 'E', 'd', 'D'])? + 2;
    let end = digits + word.get(digits..)?.find(|c: char| !c.is_ascii_digit())?;
    let (number, rest) = (parse_number(&word[..end])?, &word[end..]);
    let between_zeros = number == 0.0 && word[..end].ends_with('0') && rest.starts_with(".0");
    (rest.starts_with(['-', '+']) || between_zeros).then_some((number, rest))
}
