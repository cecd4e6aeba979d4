//! How time and memory grow with the grids.

use chebdpd::{Dpd, Grid, Map, Order, Pdf, Polarization, Result, Scale, Setup, Theory};

use crate::{best, kilobytes, reset_peak};

pub fn run() -> Result<()> {
    let theory = Theory::les_houches(Order::Nnlo);
    let pdf = Pdf::les_houches(&theory, &Grid::named_x("pdf")?, Polarization::Unpolarized)?;
    // The PDF evolves when first asked, which is no part of a DPD's memory.
    pdf.xf_all(0.1, 15.0, None)?;
    println!("  p_x  p_y  nf  data/MB  time/s  ns/(p_x³ p_y)  peak/(input + output)");
    for (x_factor, y_subgrids, nf) in
        [(1, 3, 5), (1, 3, 3), (1, 9, 5), (1, 30, 5), (1, 30, 3), (2, 3, 5), (3, 3, 5)]
    {
        let mut setup = Setup::new(&theory);
        let x = Grid::x(&[1e-5, 5e-3, 0.5, 1.0], &[16, 16, 24].map(|points| x_factor * points))?;
        let bounds: Vec<_> = (0..=y_subgrids).map(|n| 0.1 * (n + 1) as f64).collect();
        setup.x = [x.clone(), x];
        setup.y = Grid::y(&bounds, &vec![16; y_subgrids], &vec![Map::Power(0.2); y_subgrids])?;
        let (p_x, p_y) = (setup.x[0].nodes().len(), setup.y.nodes().len());
        let at = |mu1, mu2| [mu1, mu2].map(|mu| Scale::new(mu, nf));
        reset_peak();
        let before = kilobytes("VmRSS:");
        let dpd = Dpd::from_product(&setup, [&pdf; 2], Scale::new(15.0, 5), 2.0, Some(5.0))?;
        let (data, result) = (dpd.memory() as f64, dpd.evolve(at(160.0, 115.0))?.memory() as f64);
        let peak = 1024.0 * (kilobytes("VmHWM:") - before) / (data + result);
        let seconds = best(4, |n| dpd.evolve(at(150.0 + n, 105.0 + n)))?;
        let unit = 1e9 * seconds / (p_x.pow(3) * p_y) as f64;
        println!(
            "  {p_x:3}  {p_y:3}  {nf:2}  {:7.0}  {seconds:6.3}  {unit:13.1}  {peak:21.3}",
            data / 1e6
        );
    }
    Ok(())
}
