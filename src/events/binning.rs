//! A process from an event file.

use std::collections::BTreeMap;
use std::path::Path;

use super::event::Event;
use super::header::EventHeader;
use super::normalization::Normalization;
use super::observable::Observable;
use super::reader::EventReader;
use super::remarks::notes_on_file;
use super::thresholds::{ProcessDraft, TakenEvent};
use crate::collision::Collision;
use crate::compute::MapEach;
use crate::error::{ErrorKind, Result, ensure};
use crate::luminosity::NOISE;
use crate::process::{Fill, Process, ProcessInfo, is_same_energy, nodes_around};
use crate::qcd::Parton;

/// How [`Process::from_events`] takes the events. By default, one bin holds them all.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct EventBinning {
    /// The factorisation scale in GeV, in place of each event's own.
    pub scale: Option<f64>,
    /// What the edges refer to.
    pub observable: Observable,
    /// One more than there are bins, ascending. A bin holds its lower edge.
    pub edges: Vec<f64>,
}

/// An event as a fill, or else why it is left out.
enum Binned {
    Taken(TakenEvent),
    LeftOut(&'static str),
}

impl Process {
    /// The single scatterings of a Les Houches event file, normalised to its cross section.
    ///
    /// It divides out the collision's PDFs, so give [`Collision::set_pdfs`] those that made the
    /// events. The notes of its [`Process::info`] tell what share was left out, and why.
    pub fn from_events(
        path: impl AsRef<Path>,
        pdfs: &Collision,
        options: &EventBinning,
    ) -> Result<Self> {
        Self::from_file(path.as_ref(), pdfs, options)
    }

    fn from_file(path: &Path, pdfs: &Collision, options: &EventBinning) -> Result<Self> {
        let mut draft = ProcessDraft::new(options.bins()?)?;
        let mut file = EventReader::open(path)?;
        let normalization = Normalization::of(&file)?;
        let mut whole = 0.0;
        let mut left_out = BTreeMap::<_, (usize, f64)>::new();
        let mut has_scalup = false;
        while let Some(mut group) = file.next_group()? {
            normalization.make_sum_pb(&mut group);
            // By bin, the group's sum and a fill to carry its variance, since it is one draw.
            let mut sums: Vec<(f64, TakenEvent)> = Vec::new();
            for (n, event) in group.events.iter().enumerate() {
                let weight = event.weight;
                whole += weight.abs();
                has_scalup |= options.scale.or(event.scatterings[0].mu).is_none();
                let binned = options.place(event, file.header(), pdfs);
                match binned.map_err(|error| file.blame(&group, n, error))? {
                    Binned::Taken(taken) => {
                        draft.add(taken, weight, 0.0)?;
                        match sums.iter_mut().find(|(_, first)| first.own.bin == taken.own.bin) {
                            Some((sum, _)) => *sum += weight,
                            None => sums.push((weight, taken)),
                        }
                    }
                    Binned::LeftOut(cause) => {
                        let (count, lost) = left_out.entry(cause).or_default();
                        *count += 1;
                        *lost += weight.abs();
                    }
                }
            }
            for (sum, taken) in sums {
                draft.add(taken, 0.0, sum)?;
            }
            file.report_at_times("reading the events")?;
        }

        let mut info = options.info(path.as_ref(), file.header());
        let scale = has_scalup.then_some("`scale`");
        info.notes = [notes_on_file(&file, scale), normalization.notes].concat();
        let name = file.name();
        let [a, b] = file.header().beams.map_each(|beam| beam.energy);
        if !is_same_energy(a, b) {
            info.notes.push(format!(
                "the beams of {name} differ in energy: its rapidities exceed those in the \
                 centre-of-mass frame, which the built-in bosons use, by {:.3}",
                0.5 * (a / b).ln()
            ));
        }
        for (cause, (count, lost)) in left_out {
            let share = 100.0 * lost / whole.max(f64::MIN_POSITIVE);
            info.notes.push(format!(
                "{count} events of {name}, with {share:.2}% of its weight, {cause}, and are left out"
            ));
        }
        let mut process = draft.finish()?;
        process.set_info(info)?;
        Ok(process)
    }
}

impl EventBinning {
    fn bins(&self) -> Result<usize> {
        let Self { scale, edges, .. } = self;
        if let Some(mu) = scale {
            ensure!(
                *mu > 0.0 && mu.is_finite(),
                Argument,
                "the scale is {mu}, but must be above 0"
            );
        }
        ensure!(
            edges.len() != 1 && edges.is_sorted_by(|low, high| low < high),
            Argument,
            "the bin edges are {edges:?}, but must be two or more that ascend"
        );
        Ok(edges.len().max(2) - 1)
    }

    fn bin(&self, event: &Event) -> Option<usize> {
        if self.edges.is_empty() {
            return Some(0);
        }
        let value = self.observable.of(event)?;
        let above = self.edges.partition_point(|&edge| edge <= value);
        (1..self.edges.len()).contains(&above).then(|| above - 1)
    }

    fn place(&self, event: &Event, header: &EventHeader, pdfs: &Collision) -> Result<Binned> {
        ensure!(
            event.scatterings.len() == 1,
            Argument,
            "it is a double scattering, but a process is made of single ones"
        );
        let scattering = event.scatterings[0];
        let Some(bin) = self.bin(event) else { return Ok(Binned::LeftOut("lie outside the bins")) };
        let Ok(partons) = Parton::from_pids(scattering.pids) else {
            return Ok(Binned::LeftOut("start from other particles than quarks and gluons"));
        };
        let mu = self.scale.or(scattering.mu).unwrap_or(event.scale);
        ensure!(mu > 0.0, Argument, "its SCALUP is {mu}: give a scale with `scale`");
        let fill = Fill::new(bin, partons, scattering.x, mu, 0.0);
        let at =
            |mu| divided(Fill { mu, helicities: scattering.helicities(), ..fill }, header, pdfs);
        let Some(own) = at(mu)? else {
            return Ok(Binned::LeftOut("have no PDF at their x and scale"));
        };
        let [lowest, next] = nodes_around(mu);
        let is_near_threshold = partons.iter().any(|a| a.flavor() > 3) && at(lowest)?.is_none();
        let raised = if is_near_threshold { at(next)? } else { None };
        Ok(Binned::Taken(TakenEvent { own, raised }))
    }

    fn info(&self, path: &Path, header: &EventHeader) -> ProcessInfo {
        let [a, b] = header.beams;
        let mut info = ProcessInfo {
            name: path.file_name().unwrap_or_default().to_string_lossy().into(),
            sqrt_s: Some(header.sqrt_s()),
            beams: a.hadron().zip(b.hadron()).map(Into::into),
            ..ProcessInfo::default()
        };
        if !self.edges.is_empty() {
            info.set_bins(&self.observable.to_string(), &self.edges);
        }
        info
    }
}

/// The fill of an event of 1 pb; `None` if a PDF is unknown there, or vanishes.
fn divided(fill: Fill, header: &EventHeader, pdfs: &Collision) -> Result<Option<Fill>> {
    let mut product = 1.0;
    for (n, table) in pdfs.tables().into_iter().enumerate() {
        let parton = header.beams[n].hadron().unwrap_or(table.hadron()).in_proton(fill.partons[n]);
        match pdfs.proton_xf(n, parton, fill.x[n], fill.mu) {
            Ok(xf) if xf.abs() >= NOISE => product *= xf,
            Err(error) if error.kind() != ErrorKind::Range => return Err(error),
            _ => return Ok(None),
        }
    }
    Ok(Some(Fill { weight: 1.0 / product, ..fill }))
}
