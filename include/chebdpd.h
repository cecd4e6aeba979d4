/* chebdpd: double parton distributions. Generated from src/capi by `make header`.
 *
 * - A call returns CDPD_OK or the kind of its failure, and cdpd_last_error() names the cause.
 *   After a failure, a handle output is NULL and a number output is NaN.
 *   An array is left alone if its length n is what was wrong.
 * - Handles keep alive what they need: free them in any order, on any thread. Threads may share
 *   a handle in all calls that take it as const.
 * - Scales and masses are in GeV, y in 1/GeV. xf is x f(x), xxf is x1 x2 F, f has no factor of x.
 * - A pid is a PDG id; the gluon is 21 or 0. Arrays of flavours go by slot = pid + 6, with the
 *   gluon in slot 6, and arrays of pairs by 13 * slot1 + slot2.
 * - An nf is 3 to 6, or CDPD_NF_AUTO. An `error` output is absolute, and may be NULL.
 * - A text output needs `size` bytes at `text`, its final NUL included. `length`, which may be
 *   NULL, receives the length without it; to ask for that alone, pass a NULL `text`.
 * - Callbacks return 0 to go on. They run on the calling thread, with floating-point traps off.
 *   They may free any handle: the running call keeps what it needs.
 */

#ifndef CHEBDPD_H
#define CHEBDPD_H

#include <stddef.h>

/**
 * Status: success.
 */
#define CDPD_OK 0

/**
 * Status: an argument makes no sense, or does not fit the others.
 */
#define CDPD_ERROR_ARGUMENT 1

/**
 * Status: a point or scale is off the grid, or outside the perturbative range.
 */
#define CDPD_ERROR_RANGE 2

/**
 * Status: a file cannot be found, read or written.
 */
#define CDPD_ERROR_IO 3

/**
 * Status: a file's content is damaged or not understood.
 */
#define CDPD_ERROR_FORMAT 4

/**
 * Status: past a size limit, or out of memory.
 */
#define CDPD_ERROR_MEMORY 5

/**
 * Status: a callback failed, or gave a number that is not finite.
 */
#define CDPD_ERROR_CALLBACK 6

/**
 * Status: the progress callback asked to stop.
 */
#define CDPD_ERROR_CANCELLED 7

/**
 * Status: a fault in the library. Please report it.
 */
#define CDPD_ERROR_INTERNAL 8

/**
 * 1/GeV^2 in millibarn. Divided by an event's weight, it is that event's sigma_eff in mb.
 */
#define CDPD_GEV2_MB 0.3893793721

/**
 * 2 exp(-gamma), which links a distance y to the scale b0/y.
 */
#define CDPD_B0 1.1229189671337703

/**
 * Order: leading.
 */
#define CDPD_LO 0

/**
 * Order: next-to-leading.
 */
#define CDPD_NLO 1

/**
 * Order: next-to-next-to-leading.
 */
#define CDPD_NNLO 2

/**
 * Order: approximate N3LO, for unpolarised partons.
 */
#define CDPD_N3LO 3

/**
 * N3LO kernels: the mean of A and B.
 */
#define CDPD_APPROXIMATION_MEAN 0

/**
 * N3LO kernels: one of the two that bracket the exact ones.
 */
#define CDPD_APPROXIMATION_A 1

/**
 * N3LO kernels: the other.
 */
#define CDPD_APPROXIMATION_B 2

/**
 * Polarisation: none.
 */
#define CDPD_UNPOLARIZED 0

/**
 * Polarisation: helicity.
 */
#define CDPD_LONGITUDINAL 1

/**
 * Polarisation: transversity for quarks, linear for gluons.
 */
#define CDPD_TRANSVERSE 2

/**
 * As an nf: the flavours that are active at the scale beside it; on a matching scale, the more.
 */
#define CDPD_NF_AUTO 0

/**
 * As a pid: a colour octet's gluon gS, for which 21 stands too.
 */
#define CDPD_GLUON_S 81

/**
 * As a pid: its gluon gA.
 */
#define CDPD_GLUON_A 82

/**
 * Map of y: u = -y^(-alpha), for power laws.
 */
#define CDPD_MAP_POWER 1

/**
 * Map of y: u = -exp(-(m^2 y^2 + m y)/4), for Gaussian tails.
 */
#define CDPD_MAP_GAUSSIAN 2

/**
 * Map of y: u = -exp(-m y/4), for Gaussian and exponential tails.
 */
#define CDPD_MAP_EXPONENTIAL 3

/**
 * Map of y: u = -exp(1 - sqrt(1 + m y/2)), for exponential tails.
 */
#define CDPD_MAP_EXP_SQRT 4

/**
 * Part of the model: the pairs that the proton has at mu0. Combine parts with |.
 */
#define CDPD_INTRINSIC 1

/**
 * Part of the model: perturbative splitting.
 */
#define CDPD_SPLITTING 2

/**
 * Form of the intrinsic part: two PDFs and a phase-space factor.
 */
#define CDPD_INTRINSIC_PRODUCT 0

/**
 * Form of the intrinsic part: that, less the pairs of valence quarks that a proton lacks.
 */
#define CDPD_INTRINSIC_VALENCE 1

/**
 * Form of the intrinsic part: solved for the number and momentum sum rules of the model.
 */
#define CDPD_INTRINSIC_SUM_RULES 2

/**
 * Near x1 + x2 = 1: values, luminosities and sum rules stay on the grid, which is fast.
 */
#define CDPD_BOUNDARY_GRID 0

/**
 * Near x1 + x2 = 1: they use direct values, which take milliseconds each.
 */
#define CDPD_BOUNDARY_DIRECT 1

/**
 * Hadron: that of the input PDFs.
 */
#define CDPD_PROTON 0

/**
 * Hadron: quarks and antiquarks trade places.
 */
#define CDPD_ANTIPROTON 1

/**
 * Hadron: by isospin, u and d trade places.
 */
#define CDPD_NEUTRON 2

/**
 * Hadron: both of these.
 */
#define CDPD_ANTINEUTRON 3

/**
 * Term of a luminosity: the sum of the next four.
 */
#define CDPD_TERM_ALL 0

/**
 * Term of a luminosity: splitting in both beams.
 */
#define CDPD_TERM_1V1 1

/**
 * Term of a luminosity: splitting in beam a, the intrinsic part of beam b.
 */
#define CDPD_TERM_1V2 2

/**
 * Term of a luminosity: the intrinsic part of beam a, splitting in beam b.
 */
#define CDPD_TERM_2V1 3

/**
 * Term of a luminosity: the intrinsic parts of both beams.
 */
#define CDPD_TERM_2V2 4

/**
 * Term of a luminosity: 1V1 with fixed-order splitting for both DPDs. It is to be subtracted.
 */
#define CDPD_TERM_SUBTRACTION 5

/**
 * For an event off the grid or with a vanishing PDF: the call fails.
 */
#define CDPD_POLICY_ERROR 0

/**
 * For an event off the grid or with a vanishing PDF: the result is 0.
 */
#define CDPD_POLICY_ZERO 1

/**
 * For an event off the grid or with a vanishing PDF: that of the nearest edge, or else 0.
 */
#define CDPD_POLICY_EDGE 2

/**
 * Two beams, their PDFs and the rule for y_min.
 */
typedef struct cdpd_collision cdpd_collision;

/**
 * A kernel K(z) = regular(z) + plus [1/(1 - z)]_+ + delta delta(1 - z) on one x grid.
 */
typedef struct cdpd_convolution cdpd_convolution;

/**
 * A DPD of all flavour pairs, with each parton at its own scale.
 */
typedef struct cdpd_dpd cdpd_dpd;

/**
 * A composite Chebyshev grid in x or in y.
 */
typedef struct cdpd_grid cdpd_grid;

/**
 * The parameters of the intrinsic-plus-splitting model.
 */
typedef struct cdpd_model cdpd_model;

/**
 * A parton distribution at any scale.
 */
typedef struct cdpd_pdf cdpd_pdf;

/**
 * One scattering in bins of an observable, with the PDFs divided out. It knows no DPD.
 */
typedef struct cdpd_process cdpd_process;

/**
 * A collision together with its card, so that it can be built again with other inputs.
 */
typedef struct cdpd_study cdpd_study;

/**
 * A DPD at every pair of scales in a range.
 */
typedef struct cdpd_table cdpd_table;

/**
 * Order, coupling, masses and matching scales. What is made from a theory keeps a copy of it.
 */
typedef struct cdpd_theory cdpd_theory;

/**
 * Sets *value to the regular part of a kernel at 0 < z < 1. zb is 1 - z with all its digits.
 */
typedef int (*cdpd_kernel_fn)(double z, double zb, double *value, void *user);

/**
 * Fills the zeroed xxf[169] with x1 x2 F, for x1 + x2 < 1 and finite y.
 */
typedef int (*cdpd_dpd_fn)(double x1, double x2, double y, double *xxf, void *user);

/**
 * Sets the starting scale *mu0 at y. *nf0 should depend only on y_middle, the middle of y's
 * subgrid; left at CDPD_NF_AUTO, it is the number active at the starting scale there.
 */
typedef int (*cdpd_start_fn)(double y, double y_middle, double *mu0, int *nf0, void *user);

/**
 * As cdpd_dpd_fn, and told the starting scale and flavour number at this y.
 */
typedef int (*cdpd_dpd_at_start_fn)(double x1,
                                    double x2,
                                    double y,
                                    double mu0,
                                    int nf0,
                                    double *xxf,
                                    void *user);

/**
 * As cdpd_dpd_at_start_fn, but fills xxf[196], with 14 places for each parton: the usual 13, in
 * which an octet's gluon is gS, and then its gA.
 */
typedef int (*cdpd_colour_dpd_fn)(double x1,
                                  double x2,
                                  double y,
                                  double mu0,
                                  int nf0,
                                  double *xxf,
                                  void *user);

/**
 * Receives the name of a long task and the fraction of it that is done; anything but 0 cancels it.
 */
typedef int (*cdpd_progress_fn)(const char *task, double fraction, void *user);

/**
 * Fills the zeroed xf[13] with x f(x), for x < 1.
 */
typedef int (*cdpd_pdf_fn)(double x, double *xf, void *user);

/**
 * Sets values[n] to a quantity of this collision, with mu1 and mu2 multiplied by the two factors.
 * The collision is only lent: do not free it, and use cdpd_collision_copy to keep it.
 */
typedef int (*cdpd_quantity_fn)(const struct cdpd_collision *collision,
                                double factor1,
                                double factor2,
                                size_t n,
                                double *values,
                                void *user);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The table of a run card, a saved table or a saved DPD, whichever the file is. A saved DPD gets
 * a card's default range of scales, 1 GeV to 10 TeV.
 */
int cdpd_table_open(const char *path, struct cdpd_table **out);

/**
 * The table of a run card given as text. An empty card has all defaults and the built-in input.
 */
int cdpd_table_open_text(const char *card, struct cdpd_table **out);

/**
 * The table of a run card, with this member of its unpolarised PDF set.
 */
int cdpd_table_open_member(const char *path, int member, struct cdpd_table **out);

/**
 * The DPD of a run card, a saved DPD or a saved table, whichever the file is. It stands at the
 * scales that cdpd_dpd_scales tells: evolve it to yours.
 */
int cdpd_dpd_open(const char *path, struct cdpd_dpd **out);

/**
 * The DPD of a run card given as text.
 */
int cdpd_dpd_open_text(const char *card, struct cdpd_dpd **out);

/**
 * The unpolarised PDF of a run card as its model uses it: sampled at mu0 and evolved with the
 * card's theory. This is the one for effective cross sections and sum rules.
 */
int cdpd_pdf_open(const char *path, struct cdpd_pdf **out);

/**
 * As cdpd_pdf_open, for a run card given as text.
 */
int cdpd_pdf_open_text(const char *card, struct cdpd_pdf **out);

/**
 * The beams may differ in everything. Their tables are shared, not copied.
 */
int cdpd_collision_new(const struct cdpd_table *a,
                       const struct cdpd_table *b,
                       struct cdpd_collision **out);

/**
 * The collision of a run card, a saved collision, or that of a saved DPD or table with itself.
 */
int cdpd_collision_open(const char *path, struct cdpd_collision **out);

/**
 * The collision of a run card given as text.
 */
int cdpd_collision_open_text(const char *card, struct cdpd_collision **out);

/**
 * The collision of a run card, with this member of its unpolarised PDF set.
 */
int cdpd_collision_open_member(const char *path, int member, struct cdpd_collision **out);

/**
 * A collision with settings and counts of its own, as for varying y_min. It shares the tables, and
 * counts from zero.
 */
int cdpd_collision_copy(const struct cdpd_collision *collision, struct cdpd_collision **out);

/**
 * Saves both tables and the settings for cdpd_collision_open, as safely as cdpd_dpd_save. A
 * collision with PDFs from cdpd_collision_set_pdfs is refused, since a file cannot hold them.
 */
int cdpd_collision_save(const struct cdpd_collision *collision, const char *path);

/**
 * The table of beam 1 or 2. The two handles share all memory.
 */
int cdpd_collision_table(const struct cdpd_collision *collision, int beam, struct cdpd_table **out);

/**
 * Sets "nu_factor" (1), in y_min = b0/(nu_factor min(mu1, mu2)); a fixed "y_min" (0, which means
 * that rule); the "subtraction_scale" (0, which means the smaller scale); or what becomes of
 * "odd_events" (CDPD_POLICY_ERROR). A colourless collision gives one colour alone with a "family"
 * of 1, 8, 10 or 27 (0: all).
 */
int cdpd_collision_set(struct cdpd_collision *collision, const char *name, double value);

/**
 * A setting by the same names.
 */
int cdpd_collision_get(const struct cdpd_collision *collision, const char *name, double *out);

/**
 * Makes weights divide by these unpolarised PDFs in place of the model's. They are the proton's,
 * whatever the beams are.
 */
int cdpd_collision_set_pdfs(struct cdpd_collision *collision,
                            const struct cdpd_pdf *a,
                            const struct cdpd_pdf *b);

/**
 * What a user should know about the beams before trusting them, one line each; empty if there is
 * nothing. Ask again at the end of a run, to learn whether the model held at your points.
 */
int cdpd_collision_notes(const struct cdpd_collision *collision,
                         size_t size,
                         char *text,
                         size_t *length);

/**
 * How many "points" all threads have asked for, and how many of them were "off_grid", had a
 * "zero_pdf", gave a "negative" weight, were "unreliable" near x1 + x2 = 1, had a "low_scale" at
 * which the model does not hold, or were "cutoff_sensitive": strongly dependent on y_min.
 */
int cdpd_collision_count(const struct cdpd_collision *collision, const char *name, size_t *out);

/**
 * These counts as a line for the end of a run.
 */
int cdpd_collision_summary(const struct cdpd_collision *collision,
                           size_t size,
                           char *text,
                           size_t *length);

/**
 * Counts from zero again.
 */
int cdpd_collision_reset_counts(struct cdpd_collision *collision);

/**
 * NULL is fine.
 */
void cdpd_collision_free(struct cdpd_collision *collision);

/**
 * L/(f f f f) in GeV^2, which replaces 1/sigma_eff for one event. pids[4] and x[4] are those of a
 * luminosity: partons 1 and 2 of beam a, then of beam b. The two partons 1 scatter at mu1. Here and
 * below, an id that is no parton, such as a photon's, makes an event that is off the grid.
 */
int cdpd_collision_weight(const struct cdpd_collision *collision,
                          const int *pids,
                          const double *x,
                          double mu1,
                          double mu2,
                          double *out);

/**
 * cdpd_collision_weight of pids[4] at x[4], with the generator's own x f(x) in xf[4].
 */
int cdpd_collision_weight_with_xf(const struct cdpd_collision *collision,
                                  const int *pids,
                                  const double *x,
                                  double mu1,
                                  double mu2,
                                  const double *xf,
                                  double *out);

/**
 * cdpd_collision_weight of pids[4] at x[4] with helicities[4]: each is +1, -1, or 0 if it is
 * averaged over. They count only if the card has collision.helicities = true.
 */
int cdpd_collision_weight_with_helicities(const struct cdpd_collision *collision,
                                          const int *pids,
                                          const int *helicities,
                                          const double *x,
                                          double mu1,
                                          double mu2,
                                          double *out);

/**
 * cdpd_collision_weight_with_helicities of pids[4] and helicities[4] at x[4], with the generator's
 * own x f(x) in xf[4].
 */
int cdpd_collision_weight_with_helicities_and_xf(const struct cdpd_collision *collision,
                                                 const int *pids,
                                                 const int *helicities,
                                                 const double *x,
                                                 double mu1,
                                                 double mu2,
                                                 const double *xf,
                                                 double *out);

/**
 * The weights of n events, on the library's threads: pids[4 n], x[4 n], mu1[n], mu2[n] and out[n].
 */
int cdpd_collision_weight_many(const struct cdpd_collision *collision,
                               size_t n,
                               const int *pids,
                               const double *x,
                               const double *mu1,
                               const double *mu2,
                               double *out);

/**
 * Likewise for pids[4 n], x[4 n], mu1[n] and mu2[n] with the generator's xf[4 n], in out[n].
 */
int cdpd_collision_weight_many_with_xf(const struct cdpd_collision *collision,
                                       size_t n,
                                       const int *pids,
                                       const double *x,
                                       const double *mu1,
                                       const double *mu2,
                                       const double *xf,
                                       double *out);

/**
 * One term of the luminosity of pids[4] at x[4], in GeV^2 and with no factors of x. The tables of
 * 1V1, 1V2, 2V1 and 2V2 are built when one of them is first asked for.
 */
int cdpd_collision_luminosity(const struct cdpd_collision *collision,
                              int term,
                              const int *pids,
                              const double *x,
                              double mu1,
                              double mu2,
                              double *out);

/**
 * The sum of first(a1, b1) second(a2, b2) L(a1, a2, b1, b2) over all flavours, at x[4] and with no
 * symmetry factor. first[169] and second[169] each hold one scattering's cross sections, at
 * 13 * (slot in beam a) + (slot in beam b).
 */
int cdpd_collision_sum(const struct cdpd_collision *collision,
                       int term,
                       const double *first,
                       const double *second,
                       const double *x,
                       double mu1,
                       double mu2,
                       double *out);

/**
 * cdpd_collision_sum at n points, each with its own matrices, on the library's threads:
 * first[169 n], second[169 n], x[4 n], mu1[n], mu2[n] and out[n].
 */
int cdpd_collision_sum_many(const struct cdpd_collision *collision,
                            int term,
                            size_t n,
                            const double *first,
                            const double *second,
                            const double *x,
                            const double *mu1,
                            const double *mu2,
                            double *out);

/**
 * Every channel's part of cdpd_collision_sum, in out[169 * 169] at 169 * (its place in `first`) +
 * (its place in `second`).
 */
int cdpd_collision_shares(const struct cdpd_collision *collision,
                          int term,
                          const double *first,
                          const double *second,
                          const double *x,
                          double mu1,
                          double mu2,
                          double *out);

/**
 * Draws pids[4] and y from the terms of the sum for first[169], second[169] and x[4], given
 * random[2] uniform in [0, 1). The mean of `weight` times any function of pids and y is that
 * function's sum and integral.
 */
int cdpd_collision_sample(const struct cdpd_collision *collision,
                          const double *first,
                          const double *second,
                          const double *x,
                          double mu1,
                          double mu2,
                          const double *random,
                          int *pids,
                          double *y,
                          double *weight);

/**
 * A process as a single scattering with the collision's PDFs: out[bins], in pb.
 */
int cdpd_collision_single_cross_section(const struct cdpd_collision *collision,
                                        const struct cdpd_process *process,
                                        double *out);

/**
 * cdpd_collision_single_cross_section in out[bins], with the statistical errors[bins], which may
 * be NULL.
 */
int cdpd_collision_single_cross_section_estimate(const struct cdpd_collision *collision,
                                                 const struct cdpd_process *process,
                                                 double *out,
                                                 double *errors);

/**
 * One term of the double cross section: out[first's bins][second's bins], in pb. With
 * second = NULL both scatterings are the first process, and every entry has the symmetry factor
 * 1/2. Afterwards cdpd_collision_notes says which shares of the result are in doubt.
 */
int cdpd_collision_cross_section(const struct cdpd_collision *collision,
                                 int term,
                                 const struct cdpd_process *first,
                                 const struct cdpd_process *second,
                                 double *out);

/**
 * The same with the two scatterings' scales multiplied by factors, as cdpd_study_band gives them.
 * total[3] is the sum of all bins in pb, its statistical error, and its sigma_eff in mb. The
 * cross sections out[first's bins][second's bins] and their errors[likewise] may each be NULL.
 */
int cdpd_collision_predict(const struct cdpd_collision *collision,
                           int term,
                           const struct cdpd_process *first,
                           const struct cdpd_process *second,
                           double factor1,
                           double factor2,
                           double *total,
                           double *out,
                           double *errors);

/**
 * cdpd_collision_predict for CDPD_TERM_ALL less CDPD_TERM_SUBTRACTION, with the statistical errors
 * and the sigma_eff of that difference. It fills total[3], and out[first's bins][second's bins]
 * and errors[likewise] unless they are NULL.
 */
int cdpd_collision_predict_subtracted(const struct cdpd_collision *collision,
                                      const struct cdpd_process *first,
                                      const struct cdpd_process *second,
                                      double factor1,
                                      double factor2,
                                      double *total,
                                      double *out,
                                      double *errors);

/**
 * Prepares (K * f)(x) = integral of dz/z K(z) f(x/z). A NULL `regular` is zero.
 */
int cdpd_convolution_new(const struct cdpd_grid *x,
                         cdpd_kernel_fn regular,
                         void *user,
                         double plus,
                         double delta,
                         struct cdpd_convolution **out);

/**
 * As cdpd_convolution_new, with plus[k] the coefficient of [ln^k(1 - z)/(1 - z)]_+ for k < n <= 6.
 */
int cdpd_convolution_new_with_logs(const struct cdpd_grid *x,
                                   cdpd_kernel_fn regular,
                                   void *user,
                                   size_t n,
                                   const double *plus,
                                   double delta,
                                   struct cdpd_convolution **out);

/**
 * NULL is fine.
 */
void cdpd_convolution_free(struct cdpd_convolution *convolution);

/**
 * x (K * f)(x, mu), computed on the kernel's grid.
 */
int cdpd_pdf_convolved_xf(const struct cdpd_pdf *pdf,
                          const struct cdpd_convolution *kernel,
                          int pid,
                          double x,
                          double mu,
                          int nf,
                          double *out);

/**
 * Convolves every flavour in x1 and in x2, with kernels on the DPD's grids. NULL leaves a parton
 * as it is.
 */
int cdpd_dpd_convolve(const struct cdpd_dpd *dpd,
                      const struct cdpd_convolution *kernel1,
                      const struct cdpd_convolution *kernel2,
                      struct cdpd_dpd **out);

/**
 * The evolution operator on a grid of n nodes, matching included. out[(a * n + i) * 13 * n + b * n
 * + j] is the weight of x f of slot b at node j and mu0 in x f of slot a at node i and mu.
 */
int cdpd_evolution_matrix(const struct cdpd_theory *theory,
                          const struct cdpd_grid *x,
                          int polarization,
                          double mu0,
                          int nf0,
                          double mu,
                          int nf,
                          size_t n,
                          double *out);

/**
 * x1 x2 F straight from the starting condition, with no grid in (x1, x2, y), and so right up to
 * x1 + x2 = 1. It takes milliseconds, fewer without `error`, and needs a cdpd_dpd_source.
 */
int cdpd_dpd_xxf_direct(const struct cdpd_dpd *dpd,
                        int pid1,
                        int pid2,
                        double x1,
                        double x2,
                        double y,
                        double *value,
                        double *error);

/**
 * cdpd_dpd_xxf_direct at other scales, without evolving the grid.
 */
int cdpd_dpd_xxf_direct_at(const struct cdpd_dpd *dpd,
                           int pid1,
                           int pid2,
                           double x1,
                           double x2,
                           double y,
                           double mu1,
                           int nf1,
                           double mu2,
                           int nf2,
                           double *value,
                           double *error);

/**
 * cdpd_dpd_xxf_direct at any scales of the table.
 */
int cdpd_table_xxf_direct(const struct cdpd_table *table,
                          int pid1,
                          int pid2,
                          double x1,
                          double x2,
                          double y,
                          double mu1,
                          double mu2,
                          double *value,
                          double *error);

/**
 * 1 if the grid resolves the fall towards x1 + x2 = 1 at this point, and else 0.
 */
int cdpd_dpd_grid_is_reliable(const struct cdpd_dpd *dpd, double x1, double x2, int *out);

/**
 * The same DPD with another way where its grid is unreliable. The two share all memory.
 */
int cdpd_dpd_with_boundary(const struct cdpd_dpd *dpd, int boundary, struct cdpd_dpd **out);

/**
 * CDPD_BOUNDARY_GRID or CDPD_BOUNDARY_DIRECT.
 */
int cdpd_dpd_boundary(const struct cdpd_dpd *dpd, int *out);

/**
 * As cdpd_dpd_grid_is_reliable.
 */
int cdpd_table_grid_is_reliable(const struct cdpd_table *table, double x1, double x2, int *out);

/**
 * As cdpd_dpd_with_boundary.
 */
int cdpd_table_with_boundary(const struct cdpd_table *table, int boundary, struct cdpd_table **out);

/**
 * CDPD_BOUNDARY_GRID or CDPD_BOUNDARY_DIRECT.
 */
int cdpd_table_boundary(const struct cdpd_table *table, int *out);

/**
 * Evolves each parton up or down in scale and flavour number, matching at the theory's matching
 * scales.
 */
int cdpd_dpd_evolve(const struct cdpd_dpd *dpd,
                    double mu1,
                    int nf1,
                    double mu2,
                    int nf2,
                    struct cdpd_dpd **out);

/**
 * As cdpd_dpd_evolve, replacing an existing DPD and reusing its memory if the size is the same.
 * After a failure `result` is as it was.
 */
int cdpd_dpd_evolve_into(const struct cdpd_dpd *dpd,
                         double mu1,
                         int nf1,
                         double mu2,
                         int nf2,
                         struct cdpd_dpd *result);

/**
 * As cdpd_dpd_evolve, but only for the n1 x n2 pairs of the listed partons. The result cannot
 * evolve any further.
 */
int cdpd_dpd_evolve_selected(const struct cdpd_dpd *dpd,
                             double mu1,
                             int nf1,
                             double mu2,
                             int nf2,
                             size_t n1,
                             const int *pids1,
                             size_t n2,
                             const int *pids2,
                             struct cdpd_dpd **out);

/**
 * The sum of two DPDs with the same theory, grids, polarisations and scales.
 */
int cdpd_dpd_add(const struct cdpd_dpd *a, const struct cdpd_dpd *b, struct cdpd_dpd **out);

/**
 * The DPD times a number.
 */
int cdpd_dpd_multiply(const struct cdpd_dpd *dpd, double factor, struct cdpd_dpd **out);

/**
 * The antiproton's DPD from the proton's, or back. Copies no values.
 */
int cdpd_dpd_conjugate(const struct cdpd_dpd *dpd, struct cdpd_dpd **out);

/**
 * The DPD of a proton, a neutron or their antiparticles, from any of them. Copies no values.
 */
int cdpd_dpd_in_hadron(const struct cdpd_dpd *dpd, int hadron, struct cdpd_dpd **out);

/**
 * CDPD_PROTON, or whichever hadron it is.
 */
int cdpd_dpd_hadron(const struct cdpd_dpd *dpd, int *out);

/**
 * The scales mu[2] and flavour numbers nf[2] of the two partons. nf may be NULL.
 */
int cdpd_dpd_scales(const struct cdpd_dpd *dpd, double *mu, int *nf);

/**
 * Its theory, grids, scales, input PDF and model, as lines of text for a log.
 */
int cdpd_dpd_describe(const struct cdpd_dpd *dpd, size_t size, char *text, size_t *length);

/**
 * x1 x2 F(x1, x2, y) in GeV^2. It is 0 for x1 + x2 >= 1 and for a flavour that is not active; off
 * the grid it is an error.
 */
int cdpd_dpd_xxf(const struct cdpd_dpd *dpd,
                 int pid1,
                 int pid2,
                 double x1,
                 double x2,
                 double y,
                 double *out);

/**
 * cdpd_dpd_xxf with an estimate of its error. Check it above x1 + x2 = 0.8, or use
 * cdpd_dpd_xxf_direct there.
 */
int cdpd_dpd_xxf_estimate(const struct cdpd_dpd *dpd,
                          int pid1,
                          int pid2,
                          double x1,
                          double x2,
                          double y,
                          double *value,
                          double *error);

/**
 * cdpd_dpd_xxf of all pairs, in out[169].
 */
int cdpd_dpd_xxf_all(const struct cdpd_dpd *dpd, double x1, double x2, double y, double *out);

/**
 * cdpd_dpd_xxf at x1[n], x2[n] and y[n], in out[n], on the library's threads.
 */
int cdpd_dpd_xxf_many(const struct cdpd_dpd *dpd,
                      int pid1,
                      int pid2,
                      size_t n,
                      const double *x1,
                      const double *x2,
                      const double *y,
                      double *out);

/**
 * The number of nodes of each flavour pair.
 */
int cdpd_dpd_node_count(const struct cdpd_dpd *dpd, size_t *out);

/**
 * x1, x2 and y of each of the n nodes, in out[3 n]. Rely on this list, not on a pattern in it.
 */
int cdpd_dpd_nodes(const struct cdpd_dpd *dpd, size_t n, double *out);

/**
 * x1 x2 F at the n nodes, in out[n].
 */
int cdpd_dpd_node_values(const struct cdpd_dpd *dpd, int pid1, int pid2, size_t n, double *out);

/**
 * Sets x1 x2 F at the n nodes to values[n]. Give 0 beyond x1 + x2 = 1 and at infinite y. What was
 * made from the DPD before does not change.
 */
int cdpd_dpd_set_node_values(struct cdpd_dpd *dpd,
                             int pid1,
                             int pid2,
                             size_t n,
                             const double *values);

/**
 * Replaces the file in one step: after any failure an old one is still whole.
 */
int cdpd_dpd_save(const struct cdpd_dpd *dpd, const char *path);

/**
 * Maps a saved DPD, or that of a saved table, into memory that processes share. Do not change the
 * file in place while it is in use.
 */
int cdpd_dpd_load(const char *path, struct cdpd_dpd **out);

/**
 * NULL is fine.
 */
void cdpd_dpd_free(struct cdpd_dpd *dpd);

/**
 * The integral of F_a F_b over d^2y, y > y_min, in GeV^2 and with no factors of x. pids[4] and
 * x[4] are those of partons 1 and 2 of a, then of b. The error is that of the integral over y.
 */
int cdpd_dpd_luminosity(const struct cdpd_dpd *a,
                        const struct cdpd_dpd *b,
                        const int *pids,
                        const double *x,
                        double y_min,
                        double *value,
                        double *error);

/**
 * cdpd_dpd_luminosity of pids[4] at x[4], with an error that includes the interpolation in x. It
 * takes some ten times as long.
 */
int cdpd_dpd_luminosity_estimate(const struct cdpd_dpd *a,
                                 const struct cdpd_dpd *b,
                                 const int *pids,
                                 const double *x,
                                 double y_min,
                                 double *value,
                                 double *error);

/**
 * A weighted sum of luminosities, with four pids for each of the terms. NULL weights are all 1.
 */
int cdpd_dpd_luminosity_sum(const struct cdpd_dpd *a,
                            const struct cdpd_dpd *b,
                            size_t terms,
                            const int *pids,
                            const double *weights,
                            const double *x,
                            double y_min,
                            double *value,
                            double *error);

/**
 * cdpd_dpd_luminosity_sum at n points, with four x for each, in values[n] and errors[n], on the
 * library's threads.
 */
int cdpd_dpd_luminosity_many(const struct cdpd_dpd *a,
                             const struct cdpd_dpd *b,
                             size_t terms,
                             const int *pids,
                             const double *weights,
                             size_t n,
                             const double *x,
                             const double *y_min,
                             double *values,
                             double *errors);

/**
 * The effective cross section in 1/GeV^2 (CDPD_GEV2_MB): the weighted sum over products of four of
 * the proton's PDFs, divided by cdpd_dpd_luminosity_sum.
 */
int cdpd_dpd_sigma_eff(const struct cdpd_dpd *a,
                       const struct cdpd_dpd *b,
                       const struct cdpd_pdf *pdf,
                       size_t terms,
                       const int *pids,
                       const double *weights,
                       const double *x,
                       double y_min,
                       double *value,
                       double *error);

/**
 * The integral of F over d^2y, y > y_min.
 */
int cdpd_dpd_integrated_f(const struct cdpd_dpd *dpd,
                          int pid1,
                          int pid2,
                          double x1,
                          double x2,
                          double y_min,
                          double *value,
                          double *error);

/**
 * cdpd_dpd_integrated_f with an error that includes the interpolation in x.
 */
int cdpd_dpd_integrated_f_estimate(const struct cdpd_dpd *dpd,
                                   int pid1,
                                   int pid2,
                                   double x1,
                                   double x2,
                                   double y_min,
                                   double *value,
                                   double *error);

/**
 * The MSbar DPD of unpolarised partons at equal scales: the integral over y > b0/nu plus the
 * matching term, for which `pdf` must be that of the splitting part.
 */
int cdpd_dpd_msbar_f(const struct cdpd_dpd *dpd,
                     const struct cdpd_pdf *pdf,
                     int pid1,
                     int pid2,
                     double x1,
                     double x2,
                     double nu,
                     double *value,
                     double *error);

/**
 * The momentum of all second partons in the MSbar DPD, and the (1 - x1) f(x1) that is expected
 * (may be NULL). The error includes what lies below the x2 grid.
 */
int cdpd_dpd_momentum_sum_rule(const struct cdpd_dpd *dpd,
                               const struct cdpd_pdf *pdf,
                               int pid1,
                               double x1,
                               double nu,
                               double *value,
                               double *error,
                               double *expected);

/**
 * Likewise for the number of second partons `quark` minus that of their antiquarks.
 */
int cdpd_dpd_number_sum_rule(const struct cdpd_dpd *dpd,
                             const struct cdpd_pdf *pdf,
                             int pid1,
                             int quark,
                             double x1,
                             double nu,
                             double *value,
                             double *error,
                             double *expected);

/**
 * The bytes that the values of a DPD will take. One that exceeds the machine's memory, or 256 GiB,
 * is refused at once.
 */
int cdpd_dpd_memory_needed(const struct cdpd_grid *x1,
                           const struct cdpd_grid *x2,
                           const struct cdpd_grid *y,
                           int nf1,
                           int nf2,
                           size_t *out);

/**
 * The intrinsic-plus-splitting model for an unpolarised PDF. An LHAPDF set is sampled at the
 * model's mu0 and evolved from there with `theory`.
 */
int cdpd_dpd_from_model(const struct cdpd_theory *theory,
                        const struct cdpd_grid *x1,
                        const struct cdpd_grid *x2,
                        const struct cdpd_grid *y,
                        int polarization1,
                        int polarization2,
                        const struct cdpd_model *model,
                        int parts,
                        const struct cdpd_pdf *pdf,
                        struct cdpd_dpd **out);

/**
 * F = G(y) f1(x1) f2(x2) [(1 - x1 - x2)/((1 - x1)(1 - x2))]^r at mu0, with G = exp(-y^2/(4h))/(4
 * pi h), or G = 1 for h = 0.
 */
int cdpd_dpd_from_product(const struct cdpd_theory *theory,
                          const struct cdpd_grid *x1,
                          const struct cdpd_grid *x2,
                          const struct cdpd_grid *y,
                          int polarization1,
                          int polarization2,
                          const struct cdpd_pdf *pdf1,
                          const struct cdpd_pdf *pdf2,
                          double mu0,
                          int nf0,
                          double r,
                          double h,
                          struct cdpd_dpd **out);

/**
 * F = alpha_s/(2 pi^2 y^2) V(x1/x) f(x)/x with x = x1 + x2, at mu0 for all y, from an unpolarised
 * PDF.
 */
int cdpd_dpd_from_splitting(const struct cdpd_theory *theory,
                            const struct cdpd_grid *x1,
                            const struct cdpd_grid *x2,
                            const struct cdpd_grid *y,
                            int polarization1,
                            int polarization2,
                            const struct cdpd_pdf *pdf,
                            double mu0,
                            int nf0,
                            struct cdpd_dpd **out);

/**
 * The DPD that `input` gives with both partons at mu0.
 */
int cdpd_dpd_from_callback(const struct cdpd_theory *theory,
                           const struct cdpd_grid *x1,
                           const struct cdpd_grid *x2,
                           const struct cdpd_grid *y,
                           int polarization1,
                           int polarization2,
                           double mu0,
                           int nf0,
                           cdpd_dpd_fn input,
                           void *user,
                           struct cdpd_dpd **out);

/**
 * As cdpd_dpd_from_callback, with a starting scale and nf that depend on y. The result is evolved
 * to one common scale.
 */
int cdpd_dpd_from_callback_with_starts(const struct cdpd_theory *theory,
                                       const struct cdpd_grid *x1,
                                       const struct cdpd_grid *x2,
                                       const struct cdpd_grid *y,
                                       int polarization1,
                                       int polarization2,
                                       cdpd_start_fn start,
                                       cdpd_dpd_at_start_fn input,
                                       void *user,
                                       struct cdpd_dpd **out);

/**
 * As cdpd_dpd_from_callback_with_starts, with the theory, grids, polarisations and colour of a run
 * card given as text. Its other keys, such as `beam`, play no part. For any colour but the singlet,
 * `input` gives the DPD at x1 x2 zeta = mu0^2.
 */
int cdpd_dpd_from_colour_callback(const char *card,
                                  cdpd_start_fn start,
                                  cdpd_colour_dpd_fn input,
                                  void *user,
                                  struct cdpd_dpd **out);

/**
 * A DPD that vanishes, to fill with cdpd_dpd_set_node_values.
 */
int cdpd_dpd_new_zero(const struct cdpd_theory *theory,
                      const struct cdpd_grid *x1,
                      const struct cdpd_grid *x2,
                      const struct cdpd_grid *y,
                      int polarization1,
                      int polarization2,
                      double mu1,
                      int nf1,
                      double mu2,
                      int nf2,
                      struct cdpd_dpd **out);

/**
 * The message of this thread's last failed call, valid until its next failure; never NULL.
 */
const char *cdpd_last_error(void);

/**
 * The version of the library, as "major.minor.patch".
 */
const char *cdpd_version(void);

/**
 * What to cite, as two BibTeX entries: the paper of the method, and this library. docs/physics.md
 * lists the papers for the kernels and the model.
 */
const char *cdpd_citation(void);

/**
 * Threads for later heavy calls. With 1 the library starts none. 0 restores the default:
 * CHEBDPD_NUM_THREADS, else OMP_NUM_THREADS, else SLURM_CPUS_PER_TASK, else the CPU affinity.
 */
int cdpd_set_threads(int threads);

/**
 * The threads that heavy calls use.
 */
int cdpd_get_threads(int *out);

/**
 * Has this thread's long calls (building a DPD, preparing a table) report to `progress`, until it
 * is set to NULL.
 */
int cdpd_set_progress(cdpd_progress_fn progress, void *user);

/**
 * n subgrids (at most 32) of 3 to 128 points each, 1024 in all. The n + 1 bounds ascend to 1.
 */
int cdpd_grid_new_x(size_t n, const double *bounds, const int *points, struct cdpd_grid **out);

/**
 * As for x, with a map for each subgrid, whose parameter is alpha for CDPD_MAP_POWER and the mass
 * m for the others. The last bound may be INFINITY.
 */
int cdpd_grid_new_y(size_t n,
                    const double *bounds,
                    const int *points,
                    const int *maps,
                    const double *parameters,
                    struct cdpd_grid **out);

/**
 * The y grid of a DPD at one distance only.
 */
int cdpd_grid_new_single_y(double y, struct cdpd_grid **out);

/**
 * For DPDs "default", "coarse" or "fine", down to x = 1e-5, "wide" to 1e-6 or "wider" to 1e-8;
 * for single PDFs "pdf", down to 1e-7.
 */
int cdpd_grid_new_named_x(const char *name, struct cdpd_grid **out);

/**
 * "default", "coarse" or "fine", from y = 1e-4 to infinity, or "wide" from 1e-6.
 */
int cdpd_grid_new_named_y(const char *name, struct cdpd_grid **out);

/**
 * A named y grid with its tail fitted to exp(-y^2/(4h)), for widths far from the default model's.
 */
int cdpd_grid_new_named_y_for_width(const char *name, double h, struct cdpd_grid **out);

/**
 * The number of nodes.
 */
int cdpd_grid_node_count(const struct cdpd_grid *grid, size_t *out);

/**
 * The nodes, ascending, in out[n]; n is their number.
 */
int cdpd_grid_nodes(const struct cdpd_grid *grid, size_t n, double *out);

/**
 * NULL is fine.
 */
void cdpd_grid_free(struct cdpd_grid *grid);

/**
 * The default parameters.
 */
int cdpd_model_new(struct cdpd_model **out);

/**
 * Sets a parameter: the widths "h_gg", "h_qg" and "h_qq" (4.66, 5.86 and 7.06 / GeV^2), "y_max"
 * (0.5 / GeV), the phase-space power "r" (2), "mu0" (0, which means 1 GeV or an LHAPDF set's
 * lowest scale if that is higher), the splitting part's "max_nf" (5) and "splitting_scale_factor"
 * (1), or "sigma_eff_mb", which sets all three widths so that 8 pi h is that many millibarn.
 * "splitting" is 0 for massless heavy quarks, the default, or 1 for massive ones.
 */
int cdpd_model_set(struct cdpd_model *model, const char *name, double value);

/**
 * A parameter by the same names.
 */
int cdpd_model_get(const struct cdpd_model *model, const char *name, double *out);

/**
 * The form of the intrinsic part, by default CDPD_INTRINSIC_PRODUCT. With the sum rules, an
 * automatic mu0 is at least b0/y_max.
 */
int cdpd_model_set_intrinsic(struct cdpd_model *model, int form);

/**
 * The form of the intrinsic part.
 */
int cdpd_model_intrinsic(const struct cdpd_model *model, int *out);

/**
 * The PDF in the intrinsic part for partons of this polarisation. Without one, or after NULL, that
 * part is zero.
 */
int cdpd_model_set_polarized_pdf(struct cdpd_model *model,
                                 int polarization,
                                 const struct cdpd_pdf *pdf);

/**
 * NULL is fine.
 */
void cdpd_model_free(struct cdpd_model *model);

/**
 * The PDF that evolves from `input` at mu0.
 */
int cdpd_pdf_from_callback(const struct cdpd_theory *theory,
                           const struct cdpd_grid *x,
                           int polarization,
                           double mu0,
                           int nf0,
                           cdpd_pdf_fn input,
                           void *user,
                           struct cdpd_pdf **out);

/**
 * The PDF that evolves from the Les Houches toy input at sqrt(2) GeV with 3 flavours.
 */
int cdpd_pdf_from_les_houches(const struct cdpd_theory *theory,
                              const struct cdpd_grid *x,
                              int polarization,
                              struct cdpd_pdf **out);

/**
 * set is a name on the LHAPDF search path, a folder, "Set/member" or an LHAPDF id. Values come
 * from the set's own grid.
 */
int cdpd_pdf_from_lhapdf(const char *set, int member, struct cdpd_pdf **out);

/**
 * Samples a PDF's gluon and nf0 lightest quarks at mu0, and evolves them from there with `theory`.
 */
int cdpd_pdf_resample(const struct cdpd_pdf *pdf,
                      const struct cdpd_theory *theory,
                      const struct cdpd_grid *x,
                      int polarization,
                      double mu0,
                      int nf0,
                      struct cdpd_pdf **out);

/**
 * x f(x, mu). An LHAPDF set has only the nf that is active at mu, and may have a photon (22).
 */
int cdpd_pdf_xf(const struct cdpd_pdf *pdf, int pid, double x, double mu, int nf, double *out);

/**
 * x f(x, mu) of all flavours, in out[13].
 */
int cdpd_pdf_xf_all(const struct cdpd_pdf *pdf, double x, double mu, int nf, double *out);

/**
 * The coupling that goes with the PDF: a set's own table if it has one, else our running.
 */
int cdpd_pdf_alphas(const struct cdpd_pdf *pdf, double mu, double *out);

/**
 * The lowest scale of an LHAPDF set, or the scale from which a PDF evolves.
 */
int cdpd_pdf_starting_scale(const struct cdpd_pdf *pdf, double *out);

/**
 * An LHAPDF set's metadata by key, such as "NumMembers", as text.
 */
int cdpd_pdf_metadata(const struct cdpd_pdf *pdf,
                      const char *key,
                      size_t size,
                      char *text,
                      size_t *length);

/**
 * Evolves an unpolarised LHAPDF set from its lowest scale to mu with its own theory. out[13] is
 * each flavour's largest relative deviation at the set's x knots between x_min and x_max. A
 * flavour below 1% of the largest one is compared with that 1%.
 */
int cdpd_pdf_evolution_deviation(const struct cdpd_pdf *pdf,
                                 double mu,
                                 double x_min,
                                 double x_max,
                                 double *out);

/**
 * How many members an LHAPDF set has, the central one included.
 */
int cdpd_pdf_members(const struct cdpd_pdf *pdf, int *out);

/**
 * Another member of the same LHAPDF set, counting from 0.
 */
int cdpd_pdf_member(const struct cdpd_pdf *pdf, int member, struct cdpd_pdf **out);

/**
 * Combines a quantity's values[n], one for each member, by the set's ErrorType. The band reaches
 * from central - minus to central + plus, at 68%. `plus` and `minus` may be NULL.
 */
int cdpd_pdf_uncertainty(const struct cdpd_pdf *pdf,
                         size_t n,
                         const double *values,
                         double *central,
                         double *plus,
                         double *minus);

/**
 * NULL is fine.
 */
void cdpd_pdf_free(struct cdpd_pdf *pdf);

/**
 * An empty process with 1 to 1000 bins, which count from 0.
 */
int cdpd_process_new(size_t bins, struct cdpd_process **out);

/**
 * The production of a "W+", "W-" or "Z" at leading order, with its decay to one family of leptons
 * above pt_min. The n - 1 bins lie between edges[n] in the charged lepton's rapidity; with n = 0,
 * one bin holds all rapidities.
 */
int cdpd_process_boson(const char *name,
                       double sqrt_s,
                       double pt_min,
                       size_t n,
                       const double *edges,
                       struct cdpd_process **out);

/**
 * The single scatterings of a Les Houches file, with the collision's PDFs divided out. The n - 1
 * bins lie between edges[n] in the "rapidity", "pt" or "mass" of what is made, or in
 * "lepton_rapidity", "lepton_pt", "jet_rapidity" or "jet_pt"; with n = 0, one bin holds all events.
 * A scale other than 0 replaces each event's own.
 */
int cdpd_process_from_events(const char *path,
                             const struct cdpd_collision *collision,
                             double scale,
                             const char *observable,
                             size_t n,
                             const double *edges,
                             struct cdpd_process **out);

/**
 * What a user should know about it, such as which events were left out, one line each.
 */
int cdpd_process_notes(const struct cdpd_process *process, size_t size, char *text, size_t *length);

/**
 * A saved process.
 */
int cdpd_process_open(const char *path, struct cdpd_process **out);

/**
 * Writes a small checked file, as safely as cdpd_dpd_save.
 */
int cdpd_process_save(const struct cdpd_process *process, const char *path);

/**
 * Adds to a bin the weight times x f(x) of both pids[2] at x[2] and mu, in pb. The first parton is
 * beam a's. A fill that fails changes nothing.
 */
int cdpd_process_fill(struct cdpd_process *process,
                      size_t bin,
                      const int *pids,
                      const double *x,
                      double mu,
                      double weight);

/**
 * cdpd_process_fill of pids[2] at x[2] with helicities[2]: each is +1, -1, or 0 if the weight is
 * averaged over it.
 */
int cdpd_process_fill_with_helicities(struct cdpd_process *process,
                                      size_t bin,
                                      const int *pids,
                                      const int *helicities,
                                      const double *x,
                                      double mu,
                                      double weight);

/**
 * Adds the fills of another job, or another contribution to the same bins.
 */
int cdpd_process_add(struct cdpd_process *process, const struct cdpd_process *other);

/**
 * The process times a number, such as a branching ratio, or 1/n for the mean of n jobs.
 */
int cdpd_process_multiply(const struct cdpd_process *process,
                          double factor,
                          struct cdpd_process **out);

/**
 * The process with its PDFs and DPDs taken at this multiple of each scale. y_min does not follow.
 */
int cdpd_process_with_scale_factor(const struct cdpd_process *process,
                                   double factor,
                                   struct cdpd_process **out);

/**
 * States the energy of its collision, so that it is never combined with a process of another.
 */
int cdpd_process_set_sqrt_s(struct cdpd_process *process, double sqrt_s);

/**
 * States its two beams, such as CDPD_PROTON and CDPD_ANTIPROTON, so that a collision of others
 * refuses it.
 */
int cdpd_process_set_beams(struct cdpd_process *process, int first, int second);

/**
 * Names its observable and the edges[n] of its n - 1 bins, for tables and plots.
 */
int cdpd_process_set_edges(struct cdpd_process *process,
                           const char *observable,
                           size_t n,
                           const double *edges);

/**
 * The lower and upper edge of a bin in the process's first observable, in out[2].
 */
int cdpd_process_edges(const struct cdpd_process *process, size_t bin, double *out);

/**
 * The number of its bins.
 */
int cdpd_process_bins(const struct cdpd_process *process, size_t *out);

/**
 * NULL is fine.
 */
void cdpd_process_free(struct cdpd_process *process);

/**
 * What a user should know before trusting it, one line each; empty if there is nothing. After
 * integrals over y, it also says if their scale was too low for the model, or a result negative.
 */
int cdpd_dpd_notes(const struct cdpd_dpd *dpd, size_t size, char *text, size_t *length);

/**
 * Its starting condition in words. This fails, and says why, for a DPD that has no source, such as
 * one from a callback, from node values or from a file of format 1.
 */
int cdpd_dpd_source(const struct cdpd_dpd *dpd, size_t size, char *text, size_t *length);

/**
 * The proton's unpolarised PDF as the source uses it, which is the one for effective cross
 * sections and sum rules. A saved file keeps it.
 */
int cdpd_dpd_pdf(const struct cdpd_dpd *dpd, struct cdpd_pdf **out);

/**
 * One part of the model alone, built anew from the source. It stands at scales of its own.
 */
int cdpd_dpd_part(const struct cdpd_dpd *dpd, int parts, struct cdpd_dpd **out);

/**
 * As cdpd_dpd_notes.
 */
int cdpd_table_notes(const struct cdpd_table *table, size_t size, char *text, size_t *length);

/**
 * As cdpd_dpd_source.
 */
int cdpd_table_source(const struct cdpd_table *table, size_t size, char *text, size_t *length);

/**
 * As cdpd_dpd_pdf.
 */
int cdpd_table_pdf(const struct cdpd_table *table, struct cdpd_pdf **out);

/**
 * A table of one part of the model alone, with the same settings.
 */
int cdpd_table_part(const struct cdpd_table *table, int parts, struct cdpd_table **out);

/**
 * The study of a run card or a saved file. Without a card, only the scales and y_min can vary.
 */
int cdpd_study_open(const char *path, struct cdpd_study **out);

/**
 * The study of a run card given as text.
 */
int cdpd_study_open_text(const char *card, struct cdpd_study **out);

/**
 * Its collision with nothing varied. The two handles share the tables.
 */
int cdpd_study_collision(const struct cdpd_study *study, struct cdpd_collision **out);

/**
 * The band of a quantity of n numbers: central[n], and how far it reaches above and below that in
 * plus[n] and minus[n]. The kind is "members" (68%, around the mean for replicas), or the envelope
 * of halving and doubling the "scales" (at fixed y_min), "y_min" or "mu0".
 */
int cdpd_study_band(const struct cdpd_study *study,
                    const char *kind,
                    cdpd_quantity_fn quantity,
                    void *user,
                    size_t n,
                    double *central,
                    double *plus,
                    double *minus);

/**
 * The study with the model.sigma_eff_mb, from 1 to 1000, at which a process has the wanted
 * sigma_eff. The quantity is that sigma_eff, as one number in mb. `model_sigma_eff_mb` receives
 * the key's value, and may be NULL.
 */
int cdpd_study_tune(const struct cdpd_study *study,
                    double wanted_mb,
                    cdpd_quantity_fn quantity,
                    void *user,
                    double *model_sigma_eff_mb,
                    struct cdpd_study **out);

/**
 * Which inputs stay as they are when members, mu0 or the width change, and then what was doubtful
 * in its bands so far or in its tuning, one line each. Ask again after cdpd_study_band.
 */
int cdpd_study_notes(const struct cdpd_study *study, size_t size, char *text, size_t *length);

/**
 * NULL is fine.
 */
void cdpd_study_free(struct cdpd_study *study);

/**
 * Each parton has the flavours that are active at its scale. The table shares the DPD's values,
 * and does its work when a value is first asked for.
 */
int cdpd_table_new(const struct cdpd_dpd *dpd,
                   double mu_min,
                   double mu_max,
                   struct cdpd_table **out);

/**
 * As cdpd_table_new, with nf flavours at all scales.
 */
int cdpd_table_new_fixed_nf(const struct cdpd_dpd *dpd,
                            double mu_min,
                            double mu_max,
                            int nf,
                            struct cdpd_table **out);

/**
 * The antiproton's table from the proton's, or back. The two share all memory and one budget.
 */
int cdpd_table_conjugate(const struct cdpd_table *table, struct cdpd_table **out);

/**
 * As cdpd_dpd_in_hadron. The two share all memory and one budget.
 */
int cdpd_table_in_hadron(const struct cdpd_table *table, int hadron, struct cdpd_table **out);

/**
 * CDPD_PROTON, or whichever hadron it is.
 */
int cdpd_table_hadron(const struct cdpd_table *table, int *out);

/**
 * A table of the same DPD that starts empty. `tolerance` is the relative error that 99% of its
 * values keep: 1e-6 to 0.1, by default 1e-5. A looser one is faster and smaller.
 */
int cdpd_table_with_tolerance(const struct cdpd_table *table,
                              double tolerance,
                              struct cdpd_table **out);

/**
 * The relative error that 99% of its values keep.
 */
int cdpd_table_tolerance(const struct cdpd_table *table, double *out);

/**
 * The DPD that the table was made from. Copies no values.
 */
int cdpd_table_dpd(const struct cdpd_table *table, struct cdpd_dpd **out);

/**
 * The lowest and the highest scale, in out[2].
 */
int cdpd_table_mu_range(const struct cdpd_table *table, double *out);

/**
 * The number of flavours that the table uses at mu.
 */
int cdpd_table_nf(const struct cdpd_table *table, double mu, int *out);

/**
 * Limits cdpd_table_memory; the default is 10^9 bytes. What does not fit takes milliseconds per
 * value.
 */
int cdpd_table_set_budget(struct cdpd_table *table, size_t bytes);

/**
 * The bytes that the table has taken so far, beyond those of its DPD and of a mapped file.
 */
int cdpd_table_memory(const struct cdpd_table *table, size_t *out);

/**
 * Does now all the work for the n1 x n2 pairs of the listed partons, as is best before forking or
 * saving. If they do not fit the budget this fails, and the table is still usable.
 */
int cdpd_table_prepare(const struct cdpd_table *table,
                       size_t n1,
                       const int *pids1,
                       size_t n2,
                       const int *pids2);

/**
 * A copy that holds what the table has prepared or used so far, and its PDFs, but not the DPD's
 * values. It gives the same bits from far less memory, and an error for anything else.
 */
int cdpd_table_compact(const struct cdpd_table *table, struct cdpd_table **out);

/**
 * 1 if it has left its DPD's values behind, and else 0.
 */
int cdpd_table_is_compact(const struct cdpd_table *table, int *out);

/**
 * x1 x2 F(x1, x2, y; mu1, mu2) in GeV^2.
 */
int cdpd_table_xxf(const struct cdpd_table *table,
                   int pid1,
                   int pid2,
                   double x1,
                   double x2,
                   double y,
                   double mu1,
                   double mu2,
                   double *out);

/**
 * cdpd_table_xxf of all pairs, in out[169].
 */
int cdpd_table_xxf_all(const struct cdpd_table *table,
                       double x1,
                       double x2,
                       double y,
                       double mu1,
                       double mu2,
                       double *out);

/**
 * cdpd_table_xxf at x1[n], x2[n], y[n], mu1[n] and mu2[n], in out[n], on the library's threads.
 */
int cdpd_table_xxf_many(const struct cdpd_table *table,
                        int pid1,
                        int pid2,
                        size_t n,
                        const double *x1,
                        const double *x2,
                        const double *y,
                        const double *mu1,
                        const double *mu2,
                        double *out);

/**
 * cdpd_table_xxf_all at x1[n], x2[n], y[n], mu1[n] and mu2[n], in out[169 n], on the library's
 * threads.
 */
int cdpd_table_xxf_all_many(const struct cdpd_table *table,
                            size_t n,
                            const double *x1,
                            const double *x2,
                            const double *y,
                            const double *mu1,
                            const double *mu2,
                            double *out);

/**
 * Saves its DPD and all that it has prepared, as safely as cdpd_dpd_save.
 */
int cdpd_table_save(const struct cdpd_table *table, const char *path);

/**
 * Maps a saved table into memory, as cdpd_dpd_load does.
 */
int cdpd_table_load(const char *path, struct cdpd_table **out);

/**
 * NULL is fine.
 */
void cdpd_table_free(struct cdpd_table *table);

/**
 * cdpd_dpd_luminosity of pids[4] at x[4], with the first scattering at mu1 and the second at mu2.
 */
int cdpd_table_luminosity(const struct cdpd_table *a,
                          const struct cdpd_table *b,
                          const int *pids,
                          const double *x,
                          double mu1,
                          double mu2,
                          double y_min,
                          double *value,
                          double *error);

/**
 * cdpd_table_luminosity of pids[4] at x[4], with an error that includes the interpolation in x and
 * the table's own. It evolves the DPDs, and so takes tens of milliseconds.
 */
int cdpd_table_luminosity_estimate(const struct cdpd_table *a,
                                   const struct cdpd_table *b,
                                   const int *pids,
                                   const double *x,
                                   double mu1,
                                   double mu2,
                                   double y_min,
                                   double *value,
                                   double *error);

/**
 * cdpd_dpd_luminosity_sum at any scales.
 */
int cdpd_table_luminosity_sum(const struct cdpd_table *a,
                              const struct cdpd_table *b,
                              size_t terms,
                              const int *pids,
                              const double *weights,
                              const double *x,
                              double mu1,
                              double mu2,
                              double y_min,
                              double *value,
                              double *error);

/**
 * cdpd_dpd_luminosity_many with scales for each point, in values[n] and errors[n].
 */
int cdpd_table_luminosity_many(const struct cdpd_table *a,
                               const struct cdpd_table *b,
                               size_t terms,
                               const int *pids,
                               const double *weights,
                               size_t n,
                               const double *x,
                               const double *mu1,
                               const double *mu2,
                               const double *y_min,
                               double *values,
                               double *errors);

/**
 * cdpd_dpd_sigma_eff at any scales.
 */
int cdpd_table_sigma_eff(const struct cdpd_table *a,
                         const struct cdpd_table *b,
                         const struct cdpd_pdf *pdf,
                         size_t terms,
                         const int *pids,
                         const double *weights,
                         const double *x,
                         double mu1,
                         double mu2,
                         double y_min,
                         double *value,
                         double *error);

/**
 * cdpd_dpd_integrated_f at any scales.
 */
int cdpd_table_integrated_f(const struct cdpd_table *table,
                            int pid1,
                            int pid2,
                            double x1,
                            double x2,
                            double mu1,
                            double mu2,
                            double y_min,
                            double *value,
                            double *error);

/**
 * alphas is the nf-flavour coupling at mu. masses are the pole masses of c, b and t; INFINITY
 * means never active. matching_scales are three values, or NULL for the masses; 0 means always
 * active.
 */
int cdpd_theory_new(int order,
                    double alphas,
                    double mu,
                    int nf,
                    const double *masses,
                    const double *matching_scales,
                    struct cdpd_theory **out);

/**
 * The Les Houches benchmark: alpha_s = 0.35 at sqrt(2) GeV with 3 flavours, and masses of sqrt(2),
 * 4.5 and 175 GeV.
 */
int cdpd_theory_new_les_houches(int order, struct cdpd_theory **out);

/**
 * The order, coupling, masses and thresholds that the PDF was made with.
 */
int cdpd_theory_from_pdf(const struct cdpd_pdf *pdf, struct cdpd_theory **out);

/**
 * The theory with which a DPD evolves.
 */
int cdpd_theory_from_dpd(const struct cdpd_dpd *dpd, struct cdpd_theory **out);

/**
 * Changes the order, keeping the coupling at its reference scale.
 */
int cdpd_theory_set_order(struct cdpd_theory *theory, int order);

/**
 * Unless `allowed` is 0, a polarisation that lacks the order (transverse at NNLO) uses its highest
 * one. By default that is an error.
 */
int cdpd_theory_set_highest_available(struct cdpd_theory *theory, int allowed);

/**
 * Which approximation to the N3LO kernels is used: A and B bracket their uncertainty. It has no
 * effect at lower orders.
 */
int cdpd_theory_set_approximation(struct cdpd_theory *theory, int approximation);

/**
 * CDPD_APPROXIMATION_MEAN, unless another was set.
 */
int cdpd_theory_approximation(const struct cdpd_theory *theory, int *out);

/**
 * The integrator's step in t = -ln alpha_s: 0.005 to 1, by default 0.5.
 */
int cdpd_theory_set_step(struct cdpd_theory *theory, double step);

/**
 * CDPD_LO to CDPD_N3LO.
 */
int cdpd_theory_order(const struct cdpd_theory *theory, int *out);

/**
 * The three pole masses, in out[3].
 */
int cdpd_theory_masses(const struct cdpd_theory *theory, double *out);

/**
 * The three matching scales, in out[3].
 */
int cdpd_theory_matching_scales(const struct cdpd_theory *theory, double *out);

/**
 * What CDPD_NF_AUTO stands for at mu.
 */
int cdpd_theory_nf(const struct cdpd_theory *theory, double mu, int *out);

/**
 * The strong coupling.
 */
int cdpd_theory_alphas(const struct cdpd_theory *theory, double mu, int nf, double *out);

/**
 * NULL is fine.
 */
void cdpd_theory_free(struct cdpd_theory *theory);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* CHEBDPD_H */
