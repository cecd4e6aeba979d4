// A DPD with each parton at one scale. Part of chebdpd.hpp.

#ifndef CHEBDPD_CPP_DPD_HPP
#define CHEBDPD_CPP_DPD_HPP

#include "inputs.hpp"

namespace chebdpd {

/// The first six arguments of every call that makes a DPD. It keeps them alive.
class Setup {
public:
    explicit Setup(const Theory &theory, const Grid &x1 = Grid::named_x(),
                   const Grid &x2 = Grid::named_x(), const Grid &y = Grid::named_y(),
                   Polarization first = Polarization::unpolarized,
                   Polarization second = Polarization::unpolarized)
        : theory_(theory), x1_(x1), x2_(x2), y_(y), first_(int(first)), second_(int(second)) {}

private:
    friend class Dpd;
    template <class Call, class... Args> cdpd_dpd *build(Call call, Args... args) const {
        return detail::result<cdpd_dpd *>(call, theory_.get(), x1_.get(), x2_.get(), y_.get(),
                                          first_, second_, args...);
    }
    detail::Handle<cdpd_theory, cdpd_theory_free> theory_;
    Grid x1_, x2_, y_;
    int first_, second_;
};

class Dpd : public detail::Handle<cdpd_dpd, cdpd_dpd_free>, detail::MoveOnly {
public:
    using Input = std::function<void(double x1, double x2, double y, Pairs &xxf)>;
    using Start = std::function<Scale(double y, double y_middle)>;
    using InputAtStart =
        std::function<void(double x1, double x2, double y, Scale start, Pairs &xxf)>;
    using ColourInput =
        std::function<void(double x1, double x2, double y, Scale start, ColourPairs &xxf)>;
    using Handle::Handle;

    static std::size_t memory_needed(const Grid &x1, const Grid &x2, const Grid &y, int nf1,
                                     int nf2) {
        return detail::result<std::size_t>(cdpd_dpd_memory_needed, x1.get(), x2.get(), y.get(), nf1,
                                           nf2);
    }
    static Dpd from_model(const Setup &setup, const Model &model, Parts parts, const Pdf &pdf) {
        return Dpd(setup.build(cdpd_dpd_from_model, model.get(), int(parts), pdf.get()));
    }
    static Dpd from_product(const Setup &setup, const Pdf &pdf1, const Pdf &pdf2, Scale start,
                            double r, double h) {
        return Dpd(
            setup.build(cdpd_dpd_from_product, pdf1.get(), pdf2.get(), start.mu, start.nf, r, h));
    }
    static Dpd from_splitting(const Setup &setup, const Pdf &pdf, Scale start) {
        return Dpd(setup.build(cdpd_dpd_from_splitting, pdf.get(), start.mu, start.nf));
    }
    static Dpd from_callback(const Setup &setup, Scale start, const Input &input) {
        return Dpd(
            setup.build(cdpd_dpd_from_callback, start.mu, start.nf, run, detail::user(input)));
    }
    static Dpd from_callback_with_starts(const Setup &setup, const Start &start,
                                         const InputAtStart &input) {
        const Callbacks<Pairs> both{start, input};
        return Dpd(setup.build(cdpd_dpd_from_callback_with_starts, run_start<Pairs>,
                               run_at_start<Pairs>, detail::user(both)));
    }
    static Dpd from_colour_callback(const std::string &card, const Start &start,
                                    const ColourInput &input) {
        const Callbacks<ColourPairs> both{start, input};
        return Dpd(make(cdpd_dpd_from_colour_callback, detail::c_string(card),
                        run_start<ColourPairs>, run_at_start<ColourPairs>, detail::user(both)));
    }
    static Dpd zero(const Setup &setup, Scale first, Scale second) {
        return Dpd(setup.build(cdpd_dpd_new_zero, first.mu, first.nf, second.mu, second.nf));
    }
    static Dpd open(const std::string &path) {
        return Dpd(make(cdpd_dpd_open, detail::c_string(path)));
    }
    static Dpd open_text(const std::string &card) {
        return Dpd(make(cdpd_dpd_open_text, detail::c_string(card)));
    }
    static Dpd load(const std::string &path) {
        return Dpd(make(cdpd_dpd_load, detail::c_string(path)));
    }
    void save(const std::string &path) const {
        detail::check(cdpd_dpd_save(get(), detail::c_string(path)));
    }

    Dpd evolve(Scale first, Scale second) const {
        return Dpd(make(cdpd_dpd_evolve, get(), first.mu, first.nf, second.mu, second.nf));
    }
    void evolve_into(Scale first, Scale second, Dpd &result) const {
        detail::check(
            cdpd_dpd_evolve_into(get(), first.mu, first.nf, second.mu, second.nf, result.edit()));
    }
    Dpd evolve_selected(Scale first, Scale second, const std::vector<int> &pids1,
                        const std::vector<int> &pids2) const {
        return Dpd(make(cdpd_dpd_evolve_selected, get(), first.mu, first.nf, second.mu, second.nf,
                        pids1.size(), pids1.data(), pids2.size(), pids2.data()));
    }
    Dpd add(const Dpd &other) const { return Dpd(make(cdpd_dpd_add, get(), other.get())); }
    Dpd multiply(double factor) const { return Dpd(make(cdpd_dpd_multiply, get(), factor)); }
    Dpd conjugate() const { return Dpd(make(cdpd_dpd_conjugate, get())); }
    Dpd in_hadron(Hadron beam) const { return Dpd(make(cdpd_dpd_in_hadron, get(), int(beam))); }
    Hadron hadron() const { return Hadron(detail::result<int>(cdpd_dpd_hadron, get())); }
    Dpd with_boundary(Boundary way) const {
        return Dpd(make(cdpd_dpd_with_boundary, get(), int(way)));
    }
    Boundary boundary() const { return Boundary(detail::result<int>(cdpd_dpd_boundary, get())); }
    bool grid_is_reliable(double x1, double x2) const {
        return detail::result<int>(cdpd_dpd_grid_is_reliable, get(), x1, x2) != 0;
    }
    Dpd part(Parts parts) const { return Dpd(make(cdpd_dpd_part, get(), int(parts))); }
    Pdf pdf() const { return Pdf(detail::result<cdpd_pdf *>(cdpd_dpd_pdf, get())); }
    std::string source() const { return detail::text(cdpd_dpd_source, get()); }
    std::vector<std::string> notes() const { return detail::lines(cdpd_dpd_notes, get()); }
    /// An empty Convolution() leaves its parton as it is.
    Dpd convolve(const Convolution &kernel1, const Convolution &kernel2) const {
        return Dpd(make(cdpd_dpd_convolve, get(), kernel1.get(), kernel2.get()));
    }

    std::array<Scale, 2> scales() const {
        double mu[2];
        int nf[2];
        detail::check(cdpd_dpd_scales(get(), mu, nf));
        return {{{mu[0], nf[0]}, {mu[1], nf[1]}}};
    }
    std::string describe() const { return detail::text(cdpd_dpd_describe, get()); }

    double xxf(int pid1, int pid2, double x1, double x2, double y) const {
        return number(cdpd_dpd_xxf, pid1, pid2, x1, x2, y);
    }
    Estimate xxf_estimate(int pid1, int pid2, double x1, double x2, double y) const {
        return detail::estimate(cdpd_dpd_xxf_estimate, get(), pid1, pid2, x1, x2, y);
    }
    Estimate xxf_direct(int pid1, int pid2, double x1, double x2, double y) const {
        return detail::estimate(cdpd_dpd_xxf_direct, get(), pid1, pid2, x1, x2, y);
    }
    Estimate xxf_direct_at(int pid1, int pid2, double x1, double x2, double y, Scale first,
                           Scale second) const {
        return detail::estimate(cdpd_dpd_xxf_direct_at, get(), pid1, pid2, x1, x2, y, first.mu,
                                first.nf, second.mu, second.nf);
    }
    Pairs xxf_all(double x1, double x2, double y) const {
        return detail::filled(Pairs(), cdpd_dpd_xxf_all, get(), x1, x2, y);
    }
    std::vector<double> xxf_many(int pid1, int pid2, const std::vector<double> &x1,
                                 const std::vector<double> &x2,
                                 const std::vector<double> &y) const {
        const auto n = detail::common_size({x1.size(), x2.size(), y.size()});
        return detail::filled(detail::Doubles(n), cdpd_dpd_xxf_many, get(), pid1, pid2, n,
                              x1.data(), x2.data(), y.data());
    }

    std::size_t node_count() const {
        return detail::result<std::size_t>(cdpd_dpd_node_count, get());
    }
    /// x1, x2 and y of each.
    std::vector<std::array<double, 3>> nodes() const {
        std::vector<std::array<double, 3>> out(node_count());
        detail::check(cdpd_dpd_nodes(get(), out.size(), detail::flat(out)));
        return out;
    }
    std::vector<double> node_values(int pid1, int pid2) const {
        const auto n = node_count();
        return detail::filled(detail::Doubles(n), cdpd_dpd_node_values, get(), pid1, pid2, n);
    }
    void set_node_values(int pid1, int pid2, const std::vector<double> &values) {
        detail::check(cdpd_dpd_set_node_values(edit(), pid1, pid2, values.size(), values.data()));
    }

    Estimate luminosity(const Dpd &other, const std::array<int, 4> &pids,
                        const std::array<double, 4> &x, double y_min) const {
        return detail::estimate(cdpd_dpd_luminosity, get(), other.get(), pids.data(), x.data(),
                                y_min);
    }
    Estimate luminosity_estimate(const Dpd &other, const std::array<int, 4> &pids,
                                 const std::array<double, 4> &x, double y_min) const {
        return detail::estimate(cdpd_dpd_luminosity_estimate, get(), other.get(), pids.data(),
                                x.data(), y_min);
    }
    Estimate luminosity_sum(const Dpd &other, const Subprocesses &terms,
                            const std::array<double, 4> &x, double y_min) const {
        return detail::estimate(cdpd_dpd_luminosity_sum, get(), other.get(), terms.size(),
                                terms.pids(), terms.weights(), x.data(), y_min);
    }
    std::vector<Estimate> luminosity_many(const Dpd &other, const Subprocesses &terms,
                                          const std::vector<std::array<double, 4>> &x,
                                          const std::vector<double> &y_min) const {
        const auto n = detail::common_size({x.size(), y_min.size()});
        return detail::estimates(n, cdpd_dpd_luminosity_many, get(), other.get(), terms.size(),
                                 terms.pids(), terms.weights(), n, detail::flat(x), y_min.data());
    }
    Estimate sigma_eff(const Dpd &other, const Pdf &pdf, const Subprocesses &terms,
                       const std::array<double, 4> &x, double y_min) const {
        return detail::estimate(cdpd_dpd_sigma_eff, get(), other.get(), pdf.get(), terms.size(),
                                terms.pids(), terms.weights(), x.data(), y_min);
    }
    Estimate integrated_f(int pid1, int pid2, double x1, double x2, double y_min) const {
        return detail::estimate(cdpd_dpd_integrated_f, get(), pid1, pid2, x1, x2, y_min);
    }
    Estimate integrated_f_estimate(int pid1, int pid2, double x1, double x2, double y_min) const {
        return detail::estimate(cdpd_dpd_integrated_f_estimate, get(), pid1, pid2, x1, x2, y_min);
    }
    Estimate msbar_f(const Pdf &pdf, int pid1, int pid2, double x1, double x2, double nu) const {
        return detail::estimate(cdpd_dpd_msbar_f, get(), pdf.get(), pid1, pid2, x1, x2, nu);
    }
    SumRule momentum_sum_rule(const Pdf &pdf, int pid1, double x1, double nu) const {
        return detail::sum_rule(cdpd_dpd_momentum_sum_rule, get(), pdf.get(), pid1, x1, nu);
    }
    SumRule number_sum_rule(const Pdf &pdf, int pid1, int quark, double x1, double nu) const {
        return detail::sum_rule(cdpd_dpd_number_sum_rule, get(), pdf.get(), pid1, quark, x1, nu);
    }

private:
    template <class Values> struct Callbacks {
        const Start &start;
        const std::function<void(double, double, double, Scale, Values &)> &input;
    };
    template <class Values, class Function, class... Args>
    static int fill(double *out, const Function &input, Args... args) {
        return detail::guard([&] {
            Values values;
            input(args..., values);
            std::copy(values.begin(), values.end(), out);
        });
    }
    static int run(double x1, double x2, double y, double *out, void *user) {
        return fill<Pairs>(out, detail::callback<Input>(user), x1, x2, y);
    }
    template <class Values>
    static int run_at_start(double x1, double x2, double y, double mu0, int nf0, double *out,
                            void *user) {
        const auto &input = detail::callback<Callbacks<Values>>(user).input;
        return fill<Values>(out, input, x1, x2, y, Scale(mu0, nf0));
    }
    template <class Values>
    static int run_start(double y, double y_middle, double *mu0, int *nf0, void *user) {
        return detail::guard([&] {
            const Scale start = detail::callback<Callbacks<Values>>(user).start(y, y_middle);
            *mu0 = start.mu;
            *nf0 = start.nf;
        });
    }
};

Theory Theory::from_pdf(const Pdf &pdf) { return Theory(make(cdpd_theory_from_pdf, pdf.get())); }
Theory Theory::from_dpd(const Dpd &dpd) { return Theory(make(cdpd_theory_from_dpd, dpd.get())); }

} // namespace chebdpd

#endif
