// Every rank runs every test. A check that fails must not end its test, or the other ranks would wait: so no REQUIRE.
#include "catch.hpp"
#include "support/fields.hpp"
#include "support/tiling.hpp"

#include <faultline/mpi.hpp>
#include <faultline/tiled_surface.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <vector>

namespace mpi_tests {

using faultline::MpiTeam;
using Bytes = faultline::Team::Bytes;
using support::Options;
using support::Result;
using support::Survey;

struct World {
    int rank = 0, size = 1;

    World() {
        int started = 0;
        MPI_Initialized(&started);
        if (started == 0) {
            MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &started);
            std::atexit([] { MPI_Finalize(); });
        }
        MPI_Comm_rank(MPI_COMM_WORLD, &rank);
        MPI_Comm_size(MPI_COMM_WORLD, &size);
    }
    [[nodiscard]] bool is_last() const { return rank == size - 1; }
};

/// The last rank gets none.
std::vector<Eigen::Index> own_rows(const World& world, Eigen::Index count) {
    std::vector<Eigen::Index> rows;
    for (Eigen::Index i = world.rank; i < count && !world.is_last(); i += world.size - 1) rows.push_back(i);
    return rows;
}

Survey own_part(const World& world, const Survey& all) {
    return support::part_of(all, own_rows(world, all.values.size()));
}

TEST_CASE("ranks find to the last bit what one process finds in the same tiles") {
    const World world;
    const auto is_in_strip = [](const support::Point& p) { return std::abs(p.y() - 0.35 - 0.3 * p.x()) < 0.07; };
    const Survey all =
        support::survey(support::t_junction(), support::sites_where(200'000, 1, is_in_strip), {0.01, 0.002});
    const Result alone = support::detect_in_tiles(all, {0.21}).result;
    const Survey own = own_part(world, all);
    const Result shared = faultline::detect_faults<double>(MPI_COMM_WORLD, own.sites, own.values, {}, {0.21});
    CHECK(alone.faults.size() == 2);
    CHECK(support::same_faults(shared, alone));
    CHECK(shared.junctions.size() == 1);
    CHECK(shared.counts.used == std::size_t(all.values.size()));
    CHECK(shared.counts.spikes == alone.counts.spikes);
    std::vector<faultline::SampleFlag> flags;
    for (const Eigen::Index row : own_rows(world, all.values.size())) flags.push_back(alone.flags[std::size_t(row)]);
    CHECK(shared.flags == flags);
}

TEST_CASE("ranks agree on a stray that one of them holds, and on a lower min_evidence") {
    const World world;
    Survey all = support::small_survey();
    all.sites(1, 0) = 1e5;
    Options options;
    options.min_evidence = 0.5;
    const Survey own = own_part(world, all);
    const Result shared = faultline::detect_faults<double>(MPI_COMM_WORLD, own.sites, own.values, options, {0.4});
    CHECK(support::same_faults(shared, support::detect_in_tiles(all, {0.4}, options).result));
    CHECK(shared.strays == 1);
    CHECK(shared.counts.used == 3000);
}

TEST_CASE("each form of the call works, in tiles of its own choice") {
    const World world;
    const Survey own = own_part(world, support::small_survey());
    const Eigen::VectorXd x = own.sites.col(0), y = own.sites.col(1);
    Eigen::MatrixX3f table(x.size(), 3);
    table << own.sites.cast<float>(), own.values.cast<float>();
    CHECK(support::score(faultline::detect_faults<double>(MPI_COMM_WORLD, own.sites, own.values), own).matches());
    CHECK(support::score(faultline::detect_faults<double>(MPI_COMM_WORLD, x, y, own.values), own).matches());
    CHECK(support::score(faultline::detect_faults<float>(MPI_COMM_WORLD, table), own).matches());
}

TEST_CASE("ranks that all hold nothing have too few samples") {
    const World world;
    const Result result = faultline::detect_faults<double>(MPI_COMM_WORLD, Eigen::MatrixX3d(0, 3));
    CHECK(result.status == faultline::Status::too_few_samples);
}

TEST_CASE("misuse on one rank is thrown on all") {
    const World world;
    Survey own = own_part(world, support::small_survey());
    Options options;
    const auto call = [&] { return faultline::detect_faults<double>(MPI_COMM_WORLD, own.sites, own.values, options); };
    options.min_jump = world.is_last() ? -1 : 0;
    CHECK_THROWS_AS(call(), std::invalid_argument);
    options.min_jump = world.is_last() ? 1 : 0;
    CHECK_THROWS_WITH(call(), ContainsSubstring("other options than rank 0"));
    options.min_jump = 0;
    if (world.rank == 1) own.values.resize(3);
    CHECK_THROWS_WITH(call(), ContainsSubstring("but values has 3"));
    CHECK_THROWS_WITH(faultline::detect_faults<double>(MPI_COMM_NULL, own.sites, own.values),
                      ContainsSubstring("MPI_COMM_NULL"));
}

TEST_CASE("one rank that fails or cancels, at any stage, stops all") {
    const World world;
    const Survey own = own_part(world, support::small_survey());
    const double stage = GENERATE(0.0, 0.1, 0.5, 1.0);
    Options options;
    const auto call = [&] {
        return faultline::detect_faults<double>(MPI_COMM_WORLD, own.sites, own.values, options, {0.4});
    };
    options.progress = [&](double done) {
        return world.rank == 1 && done >= stage ? faultline::Proceed::cancel : faultline::Proceed::carry_on;
    };
    CHECK(call().status == faultline::Status::cancelled);
    options.progress = [&](double done) {
        if (world.rank == 1 && done >= stage) throw std::runtime_error("the disk is full");
        return faultline::Proceed::carry_on;
    };
    CHECK_THROWS_WITH(call(), world.rank == 1 ? "the disk is full" : "rank 1: the disk is full");
}

TEST_CASE("a message too long for one count goes in pieces") {
    const World world;
    MpiTeam team(MPI_COMM_WORLD, 7);
    const auto message = [](std::size_t from, std::size_t to) {
        Bytes bytes(20 * from + 7 * to);
        for (std::size_t k = 0; k < bytes.size(); ++k) bytes[k] = char(k + from);
        return bytes;
    };
    std::vector<Bytes> sent, expected;
    for (std::size_t other = 0; other < team.size(); ++other) {
        sent.push_back(message(team.rank(), other));
        expected.push_back(message(other, team.rank()));
    }
    CHECK(team.exchange(sent) == expected);
    CHECK(team.tell_all(message(team.rank(), team.rank()))[1] == message(1, 1));
}

TEST_CASE("ranks search and measure several fields together") {
    const World world;
    const support::Fields disc = support::turned_disc(support::uniform_sites(6400, 1), -0.4, 0, 0.02, 1);
    const std::vector<Eigen::Index> rows = own_rows(world, disc.values.rows());
    const Eigen::MatrixX2d sites = own_part(world, disc.survey).sites;
    Eigen::MatrixXd values(rows.size(), 2);
    for (std::size_t k = 0; k < rows.size(); ++k) values.row(Eigen::Index(k)) = disc.values.row(rows[k]);
    std::vector<faultline::Chain<double>> curves{{support::arc({0.5, 0.5}, 0.3, support::pi)}};
    for (const Result& result :
         {faultline::detect_faults<double>(MPI_COMM_WORLD, sites, values, support::as_vector()),
          faultline::measure_faults<double>(MPI_COMM_WORLD, sites, values, curves, support::as_vector())}) {
        CHECK(result.faults.size() == 1);
        for (const support::Fault& fault : result.faults) CHECK(fault.slip == Approx(0.4).margin(0.03));
    }
    CHECK_THROWS_WITH(faultline::detect_faults<double>(MPI_COMM_WORLD, sites, values.leftCols(world.is_last() ? 1 : 2)),
                      ContainsSubstring("has 1 fields, but rank 0 has 2"));
    if (world.is_last()) curves[0].points.pop_back();
    CHECK_THROWS_WITH(faultline::measure_faults<double>(MPI_COMM_WORLD, sites, values, curves),
                      ContainsSubstring("other curves than rank 0"));
}

TEST_CASE("the first rank alone may hold the curves of a town") {
    const World world;
    const Survey all = support::survey(support::town(4, 1), support::uniform_sites(20'000, 1));
    const Survey own = own_part(world, all);
    MpiTeam team(MPI_COMM_WORLD);
    support::Tiles tiling{0.4};
    tiling.recipients = faultline::Recipients::first;
    const Result result = faultline::detect_in_tiles(team, support::source_of(own), {}, tiling).result;
    CHECK(result.faults.size() == (world.rank == 0 ? 16 : 0));
    CHECK(result.narrowed.empty() == (world.rank > 0));
    CHECK(result.counts.used == 20'000);
    if (world.rank == 0) CHECK(support::same_faults(result, support::detect_in_tiles(all, {0.4}).result));
}

TEST_CASE("ranks grid what one process grids, and a failure of one reaches all") {
    using Query = faultline::SurfaceQuery<double>;
    using TiledSurface = faultline::TiledSurface<double>;
    const World world;
    const Survey all = support::survey(support::wavy_step(), support::uniform_sites(21'000, 1));
    const Survey own = own_part(world, all);
    MpiTeam team(MPI_COMM_WORLD);
    const auto found = faultline::detect_in_tiles(team, support::source_of(own), {}, {0.6});
    const TiledSurface surface(team, found.samples, found.result);
    const faultline::Grid<double> grid{{0.1, 0.1}, {0.02, 0.02}, 41, 41};
    const auto answers = surface.evaluate({Query(grid)});
    if (team.is_first()) {
        faultline::SoloTeam solo;
        const support::Tiled alone = support::detect_in_tiles(all, {0.6});
        CHECK(answers.values[0] == TiledSurface(solo, alone.samples, alone.result).evaluate({Query(grid)}).values[0]);
    } else {
        CHECK(answers.values[0].size() == 0);
    }

    const auto failing = [&](Eigen::Index i, Eigen::Index j) {
        if (world.rank == 1) throw std::runtime_error("no such point");
        return grid.node(i, j);
    };
    CHECK_THROWS_WITH(surface.evaluate({Query(2, 2, failing)}), ContainsSubstring("no such point"));
    CHECK_THROWS_WITH(surface.evaluate(std::vector<Query>(world.is_last() ? 2 : 1, Query(grid))),
                      ContainsSubstring("other queries than rank 0"));
    CHECK_THROWS_WITH(TiledSurface(team, found.samples, team.is_first() ? found.result : Result()),
                      ContainsSubstring("Recipients::all"));
    CHECK_THROWS_WITH(faultline::detect_in_tiles<double>(team, {world.is_last() ? 1U : 0U}),
                      ContainsSubstring("samples.read is empty"));
}

TEST_CASE("values pass between ranks") {
    const World world;
    MpiTeam team(MPI_COMM_WORLD);
    const std::string name(team.rank() + 1, 'a');
    team.together([&] {
        CHECK(all_gather(team, name)[1] == "aa");
        CHECK(broadcast(team, name) == "a");
        CHECK(gather(team, std::vector<std::string>(2, name)).size() == (team.is_first() ? 2 * team.size() : 0));
    });
}

}  // namespace mpi_tests
