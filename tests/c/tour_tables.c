/* The product form at 100 GeV, by evolution and through tables. */
#include <stdio.h>

#include "tour.h"

#define ACCURACY 2e-4

/* Two terms that are the same, and two points that differ by an exchange of the beams. */
static const int pids[8] = {2, -1, 2, -1, 2, -1, 2, -1};
static const double weights[2] = {1, 2}, x[8] = {0.02, 0.1, 0.2, 0.1, 0.2, 0.1, 0.02, 0.1};
static const double y_min[2] = {0.5, 1}, mu[2] = {100, 100};

static double sigma_eff(const cdpd_pdf *pdf) {
    double product = 1, xf;
    for (int i = 0; i < 4; i++) {
        OK(cdpd_pdf_xf(pdf, pids[i], x[i], 100, 5, &xf));
        product *= xf / x[i];
    }
    return product / product_luminosity(0.5);
}

static void dpd_integrals(const cdpd_dpd *dpd, const cdpd_pdf *pdf) {
    double out[2], errors[2];
    NUMBERS(out, cdpd_dpd_luminosity(H(dpd), H(dpd), pids, x, 0.5, out, out + 1));
    CLOSE(out[0], product_luminosity(0.5), ACCURACY);
    CHECK(0 < out[1] && out[1] < 1e-3 * out[0]);
    NUMBERS(out, cdpd_dpd_luminosity_sum(H(dpd), H(dpd), 2, pids, NULL, x, 0.5, out, out + 1));
    CLOSE(out[0], 2 * product_luminosity(0.5), ACCURACY);
    NUMBERS(errors,
            cdpd_dpd_luminosity_many(H(dpd), H(dpd), 2, pids, weights, 2, x, y_min, out, errors));
    for (int i = 0; i < 2; i++) CLOSE(out[i], 3 * product_luminosity(y_min[i]), ACCURACY);
    NUMBERS(out,
            cdpd_dpd_sigma_eff(H(dpd), H(dpd), H(pdf), 2, pids, weights, x, 0.5, out, out + 1));
    CLOSE(out[0], sigma_eff(pdf), ACCURACY);
    NUMBERS(out, cdpd_dpd_integrated_f(H(dpd), 2, -1, 0.02, 0.1, 0.5, out, out + 1));
    CLOSE(out[0], PRODUCT_100_A / (0.02 * 0.1) * profile_integral(0.5), ACCURACY);
}

static void table_integrals(const cdpd_table *t, const cdpd_pdf *pdf) {
    double out[2];
    NUMBERS(out, cdpd_table_luminosity(H(t), H(t), pids, x, 100, 100, 0.5, out, out + 1));
    CLOSE(out[0], product_luminosity(0.5), ACCURACY);
    NUMBERS(out,
            cdpd_table_luminosity_sum(H(t), H(t), 2, pids, weights, x, 100, 100, 1, out, out + 1));
    CLOSE(out[0], 3 * product_luminosity(1), ACCURACY);
    NUMBERS(out,
            cdpd_table_luminosity_many(H(t), H(t), 2, pids, NULL, 2, x, mu, mu, y_min, out, NULL));
    for (int i = 0; i < 2; i++) CLOSE(out[i], 2 * product_luminosity(y_min[i]), ACCURACY);
    NUMBERS(out, cdpd_table_sigma_eff(H(t), H(t), H(pdf), 1, pids, NULL, x, 100, 100, 0.5, out,
                                      out + 1));
    CLOSE(out[0], sigma_eff(pdf), ACCURACY);
    NUMBERS(out, cdpd_table_integrated_f(H(t), 2, -1, 0.2, 0.1, 100, 100, 1, out, out + 1));
    CLOSE(out[0], PRODUCT_100_B / (0.2 * 0.1) * profile_integral(1), ACCURACY);
}

static void table_values(const cdpd_table *table) {
    static const double x1[] = {0.02, 0.2, 0.5, 0.1}, x2[] = {0.1, 0.1, 0.5, 0.1},
                        y[] = {1, 2, 1, INFINITY}, scale[] = {100, 100, 50, 150};
    const double expected[] = {PRODUCT_100_A * profile(1), PRODUCT_100_B * profile(2), 0, 0};
    double value, many[4], all[169], all_many[4][169];
    NUMBERS(many, cdpd_table_xxf_many(H(table), 2, -1, 4, x1, x2, y, scale, scale, many));
    NUMBERS(all_many,
            cdpd_table_xxf_all_many(H(table), 4, x1, x2, y, scale, scale, (double *)all_many));
    for (int i = 0; i < 4; i++) {
        NUMBERS(value,
                cdpd_table_xxf(H(table), 2, -1, x1[i], x2[i], y[i], scale[i], scale[i], &value));
        NUMBERS(all, cdpd_table_xxf_all(H(table), x1[i], x2[i], y[i], scale[i], scale[i], all));
        CLOSE(value, expected[i], ACCURACY);
        CLOSE(many[i], expected[i], ACCURACY);
        CLOSE(all[PAIR(2, -1)], expected[i], ACCURACY);
        CLOSE(all_many[i][PAIR(2, -1)], expected[i], ACCURACY);
    }
    FAILS(CDPD_ERROR_RANGE, "mu2 = 150.5",
          cdpd_table_xxf(table, 2, -1, 0.1, 0.1, 1, 100, 150.5, &value));
}

static void gives_product(cdpd_table *table, int pid1, int pid2) {
    double value;
    OK(cdpd_table_xxf(table, pid1, pid2, 0.02, 0.1, 1, 100, 100, &value));
    CLOSE(value, PRODUCT_100_A * profile(1), ACCURACY);
    cdpd_table_free(table);
}

static int cancel(const char *task, double fraction, void *user) {
    (void)fraction, (void)user;
    return strstr(task, "table") != NULL;
}

static void preparing(const cdpd_dpd *start) {
    cdpd_table *table, *loaded;
    size_t bytes;
    int nf;
    ZEROED(table, cdpd_table_new_fixed_nf(H(start), 90, 200, 5, &table));
    INTEGER(nf, cdpd_table_nf(H(table), 190, &nf));
    CHECK(nf == 5);
    SUCCEEDS(cdpd_table_set_budget(H(table), 1000));
    FAILS(CDPD_ERROR_MEMORY, "budget", cdpd_table_prepare(table, 1, pids, 1, pids + 1));
    ZEROED(bytes, cdpd_table_memory(H(table), &bytes));
    CHECK(bytes <= 1000);
    OK(cdpd_table_set_budget(table, 100000000));
    OK(cdpd_set_progress(cancel, NULL));
    FAILS(CDPD_ERROR_CANCELLED, "table", cdpd_table_prepare(table, 1, pids, 1, pids + 1));
    OK(cdpd_set_progress(NULL, NULL));
    SUCCEEDS(cdpd_table_prepare(H(table), 1, pids, 1, pids + 1));
    OK(cdpd_table_memory(table, &bytes));
    CHECK(bytes > 1000);

    double lacking;
    int compact;
    ZEROED(loaded, cdpd_table_compact(H(table), &loaded));
    INTEGER(compact, cdpd_table_is_compact(H(loaded), &compact));
    CHECK(compact == 1);
    CHECK(cdpd_table_xxf(loaded, 21, 21, 0.1, 0.1, 1, 100, 100, &lacking) != CDPD_OK &&
          strstr(cdpd_last_error(), "compact"));
    gives_product(loaded, 2, -1);

    SUCCEEDS(cdpd_table_save(H(table), "product.table"));
    ZEROED(loaded, cdpd_table_load("product.table", &loaded));
    gives_product(table, 2, -1);
    /* What was prepared is in the file, and costs the new table nothing. */
    double value;
    OK(cdpd_table_xxf(loaded, 2, -1, 0.3, 0.6, 1, 95, 199, &value));
    OK(cdpd_table_memory(loaded, &bytes));
    CHECK(bytes == 0);
    gives_product(loaded, 2, -1);
}

static void cards(void) {
    FILE *file = fopen("card.toml", "w");
    CHECK(file && fputs(PRODUCT_CARD, file) >= 0 && fclose(file) == 0);
    cdpd_table *table;
    ZEROED(table, cdpd_table_open("card.toml", &table));
    gives_product(table, 2, -1);
    ZEROED(table, cdpd_table_open_text(PRODUCT_CARD, &table));
    gives_product(table, 2, -1);
    FAILS(CDPD_ERROR_FORMAT, "order", cdpd_table_open_text("ordre = 'NLO'", &table));
    CHECK(table == NULL);
    FAILS(CDPD_ERROR_ARGUMENT, "NULL", cdpd_table_open(NULL, &table));
    FAILS(CDPD_ERROR_ARGUMENT, "NULL", cdpd_table_open_text(NULL, &table));

    cdpd_dpd *dpds[2];
    cdpd_pdf *pdfs[2];
    ZEROED(dpds[0], cdpd_dpd_open("card.toml", &dpds[0]));
    ZEROED(dpds[1], cdpd_dpd_open_text(PRODUCT_CARD, &dpds[1]));
    ZEROED(pdfs[0], cdpd_pdf_open("card.toml", &pdfs[0]));
    ZEROED(pdfs[1], cdpd_pdf_open_text(PRODUCT_CARD, &pdfs[1]));
    for (int i = 0; i < 2; i++) {
        double value;
        OK(cdpd_dpd_evolve_into(dpds[i], 100, 5, 100, 5, dpds[i]));
        OK(cdpd_dpd_xxf(dpds[i], 2, -1, 0.02, 0.1, 1, &value));
        CLOSE(value, PRODUCT_100_A * profile(1), ACCURACY);
        OK(cdpd_pdf_xf(pdfs[i], 21, 0.1, 100, 5, &value));
        CLOSE(value, GLUON_100, 1e-6);
        cdpd_dpd_free(dpds[i]);
        cdpd_pdf_free(pdfs[i]);
    }
}

void tour_tables(const Inputs *in) {
    cards();
    cdpd_dpd *start, *evolved;
    cdpd_table *table, *anti;
    ZEROED(start,
           cdpd_dpd_from_product(SETUP(in), H(in->pdf), H(in->pdf), ROOT_2, 3, 2, 1, &start));
    preparing(start);
    ZEROED(table, cdpd_table_new(H(start), 50, 150, &table));
    cdpd_dpd_free(start);
    double range[2];
    NUMBERS(range, cdpd_table_mu_range(H(table), range));
    CHECK(range[0] == 50 && range[1] == 150);
    table_values(table);
    table_integrals(table, in->pdf);

    ZEROED(start, cdpd_table_dpd(H(table), &start));
    OK(cdpd_dpd_evolve(start, 100, CDPD_NF_AUTO, 100, CDPD_NF_AUTO, &evolved));
    dpd_integrals(evolved, in->pdf);
    cdpd_theory *theory;
    double alphas;
    ZEROED(theory, cdpd_theory_from_dpd(H(evolved), &theory));
    OK(cdpd_theory_alphas(theory, 100, 5, &alphas));
    CLOSE(alphas, ALPHAS_100, 1e-8);
    cdpd_theory_free(theory);
    cdpd_dpd_free(evolved);
    cdpd_dpd_free(start);

    ZEROED(anti, cdpd_table_conjugate(H(table), &anti));
    cdpd_table_free(table);
    gives_product(anti, -2, 1);
}
