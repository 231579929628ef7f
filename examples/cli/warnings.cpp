#include "warnings.hpp"

#include "angles.hpp"
#include "text.hpp"

namespace faultline::cli {
namespace {

/// Samples fall a little short of the whole period, and bytes and whole degrees by one step.
std::string likely_period(double range) {
    constexpr double shortfall = 0.02;
    for (const auto& [period, name] :
         {std::pair{pi, "pi"}, {2 * pi, "2pi"}, {1, "1"}, {180, "180"}, {256, "256"}, {360, "360"}}) {
        if (std::abs(range / period - 1) < shortfall) return name;
    }
    return rounded(range);
}

}  // namespace

std::vector<std::string> warnings_about(const Findings& findings) {
    std::vector<std::string> warnings = findings.table.warnings;
    if (findings.table.crs.kind == Crs::Kind::unknown && has_lonlat_names(findings.table.layout)) {
        warnings.emplace_back("the columns are named longitude and latitude: give --lonlat if they are in degrees");
    }
    if (const auto aspect = findings.result.suggested_aspect; aspect && !findings.map) {
        warnings.push_back("the sites span far more in " +
                           std::string(*aspect > findings.result.aspect ? "x than in y" : "y than in x") +
                           ": if these have no common unit, give --aspect auto, which is " + rounded(*aspect, 4));
    }
    if (const auto range = findings.result.suggested_period) {
        warnings.push_back("many faults jump by the whole range of the values, " + rounded(*range) +
                           ", as fringes do: if the values wrap round, give --period " + likely_period(*range));
    }
    if (findings.result.strays > 0) {
        warnings.push_back("set aside " + count_of(findings.result.strays, "site") +
                           " far from all the others: is a coordinate mistyped? --spikes lists what was set aside");
    }
    if (findings.map && findings.map->largest_stretch() > notable_stretch) {
        warnings.push_back("the samples cover so much of the globe that lengths are up to " +
                           rounded(100 * findings.map->largest_stretch(), 2) + "% too large");
    }
    const auto& faults = findings.result.faults;
    const auto is_blank = [](const Fault<double>& fault) { return std::isnan(fault.typical_jump); };
    if (const auto blank = std::count_if(faults.begin(), faults.end(), is_blank); blank > 0) {
        warnings.push_back("no throw along " + count_of(std::size_t(blank), "curve") +
                           " of --measure, for lack of samples on both sides; the first is number " +
                           std::to_string(std::find_if(faults.begin(), faults.end(), is_blank) - faults.begin() + 1));
    }
    const Gridding& gridding = findings.gridding;
    warnings.insert(warnings.end(), gridding.input.warnings.begin(), gridding.input.warnings.end());
    if (gridding.input.curves && gridding.input.curves->empty()) {
        warnings.emplace_back("--faults holds no curves, so the surface has no faults");
    }
    const std::string area = gridding.input.clip.empty() ? "the samples" : "the samples and --clip";
    if (gridding.input.sites && gridding.surface.at_sites.array().isNaN().all()) {
        warnings.push_back("no site of --at lies within " + area + ": check that x and y are the same in both");
    }
    if (gridding.surface.raster && gridding.surface.raster->values.array().isNaN().all()) {
        warnings.push_back("no cell of the grid has its centre within " + area);
    }
    if (gridding.contours && gridding.contours->empty()) {
        warnings.emplace_back("the surface crosses no multiple of --interval, so it has no contours");
    }
    return warnings;
}

}  // namespace faultline::cli
