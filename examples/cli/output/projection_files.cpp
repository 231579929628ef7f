#include "output/projection_files.hpp"

#include "gdal/gdal.hpp"
#include "input/systems.hpp"
#include "output/companions.hpp"
#include "output/gis_files.hpp"
#include "system/paths.hpp"

#include <fstream>

namespace faultline::cli {
namespace {

bool has_place(const Names& paths, const std::string& path) {
    return std::any_of(paths.begin(), paths.end(), [&](const std::string& one) { return is_same_place(one, path); });
}

/// ".hdr" stands for bare cells under any extension.
bool is_placed_by_prj(const std::string& path) {
    return is_one_of(extension_of(path),
                     {".shp", ".asc", ".bil", ".bip", ".bsq", ".flt", ".hdr", ".sdat", ".grd", ".dem"});
}

/// These have no place for a system of their own, so users keep a .prj beside them.
bool may_be_placed_by_prj(const std::string& path) {
    return is_one_of(extension_of(path), {".csv", ".txt", ".xyz", ".dat", ".dxf", ".dwg", ".las", ".laz"});
}

/// What becomes of a .prj that only the output has.
enum class Fate { written, removed };

/// A file that the .prj beside `output` places too, or nothing. If the output is new, any namesake may have brought it.
std::string other_holder(const std::string& output, const std::string& prj, Fate fate, const Names& replaced) {
    std::string holder;
    for (const std::string& other : namesakes_of(prj)) {
        if (has_place(replaced, other)) continue;
        if (is_placed_by_prj(other)) return other;
        const bool may_hold = !is_file(output) || (fate == Fate::removed && may_be_placed_by_prj(other));
        if (may_hold && is_file(prj) && holder.empty()) holder = other;
    }
    return holder;
}

Crs system_in(const std::string& prj) {
    constexpr std::size_t longest = 1U << 16U;  // a definition takes a few thousand bytes
    std::string text(longest, '\0');
    std::ifstream(path_of(prj), std::ios::binary).read(text.data(), longest);
    return require_gdal("reading " + prj).crs_from_wkt(std::string(trim(text)));
}

class ProjectionPlan {
public:
    ProjectionPlan(const Request& request, const Sample& sample, Names& warnings)
        : inputs_(request.inputs), sample_(sample), warnings_(warnings) {
        for (const Output& output : request.outputs) {
            for (const std::string& file : files_affected_by(output)) replaced_.push_back(file);
        }
    }

    void add(const std::string& output, const Crs& crs) {
        const std::string prj = companion_of(output, ".prj");
        if (has_place(settled_, prj)) return;
        settled_.push_back(prj);
        if (has_place(replaced_, prj)) refuse_write(output, "its " + prj + " is named as an output too");
        const std::string definition = definition_of(crs, prj);
        const Fate fate = definition.empty() ? Fate::removed : Fate::written;
        const std::string holder = has_place(inputs_, prj) ? "the input" : other_holder(output, prj, fate, replaced_);
        if (!is_file(prj)) {
            if (definition.empty()) return;
            files.push_back({prj, writer_of(definition)});
            const auto is_namesake = [&](const std::string& input) {
                return is_same_place(companion_of(input, ".prj"), prj);
            };
            if (!holder.empty() && std::none_of(inputs_.begin(), inputs_.end(), is_namesake)) {
                warnings_.push_back(prj + ", which is written for " + output + ", will also place " + holder);
            }
        } else if (definition.empty() && (!holder.empty() || !is_file(output))) {
            warnings_.push_back(output + " has no reference system, but a GIS will give it that of " + prj +
                                ", which was there before and is kept");
        } else if (holder.empty()) {
            files.push_back({prj, definition.empty() ? Writer() : writer_of(definition)});
        } else {
            require_fit(prj, holder, output, crs);
        }
    }

    std::vector<OutputFile> files;

private:
    std::string definition_of(const Crs& crs, const std::string& prj) {
        if (crs.wkt.empty()) return {};
        Names doubts;
        const std::string definition = require_gdal("writing " + prj).esri_definition(crs, doubts);
        add_warnings(prj, doubts, warnings_);
        return definition;
    }

    void require_fit(const std::string& prj, const std::string& holder, const std::string& output, const Crs& crs) {
        const Crs theirs = system_in(prj);
        if (theirs.kind == Crs::Kind::unknown || !systems_agree(crs, theirs, sample_)) {
            refuse_write(output, prj + " belongs with " + holder + " and does not give " + describe(crs) +
                                     ", but would place both; choose another name");
        }
        if (!crs.heights.title.empty() &&
            (theirs.heights.title.empty() || !heights_agree(crs.heights, theirs.heights))) {
            warnings_.push_back(prj + " is kept for " + holder + ", and does not give the vertical system of " +
                                output);
        }
    }

    const Names& inputs_;
    Sample sample_;
    Names& warnings_;
    Names replaced_, settled_;
};

}  // namespace

std::vector<OutputFile> projection_files(const Request& request, const Crs& crs, const Sample& sample,
                                         Names& warnings) {
    ProjectionPlan plan(request, sample, warnings);
    // Grids come first: in degrees they have a system even where a Shapefile of the same name has none.
    for (const Format format : {Format::esri_ascii, Format::shapefile}) {
        for (const Output& output : request.outputs) {
            if (output.format != format) continue;
            for (const std::string& name : names_of_dataset(output.path))
                plan.add(name, is_grid(format) ? grid_crs(crs) : crs);
        }
    }
    return std::move(plan.files);
}

}  // namespace faultline::cli
