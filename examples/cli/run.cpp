#include "run.hpp"

#include "command_line.hpp"
#include "errors.hpp"
#include "input/wildcards.hpp"
#include "output/companions.hpp"
#include "output/gis_files.hpp"
#include "output/output_files.hpp"
#include "output/outputs.hpp"
#include "output/projection_files.hpp"
#include "progress_bar.hpp"
#include "reference.hpp"
#include "search.hpp"
#include "sources/read_sources.hpp"
#include "summary.hpp"
#include "surface/side_inputs.hpp"
#include "system/system.hpp"
#include "team/gather.hpp"
#include "team/sharing.hpp"
#include "warnings.hpp"

#include <new>

namespace faultline::cli {
namespace {

constexpr const char* out_of_memory = "there is not enough memory for this input";

void check_paths(const Request& request) {
    std::vector<std::string> paths;
    for (const Output& output : request.outputs) {
        if (needs_gdal(output.format)) require_gdal("writing " + output.path);
        for (const std::string& path : files_affected_by(output)) paths.push_back(path);
    }
    std::vector<std::string> inputs = request.inputs;
    inputs.push_back(request.at);
    for (const Names* more : {&request.faults, &request.measure, &request.through, &request.clip})
        inputs.insert(inputs.end(), more->begin(), more->end());
    check_outputs(paths, inputs);
}

/// Before any time is spent, if it is sure to be needed or has been chosen.
void check_scratch(const Request& request, const Team& team) {
    const Scratch& scratch = request.reading.scratch;
    if (request.tile || team.size() > 1 || !scratch.folder.empty()) const ScratchFile trial(scratch);
}

std::vector<OutputFile> projection_files_for(const Findings& findings, const Request& request, Names& warnings) {
    return projection_files(request, findings.table.crs, with_samples(findings.sources).front()->middle, warnings);
}

Findings find(const Request& request, const Console& console, const Host& host) {
    constexpr std::chrono::milliseconds patience(700);  // a shorter wait needs no explaining
    ProgressBar bar(console.err, ProgressBar::Clock::now() + patience);
    const auto progress_of = [&](const char* stage) -> std::function<void(double)> {
        if (!console.err_is_terminal || request.quiet) return {};
        return [&bar, stage](double share) { bar.show(share, stage); };
    };
    Findings findings = read_sources(request, console.in, host.team, progress_of("reading"));
    settle_reference(findings, request, host.team);
    host.team.together([&] {
        Names for_later;  // a refusal should come before the search
        if (host.team.is_first()) projection_files_for(findings, request, for_later);
    });
    if (findings.map && request.detection.aspect != 1.0)
        throw UsageError("x and y are longitude and latitude, so leave out --aspect");
    const bool wants_surface = request.needs_surface();
    if (wants_surface) prepare_gridding(findings, request, host.team);
    if (!request.measure.empty()) prepare_measuring(findings, request, host.team);
    search(findings, request, host, progress_of("searching"));
    if (wants_surface) fit_surface(findings, request, host, progress_of("gridding"));
    gather_for_outputs(findings, request, host.team);
    return findings;
}

void warn(const Names& warnings, const Console& console) {
    for (const std::string& warning : warnings)
        console.err << "faultline: warning: " << printable_lines(warning) << '\n';
}

void report(const Findings& findings, const Request& request, const Console& console) {
    warn(warnings_about(findings), console);
    Names about_files;
    std::vector<OutputFile> files = projection_files_for(findings, request, about_files);
    for (const Output& output : request.outputs) {
        for (OutputFile& file : files_for(output, request, findings, about_files)) files.push_back(std::move(file));
    }
    write_files(files);
    warn(about_files, console);
    if (!request.quiet) print_summary(console.out, request, findings);
}

/// The members must take the same steps, though their machines may differ.
Capacity least_capacity(const Host& host) {
    Capacity least = host.capacity;
    for (const Capacity& other : all_gather(host.team, host.capacity)) {
        least = {(std::min)(least.at_once, other.at_once), (std::min)(least.listed, other.listed),
                 (std::min)(least.in_tile, other.in_tile)};
    }
    return least;
}

void carry_out(Request request, const Console& console, Host host) {
    if constexpr (os::is_windows) request.inputs = with_wildcards_expanded(request.inputs);
    if (request.detection.threads == 0) request.detection.threads = request.reading.threads = host.team.cores();
    host.capacity = with_threads(host.capacity, request.detection.threads);
    host.capacity = with_fields(least_capacity(host), request.fields());
    request.reading.scratch.held_bytes = host.capacity.at_once * sizeof(Sample);
    if (host.team.is_first()) check_paths(request);
    check_scratch(request, host.team);
    const Findings findings = find(request, console, host);
    if (host.team.is_first()) report(findings, request, console);
}

ExitStatus run_member(const std::vector<std::string>& arguments, const Console& console, const Host& host) {
    try {
        host.team.together([&] {
            try {
                if (const auto request = parse_command_line(arguments, console.out)) carry_out(*request, console, host);
            } catch (const std::bad_alloc&) {
                throw DataError(out_of_memory);  // so that the first member can say so for another
            }
            if (host.team.is_first() && !console.out.flush()) throw DataError("cannot write to standard output");
        });
        return ExitStatus::success;
    } catch (const UsageError& error) {
        console.err << "faultline: " << printable_lines(error.what()) << "\nSee faultline --help.\n";
        return ExitStatus::bad_usage;
    } catch (const std::bad_alloc&) {
        console.err << "faultline: " << out_of_memory << '\n';
    } catch (const std::exception& error) {
        console.err << "faultline: " << printable_lines(error.what()) << '\n';
    }
    return ExitStatus::bad_data;
}

}  // namespace

ExitStatus run(const std::vector<std::string>& arguments, const Console& console, const Host& host) {
    std::ostream nowhere(nullptr);
    const Console silent{console.in, nowhere, nowhere, console.err_is_terminal};
    // The others wait for the first, since mpirun ends all when one fails, perhaps before that one has said why.
    return broadcast(host.team, run_member(arguments, host.team.is_first() ? console : silent, host));
}

}  // namespace faultline::cli
