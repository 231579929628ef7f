// Runs generated samples through the tiled search, and prints its time, memory, traffic and error.
// The scratch files go in TMPDIR, and take 35 bytes a sample.
// Usage: [mpirun -n RANKS] large COUNT [THREADS [NOISE [BUILDINGS A SIDE]]]
#include <faultline/detail/tiles/messages.hpp>
#include <faultline/detail/tiles/tiled.hpp>
#include <faultline/detect_faults.hpp>
#include <faultline/tiles.hpp>
#ifdef FAULTLINE_WITH_MPI
#include <faultline/mpi_team.hpp>
#endif

#include "peak_memory.hpp"
#include "scratch/file_storage.hpp"
#include "support/scoring.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <memory>

namespace large {

/// Sample i depends on i alone, so the samples take no memory. They come in random order, which is the worst.
faultline::SampleSource<double> generated(const support::Surface& surface, double noise, std::size_t first,
                                          std::size_t end) {
    faultline::SampleSource<double> source{end - first};
    source.read = [&surface, noise, first](std::size_t begin, std::size_t last, double* to) {
        for (std::size_t i = begin; i < last; ++i) {
            support::Random random(0xd1342543de82ef95U * (first + i));
            const support::Point site = random.point();
            *to++ = site.x(), *to++ = site.y();
            *to++ = surface.f(site.x(), site.y()) + (noise > 0 ? noise * random.normal() : 0);
        }
    };
    source.new_storage = [] { return std::make_unique<faultline::cli::FileStorage>(faultline::cli::Scratch()); };
    return source;
}

int run(int argc, char** argv, faultline::Team& team) {
    const auto argument = [&](int k) { return k < argc ? std::strtod(argv[k], nullptr) : 0; };
    const auto count = std::size_t(argument(1));
    if (count == 0) return std::fputs("usage: large COUNT [THREADS [NOISE [BUILDINGS A SIDE]]]\n", stderr), 2;
    const support::Surface surface =
        argument(4) > 0 ? support::town(std::size_t(argument(4)), 1) : support::paper_surface();
    faultline::Options<double> options;
    options.threads = int(argument(2));
    faultline::Tiles tiling;
    tiling.row_results = faultline::RowResults::skipped;
    tiling.recipients = faultline::Recipients::first;
    const auto rows =
        generated(surface, argument(3), count * team.rank() / team.size(), count * (team.rank() + 1) / team.size());
    const auto start = std::chrono::steady_clock::now();
    const auto since_start = [&] {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    };
    double last_tile = 0;
    options.progress = [&](double done) {
        if (done < 1) last_tile = since_start();
        return faultline::Proceed::carry_on;
    };
    const auto tiled = faultline::detect_in_tiles(team, rows, options, tiling);
    const double seconds = since_start(), bytes = peak_bytes();
    const double on_last = faultline::all_gather(team, bytes).back();
    if (team.rank() > 0) return 0;

    const support::Score score =
        support::score(tiled.result, {{}, {}, support::constant_spacing(1 / std::sqrt(double(count))), surface.faults});
    std::printf("%.3g samples, %zu ranks, %zu tiles: %.1f s, %.3f microseconds a sample, %.2f GB on rank 0\n",
                double(count), team.size(), tiled.tiles, seconds, 1e6 * seconds / double(count), bytes / 1e9);
    if (team.size() > 1) std::printf("%.2f GB on the last rank\n", on_last / 1e9);
    std::printf("%.1f s of it after the last tile, along whole curves\n", seconds - last_tile);
    std::printf("%zu curves of %zu, rms %.3f h, Hausdorff %.2f h\n", score.curves, surface.faults.size(), score.rms,
                score.hausdorff);
    return 0;
}

}  // namespace large

int main(int argc, char** argv) {
#ifdef FAULTLINE_WITH_MPI
    int provided = 0, status = 0;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    {
        faultline::MpiTeam team(MPI_COMM_WORLD);
        status = large::run(argc, argv, team);
        if (team.rank() == 0) std::printf("rank 0 sent %.3f GB\n", double(team.bytes_sent()) / 1e9);
    }
    MPI_Finalize();
    return status;
#else
    faultline::SoloTeam solo;
    return large::run(argc, argv, solo);
#endif
}
