use std::sync::LazyLock;

use chebdpd::OctetGluon::{Antisymmetric, Symmetric};
use chebdpd::Parton::{self, AntiDown, AntiUp, Gluon, Up};
use chebdpd::{Collision, Colour, Fill, GEV2_MB, Process, Term};

use super::{assert_close, card};
use crate::physics::assert_refused;

const KEYS: &str = "grid.y = 'coarse'\ntable.mu_range = [10, 100]\n";
const COLOURLESS: &str = "collision.colourless = true\ncollision.sqrt_s = 3000\n";
const X: [f64; 4] = [0.01, 0.02, 0.005, 0.015];
const MU: [f64; 2] = [21.0, 52.0];
const CHANNELS: [[Parton; 4]; 3] =
    [[Up, AntiUp, AntiUp, Up], [Up, Gluon, AntiDown, Gluon], [Gluon; 4]];

static PPBAR: LazyLock<Collision> = LazyLock::new(|| collision(""));

fn collision(keys: &str) -> Collision {
    card(&format!("{KEYS}{COLOURLESS}collision.second_beam = 'antiproton'\n{keys}"))
        .collision()
        .unwrap()
}

fn family(collision: &Collision, colour: Colour) -> Collision {
    let mut settings = collision.settings();
    settings.family = Some(colour);
    collision.with_settings(settings).unwrap()
}

fn luminosity(collision: &Collision, term: Term, partons: [Parton; 4]) -> f64 {
    collision.luminosity(term, partons, X, MU).unwrap()
}

#[test]
fn the_subtraction_has_the_colour_sum_of_two_splittings() {
    let singlet = family(&PPBAR, Colour::Singlet);
    for (partons, sum) in CHANNELS.into_iter().zip([9.0 / 8.0, 8.0, 8.0]) {
        let [all, singlet] = [&*PPBAR, &singlet].map(|c| luminosity(c, Term::Subtraction, partons));
        assert_close(all, sum * singlet, 1e-12);
    }
}

#[test]
fn the_families_and_the_terms_add_up_and_an_octet_has_its_signs() {
    let octet = card(&format!("{KEYS}colour = 'octet'\nzeta = 9e6")).table().unwrap();
    let of_gluon = |gluon| {
        let table = octet.with_gluons([Symmetric, gluon]).unwrap();
        luminosity(&Collision::new(&table, &table.conjugate()).unwrap(), Term::All, CHANNELS[1])
    };
    let found = luminosity(&family(&PPBAR, Colour::Octet), Term::All, CHANNELS[1]);
    assert_close(found, of_gluon(Symmetric) - of_gluon(Antisymmetric), 1e-10);

    let all = luminosity(&PPBAR, Term::All, [Gluon; 4]);
    let families = Colour::ALL
        .iter()
        .map(|&colour| luminosity(&family(&PPBAR, colour), Term::All, [Gluon; 4]));
    assert_close(families.sum(), all, 1e-12);
    assert_close(
        Term::ALL[1..5].iter().map(|&term| luminosity(&PPBAR, term, [Gluon; 4])).sum(),
        all,
        1e-4,
    );
}

#[test]
fn the_beams_may_share_the_rapidity_in_any_way() {
    let shifted = collision("zeta = 9e8");
    for (&colour, partons) in Colour::ALL[1..].iter().zip([CHANNELS[1], CHANNELS[2], CHANNELS[2]]) {
        let [found, expected] =
            [&shifted, &*PPBAR].map(|c| luminosity(&family(c, colour), Term::All, partons));
        assert_close(found, expected, 2e-3);
    }
}

#[test]
fn sums_shares_and_draws_equal_the_channels() {
    let mut channels = [[0.0; 13]; 13];
    let open = [(Up, AntiDown, 3.0), (AntiUp, Up, 2.0), (Gluon, Gluon, 0.1)];
    for (a, b, sigma) in open {
        channels[a.slot()][b.slot()] = sigma;
    }
    let pairs = || open.iter().flat_map(|first| open.iter().map(move |second| (first, second)));
    for term in [Term::Subtraction, Term::All] {
        let expected: f64 = pairs()
            .map(|(&(a1, b1, u), &(a2, b2, v))| u * v * luminosity(&PPBAR, term, [a1, a2, b1, b2]))
            .sum();
        assert_close(PPBAR.sum(term, &channels, &channels, X, MU).unwrap(), expected, 1e-9);
        let mut many = [0.0];
        PPBAR
            .sum_many(term, &[channels], &[channels], &[X], [&MU[..1], &MU[1..]], &mut many)
            .unwrap();
        assert_close(many[0], expected, 1e-9);
        let mut shares = vec![[[0.0; 13]; 13]; 169];
        PPBAR
            .shares(term, &channels, &channels, X, MU, shares.as_chunks_mut().0.try_into().unwrap())
            .unwrap();
        assert_close(shares.iter().flatten().flatten().sum(), expected, 1e-9);
    }
    let draw = |n: i32| {
        let random = [(f64::from(n) * 0.618_033_988_75).fract(), (f64::from(n) + 0.5) / 1000.0];
        PPBAR.sample(&channels, &channels, X, MU, random).unwrap().weight / 1000.0
    };
    assert_close(
        (0..1000).map(draw).sum(),
        PPBAR.sum(Term::All, &channels, &channels, X, MU).unwrap(),
        2e-2,
    );
}

#[test]
fn processes_equal_their_pairs_of_weights_with_spin_and_from_a_file() {
    let path = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    collision("collision.helicities = true\nmodel.spin_correlation = 0.7").save(&path).unwrap();
    let ppbar = Collision::open(&path).unwrap();
    assert!(ppbar.has_helicities() && ppbar.is_colourless());
    let events = [([Up, AntiDown], [-1, 1], [0.01, 0.03]), ([Gluon, Gluon], [1, 1], [0.02, 0.015])];
    let mut process = Process::new(2).unwrap();
    for (bin, (partons, helicities, x)) in events.into_iter().enumerate() {
        let mut fill = Fill::new(bin, partons, x, 50.0, 1.0);
        fill.helicities = helicities;
        process.fill(&fill).unwrap();
    }
    let [all, overlap] = [Term::All, Term::Subtraction]
        .map(|term| ppbar.cross_section(term, &process, Some(&process)).unwrap());
    for (m, n) in [(0, 0), (0, 1), (1, 1)] {
        let ((p, h, x), (q, k, z)) = (events[m], events[n]);
        let pids = [p[0], q[0], p[1], q[1]].map(Parton::pid);
        let (helicities, x) = ([h[0], k[0], h[1], k[1]].map(i32::from), [x[0], z[0], x[1], z[1]]);
        let weight = ppbar.weight_with_helicities(pids, helicities, x, [50.0; 2], None).unwrap();
        let subtracted = ppbar.subtracted_weight(pids, helicities, x, [50.0; 2]).unwrap();
        let singles = all.single[0][m].value * all.single[1][n].value / (1e9 * GEV2_MB);
        assert_close(all.double[m][n], weight * singles, 5e-3);
        assert_close(all.double[m][n] - overlap.double[m][n], subtracted * singles, 5e-3);
    }
}

#[test]
fn coloured_initial_states_and_other_energies_are_refused() {
    let cause = "cannot give a colourless final state";
    assert_refused(PPBAR.weight([Up, Up, Gluon, AntiUp], X, MU), cause);
    assert_refused(PPBAR.luminosity(Term::All, [Up, Up, AntiUp, Up], X, MU), cause);
    assert_refused(PPBAR.sum(Term::All, &[[1.0; 13]; 13], &[[1.0; 13]; 13], X, MU), cause);
    let mut process = Process::new(1).unwrap();
    process.fill(&Fill::new(0, [Up, Gluon], [0.01; 2], 50.0, 1.0)).unwrap();
    assert_refused(PPBAR.cross_section(Term::All, &process, None), cause);
    let mut info = process.info().clone();
    info.sqrt_s = Some(13000.0);
    process.set_info(info).unwrap();
    assert_refused(PPBAR.cross_section(Term::All, &process, None), "set collision.sqrt_s");
    let [a, b] = PPBAR.tables();
    assert_refused(Collision::new(a, b).unwrap().set("family", 8.0), "colourless = true");
}

#[test]
fn beams_of_one_colour_share_out_zeta_and_give_gluons_only_luminosities() {
    let octet = |keys: &str| {
        let keys = format!("{KEYS}colour = 'octet'\ncollision.sqrt_s = 3000\n{keys}");
        card(&keys).collision().unwrap()
    };
    let (pp, unequal) = (octet(""), octet("zeta = 1e5"));
    let [found, expected] = [&unequal, &pp].map(|pp| luminosity(pp, Term::All, CHANNELS[0]));
    assert_close(found, expected, 1e-4);

    let folder = tempfile::tempdir().unwrap();
    let text = format!("{KEYS}colour = 'octet'\ncollision.sqrt_s = 3000\nzeta = 1e5");
    let [second, saved] = ["second.toml", "second.cdpd"].map(|name| folder.path().join(name));
    std::fs::write(&second, format!("{}{text}", super::SMALL)).unwrap();
    unequal.tables()[0].save(&saved).unwrap();
    let facing = |path| card(&format!("{text}\ncollision.second_card = {path:?}")).collision();
    assert_close(luminosity(&facing(second).unwrap(), Term::All, CHANNELS[0]), expected, 1e-4);
    assert_refused(facing(saved), "made for 316.2 GeV");
    let z = Process::boson(chebdpd::Boson::Z, 13000.0, &chebdpd::LeptonCuts::default()).unwrap();
    assert_refused(pp.cross_section(Term::All, &z, None), "made for 3000.0 GeV");

    let mut process = Process::new(1).unwrap();
    process.fill(&Fill::new(0, [Gluon; 2], [0.01; 2], 20.0, 1.0)).unwrap();
    let ones = [[1.0; 13]; 13];
    assert_refused(pp.weight(CHANNELS[1], X, MU), "collision.family");
    assert_refused(pp.weight_by_pids([82; 4], X, MU, None), "collision.family");
    assert_refused(pp.sum(Term::All, &ones, &ones, X, MU), "collision.family");
    assert_refused(pp.cross_section(Term::All, &process, None), "collision.family");
    assert_refused(pp.sigma_eff(&[CHANNELS[0].into()], X, MU), "no sigma_eff");
}
