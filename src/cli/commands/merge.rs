//! Joins two files of single scatterings into one of double scatterings.

use clap::Args;

use super::reweight::EventArguments;
use crate::error::{Result, error};
use crate::events::Merging;

/// Merge two Les Houches files into double scatterings for Pythia 8
#[derive(Args)]
#[command(
    override_usage = "chebdpd merge [OPTIONS] [CARD] <EVENTS> <EVENTS> --output <FILE>",
    after_help = "\
The two files hold independent single scatterings, which are paired in order until one file ends.
The output has the double cross section in <init>, and as the mean of its weights in pb.

Examples:
  chebdpd merge dpd.toml w.lhe.gz jets.lhe.gz -o wjj.lhe.gz --odd-events edge
  chebdpd merge dpd.toml w_1.lhe w_2.lhe -o ww.lhe --identical"
)]
pub struct Merge {
    #[command(flatten)]
    events: EventArguments,
    /// Both files sample the same process, so halve the cross section
    #[arg(long)]
    identical: bool,
}

impl Merge {
    pub fn run(&self) -> Result<()> {
        let merging = Merging { weighting: self.events.weighting(), identical: self.identical };
        self.events.run(&|collision, first, second, output| {
            let second = second.ok_or_else(|| error!(Argument, "name two event files to merge"))?;
            merging.run(collision, [first, second], output)
        })
    }
}
