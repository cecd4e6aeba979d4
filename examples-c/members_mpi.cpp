// The PDF uncertainty of same-sign W pairs, with the members of a set spread over MPI ranks.
//
//     mpiexec -n 2 members_mpi SET CARD
//
// SET is the card's PDF set.
#include <mpi.h>

#include <chebdpd.hpp>
#include <cstdio>

static void run(const char *set_name, const char *card) {
    using namespace chebdpd;
    int rank, ranks;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    set_threads(1); // The ranks already fill the cores.
    const Pdf set = Pdf::from_lhapdf(set_name);
    const Process w = Process::boson("W+", 13000, 20, {-2.4, 2.4});

    // A rank leaves the others' entries at zero, so the sum is exact.
    std::vector<double> own(set.members()), all(set.members());
    for (int member = rank; member < set.members(); member += ranks)
        own[member] = Collision::open_member(card, member).cross_section(Term::all, w)[0];
    MPI_Reduce(own.data(), all.data(), set.members(), MPI_DOUBLE, MPI_SUM, 0, MPI_COMM_WORLD);
    if (rank != 0) return;
    const Uncertainty sigma = set.uncertainty(all);
    std::printf("sigma = %.5e pb +%.1f%% -%.1f%%\n", sigma.central,
                100 * sigma.plus / sigma.central, 100 * sigma.minus / sigma.central);
}

int main(int argc, char **argv) {
    int provided;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    try {
        if (argc != 3) throw std::invalid_argument("give a PDF set and a card that uses it");
        run(argv[1], argv[2]);
    } catch (const std::exception &error) {
        std::fprintf(stderr, "members_mpi: %s\n", error.what());
        MPI_Abort(MPI_COMM_WORLD, 1);
    }
    MPI_Finalize();
}
