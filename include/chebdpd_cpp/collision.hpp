// Two beams: event weights, sums over flavours, draws and cross sections. Part of chebdpd.hpp.

#ifndef CHEBDPD_CPP_COLLISION_HPP
#define CHEBDPD_CPP_COLLISION_HPP

#include "process.hpp"
#include "table.hpp"

namespace chebdpd {

/// The first beam's part comes first.
enum class Term {
    all = CDPD_TERM_ALL,
    splitting_splitting = CDPD_TERM_1V1,
    splitting_intrinsic = CDPD_TERM_1V2,
    intrinsic_splitting = CDPD_TERM_2V1,
    intrinsic_intrinsic = CDPD_TERM_2V2,
    subtraction = CDPD_TERM_SUBTRACTION
};

struct Sample {
    std::array<int, 4> pids;
    double y, weight;
};

/// shares(a1, b1)(a2, b2) goes with first(a1, b1) and second(a2, b2).
struct Shares : std::vector<Pairs> {
    Shares() : std::vector<Pairs>(169) {}
    const Pairs &operator()(int a, int b) const {
        return (*this)[13 * detail::slot(a) + detail::slot(b)];
    }
};

/// Double cross sections in pb, with their statistical errors.
struct Prediction {
    /// Those of bin m of the first process and bin n of the second are at m * (its bins) + n.
    std::vector<double> values, errors;
    Estimate total;
    double sigma_eff_mb;
};

/// One scattering's cross sections are Pairs, by (parton of the first beam, parton of the second).
class Collision : public detail::Handle<cdpd_collision, cdpd_collision_free>, detail::MoveOnly {
public:
    /// Partons 1 and 2 of the first beam, then of the second.
    using Pids = std::array<int, 4>;
    using Four = std::array<double, 4>;
    using Handle::get;
    using Handle::Handle;
    Collision() = default;
    Collision(const Table &a, const Table &b)
        : Handle(make(cdpd_collision_new, a.get(), b.get())) {}
    static Collision open(const std::string &path) {
        return Collision(make(cdpd_collision_open, detail::c_string(path)));
    }
    static Collision open_member(const std::string &path, int member) {
        return Collision(make(cdpd_collision_open_member, detail::c_string(path), member));
    }
    static Collision open_text(const std::string &card) {
        return Collision(make(cdpd_collision_open_text, detail::c_string(card)));
    }
    void save(const std::string &path) const {
        detail::check(cdpd_collision_save(get(), detail::c_string(path)));
    }
    Collision copy() const { return Collision(make(cdpd_collision_copy, get())); }
    /// Of beam 1 or 2.
    Table table(int beam) const {
        return Table(detail::result<cdpd_table *>(cdpd_collision_table, get(), beam));
    }

    void set(const std::string &name, double value) {
        detail::check(cdpd_collision_set(edit(), detail::c_string(name), value));
    }
    double get(const std::string &name) const {
        return number(cdpd_collision_get, detail::c_string(name));
    }
    void set_pdfs(const Pdf &a, const Pdf &b) {
        detail::check(cdpd_collision_set_pdfs(edit(), a.get(), b.get()));
    }

    double weight(const Pids &pids, const Four &x, double mu1, double mu2) const {
        return number(cdpd_collision_weight, pids.data(), x.data(), mu1, mu2);
    }
    double weight_with_xf(const Pids &pids, const Four &x, double mu1, double mu2,
                          const Four &xf) const {
        return number(cdpd_collision_weight_with_xf, pids.data(), x.data(), mu1, mu2, xf.data());
    }
    double weight_with_helicities(const Pids &pids, const std::array<int, 4> &helicities,
                                  const Four &x, double mu1, double mu2) const {
        return number(cdpd_collision_weight_with_helicities, pids.data(), helicities.data(),
                      x.data(), mu1, mu2);
    }
    double weight_with_helicities_and_xf(const Pids &pids, const std::array<int, 4> &helicities,
                                         const Four &x, double mu1, double mu2,
                                         const Four &xf) const {
        return number(cdpd_collision_weight_with_helicities_and_xf, pids.data(), helicities.data(),
                      x.data(), mu1, mu2, xf.data());
    }
    std::vector<double> weight_many(const std::vector<Pids> &pids, const std::vector<Four> &x,
                                    const std::vector<double> &mu1,
                                    const std::vector<double> &mu2) const {
        const auto n = detail::common_size({pids.size(), x.size(), mu1.size(), mu2.size()});
        return detail::filled(detail::Doubles(n), cdpd_collision_weight_many, get(), n, flat(pids),
                              detail::flat(x), mu1.data(), mu2.data());
    }
    std::vector<double> weight_many_with_xf(const std::vector<Pids> &pids,
                                            const std::vector<Four> &x,
                                            const std::vector<double> &mu1,
                                            const std::vector<double> &mu2,
                                            const std::vector<Four> &xf) const {
        const auto n =
            detail::common_size({pids.size(), x.size(), mu1.size(), mu2.size(), xf.size()});
        return detail::filled(detail::Doubles(n), cdpd_collision_weight_many_with_xf, get(), n,
                              flat(pids), detail::flat(x), mu1.data(), mu2.data(),
                              detail::flat(xf));
    }

    double luminosity(Term term, const Pids &pids, const Four &x, double mu1, double mu2) const {
        return number(cdpd_collision_luminosity, int(term), pids.data(), x.data(), mu1, mu2);
    }
    double sum(Term term, const Pairs &first, const Pairs &second, const Four &x, double mu1,
               double mu2) const {
        return number(cdpd_collision_sum, int(term), first.data(), second.data(), x.data(), mu1,
                      mu2);
    }
    std::vector<double> sum_many(Term term, const std::vector<Pairs> &first,
                                 const std::vector<Pairs> &second, const std::vector<Four> &x,
                                 const std::vector<double> &mu1,
                                 const std::vector<double> &mu2) const {
        const auto n =
            detail::common_size({first.size(), second.size(), x.size(), mu1.size(), mu2.size()});
        return detail::filled(detail::Doubles(n), cdpd_collision_sum_many, get(), int(term), n,
                              detail::flat(first), detail::flat(second), detail::flat(x),
                              mu1.data(), mu2.data());
    }
    Shares shares(Term term, const Pairs &first, const Pairs &second, const Four &x, double mu1,
                  double mu2) const {
        Shares out;
        detail::check(cdpd_collision_shares(get(), int(term), first.data(), second.data(), x.data(),
                                            mu1, mu2, detail::flat<Pairs>(out)));
        return out;
    }
    Sample sample(const Pairs &first, const Pairs &second, const Four &x, double mu1, double mu2,
                  const std::array<double, 2> &random) const {
        Sample out;
        detail::check(cdpd_collision_sample(get(), first.data(), second.data(), x.data(), mu1, mu2,
                                            random.data(), out.pids.data(), &out.y, &out.weight));
        return out;
    }

    std::vector<double> single_cross_section(const Process &process) const {
        return detail::filled(detail::Doubles(process.bins()), cdpd_collision_single_cross_section,
                              get(), process.get());
    }
    /// The same with the statistical errors.
    std::vector<Estimate> single_cross_section_estimate(const Process &process) const {
        detail::Doubles values(process.bins()), errors = values;
        detail::check(cdpd_collision_single_cross_section_estimate(get(), process.get(),
                                                                   values.data(), errors.data()));
        std::vector<Estimate> out;
        for (std::size_t i = 0; i < values.size(); i++) out.push_back({values[i], errors[i]});
        return out;
    }
    /// Both scatterings are the same process, with the symmetry factor 1/2.
    std::vector<double> cross_section(Term term, const Process &both) const {
        return detail::filled(detail::Doubles(both.bins() * both.bins()),
                              cdpd_collision_cross_section, get(), int(term), both.get(), nullptr);
    }
    std::vector<double> cross_section(Term term, const Process &first,
                                      const Process &second) const {
        return detail::filled(detail::Doubles(first.bins() * second.bins()),
                              cdpd_collision_cross_section, get(), int(term), first.get(),
                              second.get());
    }
    /// The factors multiply the scales of the two scatterings.
    Prediction predict(Term term, const Process &both, double factor1 = 1,
                       double factor2 = 1) const {
        return predicted(both.bins() * both.bins(), cdpd_collision_predict, int(term), both.get(),
                         nullptr, factor1, factor2);
    }
    Prediction predict(Term term, const Process &first, const Process &second, double factor1 = 1,
                       double factor2 = 1) const {
        return predicted(first.bins() * second.bins(), cdpd_collision_predict, int(term),
                         first.get(), second.get(), factor1, factor2);
    }
    /// Term::all less Term::subtraction, with the errors and the sigma_eff of that difference.
    Prediction predict_subtracted(const Process &both, double factor1 = 1,
                                  double factor2 = 1) const {
        return predicted(both.bins() * both.bins(), cdpd_collision_predict_subtracted, both.get(),
                         nullptr, factor1, factor2);
    }
    Prediction predict_subtracted(const Process &first, const Process &second, double factor1 = 1,
                                  double factor2 = 1) const {
        return predicted(first.bins() * second.bins(), cdpd_collision_predict_subtracted,
                         first.get(), second.get(), factor1, factor2);
    }

    std::vector<std::string> notes() const { return detail::lines(cdpd_collision_notes, get()); }
    std::size_t count(const std::string &name) const {
        return detail::result<std::size_t>(cdpd_collision_count, get(), detail::c_string(name));
    }
    std::string summary() const { return detail::text(cdpd_collision_summary, get()); }
    void reset_counts() { detail::check(cdpd_collision_reset_counts(edit())); }

private:
    template <class Call, class... Inputs>
    Prediction predicted(std::size_t pairs_of_bins, Call call, Inputs... inputs) const {
        detail::Doubles values(pairs_of_bins), errors = values;
        double total[3];
        detail::check(call(get(), inputs..., total, values.data(), errors.data()));
        return {values, errors, {total[0], total[1]}, total[2]};
    }
    static const int *flat(const std::vector<Pids> &pids) {
        return reinterpret_cast<const int *>(pids.data());
    }
};

inline Process Process::from_events(const std::string &path, const Collision &collision,
                                    double scale, const std::string &observable,
                                    const std::vector<double> &edges) {
    return Process(make(cdpd_process_from_events, detail::c_string(path), collision.get(), scale,
                        detail::c_string(observable), edges.size(), edges.data()));
}

} // namespace chebdpd

#endif
