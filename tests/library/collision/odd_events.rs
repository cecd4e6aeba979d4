use chebdpd::{Collision, ErrorKind, Term};

use super::{MU, X, assert_close, assert_fails, collision, matrix, partons};

const WW: [i32; 4] = [2, 2, -1, -1];
const LOW_X: [f64; 4] = [0.01, 0.03, 0.02, 1e-4];
const EDGE_X: [f64; 4] = [0.01, 0.03, 0.02, 1e-3];

fn with_policy(policy: &str) -> Collision {
    collision(&format!("collision.odd_events = '{policy}'"))
}

#[test]
fn by_default_they_are_errors_that_name_their_cause() {
    let (mut pp, four) = (collision(""), partons(WW));
    assert_fails(
        pp.weight(four, LOW_X, MU),
        "x2 = 0.0001 of the second beam is off the grid [0.001",
    );
    assert_fails(pp.weight(four, X, [80.0, 200.0]), "mu2 = 200.0");
    assert_fails(pp.weight(partons([2, 6, -1, -1]), X, MU), "PDF of t, but x f = 0.0");
    assert_fails(pp.weight_with_xf(four, X, MU, [1.0, 1.0, f64::NAN, 1.0]), "PDF of dbar");
    pp.set("nu_factor", 1e3).unwrap();
    assert_eq!(pp.weight(four, X, MU).unwrap_err().kind(), ErrorKind::Range);
    let summary =
        "5 points: 3 off the grid, 2 with a vanishing PDF, 0 with a negative weight, 0 unreliable";
    assert!(pp.counts().to_string().starts_with(summary), "{}", pp.counts());
}

#[test]
fn a_heavy_quark_vanishes_on_its_threshold() {
    let pp = collision("");
    for x in [0.001, 0.01, 0.2] {
        assert_fails(pp.weight(partons([5, -5, 21, 21]), [x; 4], [4.5; 2]), "x f = 0.0");
    }
}

#[test]
fn they_can_be_zero_or_move_to_the_edge() {
    let (zero, edge, four) = (with_policy("zero"), with_policy("edge"), partons(WW));
    assert_eq!(zero.weight(four, LOW_X, MU), Ok(0.0));
    let on_edge = zero.weight(four, EDGE_X, [170.0, 2.0]).unwrap();
    assert_eq!(edge.weight(four, LOW_X, [500.0, 1.0]), Ok(on_edge));
    // The generator's PDFs are those of the point off the grid.
    assert_eq!(edge.weight_with_xf(four, LOW_X, [500.0, 1.0], [9.0; 4]), Ok(on_edge));
    for pp in [&zero, &edge] {
        assert_eq!(pp.weight(partons([6, 2, -1, -1]), X, MU), Ok(0.0));
        assert_eq!(pp.weight(four, X, [f64::NAN, 80.0]), Ok(0.0));
        assert_eq!(pp.counts().zero_pdf, 1);
    }
    assert_eq!((zero.counts().off_grid, edge.counts().get("off_grid")), (2, Ok(3)));

    let (w, x, mut sums) = ([matrix(&[(2, -1, 1.0)]); 3], [LOW_X, EDGE_X, [0.6; 4]], [1.0; 3]);
    let expected = zero.sum(Term::All, &w[0], &w[0], EDGE_X, [80.0; 2]).unwrap();
    for (pp, off_grid) in [(&zero, 0.0), (&edge, 1.0)] {
        pp.sum_many(Term::All, &w, &w, &x, [&[80.0; 3]; 2], &mut sums).unwrap();
        assert_close(sums[1], expected, 1e-6);
        assert_eq!([sums[0], sums[2]], [off_grid * sums[1], 0.0]);
    }
}

#[test]
fn no_event_ends_a_run_and_all_threads_count() {
    let pp = with_policy("edge");
    let strange = [0.0, -1.0, 1.0, 1e-300, 1e300, f64::NAN, f64::INFINITY, 0.999999, 4.5];
    let run = |seed: u64| {
        let (mut rng, mut negative) = (fastrand::Rng::with_seed(seed), 0);
        for _ in 0..500 {
            let four = partons([(); 4].map(|()| [0, 2, 5, -6][rng.usize(..4)]));
            let mut number = |usual: f64| match rng.usize(..8) {
                0 => strange[rng.usize(..strange.len())],
                _ => usual * rng.f64(),
            };
            let weight = pp.weight(four, [0.6; 4].map(&mut number), [200.0; 2].map(&mut number));
            assert!(weight.as_ref().unwrap().is_finite());
            negative += u64::from(weight.unwrap() < 0.0);
        }
        negative
    };
    let negative: u64 = std::thread::scope(|scope| {
        [1, 2, 3].map(|seed| scope.spawn(move || run(seed))).map(|t| t.join().unwrap()).iter().sum()
    });
    let counts = pp.counts();
    assert_eq!((counts.points, counts.negative), (1500, negative));
    assert!(counts.off_grid > 0 && counts.zero_pdf > 0 && counts.unreliable > 0, "{counts}");
    pp.reset_counts();
    assert_eq!(pp.counts().points, 0);
}

#[test]
fn settings_are_checked_and_a_refused_one_changes_nothing() {
    let mut pp = collision("");
    pp.set(" NU_factor", 2.0).unwrap();
    for (name, value, cause) in [
        ("nu_factor", 0.0, "above 0"),
        ("nu_factor", f64::NAN, "finite"),
        ("y_min", 1e-9, "off the y grid"),
        ("subtraction_scale", 1e3, "outside the tables' range"),
        ("odd_events", 1.5, "2 (edge)"),
        ("nu", 1.0, "only nu_factor, y_min"),
    ] {
        assert_fails(pp.set(name, value), cause);
    }
    let values =
        ["nu_factor", "y_min", "subtraction_scale", "odd_events"].map(|n| pp.get(n).unwrap());
    assert_eq!(values, [2.0, 0.0, 0.0, 0.0]);
}
