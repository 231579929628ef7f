// detect_faults and measure_faults. Their structs go to Python as dictionaries of their fields.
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
using Station = faultline::Station<double>;
using Options = faultline::Options<double>;

/// An array of what `read` gives for each item.
template <class Number, class Items, class Read>
nb::object list_from(const Items& items, const Read& read) {
    Eigen::Matrix<Number, Eigen::Dynamic, 1> list(items.size());
    for (Eigen::Index i = 0; i < list.size(); ++i) list(i) = Number(read(items.data()[i]));
    return nb::cast(std::move(list));
}

template <class Items, class Read>
nb::object points_from(const Items& items, const Read& read) {
    Table points(items.size(), 2);
    for (Eigen::Index i = 0; i < points.rows(); ++i) points.row(i) = read(items.data()[i]);
    return nb::cast(std::move(points));
}

constexpr auto itself = [](const auto& item) { return item; };

nb::dict fields_of(const std::vector<Station>& profile) {
    nb::dict fields;
    const auto add = [&](const char* name, double Station::*member) {
        fields[name] = list_from<double>(profile, [&](const Station& station) { return station.*member; });
    };
    fields["position"] = points_from(profile, [](const Station& station) { return station.position; });
    add("t", &Station::t);
    add("left", &Station::left);
    add("right", &Station::right);
    add("width", &Station::width);
    add("slope_change", &Station::slope_change);
    add("uncertainty", &Station::uncertainty);
    add("jump_error", &Station::jump_error);
    add("heave", &Station::heave);
    add("top", &Station::top);
    add("foot", &Station::foot);
    add("jump", &Station::jump);
    add("opening", &Station::opening);
    add("slip", &Station::slip);
    add("opening_error", &Station::opening_error);
    add("slip_error", &Station::slip_error);
    return fields;
}

nb::dict fields_of(const faultline::FieldProfile<double>& profile) {
    using Sides = faultline::FieldSides<double>;
    nb::dict fields;
    fields["left"] = list_from<double>(profile.sides, [](const Sides& sides) { return sides.left; });
    fields["right"] = list_from<double>(profile.sides, [](const Sides& sides) { return sides.right; });
    fields["jump_error"] = list_from<double>(profile.sides, [](const Sides& sides) { return sides.jump_error; });
    fields["typical_jump"] = profile.typical_jump;
    return fields;
}

nb::dict fields_of(Fault fault) {
    nb::dict fields;
    fields["kind"] = name_of(fault.kind);
    fields["length"] = fault.length();
    fields["closed"] = fault.closed();
    fields["profile"] = fields_of(fault.profile);
    fields["typical_jump"] = fault.typical_jump;
    fields["largest_jump"] = fault.largest_jump;
    fields["width"] = fault.width;
    fields["slope_change"] = fault.slope_change;
    fields["significance"] = fault.significance;
    fields["scale"] = fault.scale;
    fields["length_in_gaps"] = fault.length_in_gaps;
    fields["uncertainty"] = fault.uncertainty;
    fields["jump_error"] = fault.jump_error;
    fields["evidence"] = fault.evidence;
    fields["strike"] = fault.strike;
    fields["heave"] = fault.heave;
    nb::list of_each;
    for (const auto& profile : fault.fields) of_each.append(fields_of(profile));
    fields["fields"] = of_each;
    fields["opening"] = fault.opening;
    fields["slip"] = fault.slip;
    fields["_native"] = nb::cast(std::move(fault));
    return fields;
}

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
    for (Fault& fault : result.faults) faults.append(fields_of(std::move(fault)));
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
    for (const Table& curve : curves) {
        faultline::Points<double> points;
        for (Eigen::Index i = 0; i < curve.rows(); ++i) points.emplace_back(curve(i, 0), curve(i, 1));
        chains.push_back(faultline::detail::io::chain_through(std::move(points)));
    }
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
    nb::class_<Fault>(core, "Fault")
        .def("__deepcopy__", &share, "memo"_a)
        .def(
            "curve", [](const Fault& fault, const ListView& t) { return points_from(t, fault.curve); }, "t"_a)
        .def(
            "tangent",
            [](const Fault& fault, const ListView& t) {
                return points_from(t, [&](double at) { return fault.tangent(at); });
            },
            "t"_a)
        .def(
            "polyline",
            [](const Fault& fault, double tolerance) { return points_from(fault.polyline(tolerance), itself); },
            "tolerance"_a);
    core.def("detect_faults", &detect_faults, "sites"_a, "values"_a, "options"_a);
    core.def("measure_faults", &measure_faults, "sites"_a, "values"_a, "curves"_a, "options"_a);
    core.def("geojson", &geojson, "faults"_a, "spacing"_a, "field_names"_a, "vector"_a);
}

}  // namespace binding
