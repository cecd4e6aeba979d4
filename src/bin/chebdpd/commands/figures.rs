use std::path::PathBuf;

use chebdpd::Parton::{self, AntiUp, Charm, Gluon, Strange, Up};
use chebdpd::Polarization::{self, Longitudinal, Transverse, Unpolarized};
use chebdpd::{Dpd, Grid, Order, Pdf, Result, Scale, Setup, Theory};
use clap::Args;

use super::B0;
use crate::evaluate::evolve_for;
use crate::output::{Cell, Format, unwritable, write_file};
use crate::points::Column::{X1, X2, Y};
use crate::points::flags::steps;
use crate::progress;
use crate::source::Input;
use crate::svg::{self, Chart, Curve, Label, Panel};

const START: Scale = Scale::new(2.0, 3);
const J_PSI: Scale = Scale::new(9.0, 3);
const W: Scale = Scale::new(80.4, 5);
const DISTANCE: f64 = B0 / START.mu;
const X2_VALUE: f64 = 5e-3;
const X1_RANGE: [f64; 2] = [1e-5, 0.7];
const X1_REPORTED: [f64; 5] = [1e-5, 1e-4, 1e-3, 1e-2, 0.1];

type Channel = (Polarization, [Parton; 2]);

const UNPOLARIZED: [Channel; 4] = [
    (Unpolarized, [Gluon, Gluon]),
    (Unpolarized, [Up, AntiUp]),
    (Unpolarized, [Up, Gluon]),
    (Unpolarized, [Strange, Charm]),
];
const POLARIZED: [Channel; 4] = [
    (Longitudinal, [Gluon, Gluon]),
    (Longitudinal, [Up, AntiUp]),
    (Transverse, [Gluon, Gluon]),
    (Transverse, [Up, AntiUp]),
];

/// Redraw figures 1 to 3 of arXiv:2305.04845 for any PDF set
///
/// The splitting form at 2 GeV is evolved at LO, NLO and NNLO. Only the PDF and the theory are
/// taken from the card or file. This writes orders.svg, polarizations.svg and scales.svg, and
/// prints the ratios of the orders.
#[derive(Args)]
#[command(after_help = "Examples:
  chebdpd figures --pdf MSHT20nnlo_as118 -o figures
  chebdpd figures dpd.toml --csv > ratios.csv")]
pub struct Figures {
    #[command(flatten)]
    input: Input,
    /// The folder to write to
    #[arg(short, long, value_name = "FOLDER", default_value = ".")]
    output: PathBuf,
    #[command(flatten)]
    format: Format,
}

impl Figures {
    pub fn run(&self) -> Result<()> {
        let (pdf, theory) = self.input.pdf_and_theory()?;
        std::fs::create_dir_all(&self.output).map_err(|cause| unwritable(&self.output, cause))?;
        let study = Study { pdf, theory: theory.with_highest_available(true) };
        let (mut rows, mut panels) = (Vec::new(), Vec::new());
        for channel in UNPOLARIZED.into_iter().chain(POLARIZED) {
            progress::show("evolving", panels.len() as f64 / 12.0);
            let orders = Order::ALL.iter().filter(|&&order| order <= channel.0.highest_order());
            let mut curves = Vec::new();
            for &order in orders {
                let dpd = study.evolved(channel, order, [J_PSI, W])?;
                curves.push((Label::plain(&order.to_string()), dpd));
            }
            panels.push(panel(channel, &curves, Some(Label::plain("ratio to LO")))?);
            for x1 in X1_REPORTED {
                let values =
                    curves.iter().map(|(_, dpd)| dpd.xxf(channel.1, x1, X2_VALUE, DISTANCE));
                rows.push((channel, x1, values.collect::<Result<Vec<_>>>()?));
            }
        }
        for channel in [UNPOLARIZED[0], UNPOLARIZED[1], POLARIZED[0], POLARIZED[1]] {
            progress::show("evolving", panels.len() as f64 / 12.0);
            let curve = |(name, scales)| {
                Ok((Label::math(name), study.evolved(channel, Order::Nnlo, scales)?))
            };
            let scales = [
                ("(2, 2) GeV", [START; 2]),
                ("(9, 9) GeV", [J_PSI; 2]),
                ("(9 GeV, $m_W$)", [J_PSI, W]),
                ("($m_W$, $m_W$)", [W; 2]),
            ];
            panels.push(panel(
                channel,
                &scales.into_iter().map(curve).collect::<Result<Vec<_>>>()?,
                None,
            )?);
        }

        let evolved = "splitting at 2 GeV, evolved to ($μ_1$, $μ_2$) = (9 GeV, $m_W$)";
        let at_nnlo = "splitting at 2 GeV, evolved at NNLO to ($μ_1$, $μ_2$)";
        let pages = [("orders", evolved), ("polarizations", evolved), ("scales", at_nnlo)];
        for ((name, what), panels) in pages.into_iter().zip(panels.chunks(4)) {
            let fixed = [svg::setting(&[X2], X2_VALUE), svg::setting(&[Y], DISTANCE)];
            let title =
                [Label::plain(study.pdf.name()), Label::math(what)].into_iter().chain(fixed);
            let page = svg::page(Some(Label::list(title)), panels);
            write_file(&self.output.join(name).with_extension("svg"), &page)?;
        }
        let names =
            ["polarization", "parton1", "parton2", "x1", "xxf_lo", "nlo_over_lo", "nnlo_over_lo"];
        self.format.print(&names, rows.len(), |i| {
            let ((polarization, [a, b]), x1, values) = &rows[i];
            let ratio =
                |n: usize| values.get(n).map_or(Cell::Missing, |v| Cell::Given(v / values[0]));
            let channel = [Cell::text(polarization), Cell::text(a), Cell::text(b)];
            channel
                .into_iter()
                .chain([Cell::Given(*x1), Cell::Value(values[0]), ratio(1), ratio(2)])
                .collect()
        })
    }
}

struct Study {
    pdf: Pdf,
    theory: Theory,
}

impl Study {
    fn evolved(&self, (polarization, pair): Channel, order: Order, to: [Scale; 2]) -> Result<Dpd> {
        let mut setup = Setup::new(&self.theory.with_order(order)?);
        setup.polarizations = [polarization; 2];
        setup.x.fill(Grid::named_x("fine")?);
        setup.y = Grid::single_y(DISTANCE)?;
        // The splitting form has a factor alpha_s, which must not change with the order.
        let common = self.theory.alphas(START)? / setup.theory.alphas(START)?;
        let start = Dpd::from_splitting(&setup, &self.pdf, START)?.multiply(common)?;
        evolve_for(&start, to, [pair].into_iter())
    }
}

fn panel(
    (polarization, pair): Channel,
    dpds: &[(Label, Dpd)],
    ratio: Option<Label>,
) -> Result<Panel> {
    let along = steps(X1_RANGE, 120);
    let curve = |(label, dpd): &(Label, Dpd)| {
        let values = along.iter().map(|&x1| dpd.xxf(pair, x1, X2_VALUE, DISTANCE));
        Ok(Curve { label: label.clone(), values: values.collect::<Result<_>>()? })
    };
    let chart = Chart {
        caption: Vec::new(),
        x_label: svg::axis_name(&[X1]),
        y_label: svg::xxf(Some(svg::pair(pair, [polarization; 2]))),
        curves: dpds.iter().map(curve).collect::<Result<_>>()?,
        along,
        linear: ratio.is_some(),
        ratio,
    };
    Ok(chart.draw())
}
