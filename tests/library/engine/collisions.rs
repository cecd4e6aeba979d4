//! Saved collisions, and what may be left of a saved file.

use std::fs;

use chebdpd::Parton::{AntiDown, Up};
use chebdpd::{Card, Collision, Dpd, Hadron, Saved, Table, Term};

use super::files::stored;
use super::message;

/// With [`SECOND_TABLE`], the card of tests/data/format-3.dpd.
const CARD: &str = "order = 'LO'
model.parts = 'splitting'
table = { mu_range = [70, 90], tolerance = 1e-2 }
grid.x = { bounds = [1e-2, 1], points = [5] }
grid.y = { bounds = [0.01, 3, inf], points = [4, 6], maps = [{ power = 0.2 }, { gaussian = 0.25 }] }
[collision]
";
const SECOND_TABLE: &str =
    "second_beam = 'antineutron'\nsecond_polarizations = 'longitudinal'\ny_min = 0.2";

pub fn collision(keys: &str) -> Collision {
    format!("{CARD}{keys}").parse::<Card>().unwrap().collision().unwrap()
}

pub fn luminosity(collision: &Collision) -> chebdpd::Result<f64> {
    collision.luminosity(Term::All, [Up, AntiDown, Up, Up.anti()], [0.05; 4], [80.0; 2])
}

#[test]
fn a_collision_comes_back_bit_for_bit_in_the_oldest_format_that_holds_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("saved");
    for (keys, version) in [
        ("", 2),
        ("y_min = 0.2\nsecond_beam = 'antiproton'", 3),
        ("nu_factor = 0.05\nsubtraction_scale = 75\nodd_events = 'edge'", 3),
        (SECOND_TABLE, 3),
    ] {
        let made = collision(keys);
        let expected = luminosity(&made);
        assert!(expected.clone().unwrap() != 0.0);
        made.save(&path).unwrap();
        assert_eq!(fs::read(&path).unwrap()[8], version);
        let opened = Collision::open(&path).unwrap();
        assert_eq!((luminosity(&opened), opened.settings()), (expected, made.settings()));
        assert_eq!(opened.tables().map(Table::memory), [0; 2], "the cells came from the file");
        assert!(matches!(Saved::load(&path), Ok(Saved::Table(_))));
        assert_eq!(Dpd::open(&path).unwrap().to_string(), made.tables()[0].dpd().to_string());
    }
    let mut made = collision("");
    let pdf = made.tables()[0].pdf().unwrap();
    made.set_pdfs([&pdf; 2]).unwrap();
    assert!(message(made.save(&path)).contains("set_pdfs"));
}

#[test]
fn a_file_of_format_3_keeps_opening() {
    let opened = Collision::open(stored(3)).unwrap();
    assert_eq!(opened.tables().map(Table::hadron), [Hadron::Proton, Hadron::Antineutron]);
    assert_eq!(opened.tables().map(Table::is_compact), [true; 2]);
    let ratio = luminosity(&opened).unwrap() / luminosity(&collision(SECOND_TABLE)).unwrap();
    assert!((ratio - 1.0).abs() < 1e-2, "{ratio}");
}

#[test]
fn no_call_takes_the_remains_of_a_saved_file_for_a_card() {
    let folder = tempfile::tempdir().unwrap();
    let good = fs::read(stored(2)).unwrap();
    let cut = (0..40).map(|len| good[..len].to_vec());
    let zeroed = [1, 2, 7, 4096, good.len()].map(|len| vec![0; len]);
    for content in cut.chain(zeroed) {
        for name in ["a.cdpd", "a.dpd", "A.CDPD", "a"] {
            let path = folder.path().join(name);
            fs::write(&path, &content).unwrap();
            if content.is_empty() && name == "a" {
                assert!(Card::open(&path).is_ok());
                continue;
            }
            let messages = [
                message(Card::open(&path)),
                message(Dpd::open(&path)),
                message(Table::open(&path)),
                message(Collision::open(&path)),
            ];
            assert!(messages.iter().all(|text| text.contains(name)), "{messages:?}");
        }
    }
    let card = folder.path().join("card.dpd");
    fs::write(&card, CARD).unwrap();
    assert_eq!(Table::open(card).unwrap().mu_range(), [70.0, 90.0]);
}
