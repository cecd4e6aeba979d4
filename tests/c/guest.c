/* The whole tour, in hosts with habits of their own. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <fenv.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "tour.h"

static void get_ready(int threads) {
    CHECK(write_toy_set() == 0);
    OK(cdpd_set_threads(threads));
}

static void tour_into_file(void) {
    const int file = open("output", O_WRONLY | O_CREAT, 0666);
    CHECK(dup2(file, STDOUT_FILENO) >= 0 && dup2(file, STDERR_FILENO) >= 0);
    get_ready(2);
    tour();
    fflush(NULL);
}

static void silence(void) {
    const int status = in_child(tour_into_file);
    FILE *output = fopen("output", "r");
    CHECK(output);
    int printed = 0;
    for (int c; (c = fgetc(output)) != EOF; printed++) fputc(c, stderr);
    CHECK(status == 0 && printed == 0);
}

static void signals(void) {
    struct sigaction before[NSIG] = {0}, after[NSIG] = {0};
    sigset_t masks[2];
    for (int i = 1; i < NSIG; i++) sigaction(i, NULL, &before[i]);
    pthread_sigmask(SIG_BLOCK, NULL, &masks[0]);
    get_ready(2);
    tour();
    pthread_sigmask(SIG_BLOCK, NULL, &masks[1]);
    for (int i = 1; i < NSIG; i++) {
        sigaction(i, NULL, &after[i]);
        CHECK(after[i].sa_handler == before[i].sa_handler &&
              after[i].sa_flags == before[i].sa_flags);
        CHECK(sigismember(&masks[0], i) == sigismember(&masks[1], i));
    }
}

static void traps(void) {
    /* Most ARM processors cannot trap, and then this is the plain tour. */
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    get_ready(3);
    tour();
}

static void comma_locale(void) {
    char text[8];
    get_ready(2);
    CHECK(setlocale(LC_NUMERIC, "comma") != NULL);
    snprintf(text, sizeof text, "%.1f", 0.5);
    CHECK(strcmp(text, "0,5") == 0);
    tour();
}

static void *tour_thread(void *nothing) {
    tour();
    return nothing;
}

/* With one thread, all the work is done on this stack. Beyond its end lies a forbidden megabyte. */
static void small_stack(void) {
    enum { STACK = 128 << 10, GUARD = 1 << 20, PAINT = 0xa5 };
    unsigned char *guard = mmap(NULL, GUARD + STACK, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(guard != MAP_FAILED && mprotect(guard + GUARD, STACK, PROT_READ | PROT_WRITE) == 0);
    unsigned char *stack = memset(guard + GUARD, PAINT, STACK);
    pthread_attr_t attributes;
    pthread_t thread;
    get_ready(1);
    CHECK(pthread_attr_init(&attributes) == 0 &&
          pthread_attr_setstack(&attributes, stack, STACK) == 0);
    CHECK(pthread_create(&thread, &attributes, tour_thread, NULL) == 0 &&
          pthread_join(thread, NULL) == 0);
    int untouched = 0;
    while (stack[untouched] == PAINT) untouched++;
    printf("the tour used %d bytes of stack\n", STACK - untouched);
}

int main(int argc, char **argv) {
    const Case cases[] = {{"silence", silence},
                          {"signals", signals},
                          {"traps", traps},
                          {"comma_locale", comma_locale},
                          {"small_stack", small_stack}};
    return run_case(argc, argv, cases, LENGTH(cases));
}
