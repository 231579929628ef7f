#include "output_files.hpp"
#include "reading.hpp"
#include "scratch.hpp"

namespace cli_test {

TEST_CASE("output files: a failed write leaves every target as it was") {
    const Scratch folder;
    folder.write("old.csv", "precious");
    const std::vector<Output> outputs{{folder.path("old.csv"), Format::csv}, {folder.path("new.svg"), Format::svg}};
    const auto fail_on_the_second = [](std::ostream& out, Format format) {
        out << "content";
        if (format == Format::svg) out.setstate(std::ios::badbit);
    };
    CHECK_THROWS_WITH(write_files(outputs, fail_on_the_second), ContainsSubstring("new.svg"));
    CHECK(folder.read("old.csv") == "precious");
    CHECK(folder.files() == 1);

    write_files(outputs, [](std::ostream& out, Format) { out << "content"; });
    CHECK(folder.read("old.csv") == "content");
    CHECK(folder.read("new.svg") == "content");
    CHECK(folder.files() == 2);
}

TEST_CASE("output files: the input is refused under any of its names") {
    const Scratch folder;
    folder.write("in.csv", "1,2,3");
    std::filesystem::create_hard_link(folder.path("in.csv"), folder.path("link.csv"));
    const std::string name = GENERATE("in.csv", "./in.csv", "link.csv");
    CHECK_THROWS_AS(check_outputs({{folder.path(name), Format::csv}}, folder.path("in.csv")), UsageError);
}

TEST_CASE("output files: targets that cannot be written are refused beforehand") {
    const Scratch folder;
    const Output output{folder.path("a.csv"), Format::csv};
    CHECK_THROWS_WITH(check_outputs({output, output}, "in"), ContainsSubstring("twice"));
    CHECK_THROWS_WITH(check_outputs({{folder.path("none/a.csv"), Format::csv}}, "in"), ContainsSubstring("not exist"));
    CHECK_THROWS_WITH(check_outputs({{folder.path("."), Format::points}}, "in"), ContainsSubstring("is a folder"));
}

#ifdef __linux__
TEST_CASE("output files: a symbolic link is written through") {
    const Scratch folder;
    folder.write("real.csv", "old");
    std::filesystem::create_symlink("real.csv", folder.path("link.csv"));
    write_files({{folder.path("link.csv"), Format::csv}}, [](std::ostream& out, Format) { out << "new"; });
    CHECK(folder.read("real.csv") == "new");
}
#endif

}  // namespace cli_test
