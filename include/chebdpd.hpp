// chebdpd for C++11 and later. cdpd_table_xxf is Table::xxf, and so on: chebdpd.h says what each
// call computes. A failure throws chebdpd::Error, or else what your callback threw.

#ifndef CHEBDPD_HPP
#define CHEBDPD_HPP

#include <algorithm>
#include <array>
#include <cstddef>
#include <exception>
#include <functional>
#include <initializer_list>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "chebdpd.h"

namespace chebdpd {

/// what() names the cause, and status() is one of CDPD_ERROR_*.
class Error : public std::runtime_error {
public:
    Error(int status, const std::string &message) : std::runtime_error(message), status_(status) {}
    int status() const noexcept { return status_; }

private:
    int status_;
};

enum class Order { lo = CDPD_LO, nlo = CDPD_NLO, nnlo = CDPD_NNLO };
enum class Polarization {
    unpolarized = CDPD_UNPOLARIZED,
    longitudinal = CDPD_LONGITUDINAL,
    transverse = CDPD_TRANSVERSE
};
enum class Map {
    power = CDPD_MAP_POWER,
    gaussian = CDPD_MAP_GAUSSIAN,
    exponential = CDPD_MAP_EXPONENTIAL,
    exp_sqrt = CDPD_MAP_EXP_SQRT
};
enum class Parts {
    intrinsic = CDPD_INTRINSIC,
    splitting = CDPD_SPLITTING,
    both = CDPD_INTRINSIC | CDPD_SPLITTING
};

/// Write 80.4 for the flavours that are active there, or {80.4, 5}.
struct Scale {
    Scale(double scale, int flavors = CDPD_NF_AUTO) : mu(scale), nf(flavors) {}
    double mu;
    int nf;
};

struct Estimate {
    double value, error;
};

struct SumRule {
    double value, error, expected;
};

namespace detail {

using Doubles = std::vector<double>;

// An exception waits here while the library returns from the call that ran the callback.
inline std::exception_ptr &pending() {
    static thread_local std::exception_ptr exception;
    return exception;
}

template <class Body> int guard(Body body) noexcept {
    try {
        body();
        return 0;
    } catch (...) {
        pending() = std::current_exception();
        return 1;
    }
}

inline void check(int status) {
    if (status == CDPD_OK) return;
    std::exception_ptr thrown;
    std::swap(thrown, pending());
    if (thrown) std::rethrow_exception(thrown);
    throw Error(status, cdpd_last_error());
}

// The C function's last argument, as a return value.
template <class T, class Call, class... Args> T result(Call call, Args... args) {
    T out;
    check(call(args..., &out));
    return out;
}

template <class Array, class Call, class... Args> Array filled(Array out, Call call, Args... args) {
    check(call(args..., out.data()));
    return out;
}

template <class Call, class... Args> Estimate estimate(Call call, Args... args) {
    Estimate out;
    check(call(args..., &out.value, &out.error));
    return out;
}

template <class Call, class... Args>
std::vector<Estimate> estimates(std::size_t n, Call call, Args... args) {
    Doubles values(n), errors(n);
    check(call(args..., values.data(), errors.data()));
    std::vector<Estimate> out(n);
    for (std::size_t i = 0; i < n; i++) out[i] = {values[i], errors[i]};
    return out;
}

template <class Call, class... Args> SumRule sum_rule(Call call, Args... args) {
    SumRule out;
    check(call(args..., &out.value, &out.error, &out.expected));
    return out;
}

template <class Call, class... Args> std::string text(Call call, Args... args) {
    std::vector<char> out(result<std::size_t>(call, args..., std::size_t(0), nullptr) + 1);
    check(call(args..., out.size(), out.data(), nullptr));
    return out.data();
}

inline std::size_t common_size(std::initializer_list<std::size_t> sizes) {
    const auto range = std::minmax(sizes);
    if (range.first == range.second) return range.first;
    throw Error(CDPD_ERROR_ARGUMENT, "the arrays are for different numbers of elements, from " +
                                         std::to_string(range.first) + " to " +
                                         std::to_string(range.second));
}

inline std::size_t slot(int pid) {
    if (pid == 21) return 6;
    if (-6 <= pid && pid <= 6) return static_cast<std::size_t>(pid + 6);
    throw Error(CDPD_ERROR_ARGUMENT,
                "pid = " + std::to_string(pid) + ", but must be -6 to 6 or 21");
}

// A vector of fixed arrays, as the flat array that C wants.
template <class Row> const double *flat(const std::vector<Row> &rows) {
    return reinterpret_cast<const double *>(rows.data());
}
template <class Row> double *flat(std::vector<Row> &rows) {
    return reinterpret_cast<double *>(rows.data());
}

template <class Function> void *user(const Function &function) {
    return const_cast<Function *>(&function);
}
template <class Function> const Function &callback(void *user) {
    return *static_cast<const Function *>(user);
}

template <class C, void (*Free)(C *)> class Handle {
public:
    /// Empty until it is assigned to.
    Handle() = default;
    /// Takes over a handle from C.
    explicit Handle(C *handle) : handle_(handle, Free) {}
    /// Lends the handle to C.
    const C *get() const noexcept { return handle_.get(); }
    explicit operator bool() const noexcept { return get() != nullptr; }

protected:
    template <class Call, class... Args> static C *make(Call call, Args... args) {
        return result<C *>(call, args...);
    }
    template <class Call, class... Args> double number(Call call, Args... args) const {
        return result<double>(call, get(), args...);
    }
    C *edit() noexcept { return handle_.get(); }

private:
    std::shared_ptr<C> handle_;
};

// For what can be changed: a copy would change with its original.
struct MoveOnly {
    MoveOnly() = default;
    MoveOnly(MoveOnly &&) = default;
    MoveOnly &operator=(MoveOnly &&) = default;
};

} // namespace detail

/// A number for each flavour. xf(pid) goes by PDG id, and xf[slot] by slot.
struct Flavors : std::array<double, 13> {
    Flavors() { fill(0); }
    double &operator()(int pid) { return (*this)[detail::slot(pid)]; }
    double operator()(int pid) const { return (*this)[detail::slot(pid)]; }
};

/// A number for each pair of flavours: xxf(pid1, pid2), or xxf[13 * slot1 + slot2].
struct Pairs : std::array<double, 169> {
    Pairs() { fill(0); }
    double &operator()(int a, int b) { return (*this)[13 * detail::slot(a) + detail::slot(b)]; }
    double operator()(int a, int b) const {
        return (*this)[13 * detail::slot(a) + detail::slot(b)];
    }
};
static_assert(sizeof(Pairs) == 169 * sizeof(double), "a vector of Pairs must have no gaps");

/// The terms of a weighted sum of luminosities.
class Subprocesses {
public:
    /// Partons 1 and 2 of the first beam, then of the second.
    Subprocesses &add(const std::array<int, 4> &partons, double weight = 1) {
        pids_.insert(pids_.end(), partons.begin(), partons.end());
        weights_.push_back(weight);
        return *this;
    }
    std::size_t size() const noexcept { return weights_.size(); }
    const int *pids() const noexcept { return pids_.data(); }
    const double *weights() const noexcept { return weights_.data(); }

private:
    std::vector<int> pids_;
    std::vector<double> weights_;
};

inline std::string version() { return cdpd_version(); }
inline void set_threads(int threads) { detail::check(cdpd_set_threads(threads)); }
inline int get_threads() { return detail::result<int>(cdpd_get_threads); }

/// While this local variable lives, its thread's long calls report to it. Return false to cancel.
class Progress {
public:
    using Function = std::function<bool(const char *task, double fraction)>;
    explicit Progress(Function function) : function_(std::move(function)), outer_(current()) {
        install(this);
    }
    Progress(const Progress &) = delete;
    Progress &operator=(const Progress &) = delete;
    ~Progress() { install(outer_); }

private:
    static Progress *&current() {
        static thread_local Progress *innermost = nullptr;
        return innermost;
    }
    static void install(Progress *progress) {
        current() = progress;
        detail::pending() = nullptr;
        cdpd_set_progress(progress ? report : nullptr, progress);
    }
    static int report(const char *task, double fraction, void *self) {
        bool go_on = false;
        detail::guard([&] { go_on = static_cast<Progress *>(self)->function_(task, fraction); });
        return !go_on;
    }
    Function function_;
    Progress *outer_;
};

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
        return Grid(make(cdpd_grid_new_named_x, name.c_str()));
    }
    static Grid named_y(const std::string &name = "default") {
        return Grid(make(cdpd_grid_new_named_y, name.c_str()));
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

private:
    static int run(double z, double zb, double *value, void *user) {
        return detail::guard([&] { *value = detail::callback<Kernel>(user)(z, zb); });
    }
};

class Pdf : public detail::Handle<cdpd_pdf, cdpd_pdf_free> {
public:
    using Input = std::function<void(double x, Flavors &xf)>;
    using Handle::Handle;
    static Pdf open(const std::string &path) { return Pdf(make(cdpd_pdf_open, path.c_str())); }
    static Pdf open_text(const std::string &card) {
        return Pdf(make(cdpd_pdf_open_text, card.c_str()));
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
        return Pdf(make(cdpd_pdf_from_lhapdf, set.c_str(), member));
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
        return detail::text(cdpd_pdf_metadata, get(), key.c_str());
    }
    Flavors evolution_deviation(double mu, double x_min, double x_max) const {
        return detail::filled(Flavors(), cdpd_pdf_evolution_deviation, get(), mu, x_min, x_max);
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
        detail::check(cdpd_model_set(edit(), name.c_str(), value));
    }
    double get(const std::string &name) const { return number(cdpd_model_get, name.c_str()); }
    /// An empty Pdf() removes it.
    void set_polarized_pdf(Polarization polarization, const Pdf &pdf) {
        detail::check(cdpd_model_set_polarized_pdf(edit(), int(polarization), pdf.get()));
    }
};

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
        const Callbacks both{start, input};
        return Dpd(setup.build(cdpd_dpd_from_callback_with_starts, run_start, run_at_start,
                               detail::user(both)));
    }
    static Dpd zero(const Setup &setup, Scale first, Scale second) {
        return Dpd(setup.build(cdpd_dpd_new_zero, first.mu, first.nf, second.mu, second.nf));
    }
    static Dpd open(const std::string &path) { return Dpd(make(cdpd_dpd_open, path.c_str())); }
    static Dpd open_text(const std::string &card) {
        return Dpd(make(cdpd_dpd_open_text, card.c_str()));
    }
    static Dpd load(const std::string &path) { return Dpd(make(cdpd_dpd_load, path.c_str())); }
    void save(const std::string &path) const { detail::check(cdpd_dpd_save(get(), path.c_str())); }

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
    struct Callbacks {
        const Start &start;
        const InputAtStart &input;
    };
    template <class Function, class... Args>
    static int fill(double *out, const Function &input, Args... args) {
        return detail::guard([&] {
            Pairs values;
            input(args..., values);
            std::copy(values.begin(), values.end(), out);
        });
    }
    static int run(double x1, double x2, double y, double *out, void *user) {
        return fill(out, detail::callback<Input>(user), x1, x2, y);
    }
    static int run_at_start(double x1, double x2, double y, double mu0, int nf0, double *out,
                            void *user) {
        return fill(out, detail::callback<Callbacks>(user).input, x1, x2, y, Scale(mu0, nf0));
    }
    static int run_start(double y, double y_middle, double *mu0, int *nf0, void *user) {
        return detail::guard([&] {
            const Scale start = detail::callback<Callbacks>(user).start(y, y_middle);
            *mu0 = start.mu;
            *nf0 = start.nf;
        });
    }
};

Theory Theory::from_pdf(const Pdf &pdf) { return Theory(make(cdpd_theory_from_pdf, pdf.get())); }
Theory Theory::from_dpd(const Dpd &dpd) { return Theory(make(cdpd_theory_from_dpd, dpd.get())); }

class Table : public detail::Handle<cdpd_table, cdpd_table_free>, detail::MoveOnly {
public:
    using Handle::Handle;
    Table() = default;
    Table(const Dpd &source, double mu_min, double mu_max)
        : Handle(make(cdpd_table_new, source.get(), mu_min, mu_max)) {}
    static Table fixed_nf(const Dpd &source, double mu_min, double mu_max, int flavors) {
        return Table(make(cdpd_table_new_fixed_nf, source.get(), mu_min, mu_max, flavors));
    }
    static Table open(const std::string &path) {
        return Table(make(cdpd_table_open, path.c_str()));
    }
    static Table open_text(const std::string &card) {
        return Table(make(cdpd_table_open_text, card.c_str()));
    }
    static Table load(const std::string &path) {
        return Table(make(cdpd_table_load, path.c_str()));
    }
    void save(const std::string &path) const {
        detail::check(cdpd_table_save(get(), path.c_str()));
    }

    Table conjugate() const { return Table(make(cdpd_table_conjugate, get())); }
    Dpd dpd() const { return Dpd(detail::result<cdpd_dpd *>(cdpd_table_dpd, get())); }
    std::array<double, 2> mu_range() const {
        return detail::filled(std::array<double, 2>(), cdpd_table_mu_range, get());
    }
    int nf(double mu) const { return detail::result<int>(cdpd_table_nf, get(), mu); }
    void set_budget(std::size_t bytes) { detail::check(cdpd_table_set_budget(edit(), bytes)); }
    std::size_t memory() const { return detail::result<std::size_t>(cdpd_table_memory, get()); }
    void prepare(const std::vector<int> &pids1, const std::vector<int> &pids2) const {
        detail::check(
            cdpd_table_prepare(get(), pids1.size(), pids1.data(), pids2.size(), pids2.data()));
    }

    double xxf(int pid1, int pid2, double x1, double x2, double y, double mu1, double mu2) const {
        return number(cdpd_table_xxf, pid1, pid2, x1, x2, y, mu1, mu2);
    }
    Pairs xxf_all(double x1, double x2, double y, double mu1, double mu2) const {
        return detail::filled(Pairs(), cdpd_table_xxf_all, get(), x1, x2, y, mu1, mu2);
    }
    std::vector<double> xxf_many(int pid1, int pid2, const std::vector<double> &x1,
                                 const std::vector<double> &x2, const std::vector<double> &y,
                                 const std::vector<double> &mu1,
                                 const std::vector<double> &mu2) const {
        const auto n =
            detail::common_size({x1.size(), x2.size(), y.size(), mu1.size(), mu2.size()});
        return detail::filled(detail::Doubles(n), cdpd_table_xxf_many, get(), pid1, pid2, n,
                              x1.data(), x2.data(), y.data(), mu1.data(), mu2.data());
    }
    std::vector<Pairs> xxf_all_many(const std::vector<double> &x1, const std::vector<double> &x2,
                                    const std::vector<double> &y, const std::vector<double> &mu1,
                                    const std::vector<double> &mu2) const {
        std::vector<Pairs> out(
            detail::common_size({x1.size(), x2.size(), y.size(), mu1.size(), mu2.size()}));
        detail::check(cdpd_table_xxf_all_many(get(), out.size(), x1.data(), x2.data(), y.data(),
                                              mu1.data(), mu2.data(), detail::flat(out)));
        return out;
    }

    Estimate luminosity(const Table &other, const std::array<int, 4> &pids,
                        const std::array<double, 4> &x, double mu1, double mu2,
                        double y_min) const {
        return detail::estimate(cdpd_table_luminosity, get(), other.get(), pids.data(), x.data(),
                                mu1, mu2, y_min);
    }
    Estimate luminosity_sum(const Table &other, const Subprocesses &terms,
                            const std::array<double, 4> &x, double mu1, double mu2,
                            double y_min) const {
        return detail::estimate(cdpd_table_luminosity_sum, get(), other.get(), terms.size(),
                                terms.pids(), terms.weights(), x.data(), mu1, mu2, y_min);
    }
    std::vector<Estimate> luminosity_many(const Table &other, const Subprocesses &terms,
                                          const std::vector<std::array<double, 4>> &x,
                                          const std::vector<double> &mu1,
                                          const std::vector<double> &mu2,
                                          const std::vector<double> &y_min) const {
        const auto n = detail::common_size({x.size(), mu1.size(), mu2.size(), y_min.size()});
        return detail::estimates(n, cdpd_table_luminosity_many, get(), other.get(), terms.size(),
                                 terms.pids(), terms.weights(), n, detail::flat(x), mu1.data(),
                                 mu2.data(), y_min.data());
    }
    Estimate sigma_eff(const Table &other, const Pdf &pdf, const Subprocesses &terms,
                       const std::array<double, 4> &x, double mu1, double mu2, double y_min) const {
        return detail::estimate(cdpd_table_sigma_eff, get(), other.get(), pdf.get(), terms.size(),
                                terms.pids(), terms.weights(), x.data(), mu1, mu2, y_min);
    }
    Estimate integrated_f(int pid1, int pid2, double x1, double x2, double mu1, double mu2,
                          double y_min) const {
        return detail::estimate(cdpd_table_integrated_f, get(), pid1, pid2, x1, x2, mu1, mu2,
                                y_min);
    }
};

} // namespace chebdpd

#endif
