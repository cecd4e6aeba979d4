/* Callbacks that pull the ground from under the running call, and lengths that are wrong. */
#include <stdlib.h>

#include "check.h"
#include "known.h"

static cdpd_theory *theory;
static cdpd_grid *x;
static cdpd_pdf *pdf;
static cdpd_model *model;
static cdpd_table *table;
static int calls;

static void make_all(void) {
    OK(cdpd_theory_new_les_houches(CDPD_LO, &theory));
    OK(cdpd_grid_new_x(2, (double[]){0.01, 0.2, 1}, (int[]){12, 10}, &x));
    OK(cdpd_pdf_from_les_houches(theory, x, CDPD_UNPOLARIZED, &pdf));
    OK(cdpd_model_new(&model));
    OK(cdpd_table_open_text(COLLISION_CARD, &table));
    calls = 0;
}

static int free_all(void) {
    if (calls++ > 0) return 0;
    cdpd_theory_free(theory);
    cdpd_grid_free(x);
    cdpd_pdf_free(pdf);
    cdpd_model_free(model);
    cdpd_table_free(table);
    return 0;
}

static int gluon(double z, double *xf, void *user) {
    (void)user;
    xf[6] = les_houches(21, z);
    return free_all();
}

static int kernel(double z, double zb, double *value, void *user) {
    (void)z, (void)user;
    *value = zb;
    return free_all();
}

static int freeing(const char *task, double fraction, void *user) {
    (void)task, (void)fraction, (void)user;
    return free_all();
}

static void free_handles(void) {
    cdpd_pdf *made;
    cdpd_convolution *convolution;
    cdpd_dpd *dpd;
    cdpd_grid *y;
    double value;
    make_all();
    OK(cdpd_pdf_from_callback(theory, x, CDPD_UNPOLARIZED, 2, 4, gluon, NULL, &made));
    OK(cdpd_pdf_xf(made, 21, 0.1, 2, 4, &value));
    CLOSE(value, les_houches(21, 0.1), 1e-6);
    cdpd_pdf_free(made);

    make_all();
    OK(cdpd_convolution_new(x, kernel, NULL, 0, 0, &convolution));
    cdpd_convolution_free(convolution);

    make_all();
    OK(cdpd_model_set(model, "mu0", COLLISION_MU));
    OK(cdpd_model_set(model, "h_qg", 1));
    OK(cdpd_grid_new_single_y(1, &y));
    OK(cdpd_set_progress(freeing, NULL));
    OK(cdpd_dpd_from_model(theory, x, x, y, UNPOLARIZED, model, CDPD_INTRINSIC, pdf, &dpd));
    OK(cdpd_dpd_xxf(dpd, 2, 21, 0.02, 0.1, 1, &value));
    CLOSE(value, start_xxf(2, 21, 0.02, 0.1, 1), 1e-3);
    cdpd_dpd_free(dpd);
    cdpd_grid_free(y);

    make_all();
    OK(cdpd_table_prepare(table, 2, (int[]){1, 2}, 2, (int[]){21, 2}));
    CHECK(calls > 1);
    OK(cdpd_set_progress(NULL, NULL));
}

static int removing(const char *task, double fraction, void *user) {
    (void)task, (void)fraction;
    ++*(int *)user;
    return cdpd_set_progress(NULL, NULL);
}

static int replacing(const char *task, double fraction, void *user) {
    (void)task, (void)fraction;
    ++*(int *)user;
    return cdpd_set_progress(removing, (int *)user + 1);
}

static void remove_itself(void) {
    int counts[2] = {0, 0};
    OK(cdpd_set_progress(replacing, counts));
    for (int i = 0; i < 2; i++) {
        OK(cdpd_table_open_text(COLLISION_CARD, &table));
        cdpd_table_free(table);
    }
    CHECK(counts[0] == 1 && counts[1] == 1);
}

static void wrong_n(void) {
    cdpd_dpd *dpd;
    double out = 7;
    make_all();
    OK(cdpd_table_dpd(table, &dpd));
    for (size_t n = 1; n < 1000000000; n *= 10) {
        const int wrong = CDPD_ERROR_ARGUMENT;
        FAILS(wrong, "nodes", cdpd_grid_nodes(x, n, &out));
        FAILS(wrong, "nodes", cdpd_evolution_matrix(theory, x, 0, 2, 4, 10, 5, n, &out));
        FAILS(wrong, "nodes", cdpd_dpd_nodes(dpd, n, &out));
        FAILS(wrong, "nodes", cdpd_dpd_node_values(dpd, 2, 21, n, &out));
        FAILS(wrong, "nodes", cdpd_dpd_set_node_values(dpd, 2, 21, n, &out));
        CHECK(out == 7);
    }
    cdpd_dpd_free(dpd);
    free_all();
}

int main(int argc, char **argv) {
    const Case cases[] = {
        {"free_handles", free_handles}, {"remove_itself", remove_itself}, {"wrong_n", wrong_n}};
    return run_case(argc, argv, cases, LENGTH(cases));
}
