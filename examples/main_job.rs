//! From a PDF set to an evolved NNLO DPD: `cargo run --release --example main_job [SET]`.
//!
//! SET is the name or folder of an LHAPDF set; without it, the built-in Les Houches input is used.

use chebdpd::Parton::{AntiDown, AntiUp, Gluon, Up};
use chebdpd::{Dpd, Grid, Model, Order, Parts, Pdf, Polarization, Scale, Setup, Theory};

fn main() -> chebdpd::Result<()> {
    let (theory, pdf) = if let Some(set) = std::env::args().nth(1) {
        let pdf = Pdf::from_lhapdf(&set, 0)?;
        (pdf.theory()?.with_order(Order::Nnlo)?, pdf)
    } else {
        let theory = Theory::les_houches(Order::Nnlo);
        let pdf = Pdf::les_houches(&theory, &Grid::named_x("pdf")?, Polarization::Unpolarized)?;
        (theory, pdf)
    };
    let start = Dpd::from_model(&Setup::new(&theory), &Model::default(), Parts::Both, &pdf)?;
    let evolved = start.evolve([Scale::new(9.0, 3), Scale::new(80.4, 5)])?;

    println!("x1 x2 F in GeV^2 at 9 GeV with 3 flavours and 80.4 GeV with 5, y in 1/GeV\n");
    println!("       y x1 = x2           g g           u g        u dbar        u ubar");
    for y in [0.1, 1.0] {
        for x in [1e-4, 1e-3, 1e-2, 0.1, 0.3] {
            print!("{y:8}{x:8}");
            for pair in [[Gluon, Gluon], [Up, Gluon], [Up, AntiDown], [Up, AntiUp]] {
                print!("{:14.5e}", evolved.xxf(pair, x, x, y)?);
            }
            println!();
        }
    }
    Ok(())
}
