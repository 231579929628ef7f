#include "output/output_files.hpp"
#include "folder.hpp"
#include "reading.hpp"

#ifdef __linux__
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#endif

namespace cli_test {
namespace {

namespace fs = std::filesystem;

void put_content(std::ostream& out) { out << "content"; }

}  // namespace

TEST_CASE("output files: a failed write leaves every target as it was") {
    const Folder folder;
    folder.write("old.csv", "precious");
    folder.write("stale.qix", "index");
    std::vector<OutputFile> outputs{
        {folder.path("stale.qix"), {}},
        {folder.path("old.csv"), put_content},
        {folder.path("new.svg"), [](std::ostream& out) { out.setstate(std::ios::badbit); }}};
    CHECK_THROWS_WITH(write_files(outputs), ContainsSubstring("new.svg"));
    CHECK(folder.read("old.csv") == "precious");
    CHECK(folder.read("stale.qix") == "index");
    CHECK(folder.files() == 2);

    outputs.back().write = put_content;
    write_files(outputs);
    CHECK(folder.read("old.csv") == "content");
    CHECK(folder.read("new.svg") == "content");
    CHECK(folder.files() == 2);
}

TEST_CASE("output files: a companion whose name is too long to exist needs no removing") {
    const Folder folder;
    CHECK_NOTHROW(write_files({{folder.path(std::string(250, 'a') + ".asc.aux.xml"), {}}}));
}

TEST_CASE("output files: the input is refused under any of its names") {
    const Folder folder;
    folder.write("in.csv", "1,2,3");
    fs::create_hard_link(folder.path("in.csv"), folder.path("link.csv"));
    const std::string name = GENERATE("in.csv", "./in.csv", "link.csv");
    CHECK_THROWS_AS(check_outputs({folder.path(name)}, {folder.path("in.csv")}), UsageError);
}

TEST_CASE("output files: targets that cannot be written are refused beforehand") {
    const Folder folder;
    CHECK_THROWS_WITH(check_outputs({folder.path("a.csv"), folder.path("./a.csv")}, {}), ContainsSubstring("twice"));
    CHECK_THROWS_WITH(check_outputs({folder.path("none/a.csv")}, {}), ContainsSubstring("not exist"));
    CHECK_THROWS_WITH(check_outputs({folder.path(".")}, {}), ContainsSubstring("is a folder"));
}

TEST_CASE("output files: a read-only file is not replaced") {
    const Folder folder;
    folder.write("old.csv", "precious");
    fs::permissions(folder.path("old.csv"), fs::perms::owner_read);
    CHECK_THROWS_WITH(check_outputs({folder.path("old.csv")}, {}), ContainsSubstring("read-only"));
    CHECK_THROWS_WITH(write_files({{folder.path("old.csv"), put_content}}), ContainsSubstring("read-only"));
    CHECK(folder.read("old.csv") == "precious");
}

#ifdef _WIN32
TEST_CASE("output files: names that differ only in letter case are one file") {
    const Folder folder;
    CHECK_THROWS_WITH(check_outputs({folder.path("a.csv"), folder.path("A.CSV")}, {}), ContainsSubstring("twice"));
}

TEST_CASE("output files: one that is held open, as by a spreadsheet, is refused beforehand") {
    const Folder folder;
    folder.write("old.csv", "precious");
    const std::ifstream held(path_of(folder.path("old.csv")));
    CHECK_THROWS_WITH(check_outputs({folder.path("old.csv")}, {}), ContainsSubstring("open in a program"));
}
#endif

#ifdef __linux__
TEST_CASE("output files: a symbolic link is written through and never replaced") {
    const Folder folder;
    if (GENERATE(true, false)) folder.write("real.csv", "old");
    fs::create_symlink("real.csv", folder.path("link.csv"));
    write_files({{folder.path("link.csv"), put_content}});
    CHECK(folder.read("real.csv") == "content");
    CHECK(fs::is_symlink(folder.path("link.csv")));

    fs::create_symlink("loop.csv", folder.path("loop.csv"));
    CHECK_THROWS_WITH(write_files({{folder.path("loop.csv"), put_content}}), ContainsSubstring("form a loop"));
}

TEST_CASE("output files: a link to an open descriptor adds to what is there") {
    const Folder folder;
    const int descriptor = open(folder.path("log").c_str(), O_WRONLY | O_CREAT | GENERATE(O_APPEND, 0), 0600);
    const std::string link = folder.path("stdout");
    fs::create_symlink("/proc/self/fd/" + std::to_string(descriptor), link);
    REQUIRE(write(descriptor, "<", 1) == 1);
    write_files({{link, put_content}, {link, [](std::ostream& out) { out << std::string(100000, '.'); }}});
    REQUIRE(write(descriptor, ">", 1) == 1);
    CHECK(folder.read("log") == "<content" + std::string(100000, '.') + ">");

    CHECK_NOTHROW(check_outputs({link, link}, {}));
    CHECK_THROWS_WITH(check_outputs({link, folder.path("log")}, {}), ContainsSubstring("twice"));
    CHECK_THROWS_WITH(check_outputs({link}, {folder.path("log")}), ContainsSubstring("is the input"));

    fs::remove(folder.path("log"));
    write_files({{link, put_content}});
    close(descriptor);
    CHECK_THROWS_WITH(write_files({{link, put_content}}), ContainsSubstring("not open for writing"));
    CHECK(fs::is_symlink(link));
    CHECK(folder.files() == 1);
}

TEST_CASE("output files: a pipe that fails is an error and stays a pipe") {
    const Folder folder;
    const std::string pipe = folder.path("pipe");
    REQUIRE(mkfifo(pipe.c_str(), 0600) == 0);
    const int reader = open(pipe.c_str(), O_RDONLY | O_NONBLOCK);
    const auto before = std::signal(SIGPIPE, SIG_IGN);
    const auto lose_the_reader = [&](std::ostream& out) {
        close(reader);
        put_content(out);
    };
    CHECK_THROWS_WITH(write_files({{pipe, lose_the_reader}}), ContainsSubstring("Broken pipe"));
    std::signal(SIGPIPE, before);
    CHECK(fs::is_fifo(pipe));
}

TEST_CASE("output files: a signal to stop removes the drafts and takes effect at once") {
    static const char* watched = nullptr;
    static volatile std::sig_atomic_t was_empty = 0;
    const Folder folder;
    const std::string name = folder.path("");
    watched = name.c_str();
    was_empty = 0;
    const int number = GENERATE(SIGHUP, SIGINT, SIGQUIT, SIGTERM);
    // NOLINTNEXTLINE(bugprone-signal-handler): POSIX allows rmdir here, and it removes only an empty folder
    const auto before = std::signal(number, [](int) { was_empty = rmdir(watched) == 0 ? 1 : 0; });
    bool stopped_at_once = false;
    const auto interrupt = [&](std::ostream&) {
        std::raise(number);
        stopped_at_once = was_empty == 1;
    };
    CHECK_THROWS_WITH(write_files({{folder.path("a.csv"), put_content}, {folder.path("b.csv"), interrupt}}),
                      ContainsSubstring("interrupted"));
    std::signal(number, before);
    CHECK(stopped_at_once);
}

TEST_CASE("output files: one that is made by its name reaches a file or a descriptor") {
    const Folder folder;
    const int descriptor = open(folder.path("log").c_str(), O_WRONLY | O_CREAT, 0600);
    const Maker make = [](const fs::path& draft) { std::ofstream(draft) << "content"; };
    write_files({{folder.path("a.nc"), {}, make}, {"/proc/self/fd/" + std::to_string(descriptor), {}, make}});
    close(descriptor);
    CHECK(folder.read("a.nc") == "content");
    CHECK(folder.read("log") == "content");
    CHECK(folder.files() == 2);
}
#endif

}  // namespace cli_test
