//! The product form with valence counting (Gaunt and Stirling, arXiv:0910.4347). Of N valence
//! quarks, N - 1 remain once one is taken. With v = f_q - f_qbar,
//!
//! F_qq = G(y) rho(x1, x2) [f_q(x1) f_q(x2) - v(x1) v(x2)/N]

use std::fmt;

use serde::{Deserialize, Serialize};

use super::form::{Distance, Form, Sampling, Shape, SmallY};
use super::product::Product;
use crate::compute::Matrix;
use crate::error::Result;
use crate::qcd::{Parton, Scale, Theory};

/// The proton's valence quarks and their numbers.
pub const VALENCE: [(Parton, f64); 2] = [(Parton::Up, 2.0), (Parton::Down, 1.0)];

#[derive(Serialize, Deserialize)]
pub struct Valence(pub Product);

impl Form for Valence {
    fn at_small_y(&self) -> Option<SmallY<'_>> {
        None
    }

    fn start(&self, theory: &Theory, distance: Distance) -> Scale {
        self.0.start(theory, distance)
    }

    fn has_one_start(&self) -> bool {
        true
    }

    fn profile(&self, y: f64) -> [f64; 3] {
        self.0.profile(y)
    }

    fn shape<'a>(&'a self, start: Scale, sampling: Sampling<'a>) -> Result<Box<dyn Shape + 'a>> {
        Ok(Box::new(Counted(self.0.shape(start, sampling)?)))
    }

    fn is_symmetric(&self) -> bool {
        self.0.is_symmetric()
    }
}

struct Counted<'a>(Box<dyn Shape + 'a>);

impl Shape for Counted<'_> {
    fn pairs(&self) -> &[[Parton; 2]] {
        self.0.pairs()
    }

    fn along_x1(&self, x1: &[f64], x2: f64, rows: &mut Matrix) -> Result<()> {
        self.0.along_x1(x1, x2, rows)?;
        let row = |pair| self.pairs().iter().position(|&p| p == pair).expect("u and d are active");
        for (q, number) in VALENCE {
            let [qq, qa, aq, aa] = [[q, q], [q, q.anti()], [q.anti(), q], [q.anti(); 2]].map(row);
            for mut f in rows.columns_mut().into_iter().take(x1.len()) {
                // Written out in sea terms, so that no digits cancel where the sea is small.
                let with_sea = f[qa] + f[aq] - f[aa];
                f[qq] = with_sea + (1.0 - 1.0 / number) * (f[qq] - with_sea);
            }
        }
        Ok(())
    }
}

impl fmt::Display for Valence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, with valence counting", self.0)
    }
}
