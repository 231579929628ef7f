#include "results.hpp"
#include "support/random.hpp"

#include <faultline/detail/definitions/svg.hpp>
#include <faultline/io/svg.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <sstream>

namespace io_test {
namespace {

std::string drawn(const std::vector<SvgPanel<double>>& panels) {
    GermanStream out;
    write_svg(out, panels);
    return out.str();
}

std::size_t occurrences(const std::string& text, const std::string& part) {
    std::size_t count = 0;
    for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
    return count;
}

/// Fails if `part` is absent, since npos would pass for a late position.
std::size_t position_of(const std::string& text, const std::string& part) {
    CAPTURE(part);
    const std::size_t at = text.find(part);
    REQUIRE(at != std::string::npos);
    return at;
}

SvgPanel<double> three_samples() {
    SvgPanel<double> panel;
    panel.sites = {{0, 0}, {200, 100}, {50, 50}};
    panel.values = {0, 10, 5};
    return panel;
}

Fault<double> straight_jump(const Point<double>& from, const Point<double>& to, double size) {
    Fault<double> fault = jump_along(CubicSpline<double>({from, to}), 4);
    fault.typical_jump = size;
    return fault;
}

detail::io::Viewport view_of(const SvgPanel<double>& panel) { return detail::io::common_view<double>({panel}, 800); }

template <class Function>
SvgPanel<double> sampled(const Points<double>& sites, const Function& f) {
    SvgPanel<double> panel;
    panel.sites = sites;
    for (const Point<double>& site : sites) panel.values.push_back(f(site));
    return panel;
}

enum class Layout { scattered, lattice, clustered, lines };

Points<double> sites_in(Layout layout) {
    constexpr int side = 80;
    support::Random random(2);
    Points<double> sites;
    for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; ++column) {
            Point<double> site = random.point();
            if (layout == Layout::lattice) site = Point<double>(column, row) / (side - 1);
            if (layout == Layout::clustered && row % 2 == 0) site = Point<double>(0.1, 0.1) + 0.2 * site;
            if (layout == Layout::lines) site.x() = std::round(25 * site.x()) / 25;
            sites.push_back(site);
        }
    }
    return sites;
}

/// The squares of a small picture, read back from its paths.
class Surface {
public:
    explicit Surface(const SvgPanel<double>& panel)
        : view_(detail::io::common_view<double>({panel}, 300)),
          range_(detail::io::colour_range(panel.values)),
          grid_(view_, detail::io::finest_square),
          colours_(grid_.size()) {
        std::ostringstream out;
        detail::io::draw_surface(out, detail::io::visible_dots(panel.sites, panel.values, view_), range_, view_);
        std::istringstream lines(out.str());
        const std::string start = "<path stroke=\"#";
        for (std::string line; std::getline(lines, line);) {
            if (line.rfind(start, 0) != 0) continue;
            const int rgb = std::stoi(line.substr(start.size(), 6), nullptr, 16);
            std::istringstream data(line.substr(line.find('m')));
            char command = 0;
            for (int x = 0, y = 0, dx = 0, dy = 0, length = 0; data >> command >> dx >> dy >> command >> length;) {
                x += dx;
                y += dy;
                for (; length > 0; --length) {
                    colours_.at(y * grid_.columns + x++) = detail::io::Rgb{rgb / 65536, rgb / 256 % 256, rgb % 256};
                }
            }
        }
    }

    [[nodiscard]] std::optional<detail::io::Rgb> colour(const Point<double>& at) const {
        return colours_[grid_.index(detail::io::pixel_of(at, view_))];
    }

    /// How far the colour is from that of `value` on the bar, in the channel that differs most; 255 if blank.
    [[nodiscard]] int shade(const Point<double>& at, double value) const {
        const auto shown = colour(at);
        if (!shown) return 255;
        const detail::io::Rgb bar = detail::io::rgb_of_level(detail::io::colour_level(value, range_));
        int most = 0;
        for (std::size_t c = 0; c < bar.size(); ++c) most = (std::max)(most, std::abs((*shown)[c] - bar[c]));
        return most;
    }

private:
    detail::io::Viewport view_;
    detail::io::PlotRange range_;
    detail::io::PageGrid grid_;
    detail::io::SquareColours colours_;
};

}  // namespace

TEST_CASE("svg: a band of two deviations each way is drawn only where it would show beside the line") {
    const auto with_uncertainty = [](double uncertainty) {
        Fault<double> fault = straight_jump({0, 50}, {200, 50}, 1);
        for (auto& station : fault.profile) station.uncertainty = uncertainty;
        SvgPanel<double> panel = three_samples();
        panel.add_faults(result_with<double>({fault}, 10));
        return drawn({panel});
    };
    CHECK_THAT(with_uncertainty(0.1), !ContainsSubstring("#f0f") && !ContainsSubstring("band"));
    // 200 units are 777 pixels, so four deviations of 2 are 31. Paths are in tenths.
    CHECK_THAT(with_uncertainty(2), ContainsSubstring(R"(stroke-width="310")") && ContainsSubstring("95% band"));
}

TEST_CASE("svg: both axes have the same scale and north is up") {
    SvgPanel<double> panel = three_samples();
    panel.sites[1].y() = GENERATE(1.0, 100.0, 5000.0);
    panel.x_unit = GENERATE(1.0, 0.5);
    const auto view = detail::io::common_view<double>({panel}, 800);
    CHECK_THAT((view.across(1) - view.across(0)) / panel.x_unit, WithinRel(view.down(0) - view.down(1), 1e-9));
    for (const Point<double>& site : panel.sites) {
        CHECK_THAT(view.x.share(site.x()), WithinAbs(0.5, 0.49));
        CHECK_THAT(view.y.share(site.y()), WithinAbs(0.5, 0.49));
    }
}

TEST_CASE("svg: samples are coloured by value and the faults lie on top") {
    SvgPanel<double> panel = three_samples();
    panel.sites.emplace_back(std::numeric_limits<double>::quiet_NaN(), 0);
    panel.values.push_back(1);
    panel.add_faults(result_with<double>({jump_along(CubicSpline<double>({{0, 10}, {200, 90}}), 4)}, 10));
    const std::string svg = drawn({panel});
    CHECK(occurrences(svg, "h0") == 2 * 3);  // each dot and its rim
    for (const std::size_t level : {std::size_t(0), detail::io::colour_levels - 1}) {
        CHECK_THAT(svg, ContainsSubstring("stroke=\"" + detail::io::colour_of_level(level)) &&
                            ContainsSubstring("fill=\"" + detail::io::colour_of_level(level)));
    }
    CHECK(position_of(svg, "stroke=\"#fff\"") > svg.rfind("h0"));
    CHECK_THAT(svg, ContainsSubstring(">jump 1.5<") && !ContainsSubstring(">crease<") && EndsWith("</svg>\n"));
}

TEST_CASE("svg: a larger jump has a heavier line, which the legend explains") {
    SvgPanel<double> panel;
    panel.add_faults(result_with<double>({straight_jump({0, 0}, {9, 0}, 0.5), straight_jump({0, 5}, {8, 5}, 8)}, 1));
    const std::string svg = drawn({panel});
    CHECK(position_of(svg, R"(stroke="#e01818" stroke-width="10")") <
          position_of(svg, R"(stroke="#e01818" stroke-width="40")"));
    CHECK(occurrences(svg, R"(stroke="#e01818" stroke-width="40")") == 1);
    CHECK(position_of(svg, R"(stroke-width="4" )") < position_of(svg, ">jump 8<"));
    CHECK(position_of(svg, ">jump 8<") < position_of(svg, R"(stroke-width="1" )"));
    CHECK_THAT(svg, ContainsSubstring(">jump 0.5<") && !ContainsSubstring(">jump<"));
}

TEST_CASE("svg: numbers follow the result, and curves that are set by hand have none") {
    Fault<double> crease = straight_jump({0, 3}, {9, 3}, 0);
    crease.kind = FaultKind::crease;
    SvgPanel<double> panel;
    panel.jumps = {{{0, 9}, {9, 9}}, {}};
    panel.add_faults(result_with<double>({crease, straight_jump({0, 6}, {9, 6}, 2)}, 1));
    const auto view = view_of(panel);
    const auto badges = detail::io::place_badges(detail::io::page_curves(panel, view), view);
    REQUIRE(badges.size() == 2);
    for (std::size_t i = 0; i < badges.size(); ++i) {
        CHECK(badges[i].number == i + 1);
        CHECK_THAT(badges[i].anchor.y(), WithinAbs(view.down(3 * double(i + 1)), 1e-6));
    }
    CHECK_THAT(drawn({panel}), ContainsSubstring("bold\">2<") && ContainsSubstring(">jump 2<") &&
                                   ContainsSubstring(">jump<") && ContainsSubstring(">crease<"));

    panel.creases.clear();
    std::swap(panel.jumps.front(), panel.jumps.back());
    CHECK_THAT(drawn({panel}), !ContainsSubstring("<circle") && !ContainsSubstring(">jump 2<"));
}

TEST_CASE("svg: numbers stay inside the plot and apart, though the faults crowd a corner") {
    const double extent = GENERATE(1e-6, 0.05, 1.0);
    support::Random random(3);
    std::vector<Fault<double>> faults;
    for (int i = 0; i < 30; ++i) {
        const Point<double> from = extent * random.point();
        faults.push_back(straight_jump(from, extent * random.point(), 1));
    }
    SvgPanel<double> panel;
    panel.sites = {{0, 0}, {1, 1}};
    panel.add_faults(result_with(faults, extent));
    const auto view = view_of(panel);
    const auto badges = detail::io::place_badges(detail::io::page_curves(panel, view), view);
    CHECK(badges.size() == 10);
    for (const auto& badge : badges) {
        CHECK(badge.number <= 10);
        CHECK_THAT(badge.centre.x(), WithinAbs(view.size.x / 2, view.size.x / 2 - detail::io::badge_radius));
        CHECK_THAT(badge.centre.y(), WithinAbs(view.size.y / 2, view.size.y / 2 - detail::io::badge_radius));
        const auto touches = [&](const auto& other) {
            return (other.centre - badge.centre).norm() < 2 * detail::io::badge_radius;
        };
        CHECK(std::count_if(badges.begin(), badges.end(), touches) == 1);
    }
}

TEST_CASE("svg: a step of one colour level is shaded in any direction, and the slope around it is not") {
    const Layout layout = GENERATE(Layout::scattered, Layout::lattice, Layout::clustered, Layout::lines);
    const double angle = support::pi / 4 * GENERATE(0, 1, 3, 5);
    CAPTURE(layout, angle);
    const Point<double> centre(0.6, 0.6);
    const Point<double> across(std::cos(angle), std::sin(angle));
    const Point<double> along(-across.y(), across.x());
    const auto f = [&](const Point<double>& at) { return at.y() + (across.dot(at - centre) > 0 ? 1.0 / 128 : 0); };
    const Surface surface(sampled(sites_in(layout), f));
    const auto mean_shade = [&](double offset) {
        double sum = 0;
        for (int i = -10; i < 10; ++i) {
            const Point<double> at = centre + offset * across + 0.01 * i * along;
            sum += surface.shade(at, f(at));
        }
        return sum / 20;
    };
    CHECK(mean_shade(0) > 15);
    CHECK(mean_shade(0.15) < 6);
}

TEST_CASE("svg: a hole stays blank and a spike casts no shade") {
    Points<double> sites = sites_in(Layout::scattered);
    const Point<double> hole(0.3, 0.7);
    const Point<double> spike(0.7, 0.4);
    const auto in_hole = [&](const Point<double>& site) { return (site - hole).norm() < 0.1; };
    sites.erase(std::remove_if(sites.begin(), sites.end(), in_hole), sites.end());
    sites.push_back(spike);
    const Surface surface(sampled(sites, [&](const Point<double>& at) { return at == spike ? 1e9 : at.x(); }));
    CHECK(!surface.colour(hole));
    int beside_spike = 0;
    for (const Point<double>& site : sites) {
        const double distance = (site - spike).norm();
        if (distance <= 0.012 || distance >= 0.04) continue;
        CHECK(surface.shade(site, site.x()) < 8);
        ++beside_spike;
    }
    CHECK(beside_spike > 10);
}

TEST_CASE("svg: no sliver stays blank beside a survey line or a seam") {
    support::Random random(5);
    Points<double> lines, seam;
    for (int line = 0; line <= 4; ++line) {
        for (int i = 0; i <= 800; ++i) lines.emplace_back(i / 800.0, line / 4.0 + 0.025 * std::sin(i / 60.0 + line));
    }
    while (seam.size() < 10000) {
        const Point<double> site = random.point();
        if (site.x() < 0.5 || random.uniform() < 0.01) seam.push_back(site);
    }
    const Surface surface(
        sampled(GENERATE(true, false) ? lines : seam, [](const Point<double>& at) { return at.x(); }));
    int blank = 0;
    for (int i = 40; i < 160; ++i) {
        for (int j = 40; j < 160; ++j) blank += int(!surface.colour({i / 200.0, j / 200.0}));
    }
    CHECK(blank == 0);
}

TEST_CASE("svg: the shading depends neither on units and offsets nor on the order of the samples") {
    support::Random random(4);
    const auto f = [&](const Point<double>& at) { return std::sin(9 * at.x()) * at.y() + 0.02 * random.normal(); };
    const SvgPanel<double> panel = sampled(sites_in(Layout::clustered), f);
    SvgPanel<double> reversed = panel;
    std::reverse(reversed.sites.begin(), reversed.sites.end());
    std::reverse(reversed.values.begin(), reversed.values.end());
    CHECK((drawn({reversed}) == drawn({panel})));

    const auto moved = [](const Point<double>& at) { return Point<double>(5e5 + 400 * at.x(), 6e6 + 100 * at.y()); };
    SvgPanel<double> other = panel;
    other.x_unit = 0.25;
    for (Point<double>& site : other.sites) site = moved(site);
    for (double& value : other.values) value = 1e-200 * (value + 1000);
    const Surface before(panel);
    const Surface after(other);
    const auto differs = [&](const Point<double>& at) { return before.colour(at) != after.colour(moved(at)); };
    CHECK(std::count_if(panel.sites.begin(), panel.sites.end(), differs) < 10);
}

TEST_CASE("svg: ticks are round and keep the digits that tell them apart") {
    const auto labels = [](double low, double high) {
        std::string text;
        for (const auto& tick : detail::io::round_ticks({low, high}, 4)) text += tick.label + ' ';
        return text;
    };
    CHECK(labels(-0.11, 0.25) == "-0.1 0 0.1 0.2 ");
    CHECK(labels(5933000.2, 5933001.7) == "5933000.5 5933001 5933001.5 ");
    CHECK(labels(5900000, 6000000) == "5900000 5950000 6000000 ");
    CHECK(labels(0.9e30, 4.1e30) == "1e+30 2e+30 3e+30 4e+30 ");
}

TEST_CASE("svg: text is escaped and made valid") {
    SvgPanel<double> panel;
    panel.title = "<script>&\x01 H\xF6he \xE8\x93\x9D";
    CHECK_THAT(drawn({panel}), ContainsSubstring(">&lt;script&gt;&amp;  H\xC3\xB6he \xE8\x93\x9D</text>"));
}

TEST_CASE("svg: degenerate and extreme samples give finite coordinates") {
    const double size = GENERATE(0.0, 5e-324, 1e-300, 1.7e308);
    const double other = GENERATE(1.0, -1.0);
    SvgPanel<double> panel;
    panel.sites = {{size, size}, {other * size, size}};
    panel.values = {size, other * size};
    const std::string svg = drawn({panel});
    CHECK_THAT(svg, !ContainsSubstring("nan") && !ContainsSubstring("inf") && ContainsSubstring("h0"));
    CHECK(svg.size() < 30000);

    // Enough samples to be shaded, in one line.
    for (int i = 0; i < 40; ++i) {
        panel.sites.emplace_back(size / 40 * i, size);
        panel.values.push_back(i % 2 == 0 ? size : other * size);
    }
    CHECK_THAT(drawn({panel}), !ContainsSubstring("nan") && !ContainsSubstring("inf"));
}

TEST_CASE("svg: the size is bounded for any number of samples and vertices") {
    support::Random random(1);
    SvgPanel<double> panel;
    for (int i = 0; i < 600000; ++i) {
        panel.sites.push_back(random.point());
        panel.values.push_back(random.uniform());
    }
    for (int i = 0; i < 60000; ++i) {
        const Point<double> start = random.point();
        panel.jumps.push_back({start, start + 0.05 * random.point()});
    }
    panel.creases = panel.jumps;
    CHECK(drawn({panel}).size() < 4000000);
}

TEST_CASE("svg: panels share one region and need no values") {
    SvgPanel<double> plain;
    plain.sites = {{10, 10}};
    const std::string svg = drawn({three_samples(), plain, plain, plain});
    CHECK(occurrences(svg, ">200</text>") == 4);
    CHECK(occurrences(svg, ">f</text>") == 1);
}

TEST_CASE("svg: misuse is named") {
    CHECK_THROWS_WITH(drawn({}), ContainsSubstring("panels"));
    SvgPanel<double> panel = three_samples();
    panel.jumps = {{{0, 0}, {std::numeric_limits<double>::infinity(), 0}}};
    CHECK_THROWS_WITH(drawn({panel}), ContainsSubstring("finite"));
    panel.values.pop_back();
    CHECK_THROWS_WITH(drawn({panel}), ContainsSubstring("3 sites, but has 2"));
    panel.x_unit = 0;
    CHECK_THROWS_WITH(drawn({panel}), ContainsSubstring("x_unit"));
}

}  // namespace io_test
