use chebdpd::Result;
use clap::Args;

/// Add double parton weights to Les Houches events
#[derive(Args)]
#[command(hide = true)]
pub struct Reweight {}

impl Reweight {
    pub fn run(&self) -> Result<()> {
        Err(mistake!("this version cannot reweight events"))
    }
}
