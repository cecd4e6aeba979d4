#include "tour.h"

/* What the tour's grids achieve. */
#define ACCURACY 1e-4

static double at(const cdpd_dpd *dpd, int pid1, int pid2) {
    double xxf;
    OK(cdpd_dpd_xxf(dpd, pid1, pid2, 0.02, 0.1, 1, &xxf));
    return xxf;
}

/* Checks u dbar at that point, and frees the DPD. */
#define GIVES(dpd, expected) (CLOSE(at(dpd, 2, -1), expected, ACCURACY), cdpd_dpd_free(dpd))

static int toy_input(double x1, double x2, double y, double *xxf, void *user) {
    (void)user;
    const double shape = toy(0, 0, x1, x2, y) / toy_weight(0, 0);
    for (int a = -3; a <= 3; a++)
        for (int b = -3; b <= 3; b++) xxf[PAIR(a, b)] = toy_weight(a, b) * shape;
    return 0;
}

static void values(const cdpd_dpd *dpd) {
    static const double x1[] = {0.02, 0.3, X_MIN, 0.5, 0.3}, x2[] = {0.1, 0.05, 0.1, 0.5, 0.2},
                        y[] = {1, 2, 0.1, 1, INFINITY};
    double value, error, all[169], many[5], mu[2];
    NUMBERS(many, cdpd_dpd_xxf_many(H(dpd), 2, 21, 5, x1, x2, y, many));
    for (int i = 0; i < 5; i++) {
        const double expected = toy(2, 21, x1[i], x2[i], y[i]);
        NUMBERS(value, cdpd_dpd_xxf(H(dpd), 2, 21, x1[i], x2[i], y[i], &value));
        NUMBERS(all, cdpd_dpd_xxf_all(H(dpd), x1[i], x2[i], y[i], all));
        CLOSE(value, expected, ACCURACY);
        CLOSE(many[i], expected, ACCURACY);
        CLOSE(all[PAIR(2, 21)], expected, ACCURACY);
        NUMBERS(error, cdpd_dpd_xxf_estimate(H(dpd), 2, 21, x1[i], x2[i], y[i], &value, &error));
        CHECK(fabs(value - expected) <= 3 * error + 1e-14 && error < 1e-5);
    }
    FAILS(CDPD_ERROR_RANGE, "0.05", cdpd_dpd_xxf(dpd, 2, 21, 0.1, 0.1, 0.05, &value));
    FAILS(CDPD_ERROR_RANGE, "NaN", cdpd_dpd_xxf(dpd, 2, 21, NAN, 0.1, 1, &value));
    FAILS(CDPD_ERROR_ARGUMENT, "7", cdpd_dpd_xxf(dpd, 7, 21, 0.1, 0.1, 1, &value));

    int nf[2];
    NUMBERS(mu, cdpd_dpd_scales(H(dpd), mu, nf));
    CHECK(mu[0] == 2.5 && mu[1] == 2.5 && nf[0] == 3 && nf[1] == 3);
    char text[2000];
    ZEROED(text[0], cdpd_dpd_describe(H(dpd), sizeof text, text, NULL));
    CHECK(strstr(text, "2.5") && strstr(text, "NNLO"));
}

static int inverse_z(double z, double zb, double *value, void *user) {
    (void)user;
    *value = (z + zb) / z;
    return 0;
}

static void derived(const Inputs *in, const cdpd_dpd *dpd) {
    const double plain = toy(2, -1, 0.02, 0.1, 1);
    cdpd_dpd *scaled, *made;
    ZEROED(scaled, cdpd_dpd_multiply(H(dpd), -3, &scaled));
    ZEROED(made, cdpd_dpd_add(H(dpd), H(scaled), &made));
    GIVES(scaled, -3 * plain);
    GIVES(made, -2 * plain);
    ZEROED(made, cdpd_dpd_conjugate(H(dpd), &made));
    GIVES(made, toy(-2, 1, 0.02, 0.1, 1));
    ZEROED(made, cdpd_dpd_evolve(H(dpd), 2.5, 3, 2.5, 3, &made));
    GIVES(made, plain);

    SUCCEEDS(cdpd_dpd_save(H(dpd), "toy.dpd"));
    FAILS(CDPD_ERROR_IO, "nowhere", cdpd_dpd_save(dpd, "nowhere/toy.dpd"));
    FAILS(CDPD_ERROR_FORMAT, "toy-set.info", cdpd_dpd_load("toy-set/toy-set.info", &made));
    ZEROED(made, cdpd_dpd_load("toy.dpd", &made));
    GIVES(made, plain);

    cdpd_convolution *kernel;
    OK(cdpd_convolution_new(in->x, inverse_z, NULL, 0, 0, &kernel));
    FAILS(CDPD_ERROR_ARGUMENT, "kernel1", cdpd_dpd_convolve(dpd, (void *)in->x, kernel, &made));
    FAILS(CDPD_ERROR_ARGUMENT, "kernel2", cdpd_dpd_convolve(dpd, kernel, (void *)in->x, &made));
    ZEROED(made, cdpd_dpd_convolve(H(dpd), NULL, kernel, &made));
    GIVES(made, plain * (1 - 0.02 - 0.1) / (7 * 0.1));
    cdpd_convolution_free(kernel);
}

static void nodes(const Inputs *in, const cdpd_dpd *dpd) {
    enum { N = 31 * 31 * 20 };
    static double points[N][3], found[N];
    size_t n;
    ZEROED(n, cdpd_dpd_memory_needed(H(in->x), H(in->x), H(in->y), 3, 5, &n));
    CHECK(n == sizeof(double) * 7 * 11 * N);
    ZEROED(n, cdpd_dpd_node_count(H(dpd), &n));
    CHECK(n == N);
    NUMBERS(points, cdpd_dpd_nodes(H(dpd), n, (double *)points));
    NUMBERS(found, cdpd_dpd_node_values(H(dpd), 1, 3, n, found));
    for (size_t i = 0; i < n; i++) {
        const double *p = points[i];
        CLOSE(found[i], p[0] + p[1] < 1 ? toy(1, 3, p[0], p[1], p[2]) : 0, 1e-13);
    }
    cdpd_dpd *own;
    ZEROED(own, cdpd_dpd_new_zero(SETUP(in), 2, 3, 5, 4, &own));
    SUCCEEDS(cdpd_dpd_set_node_values(H(own), 2, -1, n, found));
    CHECK(at(own, -1, 2) == 0);
    GIVES(own, toy(1, 3, 0.02, 0.1, 1));
}

static int no_partons(double x, double *xf, void *user) {
    (void)x, (void)xf, (void)user;
    return 0;
}

/* An empty PDF switches the matching term off, which leaves integrals of a polynomial. */
static void sum_rules(const Inputs *in, const cdpd_dpd *dpd) {
    const double x1 = 0.1, room = 1 - x1 - X_MIN, over_y = profile_integral(B0 / 2.5);
    double out[3], xf;
    cdpd_pdf *empty;
    OK(cdpd_pdf_from_callback(in->theory, in->x, CDPD_UNPOLARIZED, 2.5, 3, no_partons, NULL,
                              &empty));
    NUMBERS(out[0], cdpd_dpd_msbar_f(H(dpd), H(empty), 2, 21, x1, 0.2, 2.5, out, NULL));
    CLOSE(out[0], toy_weight(2, 21) * pow(0.7, 6) * over_y, ACCURACY);
    NUMBERS(out, cdpd_dpd_momentum_sum_rule(H(dpd), H(empty), 2, x1, 2.5, out, out + 1, out + 2));
    CLOSE(out[0], 7 * toy_weight(2, 21) * pow(room, 7) * (X_MIN / 7 + room / 56) * over_y,
          ACCURACY);
    NUMBERS(out, cdpd_dpd_number_sum_rule(H(dpd), H(empty), 1, 2, x1, 2.5, out, out + 1, out + 2));
    CLOSE(out[0], (toy_weight(1, 2) - toy_weight(1, -2)) * pow(room, 7) / 7 * over_y, ACCURACY);
    cdpd_pdf_free(empty);

    OK(cdpd_pdf_xf(in->pdf, 1, x1, 2.5, 3, &xf));
    OK(cdpd_dpd_momentum_sum_rule(dpd, in->pdf, 1, x1, 2.5, out, NULL, out + 2));
    CLOSE(out[2], (1 - x1) * xf / x1, 1e-12);
    OK(cdpd_dpd_number_sum_rule(dpd, in->pdf, 1, 2, x1, 2.5, out, NULL, out + 2));
    CLOSE(out[2], 2 * xf / x1, 1e-12);
}

static int start_at(double y, double y_middle, double *mu0, int *nf0, void *mu) {
    (void)y, (void)y_middle;
    *mu0 = *(double *)mu;
    *nf0 = 3;
    return 0;
}

static int input_at_start(double x1, double x2, double y, double mu0, int nf0, double *xxf,
                          void *user) {
    (void)user;
    xxf[PAIR(2, -1)] = mu0 * nf0 * toy(2, -1, x1, x2, y);
    return 0;
}

static void splitting(const Inputs *in) {
    cdpd_grid *y;
    cdpd_dpd *start, *end;
    const double expected = SPLITTING_9_80 * 0.35 / (2 * PI * PI);
    OK(cdpd_grid_new_single_y(1, &y));
    ZEROED(start, cdpd_dpd_from_splitting(H(in->theory), H(in->x), H(in->x), H(y), UNPOLARIZED,
                                          H(in->pdf), ROOT_2, 3, &start));
    cdpd_grid_free(y);
    ZEROED(end,
           cdpd_dpd_evolve_selected(H(start), 9, 3, 80.4, 5, 1, (int[]){2}, 1, (int[]){21}, &end));
    CLOSE(at(end, 2, 21), expected, 10 * ACCURACY);
    cdpd_dpd_free(end);
    OK(cdpd_dpd_evolve(start, 50, 5, 3, 3, &end));
    SUCCEEDS(cdpd_dpd_evolve_into(H(start), 9, 3, 80.4, 5, H(end)));
    FAILS(CDPD_ERROR_RANGE, "0.01", cdpd_dpd_evolve_into(start, 0.01, 3, 80.4, 5, end));
    CLOSE(at(end, 2, 21), expected, 10 * ACCURACY);
    /* A DPD may be its own result. */
    OK(cdpd_dpd_evolve_into(start, 9, 3, 80.4, 5, start));
    CLOSE(at(start, 2, 21), expected, 10 * ACCURACY);
    cdpd_dpd_free(end);
    cdpd_dpd_free(start);
}

typedef struct {
    double last, cancel_from;
} Watch;

static int watch(const char *task, double fraction, void *user) {
    Watch *seen = user;
    CHECK(strstr(task, "DPD") && seen->last <= fraction && fraction <= 1);
    seen->last = fraction;
    return fraction >= seen->cancel_from;
}

static void models(const Inputs *in) {
    cdpd_model *model;
    cdpd_dpd *dpd;
    double value;
    ZEROED(model, cdpd_model_new(&model));
    NUMBERS(value, cdpd_model_get(H(model), "h_qq", &value));
    CHECK(value == 7.06);
    FAILS(CDPD_ERROR_ARGUMENT, "h_qq", cdpd_model_set(model, "hqq", 1));
    SUCCEEDS(cdpd_model_set(H(model), "h_qq", 1));
    OK(cdpd_model_set(model, "mu0", 1.25));
    OK(cdpd_model_set(model, "r", 3));

    cdpd_pdf *helicity;
    double up, dbar;
    OK(cdpd_pdf_from_les_houches(in->theory, in->x, CDPD_LONGITUDINAL, &helicity));
    OK(cdpd_pdf_xf(in->pdf, 2, 0.02, 1.25, 3, &up));
    OK(cdpd_pdf_xf(helicity, -1, 0.1, 1.25, 3, &dbar));
    SUCCEEDS(cdpd_model_set_polarized_pdf(H(model), CDPD_LONGITUDINAL, helicity));
    cdpd_pdf_free(helicity);
    ZEROED(dpd, cdpd_dpd_from_model(H(in->theory), H(in->x), H(in->x), H(in->y), CDPD_UNPOLARIZED,
                                    CDPD_LONGITUDINAL, H(model), CDPD_INTRINSIC, H(in->pdf), &dpd));
    GIVES(dpd, up * dbar * pow(0.88 / (0.98 * 0.9), 3) * profile(1));

    const int both = CDPD_INTRINSIC | CDPD_SPLITTING;
    Watch seen = {0, 0.3};
    SUCCEEDS(cdpd_set_progress(watch, &seen));
    FAILS(CDPD_ERROR_CANCELLED, "cancelled",
          cdpd_dpd_from_model(in->theory, in->x, in->x, in->y, UNPOLARIZED, model, both, in->pdf,
                              &dpd));
    CHECK(dpd == NULL && 0.3 <= seen.last && seen.last < 1);
    seen = (Watch){0, 2};
    OK(cdpd_dpd_from_model(in->theory, in->x, in->x, in->y, UNPOLARIZED, model, both, in->pdf,
                           &dpd));
    CHECK(seen.last == 1);
    OK(cdpd_set_progress(NULL, NULL));
    cdpd_dpd_free(dpd);
    cdpd_model_free(model);
}

void tour_dpds(const Inputs *in) {
    cdpd_dpd *dpd;
    ZEROED(dpd, cdpd_dpd_from_callback(SETUP(in), 2.5, 3, toy_input, NULL, &dpd));
    values(dpd);
    derived(in, dpd);
    nodes(in, dpd);
    sum_rules(in, dpd);
    cdpd_dpd_free(dpd);

    double mu = 2;
    ZEROED(dpd, cdpd_dpd_from_callback_with_starts(SETUP(in), start_at, input_at_start, &mu, &dpd));
    GIVES(dpd, 2 * 3 * toy(2, -1, 0.02, 0.1, 1));
    splitting(in);
    models(in);
}
