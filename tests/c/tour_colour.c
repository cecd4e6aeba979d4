/* A colour octet from callbacks, and the ids of its two gluons. */
#include "tour.h"

enum { GS = CDPD_GLUON_S, GA = CDPD_GLUON_A };

/* At x1 = 0.02 and x2 = 0.1, x1 x2 zeta is the square of the starting scale. */
#define CARD \
    "order = 'LO'\nzeta = 2000\ngrid.x = {bounds = [0.01, 0.3, 1], points = [12, 4]}\n" \
    "grid.y = {bounds = [0.5, 3, inf], points = [12, 8], maps = [{power = 0.2}, {gaussian = 1}]}\n"

static double shape(double x1, double x2, double y) { return (1 - x1 - x2) * exp(-y * y); }

static int start(double y, double y_middle, double *mu0, int *nf0, void *user) {
    (void)y, (void)y_middle;
    *mu0 = *(double *)user;
    *nf0 = 3;
    return 0;
}

static int input(double x1, double x2, double y, double mu0, int nf0, double *xxf, void *user) {
    (void)user;
    xxf[14 * SLOT(2) + 13] = shape(x1, x2, y);
    xxf[14 * 13 + SLOT(21)] = mu0 * shape(x1, x2, y);
    xxf[14 * SLOT(21) + SLOT(2)] = nf0 * shape(x1, x2, y);
    return 0;
}

static double xxf(const cdpd_dpd *dpd, int pid1, int pid2) {
    double value;
    OK(cdpd_dpd_xxf(dpd, pid1, pid2, 0.02, 0.1, 1, &value));
    return value;
}

static void tables_and_luminosities(const cdpd_dpd *dpd) {
    const double x[] = {0.02, 0.1, 0.05, 0.03};
    cdpd_table *table;
    double value, expected;
    OK(cdpd_table_new_fixed_nf(dpd, 2, 3, 3, &table));
    OK(cdpd_table_xxf(table, GA, GS, 0.02, 0.1, 1, 2, 2, &value));
    CLOSE(value, xxf(dpd, GA, GS), 1e-5);
    OK(cdpd_dpd_luminosity(dpd, dpd, (int[]){2, GA, 2, GA}, x, 1, &expected, NULL));
    OK(cdpd_table_luminosity(table, table, (int[]){GA, GS, GS, 2}, x, 2, 2, 1, &value, NULL));
    CLOSE(value, 2 * 3 * expected, 1e-5);
    cdpd_table_free(table);
}

void tour_colour(void) {
    cdpd_dpd *dpd, *anti;
    double mu = 2, value;
    ZEROED(dpd, cdpd_dpd_from_colour_callback(CARD "colour = 'octet'", start, input, &mu, &dpd));
    CLOSE(xxf(dpd, 2, GA), shape(0.02, 0.1, 1), 1e-4);
    CLOSE(xxf(dpd, GA, GS), 2 * xxf(dpd, 2, GA), 1e-12);
    CLOSE(xxf(dpd, GS, 2), 3 * xxf(dpd, 2, GA), 1e-12);
    CHECK(xxf(dpd, 21, 2) == xxf(dpd, GS, 2) && xxf(dpd, 2, GS) == 0 && xxf(dpd, GA, 2) == 0);
    OK(cdpd_dpd_conjugate(dpd, &anti));
    CHECK(xxf(anti, -2, GA) == -xxf(dpd, 2, GA) && xxf(anti, GS, -2) == xxf(dpd, GS, 2));
    tables_and_luminosities(dpd);
    cdpd_dpd_free(anti);
    cdpd_dpd_free(dpd);

    FAILS(CDPD_ERROR_CALLBACK, "0 unless the colour is the octet",
          cdpd_dpd_from_colour_callback(CARD, start, input, &mu, &dpd));
    FAILS(CDPD_ERROR_ARGUMENT, "input",
          cdpd_dpd_from_colour_callback(CARD, start, NULL, &mu, &dpd));
    OK(cdpd_dpd_open_text(CARD "colour = 27", &dpd));
    FAILS(CDPD_ERROR_ARGUMENT, "gluons of an octet",
          cdpd_dpd_xxf(dpd, GS, 21, 0.1, 0.1, 1, &value));
    cdpd_dpd_free(dpd);
}
