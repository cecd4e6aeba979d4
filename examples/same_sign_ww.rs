//! W+ W+ to two muons from double parton scattering at 13 TeV, term by term.
//!
//!     cargo run --release --example same_sign_ww [CARD]

use chebdpd::{Boson, Card, Collision, LeptonCuts, Process, Result, Term};

fn main() -> Result<()> {
    let pp = match std::env::args().nth(1) {
        Some(path) => Collision::open(path)?,
        None => "".parse::<Card>()?.collision()?,
    };
    let mut cuts = LeptonCuts::default();
    cuts.pt_min = 20.0;
    cuts.edges = vec![-2.4, 2.4];
    let w = Process::boson(Boson::WPlus, 13000.0, &cuts)?;
    for &term in Term::ALL {
        println!("{term:11} {:.4e} pb", pp.cross_section(term, &w, None)?.total().value);
    }
    for note in pp.notes() {
        eprintln!("note: {note}");
    }
    Ok(())
}
