#include "cli/reading.hpp"
#include "scarcity.hpp"

namespace scarcity {

TEST_CASE("scarcity: the reader loses no row when no thread can start") {
    const NoThreads no_threads;
    const std::string text = cli_test::repeated("1.5,2.5,3.5\n", 5000);
    CHECK(cli_test::table_of(text, cli_test::in_small_blocks(3)).samples.size() == 5000);
}

TEST_CASE("scarcity: the reader loses no row or throws whichever allocation fails") {
    constexpr std::size_t rows = 12;
    const std::string text = cli_test::repeated("1.5,2.5,3.5" + std::string(1000, '0') + '\n', rows);
    const faultline::cli::ReadOptions options = cli_test::in_small_blocks(3);
    Outcome outcome = Outcome::recovered;
    int throws = 0;
    for (long granted = 0; outcome != Outcome::unaffected; ++granted) {
        std::size_t samples = 0;
        outcome = with_failing_allocation(granted, [&] { samples = cli_test::table_of(text, options).samples.size(); });
        CHECK(samples == (outcome == Outcome::threw_bad_alloc ? 0 : rows));
        throws += int(outcome == Outcome::threw_bad_alloc);
    }
    CHECK(throws > 0);
}

}  // namespace scarcity
