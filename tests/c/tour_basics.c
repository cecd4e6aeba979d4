#include <stdio.h>

#include "tour.h"

static void general(void) {
    int major, minor, patch, before, threads;
    CHECK(sscanf(cdpd_version(), "%d.%d.%d", &major, &minor, &patch) == 3);
    CHECK(strstr(cdpd_citation(), "eprint = {2305.04845}"));
    INTEGER(before, cdpd_get_threads(&before));
    SUCCEEDS(cdpd_set_threads(7));
    FAILS(CDPD_ERROR_ARGUMENT, "-1", cdpd_set_threads(-1));
    INTEGER(threads, cdpd_get_threads(&threads));
    CHECK(threads == 7);
    OK(cdpd_set_threads(before));
    FAILS(CDPD_ERROR_ARGUMENT, "NULL", cdpd_get_threads(NULL));

    cdpd_grid_free(NULL);
    cdpd_theory_free(NULL);
    cdpd_pdf_free(NULL);
    cdpd_model_free(NULL);
    cdpd_convolution_free(NULL);
    cdpd_dpd_free(NULL);
    cdpd_table_free(NULL);
    cdpd_collision_free(NULL);
}

static void grids(void) {
    cdpd_grid *grid;
    size_t n;
    double nodes[5], many[1024];
    ZEROED(grid, cdpd_grid_new_x(1, (double[]){1e-4, 1}, (int[]){5}, &grid));
    /* Freeing a handle as another kind must leave it alone. */
    cdpd_theory_free((cdpd_theory *)grid);
    ZEROED(n, cdpd_grid_node_count(H(grid), &n));
    NUMBERS(nodes, cdpd_grid_nodes(H(grid), 5, nodes));
    CHECK(n == 5);
    for (int i = 0; i < 5; i++) CLOSE(nodes[i], pow(1e-4, (1 + cos(PI * i / 4)) / 2), 1e-14);
    FAILS(CDPD_ERROR_ARGUMENT, "4", cdpd_grid_nodes(grid, 4, nodes));
    cdpd_grid_free(grid);

    ZEROED(grid, cdpd_grid_new_single_y(0.7, &grid));
    OK(cdpd_grid_nodes(grid, 1, nodes));
    CHECK(nodes[0] == 0.7);
    cdpd_grid_free(grid);

    ZEROED(grid, cdpd_grid_new_named_x("default", &grid));
    OK(cdpd_grid_node_count(grid, &n));
    OK(cdpd_grid_nodes(grid, n, many));
    CHECK(many[0] == 1e-5 && many[n - 1] == 1);
    cdpd_grid_free(grid);

    ZEROED(grid, cdpd_grid_new_named_y("default", &grid));
    OK(cdpd_grid_node_count(grid, &n));
    OK(cdpd_grid_nodes(grid, n, many));
    CHECK(many[0] == 1e-4 && isinf(many[n - 1]));
    cdpd_grid_free(grid);

    /* Its tail reaches further for a wider DPD. */
    const double last = many[n - 2];
    ZEROED(grid, cdpd_grid_new_named_y_for_width("default", 30, &grid));
    OK(cdpd_grid_nodes(grid, n, many));
    CHECK(many[n - 2] > 1.5 * last);
    cdpd_grid_free(grid);

    FAILS(CDPD_ERROR_ARGUMENT, "coarse", cdpd_grid_new_named_x("huge", &grid));
    CHECK(grid == NULL);
}

static void theories(const Inputs *in) {
    static const double masses[3] = {ROOT_2, 4.5, 175}, doubled[3] = {2 * ROOT_2, 9, 350};
    cdpd_theory *theory;
    double alphas, three[3];
    int order, nf, approximation;
    ZEROED(theory, cdpd_theory_new(CDPD_NNLO, 0.35, ROOT_2, 3, masses, doubled, &theory));
    NUMBERS(alphas, cdpd_theory_alphas(H(theory), 100, CDPD_NF_AUTO, &alphas));
    CLOSE(alphas, ALPHAS_100_MATCHED_AT_2M, 1e-8);
    NUMBERS(three, cdpd_theory_masses(H(theory), three));
    for (int i = 0; i < 3; i++) CHECK(three[i] == masses[i]);
    NUMBERS(three, cdpd_theory_matching_scales(H(theory), three));
    for (int i = 0; i < 3; i++) CHECK(three[i] == doubled[i]);
    INTEGER(nf, cdpd_theory_nf(H(theory), 8, &nf));
    CHECK(nf == 4);

    cdpd_pdf *pdf;
    FAILS(CDPD_ERROR_ARGUMENT, "NNLO",
          cdpd_pdf_from_les_houches(theory, in->x, CDPD_TRANSVERSE, &pdf));
    SUCCEEDS(cdpd_theory_set_highest_available(H(theory), 1));
    OK(cdpd_pdf_from_les_houches(theory, in->x, CDPD_TRANSVERSE, &pdf));
    cdpd_pdf_free(pdf);

    SUCCEEDS(cdpd_theory_set_step(H(theory), 0.1));
    FAILS(CDPD_ERROR_ARGUMENT, "step", cdpd_theory_set_step(theory, 2));
    OK(cdpd_theory_set_order(theory, CDPD_N3LO));
    SUCCEEDS(cdpd_theory_set_approximation(H(theory), CDPD_APPROXIMATION_B));
    INTEGER(approximation, cdpd_theory_approximation(H(theory), &approximation));
    OK(cdpd_theory_order(theory, &order));
    CHECK(order == CDPD_N3LO && approximation == CDPD_APPROXIMATION_B);
    FAILS(CDPD_ERROR_ARGUMENT, "0 to 3", cdpd_theory_set_order(theory, 4));
    SUCCEEDS(cdpd_theory_set_order(H(theory), CDPD_LO));
    INTEGER(order, cdpd_theory_order(H(theory), &order));
    CHECK(order == CDPD_LO);
    OK(cdpd_theory_alphas(theory, 100, 3, &alphas));
    CLOSE(1 / alphas, 1 / 0.35 + 9 / (2 * PI) * log(100 / ROOT_2), 1e-12);
    cdpd_theory_free(theory);

    ZEROED(theory, cdpd_theory_from_pdf(H(in->pdf), &theory));
    OK(cdpd_theory_alphas(theory, 100, 5, &alphas));
    CLOSE(alphas, ALPHAS_100, 1e-8);
    cdpd_theory_free(theory);
}

void tour_basics(const Inputs *in) {
    general();
    grids();
    theories(in);
}

void tour(void) {
    static const double x_bounds[] = {X_MIN, 0.1, 0.5, 1}, y_bounds[] = {0.1, INFINITY},
                        mass[] = {1.5};
    static const int x_points[] = {9, 12, 12}, y_points[] = {20}, map[] = {CDPD_MAP_EXPONENTIAL};
    Inputs in;
    ZEROED(in.theory, cdpd_theory_new_les_houches(CDPD_NNLO, &in.theory));
    ZEROED(in.x, cdpd_grid_new_x(3, x_bounds, x_points, &in.x));
    ZEROED(in.y, cdpd_grid_new_y(1, y_bounds, y_points, map, mass, &in.y));
    ZEROED(in.pdf, cdpd_pdf_from_les_houches(H(in.theory), H(in.x), CDPD_UNPOLARIZED, &in.pdf));
    tour_basics(&in);
    tour_pdfs(&in);
    tour_dpds(&in);
    tour_tables(&in);
    tour_collisions(&in);
    tour_sources(&in);
    tour_colour();
    tour_processes();
    tour_studies();
    cdpd_theory_free(in.theory);
    cdpd_grid_free(in.x);
    cdpd_grid_free(in.y);
    cdpd_pdf_free(in.pdf);
}
