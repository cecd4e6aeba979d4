/* Values that owe nothing to the library, for the tests in C and in C++. */
#ifndef KNOWN_H
#define KNOWN_H

#include <math.h>

#define PI 3.14159265358979323846
#define ROOT_2 1.4142135623730951
#define B0 1.1229189671337703

/* The Les Houches input (hep-ph/0204316), x f(x) at sqrt(2) GeV. */
static inline double les_houches(int pid, double x) {
    const double dbar = 0.1939875 * pow(x, -0.1) * pow(1 - x, 6), ubar = dbar * (1 - x);
    if (pid == 21 || pid == 0) return 1.7 * pow(x, -0.1) * pow(1 - x, 5);
    if (pid == 2) return 5.1072 * pow(x, 0.8) * pow(1 - x, 3) + ubar;
    if (pid == 1) return 3.06432 * pow(x, 0.8) * pow(1 - x, 4) + dbar;
    if (pid == 3 || pid == -3) return 0.2 * (ubar + dbar);
    return pid == -1 ? dbar : pid == -2 ? ubar : 0;
}

/* That input evolved at NNLO by HOPPET 2.3.0 (arXiv:0804.3755), at 100 GeV and x = 0.1. */
#define ALPHAS_100 0.1156047287
#define ALPHAS_100_MATCHED_AT_2M 0.1152317652
#define GLUON_100 0.8526644502
#define UP_100 0.6412632160
#define ALPHAS_100_FOUR_FLAVORS 0.1101409557
#define GLUON_100_FOUR_FLAVORS 0.9056331720
/* Likewise x1 x2 F of u dbar in the product form with r = 2, at (0.02, 0.1) and at (0.2, 0.1). */
#define PRODUCT_100_A 6.840806404e-02
#define PRODUCT_100_B 4.204542318e-02
/* Likewise u g at (0.02, 0.1) in the splitting form without its alpha_s/(2 pi^2 y^2), at 9 GeV with
 * 3 flavours and 80.4 GeV with 5. */
#define SPLITTING_9_80 2.077121429e-01

/* The product form's G(y) for h = 1, and the integrals of G and G^2 over d^2y from y_min. */
static inline double profile(double y) { return exp(-y * y / 4) / (4 * PI); }
static inline double profile_integral(double y_min) { return exp(-y_min * y_min / 4); }
static inline double overlap(double y_min) { return exp(-y_min * y_min / 2) / (8 * PI); }

/* Of (u dbar, u dbar) at x = (0.02, 0.1, 0.2, 0.1) and 100 GeV. */
static inline double product_luminosity(double y_min) {
    return PRODUCT_100_A / (0.02 * 0.1) * PRODUCT_100_B / (0.2 * 0.1) * overlap(y_min);
}

/* A DPD with simple integrals, x1 x2 F, in which no two of the light pairs are alike. */
static inline double toy_weight(int pid1, int pid2) { return 50 + 7 * (pid1 % 21) + pid2 % 21; }
static inline double toy(int pid1, int pid2, double x1, double x2, double y) {
    return toy_weight(pid1, pid2) * x1 * x2 * pow(1 - x1 - x2, 6) * profile(y);
}

/* A run card for the product form with h = 1 at y = 1. It starts just below the charm mass. */
#define PRODUCT_CARD \
    "[model]\nparts = 'intrinsic'\nmu0 = 1.4142135623730949\nh_qq = 1\nh_qg = 1\nh_gg = 1\n" \
    "[grid]\nx = { bounds = [0.01, 0.1, 0.5, 1], points = [9, 12, 12] }\ny = 1.0\n" \
    "[table]\nmu_range = [50, 150]\n"

/* The same with all y, and at scales from which it has not yet evolved. */
#define COLLISION_MU 1.4142136
#define COLLISION_CARD \
    "order = 'LO'\nmodel.parts = 'intrinsic'\nmodel.mu0 = 1.4142136\n" \
    "model.h_qq = 1\nmodel.h_qg = 1\nmodel.h_gg = 1\n" \
    "[grid]\nx = { bounds = [0.01, 0.1, 0.5, 1], points = [9, 12, 12] }\n" \
    "y = { bounds = [0.1, inf], points = [20], maps = [{ exponential = 1.5 }] }\n" \
    "[table]\nnf = 3\nmu_range = [1.4142136, 3]\n"

/* A rough collision with splitting, which therefore has a subtraction. */
#define SPLITTING_CARD \
    "order = 'LO'\ngrid.x = { bounds = [0.01, 0.3, 1], points = [10, 6] }\n" \
    "grid.y = { bounds = [0.1, inf], points = [12], maps = [{ exponential = 1.5 }] }\n" \
    "[table]\nnf = 3\nmu_range = [2, 8]\n"

/* There, partons of equal helicities are 1.5 times as frequent as on average. */
#define SPIN_CARD "model.spin_correlation = 0.5\ncollision.helicities = true\n" COLLISION_CARD

/* Both parts of the model, for the toy set. */
#define TOY_SET_CARD \
    "pdf = './toy-set'\norder = 'LO'\ntable.mu_range = [5, 10]\n" \
    "[grid]\nx = { bounds = [0.01, 1], points = [8] }\n" \
    "y = { bounds = [0.1, inf], points = [8], maps = [{ exponential = 1 }] }\n"

/* A Les Houches file of 7 pb: one W+ at a rapidity of ln(4)/2, with no scale of its own. */
#define ONE_EVENT \
    "<LesHouchesEvents version='1.0'>\n<init>\n2212 2212 1000 1000 0 0 0 0 3 1\n7 0 1 1\n</init>\n" \
    "<event>\n3 1 1 -1 0.01 0.1\n2 -1 0 0 501 0 0 0 80 80 0 0 9\n" \
    "-1 -1 0 0 0 501 0 0 -20 20 0 0 9\n24 1 1 2 0 0 0 0 60 100 80 0 9\n</event>\n" \
    "</LesHouchesEvents>\n"

static inline double phase_space(double x1, double x2) {
    return pow((1 - x1 - x2) / ((1 - x1) * (1 - x2)), 2);
}
static inline double start_xxf(int pid1, int pid2, double x1, double x2, double y) {
    return les_houches(pid1, x1) * les_houches(pid2, x2) * phase_space(x1, x2) * profile(y);
}
static inline double start_weight(const double *x, double y_min) {
    return phase_space(x[0], x[1]) * phase_space(x[2], x[3]) * overlap(y_min);
}
static inline double start_luminosity(const int *pids, const double *x, double y_min) {
    double value = start_weight(x, y_min);
    for (int i = 0; i < 4; i++) value *= les_houches(pids[i], x[i]) / x[i];
    return value;
}

/* A proton has one d valence quark, so valence counting takes that pair out of the product. */
static inline double valence_dd(double x1, double x2, double y) {
    const double v1 = les_houches(1, x1) - les_houches(-1, x1);
    const double v2 = les_houches(1, x2) - les_houches(-1, x2);
    return (les_houches(1, x1) * les_houches(1, x2) - v1 * v2) * phase_space(x1, x2) * profile(y);
}

/* Writes the LHAPDF set ./toy-set, the Les Houches input frozen in scale. Its two other members are
 * 1.02 and 0.99 times that. Returns 0 if it could. */
#ifdef __cplusplus
extern "C"
#endif
    int write_toy_set(void);

#endif
