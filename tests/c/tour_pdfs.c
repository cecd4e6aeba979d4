#include "tour.h"

static void evolved(const Inputs *in) {
    double value, all[13];
    NUMBERS(value, cdpd_pdf_xf(H(in->pdf), 21, 0.1, 100, CDPD_NF_AUTO, &value));
    CLOSE(value, GLUON_100, 1e-5);
    NUMBERS(all, cdpd_pdf_xf_all(H(in->pdf), 0.1, 100, 5, all));
    CLOSE(all[SLOT(2)], UP_100, 1e-5);
    CHECK(all[SLOT(6)] == 0);
    NUMBERS(value, cdpd_pdf_alphas(H(in->pdf), 100, &value));
    CLOSE(value, ALPHAS_100, 1e-8);
    NUMBERS(value, cdpd_pdf_starting_scale(H(in->pdf), &value));
    CLOSE(value, ROOT_2, 1e-15);
    FAILS(CDPD_ERROR_RANGE, "0.005", cdpd_pdf_xf(in->pdf, 21, 0.005, 100, 5, &value));
    CHECK(isnan(value));
}

static void matrix(const Inputs *in) {
    enum { N = 23 };
    static double weights[13][N][13][N];
    double nodes[N], gluon = 0;
    cdpd_grid *x;
    OK(cdpd_grid_new_x(2, (double[]){0.1, 0.5, 1}, (int[]){12, 12}, &x));
    OK(cdpd_grid_nodes(x, N, nodes));
    NUMBERS(weights, cdpd_evolution_matrix(H(in->theory), H(x), CDPD_UNPOLARIZED, ROOT_2, 3, 100, 5,
                                           N, (double *)weights));
    for (int pid = -3; pid <= 3; pid++)
        for (int j = 0; j < N; j++)
            gluon += weights[SLOT(21)][0][SLOT(pid)][j] * les_houches(pid, nodes[j]);
    CLOSE(gluon, GLUON_100, 1e-5);
    cdpd_grid_free(x);
}

static void published(const Inputs *in) {
    cdpd_pdf *set, *resampled;
    double value, deviations[13];
    FAILS(CDPD_ERROR_IO, "no-set", cdpd_pdf_from_lhapdf("./no-set", 0, &set));
    ZEROED(set, cdpd_pdf_from_lhapdf("./toy-set", 0, &set));
    OK(cdpd_pdf_xf(set, 2, 0.123, 50, CDPD_NF_AUTO, &value));
    CLOSE(value, les_houches(2, 0.123), 1e-5);

    char text[13];
    size_t length;
    ZEROED(length, cdpd_pdf_metadata(H(set), "SetDesc", 0, NULL, &length));
    CHECK(length == 12);
    FAILS(CDPD_ERROR_ARGUMENT, "13 bytes", cdpd_pdf_metadata(set, "SetDesc", 12, text, NULL));
    ZEROED(text[0], cdpd_pdf_metadata(H(set), "SetDesc", sizeof text, text, NULL));
    CHECK(strcmp(text, "frozen input") == 0);

    NUMBERS(deviations, cdpd_pdf_evolution_deviation(H(set), 100, 0.1, 0.1, deviations));
    CLOSE(deviations[SLOT(21)], 1 - GLUON_100_FOUR_FLAVORS / les_houches(21, 0.1), 1e-4);

    ZEROED(resampled, cdpd_pdf_resample(H(set), H(in->theory), H(in->x), CDPD_UNPOLARIZED, ROOT_2,
                                        3, &resampled));
    cdpd_pdf_free(set);
    OK(cdpd_pdf_xf(resampled, 21, 0.1, 100, 5, &value));
    CLOSE(value, GLUON_100, 1e-4);
    cdpd_pdf_free(resampled);
}

static int parabola(double x, double *xf, void *height) {
    xf[SLOT(-1)] = *(double *)height * x * (1 - x);
    return 0;
}

static int refusing(double x, double *xf, void *user) {
    (void)x, (void)xf, (void)user;
    return 42;
}

static int inverse(double z, double zb, double *value, void *user) {
    (void)zb, (void)user;
    *value = 1 / z;
    return 0;
}

static void callbacks(const Inputs *in) {
    const double x = 0.3, ln_x = log(x);
    double height = NAN, value;
    cdpd_pdf *pdf;
    cdpd_convolution *kernel;
    FAILS(CDPD_ERROR_CALLBACK, "42",
          cdpd_pdf_from_callback(in->theory, in->x, 0, 2, 3, refusing, NULL, &pdf));
    FAILS(CDPD_ERROR_CALLBACK, "NaN",
          cdpd_pdf_from_callback(in->theory, in->x, 0, 2, 3, parabola, &height, &pdf));
    FAILS(CDPD_ERROR_ARGUMENT, "NULL",
          cdpd_pdf_from_callback(in->theory, in->x, 0, 2, 3, NULL, NULL, &pdf));
    height = 1;
    ZEROED(pdf, cdpd_pdf_from_callback(H(in->theory), H(in->x), CDPD_UNPOLARIZED, 2, 3, parabola,
                                       &height, &pdf));
    ZEROED(kernel, cdpd_convolution_new(H(in->x), inverse, NULL, 2, 3, &kernel));
    NUMBERS(value, cdpd_pdf_convolved_xf(H(pdf), H(kernel), -1, x, 2, 3, &value));
    const double xf = x * (1 - x), plus = xf * (log(1 - x) - ln_x - 1);
    CLOSE(value, (1 - x) * (1 - x) / 2 + 2 * plus + 3 * xf, 1e-7);
    cdpd_convolution_free(kernel);
    const double logs[] = {2, 0};
    ZEROED(kernel, cdpd_convolution_new_with_logs(H(in->x), NULL, NULL, 2, logs, 3, &kernel));
    OK(cdpd_pdf_convolved_xf(pdf, kernel, -1, x, 2, 3, &value));
    CLOSE(value, 2 * plus + 3 * xf, 1e-7);
    cdpd_convolution_free(kernel);
    cdpd_pdf_free(pdf);
}

void tour_pdfs(const Inputs *in) {
    evolved(in);
    matrix(in);
    published(in);
    callbacks(in);
}
