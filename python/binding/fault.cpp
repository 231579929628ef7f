// Fault: its curve, and its fields as a dictionary, which is also what a pickle holds.
#include "arrays.hpp"
#include "binding.hpp"
#include "names.hpp"
#include "options.hpp"
#include "unlocked.hpp"

#include <faultline/detail/base/parallel.hpp>

#include <array>
#include <cstddef>
#include <new>
#include <utility>
#include <vector>

namespace binding {
namespace {

using namespace nb::literals;
using faultline::to_points;
using Station = faultline::Station<double>;
using Sides = faultline::FieldSides<double>;
using Spline = faultline::CubicSpline<double>;

template <class Owner>
struct Member {
    const char* name;
    double Owner::*number;
};

constexpr std::array<Member<Station>, 15> station_members{{{"t", &Station::t},
                                                           {"left", &Station::left},
                                                           {"right", &Station::right},
                                                           {"width", &Station::width},
                                                           {"slope_change", &Station::slope_change},
                                                           {"uncertainty", &Station::uncertainty},
                                                           {"jump_error", &Station::jump_error},
                                                           {"heave", &Station::heave},
                                                           {"top", &Station::top},
                                                           {"foot", &Station::foot},
                                                           {"jump", &Station::jump},
                                                           {"opening", &Station::opening},
                                                           {"slip", &Station::slip},
                                                           {"opening_error", &Station::opening_error},
                                                           {"slip_error", &Station::slip_error}}};

constexpr std::array<Member<Sides>, 3> side_members{
    {{"left", &Sides::left}, {"right", &Sides::right}, {"jump_error", &Sides::jump_error}}};

constexpr std::array<Member<Fault>, 14> fault_members{{{"typical_jump", &Fault::typical_jump},
                                                       {"largest_jump", &Fault::largest_jump},
                                                       {"width", &Fault::width},
                                                       {"slope_change", &Fault::slope_change},
                                                       {"significance", &Fault::significance},
                                                       {"scale", &Fault::scale},
                                                       {"length_in_gaps", &Fault::length_in_gaps},
                                                       {"uncertainty", &Fault::uncertainty},
                                                       {"jump_error", &Fault::jump_error},
                                                       {"evidence", &Fault::evidence},
                                                       {"strike", &Fault::strike},
                                                       {"heave", &Fault::heave},
                                                       {"opening", &Fault::opening},
                                                       {"slip", &Fault::slip}}};

/// An array for each member.
template <class Item, std::size_t N>
nb::dict columns_of(const std::vector<Item>& items, const std::array<Member<Item>, N>& members) {
    nb::dict columns;
    for (const Member<Item>& member : members)
        columns[member.name] = list_from<double>(items, [&](const Item& item) { return item.*member.number; });
    return columns;
}

template <class Item, std::size_t N>
std::vector<Item> items_in(nb::handle columns, std::size_t count, const std::array<Member<Item>, N>& members) {
    std::vector<Item> items(count);
    for (const Member<Item>& member : members) {
        const auto column = nb::cast<Eigen::VectorXd>(columns[member.name]);
        if (std::size_t(column.size()) != count)
            faultline::detail::refuse(member.name, " must have ", count, " entries, but has ", column.size());
        for (std::size_t i = 0; i < count; ++i) items[i].*member.number = column(Eigen::Index(i));
    }
    return items;
}

nb::dict state_of(const Fault& fault) {
    nb::dict state = fields_of(fault);
    state["points"] = points_from(fault.curve.points(), itself);
    state["corners"] = fault.curve.corners();
    state["aspect"] = fault.curve.aspect();
    return state;
}

Fault fault_from(const nb::dict& state) {
    const auto closure = option<bool>(state, "closed") ? faultline::Closure::closed : faultline::Closure::open;
    const auto positions = to_points(nb::cast<Table>(state["profile"]["position"]));
    Fault fault{choice<faultline::FaultKind>(state, "kind"),
                Spline(to_points(nb::cast<Table>(state["points"])), closure,
                       nb::cast<std::vector<std::size_t>>(state["corners"]), option<double>(state, "aspect")),
                items_in(state["profile"], positions.size(), station_members)};
    for (std::size_t i = 0; i < positions.size(); ++i) fault.profile[i].position = positions[i];
    for (const Member<Fault>& member : fault_members) fault.*member.number = option<double>(state, member.name);
    for (const nb::handle field : state["fields"]) {
        fault.fields.push_back(
            {items_in(field, positions.size(), side_members), nb::cast<double>(field["typical_jump"])});
    }
    return fault;
}

template <double (Spline::*function)(double) const>
nb::object for_each_number(const Fault& fault, const ListView& numbers) {
    return list_from<double>(numbers, [&](double number) { return (fault.curve.*function)(number); });
}

/// A row of t, x, y and the distance for each point.
Table closest_to(const Fault& fault, const TableView& points) {
    constexpr std::size_t block = 256;  // points: about a millisecond
    Table found(points.rows(), 4);
    faultline::detail::for_each_index(std::size_t(points.rows()), block, 0, [&](std::size_t i) {
        const auto [t, position, distance] = fault.curve.closest(points.row(Eigen::Index(i)).transpose());
        found.row(Eigen::Index(i)) << t, position.x(), position.y(), distance;
    });
    return found;
}

}  // namespace

nb::dict fields_of(const Fault& fault) {
    nb::dict fields, profile = columns_of(fault.profile, station_members);
    profile["position"] = points_from(fault.profile, [](const Station& station) { return station.position; });
    nb::list of_each;
    for (const auto& field : fault.fields) {
        nb::dict sides = columns_of(field.sides, side_members);
        sides["typical_jump"] = field.typical_jump;
        of_each.append(sides);
    }
    fields["kind"] = name_of(fault.kind);
    fields["length"] = fault.length();
    fields["closed"] = fault.closed();
    fields["profile"] = profile;
    fields["fields"] = of_each;
    for (const Member<Fault>& member : fault_members) fields[member.name] = fault.*member.number;
    return fields;
}

void add_fault(nb::module_& core) {
    nb::class_<Fault>(core, "Fault")
        .def("__deepcopy__", &share, "memo"_a)
        .def("__getstate__", &state_of)
        .def("__setstate__", [](Fault& fault, const nb::dict& state) { new (&fault) Fault(fault_from(state)); })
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
            "tolerance"_a)
        .def("curvature", &for_each_number<&Spline::curvature>, "t"_a)
        .def("length_to", &for_each_number<&Spline::length_to>, "t"_a)
        .def("t_at_length", &for_each_number<&Spline::t_at_length>, "lengths"_a)
        .def(
            "evenly_spaced",
            [](const Fault& fault, const nb::dict& given) {
                return points_from(fault.curve.evenly_spaced(option<std::size_t>(given, "count")), itself);
            },
            "options"_a)
        .def("closest", &closest_to, "points"_a, nb::call_guard<Unlocked>());
}

}  // namespace binding
