mod draw;

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use crate::cli::bands::Variations;
use crate::cli::evaluate::OnGrid;
use crate::cli::input::{Input, KeyFlags, ORDERS, Opened, require_y_grid};
use crate::cli::output::{require_svg, write_file};
use crate::cli::points::Column::{self, Mu1, Mu2, X1, X2, Y};
use crate::cli::points::flags::{Coordinates, LISTS, range};
use crate::cli::points::{Scan, is_scanned};
use crate::cli::require_at_most;
use crate::cli::svg::{self, Chart, Label, MAX_CURVES};
use crate::compute::CollectVec;
use crate::error::{Result, ensure};

/// Draw x1 x2 F as an SVG file: curves, or a heat map
#[derive(Args)]
#[command(after_help = format!("\
There is a curve for each file or order, and for each combination of the flags' values. What
is not given is x1 = x2 = 0.01, y = 0.5/GeV and mu = 100 GeV.

{LISTS}

Examples:
  chebdpd plot --order LO,NLO,NNLO --ratio -o orders.svg
  chebdpd plot dpd.toml --against y -p g,g -p u,ubar
  chebdpd plot a.toml b.toml --against mu --range 5:1000 --ratio
  chebdpd plot dpd.toml -p u,dbar --members --ratio
  chebdpd plot dpd.toml --heat-map -p u,dbar --mu 80.4"))]
#[allow(clippy::struct_excessive_bools)]
pub struct Plot {
    /// Run cards, or saved DPDs or tables [default: the built-in input]
    files: Vec<PathBuf>,
    /// LHAPDF sets with commas between them, in place of cards
    #[arg(long, value_name = "SETS", value_delimiter = ',')]
    pdf: Vec<String>,
    /// Orders with commas between them, in place of cards
    #[arg(long, value_name = "ORDERS", value_delimiter = ',')]
    #[arg(value_parser = ORDERS, ignore_case = true)]
    order: Vec<String>,
    /// The SVG file to write, or - for standard output
    #[arg(short, long, value_name = "FILE", default_value = "dpd.svg")]
    output: PathBuf,
    /// The horizontal axis; x is x1 = x2, and mu is mu1 = mu2
    #[arg(long, value_name = "VARIABLE", default_value = "x1", ignore_case = true)]
    against: Variable,
    /// The range of the horizontal axis, or of both axes of a heat map
    #[arg(long, value_name = "FROM:TO", value_parser = range)]
    range: Option<[f64; 2]>,
    /// Add a panel with the ratios to the first curve
    #[arg(long)]
    ratio: bool,
    /// Draw the (x1, x2) plane in colours
    #[arg(long, conflicts_with_all = ["against", "ratio", "x1", "x2", "members", "vary_scales"])]
    #[arg(conflicts_with = "vary_mu0")]
    heat_map: bool,
    /// Keep the vertical axis or the colour scale linear
    #[arg(long)]
    linear: bool,
    /// A line of text above the plot
    #[arg(long)]
    title: Option<String>,
    #[command(flatten)]
    coordinates: Coordinates,
    #[command(flatten)]
    variations: Variations,
    #[command(flatten)]
    on_grid: OnGrid,
}

#[derive(Clone, Copy, ValueEnum)]
enum Variable {
    X1,
    X2,
    X,
    Y,
    Mu,
    Mu1,
    Mu2,
}

impl Variable {
    fn columns(self) -> &'static [Column] {
        match self {
            Self::X1 => &[X1],
            Self::X2 => &[X2],
            Self::X => &[X1, X2],
            Self::Y => &[Y],
            Self::Mu => &[Mu1, Mu2],
            Self::Mu1 => &[Mu1],
            Self::Mu2 => &[Mu2],
        }
    }
}

/// A DPD, and its name in the legend.
struct Named {
    name: Label,
    opened: Opened,
}

impl Plot {
    pub fn run(&self) -> Result<()> {
        require_svg(&self.output)?;
        let swept = if self.heat_map { &[X1, X2] } else { self.against.columns() };
        let mut scans = self.coordinates.scans();
        for &column in swept {
            let cure = "set its --range, or plot --against another variable";
            ensure!(
                !is_scanned(&scans, column),
                Argument,
                "{} is on the axis: {cure}",
                column.name()
            );
        }
        let files = self.files.len().max(self.pdf.len().max(1) * self.order.len().max(1));
        let count = scans.iter().fold(files, |n, scan| n.saturating_mul(scan.values.len()));
        ensure!(count == 1 || !self.heat_map, Argument, "a heat map shows one DPD, not {count}");
        let can_compare = count > 1 || !self.variations.kinds(false).is_empty();
        ensure!(
            can_compare || !self.ratio,
            Argument,
            "a ratio needs at least two curves, or a band"
        );
        require_at_most(MAX_CURVES, count, "curves")?;

        let beams = self.beams()?;
        let [low, high] = beams[0].opened.table.setup().y.range();
        if swept == [Y] {
            beams.iter().try_for_each(|named| require_y_grid(named.opened.table.setup()))?;
        }
        let defaults: [(&[Column], f64); 6] = [
            (&[X1], 0.01),
            (&[X2], 0.01),
            (&[Y], 0.5_f64.clamp(low, high)),
            (&[Mu1, Mu2], 100.0),
            (&[Mu1], 100.0),
            (&[Mu2], 100.0),
        ];
        for (columns, value) in defaults {
            if columns.iter().all(|&c| !is_scanned(&scans, c) && !swept.contains(&c)) {
                scans.push(Scan::new(columns, &[value]));
            }
        }
        scans.sort_by_key(|scan| scan.columns[0] as usize);
        let title = self.title.as_ref().map(Label::plain);
        let page = if self.heat_map {
            svg::page(title, &[self.map(&beams[0], &scans)?.draw()])
        } else {
            Chart::page(title, &[self.curves(&beams, &scans)?])
        };
        write_file(&self.output, &page)
    }

    fn beams(&self) -> Result<Vec<Named>> {
        if self.files.is_empty() {
            return self.beams_of_flags();
        }
        let has_flags = !self.pdf.is_empty() || !self.order.is_empty();
        ensure!(
            !has_flags,
            Argument,
            "--pdf and --order stand in for cards: give either them or files"
        );
        let mut beams = Vec::new();
        for file in &self.files {
            let namesakes = self.files.iter().filter(|other| other.file_stem() == file.file_stem());
            let name =
                file.file_stem().filter(|_| namesakes.count() == 1).unwrap_or(file.as_os_str());
            let opened = Input { file: Some(file.clone()), keys: KeyFlags::default() }.open()?;
            beams.push(Named { name: Label::plain(name.display()), opened });
        }
        Ok(beams)
    }

    fn beams_of_flags(&self) -> Result<Vec<Named>> {
        let each = |list: &[String]| match list {
            [] => vec![None],
            _ => list.iter().cloned().map(Some).collect_vec(),
        };
        let mut beams = Vec::new();
        for pdf in each(&self.pdf) {
            for order in each(&self.order) {
                let opened =
                    Input { file: None, keys: KeyFlags { pdf: pdf.clone(), order } }.open()?;
                let dpd = opened.table.dpd();
                let set = (self.pdf.len() > 1).then(|| Label::plain(&dpd.origin().pdf));
                let order =
                    (self.order.len() > 1).then(|| Label::plain(dpd.setup().theory.order()));
                beams.push(Named { name: Label::list(set.into_iter().chain(order)), opened });
            }
        }
        Ok(beams)
    }
}
