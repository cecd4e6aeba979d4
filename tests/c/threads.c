/* Threads, the library's and the host's, and fork. */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fenv.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#include "job.h"

enum { POINTS = 12, HOST_THREADS = 8 };
static Results serial, found;
static atomic_int started;
static bool no_threads_to_give;

/* Stands in front of the C library's, to count. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *argument) {
    int (*real)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
    *(void **)&real = dlsym(RTLD_NEXT, "pthread_create");
    started++;
    return no_threads_to_give && started % 3 == 0 ? EAGAIN
                                                  : real(thread, attributes, run, argument);
}

static int living_threads(void) {
    DIR *tasks = opendir("/proc/self/task");
    CHECK(tasks);
    int count = 0;
    for (struct dirent *task; (task = readdir(tasks));) count += task->d_name[0] != '.';
    closedir(tasks);
    return count;
}

static void run_serially(void) {
    OK(cdpd_set_threads(1));
    OK(job_run(POINTS, &serial));
    for (int step = 0; step < JOB_STEPS; step++) CHECK(serial.values[step][0] > 0);
}

static void run_and_compare(void) {
    memset(&found, 0, sizeof found);
    OK(job_run(POINTS, &found));
    SAME_BITS(found, serial);
}

static int default_with(const char *ours, const char *openmp) {
    CHECK((ours ? setenv("CHEBDPD_NUM_THREADS", ours, 1) : unsetenv("CHEBDPD_NUM_THREADS")) == 0);
    CHECK((openmp ? setenv("OMP_NUM_THREADS", openmp, 1) : unsetenv("OMP_NUM_THREADS")) == 0);
    int threads;
    OK(cdpd_set_threads(0));
    OK(cdpd_get_threads(&threads));
    return threads;
}

static void default_count(void) {
    cpu_set_t allowed;
    CHECK(unsetenv("SLURM_CPUS_PER_TASK") == 0);
    CHECK(sched_getaffinity(0, sizeof allowed, &allowed) == 0);
    /* A container's processor quota may lower it. */
    CHECK(default_with(NULL, NULL) <= CPU_COUNT(&allowed));
    const int processor = sched_getcpu();
    CPU_ZERO(&allowed);
    CPU_SET(processor, &allowed);
    CHECK(sched_setaffinity(0, sizeof allowed, &allowed) == 0);
    CHECK(default_with(NULL, NULL) == 1);
    CHECK(default_with("5", "3") == 5);
    CHECK(default_with(NULL, "3") == 3);
    CHECK(default_with(NULL, " 4,2") == 4);
    CHECK(default_with("", "3") == 3);
    CHECK(default_with("0", "many") == 1);
    CHECK(setenv("SLURM_CPUS_PER_TASK", "6", 1) == 0);
    CHECK(default_with(NULL, NULL) == 6 && default_with(NULL, "3") == 3);
    CHECK(default_with("one", "3") == 1);
    FAILS(CDPD_ERROR_ARGUMENT, "CHEBDPD_NUM_THREADS = \"one\"", job_run(POINTS, &found));
    run_serially();
}

static void any_count(void) {
    run_serially();
    CHECK(started == 0);
    for (int threads = 2; threads <= 17; threads = 2 * threads - 1) {
        started = 0;
        OK(cdpd_set_threads(threads));
        run_and_compare();
        CHECK(started > 0);
        /* The kernel lists a finished thread a moment longer. One that stays meets the alarm. */
        while (living_threads() > 1) usleep(1000);
    }
}

static void refused_threads(void) {
    run_serially();
    no_threads_to_give = true;
    OK(cdpd_set_threads(3));
    run_and_compare();
    CHECK(started >= 3);
}

static void float_mode(void) {
    run_serially();
    OK(cdpd_set_threads(3));
    CHECK(fesetround(FE_UPWARD) == 0);
    feclearexcept(FE_ALL_EXCEPT);
    feraiseexcept(FE_DIVBYZERO);
    feenableexcept(FE_INVALID | FE_OVERFLOW | FE_UNDERFLOW | FE_INEXACT);
    const int traps = fegetexcept();
#ifdef __x86_64__
    enum { FLUSH_DENORMALS = 0x8040 };
    _mm_setcsr(_mm_getcsr() | FLUSH_DENORMALS);
    const unsigned mode = _mm_getcsr();
#endif
    run_and_compare();
    CHECK(fegetround() == FE_UPWARD && fegetexcept() == traps);
    CHECK(fetestexcept(FE_ALL_EXCEPT) == FE_DIVBYZERO);
#ifdef __x86_64__
    CHECK(_mm_getcsr() == mode);
#endif
}

static Job shared;
static pthread_barrier_t all_ready;

static void all_steps(int first) {
    Results results;
    for (int i = 0; i < JOB_STEPS; i++) OK(job_step(&shared, (first + i) % JOB_STEPS, &results));
    SAME_BITS(results, serial);
}

static void *share(void *number) {
    const int own = *(int *)number;
    double value;
    CHECK(*cdpd_last_error() == '\0');
    CHECK(cdpd_pdf_xf(shared.pdf, 700 + own, 0.1, 10, 5, &value) == CDPD_ERROR_ARGUMENT);
    pthread_barrier_wait(&all_ready);
    all_steps(own);
    /* Each thread keeps its own message. */
    CHECK(strstr(cdpd_last_error(), (char[]){'7', '0', (char)('0' + own), '\0'}));
    return NULL;
}

static void sharing(void) {
    run_serially();
    for (int library_threads = 1; library_threads <= 3; library_threads += 2) {
        pthread_t threads[HOST_THREADS];
        int numbers[HOST_THREADS];
        OK(cdpd_set_threads(library_threads));
        OK(job_open(&shared, POINTS));
        pthread_barrier_init(&all_ready, NULL, HOST_THREADS);
        for (int i = 0; i < HOST_THREADS; i++) {
            numbers[i] = i;
            CHECK(pthread_create(&threads[i], NULL, share, &numbers[i]) == 0);
        }
        for (int i = 0; i < HOST_THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0);
        pthread_barrier_destroy(&all_ready);
        job_close(&shared);
    }
}

static void after_fork(void) {
    started = 0;
    all_steps(1);
    CHECK(started > 0);
}

static void forking(void) {
    run_serially();
    OK(cdpd_set_threads(3));
    OK(job_open(&shared, POINTS));
    for (int step = 0; step < JOB_STEPS; step++) {
        OK(job_step(&shared, step, &found));
        CHECK(in_child(after_fork) == 0);
    }
    after_fork();
    job_close(&shared);
}

int main(int argc, char **argv) {
    const Case cases[] = {{"default_count", default_count},
                          {"any_count", any_count},
                          {"refused_threads", refused_threads},
                          {"float_mode", float_mode},
                          {"sharing", sharing},
                          {"fork", forking}};
    return run_case(argc, argv, cases, LENGTH(cases));
}
