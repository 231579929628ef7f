#include "input/wildcards.hpp"
#include "parts.hpp"

namespace cli_test {

TEST_CASE("file names: they may have letters that no one code page holds") {
    const Folder folder;
    const std::string name = "H\xC3\xB6he \xE6\x96\xAD\xE5\xB1\x82 \xF0\x9F\x8C\x8B";
    std::filesystem::create_directory(path_of(folder.path(name)));
    folder.write(name + ".csv", stepped_survey(1));
    folder.write(name + "-at.csv", "0.5,0.75\n");
    const Outcome outcome = run_with({folder.path(name + ".csv"), "--tile", "2", "--scratch", folder.path(name), "-o",
                                      folder.path(name + ".svg"), "--at", folder.path(name + "-at.csv"), "--surface",
                                      folder.path(name + "-f.csv")});
    CAPTURE(outcome.err);
    REQUIRE(outcome.err.empty());
    CHECK_THAT(folder.read(name + ".svg"), ContainsSubstring(name + ".csv: 1 fault"));
    CHECK_THAT(numbers_in(folder.read(name + "-f.csv")).back(), WithinAbs(1.05, 1e-3));
    CHECK_THAT(run_with({folder.path(name + ".csv"), "-o", folder.path(name + ".csv")}).err,
               ContainsSubstring(name + ".csv is the input"));
}

TEST_CASE("file names: one that starts with a slash is no flag") {
    CHECK_THAT(run_with({"/absent/q.csv"}).err, StartsWith("faultline: /absent/q.csv: cannot be opened"));
}

TEST_CASE("file names: wildcards match whole names in order") {
    const Folder folder;
    for (const char* name : {"b.las", "a.las", "a.lasx", "ab.las.las", "c.LAS", "._a.las"}) folder.write(name, "");
    const auto [pattern, names] =
        GENERATE(table<std::string, Names>({{"*.las", {"a.las", "ab.las.las", "b.las", "c.LAS"}},
                                            {"?.las", {"a.las", "b.las", "c.LAS"}},
                                            {"a.las**", {"a.las", "a.lasx"}},
                                            {"*b*s.*", {"ab.las.las"}},
                                            {"absent.las", {"absent.las"}}}));
    Names expected{"-"};
    for (const std::string& name : names) expected.push_back(folder.path(name));
    CHECK(with_wildcards_expanded({"-", folder.path(pattern)}) == expected);
    CHECK_THROWS_WITH(with_wildcards_expanded({folder.path("*.laz")}), EndsWith("*.laz: no file matches"));
    CHECK_THROWS_WITH(with_wildcards_expanded({folder.path("absent/*")}), EndsWith("no file matches"));
}

}  // namespace cli_test
