// Any bytes give finite samples or a DataError, and samples that were read survive being written and read again.
#include "errors.hpp"
#include "expect.hpp"
#include "input/read_input.hpp"
#include "reader/curves.hpp"
#include "reader/read_table.hpp"
#include "reader/sites.hpp"
#include "reader/whole_text.hpp"

#include <faultline/io/detail/format.hpp>
#include <faultline/io/detail/utf8.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <sstream>

namespace {

using namespace faultline::cli;
using fuzz::expect;

/// The length picks the options, so that the seeds can be ordinary files.
ReadOptions options_for(std::size_t length) {
    ReadOptions options;
    options.threads = 1;
    options.block_bytes = length % 4 == 0 ? 1024 : 16384;  // small, so that short inputs reach the ends of blocks
    if (length % 7 == 1) options.columns = {"2", "1", "4"};
    if (length % 7 == 2) options.columns = {"x", "y", "3"};
    if (length % 7 == 3) options.columns = {"1", "2", "4", "3"};
    if (length % 5 == 1) options.decimal = length % 2 == 0 ? DecimalMark::comma : DecimalMark::point;
    if (length % 3 == 1) options.nodata = {0, -1e30};
    if (length % 11 == 1) options.layer = "a";
    if (length % 13 == 1) options.classes = {0, 2};
    if (length % 17 == 1) options.scratch.held_bytes = 100;  // a few rows, and the rest in a scratch file
    return options;
}

void check_round_trip(const Samples& samples) {
    std::stringstream text;
    faultline::detail::io::put(text, "x,y,f\n");
    for (const Sample& s : samples) faultline::detail::io::put(text, s.x, ',', s.y, ',', s.f, '\n');
    ReadOptions options;
    options.threads = 1;
    options.block_bytes = 4096;
    options.likely_nodata = LikelyNodata::keep;
    const Samples again = read_table(text, options).samples.all();
    const auto same = [](const Sample& a, const Sample& b) { return a.x == b.x && a.y == b.y && a.f == b.f; };
    expect(std::equal(samples.begin(), samples.end(), again.begin(), again.end(), same), "samples read back the same");
}

void check_message(const DataError& error) {
    std::string message = error.what();
    std::replace(message.begin(), message.end(), '\n', ' ');
    expect(message == faultline::detail::io::printable_utf8(message), "a message is fit for a terminal");
}

/// The same bytes as the file of --faults.
void check_curves(const std::string& bytes) {
    std::istringstream in(bytes);
    try {
        for (const auto& curve : parse_curves(whole_text(in), bytes.size() % 2 == 0 ? ".bln" : ".csv", {}).curves) {
            expect(curve.points.size() >= 2 && curve.width >= 0, "a curve is a line with a width");
            for (const auto& vertex : curve.points) expect(vertex.allFinite(), "vertices are finite");
        }
    } catch (const DataError& error) {
        check_message(error);
    }
}

/// And as that of --at.
void check_sites(const std::string& bytes) {
    std::istringstream in(bytes);
    try {
        expect(!parse_sites(whole_text(in), {}).points.empty(), "a table of sites has a row");
    } catch (const DataError& error) {
        check_message(error);
    }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    check_curves(std::string(data, data + size));
    check_sites(std::string(data, data + size));
    std::istringstream in(std::string(data, data + size));
    Table table;
    try {
        table = read_stream(in, options_for(size));
    } catch (const DataError& error) {
        check_message(error);
        return 0;
    }
    expect(!table.samples.empty(), "a table has samples");
    expect(table.further.size() == table.samples.size() * (table.layout.fields() - 1), "each row has all fields");
    table.for_each_row(0, table.samples.size(), [](const Sample& s, const Further& further) {
        expect(std::isfinite(s.x) && std::isfinite(s.y) && has_value(s, further), "samples are finite");
    });
    if (table.layout.fields() == 1) check_round_trip(table.samples.all());
    return 0;
}
