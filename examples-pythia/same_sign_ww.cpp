// Same-sign W pairs from Pythia 8, weighted with a DPD.
//
//     same_sign_ww CARD PYTHIA-SETTINGS
#include <chebdpd_pythia8.hpp>
#include <cstdio>

int main(int argc, char **argv) try {
    if (argc != 3) throw std::invalid_argument("give a card and a file of Pythia's settings");
    Pythia8::Pythia pythia("", false);
    if (!pythia.readFile(argv[2])) throw std::invalid_argument("Pythia cannot read its settings");
    chebdpd::pythia8::Run run(pythia, chebdpd::Collision::open(argv[1]));
    for (int i = 0; i < pythia.mode("Main:numberOfEvents"); i++)
        run.next(); // An analysis would fill its histograms with run.weight() here.
    for (const auto &note : run.collision().notes()) std::printf("note: %s\n", note.c_str());
    std::printf("%s\nsigma = %.3f +- %.3f fb\nsigma_eff = %.2f mb\n",
                run.collision().summary().c_str(), 1e12 * run.sigma().value,
                1e12 * run.sigma().error, run.sigma_eff().value);
} catch (const std::exception &error) {
    std::fprintf(stderr, "same_sign_ww: %s\n", error.what());
    return 1;
}
