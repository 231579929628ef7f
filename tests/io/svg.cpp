#include "results.hpp"
#include "support/random.hpp"

#include <faultline/io/svg.hpp>

#include <limits>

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

SvgPanel<double> three_samples() {
    SvgPanel<double> panel;
    panel.sites = {{0, 0}, {200, 100}, {50, 50}};
    panel.values = {0, 10, 5};
    return panel;
}

}  // namespace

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
    CHECK(occurrences(svg, "h0") == 3);
    for (const std::size_t level : {std::size_t(0), detail::io::colour_levels - 1}) {
        CHECK_THAT(svg, ContainsSubstring("stroke=\"" + detail::io::colour_of_level(level)) &&
                            ContainsSubstring("fill=\"" + detail::io::colour_of_level(level)));
    }
    CHECK(svg.find("stroke=\"#fff\"") > svg.rfind("h0"));
    CHECK_THAT(svg, ContainsSubstring(">jump<") && !ContainsSubstring(">crease<") && EndsWith("</svg>\n"));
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
