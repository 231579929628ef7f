// Times the library beside a plain baseline, and ends with a Markdown table of ratios from the fastest repetitions.
// It takes the flags of Google Benchmark: --benchmark_filter=-1e7 leaves out the largest case.
#include <faultline/faultline.hpp>
#include <faultline/surface.hpp>

#include "baseline.hpp"
#include "peak_memory.hpp"
#include "support/survey.hpp"
#include "support/textures.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace {

using namespace support;

constexpr std::size_t million = 1'000'000;

/// Returns a count of what it found, which shows that the work was done.
using Work = std::function<std::size_t(const Survey&)>;

std::size_t flagged_by_baseline(const Survey& input) {
    return faultline::above_threshold(baseline::indicator(input.sites, input.values), 0.8).size();
}

std::size_t flagged_by_indicator(const Survey& input) {
    const faultline::Samples<double> samples(input.sites, input.values, 1);
    const faultline::NeighbourSearch<double> search(samples, 1);
    return faultline::above_threshold(faultline::fault_indicator(samples, search, 1), 0.8).size();
}

Work detect(int threads, faultline::Options<double> options = {}) {
    options.threads = threads;
    return [options](const Survey& input) {
        return faultline::detect_faults<double>(input.sites, input.values, options).faults.size();
    };
}

/// The second field has the faults of the first, on other ground.
std::size_t detect_in_two_fields(const Survey& input) {
    Eigen::MatrixX2d values(input.values.size(), 2);
    values << input.values, input.values.array().square() + input.sites.col(0).array().square();
    faultline::Options<double> options;
    options.threads = 2;
    return faultline::detect_faults<double>(input.sites, values, options).faults.size();
}

/// Fits the surface and fills a million cells. The faults are found by the first call alone, which is never the
/// fastest.
Work grid(int threads) {
    return [threads, result = std::optional<faultline::Result<double>>()](const Survey& input) mutable {
        if (!result) result = faultline::detect_faults<double>(input.sites, input.values);
        faultline::SurfaceOptions<double> options;
        options.threads = threads;
        const faultline::Surface<double> surface(input.sites, input.values, *result, options);
        const faultline::Grid<double> cells{{0.0005, 0.0005}, {0.001, 0.001}, 1000, 1000};
        return std::size_t(surface(cells).array().isFinite().count());
    };
}

/// A rough, crowded scene: `side` by `side` buildings, cut by scarps of several widths, on ground that is rough at
/// every scale down to the spacing of a million samples.
Surface broken_ground(std::size_t side, std::uint64_t seed) {
    static constexpr Eigen::Index cells = 512;
    static constexpr int scarps = 12;
    return {[buildings = town(side, seed).f, ground = fractal_ground(cells, 0.8, seed)](double x, double y) {
                const auto i = Eigen::Index(x * cells), j = Eigen::Index(y * cells);
                const auto along_x = [&](Eigen::Index row) {
                    return wrapped(ground, i, row) +
                           (x * cells - double(i)) * (wrapped(ground, i + 1, row) - wrapped(ground, i, row));
                };
                double f =
                    buildings(x, y) + 0.004 * (along_x(j) + (y * cells - double(j)) * (along_x(j + 1) - along_x(j)));
                for (int k = 0; k < scarps; ++k) {
                    const double offset = y - (k + 0.5) / scarps - 0.02 * std::sin(9 * x + 2 * k);
                    f += 0.3 * std::clamp(offset / (0.001 * (1 + k)), -0.5, 0.5);
                }
                return f;
            },
            {}};
}

struct Case {
    std::string name;
    Work work;
    std::function<Sites()> sites;
    Surface surface = paper_surface();
    Errors errors = {};
    int repetitions = 5;
};

std::vector<Case> cases() {
    const auto uniform = [](std::size_t n) { return [n] { return uniform_sites(n, 1); }; };
    const Surface flat{[](double, double) { return 0.0; }, {}};
    return {
        // First, since the peak memory of a process never falls.
        {"defaults/1e7", detect(2), uniform(10 * million), paper_surface(), {}, 3},
        {"baseline", flagged_by_baseline, uniform(million)},
        {"indicator", flagged_by_indicator, uniform(million)},
        {"published", detect(2, faultline::Options<double>::paper(0.8)), uniform(million)},
        {"defaults/one_thread", detect(1), uniform(million)},
        {"defaults/two_threads", detect(2), uniform(million)},
        {"defaults/two_fields", detect_in_two_fields, uniform(million)},
        {"defaults/clustered", detect(2), [] { return clustered_sites(million, 1); }},
        {"defaults/survey_lines", detect(2), [] { return survey_line_sites(million, 1); }},
        {"defaults/dense_lines", detect(2), [] { return survey_line_sites(million, 1, 100); }},
        {"defaults/half_repeated", detect(2), [] { return repeated_sites(million, 1); }},
        {"defaults/pure_noise", detect(2), uniform(million), flat, {1}},
        {"defaults/town", detect(2), uniform(million), town(32, 1)},
        {"defaults/town/one_thread", detect(1), uniform(million), town(32, 1)},
        {"defaults/crowded", detect(2), uniform(million), broken_ground(20, 1), {0.002}},
        {"defaults/crowded/one_thread", detect(1), uniform(million), broken_ground(20, 1), {0.002}},
        {"defaults/quarter_town", detect(2), uniform(million / 4), town(16, 1)},
        {"surface/two_threads", grid(2), uniform(million)},
        {"surface/pure_noise", grid(2), uniform(million), flat, {1}},
        {"surface/town", grid(2), uniform(million), town(32, 1)},
        {"surface/survey_lines", grid(2), [] { return survey_line_sites(million, 1); }},
        {"surface/clustered", grid(2), [] { return clustered_sites(million, 1); }},
        {"defaults/1e4/one_thread", detect(1), uniform(10'000), paper_surface(), {}, 30},
        {"defaults/1e4/two_threads", detect(2), uniform(10'000), paper_surface(), {}, 30},
    };
}

struct Measurement {
    double seconds = HUGE_VAL;
    double bytes_per_sample = 0;  ///< how far the peak memory rose above that of the input
};
using Measurements = std::map<std::string, Measurement>;

void run(benchmark::State& state, const Case& timed, Measurements& measurements) {
    const Sites sites = timed.sites();  // kept, so that the work cannot reuse its memory unseen
    const Survey input = survey(timed.surface, sites, timed.errors);
    const double bytes_before = peak_bytes();
    Measurement& best = measurements[timed.name];
    for ([[maybe_unused]] const auto iteration : state) {
        const auto start = std::chrono::steady_clock::now();
        state.counters["found"] = double(timed.work(input));
        const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
        best.seconds = (std::min)(best.seconds, elapsed.count());
    }
    best.bytes_per_sample =
        (std::max)(best.bytes_per_sample, (peak_bytes() - bytes_before) / double(input.values.size()));
}

void print_ratios(const Measurements& measured) {
    const auto row = [&](const char* what, const char* over, const char* under, const char* bar,
                         double size_ratio = 1) {
        if (measured.count(over) == 0 || measured.count(under) == 0) return;
        const double a = measured.at(over).seconds;
        const double b = measured.at(under).seconds;
        std::printf("| %s | %.3g s / %.3g s | %.2f | %s |\n", what, a, b, a / b / size_ratio, bar);
    };
    const char* const usual = "defaults/two_threads";
    std::puts("\n| what | times | figure | aim |\n|---|---|---|---|");
    row("the baseline over the indicator stage, one thread", "baseline", "indicator", "at least 10");
    row("the baseline over the published method, two threads", "baseline", "published", "");
    row("the baseline over the defaults, two threads", "baseline", usual, "at least 5");
    row("one thread over two", "defaults/one_thread", usual, "at least 1.8");
    row("the same, 1024 buildings", "defaults/town/one_thread", "defaults/town", "at least 1.8");
    row("the same, crowded ground", "defaults/crowded/one_thread", "defaults/crowded", "at least 1.8");
    row("time per sample, 1e7 over 1e6", "defaults/1e7", usual, "at most 1.3", 10);
    row("two fields over one", "defaults/two_fields", usual, "at most 1.5");
    row("clustered over uniform", "defaults/clustered", usual, "at most 2");
    row("survey lines at 6 to 1 over uniform", "defaults/survey_lines", usual, "at most 3");
    row("survey lines at 100 to 1 over uniform", "defaults/dense_lines", usual, "at most 3");
    row("half repeated over uniform", "defaults/half_repeated", usual, "at most 3");
    row("pure noise over the paper's example", "defaults/pure_noise", usual, "at most 3");
    row("1024 buildings over the paper's example", "defaults/town", usual, "at most 5");
    row("crowded ground over the paper's example", "defaults/crowded", usual, "");
    row("time per building, 1024 over 256", "defaults/town", "defaults/quarter_town", "about 1", 4);
    row("two threads over one, at 1e4", "defaults/1e4/two_threads", "defaults/1e4/one_thread", "at most 1");
    row("the surface onto a million cells over detection", "surface/two_threads", usual, "at most 2");
    row("the same, pure noise", "surface/pure_noise", "defaults/pure_noise", "");
    row("the same, 1024 buildings", "surface/town", "defaults/town", "");
    row("the same, survey lines", "surface/survey_lines", "defaults/survey_lines", "");
    row("the same, clustered", "surface/clustered", "defaults/clustered", "");
    if (const auto large = measured.find("defaults/1e7"); large != measured.end() && peak_bytes() > 0) {
        std::printf("| peak bytes a sample beyond the input, at 1e7 | | %.0f | at most 80 |\n",
                    large->second.bytes_per_sample);
    }
}

}  // namespace

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
    Measurements measurements;
    const std::vector<Case> all = cases();
    for (const Case& timed : all) {
        benchmark::RegisterBenchmark(timed.name.c_str(),
                                     [&](benchmark::State& state) { run(state, timed, measurements); })
            ->Iterations(1)
            ->Repetitions(timed.repetitions)
            ->DisplayAggregatesOnly()
            ->UseRealTime()
            ->Unit(benchmark::kMillisecond);
    }
    benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
    print_ratios(measurements);
}
