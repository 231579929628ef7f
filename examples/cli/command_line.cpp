#include "command_line.hpp"

#include "errors.hpp"
#include "text.hpp"

#include <faultline/io/detail/crs.hpp>

#include <CLI/CLI.hpp>

#include <cmath>
#include <filesystem>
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
  gdal_translate -q -of XYZ dem.tif /vsistdout/ | faultline - -o faults.geojson

Exit status: 0 for success, with or without faults; 1 for bad data or a failed write; 2 for bad usage.)";

using Handler = std::function<void(const std::string&)>;

[[noreturn]] void refuse_value(const std::string& flag, const std::string& expected, const std::string& value) {
    throw UsageError(flag + " takes " + expected + ", not " + excerpt(value));
}

double parse_size(const std::string& flag, const std::string& text) {
    const auto value = parse_number(text, {});
    if (!value || !std::isfinite(*value) || *value < 0) refuse_value(flag, "a number that is not negative", text);
    return *value;
}

Format format_of(const std::string& path) {
    const std::string extension = lower_case(std::filesystem::path(path).extension().string());
    if (extension == ".geojson" || extension == ".json") return Format::geojson;
    if (extension == ".csv") return Format::csv;
    if (extension == ".bln") return Format::bln;
    if (extension == ".gmt") return Format::gmt;
    if (extension == ".svg") return Format::svg;
    refuse_value("-o", "a file that ends in .geojson, .csv, .bln, .gmt or .svg", path);
}

Kinds parse_kinds(const std::string& text) {
    if (text == "jump") return Kinds::jumps;
    if (text == "crease") return Kinds::creases;
    if (text == "jump,crease" || text == "crease,jump") return Kinds::jumps_and_creases;
    refuse_value("--kinds", "jump, crease or jump,crease", text);
}

Names parse_columns(const std::string& text) {
    const Cells cells = split(text, Delimiter::comma);
    const auto is_void = [](std::string_view cell) { return cell.empty() || cell == "0"; };
    if (cells.size() != 3 || std::any_of(cells.begin(), cells.end(), is_void)) {
        refuse_value("--columns", "three names, or numbers from 1, such as 1,2,5", text);
    }
    if (cells[0] == cells[1] || cells[0] == cells[2] || cells[1] == cells[2]) {
        refuse_value("--columns", "three different columns", text);
    }
    return {cells.begin(), cells.end()};
}

void add_nodata(const std::string& text, ReadOptions& reading) {
    if (text == "none") {
        reading.likely_nodata = LikelyNodata::keep;
    } else if (const auto code = parse_number(text, {})) {
        reading.nodata.push_back(*code);
    } else {
        refuse_value("--nodata", "a number, or none", text);
    }
}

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
    flags.once("--columns", "X,Y,F", "Columns by name or number from 1, if the header does not tell",
               [&](const std::string& text) { reading.columns = parse_columns(text); });
    flags.once("--layer", "NAME", "The horizon, layer or sheet to read, if the file has several",
               [&](const std::string& text) { reading.layer = text; });
    flags.repeated("--nodata", "V", "Skip rows with f = V; may repeat. 'none' keeps even -9999 and its like",
                   [&](const std::string& text) { add_nodata(text, reading); });
    flags.once("--decimal", "point|comma", "The decimal mark, if the numbers do not tell",
               [&](const std::string& text) {
                   if (text != "point" && text != "comma") refuse_value("--decimal", "point or comma", text);
                   reading.decimal = text == "point" ? DecimalMark::point : DecimalMark::comma;
               });
    flags.app.add_flag("--lonlat", request.lonlat, "x and y are longitude and latitude; lengths are then in metres")
        ->group(flags.heading);
}

void add_detection_flags(const FlagGroup& flags, Options<double>& options) {
    flags.size("--min-jump", "J", "Leave out jumps smaller than J, in units of f", options.min_jump);
    flags.size("--min-length", "L", "Leave out curves shorter than L, in units of x", options.min_length);
    flags.once("--kinds", "jump,crease", "What to look for (default: jump)",
               [&](const std::string& text) { options.kinds = parse_kinds(text); });
    flags.size("--noise", "S", "The standard deviation of the errors in f (default: estimated)", options.noise);
    flags.once("--method", "auto|paper", "auto (default) needs no tuning; paper is the method as published",
               [&](const std::string& text) {
                   if (text != "auto" && text != "paper") refuse_value("--method", "auto or paper", text);
                   options.method = text == "auto" ? Method::automatic : Method::paper;
               });
    flags.size("--threshold", "T", "The slope above which --method paper flags a sample", options.threshold);
    flags.once("--threads", "N", "The most threads to use (default 0: one for each core)",
               [&](const std::string& text) {
                   constexpr std::size_t most_digits = 4;
                   if (text.empty() || text.size() > most_digits || !std::all_of(text.begin(), text.end(), is_digit)) {
                       refuse_value("--threads", "a whole number from 0 to 9999", text);
                   }
                   options.threads = std::stoi(text);
               });
}

void add_output_flags(const FlagGroup& flags, Request& request) {
    const auto add_output = [&request](Format format) {
        return [&request, format](const std::string& path) { request.outputs.push_back({path, format}); };
    };
    flags.repeated("-o,--output", "FILE", "Write the faults as .geojson, .csv, .bln, .gmt or .svg; may repeat",
                   [=](const std::string& path) { add_output(format_of(path))(path); });
    flags.once("--points", "FILE", "Write each sample with its indicator, as CSV", add_output(Format::points));
    flags.once("--spikes", "FILE", "Write the samples set aside as wild values, as CSV", add_output(Format::spikes));
    flags.once("--crs", "EPSG:CODE", "Name the reference system in GeoJSON and GMT", [&](const std::string& text) {
        try {
            detail::io::parse_crs(text);
        } catch (const std::invalid_argument& error) {
            throw UsageError(std::string("--") + error.what());
        }
        request.crs = text;
    });
    flags.app.add_flag("-q,--quiet", request.quiet, "Print only warnings and errors")->group(flags.heading);
}

/// The library checks these too, but only after the input has been read, and not in terms of flags.
void require_consistent(const Options<double>& options) {
    if (options.method == Method::automatic) {
        if (options.threshold)
            throw UsageError("--threshold needs --method paper; to leave out small jumps, use --min-jump");
        return;
    }
    if (!options.threshold) throw UsageError("--method paper needs --threshold, a slope in units of f per unit of x");
    if (*options.threshold == 0) refuse_value("--threshold", "a positive number", "0");
    if (options.kinds != Kinds::jumps) throw UsageError("--method paper finds jumps only: leave out --kinds");
}

}  // namespace

std::optional<Request> parse_command_line(const std::vector<std::string>& arguments, std::ostream& out) {
    Request request;
    CLI::App app(purpose, "faultline");
    app.footer(examples);
    app.set_version_flag("--version", "faultline " FAULTLINE_VERSION);
    app.add_option("INPUT", request.input, "A table in delimited text, or - for standard input")->type_name("");
    add_input_flags({app, "Input"}, request);
    add_detection_flags({app, "Detection"}, request.detection);
    add_output_flags({app, "Output"}, request);
    try {
        app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));  // CLI11 takes them last first
    } catch (const CLI::Success& answer) {
        app.exit(answer, out);
        return std::nullopt;
    } catch (const CLI::ParseError& error) {
        throw UsageError(error.what());
    }
    if (request.input.empty()) throw UsageError("give an INPUT file, or - for standard input");
    require_consistent(request.detection);
    request.reading.threads = request.detection.threads;
    return request;
}

}  // namespace faultline::cli
