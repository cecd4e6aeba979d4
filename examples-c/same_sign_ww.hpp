// A Monte Carlo for W+ W+ from double parton scattering at 13 TeV: leading order, narrow width.
//
// With sigma(q qbar' -> W+) = sigma0 |V|^2 delta(s_hat - m_W^2) and x = m_W/sqrt(s) exp(+-Y),
//
//     sigma = 1/2 (sigma0/s)^2 * integral of dY1 dY2 * sum of |V1|^2 |V2|^2 * luminosity
#ifndef SAME_SIGN_WW_HPP
#define SAME_SIGN_WW_HPP

#include <chebdpd.hpp>
#include <cmath>
#include <future>
#include <random>
#include <thread>
#include <vector>

namespace ww {

constexpr double pi = 3.14159265358979323846, b0 = 1.1229189671337703, pb_gev2 = 0.3893794e9;
constexpr double m_w = 80.4, g_fermi = 1.1663788e-5, sqrt_s = 13000, max_rapidity = 2.5;
constexpr int events = 2000;

inline chebdpd::Subprocesses subprocesses() {
    const struct {
        int from_a, from_b;
        double ckm_squared;
    } channels[] = {{2, -1, 0.95}, {4, -3, 0.95}, {2, -3, 0.05}, {4, -1, 0.05},
                    {-1, 2, 0.95}, {-3, 4, 0.95}, {-3, 2, 0.05}, {-1, 4, 0.05}};
    chebdpd::Subprocesses terms;
    for (const auto &w1 : channels)
        for (const auto &w2 : channels)
            terms.add({{w1.from_a, w2.from_a, w1.from_b, w2.from_b}},
                      w1.ckm_squared * w2.ckm_squared);
    return terms;
}

// Each event has its own seed, so it does not matter which thread makes it.
inline std::array<double, 4> momentum_fractions(int event) {
    std::seed_seq seed{event};
    std::mt19937_64 random(seed);
    std::uniform_real_distribution<double> rapidity(-max_rapidity, max_rapidity);
    const double boost1 = std::exp(rapidity(random)), boost2 = std::exp(rapidity(random));
    const double x = m_w / sqrt_s;
    return {{x * boost1, x * boost2, x / boost1, x / boost2}};
}

// In pb, with the scales k1 m_W and k2 m_W. All threads share the table.
inline chebdpd::Estimate cross_section(const chebdpd::Table &table, double k1, double k2,
                                       int threads) {
    const chebdpd::Subprocesses terms = subprocesses();
    std::vector<double> luminosities(events);
    const auto generate = [&](int first) {
        for (int i = first; i < events; i += threads)
            luminosities[i] = table
                                  .luminosity_sum(table, terms, momentum_fractions(i), k1 * m_w,
                                                  k2 * m_w, b0 / m_w)
                                  .value;
    };
    std::vector<std::thread> workers;
    std::vector<std::future<void>> outcomes;
    for (int first = 0; first < threads; first++) {
        std::packaged_task<void(int)> task(generate);
        outcomes.push_back(task.get_future());
        workers.emplace_back(std::move(task), first);
    }
    for (auto &worker : workers) worker.join();
    for (auto &outcome : outcomes) outcome.get(); // Rethrows what a thread has thrown.

    double mean = 0, variance = 0;
    for (double luminosity : luminosities) mean += luminosity / events;
    for (double luminosity : luminosities)
        variance += std::pow(luminosity - mean, 2) / (events - 1);
    const double sigma0 = pi / 3 * std::sqrt(2.0) * g_fermi * m_w * m_w;
    const double factor = pb_gev2 / 2 * std::pow(2 * max_rapidity * sigma0 / (sqrt_s * sqrt_s), 2);
    return {factor * mean, factor * std::sqrt(variance / events)};
}

} // namespace ww

#endif
