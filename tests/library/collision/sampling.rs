use chebdpd::{Collision, Parton, Sample, Term};

use super::terms::listed;
use super::{B0, MU, X, assert_close, assert_fails, card, collision, matrix};

/// On a lattice, whose means converge much faster than those of random numbers.
fn draws(pp: &Collision, first: &chebdpd::Channels, second: &chebdpd::Channels) -> Vec<Sample> {
    let lattice = (0..4181).map(|i| [i, i * 2584 % 4181].map(|n| (f64::from(n) + 0.5) / 4181.0));
    lattice.map(|random| pp.sample(first, second, X, MU, random).unwrap()).collect()
}

fn mean(draws: &[Sample], included: impl Fn(&Sample) -> bool) -> f64 {
    let weights = draws.iter().filter(|draw| included(draw)).map(|draw| draw.weight);
    weights.sum::<f64>() / draws.len() as f64
}

#[test]
fn draws_follow_the_luminosities_with_nearly_constant_weights() {
    let [a, b] = ["", "grid.y = 'fine'"].map(|grid| card(grid).table().unwrap());
    let first = matrix(&[(2, -1, 1.0), (-1, 2, 2.0), (0, 0, 1e-3)]);
    let second = matrix(&[(2, -2, 1.0), (-2, 1, 3.0)]);
    let draws = draws(&Collision::new(&a, &b).unwrap(), &first, &second);
    let above = |first, second, y_min| {
        a.luminosity(&b, &listed(first, second), X, MU, y_min).unwrap().value
    };
    let total = above(&first, &second, B0 / 60.0);
    assert_close(mean(&draws, |_| true), total, 2e-4);
    // A lattice counts what lies in a region to within a few of its points.
    let near = |found: f64, expected: f64| (found - expected).abs() < 3.0 * total / 4181.0;
    for y in [0.05, 0.3, 2.0, 5.0] {
        assert!(near(mean(&draws, |draw| draw.y > y), above(&first, &second, y)));
    }
    let (one, two) = (matrix(&[(-1, 2, 2.0)]), matrix(&[(-2, 1, 3.0)]));
    let chosen = [Parton::AntiDown, Parton::AntiUp, Parton::Up, Parton::Down];
    assert!(near(mean(&draws, |draw| draw.partons == chosen), above(&one, &two, B0 / 60.0)));
    let squares: f64 = draws.iter().map(|draw| (draw.weight / total - 1.0).powi(2)).sum();
    assert!((squares / draws.len() as f64).sqrt() < 0.005);
    assert!(draws.iter().all(|draw| draw.y >= B0 / 60.0));
}

#[test]
fn negative_terms_give_negative_weights() {
    let pp = collision("");
    let (first, second) = (matrix(&[(2, -1, 1.0), (-1, 2, -0.3)]), matrix(&[(2, -1, 1.0)]));
    let draws = draws(&pp, &first, &second);
    let negative = draws.iter().filter(|draw| draw.weight < 0.0).count();
    assert!(negative > 100);
    assert_eq!(pp.counts().negative, negative as u64);
    assert_close(mean(&draws, |_| true), pp.sum(Term::All, &first, &second, X, MU).unwrap(), 3e-3);
}

#[test]
fn the_ends_of_the_random_numbers_and_empty_sums_are_harmless() {
    let (pp, open) = (collision(""), matrix(&[(2, -1, 1.0), (6, -6, 1.0), (-6, 6, 1.0)]));
    for random in [[0.0, 0.0], [0.0, 1.0], [1.0, 1.0 - f64::EPSILON / 2.0], [1.0, 1e-300]] {
        let draw = pp.sample(&open, &open, X, MU, random).unwrap();
        assert!(draw.weight.is_finite() && draw.y.is_finite(), "{draw:?}");
        assert!(draw.weight == 0.0 || draw.partons[0] == Parton::Up);
    }
    let draw = |random| pp.sample(&open, &open, X, MU, [0.5, random]).unwrap().weight;
    assert_close(draw(1.0), draw(0.5), 0.1);
    let weight = |first, x| pp.sample(first, &open, x, MU, [0.5; 2]).unwrap().weight;
    assert_eq!((weight(&[[0.0; 13]; 13], X), weight(&open, [0.6, 0.5, 0.1, 0.1])), (0.0, 0.0));
    assert_fails(pp.sample(&open, &open, X, MU, [0.5, f64::NAN]), "random numbers");
}
