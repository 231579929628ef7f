#include "folder.hpp"
#include "running.hpp"

namespace cli_test {
namespace {

std::string raster_of(const std::function<double(double, double)>& f) {
    std::string text;
    for (int y = 0; y < 120; ++y) {
        for (int x = 0; x < 120; ++x) text += faultline::detail::io::concatenated(x, ',', y, ',', f(x, y), '\n');
    }
    return text;
}

}  // namespace

TEST_CASE("enlargement: the blocks of an enlarged raster are no faults, and the surface is smooth across them") {
    const double side = GENERATE(2.0, 4.3);
    const auto ground = [](double x, double y) { return std::sin(x / 30) * std::cos(y / 40) + (y > 60 ? 3 : 0); };
    const auto middle = [&](double place) { return (std::floor((place + 0.5) / side) + 0.5) * side - 0.5; };
    const Folder folder;
    const Outcome outcome = run_with({"-", "--cell", "1", "--surface", folder.path("f.csv")},
                                     raster_of([&](double x, double y) { return ground(middle(x), middle(y)); }));
    CHECK_THAT(outcome.err, ContainsSubstring("the cells repeat in blocks of"));
    CHECK_THAT(outcome.out, ContainsSubstring("Faults   1\n"));
    double worst = 0;
    for (const Sample& cell : samples_in(folder, "f.csv")) {
        if (std::abs(cell.y - 60) > side) worst = (std::max)(worst, std::abs(cell.f - ground(cell.x, cell.y)));
    }
    CHECK(worst < 0.005);
}

TEST_CASE("enlargement: rounded values, classes and uneven terraces are left as they are") {
    using Field = std::function<double(double, double)>;
    const Field f =
        GENERATE(Field([](double x, double y) { return std::round(x / 5 + 3 * std::sin(y / 20)); }),
                 Field([](double x, double y) { return std::fmod(std::floor(x / 6) + std::floor(y / 6), 2); }),
                 Field([](double x, double y) { return std::floor(2 * std::sqrt(x)) + 30 * std::floor(y / 6); }));
    CHECK_THAT(run_with({"-", "--min-jump", "1000"}, raster_of(f)).err, !ContainsSubstring("blocks"));
}

}  // namespace cli_test
