// A Monte Carlo for W+ W+ from double parton scattering at 13 TeV: leading order, narrow width.
//
// With sigma(q qbar' -> W+) = sigma0 |V|^2 delta(s_hat - m_W^2) and x = m_W/sqrt(s) exp(+-Y),
//
//     sigma = 1/2 (sigma0/s)^2 * integral of dY1 dY2 * sum of |V1|^2 |V2|^2 * luminosity
#ifndef SAME_SIGN_WW_HPP
#define SAME_SIGN_WW_HPP

#include <chebdpd.hpp>
#include <cmath>
#include <random>

namespace ww {

constexpr double pi = 3.14159265358979323846, pb_gev2 = 1e9 * CDPD_GEV2_MB;
constexpr double m_w = 80.4, g_fermi = 1.1663788e-5, sqrt_s = 13000, max_rapidity = 2.5;
constexpr int events = 2000;

// Without a card, all is by default. y_min stays put while the scales vary.
inline chebdpd::Collision open(const char *card) {
    auto pp = card ? chebdpd::Collision::open(card) : chebdpd::Collision::open_text("");
    pp.set("y_min", CDPD_B0 / m_w);
    return pp;
}

// In pb, with the scales k1 m_W and k2 m_W.
inline chebdpd::Estimate cross_section(const chebdpd::Collision &pp, double k1, double k2) {
    chebdpd::Pairs ckm;
    ckm(2, -1) = ckm(-1, 2) = ckm(4, -3) = ckm(-3, 4) = 0.95;
    ckm(2, -3) = ckm(-3, 2) = ckm(4, -1) = ckm(-1, 4) = 0.05;
    std::mt19937_64 random;
    std::uniform_real_distribution<double> rapidity(-max_rapidity, max_rapidity);
    double sum = 0, squares = 0;
    for (int event = 0; event < events; event++) {
        const double x = m_w / sqrt_s, a = std::exp(rapidity(random)), b = std::exp(rapidity(random));
        const double luminosity =
            pp.sum(chebdpd::Term::all, ckm, ckm, {{x * a, x * b, x / a, x / b}}, k1 * m_w, k2 * m_w);
        sum += luminosity;
        squares += luminosity * luminosity;
    }
    const double sigma0 = pi / 3 * std::sqrt(2.0) * g_fermi * m_w * m_w;
    const double factor = pb_gev2 / 2 * std::pow(2 * max_rapidity * sigma0 / (sqrt_s * sqrt_s), 2);
    return {factor * sum / events, factor * std::sqrt(squares - sum * sum / events) / events};
}

} // namespace ww

#endif
