// Sources, direct values, notes and a set's members in C++.
#include "wrapper.hpp"

using namespace chebdpd;

namespace {

const double mu = COLLISION_MU;

void near_the_boundary(const Table &table, const Dpd &dpd) {
    const double edge = start_xxf(2, 21, 0.67, 0.3, 1);
    CLOSE(dpd.xxf_direct(2, 21, 0.67, 0.3, 1).value, edge);
    CLOSE(table.xxf_direct(2, 21, 0.67, 0.3, 1, mu, mu).value, edge);
    const double unequal = dpd.evolve({2, 3}, {3, 3}).xxf(2, 21, 0.02, 0.1, 1);
    CLOSE(dpd.xxf_direct_at(2, 21, 0.02, 0.1, 1, {2, 3}, {3, 3}).value, unequal);
    CLOSE(table.xxf_direct(2, 21, 0.02, 0.1, 1, 2, 3).value, unequal);
    CHECK(table.grid_is_reliable(0.02, 0.1) && !dpd.grid_is_reliable(0.67, 0.3));
    CHECK(table.boundary() == Boundary::grid &&
          dpd.with_boundary(Boundary::direct).boundary() == Boundary::direct);
    CLOSE(table.with_boundary(Boundary::direct).xxf(2, 21, 0.67, 0.3, 1, mu, mu), edge);

    const std::array<int, 4> pids{{2, 21, 1, 21}};
    const std::array<double, 4> x{{0.67, 0.3, 0.1, 0.1}};
    const double in_y = dpd.luminosity(dpd, pids, x, 1).error;
    CHECK(dpd.luminosity_estimate(dpd, pids, x, 1).error > 10 * in_y);
    CHECK(table.luminosity_estimate(table, pids, x, mu, mu, 1).error > 10 * in_y);
    CHECK(dpd.integrated_f_estimate(2, 21, 0.67, 0.3, 1).error >
          10 * dpd.integrated_f(2, 21, 0.67, 0.3, 1).error);
}

void members() {
    std::ofstream("wrapper.toml") << TOY_SET_CARD;
    const Pdf set = Pdf::from_lhapdf("./toy-set");
    std::vector<double> values;
    for (int i = 0; i < set.members(); i++) values.push_back(set.member(i).xf(21, 0.1, 10));
    const Uncertainty band = set.uncertainty(values);
    CLOSE(band.plus / band.central, 0.02);
    CLOSE(band.minus / band.central, 0.01);

    const Table up = Table::open_member("wrapper.toml", 1);
    const Collision down = Collision::open_member("wrapper.toml", 2);
    CLOSE(up.part(Parts::splitting).xxf(21, 21, 0.1, 0.1, 1, 6, 6) /
              down.table(1).dpd().part(Parts::splitting).evolve(6, 6).xxf(21, 21, 0.1, 0.1, 1),
          1.02 / 0.99);
    CHECK(!up.notes().empty() && up.notes() == up.dpd().notes() && !down.notes().empty());
}

} // namespace

void sources() {
    const Table table = Table::open_text(COLLISION_CARD);
    const Dpd dpd = table.dpd();
    near_the_boundary(table, dpd);
    CHECK(table.source() == dpd.source() && dpd.source().find("intrinsic") != std::string::npos);
    CLOSE(table.pdf().xf(21, 0.1, mu), les_houches(21, 0.1));
    CLOSE(dpd.pdf().xf(2, 0.1, mu), les_houches(2, 0.1));
    FAILS(CDPD_ERROR_ARGUMENT, "no source",
          Dpd::zero(Setup(Theory::from_dpd(dpd)), 2, 2).xxf_direct(2, 2, 0.1, 0.1, 1));
    members();

    Model model;
    model.set("mu0", mu);
    model.set("h_qq", 1);
    model.set_intrinsic(Intrinsic::valence);
    CHECK(model.intrinsic() == Intrinsic::valence);
    const Setup setup(Theory::from_dpd(dpd), Grid::named_x(), Grid::named_x(), Grid::single_y(1));
    CLOSE(Dpd::from_model(setup, model, Parts::intrinsic, dpd.pdf()).xxf(1, 1, 0.02, 0.1, 1),
          valence_dd(0.02, 0.1, 1));
}
