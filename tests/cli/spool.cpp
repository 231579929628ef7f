#include "folder.hpp"
#include "las_file.hpp"
#include "reading.hpp"
#include "system/system.hpp"

#include <numeric>

namespace cli_test {
namespace {

/// The samples, counts and warnings of a text, or its refusal.
std::string reading_of(const std::string& text, const ReadOptions& options) {
    try {
        const Table table = table_of(text, options);
        std::ostringstream all;
        for (const double number : numbers_of(table)) all << number << ' ';
        all << table.skipped.nodata << ' ' << table.skipped.totals << ' ' << table.skipped.unselected;
        for (const std::string& warning : table.warnings) all << '\n' << warning;
        return all.str();
    } catch (const DataError& error) {
        return error.what();
    }
}

/// Rows of a lattice, with the labels in turn and f as many steps up as the label's number.
std::string labelled_rows(int labels) {
    std::string text = "horizon,x,y,z\n";
    for (int i = 0; i < 3200; ++i) {
        for (const int number : {i % labels, i / 2 % 40, i / 80, 100 * (i % labels) + i % 7}) {
            text += std::to_string(number) + ',';
        }
        text.back() = '\n';
    }
    return text;
}

}  // namespace

TEST_CASE("spool: it holds what a vector would, in a file that has no name") {
    const Folder folder;
    Spool<int> spool({folder.path(""), GENERATE(std::size_t{0}, 1000, 500'000, 10'000'000)});
    std::vector<int> items(200'000);
    std::iota(items.begin(), items.end(), 0);
    spool.append(items.data(), 100);
    spool.append(Spool<int>(std::vector<int>(items.begin() + 100, items.end() - 1)));
    spool.push_back(items.back());
    CHECK(spool.all() == items);
    if (!os::is_windows) CHECK(folder.files() == 0);  // Windows keeps the name until the file is closed

    const auto is_odd = [](int item) { return item % 2 == 1; };
    spool.remove_if(is_odd);
    items.erase(std::remove_if(items.begin(), items.end(), is_odd), items.end());
    std::vector<int> visited;
    spool.for_each(7, spool.size(), [&](int item) { visited.push_back(item); });
    CHECK(visited == std::vector<int>(items.begin() + 7, items.end()));

    spool.truncate(3);
    spool.push_back(9);
    const int* const whole = spool.map();
    CHECK(std::vector<int>(whole, whole + spool.size()) == std::vector<int>{0, 2, 4, 9});
}

TEST_CASE("spool: every guard of the readers works beyond memory") {
    const std::string ground = "x,y,z\n" + repeated("1,2,3\n4,5,6\n7,8,7\n", 1000);
    const auto [text, layer, expected] = GENERATE_COPY(table<std::string, std::string, std::string>(
        {{ground + "1,1,-9999\n2,2,4\n", "", "skipped 1 row with f = -9999"},
         {ground + repeated("1,1,-777\n", 9), "", "kept 9 rows"},
         {ground + "1,1,x\n2,2,2\n", "", "line 3002"},
         {"well,x,y,z\n" + repeated("a,1,2,3\n", 1000) + "Total,5,5,5\n", "", "2 3 0 1 0"},
         {"x,y,z,pressure\n" + repeated("1,2,0,3\n4,5,0,6\n7,8,0,9\n", 1000), "", "is constant"},
         {labelled_rows(2), "", "one above another"},
         {labelled_rows(2), "1", " 0 0 1600"},
         {LasFile().bytes(), "", "102 196 6"}}));
    ReadOptions options = in_small_blocks(2);
    options.layer = layer;
    const std::string in_memory = reading_of(text, options);
    CHECK_THAT(in_memory, ContainsSubstring(expected));
    options.scratch.held_bytes = sizeof(Sample);
    CHECK(reading_of(text, options) == in_memory);
    options.scratch.folder = "no such folder";
    CHECK_THAT(reading_of(text, options), StartsWith("cannot make a scratch file in no such folder"));
}

}  // namespace cli_test
