// Without correlations, a DPD must give back sigma = sigma_1 sigma_2/(8 pi h), halved for identical
// scatterings. The single cross sections come from runs of their own.
//
//     closure CARD PYTHIA-SETTINGS
#include <chebdpd_pythia8.hpp>
#include <cstdio>
#include <fstream>
#include <sstream>

namespace {

using chebdpd::Estimate;
using chebdpd::pythia8::Run;
using Lines = std::vector<std::string>;

// A product of PDFs at the W's mass, with one width for all partons.
const char *const product =
    "[model]\nparts = 'intrinsic'\nr = 0\nmu0 = 80.4\nh_gg = 5\nh_qg = 5\nh_qq = 5\n";
const double sigma_eff = 8 * M_PI * 5 * chebdpd::pythia8::gev2_mb;

const char *settings;
int passed = 0, failed = 0;

void check(const char *what, double found, double expected, double allowed) {
    const bool good = std::abs(found - expected) <= allowed;
    std::printf("%-4s %-42s %.5g, expected %.5g within %.2g\n", good ? "ok" : "FAIL", what, found,
                expected, allowed);
    ++(good ? passed : failed);
}

// In fb, within three standard deviations. Those of the single cross sections are smaller.
void check_sigma(const char *what, const Run &run, double product_of_singles) {
    const Estimate sigma = run.sigma();
    check(what, 1e12 * sigma.value, 1e12 * product_of_singles / sigma_eff, 3e12 * sigma.error);
}

std::unique_ptr<Pythia8::Pythia> generator(const Lines &lines) {
    std::unique_ptr<Pythia8::Pythia> pythia(new Pythia8::Pythia("", false));
    bool understood = pythia->readFile(settings);
    for (const auto &line : lines) understood &= pythia->readString(line);
    if (!understood) throw std::invalid_argument("Pythia cannot read its settings");
    return pythia;
}

struct Single {
    double sigma;
    chebdpd::Process process;
};

Single single(const Lines &lines) {
    const auto pythia = generator(lines);
    if (!pythia->init()) throw std::runtime_error("Pythia::init failed");
    chebdpd::pythia8::Filler filler(*pythia, 1);
    for (int i = 0; i < 40000; i++)
        if (pythia->next()) filler.fill(0);
    return {pythia->info.sigmaGen(), filler.process()};
}

// Pythia tells its x and PDFs for the first scattering only. Returns our largest deviation.
double generate(Run &run, const Pythia8::Info &info, int events) {
    double worst = 0;
    for (int i = 0; i < events; i++) {
        if (!run.next()) continue;
        const auto &e = run.event();
        for (double ratio : {e.x[0] / info.x1pdf(), e.x[2] / info.x2pdf(), e.xf[0] / info.pdf1(),
                             e.xf[2] / info.pdf2()})
            worst = std::max(worst, std::abs(ratio - 1));
    }
    return worst;
}

bool refuses(const chebdpd::Collision &collision, const std::string &beam) try {
    const auto pythia = generator({beam});
    const Run run(*pythia, collision.copy());
    return false;
} catch (const chebdpd::Error &error) {
    return std::string(error.what()).find(beam) != std::string::npos;
}

} // namespace

int main(int argc, char **argv) try {
    if (argc != 3) throw std::invalid_argument("give a card and a file of Pythia's settings");
    std::ostringstream card;
    card << std::ifstream(argv[1]).rdbuf() << product;
    const auto pp = chebdpd::Collision::open_text(card.str());
    settings = argv[2];
    for (const char *beam : {"Beams:idB = -2212", "Beams:idB = 211", "Beams:idA = 2112"})
        check((std::string("refusal of ") + beam).c_str(), refuses(pp, beam), 1, 0);
    const Single all = single({});
    const double w = all.sigma, light_w = single({"PhaseSpace:mHatMax = 80"}).sigma;
    check("a filled process, pb", pp.single_cross_section(all.process)[0], 1e9 * w, 1e6 * w);
    const double fb = 1e12 * w * w / 2 / sigma_eff;
    check("the same twice, fb", 1e3 * pp.cross_section(chebdpd::Term::all, all.process)[0], fb,
          3e-3 * fb);
    {
        const auto pythia = generator({});
        Run run(*pythia, pp.copy());
        check("x and PDFs, relative to Pythia's", generate(run, pythia->info, 40000), 0, 1e-4);
        check("sigma_eff in mb", run.sigma_eff().value, sigma_eff, 3e-4 * sigma_eff);
        check_sigma("identical scatterings, fb", run, w * w / 2);
    }
    {
        const auto pythia =
            generator({"PhaseSpace:sameForSecond = off", "PhaseSpace:mHatMaxSecond = 80"});
        Run run(*pythia, pp.copy());
        generate(run, pythia->info, 10000);
        check_sigma("overlapping cuts, fb", run, w * light_w - light_w * light_w / 2);
    }
    {
        const auto pythia = generator({"PartonLevel:all = on", "PartonLevel:ISR = off",
                                       "PartonLevel:FSR = off", "HadronLevel:all = off"});
        Run run(*pythia, pp.copy());
        generate(run, pythia->info, 1000);
        check_sigma("with multiparton interactions, fb", run, w * w / 2);
    }
    std::printf("%d passed, %d failed\n", passed, failed);
    return failed > 0;
} catch (const std::exception &error) {
    std::fprintf(stderr, "closure: %s\n", error.what());
    return 1;
}
