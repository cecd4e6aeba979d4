#define _GNU_SOURCE
#include "check.h"

#include <fenv.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WATCHDOG_SECONDS = 300 };

void require(bool holds, Place place) {
    if (holds) return;
    fprintf(stderr, "%s:%d: failed: %s\nlast error: %s\n", place.file, place.line, place.code,
            cdpd_last_error());
    _exit(EXIT_FAILURE);
}

void require_close(double found, double expected, double tolerance, Place place) {
    const bool close = fabs(found - expected) <= tolerance * fabs(expected);
    if (!close)
        fprintf(stderr, "found %.12g, expected %.12g within %g\n", found, expected, tolerance);
    require(close, place);
}

static struct {
    int round, handles, traps, rounding;
    unsigned char *out;
    size_t size;
    cdpd_grid *grid;
    cdpd_model *model;
} trial;

void begin_round(int round, void *out, size_t size) {
    OK(cdpd_grid_new_single_y(1, &trial.grid));
    OK(cdpd_model_new(&trial.model));
    trial.round = round;
    trial.handles = 0;
    trial.out = out;
    trial.size = size;
    if (out) memset(out, 0x11, size);
    feclearexcept(FE_ALL_EXCEPT);
    trial.traps = fegetexcept();
    trial.rounding = fegetround();
}

void *spoil(const void *handle, bool is_model) {
    if (trial.handles++ != trial.round / 2) return (void *)handle;
    if (trial.round % 2 == 0) return NULL;
    return is_model ? (void *)trial.grid : (void *)trial.model;
}

bool end_round(int status, Failure failure, Place place) {
    require(!fetestexcept(FE_ALL_EXCEPT), place);
    require(fegetexcept() == trial.traps && fegetround() == trial.rounding, place);
    cdpd_grid_free(trial.grid);
    cdpd_model_free(trial.model);
    const bool spoiled = trial.round / 2 < trial.handles;
    require(status == (spoiled ? CDPD_ERROR_ARGUMENT : CDPD_OK), place);
    if (!spoiled) return false;
    require(strstr(cdpd_last_error(), trial.round % 2 ? "is a cdpd_" : "is NULL"), place);
    const bool is_real = failure == LEAVES_NAN;
    const unsigned char byte = failure == LEAVES_ZERO ? 0 : 0xff;
    for (size_t i = 0; i < trial.size; i += is_real ? sizeof(double) : 1)
        require(is_real ? isnan(*(double *)(trial.out + i)) : trial.out[i] == byte, place);
    return true;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    return remove(path);
}

static void remove_folder(const char *path) { nftw(path, remove_entry, 8, FTW_DEPTH | FTW_PHYS); }

int run_case(int argc, char **argv, const Case *cases, size_t n) {
    for (size_t i = 0; i < n && argc == 2; i++) {
        if (strcmp(argv[1], cases[i].name) != 0) continue;
        char folder[64];
        snprintf(folder, sizeof folder, "%s.scratch", cases[i].name);
        remove_folder(folder);
        CHECK(mkdir(folder, 0777) == 0 && chdir(folder) == 0);
        alarm(WATCHDOG_SECONDS);
        cases[i].run();
        CHECK(chdir("..") == 0);
        remove_folder(folder);
        return EXIT_SUCCESS;
    }
    fprintf(stderr, "name one case:\n");
    for (size_t i = 0; i < n; i++) fprintf(stderr, "  %s\n", cases[i].name);
    return EXIT_FAILURE;
}

void limit(int resource, size_t value) {
    struct rlimit both;
    CHECK(getrlimit(resource, &both) == 0);
    both.rlim_cur = value;
    CHECK(setrlimit(resource, &both) == 0);
}

int in_child(void (*task)(void)) {
    const pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) {
        alarm(WATCHDOG_SECONDS);
        task();
        _exit(EXIT_SUCCESS);
    }
    int status;
    CHECK(waitpid(child, &status, 0) == child);
    return status;
}
