/* A tour that calls every function of the C interface and checks what it gives. */
#ifndef TOUR_H
#define TOUR_H

#include "check.h"
#include "known.h"

/* The Les Houches theory and input at NNLO, on small grids. */
typedef struct {
    cdpd_theory *theory;
    cdpd_grid *x, *y;
    cdpd_pdf *pdf;
} Inputs;
#define SETUP(in) H((in)->theory), H((in)->x), H((in)->x), H((in)->y), UNPOLARIZED
#define X_MIN 0.01

void tour_basics(const Inputs *in);
void tour_pdfs(const Inputs *in);
void tour_dpds(const Inputs *in);
void tour_tables(const Inputs *in);
void tour_collisions(const Inputs *in);
void tour_sources(const Inputs *in);
void tour_colour(void);
void tour_processes(void);
void tour_studies(void);

/* All of the above. It needs write_toy_set first. */
void tour(void);

#endif
