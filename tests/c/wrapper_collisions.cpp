// Collisions in C++, against the closed form of the product at its starting scale.
#include "wrapper.hpp"

using namespace chebdpd;

namespace {

const double mu = COLLISION_MU, y_min = B0 / mu;
const Collision::Pids pids{{2, 21, -1, 1}};
const Collision::Four x{{0.02, 0.1, 0.2, 0.05}};
const double weight = start_weight(x.data(), y_min),
             luminosity = start_luminosity(pids.data(), x.data(), y_min);

void weights(const Collision &pp) {
    const Collision::Four xf{{2 * x[0], x[1], x[2], x[3]}};
    CLOSE(pp.weight(pids, x, mu, mu), weight);
    CLOSE(pp.weight_with_xf(pids, x, mu, mu, xf), luminosity / 2);
    CLOSE(pp.weight_many({pids, pids}, {xf, x}, {mu, mu}, {mu, mu}).at(1), weight);
    CLOSE(pp.weight_many_with_xf({pids}, {x}, {mu}, {mu}, {xf}).at(0), luminosity / 2);
    FAILS(CDPD_ERROR_RANGE, "mu2", pp.weight(pids, x, mu, 20));
    FAILS(CDPD_ERROR_ARGUMENT, "from 1 to 2", pp.weight_many({pids}, {x, x}, {mu}, {mu}));
}

void sums(const Collision &pp) {
    Pairs first, second;
    first(2, -1) = 3;
    second(21, 1) = 5;
    CLOSE(pp.luminosity(Term::all, pids, x, mu, mu), luminosity);
    CLOSE(pp.sum(Term::all, first, second, x, mu, mu), 15 * luminosity);
    CLOSE(pp.sum_many(Term::all, {first}, {second}, {x}, {mu}, {mu}).at(0), 15 * luminosity);
    CLOSE(pp.shares(Term::all, first, second, x, mu, mu)(2, -1)(21, 1), 15 * luminosity);
    const Sample drawn = pp.sample(first, second, x, mu, mu, {{0.5, 0.5}});
    CHECK(drawn.pids == pids && std::abs(drawn.y - std::sqrt(y_min * y_min + std::log(4))) < 0.1);
    CHECK(std::abs(drawn.weight / (15 * luminosity) - 1) < 0.1);
}

void settings_and_counts(const Collision &original) {
    Collision pp = original.copy();
    const Pdf pdf = Pdf::open_text(COLLISION_CARD);
    pp.set_pdfs(pdf, pdf);
    pp.set("y_min", 2);
    pp.set("odd_events", CDPD_POLICY_EDGE);
    CLOSE(pp.weight(pids, x, 1, 1), start_weight(x.data(), 2));
    CHECK(original.get("y_min") == 0 && pp.count("off_grid") == 1 && pp.notes().empty());
    CHECK(pp.summary().find("1 point: 1 off the grid") == 0);
    pp.reset_counts();
    CHECK(pp.count("points") == 0);
    CHECK(pp.weight({{22, 2, 21, -1}}, x, mu, mu) == 0 && pp.count("off_grid") == 1);
}

void other_beams(const Table &proton) {
    const Table other = proton.with_tolerance(2e-5).in_hadron(Hadron::antineutron);
    CHECK(other.tolerance() == 2e-5 && other.hadron() == Hadron::antineutron);
    CLOSE(Collision(proton, other).luminosity(Term::all, {{2, 21, 2, -2}}, x, mu, mu), luminosity);
    Collision(proton, other).save("wrapper_collision.dpd");
    CHECK(Collision::open("wrapper_collision.dpd").table(2).hadron() == Hadron::antineutron);
    const Dpd neutron = proton.dpd().in_hadron(Hadron::neutron);
    CHECK(neutron.hadron() == Hadron::neutron);
    CLOSE(neutron.xxf(1, 21, 0.02, 0.1, 1), start_xxf(2, 21, 0.02, 0.1, 1));
}

} // namespace

void collisions() {
    std::ofstream("wrapper.toml") << COLLISION_CARD;
    const Collision pp = Collision::open_text(COLLISION_CARD);
    const Collision spin = Collision::open_text(SPIN_CARD);
    CLOSE(spin.weight_with_helicities(pids, {{1, -1, 0, 1}}, x, mu, mu), 0.5 * weight);
    CLOSE(spin.weight_with_helicities_and_xf(pids, {{1, -1, 0, 1}}, x, mu, mu, {{1, 2, 3, 4}}),
          0.5 * pp.weight_with_xf(pids, x, mu, mu, {{1, 2, 3, 4}}));
    weights(Collision::open("wrapper.toml"));
    sums(pp);
    settings_and_counts(pp);
    other_beams(pp.table(1));
}

void studies() {
    const auto weights = [](const Collision &pp, double k1, double k2) {
        return std::vector<double>{pp.weight(pids, x, k1 * mu, k2 * mu)};
    };
    const auto study = Study::open_text(COLLISION_CARD);
    const auto band = study.band("y_min", 1, weights).at(0);
    CLOSE(band.central + band.plus, start_weight(x.data(), y_min / 2));
    CLOSE(band.central - band.minus, start_weight(x.data(), y_min * 2));
    CHECK(study.notes().empty());
    FAILS(CDPD_ERROR_RANGE, "mu1", study.band("scales", 1, weights));
    FAILS(CDPD_ERROR_ARGUMENT, "length is 1, but n = 2", study.band("y_min", 2, weights));
    FAILS(CDPD_ERROR_IO, "absent", Study::open("absent.toml"));

    // The card's h = 1 is a model.sigma_eff_mb of 8 pi/GeV^2.
    const auto sigma_eff = [&](const Collision &pp) { return CDPD_GEV2_MB / weights(pp, 1, 1)[0]; };
    double width = 0;
    CLOSE(sigma_eff(study.tune(CDPD_GEV2_MB / weight, sigma_eff, &width).collision()),
          CDPD_GEV2_MB / weight);
    CLOSE(width, 8 * std::acos(-1.0) * CDPD_GEV2_MB);
}

void processes() {
    const Collision pp = Collision::open_text(COLLISION_CARD);
    Process first(2), second(3);
    first.fill(1, {{2, -1}}, {{x[0], x[2]}}, mu, 1 / (x[0] * x[2]));
    second.fill_with_helicities(0, {{21, 1}}, {{1, -1}}, {{x[1], x[3]}}, mu, 1 / (x[1] * x[3]));
    const double expected = luminosity / (1e9 * CDPD_GEV2_MB);
    CLOSE(pp.cross_section(Term::all, first, second).at(3), expected);
    CLOSE(pp.predict(Term::all, first, second).total.value, expected);
    CHECK(pp.predict(Term::all, first, 1, 2).values.size() == 4);
    CLOSE(2 * pp.cross_section(Term::all, first).at(3),
          pp.cross_section(Term::all, first, first).at(3));
    FAILS(CDPD_ERROR_ARGUMENT, "process", pp.cross_section(Term::all, first, Process()));
    FAILS(CDPD_ERROR_ARGUMENT, "process", pp.predict(Term::all, first, Process()));

    const Estimate single = pp.single_cross_section_estimate(first).at(1);
    CLOSE(single.value, les_houches(2, x[0]) * les_houches(-1, x[2]) / (x[0] * x[2]));
    CHECK(std::abs(single.error / single.value - 1) < 2e-2);

    const Collision split = Collision::open_text(SPLITTING_CARD);
    Process gg(1);
    gg.fill(0, {{21, 21}}, {{x[0], x[1]}}, 4, 1);
    const double all = split.predict(Term::all, gg, 1, 2).total.value,
                 overlap = split.predict(Term::subtraction, gg, 1, 2).total.value;
    CHECK(overlap > 0.01 * all);
    CLOSE(split.predict_subtracted(gg, 1, 2).total.value, all - overlap);
    CLOSE(split.predict_subtracted(gg, gg, 1, 2).total.value, 2 * (all - overlap));

    first.set_edges("y", {0, 1, 3});
    first.set_sqrt_s(13000);
    first.set_beams(Hadron::proton, Hadron::proton);
    first.add(first.multiply(2));
    first.with_scale_factor(1).save("wrapper_process.dpd");
    const Process opened = Process::open("wrapper_process.dpd");
    CHECK(opened.bins() == 2 && opened.edges(1)[1] == 3);
    CLOSE(pp.single_cross_section(opened).at(1),
          3 * les_houches(2, x[0]) * les_houches(-1, x[2]) / (x[0] * x[2]));
    FAILS(CDPD_ERROR_ARGUMENT, "the same collision",
          pp.cross_section(Term::all, opened, Process::boson("Z", 500)));

    std::ofstream("wrapper.lhe") << ONE_EVENT;
    const Process events = Process::from_events("wrapper.lhe", pp, mu);
    CLOSE(pp.single_cross_section(events).at(0), 7);
    CHECK(events.notes().empty());
}
