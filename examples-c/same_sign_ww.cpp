// Same-sign W pairs at three scales, on as many threads as the library would use.
//
//     same_sign_ww [CARD]
#include "same_sign_ww.hpp"

#include <cstdio>

int main(int argc, char **argv) try {
    if (argc > 2) throw std::invalid_argument("give one card or saved table, or nothing");
    const auto table = argc == 2 ? chebdpd::Table::open(argv[1]) : chebdpd::Table::open_text("");
    for (double k : {0.5, 1.0, 2.0}) {
        const chebdpd::Estimate sigma = ww::cross_section(table, k, k, chebdpd::get_threads());
        std::printf("k = %.1f  sigma = %.6e +- %.2e pb\n", k, sigma.value, sigma.error);
    }
} catch (const std::exception &error) {
    std::fprintf(stderr, "same_sign_ww: %s\n", error.what());
    return 1;
}
