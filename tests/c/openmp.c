/* A host that binds its OpenMP threads. The test runs it with OMP_PROC_BIND=true. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <omp.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "job.h"

typedef struct {
    void *(*run)(void *), *argument;
} Start;
static atomic_int finished;

static int own_processors(void) {
    cpu_set_t allowed;
    CHECK(sched_getaffinity(0, sizeof allowed, &allowed) == 0);
    return CPU_COUNT(&allowed);
}

static void *run_and_look(void *given) {
    const Start start = *(Start *)given;
    free(given);
    void *result = start.run(start.argument);
    CHECK(own_processors() == omp_get_num_places());
    finished++;
    return result;
}

/* Stands in front of the C library's. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *argument) {
    int (*real)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
    *(void **)&real = dlsym(RTLD_NEXT, "pthread_create");
    Start *start = malloc(sizeof *start);
    *start = (Start){run, argument};
    return real(thread, attributes, run_and_look, start);
}

static void bound_host(void) {
    static Results results;
    int threads;
    CHECK(!unsetenv("CHEBDPD_NUM_THREADS") && !unsetenv("OMP_NUM_THREADS") &&
          !unsetenv("SLURM_CPUS_PER_TASK"));
    OK(cdpd_get_threads(&threads));
    CHECK(threads == omp_get_num_places());
    OK(cdpd_set_threads(3));
    OK(job_run(12, &results));
    CHECK(finished > 0 && own_processors() == 1);
}

int main(int argc, char **argv) {
    const Case cases[] = {{"bound_host", bound_host}};
    return run_case(argc, argv, cases, LENGTH(cases));
}
