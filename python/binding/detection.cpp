// detect_faults and measure_faults. Their structs go to Python as dictionaries of their fields.
#include "arrays.hpp"
#include "binding.hpp"
#include "names.hpp"
#include "options.hpp"
#include "unlocked.hpp"

#include <faultline/detect_faults.hpp>
#include <faultline/io/detail/chain_through.hpp>
#include <faultline/io/geojson.hpp>
#include <faultline/measure_faults.hpp>

#include <cstdint>
#include <optional>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace binding {
namespace {

using namespace nb::literals;
using binding::fields_of;
using Options = faultline::Options<double>;

nb::dict fields_of(const faultline::Junction<double>& junction) {
    nb::dict fields;
    fields["position"] = nb::cast(Eigen::VectorXd(junction.position));
    fields["ending"] = junction.ending;
    fields["through"] = junction.through;
    return fields;
}

nb::dict fields_of(const faultline::SampleCounts& counts) {
    nb::dict fields;
    fields["used"] = counts.used;
    fields["dropped"] = counts.dropped;
    fields["merged"] = counts.merged;
    fields["spikes"] = counts.spikes;
    return fields;
}

nb::dict fields_of(Result result) {
    nb::list faults, junctions;
    for (Fault& fault : result.faults) {
        nb::dict its_own = fields_of(fault);
        its_own["_native"] = nb::cast(std::move(fault));
        faults.append(its_own);
    }
    for (const auto& junction : result.junctions) junctions.append(fields_of(junction));
    nb::dict fields;
    fields["status"] = name_of(result.status);
    fields["faults"] = faults;
    fields["junctions"] = junctions;
    fields["indicator"] = list_from<double>(result.indicator, itself);
    fields["flags"] = list_from<std::uint8_t>(result.flags, itself);
    fields["narrowed"] = points_from(result.narrowed, itself);
    fields["spacing"] = result.spacing;
    fields["noise"] = result.noise;
    fields["least_jump"] = result.least_jump;
    fields["counts"] = fields_of(result.counts);
    fields["gaps"] = name_of(result.gaps);
    fields["aspect"] = result.aspect;
    fields["suggested_aspect"] = result.suggested_aspect;
    fields["best_rejected_evidence"] = result.best_rejected_evidence;
    fields["strays"] = result.strays;
    fields["field_names"] = result.field_names;
    fields["vector"] = result.vector;
    fields["period"] = result.period;
    fields["period_start"] = result.period_start;
    fields["suggested_period"] = result.suggested_period;
    return fields;
}

Options options_from(const nb::dict& given) {
    Options options;
    options.method = choice<faultline::Method>(given, "method");
    options.threshold = option<std::optional<double>>(given, "threshold");
    options.kinds = choice<faultline::Kinds>(given, "kinds");
    options.min_jump = option<double>(given, "min_jump");
    options.min_length = option<double>(given, "min_length");
    options.noise = option<std::optional<double>>(given, "noise");
    options.threads = option<int>(given, "threads");
    options.finest_scale = option<double>(given, "finest_scale");
    options.max_width = option<double>(given, "max_width");
    options.gaps = choice<faultline::Gaps>(given, "gaps");
    options.aspect = is_word(given["aspect"], "auto") ? std::nullopt : std::optional(option<double>(given, "aspect"));
    options.min_evidence = option<double>(given, "min_evidence");
    options.vector = option<bool>(given, "vector");
    options.period = option<std::optional<double>>(given, "period");
    options.field_names = option<std::vector<std::string>>(given, "field_names");
    if (const nb::handle progress = given["progress"]; !progress.is_none()) {
        if (PyCallable_Check(progress.ptr()) == 0) {
            faultline::detail::refuse("progress must be a function, but is ", nb::repr(progress).c_str());
        }
        options.progress = [progress](double done) {
            const Locked locked;
            return is_word(progress(done), "cancel") ? faultline::Proceed::cancel : faultline::Proceed::carry_on;
        };
    }
    return options;
}

nb::dict detect_faults(const TableView& sites, const TableView& values, const nb::dict& given) {
    const Options options = options_from(given);
    Result result;
    {
        const Unlocked unlocked;
        result = faultline::detect_faults<double>(sites, values, options);
    }
    return fields_of(std::move(result));
}

nb::dict measure_faults(const TableView& sites, const TableView& values, const std::vector<Table>& curves,
                        const nb::dict& given) {
    const Options options = options_from(given);
    std::vector<faultline::Chain<double>> chains;
    for (const Table& curve : curves)
        chains.push_back(faultline::detail::io::chain_through(faultline::to_points(curve)));
    Result result;
    {
        const Unlocked unlocked;
        result = faultline::measure_faults<double>(sites, values, chains, options);
    }
    return fields_of(std::move(result));
}

std::string geojson(std::vector<Fault> faults, double spacing, std::vector<std::string> field_names, bool vector) {
    Result result;
    result.field_names = std::move(field_names);
    result.vector = vector;
    result.faults = std::move(faults);
    result.spacing = spacing;
    std::ostringstream text;
    faultline::write_geojson(text, result);
    return text.str();
}

}  // namespace

void add_detection(nb::module_& core) {
    core.def("detect_faults", &detect_faults, "sites"_a, "values"_a, "options"_a);
    core.def("measure_faults", &measure_faults, "sites"_a, "values"_a, "curves"_a, "options"_a);
    core.def("geojson", &geojson, "faults"_a, "spacing"_a, "field_names"_a, "vector"_a);
}

}  // namespace binding
