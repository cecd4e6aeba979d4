/* Running out of memory and of disk. */
#define _GNU_SOURCE
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "job.h"

enum { POINTS = 16, OUT_OF_MEMORY = 77 };
static Job job;
static size_t room;
static int (*capped_task)(void);

static void limit(int resource, rlim_t value) {
    struct rlimit both;
    CHECK(getrlimit(resource, &both) == 0);
    both.rlim_cur = value;
    CHECK(setrlimit(resource, &both) == 0);
}

static size_t address_space(void) {
    size_t pages;
    FILE *statm = fopen("/proc/self/statm", "r");
    CHECK(statm && fscanf(statm, "%zu", &pages) == 1 && fclose(statm) == 0);
    return pages * (size_t)sysconf(_SC_PAGESIZE);
}

static void run_capped(void) {
    limit(RLIMIT_CORE, 0);
    limit(RLIMIT_AS, address_space() + room);
    const int status = capped_task();
    if (status == CDPD_OK) return;
    CHECK(status == CDPD_ERROR_MEMORY && strstr(cdpd_last_error(), "memory"));
    _exit(OUT_OF_MEMORY);
}

/* Gives a task ever more room, as `ulimit -v` would, until it succeeds. Returns the refusals. */
static int sweep(const char *name, int (*task)(void)) {
    int refusals = 0, crashes = 0;
    capped_task = task;
    for (int threads = 1; threads <= 3; threads += 2) {
        OK(cdpd_set_threads(threads));
        for (room = 256 << 10;; room += room / 4) {
            CHECK(room < 1 << 30);
            const int status = in_child(run_capped);
            if (status == 0) break;
            if (WIFEXITED(status) && WEXITSTATUS(status) == OUT_OF_MEMORY) {
                refusals++;
            } else {
                fprintf(stderr, "%s dies on %d threads with %zu kB of room\n", name, threads,
                        room >> 10);
                crashes++;
            }
        }
        printf("%s on %d threads succeeds with %zu kB of room\n", name, threads, room >> 10);
        fflush(stdout);
    }
    CHECK(crashes == 0);
    return refusals;
}
#define SWEEP(task) sweep(#task, task)

static void open_job(void) {
    /* Another thread would leave behind a heap of its own, which is room that the cap misses. */
    OK(cdpd_set_threads(1));
    OK(job_open(&job, POINTS));
}

static int build(void) { return job_open(&job, POINTS); }

static int evolve(void) {
    static Results results;
    return job_step(&job, 1, &results);
}

static int tabulate(void) {
    static Results results;
    TRY(job_step(&job, 2, &results));
    return job_step(&job, 3, &results);
}

static int save_and_load(void) {
    TRY(cdpd_table_save(job.table, "job.table"));
    return cdpd_table_load("job.table", &job.table);
}

static void capped_build(void) { CHECK(SWEEP(build) > 0); }

static void capped_evolve(void) {
    open_job();
    CHECK(SWEEP(evolve) > 0);
}

static void capped_table(void) {
    open_job();
    CHECK(SWEEP(tabulate) > 0);
}

static void capped_files(void) {
    open_job();
    CHECK(SWEEP(save_and_load) > 0);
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

static cdpd_dpd *newer;

static void save_on_full_disk(void) {
    signal(SIGXFSZ, SIG_IGN);
    limit(RLIMIT_FSIZE, room);
    const int statuses[2] = {cdpd_dpd_save(newer, "kept"), cdpd_table_save(job.table, "kept")};
    limit(RLIMIT_FSIZE, 1 << 30);
    CHECK(statuses[0] == CDPD_ERROR_IO && statuses[1] == CDPD_ERROR_IO &&
          strstr(cdpd_last_error(), "kept"));
}

/* The signal kills the process as it writes byte number `room`, and nothing can clean up. */
static void die_while_saving(void) {
    signal(SIGXFSZ, SIG_DFL);
    limit(RLIMIT_CORE, 0);
    limit(RLIMIT_FSIZE, room);
    cdpd_dpd_save(newer, "kept");
}

static void old_file_is_whole(void) {
    cdpd_dpd *loaded;
    double expected, found;
    OK(cdpd_dpd_xxf(job.dpd, 2, 21, 0.1, 0.2, 1, &expected));
    OK(cdpd_dpd_load("kept", &loaded));
    OK(cdpd_dpd_xxf(loaded, 2, 21, 0.1, 0.2, 1, &found));
    CHECK(found == expected && found > 0);
    cdpd_dpd_free(loaded);
}

static void failed_save(void) {
    struct stat file;
    open_job();
    OK(cdpd_dpd_multiply(job.dpd, 2, &newer));
    OK(cdpd_dpd_save(job.dpd, "kept"));
    CHECK(stat("kept", &file) == 0);
    const size_t size = (size_t)file.st_size, rooms[] = {0, 100, size / 2, size - 1};
    for (size_t i = 0; i < LENGTH(rooms); i++) {
        room = rooms[i];
        CHECK(in_child(save_on_full_disk) == 0);
        old_file_is_whole();
    }
    glob_t litter;
    CHECK(glob(".[!.]*", 0, NULL, &litter) == GLOB_NOMATCH);
    for (size_t i = 0; i < LENGTH(rooms); i++) {
        room = rooms[i];
        const int status = in_child(die_while_saving);
        CHECK(WIFSIGNALED(status) && WTERMSIG(status) == SIGXFSZ);
        old_file_is_whole();
    }
}

int main(int argc, char **argv) {
    const Case cases[] = {{"capped_build", capped_build}, {"capped_evolve", capped_evolve},
                          {"capped_table", capped_table}, {"capped_files", capped_files},
                          {"impossible", impossible},     {"failed_save", failed_save}};
    return run_case(argc, argv, cases, LENGTH(cases));
}
