#include "job.h"

int job_open(Job *job, int points) {
    *job = (Job){0};
    TRY(cdpd_theory_new_les_houches(CDPD_NLO, &job->theory));
    TRY(cdpd_grid_new_x(2, (double[]){1e-3, 0.25, 1}, (int[]){points, points}, &job->x));
    TRY(cdpd_grid_new_y(1, (double[]){0.25, INFINITY}, (int[]){12}, (int[]){CDPD_MAP_EXPONENTIAL},
                        (double[]){1}, &job->y));
    TRY(cdpd_model_new(&job->model));
    TRY(cdpd_pdf_from_les_houches(job->theory, job->x, CDPD_UNPOLARIZED, &job->pdf));
    TRY(cdpd_dpd_from_model(job->theory, job->x, job->x, job->y, UNPOLARIZED, job->model,
                            CDPD_INTRINSIC | CDPD_SPLITTING, job->pdf, &job->dpd));
    return cdpd_table_new(job->dpd, 8, 128, &job->table);
}

int job_step(const Job *job, int step, Results *results) {
    /* These are exact, so that the host's rounding mode does not change them. */
    double x1[JOB_POINTS], x2[JOB_POINTS], y[JOB_POINTS], mu[JOB_POINTS], x[JOB_POINTS][4];
    for (int i = 0; i < JOB_POINTS; i++) {
        x[i][0] = x[i][3] = x1[i] = (1 + i % 97) / 256.0;
        x[i][1] = x[i][2] = x2[i] = (1 + i % 89) / 256.0;
        y[i] = (1 + i % 11) / 4.0;
        mu[i] = 8 + i % 113;
    }
    double *out = results->values[step];
    if (step == 0) {
        for (int i = 0; i < JOB_POINTS; i++)
            TRY(cdpd_pdf_xf(job->pdf, 21, x1[i], mu[i % 5], 5, &out[i]));
        return CDPD_OK;
    }
    if (step == 1) {
        cdpd_dpd *evolved;
        TRY(cdpd_dpd_evolve(job->dpd, 9, 3, 80.4, 5, &evolved));
        const int status = cdpd_dpd_xxf_many(evolved, 2, 21, JOB_POINTS, x1, x2, y, out);
        cdpd_dpd_free(evolved);
        return status;
    }
    if (step == 2)
        return cdpd_table_xxf_many(job->table, 2, 21, JOB_POINTS, x1, x2, y, mu, mu, out);
    TRY(cdpd_table_prepare(job->table, 1, (int[]){2}, 1, (int[]){-1}));
    return cdpd_table_luminosity_many(job->table, job->table, 1, (int[]){2, -1, -1, 2}, NULL,
                                      JOB_POINTS, (double *)x, mu, mu, y, out, NULL);
}

int job_run(int points, Results *results) {
    Job job;
    int status = job_open(&job, points);
    for (int step = 0; step < JOB_STEPS && status == CDPD_OK; step++)
        status = job_step(&job, step, results);
    job_close(&job);
    return status;
}

void job_close(Job *job) {
    cdpd_theory_free(job->theory);
    cdpd_grid_free(job->x);
    cdpd_grid_free(job->y);
    cdpd_model_free(job->model);
    cdpd_pdf_free(job->pdf);
    cdpd_dpd_free(job->dpd);
    cdpd_table_free(job->table);
}
