// Every call of chebdpd.hpp, and the way of exceptions through it.
#include "wrapper.hpp"

#include <type_traits>

using namespace chebdpd;

namespace {

// Not a std::exception, and it counts its copies so that a leak shows.
struct Own {
    std::shared_ptr<int> token;
};

template <class Call> bool passes_through(Call call) {
    const auto token = std::make_shared<int>();
    bool caught = false;
    try {
        call([&]() -> double { throw Own{token}; });
    } catch (const Own &own) {
        caught = own.token == token;
    }
    return caught && token.use_count() == 1;
}

#define PASSES_THROUGH(...) \
    CHECK(passes_through([&](std::function<double()> fail) { __VA_ARGS__; }))

static_assert(!std::is_copy_constructible<Theory>::value && !std::is_copy_assignable<Dpd>::value,
              "");
static_assert(std::is_nothrow_move_constructible<Table>::value &&
                  std::is_copy_assignable<Pdf>::value,
              "");

const Polarization none = Polarization::unpolarized;
const Scale start(ROOT_2, 3);
const Theory nnlo = Theory::les_houches(Order::nnlo);
const Grid xs = Grid::x({0.01, 0.1, 0.5, 1}, {9, 12, 12});
const Grid ys = Grid::y({0.1, INFINITY}, {20}, {Map::exponential}, {1.5});
const Setup setup(nnlo, xs, xs, ys);
const Pdf pdf = Pdf::from_les_houches(nnlo, xs);

void basics() {
    CHECK(version() == cdpd_version());
    CHECK(citation() == cdpd_citation());
    CHECK(Grid::named_y_for_width("default", 30).nodes() != Grid::named_y().nodes());
    Theory n3lo = Theory::les_houches(Order::n3lo);
    n3lo.set_approximation(Approximation::b);
    CHECK(n3lo.order() == Order::n3lo && n3lo.approximation() == Approximation::b);
    set_threads(3);
    CHECK(get_threads() == 3);
    CHECK(Grid::named_x("pdf").nodes().front() == 1e-7 &&
          std::isinf(Grid::named_y().nodes().back()));
    CHECK(Grid::single_y(2).nodes() == std::vector<double>{2});
    FAILS(CDPD_ERROR_ARGUMENT, "need 3 bounds", Grid::x({0.1, 1}, {8, 8}));
    FAILS(CDPD_ERROR_ARGUMENT, "from 0 to 1", Grid::y({0.1, 1}, {8}, {}, {1}));
    FAILS(CDPD_ERROR_ARGUMENT, "pid = 7", Pairs()(7, 1));
    FAILS(CDPD_ERROR_ARGUMENT, "NULL", Table().memory());
    FAILS(CDPD_ERROR_ARGUMENT, "NUL byte", Table::open_text(std::string("\0order = 'LO'", 13)));

    const Theory::Masses masses{{ROOT_2, 4.5, 175}}, doubled{{2 * ROOT_2, 9, 350}};
    CLOSE(Theory(Order::nnlo, 0.35, start, masses).alphas(100), ALPHAS_100);
    CLOSE(Theory::from_pdf(pdf).alphas({100, 5}), ALPHAS_100);
    Theory theory(Order::nnlo, 0.35, start, masses, doubled);
    CHECK(theory.masses() == masses && theory.matching_scales() == doubled && theory.nf(8) == 4);
    FAILS(CDPD_ERROR_ARGUMENT, "NNLO", Pdf::from_les_houches(theory, xs, Polarization::transverse));
    theory.set_highest_available(true);
    CHECK(bool(Pdf::from_les_houches(theory, xs, Polarization::transverse)));
    FAILS(CDPD_ERROR_ARGUMENT, "step", theory.set_step(2));
    theory.set_order(Order::nlo);
    const Theory moved = std::move(theory);
    CHECK(!theory && moved.order() == Order::nlo);
}

void pdfs() {
    CLOSE(pdf.xf(21, 0.1, 100), GLUON_100);
    CLOSE(pdf.xf_all(0.1, {100, 5})(2), UP_100);
    CLOSE(pdf.alphas(100), ALPHAS_100);
    CLOSE(pdf.starting_scale(), ROOT_2);

    const auto matrix = evolution_matrix(nnlo, xs, none, start, 100);
    const auto nodes = xs.nodes();
    const std::size_t n = nodes.size(), row = 6 * n + 8; // The gluon at x = 0.1
    double gluon = 0;
    for (std::size_t column = 0; column < 13 * n; column++)
        gluon +=
            matrix[row * 13 * n + column] * les_houches(int(column / n) - 6, nodes[column % n]);
    CLOSE(gluon, GLUON_100);

    CHECK(write_toy_set() == 0);
    const Pdf set = Pdf::from_lhapdf("./toy-set");
    CHECK(set.metadata("SetDesc") == "frozen input");
    CLOSE(set.evolution_deviation(100, 0.1, 0.1)(21),
          1 - GLUON_100_FOUR_FLAVORS / les_houches(21, 0.1));
    CLOSE(set.resample(nnlo, xs, none, start).xf(2, 0.1, 100), UP_100);

    const Pdf parabola =
        Pdf::from_callback(nnlo, xs, none, 2, [](double x, Flavors &xf) { xf(21) = x * (1 - x); });
    const Convolution kernel(xs, [](double z, double) { return 1 / z; }, 0, 3);
    CLOSE(parabola.convolved_xf(kernel, 21, 0.3, 2), 0.7 * 0.7 / 2 + 3 * 0.3 * 0.7);
    const Convolution plus = Convolution::with_logs(xs, nullptr, {2, 0}, 0);
    CLOSE(parabola.convolved_xf(plus, 21, 0.3, 2), 2 * 0.3 * 0.7 * (std::log(0.7 / 0.3) - 1));
}

void toy_input(double x1, double x2, double y, Pairs &xxf) {
    for (int pid : {2, -2, 21}) xxf(1, pid) = toy(1, pid, x1, x2, y);
}

void dpds() {
    const Dpd dpd = Dpd::from_callback(setup, {2.5, 3}, toy_input);
    const double plain = toy(1, 2, 0.02, 0.1, 1);
    CLOSE(dpd.xxf(1, 2, 0.02, 0.1, 1), plain);
    CLOSE(dpd.xxf_estimate(1, 2, 0.02, 0.1, 1).value, plain);
    CLOSE(dpd.xxf_all(0.02, 0.1, 1)(1, 2), plain);
    CLOSE(dpd.xxf_many(1, 2, {0.3, 0.02}, {0.3, 0.1}, {2, 1}).at(1), plain);
    CHECK(dpd.xxf_many(1, 2, {}, {}, {}).empty());
    FAILS(CDPD_ERROR_ARGUMENT, "from 1 to 2", dpd.xxf_many(1, 2, {0.3, 0.02}, {0.3}, {2, 1}));
    FAILS(CDPD_ERROR_RANGE, "0.001", dpd.xxf(1, 2, 0.001, 0.1, 1));
    CLOSE(dpd.multiply(2).add(dpd).conjugate().xxf(-1, -2, 0.02, 0.1, 1), 3 * plain);
    const Convolution inverse(xs, [](double z, double) { return 1 / z; }, 0, 0);
    CLOSE(dpd.convolve({}, inverse).xxf(1, 2, 0.02, 0.1, 1), plain * 0.88 / 0.7);
    CLOSE(dpd.convolve(Convolution(xs, nullptr, 0, 5), {}).xxf(1, 2, 0.02, 0.1, 1), 5 * plain);
    dpd.save("wrapper.dpd");
    CLOSE(Dpd::load("wrapper.dpd").xxf(1, 2, 0.02, 0.1, 1), plain);
    CHECK(dpd.describe().find("NNLO") != std::string::npos &&
          Theory::from_dpd(dpd).order() == Order::nnlo);

    Dpd own = Dpd::zero(setup, {2, 3}, 5);
    CHECK(own.scales()[0].nf == 3 && own.scales()[1].nf == 5 && own.scales()[1].mu == 5);
    CHECK(Dpd::memory_needed(xs, xs, ys, 3, 5) == 8 * 7 * 11 * own.node_count());
    std::vector<double> values;
    for (const auto &p : own.nodes())
        values.push_back(p[0] + p[1] < 1 ? toy(1, 2, p[0], p[1], p[2]) : 0);
    own.set_node_values(3, 5, values);
    CHECK(own.node_values(3, 5) == values);
    CLOSE(own.xxf(3, 5, 0.02, 0.1, 1), plain);

    const Pdf empty = Pdf::from_callback(nnlo, xs, none, {2.5, 3}, [](double, Flavors &) {});
    const double over_y = profile_integral(B0 / 2), room = 0.89;
    CLOSE(dpd.msbar_f(empty, 1, 2, 0.1, 0.2, 2).value, toy_weight(1, 2) * pow(0.7, 6) * over_y);
    CLOSE(dpd.number_sum_rule(empty, 1, 2, 0.1, 2).value, 4 * pow(room, 7) / 7 * over_y);
    CLOSE(dpd.momentum_sum_rule(pdf, 1, 0.1, 2).expected, 9 * pdf.xf(1, 0.1, {2.5, 3}));
}

void starting_conditions() {
    const Dpd varying = Dpd::from_callback_with_starts(
        setup, [](double, double) { return Scale(2, 3); },
        [](double x1, double x2, double y, Scale at, Pairs &xxf) {
            xxf(1, 2) = at.mu * at.nf * toy(1, 2, x1, x2, y);
        });
    CLOSE(varying.xxf(1, 2, 0.02, 0.1, 1), 6 * toy(1, 2, 0.02, 0.1, 1));

    const Dpd splitting = Dpd::from_splitting(Setup(nnlo, xs, xs, Grid::single_y(1)), pdf, start);
    const double expected = SPLITTING_9_80 * 0.35 / (2 * PI * PI);
    CLOSE(splitting.evolve_selected({9, 3}, 80.4, {2}, {21}).xxf(2, 21, 0.02, 0.1, 1), expected);
    Dpd result = splitting.evolve(20, 20);
    splitting.evolve_into({9, 3}, 80.4, result);
    CLOSE(result.xxf(2, 21, 0.02, 0.1, 1), expected);

    Model model;
    model.set("h_qq", 1);
    CHECK(model.get("h_qq") == 1);
    const Pdf helicity = Pdf::from_les_houches(nnlo, xs, Polarization::longitudinal);
    model.set_polarized_pdf(Polarization::longitudinal, helicity);
    const Setup mixed(nnlo, xs, xs, ys, none, Polarization::longitudinal);
    CLOSE(Dpd::from_model(mixed, model, Parts::intrinsic, pdf).xxf(2, 1, 0.02, 0.1, 1),
          pdf.xf(2, 0.02, 1) * helicity.xf(1, 0.1, 1) * pow(0.88 / (0.98 * 0.9), 2) * profile(1));
}

void tables_and_integrals() {
    const Table table(Dpd::from_product(setup, pdf, pdf, start, 2, 1), 50, 150);
    const double plain = PRODUCT_100_A * profile(1);
    CHECK(table.mu_range()[1] == 150 && table.nf(60) == 5 && table.memory() == 0);
    CLOSE(table.conjugate().xxf(-2, 1, 0.02, 0.1, 1, 100, 100), plain);
    CLOSE(table.xxf_all(0.02, 0.1, 1, 100, 100)(2, -1), plain);

    // Unequal scales, against evolution, show that no two arguments have traded places.
    const Dpd dpd = table.dpd().evolve(100, 100), unequal = table.dpd().evolve(50, 150);
    const double value = unequal.xxf(2, -1, 0.02, 0.1, 1);
    CLOSE(table.xxf(2, -1, 0.02, 0.1, 1, 50, 150), value);
    CLOSE(table.xxf_all(0.02, 0.1, 1, 50, 150)(2, -1), value);
    CLOSE(table.xxf_many(2, -1, {0.02}, {0.1}, {1}, {50}, {150}).at(0), value);
    CLOSE(table.xxf_all_many({0.03, 0.02}, {0.1, 0.1}, {2, 1}, {60, 50}, {60, 150}).at(1)(2, -1),
          value);

    const std::array<int, 4> pids{{2, -1, 2, -1}};
    const std::array<double, 4> x{{0.02, 0.1, 0.2, 0.1}};
    const auto terms = Subprocesses().add(pids).add(pids, 2);
    double pdf_product = 1;
    for (int i = 0; i < 4; i++) pdf_product *= pdf.xf(pids[i], x[i], 100) / x[i];
    CLOSE(dpd.luminosity(dpd, pids, x, 1).value, product_luminosity(1));
    CLOSE(dpd.luminosity_sum(dpd, terms, x, 1).value, 3 * product_luminosity(1));
    CLOSE(dpd.luminosity_many(dpd, terms, {x, x}, {1, 2}).at(1).value, 3 * product_luminosity(2));
    CLOSE(dpd.sigma_eff(dpd, pdf, terms, x, 1).value, pdf_product / product_luminosity(1));
    CLOSE(dpd.integrated_f(2, -1, 0.02, 0.1, 1).value, PRODUCT_100_A / 0.002 * profile_integral(1));
    const double luminosity = unequal.luminosity(unequal, pids, x, 1).value;
    CLOSE(table.luminosity(table, pids, x, 50, 150, 1).value, luminosity);
    CLOSE(table.luminosity_sum(table, terms, x, 50, 150, 1).value, 3 * luminosity);
    CLOSE(table.luminosity_many(table, terms, {x}, {50}, {150}, {1}).at(0).value, 3 * luminosity);
    CLOSE(table.sigma_eff(table, pdf, terms, x, 50, 150, 1).value,
          unequal.sigma_eff(unequal, pdf, terms, x, 1).value);
    CLOSE(table.integrated_f(2, -1, 0.02, 0.1, 50, 150, 1).value,
          unequal.integrated_f(2, -1, 0.02, 0.1, 1).value);

    Table fixed = Table::fixed_nf(table.dpd(), 90, 200, 5);
    fixed.set_budget(1000);
    FAILS(CDPD_ERROR_MEMORY, "budget", fixed.prepare({2}, {-1}));
    fixed.set_budget(100000000);
    fixed.prepare({2}, {-1});
    CLOSE(fixed.compact().xxf(2, -1, 0.02, 0.1, 1, 100, 100), plain);
    CHECK(!fixed.is_compact() && fixed.compact().is_compact());
    fixed.save("wrapper.table");
    CHECK(fixed.nf(190) == 5);
    CLOSE(Table::load("wrapper.table").xxf(2, -1, 0.02, 0.1, 1, 100, 100), plain);
}

void cards() {
    std::ofstream("wrapper.toml") << PRODUCT_CARD;
    const double plain = PRODUCT_100_A * profile(1);
    CLOSE(Table::open("wrapper.toml").xxf(2, -1, 0.02, 0.1, 1, 100, 100), plain);
    CLOSE(Table::open_text(PRODUCT_CARD).xxf(2, -1, 0.02, 0.1, 1, 100, 100), plain);
    CLOSE(Dpd::open("wrapper.toml").evolve(100, 100).xxf(2, -1, 0.02, 0.1, 1), plain);
    CLOSE(Dpd::open_text(PRODUCT_CARD).evolve(100, 100).xxf(2, -1, 0.02, 0.1, 1), plain);
    CLOSE(Pdf::open("wrapper.toml").xf(21, 0.1, 100), GLUON_100);
    CLOSE(Pdf::open_text(PRODUCT_CARD).xf(21, 0.1, 100), GLUON_100);
}

void colour() {
    // At this point, x1 x2 zeta is the square of the starting scale.
    const char *card = "order = 'LO'\ncolour = 'octet'\nzeta = 2000\ngrid.y = 1";
    const auto at_two = [](double, double) { return Scale(2, 3); };
    const Dpd octet = Dpd::from_colour_callback(
        card, at_two, [](double x1, double x2, double, Scale at, ColourPairs &xxf) {
            xxf(2, CDPD_GLUON_A) = 1 - x1 - x2;
            xxf(CDPD_GLUON_A, CDPD_GLUON_S) = at.nf * xxf(2, CDPD_GLUON_A);
        });
    CLOSE(octet.xxf(2, CDPD_GLUON_A, 0.02, 0.1, 1), 0.88);
    CLOSE(octet.xxf(CDPD_GLUON_A, 21, 0.02, 0.1, 1), 3 * 0.88);
    PASSES_THROUGH(Dpd::from_colour_callback(
        card, at_two, [&](double, double, double, Scale, ColourPairs &) { fail(); }));
}

void exceptions() {
    const auto at_two = [](double, double) { return Scale(2); };
    const auto nothing = [](double, double, double, Scale, Pairs &) {};
    PASSES_THROUGH(Pdf::from_callback(nnlo, xs, none, 2, [&](double, Flavors &) { fail(); }));
    PASSES_THROUGH(Convolution(xs, [&](double, double) { return fail(); }, 0, 0));
    PASSES_THROUGH(Dpd::from_callback(setup, 2, [&](double, double, double, Pairs &) { fail(); }));
    PASSES_THROUGH(
        Dpd::from_callback_with_starts(setup, [&](double, double) { return fail(); }, nothing));
    PASSES_THROUGH(Dpd::from_callback_with_starts(
        setup, at_two, [&](double, double, double, Scale, Pairs &) { fail(); }));
    PASSES_THROUGH(const Progress progress([&](const char *, double) { return fail() > 0; });
                   Dpd::from_callback(setup, 2, toy_input));
    // The library's own error inside a callback, and then one that has nothing to do with them.
    FAILS(CDPD_ERROR_RANGE, "0.001", Pdf::from_callback(nnlo, xs, none, 2, [](double, Flavors &xf) {
              xf = pdf.xf_all(0.001, 2);
          }));
    FAILS(CDPD_ERROR_IO, "missing", Dpd::load("missing"));

    double last = -1;
    const Progress outer([&](const char *, double fraction) { return (last = fraction) >= 0; });
    {
        const Progress inner([](const char *, double) { return false; });
        FAILS(CDPD_ERROR_CANCELLED, "cancelled", Dpd::from_callback(setup, 2, toy_input));
    }
    CHECK(last == -1);
    Dpd::from_callback(setup, 2, toy_input);
    CHECK(last == 1);
}

} // namespace

int main() {
    basics();
    pdfs();
    dpds();
    starting_conditions();
    tables_and_integrals();
    cards();
    collisions();
    processes();
    sources();
    studies();
    colour();
    exceptions();
}
