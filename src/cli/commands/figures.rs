use std::path::PathBuf;

use clap::Args;

use crate::cli::input::Input;
use crate::cli::output::{Cell, Format, require_svg, write_file};
use crate::cli::points::Column::{X1, X2, Y};
use crate::cli::points::flags::steps;
use crate::cli::svg::{self, Chart, Curve, Label};
use crate::compute::{CollectVec, MapEach, step};
use crate::dpd::Dpd;
use crate::error::Result;
use crate::file::output::unwritable;
use crate::pdf::Pdf;
use crate::qcd::Parton::{AntiUp, Charm, Gluon, Strange, Up};
use crate::qcd::Polarization::{Longitudinal, Transverse, Unpolarized};
use crate::qcd::{Order, Scale};
use crate::source::Setup;
use crate::study::paper::{DISTANCE, PolarizedPair, START, evolved};

const J_PSI: Scale = Scale::new(9.0, 3);
const W: Scale = Scale::new(80.4, 5);
const X2_VALUE: f64 = 5e-3;
const X1_MAX: f64 = 0.7;
const X1_REPORTED: [f64; 5] = [1e-5, 1e-4, 1e-3, 1e-2, 0.1];

const UNPOLARIZED: [PolarizedPair; 4] = [
    (Unpolarized, [Gluon, Gluon]),
    (Unpolarized, [Up, AntiUp]),
    (Unpolarized, [Up, Gluon]),
    (Unpolarized, [Strange, Charm]),
];
const POLARIZED: [PolarizedPair; 4] = [
    (Longitudinal, [Gluon, Gluon]),
    (Longitudinal, [Up, AntiUp]),
    (Transverse, [Gluon, Gluon]),
    (Transverse, [Up, AntiUp]),
];
const SCALES: [(&str, [Scale; 2]); 4] = [
    ("(2, 2)", [START; 2]),
    ("(9, 9)", [J_PSI; 2]),
    ("(9, $m_W$)", [J_PSI, W]),
    ("($m_W$, $m_W$)", [W; 2]),
];
const COLUMNS: [&str; 5] = ["polarization", "parton1", "parton2", "x1", "xxf_lo"];
const RATIOS: [&str; 3] = ["nlo_over_lo", "nnlo_over_lo", "n3lo_over_lo"];

/// Redraw figures 1 to 3 of arXiv:2305.04845 for any PDF set
#[derive(Args)]
#[command(after_help = "\
The splitting form at 2 GeV is evolved at LO, NLO and NNLO. Only the PDF, the theory and the x
grids are taken from a card or file. This writes orders.svg, polarizations.svg and scales.svg,
and prints the ratios of the orders.

Examples:
  chebdpd figures --pdf MSHT20nnlo_as118 -o figures
  chebdpd figures dpd.toml --csv > ratios.csv")]
pub struct Figures {
    #[command(flatten)]
    input: Input,
    /// The folder to write to
    #[arg(short, long, value_name = "FOLDER", default_value = ".")]
    output: PathBuf,
    /// Add approximate N3LO for unpolarised partons; implied if that is the card's order
    #[arg(long)]
    n3lo: bool,
    #[command(flatten)]
    format: Format,
}

impl Figures {
    pub fn run(&self) -> Result<()> {
        // A card's own DPD is not needed, and so not built.
        let (pdf, setup) = if let Some(card) = self.input.card()? {
            (card.evolved_pdf()?, card.setup)
        } else {
            let table = self.input.open()?.table;
            (self.input.pdf_of(&table)?, table.setup().clone())
        };
        std::fs::create_dir_all(&self.output).map_err(|cause| unwritable(&self.output, cause))?;
        let files = ["orders.svg", "polarizations.svg", "scales.svg"]
            .map_each(|name| self.output.join(name));
        files.iter().try_for_each(|file| require_svg(file))?;
        let highest = if self.n3lo { Order::N3lo } else { setup.theory.order().max(Order::Nnlo) };
        let panels = Panels { pdf, setup, highest };
        let mut rows = Vec::new();
        let mut charts = Vec::new();
        for channel in UNPOLARIZED.into_iter().chain(POLARIZED) {
            charts.push(step("evolving", charts.len(), 12, || panels.orders(channel, &mut rows))?);
        }
        for channel in [UNPOLARIZED[0], UNPOLARIZED[1], POLARIZED[0], POLARIZED[1]] {
            charts.push(step("evolving", charts.len(), 12, || panels.scales(channel))?);
        }

        let by_order = "splitting at 2 GeV evolved to ($μ_1$, $μ_2$) = (9 GeV, $m_W$)";
        let at_nnlo = "splitting at 2 GeV evolved at NNLO to ($μ_1$, $μ_2$) in GeV";
        let pages = files.iter().zip([by_order, by_order, at_nnlo]);
        for ((file, what), charts) in pages.zip(charts.chunks(4)) {
            let fixed = [svg::setting(&[X2], X2_VALUE), svg::setting(&[Y], DISTANCE)];
            let title =
                [Label::plain(panels.pdf.name()), Label::math(what)].into_iter().chain(fixed);
            write_file(file, &Chart::page(Some(Label::list(title)), charts))?;
        }
        let names = [&COLUMNS, &RATIOS[..highest as usize]].concat();
        self.format.print(&names, rows.len(), &|i| rows[i].clone())
    }
}

struct Panels {
    pdf: Pdf,
    setup: Setup,
    highest: Order,
}

impl Panels {
    /// A panel of figure 1 or 2, and its rows of the table.
    fn orders(&self, channel: PolarizedPair, rows: &mut Vec<Vec<Cell>>) -> Result<Chart> {
        let mut dpds = Vec::new();
        let highest = self.highest.min(channel.0.highest_order());
        for &order in Order::ALL.iter().filter(|&&order| order <= highest) {
            let dpd = evolved(&self.pdf, &self.setup, channel, order, [J_PSI, W])?;
            dpds.push((Label::plain(order), dpd));
        }
        let (polarization, pair) = channel;
        for x1 in X1_REPORTED.into_iter().filter(|&x1| x1 >= self.x1_min()) {
            let xxf = |(_, dpd): &(Label, Dpd)| dpd.xxf(pair, x1, X2_VALUE, DISTANCE);
            let lo = xxf(&dpds[0])?;
            let mut row = vec![Cell::text(polarization), Cell::text(pair[0]), Cell::text(pair[1])];
            row.extend([Cell::Plain(x1), Cell::Value(lo)]);
            for order in 1..=self.highest as usize {
                row.push(Cell::Plain(dpds.get(order).map_or(Ok(f64::NAN), xxf)? / lo));
            }
            rows.push(row);
        }
        let ratio = Some(Label::plain("ratio to LO"));
        Ok(Chart { ratio, linear: true, ..self.chart(channel, &dpds)? })
    }

    /// A panel of figure 3.
    fn scales(&self, channel: PolarizedPair) -> Result<Chart> {
        let mut dpds = Vec::new();
        for (name, scales) in SCALES {
            let dpd = evolved(&self.pdf, &self.setup, channel, Order::Nnlo, scales)?;
            dpds.push((Label::math(name), dpd));
        }
        self.chart(channel, &dpds)
    }

    fn x1_min(&self) -> f64 {
        self.setup.x[0].range()[0]
    }

    fn chart(&self, (polarization, pair): PolarizedPair, dpds: &[(Label, Dpd)]) -> Result<Chart> {
        let along = steps([self.x1_min(), X1_MAX], 120);
        let curve = |(label, dpd): &(Label, Dpd)| {
            let values = along.iter().map(|&x1| dpd.xxf(pair, x1, X2_VALUE, DISTANCE));
            Ok(Curve::new(label.clone(), values.try_collect_vec()?))
        };
        Ok(Chart {
            x_label: svg::axis_name(&[X1]),
            y_label: svg::xxf(Some(svg::pair(pair.map_each(Into::into), [polarization; 2]))),
            curves: dpds.iter().map(curve).try_collect_vec()?,
            along,
            linear: polarization != Unpolarized,
            ..Chart::default()
        })
    }
}
