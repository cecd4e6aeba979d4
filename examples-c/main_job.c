/* From a PDF set to an evolved NNLO DPD.
 *
 *     main_job [SET]
 *
 * SET is the name or folder of an LHAPDF set; without it, the built-in Les Houches input is used.
 */
#include <chebdpd.h>
#include <stdio.h>
#include <stdlib.h>

static void check(int status) {
    if (status != CDPD_OK) {
        fprintf(stderr, "main_job: %s\n", cdpd_last_error());
        exit(EXIT_FAILURE);
    }
}

static void print_values(const cdpd_dpd *dpd) {
    const int pairs[4][2] = {{21, 21}, {2, 21}, {2, -1}, {2, -2}};
    const double xs[] = {1e-4, 1e-3, 1e-2, 0.1, 0.3}, ys[] = {0.1, 1.0};
    printf("%8s%8s%14s%14s%14s%14s\n", "y", "x1 = x2", "g g", "u g", "u dbar", "u ubar");
    for (int k = 0; k < 2; k++) {
        for (int i = 0; i < 5; i++) {
            printf("%8g%8g", ys[k], xs[i]);
            for (int p = 0; p < 4; p++) {
                double xxf;
                check(cdpd_dpd_xxf(dpd, pairs[p][0], pairs[p][1], xs[i], xs[i], ys[k], &xxf));
                printf("%14.5e", xxf);
            }
            printf("\n");
        }
    }
}

int main(int argc, char **argv) {
    if (argc > 2) {
        fprintf(stderr, "usage: main_job [SET]\n");
        return EXIT_FAILURE;
    }
    const char *set = argc == 2 ? argv[1] : NULL;
    cdpd_theory *theory;
    cdpd_pdf *pdf;
    if (set) {
        check(cdpd_pdf_from_lhapdf(set, 0, &pdf));
        check(cdpd_theory_from_pdf(pdf, &theory));
        check(cdpd_theory_set_order(theory, CDPD_NNLO));
    } else {
        cdpd_grid *pdf_grid;
        check(cdpd_grid_new_named_x("pdf", &pdf_grid));
        check(cdpd_theory_new_les_houches(CDPD_NNLO, &theory));
        check(cdpd_pdf_from_les_houches(theory, pdf_grid, CDPD_UNPOLARIZED, &pdf));
        cdpd_grid_free(pdf_grid);
    }

    cdpd_grid *x, *y;
    cdpd_model *model;
    cdpd_dpd *start, *evolved;
    check(cdpd_grid_new_named_x("default", &x));
    check(cdpd_grid_new_named_y("default", &y));
    check(cdpd_model_new(&model));
    check(cdpd_dpd_from_model(theory, x, x, y, CDPD_UNPOLARIZED, CDPD_UNPOLARIZED, model,
                              CDPD_INTRINSIC | CDPD_SPLITTING, pdf, &start));
    check(cdpd_dpd_evolve(start, 9.0, 3, 80.4, 5, &evolved));

    printf("Intrinsic + splitting DPD from %s, evolved at NNLO\n",
           set ? set : "the Les Houches input");
    printf("Parton 1 at 9 GeV with 3 flavours, parton 2 at 80.4 GeV with 5\n");
    printf("x1 x2 F(x1, x2, y) in GeV^2, y in 1/GeV\n\n");
    print_values(evolved);

    cdpd_dpd_free(evolved);
    cdpd_dpd_free(start);
    cdpd_model_free(model);
    cdpd_grid_free(y);
    cdpd_grid_free(x);
    cdpd_pdf_free(pdf);
    cdpd_theory_free(theory);
    return EXIT_SUCCESS;
}
