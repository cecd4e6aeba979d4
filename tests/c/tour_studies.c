/* Bands and tuning, against the closed form of the product at its starting scale. */
#include <stdio.h>

#include "tour.h"

#define MU COLLISION_MU

static const int pids[4] = {2, 21, -1, 1};
static const double x[4] = {0.02, 0.1, 0.2, 0.05};

/* `user` points to the scale. */
static int luminosity(const cdpd_collision *c, double factor1, double factor2, size_t n,
                      double *values, void *user) {
    const double mu = *(const double *)user;
    CHECK(n == 1);
    return cdpd_collision_luminosity(c, CDPD_TERM_ALL, pids, x, factor1 * mu, factor2 * mu, values);
}

static int sigma_eff(const cdpd_collision *c, double factor1, double factor2, size_t n,
                     double *values, void *user) {
    CHECK(n == 1 && !user);
    const int status = cdpd_collision_weight(c, pids, x, factor1 * MU, factor2 * MU, values);
    values[0] = CDPD_GEV2_MB / values[0];
    return status;
}

void tour_studies(void) {
    cdpd_study *study, *tuned;
    double mu = MU, central, plus, minus, width;
    ZEROED(study, cdpd_study_open_text(COLLISION_CARD, &study));
    NUMBERS(central, cdpd_study_band(H(study), "y_min", luminosity, &mu, 1, &central, &plus, &minus));
    CLOSE(central, start_luminosity(pids, x, B0 / MU), 2e-4);
    CLOSE(central + plus, start_luminosity(pids, x, 0.5 * B0 / MU), 2e-4);
    CLOSE(central - minus, start_luminosity(pids, x, 2 * B0 / MU), 2e-4);
    FAILS(CDPD_ERROR_ARGUMENT, "is no band",
          cdpd_study_band(study, "pdf", luminosity, &mu, 1, &central, &plus, &minus));
    /* Half of this scale lies below the table. */
    FAILS(CDPD_ERROR_CALLBACK, "varying the scales",
          cdpd_study_band(study, "scales", luminosity, &mu, 1, &central, &plus, &minus));
    CHECK(isnan(central) && isnan(plus) && isnan(minus));

    /* The card's h = 1 is a model.sigma_eff_mb of 8 pi/GeV^2. */
    const double wanted = CDPD_GEV2_MB / start_weight(x, B0 / MU);
    cdpd_collision *c;
    ZEROED(tuned, cdpd_study_tune(H(study), wanted, sigma_eff, NULL, &width, &tuned));
    CLOSE(width, 8 * acos(-1) * CDPD_GEV2_MB, 1e-3);
    ZEROED(c, cdpd_study_collision(H(tuned), &c));
    cdpd_study_free(tuned);
    cdpd_study_free(study);
    OK(sigma_eff(c, 1, 1, 1, &central, NULL));
    CLOSE(central, wanted, 1e-6);
    cdpd_collision_free(c);

    /* The intrinsic parts of two beams hold four PDFs. */
    FILE *card = fopen("study.toml", "w");
    CHECK(card && fputs("model.parts = 'intrinsic'\n" TOY_SET_CARD, card) >= 0 && !fclose(card));
    char notes[256];
    mu = 7;
    ZEROED(study, cdpd_study_open("study.toml", &study));
    OK(cdpd_study_band(study, "members", luminosity, &mu, 1, &central, &plus, &minus));
    CLOSE(plus / central, pow(1.02, 4) - 1, 1e-3);
    CLOSE(minus / central, 1 - pow(0.99, 4), 1e-3);
    SUCCEEDS(cdpd_study_notes(H(study), sizeof notes, notes, NULL));
    /* One subgrid of eight nodes is not trusted at these x. */
    CHECK(strstr(notes, "so close to x1 + x2 = 1") && !strchr(notes, '\n'));
    cdpd_study_free(study);
}
