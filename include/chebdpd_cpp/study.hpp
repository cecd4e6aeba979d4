// Uncertainty bands of any quantity, and tuning the model's width. Part of chebdpd.hpp.

#ifndef CHEBDPD_CPP_STUDY_HPP
#define CHEBDPD_CPP_STUDY_HPP

#include "collision.hpp"

namespace chebdpd {

/// A collision together with its card, so that it can be built again with other inputs.
class Study : public detail::Handle<cdpd_study, cdpd_study_free> {
public:
    /// Numbers from a collision, with mu1 and mu2 multiplied by the two factors.
    using Quantity = std::function<std::vector<double>(const Collision &, double, double)>;
    using Handle::Handle;
    Study() = default;
    static Study open(const std::string &path) {
        return Study(make(cdpd_study_open, detail::c_string(path)));
    }
    static Study open_text(const std::string &card) {
        return Study(make(cdpd_study_open_text, detail::c_string(card)));
    }
    Collision collision() const {
        return Collision(detail::result<cdpd_collision *>(cdpd_study_collision, get()));
    }
    std::vector<std::string> notes() const { return detail::lines(cdpd_study_notes, get()); }

    /// The kind is "members", "scales", "y_min" or "mu0", and the quantity has n numbers.
    std::vector<Uncertainty> band(const std::string &kind, std::size_t n,
                                  const Quantity &quantity) const {
        detail::Doubles central(n), plus(n), minus(n);
        detail::check(cdpd_study_band(get(), detail::c_string(kind), run, detail::user(quantity), n,
                                      central.data(), plus.data(), minus.data()));
        std::vector<Uncertainty> out(n);
        for (std::size_t i = 0; i < n; i++) out[i] = {central[i], plus[i], minus[i]};
        return out;
    }

    /// The study in which sigma_eff, in mb, is the wanted one.
    Study tune(double wanted_mb, const std::function<double(const Collision &)> &sigma_eff,
               double *model_sigma_eff_mb = nullptr) const {
        const Quantity quantity = [&](const Collision &trial, double, double) {
            return detail::Doubles{sigma_eff(trial)};
        };
        return Study(make(cdpd_study_tune, get(), wanted_mb, run, detail::user(quantity),
                          model_sigma_eff_mb));
    }

private:
    static int run(const cdpd_collision *lent, double factor1, double factor2, std::size_t n,
                   double *values, void *user) noexcept {
        return detail::guard([&] {
            const Collision collision(detail::result<cdpd_collision *>(cdpd_collision_copy, lent));
            const auto found = detail::callback<Quantity>(user)(collision, factor1, factor2);
            if (found.size() != n) {
                const auto sizes = std::to_string(found.size()) + ", but n = " + std::to_string(n);
                throw Error(CDPD_ERROR_ARGUMENT, "the quantity's length is " + sizes);
            }
            std::copy(found.begin(), found.end(), values);
        });
    }
};

} // namespace chebdpd

#endif
