// Prints Markdown tables of accuracy on surfaces whose faults are known. Distances are in units of the local spacing h.
// Usage: accuracy [TABLE]...   With no names it prints every table.
#include <faultline/faultline.hpp>

#include "support/scoring.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <string>
#include <vector>

namespace {

using namespace support;
using Options = faultline::Options<double>;
using Sampler = std::function<Sites(std::uint64_t seed)>;

constexpr std::uint64_t draws = 11;  // odd, so that the median is one of them
constexpr std::size_t usual_count = 10'000;
constexpr double usual_spacing = 0.01;

Sampler uniform(std::size_t n = usual_count) {
    return [n](std::uint64_t seed) { return uniform_sites(n, seed); };
}

struct Trial {
    Surface surface;
    Sampler sampler = uniform();
    Errors errors = {};
    Options options = {};
};

void heading(const char* title, const char* first_column) {
    std::printf("\n## %s\n\n| %s | right | curves | recall | precision | rms (h) | Hausdorff (h) |\n", title,
                first_column);
    std::puts("|---|---|---|---|---|---|---|");
}

void row(const std::string& name, Trial trial) {
    std::vector<Score> scores;
    for (std::uint64_t seed = 0; seed < draws; ++seed) {
        trial.errors.seed = seed;
        const Survey input = survey(trial.surface, trial.sampler(seed), trial.errors);
        scores.push_back(score(faultline::detect_faults<double>(input.sites, input.values, trial.options), input));
    }
    const auto typical = [&](auto Score::*figure) {
        std::vector<double> values(scores.size());
        std::transform(scores.begin(), scores.end(), values.begin(), [&](const Score& s) { return double(s.*figure); });
        return median(values);
    };
    const auto is_right = [&](const Score& s) { return s.matches() && s.curves == trial.surface.faults.size(); };
    std::printf("| %s | %d/%d | %.0f | %.2f | %.2f | %.3f | %.2f |\n", name.c_str(),
                int(std::count_if(scores.begin(), scores.end(), is_right)), int(draws), typical(&Score::curves),
                typical(&Score::recall), typical(&Score::precision), typical(&Score::rms), typical(&Score::hausdorff));
    std::fflush(stdout);
}

std::string text(double number) {
    std::array<char, 32> digits{};
    std::snprintf(digits.data(), digits.size(), "%.7g", number);
    return digits.data();
}

void against_count(const char* title, const Options& options) {
    heading(title, "samples");
    for (const double n : {1e3, 3e3, 1e4, 1e5, 1e6})
        row(text(n), {paper_surface(), uniform(std::size_t(n)), {}, options});
}

void published() {
    against_count("The paper's example, by the published method with theta = 0.8", Options::paper(0.8));
}
void defaults() { against_count("The paper's example, with the defaults", {}); }

void surfaces() {
    heading("Surfaces", "surface");
    row("the paper's example", {paper_surface()});
    row("a wavy step", {wavy_step()});
    row("a wavy step, with 1% spikes and noise of 1/40 of the jump", {wavy_step(), uniform(), {0.005, 0.01}});
    row("twins, 6 h apart", {twins(6 * usual_spacing)});
    row("a ring", {ring()});
    row("a building", {building()});
    row("a fault that dies out", {fading_tips()});
    row("a T junction", {t_junction()});
    row("a crossing", {crossing()});
    Options both_kinds;
    both_kinds.kinds = faultline::Kinds::jumps_and_creases;
    row("two creases", {creases(), uniform(), {}, both_kinds});
    row("no fault", {smooth_surface()});
    row("no fault, with noise and spikes", {smooth_surface(), uniform(), {0.02, 0.005}});
    row("25 buildings, 25,000 samples", {town(5, 1), uniform(25'000)});
}

void sampling() {
    heading("The paper's example, sampled in other ways", "sites");
    const auto with = [](const char* name, const Sampler& sampler) { row(name, {paper_surface(), sampler}); };
    with("a lattice (every draw is the same)", [](auto) { return lattice_sites(usual_count); });
    with("graded, 10 to 1", [](auto seed) { return graded_sites(usual_count, seed); });
    with("clustered, 30 to 1", [](auto seed) { return clustered_sites(usual_count, seed, 30); });
    with("survey lines (h is their distance)", [](auto seed) { return survey_line_sites(usual_count, seed); });
    with("with a hole", [](auto seed) { return holed_sites(usual_count, seed); });
    with("half repeated", [](auto seed) { return repeated_sites(usual_count, seed); });
}

void noise() {
    constexpr double jump = 0.2;
    heading("A wavy step in noise", "jump / sigma");
    for (const double ratio : {20.0, 10.0, 4.0, 3.0, 2.0, 1.5, 1.0, 0.7, 0.5}) {
        row(text(ratio), {wavy_step(jump), uniform(), {jump / ratio}});
    }
}

void separation() {
    heading("Two faults side by side", "separation (h)");
    for (const double gap : {12, 8, 6, 5, 4, 3, 2}) row(text(gap), {twins(gap * usual_spacing)});
}

void ramps() {
    heading("A step spread over a ramp, with noise of 1/60 of the jump", "width (h)");
    for (const double width : {0, 1, 2, 3, 5, 8, 12, 16, 24}) {
        row(text(width), {wavy_step(0.3, width * usual_spacing), uniform(), {0.005}});
    }
}

struct Table {
    const char* name;
    void (*print)();
};
constexpr std::array<Table, 7> tables{{{"published", published},
                                       {"defaults", defaults},
                                       {"surfaces", surfaces},
                                       {"sampling", sampling},
                                       {"noise", noise},
                                       {"separation", separation},
                                       {"ramps", ramps}}};

}  // namespace

int main(int argc, char** argv) {
    std::vector<Table> chosen;
    for (const std::string& name : std::vector<std::string>(argv + 1, argv + argc)) {
        const auto table = std::find_if(tables.begin(), tables.end(), [&](const Table& t) { return name == t.name; });
        if (table == tables.end()) {
            std::fprintf(stderr, "There is no table '%s'. The tables are:\n", name.c_str());
            for (const Table& known : tables) std::fprintf(stderr, "  %s\n", known.name);
            return 2;
        }
        chosen.push_back(*table);
    }
    if (chosen.empty()) chosen.assign(tables.begin(), tables.end());
    std::printf(
        "Medians of %d draws, of %zu samples unless stated. A draw is right if it has one curve for each fault,\n"
        "and 95%% recall and precision within %g h.\n",
        int(draws), usual_count, match_distance);
    for (const Table& table : chosen) table.print();
}
