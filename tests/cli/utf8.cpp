#include "utf8.hpp"

#include "reading.hpp"
#include "support/random.hpp"

#include <faultline/io/detail/utf8.hpp>

namespace cli_test {
namespace {

TEST_CASE("a message spells any bytes as the writers do") {
    const std::string edges = "a\n\x7F\x80\x8F\x90\x9F\xA0\xBE\xBF\xC1\xC2\xDF\xE0\xED\xEF\xF0\xF4\xF5";
    support::Random random(1);
    int differences = 0;
    for (int trial = 0; trial < 20000; ++trial) {
        std::string text;
        for (int k = 0; k < 8; ++k) text += edges[random.below(edges.size())];
        const std::string written = faultline::detail::io::printable_utf8(text);
        const std::size_t most = random.below(18);
        differences += int(printable(text, most) != faultline::detail::io::shortened(written, most));
    }
    CHECK(differences == 0);
}

}  // namespace
}  // namespace cli_test
