/* A small job from PDF to table, whose results are compared bit for bit. */
#ifndef JOB_H
#define JOB_H

#include "check.h"

typedef struct {
    cdpd_theory *theory;
    cdpd_grid *x, *y;
    cdpd_model *model;
    cdpd_pdf *pdf;
    cdpd_dpd *dpd;
    cdpd_table *table;
} Job;

/* Enough points that the library's array calls start threads. */
enum { JOB_POINTS = 600, JOB_STEPS = 4 };
typedef struct {
    double values[JOB_STEPS][JOB_POINTS];
} Results;

/* These return the status of the first call that fails. The x grid has 2 `points` - 1 nodes. */
int job_open(Job *job, int points);
int job_step(const Job *job, int step, Results *results);
int job_run(int points, Results *results);
void job_close(Job *job);

#define TRY(call) \
    do { \
        const int status_ = (call); \
        if (status_ != CDPD_OK) return status_; \
    } while (0)

#define SAME_BITS(a, b) CHECK(memcmp(&(a), &(b), sizeof(a)) == 0)

#endif
