/* peak_memory MEGABYTES PROGRAM SET
 *
 * Runs PROGRAM on the LHAPDF set SET in the folder $CHEBDPD_TEST_SETS, and fails if it takes more
 * memory than that. Without the variable, the test is skipped. */
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "check.h"

enum { SKIPPED = 77 };
static char *command[3];

static void run(void) { CHECK(execv(command[0], command) == 0); }

int main(int argc, char **argv) {
    CHECK(argc == 4);
    const char *sets = getenv("CHEBDPD_TEST_SETS");
    if (!sets || !*sets) return SKIPPED;
    command[0] = argv[2];
    CHECK(asprintf(&command[1], "%s/%s", sets, argv[3]) > 0);
    CHECK(in_child(run) == 0);
    struct rusage usage;
    CHECK(getrusage(RUSAGE_CHILDREN, &usage) == 0);
    const double megabytes = 1024e-6 * (double)usage.ru_maxrss;
    printf("peak memory: %.0f MB\n", megabytes);
    CHECK(megabytes < atof(argv[1]));
}
