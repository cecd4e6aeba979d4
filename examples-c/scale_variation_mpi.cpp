// The scale uncertainty of same-sign W pairs, with the choices of scales spread over MPI ranks.
//
//     mpiexec -n 2 scale_variation_mpi [CARD]
//
// Given a saved table in place of the card, the ranks on a node share its memory.
#include <mpi.h>

#include <cstdio>

#include "same_sign_ww.hpp"

namespace {

constexpr int choices = 7;
constexpr double factors[choices][2] = {{1, 1},   {0.5, 0.5}, {2, 2}, {0.5, 1},
                                        {1, 0.5}, {2, 1},     {1, 2}};

void print(const double *values, const double *errors) {
    for (int i = 0; i < choices; i++)
        std::printf("k1 = %.1f  k2 = %.1f  sigma = %.6e +- %.2e pb\n", factors[i][0], factors[i][1],
                    values[i], errors[i]);
    const auto envelope = std::minmax_element(values, values + choices);
    std::printf("sigma = %.6e +%.2e -%.2e (scales) +- %.2e (Monte Carlo) pb\n", values[0],
                *envelope.second - values[0], values[0] - *envelope.first, errors[0]);
}

void run(const char *card) {
    int rank, ranks;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    chebdpd::set_threads(1); // The ranks already fill the cores.
    const chebdpd::Collision pp = ww::open(card);

    // A rank leaves the others' entries at zero, so the sum is exact.
    double own[2][choices] = {}, all[2][choices];
    for (int i = rank; i < choices; i += ranks) {
        const chebdpd::Estimate sigma = ww::cross_section(pp, factors[i][0], factors[i][1]);
        own[0][i] = sigma.value;
        own[1][i] = sigma.error;
    }
    MPI_Reduce(own, all, 2 * choices, MPI_DOUBLE, MPI_SUM, 0, MPI_COMM_WORLD);
    if (rank == 0) print(all[0], all[1]);
}

} // namespace

int main(int argc, char **argv) {
    int provided;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    try {
        if (argc > 2) throw std::invalid_argument("give one card or saved table, or nothing");
        run(argc == 2 ? argv[1] : nullptr);
    } catch (const std::exception &error) {
        std::fprintf(stderr, "scale_variation_mpi: %s\n", error.what());
        MPI_Abort(MPI_COMM_WORLD, 1);
    }
    MPI_Finalize();
}
