//! The product form (section 2.1 of arXiv:2305.04845):
//!
//! F = G(y) f1(x1) f2(x2) [(1 - x1 - x2)/((1 - x1)(1 - x2))]^r,    G = exp(-y²/(4h))/(4 pi h)

use std::f64::consts::PI;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::direct::sampling_grid;
use super::form::{Distance, Form, Sampling, Shape, SmallY, active_pairs, gaussian};
use super::setup::Setup;
use super::valence::count_valence;
use crate::compute::{CollectVec, MapEach, Matrix, Once};
use crate::error::Result;
use crate::pdf::Pdf;
use crate::pdf::curves::Curves;
use crate::pdf::sampled::Sampled;
use crate::qcd::{Parton, Scale, Theory};

/// Direct values ask for a PDF down to (1 - x1) times the grid's smallest x2.
const REACH_BELOW_GRID: f64 = 1e-3;

#[derive(Serialize, Deserialize)]
pub struct Product {
    start: Scale,
    r: f64,
    /// By the number of gluons. Without them, G = 1.
    widths: Option<[f64; 3]>,
    /// Each parton's PDF at the nodes of its grid, and in more detail for direct values.
    at_nodes: [Curves; 2],
    pdfs: [Sampled; 2],
    #[serde(skip)]
    anywhere: [Once<Curves>; 2],
    #[serde(skip)]
    pub(super) counts_valence: bool,
}

impl Product {
    pub fn new(
        setup: &Setup,
        pdfs: [&Pdf; 2],
        start: Scale,
        r: f64,
        widths: Option<[f64; 3]>,
    ) -> Result<Self> {
        let sample = |n: usize| {
            let (pdf, polarization) = (pdfs[n], setup.polarizations[n]);
            pdf.require(polarization)?;
            let at_nodes = Curves::sample(&setup.x[n], pdf.snapshot(start)?)?;
            let x_min = pdf.smallest_x().max(REACH_BELOW_GRID * setup.smallest_x());
            let pdf = Sampled::on(&sampling_grid(x_min)?, pdf, &setup.theory, polarization, start)?;
            Ok((at_nodes, pdf))
        };
        let ((nodes1, pdf1), (nodes2, pdf2)) = (sample(0)?, sample(1)?);
        let (at_nodes, pdfs, anywhere) = ([nodes1, nodes2], [pdf1, pdf2], Default::default());
        Ok(Self { start, r, widths, at_nodes, pdfs, anywhere, counts_valence: false })
    }
}

impl Form for Product {
    fn at_small_y(&self) -> Option<SmallY<'_>> {
        None
    }

    fn start(&self, _: &Theory, _: Distance) -> Scale {
        self.start
    }

    fn has_one_start(&self) -> bool {
        true
    }

    fn profile(&self, y: f64) -> [f64; 3] {
        self.widths.map_or([1.0; 3], |widths| widths.map_each(|h| gaussian(y, h) / (4.0 * PI * h)))
    }

    fn shape<'a>(&'a self, start: Scale, sampling: Sampling<'a>) -> Result<Box<dyn Shape + 'a>> {
        let curves = |n: usize| match sampling {
            Sampling::AtNodes => Ok(&self.at_nodes[n]),
            Sampling::Anywhere(_) => self.anywhere[n].get_or_make(|| self.pdfs[n].curves(start)),
        };
        Ok(Box::new(ProductShape {
            pairs: active_pairs(start.nf),
            xf: [curves(0)?, curves(1)?],
            read: match sampling {
                Sampling::AtNodes => |curves, x| x.iter().map(|&x| curves.at_node(x)).collect_vec(),
                Sampling::Anywhere(_) => Curves::along,
            },
            form: self,
        }))
    }

    fn is_symmetric(&self) -> bool {
        self.at_nodes[0] == self.at_nodes[1]
    }
}

struct ProductShape<'a> {
    pairs: Vec<[Parton; 2]>,
    xf: [&'a Curves; 2],
    read: fn(&Curves, &[f64]) -> Vec<[f64; 13]>,
    form: &'a Product,
}

impl Shape for ProductShape<'_> {
    fn pairs(&self) -> &[[Parton; 2]] {
        &self.pairs
    }

    fn along_x1(&self, x1: &[f64], x2: f64, rows: &mut Matrix) -> Result<()> {
        let rho = x1.iter().map(|&x1| phase_space(x1, x2, self.form.r)).collect_vec();
        let first = (self.read)(self.xf[0], x1);
        let second = self.xf[1].at_node(x2);
        for ([a, b], row) in self.pairs.iter().zip(rows.rows_mut()) {
            let row = row.into_slice().expect("row-major");
            for ((xxf, rho), first) in row.iter_mut().zip(&rho).zip(&first) {
                *xxf = rho * (first[a.slot()] * second[b.slot()]);
            }
        }
        if self.form.counts_valence {
            count_valence(&self.pairs, x1.len(), rows);
        }
        Ok(())
    }
}

pub fn phase_space(x1: f64, x2: f64, r: f64) -> f64 {
    ((1.0 - (x1 + x2)).max(0.0) / ((1.0 - x1) * (1.0 - x2))).powf(r)
}

impl fmt::Display for Product {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let h = self.widths.map_or(0.0, |widths| widths[0]);
        let counting = if self.counts_valence { ", with valence counting" } else { "" };
        write!(f, "product form at {}, r = {:?}, h = {h:?}{counting}", self.start, self.r)
    }
}
