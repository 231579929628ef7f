#include "catch.hpp"
#include "support/tiling.hpp"

#include <faultline/detail/tiles/tier.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <memory>
#include <stdexcept>
#include <vector>

namespace tile_tests {

using faultline::SampleFlag;
using faultline::Status;
using support::detect;
using support::detect_in_tiles;
using support::hills;
using support::Options;
using support::Point;
using support::Result;
using support::step;
using support::Survey;
using support::Tiles;

/// The unit square is then 700 h wide, and a margin 128 h or more.
constexpr std::size_t fine_count = 490'000;
constexpr double h = 1.0 / 700;

/// From x = 0 to 1, around y = 0.5.
Survey strip_survey(const support::Surface& surface, double breadth = 30 * h, const support::Errors& errors = {}) {
    const auto is_inside = [=](const Point& p) { return std::abs(p.y() - 0.5) < breadth / 2; };
    return support::survey(surface, support::sites_where(fine_count, 1, is_inside), errors);
}

double wavy(double x) { return 0.5 + 4 * h * std::sin(30 * x); }

/// Returns the tiled result.
Result require_as_one_run(const Survey& survey, const Tiles& tiling, std::size_t curves, const Options& options = {}) {
    const Result whole = detect(survey, options);
    support::Tiled tiled = detect_in_tiles(survey, tiling, options);
    REQUIRE(tiled.tiles > 2);
    REQUIRE(whole.faults.size() == curves);
    REQUIRE(tiled.result.faults.size() == curves);
    CHECK(tiled.result.junctions.size() == whole.junctions.size());
    CHECK(support::compared(tiled.result, whole, survey.spacing).hausdorff < 0.1);
    for (std::size_t k = 0; k < curves; ++k) {
        CHECK(tiled.result.faults[k].closed() == whole.faults[k].closed());
        CHECK(tiled.result.faults[k].typical_jump == Approx(whole.faults[k].typical_jump).epsilon(0.02));
    }
    return std::move(tiled.result);
}

TEST_CASE("a fault that crosses many tiles comes back whole") {
    const Survey survey = strip_survey({[](double x, double y) { return hills(x, y) + step(y > wavy(x), 0.2); }, {}});
    require_as_one_run(survey, {130 * h}, 1);

    Tiles by_count;
    by_count.most_in_tile = 5000;
    by_count.most_in_pilot = 8000;
    require_as_one_run(survey, by_count, 1);

    require_as_one_run(survey, {200 * h}, 1, Options::paper(10));
}

TEST_CASE("a fault along a seam, and through the corners of four tiles, comes back once") {
    static constexpr double side = 40 * h;
    const double offset = GENERATE(0.0, 0.3 * h);
    const auto is_inside = [](const Point& p) { return p.y() < 2 * side && p.x() < 0.6; };
    const support::Surface surface{[=](double x, double y) { return hills(x, y) + step(y > side + offset, 0.2); }, {}};
    require_as_one_run(support::survey(surface, support::sites_where(fine_count, 2, is_inside)), {side + 0.38 * h}, 1);
}

TEST_CASE("a ring that no tile sees whole is closed") {
    const auto is_near = [](const Point& p) { return std::abs((p - Point(0.52, 0.47)).norm() - 0.4) < 8 * h; };
    const Survey survey = support::survey(support::ring(0.4), support::sites_where(fine_count, 3, is_near));
    CHECK(require_as_one_run(survey, {150 * h}, 1).faults[0].closed());
}

TEST_CASE("junctions on a long fault are kept in tiles") {
    const auto f = [](double x, double y) { return y > wavy(x) ? 0.9 : step(x > 0.186, 0.2) + step(x > 0.8, 0.2); };
    CHECK(require_as_one_run(strip_survey({f, {}}, 50 * h), {130 * h}, 3).junctions.size() == 2);
}

TEST_CASE("a long crease crosses the seams whole") {
    const Survey survey = strip_survey({[](double x, double y) { return std::abs(y - wavy(x / 3)); }, {}});
    require_as_one_run(survey, {200 * h}, 1, support::looking_for(faultline::Kinds::creases));
}

TEST_CASE("a ramp that is wider than a tile is found from the means of all") {
    const Survey survey = support::survey(support::wavy_step(1, 0.14), support::uniform_sites(36'000, 4), {0.01});
    const Result tiled = require_as_one_run(survey, {0.11}, 1);
    CHECK(tiled.faults[0].width > 0.11);
}

TEST_CASE("a faint fault is found by its whole length, though no tile sees enough of it") {
    const auto f = [](double x, double y) { return step(y > wavy(x / 3), 0.011); };
    const Survey survey = strip_survey({f, {}}, 60 * h, {0.01});
    const Result whole = detect(survey), tiled = detect_in_tiles(survey, {60 * h}).result;
    REQUIRE(whole.faults.size() == 1);
    REQUIRE(tiled.faults.size() == 1);
    CHECK(support::compared(tiled, whole, survey.spacing).matches());
}

TEST_CASE("tiles account for every row as one run does") {
    Survey survey = support::survey(support::wavy_step(), support::repeated_sites(9000, 5, 0.1), {0.005, 0.01});
    survey.values(7) = std::numeric_limits<double>::quiet_NaN();
    const Result whole = detect(survey);
    const support::Tiled tiled = detect_in_tiles(survey, {0.4});
    CHECK(tiled.result.flags == whole.flags);
    CHECK(std::isnan(tiled.result.indicator[7]));
    CHECK(tiled.result.indicator[8] == Approx(whole.indicator[8]));
    CHECK(tiled.result.counts.used == whole.counts.used);
    CHECK(tiled.result.counts.merged == whole.counts.merged);
    CHECK(tiled.result.counts.dropped == 1);
    CHECK(tiled.result.counts.spikes == whole.counts.spikes);
    CHECK(tiled.result.spacing == whole.spacing);
    CHECK(tiled.result.noise == whole.noise);
    CHECK(tiled.result.least_jump == Approx(whole.least_jump));

    const support::Tiled lean = detect_in_tiles(survey, {0.4, faultline::RowResults::skipped});
    CHECK(lean.result.flags.empty());
    CHECK_FALSE(lean.spikes.empty());
    CHECK(lean.spikes == tiled.spikes);
    CHECK(lean.spikes.size() == std::size_t(std::count(whole.flags.begin(), whole.flags.end(), SampleFlag::spike)));
    for (const std::size_t row : lean.spikes) REQUIRE(whole.flags[row] == SampleFlag::spike);
}

TEST_CASE("tiles depend neither on the threads nor on the order of the rows") {
    Survey survey = strip_survey({[](double x, double y) { return step(y > wavy(x), 0.2); }, {}}, 40 * h, {0.02});
    Options options;
    options.threads = 1;
    const Result first = detect_in_tiles(survey, {250 * h}, options).result;
    survey.sites = survey.sites.colwise().reverse().eval();
    survey.values.reverseInPlace();
    options.threads = 3;
    REQUIRE(first.faults.size() == 1);
    CHECK(support::same_faults(first, detect_in_tiles(survey, {250 * h}, options).result));
}

TEST_CASE("a few sites far away have a tile to themselves") {
    Survey survey = support::small_survey();
    survey.sites.topRows(4).rowwise() += Eigen::RowVector2d(-3000, 9000);  // too many to be strays
    const support::Tiled tiled = detect_in_tiles(survey, {2});
    CHECK(tiled.tiles <= 5);
    CHECK(tiled.result.counts.used == 3000);
    CHECK(support::score(tiled.result, survey).matches());
}

TEST_CASE("tiles choose the aspect from all the sites") {
    Survey survey = support::survey(support::wavy_step(), support::lattice_sites(3600));
    survey.sites.col(1) *= 1e4;
    CHECK(detect_in_tiles(survey, {}).result.suggested_aspect.value_or(0) == Approx(1e-4));
    Options options;
    options.aspect = std::nullopt;
    const Result result = detect_in_tiles(survey, {0.6}, options).result;
    CHECK(result.aspect == Approx(1e-4));
    CHECK(result.faults.size() == 1);
}

TEST_CASE("tiles give the status of samples that cannot be searched") {
    Survey survey = support::small_survey();
    CHECK(detect_in_tiles({}, {1}).result.status == Status::too_few_samples);
    CHECK(detect_in_tiles({survey.sites.topRows(5), survey.values.head(5), {}, {}}, {1}).result.counts.used == 5);
    survey.values.setConstant(2);
    CHECK(detect_in_tiles(survey, {1}).result.status == Status::constant_values);
    survey.sites.col(1) = survey.sites.col(0);
    CHECK(detect_in_tiles(survey, {1}).result.status == Status::collinear_sites);
}

TEST_CASE("a tile that is too small, too full or no length is refused") {
    const Survey survey = support::small_survey();
    CHECK_THROWS_WITH(detect_in_tiles(survey, {0.01}), ContainsSubstring("a tile of 0.01 is too small"));
    CHECK_THROWS_AS(detect_in_tiles(survey, {-1}), std::invalid_argument);
    Tiles one{1e300};
    CHECK(detect_in_tiles(survey, one).tiles == 1);
    one.most_in_given_tile = 2999;
    CHECK_THROWS_WITH(detect_in_tiles(survey, one), ContainsSubstring("would hold 3000 samples"));
}

TEST_CASE("on survey lines a tile is never a speck in its margin") {
    const Survey survey = support::survey(support::wavy_step(), support::survey_line_sites(40'000, 1, 400));
    const support::Tiled tiled = detect_in_tiles(survey, {0.04});
    CHECK(tiled.tiles < 20);
    CHECK(tiled.side.value_or(0) > 0.2);
    CHECK(tiled.result.counts.used == 40'000);
}

TEST_CASE("sparse samples do not widen the margins among dense ones") {
    faultline::detail::Tier tier{0, {faultline::detail::new_storage({}), 1}, {}, {0.01, 10}};
    faultline::detail::Buffer<faultline::detail::Record> records;
    for (const Point& site : support::uniform_sites(1'000'000, 1).points) records.push_back({site.x(), site.y(), 0, 0});
    tier.store.add(std::move(records));
    tier.tiles = {{{{0.4, 0.4}, {0.5, 0.5}}, 10'000}, {{{20, 0}, {21, 1}}, 100}};
    faultline::SoloTeam solo;
    tier.give_margins({solo, tier.store});
    CHECK(tier.tiles[0].margin == Approx(0.128).epsilon(0.1));
    CHECK(tier.tiles[1].margin == 10);
}

TEST_CASE("a pilot that is mostly sea still learns the rounding of the land") {
    const auto f = [](double x, double y) {
        return std::round((std::max)(0.0, 30 - 250 * std::hypot(x - 0.8, y - 0.2)));
    };
    Tiles tiling;
    tiling.most_in_pilot = 20'000;
    const Survey survey = support::survey({f, {}}, support::uniform_sites(250'000, GENERATE(1U, 2U)));
    CHECK(detect_in_tiles(survey, tiling).result.faults.empty());
}

TEST_CASE("the progress of tiles rises to 1, and can be cancelled") {
    std::vector<double> shares;
    Options options;
    double stop_at = 2;
    options.progress = [&](double share) {
        shares.push_back(share);
        return share > stop_at ? faultline::Proceed::cancel : faultline::Proceed::carry_on;
    };
    CHECK(detect_in_tiles(support::small_survey(), {0.4}, options).result.status == Status::ok);
    CHECK(shares.size() > 5);
    CHECK(std::is_sorted(shares.begin(), shares.end()));
    CHECK(shares.back() == 1);
    stop_at = 0.5;
    const Result cancelled = detect_in_tiles(support::small_survey(), {0.4}, options).result;
    CHECK(cancelled.status == Status::cancelled);
    CHECK(cancelled.faults.empty());
    CHECK(shares.back() < 0.7);
}

TEST_CASE("a source may lack some values of a sample, and be measured along a curve") {
    const Survey survey = support::small_survey();
    const auto read = [&](std::size_t begin, std::size_t end, double* to) {
        for (auto i = Eigen::Index(begin); i < Eigen::Index(end); ++i) {
            const double f = survey.values[i], none = std::numeric_limits<double>::quiet_NaN();
            for (const double number :
                 {survey.sites(i, 0), survey.sites(i, 1), i % 10 == 0 ? none : f, i % 100 == 0 ? none : 2 * f})
                *to++ = number;
        }
    };
    faultline::SoloTeam team;
    const Result result =
        faultline::measure_in_tiles<double>(team, {3000, read, 2}, {{detect(survey).faults.at(0).polyline(1e-3)}})
            .result;
    CHECK(result.counts.dropped == 30);
    CHECK(result.faults.at(0).fields.at(0).typical_jump == Approx(0.2).margin(0.02));
    CHECK(result.faults.at(0).fields.at(1).typical_jump == Approx(0.4).margin(0.04));
}

TEST_CASE("a source or a storage that cannot serve is refused") {
    faultline::SoloTeam team;
    CHECK_THROWS_WITH(faultline::detect_in_tiles<double>(team, {5}), ContainsSubstring("samples.read is empty"));
    CHECK_THROWS_WITH(faultline::detect_in_tiles<double>(team, {0, {}, 0}),
                      ContainsSubstring("from 1 to 32, but is 0"));
    CHECK_THROWS_WITH(faultline::detect_in_tiles<double>(team, {0, {}, 33}), ContainsSubstring("but is 33"));
    const Survey survey = support::small_survey();
    faultline::SampleSource<double> source = support::source_of(survey);
    source.new_storage = [] { return nullptr; };
    CHECK_THROWS_WITH(faultline::detect_in_tiles(team, source), ContainsSubstring("returns null"));
    constexpr Tiles as_released{500.0};  // which must stay a constant
    Tiles tiles = as_released;
    tiles.most_in_tile = 0;
    CHECK_THROWS_WITH(detect_in_tiles(support::small_survey(), tiles),
                      ContainsSubstring("most_in_tile must be positive"));
}

}  // namespace tile_tests
