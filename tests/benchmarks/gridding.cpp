// Prints a Markdown table of the error of the surface, with the faults that were found and without any.
#include <faultline/surface.hpp>

#include "support/detection.hpp"

#include <cstdio>
#include <string>
#include <vector>

namespace {

using namespace support;

struct Case {
    std::string name;
    Surface surface;
    Errors errors = {};
    Sites (*sites)(std::size_t, std::uint64_t) = uniform_sites;
};

double mean_error(const faultline::Surface<double>& fitted, const Surface& exact) {
    const faultline::Grid<double> grid{{0.05, 0.05}, {0.003, 0.003}, 301, 301};
    const auto values = fitted(grid);
    double sum = 0;
    for (Eigen::Index i = 0; i < grid.rows; ++i) {
        for (Eigen::Index j = 0; j < grid.columns; ++j) {
            sum += std::abs(values(i, j) - exact.f(grid.node(i, j).x(), grid.node(i, j).y()));
        }
    }
    return sum / double(values.size());
}

}  // namespace

int main() {
    constexpr std::size_t count = 10'000;
    constexpr std::uint64_t draws = 5;
    const auto lines = [](std::size_t n, std::uint64_t seed) { return survey_line_sites(n, seed); };
    std::puts("| surface | with its faults | without |\n|---|---|---|");
    for (const Case& tried : std::vector<Case>{{"the paper's example", paper_surface()},
                                               {"a jump of 0.2, on survey lines", wavy_step(), {}, lines},
                                               {"a jump of 0.2, with noise of 0.02", wavy_step(), {0.02}},
                                               {"a ramp of 3 h, with noise of 0.005", wavy_step(0.2, 0.03), {0.005}},
                                               {"25 buildings", town(5, 1)}}) {
        double with = 0, without = 0;
        for (std::uint64_t seed = 1; seed <= draws; ++seed) {
            const Survey data = survey(tried.surface, tried.sites(count, seed), {tried.errors.noise, 0, seed});
            with += mean_error({data.sites, data.values, detect(data)}, tried.surface) / draws;
            without += mean_error({data.sites, data.values, {}}, tried.surface) / draws;
        }
        std::printf("| %s | %.1e | %.1e |\n", tried.name.c_str(), with, without);
    }
}
