/* Processes, against the closed form of the product at its starting scale. */
#include <stdio.h>

#include "tour.h"

#define MU COLLISION_MU

static const int pids[4] = {2, 21, -1, 1};
static const double x[4] = {0.02, 0.1, 0.2, 0.05};

/* Scattering 0 or 1 of the four partons above, as one event of 1 pb in the last bin. */
static cdpd_process *one_event(int i, size_t bins) {
    cdpd_process *process;
    const int pair[2] = {pids[i], pids[i + 2]};
    const double xs[2] = {x[i], x[i + 2]};
    const double weight = 1 / (les_houches(pair[0], xs[0]) * les_houches(pair[1], xs[1]));
    ZEROED(process, cdpd_process_new(bins, &process));
    SUCCEEDS(cdpd_process_fill(H(process), bins - 1, pair, xs, MU, weight));
    FAILS(CDPD_ERROR_ARGUMENT, "the bins 0 to", cdpd_process_fill(process, bins, pair, xs, MU, 1));
    FAILS(CDPD_ERROR_ARGUMENT, "[257, 1]",
          cdpd_process_fill_with_helicities(process, 0, pair, (int[]){257, 1}, xs, MU, 1));
    return process;
}

static void cross_sections(const cdpd_collision *c, cdpd_process *first, cdpd_process *second) {
    const double expected = start_weight(x, B0 / MU) / (1e9 * CDPD_GEV2_MB);
    double single[2], out[2][3], errors[2][3], total[3];
    NUMBERS(single, cdpd_collision_single_cross_section(H(c), first, single));
    CLOSE(single[1], 1, 1e-3);
    double single_errors[2];
    NUMBERS(single_errors,
            cdpd_collision_single_cross_section_estimate(H(c), first, single, single_errors));
    SUCCEEDS(cdpd_collision_single_cross_section_estimate(c, H(first), single, NULL));
    CLOSE(single_errors[1], 1, 2e-2);
    CHECK(single_errors[0] == 0);
    NUMBERS(out, cdpd_collision_cross_section(H(c), CDPD_TERM_ALL, first, second, *out));
    CLOSE(out[1][2], expected, 1e-3);
    CHECK(out[0][2] == 0 && out[1][1] == 0);
    NUMBERS(total, cdpd_collision_predict(H(c), CDPD_TERM_ALL, H(first), second, 1, 1, total, NULL,
                                          *errors));
    CLOSE(total[0], expected, 1e-3);
    CLOSE(errors[1][2], ROOT_2 * expected, 2e-2);
    CLOSE(total[2], 1e-9 / expected, 1e-3);

    double half[2][2], whole[2][2];
    OK(cdpd_collision_cross_section(c, CDPD_TERM_ALL, first, NULL, *half));
    OK(cdpd_collision_cross_section(c, CDPD_TERM_ALL, first, first, *whole));
    CLOSE(2 * half[1][1], whole[1][1], 1e-10);

    cdpd_process *varied;
    ZEROED(varied, cdpd_process_with_scale_factor(H(second), 2, &varied));
    OK(cdpd_collision_cross_section(c, CDPD_TERM_ALL, first, varied, *out));
    OK(cdpd_collision_predict(c, CDPD_TERM_ALL, first, second, 1, 2, total, NULL, NULL));
    CHECK(total[0] == out[1][2] && fabs(total[0] / expected - 1) > 0.01);
    cdpd_process_free(varied);
}

/* One event of two gluons, whose statistical error is as large as its cross section. */
static void subtraction(void) {
    cdpd_collision *c;
    cdpd_process *gg;
    double all[3], overlap[3], total[3], out, error;
    OK(cdpd_collision_open_text(SPLITTING_CARD, &c));
    OK(cdpd_process_new(1, &gg));
    OK(cdpd_process_fill(gg, 0, (int[]){21, 21}, x, 4, 1));
    OK(cdpd_collision_predict(c, CDPD_TERM_ALL, gg, gg, 1, 2, all, NULL, NULL));
    OK(cdpd_collision_predict(c, CDPD_TERM_SUBTRACTION, gg, gg, 1, 2, overlap, NULL, NULL));
    NUMBERS(total, cdpd_collision_predict_subtracted(H(c), H(gg), gg, 1, 2, total, &out, &error));
    CHECK(overlap[0] > 0.01 * all[0]);
    CLOSE(out, all[0] - overlap[0], 1e-12);
    CLOSE(error, 2 * fabs(out), 2e-2); /* The one event stands for both scatterings. */
    CLOSE(1 / total[2], 1 / all[2] - 1 / overlap[2], 1e-12);
    cdpd_process_free(gg);
    cdpd_collision_free(c);
}

static void sums_and_files(const cdpd_collision *c, cdpd_process *process) {
    cdpd_process *opened, *multiple;
    double edges[2], single[2];
    size_t bins;
    FAILS(CDPD_ERROR_ARGUMENT, "no edges", cdpd_process_edges(process, 0, edges));
    FAILS(CDPD_ERROR_ARGUMENT, "2 bins have 3", cdpd_process_set_edges(process, "y", 4, x));
    SUCCEEDS(cdpd_process_set_edges(H(process), "y", 3, (double[]){0, 1, 3}));
    SUCCEEDS(cdpd_process_add(H(process), H(process)));
    ZEROED(multiple, cdpd_process_multiply(H(process), 3, &multiple));
    SUCCEEDS(cdpd_process_save(H(multiple), "process.dpd"));
    ZEROED(opened, cdpd_process_open("process.dpd", &opened));
    ZEROED(bins, cdpd_process_bins(H(opened), &bins));
    NUMBERS(edges, cdpd_process_edges(H(opened), 1, edges));
    CHECK(bins == 2 && edges[0] == 1 && edges[1] == 3);
    OK(cdpd_collision_single_cross_section(c, opened, single));
    CLOSE(single[1], 6, 1e-3);
    cdpd_process_free(opened);
    cdpd_process_free(multiple);
}

static void events(const cdpd_collision *c) {
    FILE *file = fopen("event.lhe", "w");
    CHECK(file && fputs(ONE_EVENT, file) >= 0 && !fclose(file));
    const double edges[3] = {-1, 0, 1};
    cdpd_process *w;
    double single[2];
    char notes[200];
    ZEROED(w, cdpd_process_from_events("event.lhe", H(c), MU, "rapidity", 3, edges, &w));
    OK(cdpd_collision_single_cross_section(c, w, single));
    CLOSE(single[1], 7, 1e-3);
    cdpd_process_free(w);
    OK(cdpd_process_from_events("event.lhe", c, MU, "mass", 3, edges, &w));
    SUCCEEDS(cdpd_process_notes(H(w), sizeof notes, notes, NULL));
    CHECK(strstr(notes, "outside the bins"));
    cdpd_process_free(w);
}

static void helicities(void) {
    cdpd_collision *c;
    const int equal[4] = {1, 1, -1, -1};
    double weight;
    OK(cdpd_collision_open_text(SPIN_CARD, &c));
    NUMBERS(weight, cdpd_collision_weight_with_helicities(H(c), pids, equal, x, MU, MU, &weight));
    CLOSE(weight, 1.5 * 1.5 * start_weight(x, B0 / MU), 2e-4);
    const double xf[4] = {1, 2, 3, 4};
    double averaged;
    OK(cdpd_collision_weight_with_xf(c, pids, x, MU, MU, xf, &averaged));
    NUMBERS(weight, cdpd_collision_weight_with_helicities_and_xf(H(c), pids, equal, x, MU, MU, xf,
                                                                 &weight));
    CLOSE(weight, 1.5 * 1.5 * averaged, 2e-4);
    cdpd_collision_free(c);
}

void tour_processes(void) {
    cdpd_collision *c;
    cdpd_process *first = one_event(0, 2), *second = one_event(1, 3), *w;
    OK(cdpd_collision_open_text(COLLISION_CARD, &c));
    cross_sections(c, first, second);
    sums_and_files(c, first);
    events(c);
    helicities();
    subtraction();

    double out[2];
    ZEROED(w, cdpd_process_boson("W+", 500, 20, 0, NULL, &w));
    SUCCEEDS(cdpd_process_set_sqrt_s(H(first), 13000));
    FAILS(CDPD_ERROR_ARGUMENT, "the same collision",
          cdpd_collision_cross_section(c, CDPD_TERM_ALL, first, w, out));
    SUCCEEDS(cdpd_process_set_beams(H(first), CDPD_PROTON, CDPD_ANTINEUTRON));
    FAILS(CDPD_ERROR_ARGUMENT, "proton on antineutron",
          cdpd_collision_single_cross_section(c, first, out));
    cdpd_process_free(w);
    cdpd_process_free(first);
    cdpd_process_free(second);
    cdpd_collision_free(c);
}
