mod draw;
mod sources;

use std::path::PathBuf;

use clap::Args;

use crate::cli::bands::{TermFlags, Variations, mean_cell, width_cells};
use crate::cli::event_flags::EventFlags;
use crate::cli::input::{tell_notes, tell_other_beams};
use crate::cli::output::{
    Cell, Format, NamedCell, note, print, require_plot_file, tell, write_file,
};
use crate::compute::{CollectVec, MapEach};
use crate::error::Result;
use crate::process::Process;
use crate::study::{BandKind, Banded, DoubleScattering, Forecast, ForecastRow, Study, band};
use sources::{Operands, ProcessFlags};

/// Double scattering cross sections in pb, and effective cross sections in mb
#[derive(Args)]
#[command(
    override_usage = "chebdpd predict [OPTIONS] [CARD] <FIRST> [SECOND]",
    after_help = "\
A process is W+, W- or Z (at leading order, to one family of leptons), a saved process or a Les
Houches event file. One alone means two identical scatterings, with the factor 1/2; two get none.
The first row is the total. The error is statistical. EDGES are numbers with commas between them,
or FROM:TO:COUNT for so many bins of equal width.

Examples:
  chebdpd predict --pdf MSHT20qed_nnlo W+ --pt-min 20 --eta-max 2.4 --bands
  chebdpd predict dpd.toml W+ --pt-min 20 --bins -2.4:2.4:12 --vary-scales --plot ww.svg
  chebdpd predict dpd.toml Z jets.lhe.gz --terms --subtract --vary-y-min
  chebdpd predict dpd.toml jets.lhe.gz --observable jet_pt --bins 20,30,50,100 --save jets.process"
)]
#[allow(clippy::struct_excessive_bools)]
pub struct Predict {
    /// A run card or saved file, if any, then one or two processes
    #[arg(required = true, num_args = 1..=3, value_name = "INPUTS")]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    events: EventFlags,
    /// Turn the second beam into its antiparticle, unless a process names its beams
    #[arg(long)]
    antiproton: bool,
    #[command(flatten)]
    terms: TermFlags,
    #[command(flatten)]
    processes: ProcessFlags,
    #[command(flatten)]
    variations: Variations,
    /// The envelope of halving and doubling y_min
    #[arg(long)]
    vary_y_min: bool,
    /// All of these bands that the input allows
    #[arg(long)]
    bands: bool,
    #[command(flatten)]
    format: Format,
    /// A row for each pair of bins, and not for each bin
    #[arg(long, conflicts_with = "plot")]
    pairs: bool,
    /// Also draw the distributions, as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// Save the first process; a second --save saves the second
    #[arg(long, value_name = "FILE")]
    save: Vec<PathBuf>,
}

/// Some cells of a row, with the names of their columns.
type Cells = Vec<(String, Cell)>;

impl Predict {
    pub fn run(&self) -> Result<()> {
        let arguments = Operands::new(&self.inputs)?;
        self.processes.check(&arguments, &self.events)?;
        arguments.check_outputs(&self.save, self.plot.as_deref())?;
        self.plot.as_deref().map_or(Ok(()), require_plot_file)?;
        let mut study = self.events.study(arguments.card)?;
        if arguments.card.is_none() {
            note(
                "the default widths are no fit to data; the card of \"chebdpd init\" has one that is",
            );
        }
        if self.antiproton {
            study = study.with_antiparticle()?;
        }
        let processes = self.processes.make(&arguments, &self.events, &study)?;
        for (process, path) in processes.iter().zip(&self.save) {
            process.save(path)?;
            tell(format_args!("wrote the process {}", path.display()));
        }
        if let Some(beams) = processes.iter().find_map(|process| process.info().beams) {
            tell_other_beams(study.collision(), beams, "the process");
            study = study.with_beams(beams)?;
        }

        let mut wanted = DoubleScattering::new(processes[0].clone(), processes.get(1).cloned());
        wanted.subtract = self.terms.subtract;
        wanted.terms = self.terms.shown().1;
        wanted.bands = self.band_kinds(&study);
        wanted.by_pairs = self.pairs;
        let forecast = wanted.forecast(&study)?;
        tell_notes(&forecast.notes);
        if arguments.look_alike(forecast.rows[0].single_pb) {
            note("two processes get no factor 1/2; for two identical scatterings, name one");
        }
        self.print(&wanted, &forecast, band::has_mean(&wanted.bands, study.card()))?;
        let Some(path) = &self.plot else { return Ok(()) };
        write_file(path, &draw::distributions(&wanted, &forecast, &study))
    }

    fn band_kinds(&self, study: &Study) -> Vec<BandKind> {
        let mut kinds = self.variations.kinds(self.vary_y_min);
        if self.bands {
            let (possible, notes) = study.possible_bands();
            tell_notes(&notes);
            for kind in possible {
                if let Err(place) = kinds.binary_search(&kind) {
                    kinds.insert(place, kind);
                }
            }
        }
        kinds
    }

    fn print(&self, wanted: &DoubleScattering, forecast: &Forecast, has_mean: bool) -> Result<()> {
        let Forecast { rows, asymmetry, .. } = forecast;
        let with_bands = |own: Vec<NamedCell>, prefix: &str, found: &Banded| -> Cells {
            let mut bands = width_cells(&wanted.bands, &found.bands);
            bands.extend(has_mean.then(|| mean_cell(&found.bands)));
            let bands = bands.into_iter().map(|(name, cell)| (format!("{prefix}{name}"), cell));
            own.into_iter().map(|(name, cell)| (name.into(), cell)).chain(bands).collect_vec()
        };
        let bins = |i: usize| bin_cells(wanted, rows, i);
        let sigma = |i: usize| {
            let ForecastRow { sigma_pb, error_pb, terms_pb, .. } = &rows[i];
            let mut own =
                vec![("sigma_pb", Cell::Value(sigma_pb.value)), ("error", Cell::Error(*error_pb))];
            let (names, _) = self.terms.shown();
            own.extend(names.into_iter().zip(terms_pb.iter().copied().map(Cell::Value)));
            with_bands(own, "", sigma_pb)
        };
        let effective = |i: usize| {
            let ForecastRow { sigma_eff_mb, single_pb, .. } = &rows[i];
            let own = vec![
                ("sigma_eff_mb", Cell::Plain(sigma_eff_mb.value)),
                ("single1_pb", Cell::Value(single_pb[0])),
                ("single2_pb", Cell::Value(single_pb[1])),
            ];
            with_bands(own, "sigma_eff_", sigma_eff_mb)
        };
        let hemispheres = |i: usize| {
            let Some(found) = asymmetry else { return Vec::new() };
            let own = vec![("asymmetry", Cell::Plain(found.value))];
            let in_total = |cell| if i == 0 { cell } else { Cell::Plain(f64::NAN) };
            let cells = with_bands(own, "asymmetry_", found).into_iter();
            cells.map(|(name, cell)| (name, in_total(cell))).collect_vec()
        };
        let table = |count: usize, groups: &[&dyn Fn(usize) -> Cells]| {
            self.format
                .print_named(count, &|i| groups.iter().flat_map(|group| group(i)).collect_vec())
        };
        if !self.format.is_table() || wanted.bands.is_empty() {
            return table(rows.len(), &[&bins, &sigma, &effective, &hemispheres]);
        }
        // With bands, one table would be too wide to read.
        table(rows.len(), &[&bins, &sigma])?;
        print(&|out| writeln!(out))?;
        table(rows.len(), &[&bins, &effective])?;
        if asymmetry.is_some() {
            print(&|out| writeln!(out))?;
            table(1, &[&hemispheres])?;
        }
        Ok(())
    }
}

/// For each scattering whose bins have rows: the row's bin, and its edges in each observable.
fn bin_cells(wanted: &DoubleScattering, rows: &[ForecastRow], i: usize) -> Cells {
    let mut cells = Vec::new();
    for (n, info) in wanted.processes().map_each(Process::info).into_iter().enumerate() {
        if rows.iter().all(|row| row.bins[n].is_none()) {
            continue;
        }
        let (bin, number) = (rows[i].bins[n], n + 1);
        let name = bin.map_or(Cell::text("all"), Cell::text);
        cells.push((format!("bin{number}"), name));
        for observable in 0..info.edges.first().map_or(0, Vec::len) {
            let edges = bin.map_or([f64::NAN; 2], |bin| info.edges[bin][observable]);
            let further =
                if observable == 0 { String::new() } else { format!("_{}", observable + 1) };
            cells.push((format!("low{number}{further}"), Cell::Plain(edges[0])));
            cells.push((format!("high{number}{further}"), Cell::Plain(edges[1])));
        }
    }
    cells
}
