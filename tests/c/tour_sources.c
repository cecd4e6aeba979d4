/* Sources, direct values, notes and a set's members. */
#include <stdio.h>

#include "tour.h"

#define MU COLLISION_MU
/* Too close to x1 + x2 = 1 for the grid. */
#define EDGE 2, 21, 0.67, 0.3, 1

static void direct_values(const cdpd_table *table, const cdpd_dpd *dpd) {
    double out[2];
    NUMBERS(out, cdpd_dpd_xxf_direct(H(dpd), EDGE, out, out + 1));
    CLOSE(out[0], start_xxf(EDGE), 1e-5);
    CHECK(0 <= out[1] && out[1] < 1e-3 * out[0]);
    NUMBERS(out[0], cdpd_table_xxf_direct(H(table), EDGE, MU, MU, out, NULL));
    CLOSE(out[0], start_xxf(EDGE), 1e-5);

    cdpd_dpd *nnlo;
    OK(cdpd_dpd_open_text(PRODUCT_CARD, &nnlo));
    NUMBERS(out, cdpd_dpd_xxf_direct_at(H(nnlo), 2, -1, 0.02, 0.1, 2, 100, 5, 100, 5, out, out + 1));
    CLOSE(out[0], PRODUCT_100_A * profile(2), 1e-5);
    cdpd_dpd_free(nnlo);
}

static void boundaries(const cdpd_table *table, const cdpd_dpd *dpd) {
    cdpd_table *direct_table;
    cdpd_dpd *direct_dpd;
    int flags[4];
    double values[2];
    ZEROED(direct_dpd, cdpd_dpd_with_boundary(H(dpd), CDPD_BOUNDARY_DIRECT, &direct_dpd));
    ZEROED(direct_table, cdpd_table_with_boundary(H(table), CDPD_BOUNDARY_DIRECT, &direct_table));
    INTEGER(flags[0], cdpd_dpd_boundary(H(dpd), flags));
    INTEGER(flags[1], cdpd_table_boundary(H(direct_table), flags + 1));
    CHECK(flags[0] == CDPD_BOUNDARY_GRID && flags[1] == CDPD_BOUNDARY_DIRECT);
    INTEGER(flags[2], cdpd_dpd_grid_is_reliable(H(dpd), 0.02, 0.1, flags + 2));
    INTEGER(flags[3], cdpd_table_grid_is_reliable(H(table), 0.67, 0.3, flags + 3));
    CHECK(flags[2] == 1 && flags[3] == 0);
    OK(cdpd_dpd_xxf(direct_dpd, EDGE, values));
    OK(cdpd_table_xxf(direct_table, EDGE, MU, MU, values + 1));
    for (int i = 0; i < 2; i++) CLOSE(values[i], start_xxf(EDGE), 1e-5);
    cdpd_table_free(direct_table);
    cdpd_dpd_free(direct_dpd);
}

/* The errors cover what the grid misses there. */
static void estimates(const cdpd_table *t, const cdpd_dpd *dpd) {
    const int pids[] = {2, 21, 1, 21};
    const double x[] = {0.67, 0.3, 0.1, 0.1}, truth = start_luminosity(pids, x, 1);
    double out[2];
    NUMBERS(out, cdpd_dpd_luminosity_estimate(H(dpd), H(dpd), pids, x, 1, out, out + 1));
    CHECK(fabs(out[0] - truth) < 3 * out[1] && out[1] > 1e-3 * truth);
    NUMBERS(out, cdpd_table_luminosity_estimate(H(t), H(t), pids, x, MU, MU, 1, out, out + 1));
    CHECK(fabs(out[0] - truth) < 3 * out[1] && out[1] > 1e-3 * truth);
    NUMBERS(out, cdpd_dpd_integrated_f_estimate(H(dpd), 2, 21, 0.02, 0.1, 1, out, out + 1));
    CLOSE(out[0], start_xxf(2, 21, 0.02, 0.1, 1) / (0.002 * profile(1)) * profile_integral(1), 1e-3);
}

static void sources(const cdpd_table *table, const cdpd_dpd *dpd) {
    char text[2][1000];
    cdpd_pdf *pdfs[2];
    double value;
    ZEROED(text[0][0], cdpd_dpd_source(H(dpd), sizeof *text, text[0], NULL));
    ZEROED(text[1][0], cdpd_table_source(H(table), sizeof *text, text[1], NULL));
    CHECK(strstr(text[0], "intrinsic") && strcmp(text[0], text[1]) == 0);
    ZEROED(pdfs[0], cdpd_dpd_pdf(H(dpd), pdfs));
    ZEROED(pdfs[1], cdpd_table_pdf(H(table), pdfs + 1));
    for (int i = 0; i < 2; i++) {
        OK(cdpd_pdf_xf(pdfs[i], 21, 0.1, MU, 3, &value));
        CLOSE(value, les_houches(21, 0.1), 1e-6);
        cdpd_pdf_free(pdfs[i]);
    }
    ZEROED(text[0][0], cdpd_dpd_notes(H(dpd), sizeof *text, text[0], NULL));
    CHECK(text[0][0] == '\0');
}

/* A splitting beam against an intrinsic one has the term 1v2 alone. */
static void parts(const cdpd_table *table) {
    const int pids[] = {21, 21, 21, 21};
    const double x[] = {0.02, 0.1, 0.2, 0.05};
    cdpd_table *a, *b;
    cdpd_dpd *whole, *part;
    cdpd_collision *c;
    double all, term;
    ZEROED(a, cdpd_table_part(H(table), CDPD_SPLITTING, &a));
    OK(cdpd_table_dpd(table, &whole));
    ZEROED(part, cdpd_dpd_part(H(whole), CDPD_INTRINSIC, &part));
    OK(cdpd_table_new(part, 5, 10, &b));
    OK(cdpd_collision_new(a, b, &c));
    OK(cdpd_collision_luminosity(c, CDPD_TERM_ALL, pids, x, 6, 7, &all));
    for (int i = CDPD_TERM_1V1; i <= CDPD_TERM_SUBTRACTION; i++) {
        OK(cdpd_collision_luminosity(c, i, pids, x, 6, 7, &term));
        CHECK(all > 0 && term == (i == CDPD_TERM_1V2 ? all : 0));
    }
    cdpd_collision_free(c);
    cdpd_dpd_free(part);
    cdpd_dpd_free(whole);
    cdpd_table_free(a);
    cdpd_table_free(b);
}

static void members(void) {
    FILE *file = fopen("set.toml", "w");
    CHECK(file && fputs(TOY_SET_CARD, file) >= 0 && fclose(file) == 0);
    cdpd_pdf *set, *other;
    cdpd_table *table;
    cdpd_collision *c;
    double values[3], band[3];
    int count;
    char text[2000];
    OK(cdpd_pdf_from_lhapdf("./toy-set", 0, &set));
    INTEGER(count, cdpd_pdf_members(H(set), &count));
    CHECK(count == 3);
    ZEROED(other, cdpd_pdf_member(H(set), 2, &other));
    OK(cdpd_pdf_xf(other, 21, 0.1, 10, CDPD_NF_AUTO, values));
    CLOSE(values[0], 0.99 * les_houches(21, 0.1), 1e-6);
    for (int i = 0; i < count; i++) {
        ZEROED(c, cdpd_collision_open_member("set.toml", i, &c));
        OK(cdpd_collision_luminosity(c, CDPD_TERM_2V2, (int[]){2, 2, 1, 1},
                                     (double[]){0.1, 0.1, 0.1, 0.1}, 6, 7, values + i));
        cdpd_collision_free(c);
    }
    NUMBERS(band, cdpd_pdf_uncertainty(H(set), 3, values, band, band + 1, band + 2));
    CLOSE(band[1] / band[0], pow(1.02, 4) - 1, 1e-4);
    CLOSE(band[2] / band[0], 1 - pow(0.99, 4), 1e-4);
    FAILS(CDPD_ERROR_ARGUMENT, "3 members", cdpd_pdf_uncertainty(set, 1000, values, band, 0, 0));

    /* A set that does not evolve gets a note. */
    ZEROED(table, cdpd_table_open_member("set.toml", 1, &table));
    ZEROED(text[0], cdpd_table_notes(H(table), sizeof text, text, NULL));
    CHECK(strstr(text, "toy-set"));
    parts(table);
    cdpd_table_free(table);
    cdpd_pdf_free(other);
    cdpd_pdf_free(set);
}

static void valence(const Inputs *in) {
    cdpd_model *model;
    cdpd_dpd *dpd;
    double value;
    int form;
    OK(cdpd_model_new(&model));
    OK(cdpd_model_set(model, "mu0", ROOT_2 - 1e-9));
    OK(cdpd_model_set(model, "sigma_eff_mb", 8 * PI * 0.3893793721));
    SUCCEEDS(cdpd_model_set_intrinsic(H(model), CDPD_INTRINSIC_VALENCE));
    FAILS(CDPD_ERROR_ARGUMENT, "form = 3", cdpd_model_set_intrinsic(model, 3));
    INTEGER(form, cdpd_model_intrinsic(H(model), &form));
    CHECK(form == CDPD_INTRINSIC_VALENCE);
    OK(cdpd_dpd_from_model(in->theory, in->x, in->x, in->y, UNPOLARIZED, model, CDPD_INTRINSIC,
                           in->pdf, &dpd));
    OK(cdpd_dpd_xxf(dpd, 1, 1, 0.02, 0.1, 1, &value));
    CLOSE(value, valence_dd(0.02, 0.1, 1), 2e-4);
    cdpd_dpd_free(dpd);
    cdpd_model_free(model);
}

void tour_sources(const Inputs *in) {
    cdpd_table *table;
    cdpd_dpd *dpd;
    OK(cdpd_table_open_text(COLLISION_CARD, &table));
    OK(cdpd_table_dpd(table, &dpd));
    direct_values(table, dpd);
    boundaries(table, dpd);
    estimates(table, dpd);
    sources(table, dpd);
    members();
    valence(in);
    cdpd_dpd_free(dpd);
    cdpd_table_free(table);
}
