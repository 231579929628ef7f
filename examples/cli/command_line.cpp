#include "command_line.hpp"

#include "consistency.hpp"
#include "errors.hpp"
#include "flag_values.hpp"

#include <CLI/CLI.hpp>

#include <functional>

namespace faultline::cli {
namespace {

constexpr const char* purpose =
    "Finds the curves along which a surface jumps or bends, from scattered samples x, y, f.";

constexpr const char* examples = R"(Examples:
  faultline survey.csv -o faults.svg
  faultline lidar.xyz --min-jump 1 --crs EPSG:28992 -o walls.geojson -o walls.svg
  faultline horizon.dat --columns 1,2,5 --nodata -999.25 --kinds jump,crease -o faults.bln
  faultline soundings.txt --lonlat --min-length 5000 -o scarps.gmt
  faultline flow.csv --columns x,y,pressure --gaps wall -o shocks.csv
  faultline offsets.csv --columns x,y,east,north --vector --profiles 2 -o slip.csv -o slip.svg
  faultline phase.tif --period 2pi -o ruptures.gpkg
  faultline dem.tif -o faults.gpkg
  faultline cloud.las --class 2 --kinds jump,crease --breaklines breaklines.dxf
  faultline strips/*.las --class 2 --tile 500 -o faults.gpkg
  faultline wells.csv --faults edited.geojson --cell 25 --surface top.tif --surface top.svg
  faultline wells.csv --fill --clip licence.geojson --contours top.dxf --interval 10

Exit status: 0 for success, with or without faults; 1 for bad data or a failed write; 2 for bad usage.)";

using Handler = std::function<void(const std::string&)>;

/// The flags that take a value, under one heading of the help.
struct FlagGroup {
    CLI::App& app;
    std::string heading;

    CLI::Option* once(const std::string& flag, const std::string& value, const std::string& help,
                      const Handler& handle) const {
        return app.add_option_function<std::string>(flag, handle, help)->type_name(value)->group(heading);
    }

    void repeated(const std::string& flag, const std::string& value, const std::string& help,
                  const Handler& handle) const {
        once(flag, value, help, [](const std::string&) {})->take_all()->each(handle);
    }

    template <class Target>
    void size(const std::string& flag, const std::string& value, const std::string& help, Target& target) const {
        once(flag, value, help, [&target, flag](const std::string& text) { target = parse_size(flag, text); });
    }
};

void add_input_flags(const FlagGroup& flags, Request& request) {
    ReadOptions& reading = request.reading;
    flags.once("--columns", "X,Y,F,...",
               "Columns by name or number from 1; for a raster, x,y,BAND. Several fields give one set of curves, "
               "and heights and pictures are then those of the first",
               [&](const std::string& text) { reading.columns = parse_columns(text); });
    flags.once("--layer", "NAME", "The horizon, layer or sheet to read, if the file has several",
               [&](const std::string& text) { reading.layer = text; });
    flags.repeated("--class", "N,...",
                   "Read only these classes of LAS or LAZ, such as 2 for the ground (default: all but noise)",
                   [&](const std::string& text) { add_classes(text, reading); });
    flags.repeated("--nodata", "V", "Take the value V for missing; may repeat. 'none' keeps even -9999 and its like",
                   [&](const std::string& text) { add_nodata(text, reading); });
    flags.once("--decimal", "point|comma", "The decimal mark, if the numbers do not tell",
               [&](const std::string& text) { reading.decimal = parse_decimal(text); });
    flags.app.add_flag("--lonlat", request.lonlat, "x and y are longitude and latitude; lengths are then in metres")
        ->group(flags.heading);
}

void add_detection_flags(const FlagGroup& flags, Options<double>& options) {
    flags.size("--min-jump", "J", "Leave out jumps smaller than J, in units of f", options.min_jump);
    flags.size("--min-length", "L", "Leave out curves shorter than L, in units of x", options.min_length);
    flags.once("--min-evidence", "E", "Leave out faults with less evidence than E (default: 1); a lower E finds more",
               [&](const std::string& text) { options.min_evidence = parse_evidence(text); });
    flags.size("--finest-scale", "L", "Overlook detail below the length L, in units of x", options.finest_scale);
    flags.size("--max-width", "W", "Take a ramp wider than W, in units of x, for a slope", options.max_width);
    flags.once("--kinds", "jump,crease", "What to look for (default: jump)",
               [&](const std::string& text) { options.kinds = parse_kinds(text); });
    flags.once("--gaps", "high|low|centre|wall",
               "Where a fault lies in a strip without samples (default: high); wall if none may cross one",
               [&](const std::string& text) { options.gaps = parse_gaps(text); });
    flags.once("--aspect", "R|auto", "One unit of y counts as R units of x; auto chooses R from the sites",
               [&](const std::string& text) { options.aspect = parse_aspect(text); });
    flags.app
        .add_flag("--vector", options.vector,
                  "The first two fields are a displacement along x and y: give opening and slip")
        ->group(flags.heading);
    flags.once("--period", "P", "The values wrap round after P, such as 360 or 2pi",
               [&](const std::string& text) { options.period = parse_period(text); });
    flags.size("--noise", "S", "The standard deviation of the errors in f (default: estimated)", options.noise);
    flags.once("--method", "auto|paper", "auto (default) needs no tuning; paper is the method as published",
               [&](const std::string& text) { options.method = parse_method(text); });
    flags.size("--threshold", "T", "The slope above which --method paper flags a sample", options.threshold);
    flags.once("--threads", "N", "The most threads to use (default 0: one for each core)",
               [&](const std::string& text) { options.threads = parse_threads(text); });
}

Handler output_adder(Request& request, Content content, const char* flag) {
    return [=, &request](const std::string& path) { request.outputs.push_back(output_at(path, content, flag)); };
}

void add_output_flags(const FlagGroup& flags, Request& request) {
    flags.repeated("-o,--output", "FILE", "Write the faults as " + extensions_for(Content::faults) + "; may repeat",
                   output_adder(request, Content::faults, "-o"));
    flags.once("--profiles", "N",
               "Under a map in SVG, plot the jump along the first N faults, or their slip and opening",
               [&](const std::string& text) { request.profiles = parse_profiles(text); });
    flags.repeated("--breaklines", "FILE",
                   "Write the top and foot of each jump, and each crease, as lines in 3-D; may repeat",
                   output_adder(request, Content::breaklines, "--breaklines"));
    flags.repeated("--polygons", "FILE", "Write each jump as the polygon between its cut-offs, in 3-D; may repeat",
                   output_adder(request, Content::polygons, "--polygons"));
    flags.repeated("--junctions", "FILE", "Write the points where one fault ends on another; may repeat",
                   output_adder(request, Content::junctions, "--junctions"));
    flags.once("--points", "FILE", "Write each sample with its indicator, as CSV",
               output_adder(request, Content::points, "--points"));
    flags.once("--spikes", "FILE", "Write the samples set aside as wild values, as CSV",
               output_adder(request, Content::spikes, "--spikes"));
    flags.once("--crs", "EPSG:CODE", "Name the reference system, if the input does not",
               [&](const std::string& text) { request.crs = parse_crs_name(text); });
    flags.app.add_flag("-q,--quiet", request.quiet, "Print only warnings and errors")->group(flags.heading);
}

void add_surface_flags(const FlagGroup& flags, Request& request) {
    flags.repeated("--surface", "FILE",
                   "Write the surface between the faults as " + extensions_for(Content::surface) + "; may repeat",
                   output_adder(request, Content::surface, "--surface"));
    flags.once("--cell", "LENGTH", "The side of the cells of its grid, in units of x (default: about the spacing)",
               [&](const std::string& text) { request.cell = parse_length("--cell", text); });
    flags.once("--at", "SITES", "Write it at the x and y of this table, and not on a grid",
               [&](const std::string& path) { request.at = parse_file_name("--at", path); });
    flags.repeated("--faults", "FILE", "Take its faults from GeoJSON, CSV, BLN, GMT, Irap or ZMAP+ lines; may repeat",
                   [&](const std::string& path) { request.faults.push_back(parse_file_name("--faults", path)); });
    flags.repeated("--through", "FILE", "Pass it through these lines in 3-D, in the formats of --faults; may repeat",
                   [&](const std::string& path) { request.through.push_back(parse_file_name("--through", path)); });
    flags.once("--bounds", "LOW,HIGH", "Keep it between these values; either may be left empty",
               [&](const std::string& text) { request.bounds = parse_bounds(text); });
    flags.app.add_flag("--fill", request.fill, "Give it a value in holes and beyond the samples too")
        ->group(flags.heading);
    flags.repeated("--clip", "FILE", "Blank it outside these polygons, in the formats of --faults; may repeat",
                   [&](const std::string& path) { request.clip.push_back(parse_file_name("--clip", path)); });
    flags.repeated("--surface-error", "FILE",
                   "Write one standard deviation of its error, on the same grid or sites; may repeat",
                   output_adder(request, Content::surface_error, "--surface-error"));
    flags.repeated("--contours", "FILE",
                   "Write its contours, which stop at jumps, as " + extensions_for(Content::contours) + "; may repeat",
                   output_adder(request, Content::contours, "--contours"));
    flags.once("--interval", "D", "The contours are at the multiples of D, in units of f",
               [&](const std::string& text) { request.interval = parse_interval(text); });
}

void add_tile_flags(const FlagGroup& flags, Request& request) {
    flags.once("--tile", "LENGTH", "Work in tiles of this side, in units of x (default: only if memory needs it)",
               [&](const std::string& text) { request.tile = parse_length("--tile", text); });
    flags.once("--scratch", "DIR", "The folder for scratch files (default: TMPDIR, or TMP on Windows)",
               [&](const std::string& text) {
                   if (text.empty()) refuse_value("--scratch", "the name of a folder", text);
                   request.reading.scratch.folder = text;
               });
}

}  // namespace

std::optional<Request> parse_command_line(const std::vector<std::string>& arguments, std::ostream& out) {
    Request request;
    CLI::App app(purpose, "faultline");
    app.footer(examples);
    app.allow_windows_style_options(false);  // or /data/survey.csv would be taken for a flag
    app.set_version_flag("--version", "faultline " FAULTLINE_VERSION);
    app.add_option("INPUT", request.inputs,
                   "Tables, rasters, layers, workbooks or point clouds of one survey; - for standard input")
        ->type_name("");
    add_input_flags({app, "Input"}, request);
    add_detection_flags({app, "Detection"}, request.detection);
    FlagGroup{app, "Detection"}.repeated(
        "--measure", "FILE", "Measure the throw along these curves, in the formats of --faults; may repeat",
        [&](const std::string& path) { request.measure.push_back(parse_file_name("--measure", path)); });
    add_output_flags({app, "Output"}, request);
    add_surface_flags({app, "Surface"}, request);
    add_tile_flags({app, "Large surveys"}, request);
    try {
        app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));  // CLI11 takes them last first
    } catch (const CLI::Success& answer) {
        app.exit(answer, out);
        return std::nullopt;
    } catch (const CLI::ParseError& error) {
        throw UsageError(error.what());
    }
    require_consistent(request);
    request.reading.threads = request.detection.threads;
    return request;
}

}  // namespace faultline::cli
