/* What all the C tests share. A failed check says where it stands and ends the program. */
#ifndef CHECK_H
#define CHECK_H

#include <chebdpd.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))
#define SLOT(pid) ((pid) == 21 ? 6 : (pid) + 6)
#define PAIR(pid1, pid2) (13 * SLOT(pid1) + SLOT(pid2))
#define UNPOLARIZED CDPD_UNPOLARIZED, CDPD_UNPOLARIZED

typedef struct {
    const char *file;
    int line;
    const char *code;
} Place;
#define HERE(code) ((Place){__FILE__, __LINE__, code})

void require(bool holds, Place place);
void require_close(double found, double expected, double tolerance, Place place);

#define CHECK(condition) require(condition, HERE(#condition))
#define OK(call) CHECK((call) == CDPD_OK)
#define CLOSE(found, expected, tolerance) require_close(found, expected, tolerance, HERE(#found))
#define FAILS(status, words, call) CHECK((call) == (status) && strstr(cdpd_last_error(), words))

/* NUMBERS(out, cdpd_call(H(handle), &out)) first makes the call with each H() in turn replaced by
 * NULL and by a handle of another kind, which must fail and leave NaN in `out`. Then it makes the
 * call as written, which must succeed. No call may change the floating-point mode or flags.
 * ZEROED is the same for handles, sizes and text, INTEGER for an int, which fails with -1, and
 * SUCCEEDS for calls without output. */
#define NUMBERS(out, call) TRIAL(&(out), sizeof(out), LEAVES_NAN, call)
#define ZEROED(out, call) TRIAL(&(out), sizeof(out), LEAVES_ZERO, call)
#define INTEGER(out, call) TRIAL(&(out), sizeof(out), LEAVES_MINUS_ONE, call)
#define SUCCEEDS(call) TRIAL(NULL, 0, LEAVES_ZERO, call)
#define H(handle) spoil(handle, IS_MODEL(handle))

typedef enum { LEAVES_NAN, LEAVES_ZERO, LEAVES_MINUS_ONE } Failure;
#define IS_MODEL(handle) _Generic(handle, cdpd_model *: true, default: false)
#define TRIAL(out, size, failure, call) \
    for (int round_ = 0; begin_round(round_, out, size), end_round(call, failure, HERE(#call)); \
         round_++)
void begin_round(int round, void *out, size_t size);
void *spoil(const void *handle, bool is_model);
bool end_round(int status, Failure failure, Place place);

/* A test program's cases; its argument names one. It runs in a folder of its own, and an alarm
 * ends it if it hangs. */
typedef struct {
    const char *name;
    void (*run)(void);
} Case;
int run_case(int argc, char **argv, const Case *cases, size_t n);

/* Sets one of the RLIMIT_* of this process, as ulimit does. */
void limit(int resource, size_t value);

/* Runs `task` in a child process, and returns the status that waitpid gives. */
int in_child(void (*task)(void));

#endif
