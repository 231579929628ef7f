#include "run.hpp"

#include "command_line.hpp"
#include "errors.hpp"
#include "input/read_input.hpp"
#include "output/gis_files.hpp"
#include "output/output_files.hpp"
#include "output/outputs.hpp"
#include "output/surface_files.hpp"
#include "progress_bar.hpp"
#include "reference.hpp"
#include "sample_rows.hpp"
#include "summary.hpp"

#include <faultline/detect_faults.hpp>

#include <new>

namespace faultline::cli {
namespace {

Table read_input(const Request& request, std::istream& in) {
    const bool piped = request.input == standard_input;
    try {
        return piped ? read_stream(in, request.reading) : read_file(request.input, request.reading);
    } catch (const DataError& error) {
        throw DataError((piped ? "standard input" : request.input) + ": " + error.what());
    }
}

/// There must be at least one sample.
Result<double> detect(const Samples& samples, const Options<double>& options) {
    const SampleRows rows = rows_of(samples);
    return detect_faults<double>(rows.leftCols<2>(), rows.col(2), options);
}

Findings find(const Request& request, const Console& console) {
    constexpr std::chrono::milliseconds patience(700);  // a shorter wait needs no explaining
    ProgressBar bar(console.err, ProgressBar::Clock::now() + patience);
    Options<double> options = request.detection;
    if (console.err_is_terminal && !request.quiet) {
        options.progress = [&bar](double share) {
            bar.show(share);
            return Proceed::carry_on;
        };
    }
    Findings findings{read_input(request, console.in), std::nullopt, {}, {}};
    const Samples& samples = findings.table.samples;
    settle_reference(findings, request, look_up_crs(request.crs));
    if (findings.map && options.aspect != 1.0)
        throw UsageError("x and y are longitude and latitude, so leave out --aspect");
    GriddingInput input = prepare_gridding(request, findings);
    findings.result = findings.map ? detect(findings.map->project(samples), options) : detect(samples, options);
    if (request.wants_surface()) findings.gridding = fit_surface(std::move(input), request, findings);
    return findings;
}

void carry_out(const Request& request, const Console& console) {
    std::vector<std::string> paths;
    for (const Output& output : request.outputs) {
        for (const std::string& path : files_affected_by(output)) paths.push_back(path);
        if (const auto beside = projection_file(output, request)) paths.push_back(*beside);
    }
    std::vector<std::string> inputs = files_of_input(request.input);
    inputs.push_back(request.at);
    inputs.insert(inputs.end(), request.faults.begin(), request.faults.end());
    check_outputs(paths, inputs);
    const Findings findings = find(request, console);
    for (const std::string& warning : warnings_about(findings))
        console.err << "faultline: warning: " << warning << '\n';
    std::vector<OutputFile> files;
    for (const Output& output : request.outputs) {
        for (OutputFile& file : files_for(output, request, findings)) files.push_back(std::move(file));
    }
    write_files(files);
    if (!request.quiet) print_summary(console.out, request, findings);
}

}  // namespace

ExitStatus run(const std::vector<std::string>& arguments, const Console& console) {
    try {
        if (const auto request = parse_command_line(arguments, console.out)) carry_out(*request, console);
        if (!console.out.flush()) throw DataError("cannot write to standard output");
        return ExitStatus::success;
    } catch (const UsageError& error) {
        console.err << "faultline: " << error.what() << "\nSee faultline --help.\n";
        return ExitStatus::bad_usage;
    } catch (const std::bad_alloc&) {
        console.err << "faultline: there is not enough memory for this input\n";
    } catch (const std::exception& error) {
        console.err << "faultline: " << error.what() << '\n';
    }
    return ExitStatus::bad_data;
}

}  // namespace faultline::cli
