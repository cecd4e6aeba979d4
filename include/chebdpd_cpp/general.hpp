// Small value types, threads and progress. Part of chebdpd.hpp.

#ifndef CHEBDPD_CPP_GENERAL_HPP
#define CHEBDPD_CPP_GENERAL_HPP

#include "base.hpp"

namespace chebdpd {

enum class Order { lo = CDPD_LO, nlo = CDPD_NLO, nnlo = CDPD_NNLO, n3lo = CDPD_N3LO };
enum class Approximation {
    mean = CDPD_APPROXIMATION_MEAN,
    a = CDPD_APPROXIMATION_A,
    b = CDPD_APPROXIMATION_B
};
enum class Intrinsic {
    product = CDPD_INTRINSIC_PRODUCT,
    valence = CDPD_INTRINSIC_VALENCE,
    sum_rules = CDPD_INTRINSIC_SUM_RULES
};
enum class Boundary { grid = CDPD_BOUNDARY_GRID, direct = CDPD_BOUNDARY_DIRECT };
enum class Hadron {
    proton = CDPD_PROTON,
    antiproton = CDPD_ANTIPROTON,
    neutron = CDPD_NEUTRON,
    antineutron = CDPD_ANTINEUTRON
};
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

/// As Pairs, with a 14th place for each parton: that of CDPD_GLUON_A.
struct ColourPairs : std::array<double, 196> {
    ColourPairs() { fill(0); }
    double &operator()(int a, int b) { return (*this)[14 * slot(a) + slot(b)]; }
    double operator()(int a, int b) const { return (*this)[14 * slot(a) + slot(b)]; }

private:
    static std::size_t slot(int pid) {
        return pid == CDPD_GLUON_A ? 13 : detail::slot(pid == CDPD_GLUON_S ? 21 : pid);
    }
};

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
inline std::string citation() { return cdpd_citation(); }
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

} // namespace chebdpd

#endif
