// W+ W+ to two muons from double parton scattering at 13 TeV, with both scales at k m_W.
//
//     same_sign_ww [CARD]
#include <chebdpd.hpp>
#include <cstdio>

int main(int argc, char **argv) try {
    using namespace chebdpd;
    const Collision pp = argc > 1 ? Collision::open(argv[1]) : Collision::open_text("");
    // The muon has pT > 20 GeV and |eta| < 2.4.
    const Process w = Process::boson("W+", 13000, 20, {-2.4, 2.4});
    for (double k : {0.5, 1.0, 2.0}) {
        const Prediction ww = pp.predict(Term::all, w, k, k);
        std::printf("k = %.1f  sigma = %.5e pb  sigma_eff = %.2f mb\n", k, ww.total.value,
                    ww.sigma_eff_mb);
    }
    for (const std::string &note : pp.notes()) std::fprintf(stderr, "note: %s\n", note.c_str());
} catch (const std::exception &error) {
    std::fprintf(stderr, "same_sign_ww: %s\n", error.what());
    return 1;
}
