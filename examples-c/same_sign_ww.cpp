// Same-sign W pairs at three scales.
//
//     same_sign_ww [CARD]
#include "same_sign_ww.hpp"

#include <cstdio>

int main(int argc, char **argv) try {
    if (argc > 2) throw std::invalid_argument("give one card or saved table, or nothing");
    const chebdpd::Collision pp = ww::open(argv[1]);
    for (const std::string &note : pp.notes()) std::fprintf(stderr, "note: %s\n", note.c_str());
    for (double k : {0.5, 1.0, 2.0}) {
        const chebdpd::Estimate sigma = ww::cross_section(pp, k, k);
        std::printf("k = %.1f  sigma = %.6e +- %.2e pb\n", k, sigma.value, sigma.error);
    }
    std::puts(pp.summary().c_str());
} catch (const std::exception &error) {
    std::fprintf(stderr, "same_sign_ww: %s\n", error.what());
    return 1;
}
