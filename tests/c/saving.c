/* Running out of disk, and dying, while a file is saved. */
#define _GNU_SOURCE
#include <glob.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "job.h"

static Job job;
static size_t room;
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
    OK(job_open(&job, 12));
    OK(cdpd_dpd_multiply(job.dpd, 2, &newer));
    OK(cdpd_dpd_save(newer, "kept"));
    CHECK(stat("kept", &file) == 0);
    OK(cdpd_dpd_save(job.dpd, "kept"));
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
    const Case cases[] = {{"failed_save", failed_save}};
    return run_case(argc, argv, cases, LENGTH(cases));
}
