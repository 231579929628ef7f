#include "consistency.hpp"

#include "errors.hpp"
#include "flag_values.hpp"
#include "text.hpp"

#include <algorithm>
#include <cmath>

namespace faultline::cli {
namespace {

void require_inputs(const std::vector<std::string>& inputs) {
    const auto count = [&](const char* name) { return std::count(inputs.begin(), inputs.end(), name); };
    if (inputs.empty() || count("") > 0) throw UsageError("give an INPUT file, or - for standard input");
    if (count(standard_input) > 1) throw UsageError("standard input can be read only once, so give - only once");
}

void require_consistent_surface(const Request& request) {
    const auto require = [](bool is_given, const char* flag, bool is_met, const char* need) {
        if (is_given && !is_met) throw UsageError(std::string(flag) + " needs " + need);
    };
    constexpr const char *values = "--surface FILE or --surface-error FILE",
                         *surface = "--surface FILE, --surface-error FILE or --contours FILE";
    require(request.cell.has_value(), "--cell", request.wants_values(), values);
    require(!request.at.empty(), "--at", request.wants_values(), values);
    require(!request.faults.empty(), "--faults", request.needs_surface(), surface);
    require(!request.through.empty(), "--through", request.needs_surface(), surface);
    require(!request.clip.empty(), "--clip", request.needs_surface(), surface);
    require(request.bounds.has_value(), "--bounds", request.needs_surface(), surface);
    require(request.fill, "--fill", request.needs_surface(), surface);
    require(request.interval.has_value(), "--interval", request.wants(Content::contours), "--contours FILE");
    require(request.wants(Content::contours), "--contours", request.interval.has_value(), "--interval D");
    if (request.bounds && request.detection.period)
        throw UsageError("values that wrap round have no bounds: give --bounds or --period, not both");
    if (request.at.empty()) return;
    if (request.cell) throw UsageError("give --at for sites or --cell for a grid, not both");
    for (const Output& output : request.outputs) {
        if (is_gridded(output.content) && output.format != Format::csv) {
            const std::string flag = output.content == Content::surface ? "--surface" : "--surface-error";
            throw UsageError("with --at, " + flag + " takes a file that ends in .csv, not " + excerpt(output.path));
        }
    }
}

void require_consistent_measuring(const Request& request) {
    if (request.measure.empty()) return;
    const Options<double>& options = request.detection;
    if (options.method == Method::paper || options.kinds != Kinds::jumps || options.min_jump > 0 ||
        options.min_length > 0 || options.min_evidence != 1) {
        throw UsageError(
            "--measure judges no curve: leave out --method, --kinds, --min-jump, --min-length and --min-evidence");
    }
    for (const Content content : {Content::breaklines, Content::polygons, Content::junctions}) {
        if (request.wants(content) || request.needs_surface()) {
            throw UsageError(
                "--measure gives the throw, for -o: leave out --breaklines, --polygons, --junctions and --surface, "
                "with its error and contours");
        }
    }
}

/// The library checks these too, but only after the input has been read, and not in terms of flags.
void require_consistent_detection(const Options<double>& options) {
    if (options.method == Method::automatic) {
        if (options.threshold)
            throw UsageError("--threshold needs --method paper; to leave out small jumps, use --min-jump");
        return;
    }
    if (!options.threshold) throw UsageError("--method paper needs --threshold, a slope in units of f per unit of x");
    if (*options.threshold == 0) refuse_value("--threshold", "a positive number", "0");
    if (options.kinds != Kinds::jumps) throw UsageError("--method paper finds jumps only: leave out --kinds");
    if (options.gaps != Gaps::high) throw UsageError("--method paper takes no notice of gaps: leave out --gaps");
    if (options.min_evidence != 1) throw UsageError("--method paper weighs no evidence: leave out --min-evidence");
    if (options.finest_scale > 0 || std::isfinite(options.max_width)) {
        throw UsageError("--method paper has only the scale of the samples: leave out --finest-scale and --max-width");
    }
}

void require_consistent_fields(const Request& request) {
    const Options<double>& options = request.detection;
    if (options.vector && options.period)
        throw UsageError("a displacement does not wrap round: give --vector or --period, not both");
    if (options.vector && request.fields() < 2)
        throw UsageError(
            "--vector needs two fields, the displacement along x and y: give them as in --columns x,y,east,north");
    if (options.method != Method::paper) return;
    if (request.fields() > 1) throw UsageError("--method paper takes one field: give only three --columns");
    if (options.period) throw UsageError("--method paper takes no values that wrap round: leave out --period");
}

void require_map_for_profiles(const Request& request) {
    const auto is_map = [](const Output& output) {
        return output.content == Content::faults && output.format == Format::svg;
    };
    if (request.profiles == 0) return;
    if (std::none_of(request.outputs.begin(), request.outputs.end(), is_map))
        throw UsageError("--profiles needs -o FILE.svg");
    if (request.detection.kinds == Kinds::creases)
        throw UsageError("--profiles plots jumps, and --kinds crease finds none");
}

}  // namespace

void require_consistent(const Request& request) {
    require_inputs(request.inputs);
    require_consistent_measuring(request);
    require_consistent_detection(request.detection);
    require_consistent_fields(request);
    require_consistent_surface(request);
    require_map_for_profiles(request);
}

}  // namespace faultline::cli
