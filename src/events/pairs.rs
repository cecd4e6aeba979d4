//! Double scatterings: those of one file, or two files of single scatterings side by side.

use super::beams::require_same_beams;
use super::event::Event;
use super::reader::{EventGroup, EventReader};
use crate::compute::MapEach;
use crate::error::{Result, ensure, error};

/// Enough events to keep the threads busy.
const BATCH_BYTES: usize = 4 << 20;

/// A group of the first file, and the one of the second file that all its events share.
pub struct PairedGroups {
    pub first: EventGroup,
    pub partner: Option<EventGroup>,
    /// L/(f f f f), by the first one's event and then by the partner's, once they are weighed.
    pub weights: Vec<f64>,
}

pub struct Pairing {
    pub first: EventReader,
    pub second: Option<EventReader>,
    /// How many pairs had the same particles twice.
    pub twins: usize,
    /// Otherwise every event of the first file must find a partner.
    pub ends_with_either: bool,
}

impl Pairing {
    pub fn new(first: EventReader, second: Option<EventReader>) -> Result<Self> {
        if let Some(second) = &second {
            require_same_beams(first.header().beams, second.header().beams)
                .map_err(|error| error.within(second.name()))?;
        }
        Ok(Self { first, second, twins: 0, ends_with_either: false })
    }

    /// Whether these are Pythia's double scatterings, whose weights are its model of correlations.
    pub fn are_pythias_own(&self) -> bool {
        self.second.is_none() && self.first.header().is_by_pythia()
    }

    /// The file of each scattering.
    pub fn both(&self) -> [&EventReader; 2] {
        [&self.first, self.second.as_ref().unwrap_or(&self.first)]
    }

    /// The same files from their starts, which a pipe cannot give.
    pub fn reopen_for(&self, need: &str) -> Result<Self> {
        let second = self.second.as_ref().map(|file| file.reopen_for(need)).transpose()?;
        Ok(Self { first: self.first.reopen_for(need)?, second, twins: 0, ..*self })
    }

    /// `None` after the last pair. It reports its progress under the name of the task.
    pub fn next_batch(&mut self, task: &str) -> Result<Option<Vec<PairedGroups>>> {
        self.first.report(task)?;
        let is_first_batch = self.first.count() == 0;
        let mut batch = Vec::new();
        let mut bytes = 0;
        let mut copies = 0;
        while bytes < BATCH_BYTES
            && (!self.ends_with_either || self.both()[1].has_more())
            && let Some(first) = self.first.next_group()?
        {
            let partner = self.partner_of(&first)?;
            bytes += first.block.bytes.len();
            if let Some(partner) = &partner {
                bytes += partner.block.bytes.len() * first.events.len();
                let [a, b] = [&first.events[0], &partner.events[0]];
                if have_same_particles(a, b) {
                    self.twins += 1;
                    copies += usize::from(a.weight == b.weight && a.scale == b.scale);
                }
            }
            batch.push(PairedGroups { first, partner, weights: Vec::new() });
        }
        ensure!(
            !is_first_batch || 2 * copies <= batch.len(),
            Argument,
            "the two files hold the same events, so this would pair each event with itself: give \
             two independent samples"
        );
        if batch.is_empty() {
            self.second.as_mut().map(EventReader::finish).transpose()?;
            return Ok(None);
        }
        Ok(Some(batch))
    }

    fn partner_of(&mut self, group: &EventGroup) -> Result<Option<EventGroup>> {
        let Some(second) = &mut self.second else {
            return require_scatterings(&self.first, group, 2).map(|()| None);
        };
        require_scatterings(&self.first, group, 1)?;
        let Some(partner) = second.next_group()? else {
            return Err(error!(
                Argument,
                "{} ends after {} events: put the shorter file first",
                second.name(),
                second.count()
            ));
        };
        require_scatterings(second, &partner, 1)?;
        Ok(Some(partner))
    }
}

fn require_scatterings(file: &EventReader, group: &EventGroup, count: usize) -> Result<()> {
    let Some(n) = group.events.iter().position(|event| event.scatterings.len() != count) else {
        return Ok(());
    };
    let cause = if count == 1 {
        error!(Argument, "it is a double scattering already, which takes no partner")
    } else {
        error!(Argument, "it is a single scattering: name a second file to pair it with")
    };
    Err(file.blame(group, n, cause))
}

fn have_same_particles(a: &Event, b: &Event) -> bool {
    let [a, b] = [a, b].map_each(|event| event.particles.iter().map(|p| (p.pid, p.momentum)));
    a.eq(b)
}
