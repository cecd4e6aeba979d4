/* Running out of memory is an error, never an abort. */
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "job.h"
#include "known.h"

enum { POINTS = 16, OUT_OF_MEMORY = 77, MB = 1 << 20 };
static Job job;
static Results results;
static int resource = RLIMIT_AS;
static size_t room;
static int (*capped_task)(void);

static size_t in_use(void) {
    size_t all, data;
    FILE *statm = fopen("/proc/self/statm", "r");
    CHECK(statm && fscanf(statm, "%zu %*u %*u %*u %*u %zu", &all, &data) == 2 && !fclose(statm));
    return (resource == RLIMIT_AS ? all : data) * (size_t)sysconf(_SC_PAGESIZE);
}

static void run_capped(void) {
    limit(RLIMIT_CORE, 0);
    limit(resource, in_use() + room);
    const int status = capped_task();
    if (status == CDPD_OK) return;
    CHECK(status == CDPD_ERROR_MEMORY && strstr(cdpd_last_error(), "memory"));
    _exit(OUT_OF_MEMORY);
}

/* Gives a task ever more room, until it succeeds. Until then it must be refused. */
static void sweep(int (*task)(void)) {
    capped_task = task;
    OK(cdpd_set_threads(3));
    for (room = MB;; room += room / 6) {
        const int status = in_child(run_capped);
        printf("%zu kB of room: wait status %d\n", room >> 10, status);
        CHECK(fflush(stdout) == 0 && room < 1000 * MB);
        if (status == 0) break;
        CHECK(WIFEXITED(status) && WEXITSTATUS(status) == OUT_OF_MEMORY);
    }
    CHECK(room > MB);
}

static void open_job(void) {
    /* Another thread would leave behind a heap of its own, which is room that the cap misses. */
    OK(cdpd_set_threads(1));
    OK(job_open(&job, POINTS));
}

static int run_job(void) { return job_run(POINTS, &results); }
static void whole_job(void) { sweep(run_job); }

static void data_limit(void) {
    resource = RLIMIT_DATA;
    sweep(run_job);
}

static int evolve(void) { return job_step(&job, 1, &results); }
static int tabulate(void) { return job_step(&job, 2, &results); }

static int save_and_load(void) {
    TRY(cdpd_table_save(job.table, "job.table"));
    return cdpd_table_load("job.table", &job.table);
}

enum { TERMS = 2000000 };
static int many_pids[TERMS][4];

static int long_sum(void) {
    double value;
    return cdpd_dpd_luminosity_sum(job.dpd, job.dpd, TERMS, (int *)many_pids, NULL,
                                   (double[]){0.1, 0.1, 0.1, 0.1}, 1, &value, NULL);
}

static void each_step(void) {
    open_job();
    sweep(evolve);
    sweep(tabulate);
    sweep(save_and_load);
    sweep(long_sum);
}

/* Here the matrices outweigh the DPD. */
static int evolve_on_large_grid(void) {
    cdpd_dpd *dpd;
    TRY(cdpd_theory_new_les_houches(CDPD_LO, &job.theory));
    TRY(cdpd_grid_new_x(4, (double[]){1e-3, 0.01, 0.1, 0.5, 1}, (int[]){40, 40, 40, 40}, &job.x));
    TRY(cdpd_grid_new_single_y(1, &job.y));
    TRY(cdpd_dpd_new_zero(job.theory, job.x, job.x, job.y, UNPOLARIZED, 4, 4, 4, 4, &dpd));
    return cdpd_dpd_evolve(dpd, 5, 5, 3, 4, &job.dpd);
}

static void large_grid(void) { sweep(evolve_on_large_grid); }

static cdpd_dpd *target;

static int evolve_into_target(void) {
    double before, after;
    OK(cdpd_dpd_xxf(target, 21, 2, 0.02, 0.03, 1, &before));
    const int status = cdpd_dpd_evolve_into(job.dpd, 9, 3, 9, 3, target);
    if (status == CDPD_OK) return status;
    OK(cdpd_dpd_xxf(target, 21, 2, 0.02, 0.03, 1, &after));
    CHECK(after == before && before > 0);
    return status;
}

/* Parton 2 evolves first, and needs far less memory for that than parton 1. */
static void result_survives(void) {
    cdpd_grid *fine;
    cdpd_dpd *evolved;
    open_job();
    OK(cdpd_grid_new_x(4, (double[]){1e-3, 0.01, 0.1, 0.5, 1}, (int[]){64, 64, 64, 64}, &fine));
    OK(cdpd_grid_new_single_y(1, &job.y));
    OK(cdpd_dpd_from_product(job.theory, fine, job.x, job.y, UNPOLARIZED, job.pdf, job.pdf, 8, 3, 2,
                             4, &job.dpd));
    OK(cdpd_dpd_multiply(job.dpd, 2, &target));
    /* The operators are then known, and only the evolution itself can run out of memory. */
    OK(cdpd_dpd_evolve(job.dpd, 9, 3, 9, 3, &evolved));
    sweep(evolve_into_target);
}

enum { BINS = 700 };
static cdpd_collision *collision;
static cdpd_process *process;

static int predict(void) {
    static double errors[BINS][BINS];
    double total[3];
    TRY(cdpd_collision_predict(collision, CDPD_TERM_SUBTRACTION, process, NULL, 1, 1, total, NULL,
                               NULL));
    return cdpd_collision_predict(collision, CDPD_TERM_ALL, process, NULL, 1, 1, total, NULL,
                                  errors[0]);
}

/* Here the arrays by pairs of bins outweigh the DPD. */
static void many_bins(void) {
    OK(cdpd_set_threads(1));
    OK(cdpd_collision_open_text("order = 'LO'\ngrid.x = 'coarse'\ngrid.y = 'coarse'", &collision));
    OK(cdpd_process_new(BINS, &process));
    for (int bin = 0; bin < BINS; bin++)
        OK(cdpd_process_fill(process, bin, (int[]){21, 21}, (double[]){0.01, 0.02}, 20 + bin % 4, 1));
    sweep(predict);
}

static int read_set(void) { return cdpd_pdf_from_lhapdf("./toy-set", 0, &job.pdf); }

/* Its numbers take four times the room of its text. */
static void large_set(void) {
    enum { KNOTS = 700 };
    CHECK(write_toy_set() == 0);
    FILE *data = fopen("toy-set/toy-set_0000.dat", "w");
    CHECK(data && fputs("Format: lhagrid1\n---\n", data) >= 0);
    for (int i = 1; i <= KNOTS; i++) fprintf(data, "%.17g ", (double)i / KNOTS);
    fputs("\n", data);
    for (int i = 1; i <= KNOTS; i++) fprintf(data, "%d ", i);
    fputs("\n-3 -2 -1 21 1 2 3\n", data);
    for (int row = 0; row < KNOTS * KNOTS; row++) fputs("1 1 1 1 1 1 1\n", data);
    CHECK(fputs("---\n", data) >= 0 && fclose(data) == 0);
    sweep(read_set);
}

/* A thread takes many addresses, which must not cost a job the room that it needs. */
static void many_threads(void) {
    capped_task = run_job;
    OK(cdpd_set_threads(64));
    for (room = 70 * MB; room < 1500u * MB; room *= 2) CHECK(in_child(run_capped) == 0);
}

/* What was refused works once there is room, and gives the same bits. */
static void recovery(void) {
    static Results expected;
    OK(cdpd_set_threads(1));
    OK(job_run(POINTS, &expected));
    open_job();
    for (int step = 0; step < JOB_STEPS; step++) {
        int status, refusals = -1;
        room = 14 * MB;
        do {
            limit(RLIMIT_AS, in_use() + (room += MB));
            status = job_step(&job, step, &results);
            refusals++;
        } while (status == CDPD_ERROR_MEMORY);
        CHECK(status == CDPD_OK && (step == 0 || refusals > 0));
    }
    SAME_BITS(results, expected);
}

static void evolve_and_free(const cdpd_dpd *dpd) {
    cdpd_dpd *evolved;
    OK(cdpd_dpd_evolve(dpd, 5, 3, 5, 3, &evolved));
    cdpd_dpd_free(evolved);
}

/* Pages that were kept for the next evolution are given back, and under a cap none are kept. */
static void spare_pages(void) {
    cdpd_dpd *dpd, *doubled;
    size_t bytes;
    OK(cdpd_set_threads(1));
    OK(cdpd_theory_new_les_houches(CDPD_LO, &job.theory));
    OK(cdpd_grid_new_named_x("default", &job.x));
    OK(cdpd_grid_new_named_y("default", &job.y));
    OK(cdpd_dpd_memory_needed(job.x, job.x, job.y, 3, 3, &bytes));
    OK(cdpd_dpd_new_zero(job.theory, job.x, job.x, job.y, UNPOLARIZED, 4, 3, 4, 3, &dpd));
    evolve_and_free(dpd);
    const size_t without = in_use();
    evolve_and_free(dpd);
    CHECK(in_use() > without + bytes / 2);
    limit(RLIMIT_AS, without + bytes + 24 * MB);
    OK(cdpd_dpd_multiply(dpd, 2, &doubled));
    cdpd_dpd_free(doubled);
    limit(RLIMIT_AS, without + 10 * bytes);
    evolve_and_free(dpd);
    CHECK(in_use() < without + bytes / 2);
}

static void impossible(void) {
    cdpd_grid *x, *y;
    cdpd_dpd *dpd;
    open_job();
    const int points[8] = {128, 128, 128, 128, 128, 128, 128, 128},
              maps[8] = {1, 1, 1, 1, 1, 1, 1, 1};
    const double bounds[9] = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1};
    OK(cdpd_grid_new_x(8, bounds, points, &x));
    OK(cdpd_grid_new_y(8, bounds, points, maps, bounds, &y));
    FAILS(CDPD_ERROR_MEMORY, "GB",
          cdpd_dpd_from_model(job.theory, x, x, y, UNPOLARIZED, job.model, CDPD_INTRINSIC, job.pdf,
                              &dpd));
    CHECK(dpd == NULL);
}

int main(int argc, char **argv) {
    const Case cases[] = {{"whole_job", whole_job},       {"data_limit", data_limit},
                          {"each_step", each_step},       {"large_grid", large_grid},
                          {"large_set", large_set},       {"many_threads", many_threads},
                          {"recovery", recovery},         {"impossible", impossible},
                          {"spare_pages", spare_pages},   {"many_bins", many_bins},
                          {"result_survives", result_survives}};
    return run_case(argc, argv, cases, LENGTH(cases));
}
