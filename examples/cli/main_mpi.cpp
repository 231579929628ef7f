// The faultline-mpi program: the same, with the ranks of MPI for its team.
#include "start.hpp"

#include <faultline/mpi_team.hpp>

int main(int argc, char** argv) {
    int granted = 0;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &granted);  // only this thread calls MPI
    const int status = [&] {
        faultline::MpiTeam team(MPI_COMM_WORLD);
        const double memory = faultline::cli::os::memory_bytes() / team.ranks_on_node();
        return faultline::cli::start(argc, argv, {team, faultline::cli::capacity_of(memory)});
    }();
    MPI_Finalize();
    return status;
}
