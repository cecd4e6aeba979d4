// One scattering with its PDFs divided out. Part of chebdpd.hpp.

#ifndef CHEBDPD_CPP_PROCESS_HPP
#define CHEBDPD_CPP_PROCESS_HPP

#include "general.hpp"

namespace chebdpd {

class Collision;

/// A Collision turns it into cross sections. Bins count from 0.
class Process : public detail::Handle<cdpd_process, cdpd_process_free>, detail::MoveOnly {
public:
    /// The parton of the first beam, then that of the second.
    using Pids = std::array<int, 2>;
    using Two = std::array<double, 2>;
    using Handle::Handle;
    Process() = default;
    explicit Process(std::size_t bins) : Handle(make(cdpd_process_new, bins)) {}
    /// "W+", "W-" or "Z", in bins of the charged lepton's rapidity.
    static Process boson(const std::string &name, double sqrt_s, double pt_min = 0,
                         const std::vector<double> &edges = {}) {
        return Process(make(cdpd_process_boson, detail::c_string(name), sqrt_s, pt_min,
                            edges.size(), edges.data()));
    }
    /// A Les Houches file, with the collision's PDFs divided out.
    static Process from_events(const std::string &path, const Collision &collision,
                               double scale = 0, const std::string &observable = "rapidity",
                               const std::vector<double> &edges = {});
    static Process open(const std::string &path) {
        return Process(make(cdpd_process_open, detail::c_string(path)));
    }
    void save(const std::string &path) const {
        detail::check(cdpd_process_save(get(), detail::c_string(path)));
    }

    void fill(std::size_t bin, const Pids &pids, const Two &x, double mu, double weight) {
        detail::check(cdpd_process_fill(edit(), bin, pids.data(), x.data(), mu, weight));
    }
    void fill_with_helicities(std::size_t bin, const Pids &pids,
                              const std::array<int, 2> &helicities, const Two &x, double mu,
                              double weight) {
        detail::check(cdpd_process_fill_with_helicities(edit(), bin, pids.data(), helicities.data(),
                                                        x.data(), mu, weight));
    }
    void add(const Process &other) { detail::check(cdpd_process_add(edit(), other.get())); }
    Process multiply(double factor) const {
        return Process(make(cdpd_process_multiply, get(), factor));
    }
    Process with_scale_factor(double factor) const {
        return Process(make(cdpd_process_with_scale_factor, get(), factor));
    }

    void set_sqrt_s(double sqrt_s) { detail::check(cdpd_process_set_sqrt_s(edit(), sqrt_s)); }
    void set_beams(Hadron first, Hadron second) {
        detail::check(cdpd_process_set_beams(edit(), int(first), int(second)));
    }
    void set_edges(const std::string &observable, const std::vector<double> &edges) {
        detail::check(cdpd_process_set_edges(edit(), detail::c_string(observable), edges.size(),
                                             edges.data()));
    }
    Two edges(std::size_t bin) const { return detail::filled(Two(), cdpd_process_edges, get(), bin); }
    std::size_t bins() const { return detail::result<std::size_t>(cdpd_process_bins, get()); }
    std::vector<std::string> notes() const { return detail::lines(cdpd_process_notes, get()); }
};

} // namespace chebdpd

#endif
