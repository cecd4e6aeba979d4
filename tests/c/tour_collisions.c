/* Collisions, against the closed form of the product at its starting scale. */
#include <stdio.h>

#include "tour.h"

#define ACCURACY 2e-4
#define MU COLLISION_MU

static const int pids[8] = {2, 21, -1, 1, 1, 1, 21, 2};
static const double x[8] = {0.02, 0.1, 0.2, 0.05, 0.1, 0.03, 0.04, 0.3}, mu[2] = {MU, MU};

static void weights(cdpd_collision *c) {
    const double xf[8] = {1, 2, 3, 4, 1, 1, 1, 1};
    double value, many[2];
    NUMBERS(value, cdpd_collision_weight(H(c), pids, x, MU, MU, &value));
    CLOSE(value, start_weight(x, B0 / MU), ACCURACY);
    NUMBERS(value, cdpd_collision_weight_with_xf(H(c), pids, x, MU, MU, xf, &value));
    CLOSE(value, start_luminosity(pids, x, B0 / MU) * x[0] * x[1] * x[2] * x[3] / 24, ACCURACY);
    NUMBERS(many, cdpd_collision_weight_many(H(c), 2, pids, x, mu, mu, many));
    CLOSE(many[1], start_weight(x + 4, B0 / MU), ACCURACY);
    NUMBERS(many, cdpd_collision_weight_many_with_xf(H(c), 2, pids, x, mu, mu, xf, many));
    CHECK(many[0] == value);
    FAILS(CDPD_ERROR_RANGE, "mu2", cdpd_collision_weight(c, pids, x, MU, 20, &value));
}

static void sums(const cdpd_collision *c) {
    static double first[2][169], second[2][169], shares[169 * 169];
    const int other[4] = {2, 1, -1, 21};
    for (int i = 0; i < 2; i++) {
        first[i][PAIR(2, -1)] = 3;
        second[i][PAIR(21, 1)] = 5;
    }
    second[0][PAIR(1, 21)] = 7;
    const double one = 15 * start_luminosity(pids, x, B0 / MU),
                 both = one + 21 * start_luminosity(other, x, B0 / MU);
    double value, many[2], drawn[2];
    NUMBERS(value, cdpd_collision_luminosity(H(c), CDPD_TERM_ALL, pids, x, MU, MU, &value));
    CLOSE(15 * value, one, ACCURACY);
    NUMBERS(value, cdpd_collision_sum(H(c), CDPD_TERM_ALL, *first, *second, x, MU, MU, &value));
    CLOSE(value, both, ACCURACY);
    FAILS(CDPD_ERROR_ARGUMENT, "term = 6",
          cdpd_collision_sum(c, 6, *first, *second, x, MU, MU, &value));
    NUMBERS(many, cdpd_collision_sum_many(H(c), 0, 2, *first, *second, x, mu, mu, many));
    CLOSE(many[0], both, ACCURACY);
    CLOSE(many[1], 15 * start_luminosity(pids, x + 4, B0 / MU), ACCURACY);
    NUMBERS(shares, cdpd_collision_shares(H(c), 0, *first, *second, x, MU, MU, shares));
    CLOSE(shares[169 * PAIR(2, -1) + PAIR(21, 1)], one, ACCURACY);

    /* With one channel, y^2 - y_min^2 is drawn from exp(-y^2/2). */
    int partons[4];
    NUMBERS(drawn, cdpd_collision_sample(H(c), first[1], second[1], x, MU, MU,
                                         (double[]){0.5, 0.5}, partons, drawn, drawn + 1));
    CHECK(memcmp(partons, pids, sizeof partons) == 0);
    CLOSE(drawn[0], sqrt(pow(B0 / MU, 2) + 2 * log(2)), 0.05);
    CLOSE(drawn[1], one, 0.1);
}

static void settings_and_counts(const cdpd_collision *original, const cdpd_pdf *pdf) {
    cdpd_collision *c;
    double value;
    size_t count;
    char text[200];
    ZEROED(c, cdpd_collision_copy(H(original), &c));
    SUCCEEDS(cdpd_collision_set(H(c), "nu_factor", 2));
    /* Just above the charm mass, NNLO matching has moved this PDF by some per mille. */
    SUCCEEDS(cdpd_collision_set_pdfs(H(c), H(pdf), H(pdf)));
    double expected = start_luminosity(pids, x, B0 / (2 * MU));
    for (int i = 0; i < 4; i++) {
        OK(cdpd_pdf_xf(pdf, pids[i], x[i], MU, CDPD_NF_AUTO, &value));
        expected *= x[i] / value;
    }
    OK(cdpd_collision_weight(c, pids, x, MU, MU, &value));
    CLOSE(value, expected, ACCURACY);
    NUMBERS(value, cdpd_collision_get(H(original), "nu_factor", &value));
    CHECK(value == 1);
    FAILS(CDPD_ERROR_ARGUMENT, "nu_factor", cdpd_collision_set(c, "nu", 2));

    OK(cdpd_collision_set(c, "odd_events", CDPD_POLICY_ZERO));
    OK(cdpd_collision_weight(c, pids, x, MU, 20, &value));
    CHECK(value == 0);
    ZEROED(count, cdpd_collision_count(H(c), "off_grid", &count));
    CHECK(count == 1);
    ZEROED(text[0], cdpd_collision_summary(H(c), sizeof text, text, NULL));
    CHECK(strstr(text, "2 points: 1 off the grid") == text);
    SUCCEEDS(cdpd_collision_reset_counts(H(c)));
    OK(cdpd_collision_count(c, "points", &count));
    CHECK(count == 0);
    ZEROED(count, cdpd_collision_notes(H(c), 0, NULL, &count));
    CHECK(count == 0);
    cdpd_collision_free(c);
}

static void a_photon_is_an_odd_event(const cdpd_collision *original) {
    const int events[8] = {pids[0], pids[1], pids[2], pids[3], 22, 2, 21, -1}, *photon = events + 4;
    cdpd_collision *c;
    double value, expected, both[2];
    size_t count;
    OK(cdpd_collision_copy(original, &c));
    OK(cdpd_collision_weight(original, pids, x, MU, MU, &expected));
    FAILS(CDPD_ERROR_ARGUMENT, "22 is no parton", cdpd_collision_weight(c, photon, x, MU, MU, &value));
    FAILS(CDPD_ERROR_ARGUMENT, "point 1", cdpd_collision_weight_many(c, 2, events, x, mu, mu, both));
    for (int policy = CDPD_POLICY_ZERO; policy <= CDPD_POLICY_EDGE; policy++) {
        OK(cdpd_collision_set(c, "odd_events", policy));
        OK(cdpd_collision_reset_counts(c));
        OK(cdpd_collision_weight_with_xf(c, photon, x, MU, MU, x, &value));
        CHECK(value == 0);
        OK(cdpd_collision_luminosity(c, CDPD_TERM_ALL, photon, x, MU, MU, &value));
        CHECK(value == 0);
        OK(cdpd_collision_weight_many(c, 2, events, x, mu, mu, both));
        CHECK(both[0] == expected && both[1] == 0);
        OK(cdpd_collision_count(c, "off_grid", &count));
        CHECK(count == 3);
        OK(cdpd_collision_count(c, "points", &count));
        CHECK(count == 4);
    }
    cdpd_collision_free(c);
}

static void saving(const cdpd_collision *original) {
    cdpd_collision *c, *opened;
    double value;
    OK(cdpd_collision_copy(original, &c));
    OK(cdpd_collision_set(c, "y_min", 2));
    SUCCEEDS(cdpd_collision_save(H(c), "collision.dpd"));
    OK(cdpd_collision_open("collision.dpd", &opened));
    OK(cdpd_collision_weight(opened, pids, x, MU, MU, &value));
    CLOSE(value, start_weight(x, 2), ACCURACY);
    cdpd_collision_free(opened);
    cdpd_collision_free(c);
}

/* A proton against an antineutron, at another tolerance. */
static void other_beams(const cdpd_collision *original) {
    cdpd_table *a, *loose, *b;
    cdpd_dpd *dpd, *neutron;
    cdpd_collision *c;
    double value;
    int hadron;
    ZEROED(a, cdpd_collision_table(H(original), 2, &a));
    ZEROED(loose, cdpd_table_with_tolerance(H(a), 1e-4, &loose));
    ZEROED(b, cdpd_table_in_hadron(H(loose), CDPD_ANTINEUTRON, &b));
    NUMBERS(value, cdpd_table_tolerance(H(b), &value));
    INTEGER(hadron, cdpd_table_hadron(H(b), &hadron));
    CHECK(value == 1e-4 && hadron == CDPD_ANTINEUTRON);
    ZEROED(c, cdpd_collision_new(H(a), H(b), &c));
    OK(cdpd_collision_luminosity(c, CDPD_TERM_ALL, pids, x, MU, MU, &value));
    CLOSE(value, start_luminosity((int[]){2, 21, 2, -2}, x, B0 / MU), 1e-3);

    OK(cdpd_table_dpd(a, &dpd));
    ZEROED(neutron, cdpd_dpd_in_hadron(H(dpd), CDPD_NEUTRON, &neutron));
    INTEGER(hadron, cdpd_dpd_hadron(H(neutron), &hadron));
    CHECK(hadron == CDPD_NEUTRON);
    OK(cdpd_dpd_xxf(neutron, 1, 21, 0.02, 0.1, 1, &value));
    CLOSE(value, start_xxf(2, 21, 0.02, 0.1, 1), ACCURACY);
    cdpd_dpd_free(neutron);
    cdpd_dpd_free(dpd);
    cdpd_collision_free(c);
    cdpd_table_free(a);
    cdpd_table_free(loose);
    cdpd_table_free(b);
}

void tour_collisions(const Inputs *in) {
    FILE *file = fopen("collision.toml", "w");
    CHECK(file && fputs(COLLISION_CARD, file) >= 0 && fclose(file) == 0);
    cdpd_collision *from_file, *from_text;
    ZEROED(from_file, cdpd_collision_open("collision.toml", &from_file));
    ZEROED(from_text, cdpd_collision_open_text(COLLISION_CARD, &from_text));
    weights(from_file);
    sums(from_text);
    settings_and_counts(from_file, in->pdf);
    a_photon_is_an_odd_event(from_text);
    saving(from_text);
    other_beams(from_text);
    cdpd_collision_free(from_file);
    cdpd_collision_free(from_text);
}
