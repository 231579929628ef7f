// faultline-mpi, with real ranks on this machine.
#include "cli/parts.hpp"

#include <cstdlib>

namespace cli_test {
namespace {

/// Open MPI then uses shared memory and loopback alone, runs in a container, and ends a hang. It leaks by design.
constexpr const char* mpi_settings =
    "OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_rmaps_base_oversubscribe=1 "
    "OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_odls_base_sigkill_timeout=0 "
    "MPIEXEC_TIMEOUT=120 ASAN_OPTIONS=detect_leaks=0 ";

/// Any status but 0 counts as bad data.
Outcome run_on_ranks(int ranks, const Arguments& arguments) {
    const Folder folder;
    std::string command = mpi_settings + ("'" FAULTLINE_MPIEXEC "' -n " + std::to_string(ranks));
    for (const std::string& word : Arguments{FAULTLINE_MPI_PROGRAM} + arguments) command += " '" + word + "'";
    command += " </dev/null >'" + folder.path("out") + "' 2>'" + folder.path("err") + "'";
    const ExitStatus status = std::system(command.c_str()) == 0 ? ExitStatus::success : ExitStatus::bad_data;
    return {status, folder.read("out"), folder.read("err")};
}

}  // namespace

TEST_CASE("ranks: every output is that of one process") {
    const Folder folder;
    folder.write("own.csv", "x,y\n0.2,0.1\n0.8,0.2\n");
    const Arguments in_degrees{"--tile", "66000", "--lonlat", "--surface", folder.path("f.svg")};
    const Arguments at_sites{"--tile", "0.6", "--at", folder.path("all.csv"), "--faults", folder.path("own.csv")};
    Arguments arguments = write_parts(folder, 2, 30000) + (GENERATE(false, true) ? in_degrees : at_sites);
    const Names flags{"-o", "-o", "--points", "--spikes", "--surface"};
    const Names files{"a.csv", "a.svg", "points.csv", "spikes.csv", "f.csv", "f.svg"};
    for (std::size_t k = 0; k < flags.size(); ++k) arguments = arguments + Arguments{flags[k], folder.path(files[k])};

    const Outcome alone = run_with(arguments + Arguments{"--threads", "2"});
    REQUIRE_THAT(alone.out, ContainsSubstring("Tiles    4") && ContainsSubstring("Faults   1"));
    Names expected;
    for (const std::string& file : files) {
        expected.push_back(folder.read(file));
        std::filesystem::remove(folder.path(file));
    }
    const Outcome together = run_on_ranks(3, arguments);  // one of which has no file
    CHECK(together.status == ExitStatus::success);
    CHECK(together.out == alone.out);
    for (std::size_t k = 0; k < files.size(); ++k) {
        CAPTURE(files[k]);
        if (k < flags.size()) CHECK_FALSE(expected[k].empty());  // the last file is written only in degrees
        CHECK((folder.read(files[k]) == expected[k]));
    }
}

TEST_CASE("ranks: an error on one is told once and ends all") {
    const Folder folder;
    const Arguments parts = write_parts(folder, 1, 2500);
    folder.write("bad.csv", "1,2,3\n4,5,x\n6,7,8\n");
    const std::vector<std::pair<Arguments, std::string>> errors{
        {{folder.path("bad.csv")}, "rank 1: " + folder.path("bad.csv") + ": line 2"},
        {{"--colour"}, "--colour"},
        {{"--points", folder.path("absent/p.csv")}, "cannot write"}};
    const auto& [more, cause] = errors[GENERATE(0, 1, 2)];
    const Outcome outcome = run_on_ranks(2, parts + more + Arguments{"-o", folder.path("a.csv")});
    CHECK(outcome.status != ExitStatus::success);
    CHECK_THAT(outcome.err, ContainsSubstring(cause));
    CHECK_THAT(outcome.err, ContainsSubstring("faultline: "));
    CHECK(outcome.err.find("faultline: ") == outcome.err.rfind("faultline: "));
    CHECK(folder.read("a.csv").empty());
}

TEST_CASE("ranks: several fields give what one process gives") {
    const Folder folder;
    const Arguments arguments = write_offsets(folder, 10000) + Arguments{"--tile", "0.6", "-o", folder.path("a.csv")};
    const Outcome alone = run_with(arguments);
    const std::string expected = folder.read("a.csv");
    REQUIRE_THAT(expected, ContainsSubstring("left_north") && ContainsSubstring("\n1,jump"));
    std::filesystem::remove(folder.path("a.csv"));
    CHECK(run_on_ranks(2, arguments).out == alone.out);
    CHECK((folder.read("a.csv") == expected));
}

}  // namespace cli_test
