//! Uncertainties from members and scales.

use crate::plots::assert_well_formed;
use crate::{Folder, MULTIPLES, TINY, assert_close, assert_has, tiny_with_y};

fn with_members() -> Folder {
    let folder =
        Folder::new(&format!("pdf = 'sets/Toy'\nmodel.parts = 'intrinsic'\n{}", tiny_with_y()));
    folder.write_set("Toy");
    folder
}

#[test]
fn members_count_once_for_each_pdf_in_a_quantity() {
    let folder = with_members();
    folder.output("build dpd.toml -o saved");
    for (command, column, power) in [
        ("eval dpd.toml -y 1", "xxf", 2),
        ("eval dpd.toml --integrated", "integrated_f", 2),
        ("lumi dpd.toml", "luminosity", 4),
        ("lumi dpd.toml --other dpd.toml", "luminosity", 4),
        ("lumi dpd.toml --other saved", "luminosity", 2),
    ] {
        let line = format!("{command} --x1 0.01,0.1 --x2 0.02 --mu 10 --members --on-grid");
        let found = folder.columns(&line);
        let shift = |member: usize| {
            found[column]
                .iter()
                .map(|v| v * (MULTIPLES[member].powi(power) - 1.0).abs())
                .collect::<Vec<_>>()
        };
        assert_close(&found["pdf_plus"], &shift(1), 1e-6);
        assert_close(&found["pdf_minus"], &shift(2), 1e-6);
        assert_eq!(folder.notes(&line).contains("first beam only"), command.ends_with("saved"));
    }
    let line = "eval dpd.toml -y 1 --x1 0.1 --x2 0.1 --mu 10 --members";
    std::fs::remove_file(folder.0.path().join("sets/Toy/Toy_0002.dat")).unwrap();
    assert_has(&folder.failure(line), "Toy_0002.dat");
}

#[test]
fn the_scale_band_is_the_envelope_of_seven_points_at_one_y_min() {
    let folder = Folder::new(&tiny_with_y());
    let line = "lumi dpd.toml -p u,g,dbar,g --x1 0.003 --x2 0.2 --on-grid";
    let found = folder.columns(&format!("{line} --mu1 20 --mu2 80 --vary-scales"));
    let y_min = found["y_min"][0];
    let nine = folder.columns(&format!("{line} --mu1 10,20,40 --mu2 40,80,160 --y-min {y_min}"));
    let shifts = [0, 1, 3, 4, 5, 7, 8].map(|i| nine["luminosity"][i] - nine["luminosity"][4]);
    assert_close(&found["scale_plus"], &[shifts.into_iter().fold(0.0, f64::max)], 1e-12);
    assert_close(&found["scale_minus"], &[-shifts.into_iter().fold(0.0, f64::min)], 1e-12);
}

#[test]
fn a_band_is_drawn_where_the_members_lie() {
    let svg =
        with_members().output("plot dpd.toml --range 0.01:0.1 --members --ratio --on-grid -o -");
    assert_well_formed(&svg);
    let polygons: Vec<_> = svg.split("<polygon points=\"").skip(1).collect();
    assert_eq!(polygons.len(), 2);
    let numbers = polygons[1].split('"').next().unwrap().split(' ');
    let heights: Vec<f64> = numbers.skip(1).step_by(2).map(|y| y.parse().unwrap()).collect();
    // The ratio's own curve is drawn in a frame of its own.
    let top =
        svg.rsplit_once("<svg x=").unwrap().1.split('"').nth(3).unwrap().parse::<f64>().unwrap();
    let one = top + crate::plots::curves(&svg)[1][0][1];
    let (below, above) = (heights[0] - one, one - heights[heights.len() - 1]);
    assert_close(&[above / below], &[(1.1 * 1.1 - 1.0) / (1.0 - 0.95 * 0.95)], 0.01);
    assert_well_formed(&Folder::new(TINY).output(
        "plot dpd.toml -p b,b --mu 3 --vary-scales --ratio --on-grid --range 0.01:0.1 -o -",
    ));
}
