// Weights for Pythia 8's double scatterings, and processes from its single ones
// (docs/generators.md). Only this header knows Pythia: the library never links it.
//
//     chebdpd::pythia8::Run run(pythia, chebdpd::Collision::open("dpd.toml"));
//     for (int i = 0; i < events; i++)
//         if (run.next()) histogram.fill(observable(pythia.event), run.weight());
//     histogram *= run.normalization();

#ifndef CHEBDPD_PYTHIA8_HPP
#define CHEBDPD_PYTHIA8_HPP

#include <Pythia8/Pythia.h>

#if !defined(PYTHIA_VERSION_INTEGER) || PYTHIA_VERSION_INTEGER < 8300
#error "chebdpd_pythia8.hpp needs Pythia 8.3"
#endif

#include <cmath>
#include <set>

#include "chebdpd.hpp"

namespace chebdpd {
namespace pythia8 {

/// 1 GeV^-2 in mb.
constexpr double gev2_mb = CDPD_GEV2_MB;

/// The arguments of Collision::weight_with_xf: partons 1 and 2 of beam A, then of beam B.
struct Event {
    Collision::Pids pids;
    Collision::Four x;
    double mu1, mu2;
    /// x f(x) of the PDFs with which Pythia drew the event.
    Collision::Four xf;
    /// +1 or -1, or 0 where Pythia gives none.
    std::array<int, 4> helicities;
};

/// Call this before Pythia::init. Pythia would keep each pair of scatterings with a probability
/// that is its own model of their correlations, and the DPD would then count these twice. Now it
/// keeps all pairs, and Info::weight and Info::sigmaGen are no longer those of the events.
inline void configure(Pythia8::Pythia &pythia) {
    pythia.readString("SecondHard:generate = on");
    pythia.readString("SecondHard:maxPDFreweight force= 1e-6");
}

namespace detail {

// With one scattering, the entries of the second stay 0.
inline Event read_scatterings(Pythia8::Pythia &pythia, int count) {
    const Pythia8::Event &process = pythia.process;
    std::vector<int> incoming;
    for (int i = 0; i < process.size(); i++)
        if (process[i].status() == -21) incoming.push_back(i);
    if (int(incoming.size()) != 2 * count)
        throw Error(CDPD_ERROR_ARGUMENT, count == 2 ? "Pythia's event is not a double scattering"
                                                    : "Pythia's event is not a single scattering");
    Event event{{}, {}, process.scale(), process.scaleSecond(), {}, {}};
    for (int beam = 0; beam < 2; beam++) {
        // Asking for a PDF changes only its cache.
        auto &hadron = const_cast<Pythia8::BeamParticle &>(beam ? pythia.beamB : pythia.beamA);
        const Pythia8::Vec4 own = process[1 + beam].p(), other = process[2 - beam].p();
        for (int scattering = 0; scattering < count; scattering++) {
            const Pythia8::Particle &parton = process[incoming[2 * scattering + beam]];
            const int n = 2 * beam + scattering;
            const double mu = scattering ? event.mu2 : event.mu1;
            event.pids[n] = parton.id();
            event.x[n] = (parton.p() * other) / (own * other);
            event.xf[n] = hadron.xfHard(parton.id(), event.x[n], mu * mu);
            event.helicities[n] = std::abs(parton.pol()) == 1 ? int(parton.pol()) : 0;
        }
    }
    return event;
}

// Two scatterings that could trade places need a factor 1/2. If that is so for all events, Pythia
// puts it into its cross section. Otherwise it is part of the probability that configure() lifts.
class Symmetry {
public:
    explicit Symmetry(Pythia8::Pythia &pythia) {
        const std::set<int> first = codes(pythia, false), second = codes(pythia, true);
        const bool same_cuts = pythia.flag("PhaseSpace:sameForSecond");
        for (int n = 0; n < 2; n++)
            cuts_[n] = {
                {range(pythia, "mHat", n && !same_cuts), range(pythia, "pTHat", n && !same_cuts)}};
        if (first == second && cuts_[0] == cuts_[1]) return;
        for (int code : first)
            if (second.count(code)) shared_.insert(code);
    }

    double factor(const Pythia8::Info &info, const Event &event) const {
        if (shared_.empty()) return 1;
        for (int n = 0; n < 2; n++) {
            const double mass = std::sqrt(event.x[n] * event.x[2 + n] * info.s());
            const Cuts &other = cuts_[1 - n];
            // A 2 -> 1 process has no pT to cut on.
            const bool passes =
                holds(other[0], mass) && (info.pTMPI(n) == 0 || holds(other[1], info.pTMPI(n)));
            if (!passes || !shared_.count(info.codeMPI(n))) return 1;
        }
        return 0.5;
    }

private:
    using Range = std::array<double, 2>;
    using Cuts = std::array<Range, 2>;

    static bool holds(const Range &range, double value) {
        return range[0] <= value && value <= range[1];
    }

    static Range range(Pythia8::Pythia &pythia, const std::string &name, bool second) {
        const std::string key = "PhaseSpace:" + name, suffix = second ? "Second" : "";
        const double low = pythia.parm(key + "Min" + suffix),
                     high = pythia.parm(key + "Max" + suffix);
        return {{low, high < low ? HUGE_VAL : high}};
    }

    static std::set<int> codes(Pythia8::Pythia &pythia, bool second) {
        std::vector<Pythia8::ProcessContainer *> processes;
        Pythia8::SetupContainers setup;
        auto *info = const_cast<Pythia8::Info *>(&pythia.info);
        second ? setup.init2(processes, info) : setup.init(processes, info);
        std::set<int> codes;
        for (Pythia8::ProcessContainer *process : processes) {
            codes.insert(process->code());
            delete process;
        }
        return codes;
    }

    std::set<int> shared_;
    std::array<Cuts, 2> cuts_;
};

inline int pdg_id(Hadron hadron) {
    switch (hadron) {
    case Hadron::antiproton: return -2212;
    case Hadron::neutron: return 2112;
    case Hadron::antineutron: return -2112;
    default: return 2212;
    }
}

/// Leaves the process as it is if a beam is no nucleon.
inline void state_beams(Pythia8::Pythia &pythia, Process &process) {
    const auto all = {Hadron::proton, Hadron::antiproton, Hadron::neutron, Hadron::antineutron};
    for (Hadron a : all)
        for (Hadron b : all)
            if (pdg_id(a) == pythia.mode("Beams:idA") && pdg_id(b) == pythia.mode("Beams:idB"))
                process.set_beams(a, b);
}

inline void require_same_beams(Pythia8::Pythia &pythia, const Collision &collision) {
    for (int beam = 1; beam <= 2; beam++) {
        const std::string key = beam == 1 ? "Beams:idA" : "Beams:idB";
        const int pythias = pythia.mode(key), own = pdg_id(collision.table(beam).hadron());
        if (pythias != own)
            throw Error(CDPD_ERROR_ARGUMENT,
                        "Pythia has " + key + " = " + std::to_string(pythias) +
                            ", but that beam of the collision is " + std::to_string(own) +
                            ": the card must name the same nucleons, as with collision.second_beam");
    }
}

inline void require_own_processes(Pythia8::Pythia &pythia) {
    const int frame = pythia.mode("Beams:frameType");
    if (frame == 4 || frame == 5)
        throw Error(CDPD_ERROR_ARGUMENT, "this needs Pythia's own processes; for Les Houches "
                                         "events, use chebdpd reweight, merge or predict");
}

inline Pythia8::Pythia &started(Pythia8::Pythia &pythia, const Collision &collision) {
    require_own_processes(pythia);
    require_same_beams(pythia, collision);
    configure(pythia);
    if (!pythia.init())
        throw Error(CDPD_ERROR_ARGUMENT, "Pythia::init failed; its output says why");
    return pythia;
}

} // namespace detail

/// The double scattering that Pythia has just made.
inline Event read_event(Pythia8::Pythia &pythia) { return detail::read_scatterings(pythia, 2); }

/// Makes a process of Pythia's single scatterings, with its PDFs divided out.
class Filler {
public:
    /// Pythia must outlive this.
    Filler(Pythia8::Pythia &pythia, std::size_t bins) : pythia_(pythia), sums_(bins) {
        detail::require_own_processes(pythia);
    }

    /// Adds the event that Pythia has just made. Skip this for one that fails your cuts.
    void fill(std::size_t bin) {
        const Event e = detail::read_scatterings(pythia_, 1);
        sums_.fill_with_helicities(bin, {{e.pids[0], e.pids[2]}},
                                   {{e.helicities[0], e.helicities[2]}}, {{e.x[0], e.x[2]}}, e.mu1,
                                   pythia_.info.weight() / (e.xf[0] * e.xf[2]));
    }

    /// The process in pb, at the end of the run.
    Process process() const {
        Process made = sums_.multiply(1e9 * pythia_.info.sigmaGen() / pythia_.info.weightSum());
        made.set_sqrt_s(pythia_.info.eCM());
        detail::state_beams(pythia_, made);
        return made;
    }

private:
    Pythia8::Pythia &pythia_;
    Process sums_;
};

/// Makes weighted events and sums up their cross section. It throws unless the collision's beams
/// are Pythia's.
class Run {
public:
    /// Configures and initialises Pythia, so choose both processes first. Pythia must outlive this.
    Run(Pythia8::Pythia &pythia, Collision collision)
        : pythia_(detail::started(pythia, collision)), collision_(std::move(collision)),
          symmetry_(pythia) {}

    /// Pythia::next, and then the weight. It throws where the collision's odd_events say so.
    bool next() {
        if (!pythia_.next()) return false;
        const Event &e = event_ = read_event(pythia_);
        const double share = symmetry_.factor(pythia_.info, e);
        weight_ = share * collision_.weight_with_helicities_and_xf(e.pids, e.helicities, e.x, e.mu1,
                                                                   e.mu2, e.xf);
        events_++;
        shares_ += share;
        share_squares_ += share * share;
        mixed_ += share * weight_;
        weights_ += weight_;
        weight_squares_ += weight_ * weight_;
        return true;
    }

    const Event &event() const { return event_; }
    const Collision &collision() const { return collision_; }

    /// L/(f f f f) in GeV^2, with any factor 1/2 that only some events need. It takes the place of
    /// Info::weight.
    double weight() const { return weight_; }

    /// Turns a sum of weights into mb, at the end of the run.
    double normalization() const {
        const Pythia8::Info &info = pythia_.info;
        const double impact = std::max(1.0, info.enhanceMPIavg());
        const double kept = impact * pythia_.parm("SecondHard:maxPDFreweight");
        return info.sigmaGen() * info.sigmaTotPtr->sigmaND() / (kept * gev2_mb * events_);
    }

    /// The cross section in mb, with its statistical error.
    Estimate sigma() const {
        const double value = normalization() * weights_;
        const double own = weight_squares_ / (weights_ * weights_) - 1 / events_;
        const double pythias = pythia_.info.sigmaErr() / pythia_.info.sigmaGen();
        return {value, std::abs(value) * std::sqrt(std::max(0.0, own) + pythias * pythias)};
    }

    /// The constant that would give the same cross section with Pythia's PDFs, in mb.
    Estimate sigma_eff() const {
        const double mean = weights_ / shares_;
        const double variance = weight_squares_ - 2 * mean * mixed_ + mean * mean * share_squares_;
        return {gev2_mb / mean, gev2_mb * std::sqrt(std::max(0.0, variance)) / (mean * weights_)};
    }

private:
    Pythia8::Pythia &pythia_;
    Collision collision_;
    detail::Symmetry symmetry_;
    Event event_{};
    double weight_ = 0, events_ = 0, shares_ = 0, share_squares_ = 0, mixed_ = 0, weights_ = 0,
           weight_squares_ = 0;
};

} // namespace pythia8
} // namespace chebdpd

#endif
