#include "summary.hpp"

#include "output/features.hpp"
#include "text.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>

namespace faultline::cli {
namespace {

void print_entry(std::ostream& out, const char* heading, const std::string& text) {
    constexpr int heading_width = 9;
    if (!text.empty()) out << std::left << std::setw(heading_width) << heading << printable_lines(text) << '\n';
}

/// A list of phrases, in which a count of zero is left out.
struct Phrases {
    std::string text;

    void add(const std::string& phrase) { text += (text.empty() ? "" : ", ") + phrase; }
    void add(std::size_t count, const char* noun, const char* remark) {
        if (count > 0) add(count_of(count, noun) + remark);
    }
};

/// Empty for one input.
std::string about_inputs(const Sources& sources) {
    if (sources.size() == 1) return {};
    const std::vector<const Source*> used = with_samples(sources);
    Phrases files{count_of(sources.size(), "file")};
    if (used.size() < sources.size()) files.add(std::to_string(sources.size() - used.size()) + " without samples");
    const Layout& shown = used.front()->layout;
    const auto differs = [&](const Source* s) {
        return s->layout.columns != shown.columns || s->layout.names != shown.names;
    };
    if (std::any_of(used.begin(), used.end(), differs))
        files.text += "; the columns below are those of " + used.front()->name;
    return files.text;
}

void print_reading(std::ostream& out, const Findings& findings) {
    const Table& table = findings.table;
    const Sources& sources = findings.sources;
    const SampleCounts& counts = findings.result.counts;
    print_entry(out, "Inputs", about_inputs(sources));
    const Layout& layout = table.layout;
    Phrases columns;
    for (std::size_t role = 0; role < layout.columns.size(); ++role) {
        std::string name(1, "xyf"[(std::min)(role, first_field)]);
        if (role >= first_field && layout.fields() > 1) name += std::to_string(role - first_field + 1);
        columns.add(name + " = " + describe_column(layout.columns[role], layout.names));
    }
    if (layout.notation.decimal == DecimalMark::comma) columns.add("with decimal commas");
    print_entry(out, "Columns", columns.text);

    Phrases samples{std::to_string(findings.samples) + " read"};
    const TableNotes lone = sources.size() == 1 ? TableNotes(sources.front()) : TableNotes();
    if (lone.first_line) samples.text += " from line " + std::to_string(*lone.first_line) + " on";
    samples.add(table.skipped.partial, "row", " without some field");
    samples.add(counts.merged, "repeated site", " merged");
    samples.add(counts.spikes, "spike", " set aside");
    print_entry(out, "Samples", samples.text);

    Phrases skipped;
    skipped.add(table.skipped.missing, "row", " with an empty or non-finite cell");
    skipped.add(table.skipped.nodata, "row", " with a code for no data");
    skipped.add(table.skipped.unselected, "row", " of another layer or class");
    skipped.add(table.skipped.withheld, "point", " marked as withheld");
    skipped.add(table.skipped.noise, "point", " classed as noise");
    skipped.add(table.skipped.separators, "separator row", " of 999");
    skipped.add(table.skipped.comments, "line", " of comments or headers");
    skipped.add(table.skipped.totals, "row", " of totals");
    if (lone.footer_line) {
        skipped.add("a footer from line " + std::to_string(*lone.footer_line));
    } else {
        const auto has_footer = [](const Source& source) { return source.footer_line.has_value(); };
        skipped.add(std::size_t(std::count_if(sources.begin(), sources.end(), has_footer)), "footer", "");
    }
    print_entry(out, "Skipped", skipped.text);
    if (!table.crs.title.empty() || !table.crs.name.empty()) print_entry(out, "System", describe(table.crs));
}

template <class... Texts>
void print_cells(std::ostream& out, const Texts&... texts) {
    constexpr int column_width = 11;
    ((out << ' ' << std::right << std::setw(column_width) << texts), ...);
}

std::string rounded_or_dash(double value) { return std::isnan(value) ? "-" : rounded(value); }

void print_faults(std::ostream& out, const std::vector<Fault<double>>& faults, const Request& request) {
    const bool has_evidence = request.detection.method == Method::automatic && request.measure.empty();
    constexpr std::size_t most_rows = 12;  // with the rest, one screen
    out << '\n';
    print_cells(out, "fault", "kind", "length", "jump", "largest", "signif.", "evidence");
    if (request.detection.vector) print_cells(out, "opening", "slip");
    out << '\n';
    for (std::size_t i = 0; i < (std::min)(faults.size(), most_rows); ++i) {
        const Fault<double>& fault = faults[i];
        const bool jump = fault.kind == FaultKind::jump && !std::isnan(fault.typical_jump);
        print_cells(out, i + 1, kind_name(fault.kind) + std::string(fault.closed() ? " loop" : ""),
                    rounded(fault.length()), jump ? rounded(fault.typical_jump) : "-",
                    jump ? rounded(fault.largest_jump) : "-", rounded(fault.significance, 3),
                    has_evidence ? rounded(fault.evidence, 3) : "-");
        if (request.detection.vector) print_cells(out, rounded_or_dash(fault.opening), rounded_or_dash(fault.slip));
        out << '\n';
    }
    if (faults.size() > most_rows) {
        print_cells(
            out, "...",
            "and " + std::to_string(faults.size() - most_rows) + (request.measure.empty() ? " shorter" : " more"));
        out << '\n';
    }
    out << '\n';
}

std::string why_none(const Result<double>& result, const Options<double>& options, const std::string& unit) {
    if (result.status != Status::ok) return std::string("none, because ") + describe(result.status);
    const double least_jump = (std::max)(result.least_jump, options.min_jump);
    std::string text = "none";
    if (options.min_length > 0) text += " of length " + rounded(options.min_length) + unit + " or more";
    if (std::isfinite(options.max_width)) text += " up to " + rounded(options.max_width) + unit + " wide";
    if (options.min_evidence != 1) text += " with evidence of " + rounded(options.min_evidence) + " or more";
    if (!std::isfinite(least_jump)) return text + ", because --finest-scale is too large for the survey";
    if (options.kinds != Kinds::creases && least_jump > 0) {
        text += "; a sharp fault across the survey would show with a jump of about " + rounded(least_jump, 2) +
                " or more; a short or wide one, or rougher ground, needs more";
    }
    return text;
}

/// Empty unless some curve fell short.
std::string about_best_rejected(const Result<double>& result, const Options<double>& options) {
    const double best = result.best_rejected_evidence;
    if (!(best > 0)) return {};
    // Rounded down, so that it never seems to reach the bar, and the flag finds the curve with the number shown.
    constexpr int digits = 3;
    const double last_place = std::pow(10.0, std::floor(std::log10(best)) + 1 - digits);
    return rounded(std::floor(best / last_place) * last_place, digits) + " for the best curve, short of " +
           rounded(options.min_evidence) + "; --min-evidence lowers the bar";
}

/// Empty unless a strip without samples has placed a fair part of some fault.
std::string about_gaps(const Result<double>& result) {
    static constexpr double notable_share = 0.1;  // of its length: chance leaves short strips empty too
    const auto count =
        std::size_t(std::count_if(result.faults.begin(), result.faults.end(), [](const Fault<double>& fault) {
            return fault.length_in_gaps > notable_share * fault.length();
        }));
    if (count == 0) return {};
    const char* const place = result.gaps == Gaps::high  ? "along the higher side"
                              : result.gaps == Gaps::low ? "along the lower side"
                                                         : "along the middle";
    return count_of(count, "fault") + " in strips without samples, placed " + place +
           "; see --gaps high|low|centre|wall";
}

/// Empty for one field.
std::string about_fields(const Request& request, const Layout& layout) {
    if (layout.fields() == 1) return {};
    Phrases of_first{"the noise"};
    if (request.needs_surface()) of_first.add("the surface");
    if (request.wants(Content::breaklines)) of_first.add("the breaklines");
    if (request.wants(Content::polygons)) of_first.add("the polygons");
    if (request.wants(Content::points) || request.wants(Content::spikes)) of_first.add("the samples listed");
    if (request.draws()) of_first.add("the pictures");
    return std::to_string(layout.fields()) + "; a jump is the norm of theirs. Of " + layout.field_name(0) +
           " alone: " + of_first.text;
}

std::string about_surface(const Gridding& gridding, const std::string& unit) {
    Phrases phrases;
    Eigen::Index blank = 0;
    if (const auto& raster = gridding.surface.raster) {
        constexpr int digits = 6;  // of a second of arc, in degrees
        const Grid<double>& grid = raster->grid;
        std::string size = rounded(grid.step.x(), digits);
        if (grid.step.x() != -grid.step.y()) size += " by " + rounded(-grid.step.y(), digits);
        phrases.add(std::to_string(grid.columns) + " by " + std::to_string(grid.rows) + " cells of " + size + unit);
        blank = raster->values.array().isNaN().count();
    } else if (const auto& sites = gridding.input.sites) {
        phrases.add(count_of(sites->size(), "site"));
        blank = gridding.surface.at_sites.array().isNaN().count();
    } else if (gridding.picture) {
        phrases.add("a picture");
    }
    const char* const reasons = gridding.input.clip.empty() ? "outside the data or in holes" : "blank";
    if (blank > 0) phrases.add(std::to_string(blank) + " of them " + reasons);
    if (gridding.contours) phrases.add(count_of(gridding.contours->size(), "contour"));
    if (const auto& lines = gridding.input.through; !lines.empty())
        phrases.add("through " + count_of(lines.size(), "line"));
    if (const auto& curves = gridding.input.curves) {
        phrases.text += "; with " + count_of(curves->size(), "curve") + " from --faults, in place of those found";
    }
    return phrases.text;
}

}  // namespace

void print_summary(std::ostream& out, const Request& request, const Findings& findings) {
    const Result<double>& result = findings.result;
    const std::string unit = findings.map ? " m" : "";
    print_reading(out, findings);
    print_entry(out, "Fields", about_fields(request, findings.table.layout));
    if (result.period) {
        print_entry(out, "Period",
                    rounded(*result.period) + "; values are given from " + rounded(result.period_start) + " to " +
                        rounded(result.period_start + *result.period));
    }
    if (findings.tiles) {
        print_entry(out, "Tiles",
                    std::to_string(*findings.tiles) +
                        (findings.tile_side ? " of side " + rounded(*findings.tile_side) + unit : ""));
    }
    if (request.detection.aspect != 1.0) {
        print_entry(out, "Aspect", rounded(result.aspect, 4) + " units of x to one of y; lengths are in units of x");
    }
    if (result.status == Status::ok) {
        print_entry(out, "Spacing", rounded(result.spacing, 3) + unit);
        print_entry(out, "Noise", rounded(result.noise, 2));
    }
    if (result.faults.empty()) {
        print_entry(out, "Faults", why_none(result, request.detection, unit));
        print_entry(out, "Evidence", about_best_rejected(result, request.detection));
    } else {
        Phrases faults{std::to_string(result.faults.size())};
        if (findings.to_measure) faults.text += " from --measure";
        faults.add(result.junctions.size(), "junction", "");
        if (findings.map) faults.add("lengths in metres");
        print_entry(out, "Faults", faults.text);
        print_entry(out, "Gaps", about_gaps(result));
        print_faults(out, result.faults, request);
    }
    if (request.needs_surface())
        print_entry(out, "Surface", about_surface(findings.gridding, findings.map ? " degrees" : ""));
    Phrases written;
    for (const Output& output : request.outputs) written.add(output.path);
    print_entry(out, "Wrote", request.outputs.empty() ? "nothing; -o faults.svg draws a map" : written.text);
}

}  // namespace faultline::cli
