//! Adds a collision's weight to each event of a Les Houches event file.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::cli::event_flags::{EventFlags, SCALE_FLAGS};
use crate::cli::input::tell_other_beams;
use crate::cli::output::tell;
use crate::collision::{Collision, Policy};
use crate::compute::MapEach;
use crate::error::{Error, Result, error};
use crate::events::{
    EventHeader, EventReader, EventSummary, EventWriter, Reweighting, Weighting, may_hold_events,
};
use crate::table::Table;

/// Add double parton weights to Les Houches events
#[derive(Args)]
#[command(
    override_usage = "chebdpd reweight [OPTIONS] [CARD] <EVENTS> [EVENTS] --output <FILE>",
    after_help = "\
The weight is L/(f f f f) in GeV^2, which replaces 1/sigma_eff. One file must hold double
scatterings, as Pythia writes them. Two files hold single scatterings, which are paired event by
event; the output is then the first file with the weights. - reads standard input.

Examples:
  chebdpd reweight dpd.toml ww.lhe -o weighted.lhe
  chebdpd reweight dpd.toml w.lhe.gz jets.lhe.gz -o weighted.lhe.gz --odd-events edge"
)]
pub struct Reweight {
    #[command(flatten)]
    events: EventArguments,
    /// Write the weight times the events' own, as Pythia expects it
    #[arg(long)]
    whole_weight: bool,
    /// The weight's id in the file
    #[arg(long, default_value = "chebdpd")]
    id: String,
    /// Mark an older file as version 3.0, without which Pythia does not read the weight
    #[arg(long)]
    lhef3: bool,
}

impl Reweight {
    pub fn run(&self) -> Result<()> {
        let reweighting = Reweighting {
            weighting: self.events.weighting(),
            id: self.id.clone(),
            whole_weight: self.whole_weight,
            as_version_3: self.lhef3,
        };
        self.events.run(&|collision, first, second, output| {
            reweighting.run(collision, first, second, output)
        })
    }
}

// What `reweight` and `merge` share.
#[derive(Args)]
pub struct EventArguments {
    /// A run card or saved file, if any, then the event files, plain or gzipped
    #[arg(required = true, num_args = 1..=3, value_name = "FILES")]
    files: Vec<PathBuf>,
    /// The file to write, gzipped if it ends in .gz; - is standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    flags: EventFlags,
    /// Off the grid or where a PDF vanishes: error, zero or edge [default: as in the card, or error]
    #[arg(long, value_name = "POLICY")]
    odd_events: Option<Policy>,
    /// Subtract the overlap with single scattering (arXiv:1702.06486)
    #[arg(long)]
    subtract: bool,
}

/// The library's messages name its options, for which the command has these flags.
const FLAGS: [(&str, &str); 7] = [
    ("`scales[0]`", SCALE_FLAGS[0]),
    ("`scales[1]`", SCALE_FLAGS[1]),
    ("`subtract`", "--subtract"),
    ("`nu_factor`", "--nu-factor"),
    ("`odd_events`", "--odd-events"),
    ("`whole_weight`", "--whole-weight"),
    ("`id`", "--id"),
];

fn with_flags(message: &impl ToString) -> String {
    FLAGS.iter().fold(message.to_string(), |text, (option, flag)| text.replace(option, flag))
}

/// Gets one or two event files and the output.
type Job<'a> = dyn Fn(&Collision, EventReader, Option<EventReader>, EventWriter) -> Result<Option<EventSummary>>
    + 'a;

impl EventArguments {
    pub fn weighting(&self) -> Weighting {
        Weighting { scales: [self.flags.mu1, self.flags.mu2], subtract: self.subtract }
    }

    /// Opens everything for a job, and tells its outcome.
    pub fn run(&self, job: &Job) -> Result<()> {
        let (card, events) = self.card_and_events()?;
        let output = EventWriter::create(&self.output, &self.files)?;
        let first = EventReader::open(&events[0])?;
        let second = events.get(1).map(EventReader::open).transpose()?;
        let collision = self.collision(card, first.header())?;
        let summary = job(&collision, first, second, output)
            .map_err(|error| Error::new(error.kind(), with_flags(&error)))?;
        summary.inspect(|summary| tell(with_flags(summary)));
        Ok(())
    }

    fn card_and_events(&self) -> Result<(Option<&Path>, &[PathBuf])> {
        let (card, events) = match &self.files[..] {
            [card, events @ ..] if !may_hold_events(card) => (Some(card.as_path()), events),
            events => (None, events),
        };
        match events {
            [] => Err(error!(
                Argument,
                "{} is not a Les Houches event file: name one or two, after the card if there is one",
                self.files[0].display()
            )),
            [a, b] if a == b => Err(error!(
                Argument,
                "this would pair each event with itself: give two independent samples"
            )),
            [_] | [_, _] => Ok((card, events)),
            _ => Err(error!(Argument, "give the card first, and then one or two event files")),
        }
    }

    /// The beams are the hadrons that the events name.
    fn collision(&self, file: Option<&Path>, header: &EventHeader) -> Result<Collision> {
        let study = self.flags.study(file)?;
        let mut settings = study.collision().settings();
        settings.odd_events = self.odd_events.unwrap_or(settings.odd_events);
        let collision = header.with_its_beams(study.collision())?.with_settings(settings)?;
        let beams = collision.tables().map_each(Table::hadron);
        tell_other_beams(study.collision(), beams, "the event file");
        self.flags.with_generator_pdf(collision)
    }
}
