// Grids, theories, kernels, PDFs and the model. Part of chebdpd.hpp.

#ifndef CHEBDPD_CPP_INPUTS_HPP
#define CHEBDPD_CPP_INPUTS_HPP

#include "general.hpp"

namespace chebdpd {

class Grid : public detail::Handle<cdpd_grid, cdpd_grid_free> {
public:
    using Handle::Handle;
    static Grid x(const std::vector<double> &bounds, const std::vector<int> &points) {
        return Grid(
            make(cdpd_grid_new_x, subgrids(bounds, points.size()), bounds.data(), points.data()));
    }
    static Grid y(const std::vector<double> &bounds, const std::vector<int> &points,
                  const std::vector<Map> &maps, const std::vector<double> &parameters) {
        const auto n = detail::common_size({points.size(), maps.size(), parameters.size()});
        std::vector<int> codes;
        for (Map map : maps) codes.push_back(int(map));
        return Grid(make(cdpd_grid_new_y, subgrids(bounds, n), bounds.data(), points.data(),
                         codes.data(), parameters.data()));
    }
    static Grid single_y(double distance) { return Grid(make(cdpd_grid_new_single_y, distance)); }
    static Grid named_x(const std::string &name = "default") {
        return Grid(make(cdpd_grid_new_named_x, detail::c_string(name)));
    }
    static Grid named_y(const std::string &name = "default") {
        return Grid(make(cdpd_grid_new_named_y, detail::c_string(name)));
    }
    static Grid named_y_for_width(const std::string &name, double h) {
        return Grid(make(cdpd_grid_new_named_y_for_width, detail::c_string(name), h));
    }
    std::size_t node_count() const {
        return detail::result<std::size_t>(cdpd_grid_node_count, get());
    }
    std::vector<double> nodes() const {
        return detail::filled(detail::Doubles(node_count()), cdpd_grid_nodes, get(), node_count());
    }

private:
    static std::size_t subgrids(const std::vector<double> &bounds, std::size_t n) {
        if (bounds.size() == n + 1) return n;
        throw Error(CDPD_ERROR_ARGUMENT, std::to_string(n) + " subgrids need " +
                                             std::to_string(n + 1) + " bounds, not " +
                                             std::to_string(bounds.size()));
    }
};

class Pdf;
class Dpd;

class Theory : public detail::Handle<cdpd_theory, cdpd_theory_free>, detail::MoveOnly {
public:
    /// For c, b and t.
    using Masses = std::array<double, 3>;
    using Handle::Handle;
    Theory() = default;
    Theory(Order level, double coupling, Scale at, const Masses &poles)
        : Handle(make(cdpd_theory_new, int(level), coupling, at.mu, at.nf, poles.data(), nullptr)) {
    }
    Theory(Order level, double coupling, Scale at, const Masses &poles, const Masses &matching)
        : Handle(make(cdpd_theory_new, int(level), coupling, at.mu, at.nf, poles.data(),
                      matching.data())) {}
    static Theory les_houches(Order level) {
        return Theory(make(cdpd_theory_new_les_houches, int(level)));
    }
    static inline Theory from_pdf(const Pdf &pdf);
    static inline Theory from_dpd(const Dpd &dpd);

    void set_order(Order level) { detail::check(cdpd_theory_set_order(edit(), int(level))); }
    void set_highest_available(bool allowed) {
        detail::check(cdpd_theory_set_highest_available(edit(), allowed));
    }
    void set_approximation(Approximation choice) {
        detail::check(cdpd_theory_set_approximation(edit(), int(choice)));
    }
    Approximation approximation() const {
        return Approximation(detail::result<int>(cdpd_theory_approximation, get()));
    }
    void set_step(double step) { detail::check(cdpd_theory_set_step(edit(), step)); }
    Order order() const { return Order(detail::result<int>(cdpd_theory_order, get())); }
    Masses masses() const { return detail::filled(Masses(), cdpd_theory_masses, get()); }
    Masses matching_scales() const {
        return detail::filled(Masses(), cdpd_theory_matching_scales, get());
    }
    int nf(double mu) const { return detail::result<int>(cdpd_theory_nf, get(), mu); }
    double alphas(Scale at) const { return number(cdpd_theory_alphas, at.mu, at.nf); }
};

inline std::vector<double> evolution_matrix(const Theory &theory, const Grid &x,
                                            Polarization polarization, Scale from, Scale to) {
    const std::size_t n = x.node_count();
    return detail::filled(detail::Doubles(169 * n * n), cdpd_evolution_matrix, theory.get(),
                          x.get(), int(polarization), from.mu, from.nf, to.mu, to.nf, n);
}

class Convolution : public detail::Handle<cdpd_convolution, cdpd_convolution_free> {
public:
    using Kernel = std::function<double(double z, double zb)>;
    using Handle::Handle;
    Convolution() = default;
    /// `regular` may be nullptr.
    Convolution(const Grid &x, const Kernel &regular, double plus, double delta)
        : Handle(make(cdpd_convolution_new, x.get(), regular ? run : nullptr, detail::user(regular),
                      plus, delta)) {}
    /// `plus[k]` is the coefficient of [ln^k(1 - z)/(1 - z)]_+.
    static Convolution with_logs(const Grid &x, const Kernel &regular,
                                 const std::vector<double> &plus, double delta) {
        return Convolution(make(cdpd_convolution_new_with_logs, x.get(), regular ? run : nullptr,
                                detail::user(regular), plus.size(), plus.data(), delta));
    }

private:
    static int run(double z, double zb, double *value, void *user) {
        return detail::guard([&] { *value = detail::callback<Kernel>(user)(z, zb); });
    }
};

class Pdf : public detail::Handle<cdpd_pdf, cdpd_pdf_free> {
public:
    using Input = std::function<void(double x, Flavors &xf)>;
    using Handle::Handle;
    static Pdf open(const std::string &path) {
        return Pdf(make(cdpd_pdf_open, detail::c_string(path)));
    }
    static Pdf open_text(const std::string &card) {
        return Pdf(make(cdpd_pdf_open_text, detail::c_string(card)));
    }
    static Pdf from_callback(const Theory &theory, const Grid &x, Polarization polarization,
                             Scale start, const Input &input) {
        return Pdf(make(cdpd_pdf_from_callback, theory.get(), x.get(), int(polarization), start.mu,
                        start.nf, run, detail::user(input)));
    }
    static Pdf from_les_houches(const Theory &theory, const Grid &x = Grid::named_x("pdf"),
                                Polarization polarization = Polarization::unpolarized) {
        return Pdf(make(cdpd_pdf_from_les_houches, theory.get(), x.get(), int(polarization)));
    }
    static Pdf from_lhapdf(const std::string &set, int member = 0) {
        return Pdf(make(cdpd_pdf_from_lhapdf, detail::c_string(set), member));
    }
    Pdf resample(const Theory &theory, const Grid &x, Polarization polarization,
                 Scale start) const {
        return Pdf(make(cdpd_pdf_resample, get(), theory.get(), x.get(), int(polarization),
                        start.mu, start.nf));
    }

    double xf(int pid, double x, Scale at) const {
        return number(cdpd_pdf_xf, pid, x, at.mu, at.nf);
    }
    Flavors xf_all(double x, Scale at) const {
        return detail::filled(Flavors(), cdpd_pdf_xf_all, get(), x, at.mu, at.nf);
    }
    double convolved_xf(const Convolution &kernel, int pid, double x, Scale at) const {
        return number(cdpd_pdf_convolved_xf, kernel.get(), pid, x, at.mu, at.nf);
    }
    double alphas(double mu) const { return number(cdpd_pdf_alphas, mu); }
    double starting_scale() const { return number(cdpd_pdf_starting_scale); }
    std::string metadata(const std::string &key) const {
        return detail::text(cdpd_pdf_metadata, get(), detail::c_string(key));
    }
    Flavors evolution_deviation(double mu, double x_min, double x_max) const {
        return detail::filled(Flavors(), cdpd_pdf_evolution_deviation, get(), mu, x_min, x_max);
    }
    int members() const { return detail::result<int>(cdpd_pdf_members, get()); }
    Pdf member(int index) const { return Pdf(make(cdpd_pdf_member, get(), index)); }
    Uncertainty uncertainty(const std::vector<double> &values) const {
        Uncertainty out;
        detail::check(cdpd_pdf_uncertainty(get(), values.size(), values.data(), &out.central,
                                           &out.plus, &out.minus));
        return out;
    }

private:
    static int run(double x, double *out, void *user) {
        return detail::guard([&] {
            Flavors values;
            detail::callback<Input>(user)(x, values);
            std::copy(values.begin(), values.end(), out);
        });
    }
};

class Model : public detail::Handle<cdpd_model, cdpd_model_free>, detail::MoveOnly {
public:
    using Handle::get;
    using Handle::Handle;
    /// The default parameters.
    Model() : Handle(make(cdpd_model_new)) {}
    void set(const std::string &name, double value) {
        detail::check(cdpd_model_set(edit(), detail::c_string(name), value));
    }
    double get(const std::string &name) const {
        return number(cdpd_model_get, detail::c_string(name));
    }
    void set_intrinsic(Intrinsic form) {
        detail::check(cdpd_model_set_intrinsic(edit(), int(form)));
    }
    Intrinsic intrinsic() const {
        return Intrinsic(detail::result<int>(cdpd_model_intrinsic, get()));
    }
    /// An empty Pdf() removes it.
    void set_polarized_pdf(Polarization polarization, const Pdf &pdf) {
        detail::check(cdpd_model_set_polarized_pdf(edit(), int(polarization), pdf.get()));
    }
};

} // namespace chebdpd

#endif
