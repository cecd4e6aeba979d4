// Showers files that `chebdpd merge` wrote, and checks that Pythia accepts each event as a double
// scattering and reports the file's cross section.
//
//     shower MERGED-FILE...
#include <Pythia8/Pythia.h>
#include <cstdio>

static bool shower(const std::string &path) {
    Pythia8::Pythia pythia("", false);
    pythia.readString("Print:quiet = on");
    pythia.readString("Beams:frameType = 4");
    pythia.readString("Beams:LHEF = " + path);
    // In a double scattering, Pythia may find no energy to give soft quarks a mass.
    pythia.readString("LesHouches:setQuarkMass = 0");
    if (!pythia.init()) return false;
    int doubles = 0, others = 0;
    while (others < 10) {
        const bool accepted = pythia.next();
        if (pythia.info.atEndOfFile()) break;
        int incoming = 0;
        for (int i = 0; i < pythia.event.size(); i++) incoming += pythia.event[i].status() == -21;
        ++(accepted && incoming == 4 ? doubles : others);
    }
    const double found = 1e9 * pythia.info.sigmaGen(), stated = pythia.info.sigmaLHEF(0);
    const bool good = others == 0 && std::abs(found / stated - 1) < 1e-5;
    std::printf("%-4s %s: %d events, %d failures, %.6g pb for %.6g pb in <init>\n",
                good ? "ok" : "FAIL", path.c_str(), doubles, others, found, stated);
    return good;
}

int main(int argc, char **argv) {
    bool good = argc > 1;
    for (int n = 1; n < argc; n++) good &= shower(argv[n]);
    return !good;
}
