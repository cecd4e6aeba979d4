//! plot and figures.

use crate::{Folder, TINY, assert_close, assert_has, tiny_with_y};

/// The points of each curve that is drawn, in pixels. The legend's samples have none.
pub fn curves(svg: &str) -> Vec<Vec<[f64; 2]>> {
    let paths = svg.split('<').filter(|tag| tag.contains("stroke-dasharray"));
    let paths = paths.map(|tag| tag.split('"').nth(1).unwrap()).filter(|d| !d.contains('h'));
    let points = |path: &str| {
        let numbers: Vec<f64> = path.split([' ', 'M']).flat_map(str::parse).collect();
        numbers.chunks(2).map(|point| [point[0], point[1]]).collect()
    };
    paths.map(points).collect()
}

#[track_caller]
pub fn assert_well_formed(svg: &str) {
    let mut open = Vec::new();
    for tag in svg.split('<').skip(1).map(|rest| rest.split_once('>').unwrap().0) {
        match tag.strip_prefix('/') {
            Some(name) => assert_eq!(open.pop(), Some(name)),
            None if tag.ends_with('/') => {}
            None => open.extend(tag.split(' ').next()),
        }
    }
    assert!(svg.starts_with("<svg xmlns") && open.is_empty());
    assert!(!svg.contains("NaN") && !svg.contains("inf"));
}

#[test]
fn curves_and_ratios_show_the_values_of_eval() {
    let folder = Folder::new(TINY);
    let flags = "dpd.toml -p u,g --x2 0.02 --mu 10,100 --on-grid";
    let svg = folder.output(&format!("plot {flags} --range 0.002:0.2 --linear --ratio -o -"));
    let drawn = curves(&svg);
    assert_eq!(drawn.len(), 4);
    let count = drawn[0].len();
    let values = &folder.columns(&format!("eval {flags} --x1 0.002:0.2:{count}"))["xxf"];
    let ratios: Vec<_> = (0..2 * count).map(|i| values[i] / values[i % count]).collect();
    for (curves, values) in drawn.chunks(2).zip([values, &ratios]) {
        // Two points fix the axis, and all others must lie where it puts them.
        let (pixels, last) = (curves.concat(), count);
        let slope = (pixels[last][1] - pixels[0][1]) / (values[last] - values[0]);
        assert!(slope < 0.0);
        for (pixel, value) in pixels.iter().zip(values) {
            assert!((pixels[0][1] + slope * (value - values[0]) - pixel[1]).abs() < 1.0);
        }
    }
}

#[test]
fn every_kind_of_plot_is_well_formed() {
    let folder = Folder::new(&tiny_with_y());
    for (flags, count) in [
        ("--against x2", 1),
        ("--against x -p g,g -p u,ubar", 2),
        ("--against y --x1 0.01,0.1 --ratio", 4),
        ("--against mu -p b,bbar -p g,g --ratio", 4),
        ("--against mu2 --range 5:50 --nf 4", 1),
        ("-p t,t", 1),
        ("--heat-map", 0),
        ("--heat-map -p t,t", 0),
    ] {
        let svg = folder.output(&format!("plot dpd.toml {flags} --on-grid -o -"));
        assert_well_formed(&svg);
        assert_eq!(curves(&svg).len(), count, "{flags}");
    }
}

#[test]
fn titles_and_file_names_stay_text() {
    let folder = Folder::new(TINY);
    folder.write("$a_b$&c.toml", TINY);
    folder.output("plot dpd.toml $a_b$&c.toml --on-grid --title <b>x^2</b>");
    let svg = folder.read("dpd.svg");
    assert_well_formed(&svg);
    assert_has(&svg, ">$a_b$&amp;c<");
    assert_has(&svg, "&lt;b&gt;x^2&lt;/b&gt;");
}

#[test]
fn figures_start_all_orders_from_one_splitting_form() {
    let grid = "grid.x = { bounds = [1e-3, 0.3, 1], points = [10, 8] }";
    // With so small a coupling nothing evolves, and the closed form remains.
    let alphas = 1e-3;
    let folder = Folder::new(&format!("alphas = {alphas}\nalphas_scale = 2\n{grid}"));
    let found = folder.columns("figures dpd.toml -o out");
    let (x2, y) = (5e-3, 0.561459);
    let gg = |x1: f64| {
        let (x, z) = (x1 + x2, x1 / (x1 + x2));
        let kernel = 6.0 * (z / (1.0 - z) + (1.0 - z) / z + z * (1.0 - z));
        let gluon = 1.7 * x.powf(-1.1) * (1.0 - x).powi(5);
        x1 * x2 * alphas / (2.0 * (std::f64::consts::PI * y).powi(2)) * kernel * gluon / x
    };
    assert_close(&found["xxf_lo"][..3], &[1e-3, 1e-2, 0.1].map(gg), 0.05);
    assert_close(&found["nnlo_over_lo"][..3], &[1.0; 3], 1e-3);
    for (name, count) in [("orders", 24), ("polarizations", 20), ("scales", 16)] {
        let svg = folder.read(&format!("out/{name}.svg"));
        assert_well_formed(&svg);
        assert_eq!(curves(&svg).len(), count, "{name}");
    }
    assert!(!found.contains_key("n3lo_over_lo"));
    assert_close(&folder.columns("figures dpd.toml --n3lo")["n3lo_over_lo"][..3], &[1.0; 3], 1e-3);
    assert_eq!(curves(&folder.read("orders.svg")).len(), 32);
}
