// Results made by hand, for the writers to write.
#pragma once

#include "catch.hpp"

#include <faultline/result.hpp>

#include <limits>
#include <locale>
#include <sstream>
#include <string>

namespace io_test {

using namespace faultline;

/// A jump from 0 on the right to 1 + t on the left.
template <class Scalar>
Fault<Scalar> jump_along(const CubicSpline<Scalar>& curve, int steps) {
    Fault<Scalar> fault{FaultKind::jump, curve, {}, Scalar(1.5), 2, 0, 0, 40, Scalar(0.25)};
    fault.uncertainty = Scalar(0.125);
    fault.jump_error = Scalar(0.5);
    fault.evidence = Scalar(3.75);
    fault.strike = 270;
    fault.heave = Scalar(0.75);
    for (int i = 0; i <= steps; ++i) {
        const Scalar t = Scalar(i) / Scalar(steps);
        fault.profile.push_back({t, curve(t), 1 + t, 0, 0, 0, fault.uncertainty, fault.jump_error});
    }
    return fault;
}

template <class Scalar>
Result<Scalar> result_with(const std::vector<Fault<Scalar>>& faults, Scalar spacing) {
    Result<Scalar> result;
    result.faults = faults;
    result.spacing = spacing;
    return result;
}

/// A stream set up to spoil any number that is put to it with <<.
class GermanStream : public std::ostringstream {
public:
    GermanStream() {
        imbue(std::locale(getloc(), new Punctuation));
        precision(2);
        width(30);
        setf(std::ios::hex, std::ios::basefield);
    }

private:
    struct Punctuation : std::numpunct<char> {
        char do_decimal_point() const override { return ','; }
        char do_thousands_sep() const override { return '.'; }
        std::string do_grouping() const override { return "\3"; }
    };
};

/// A displacement that jumps by (3, -4) across y = 0, from x = 0 to 2. The last of three stations lacks its second
/// field.
inline Result<double> displacement(const std::vector<std::string>& names = {"east", "north"}) {
    constexpr double none = std::numeric_limits<double>::quiet_NaN();
    Fault<double> fault = jump_along(CubicSpline<double>({{0, 0}, {2, 0}}), 2);
    for (Station<double>& station : fault.profile) {
        station.left = 3, station.jump = 5;
        station.opening = -4, station.slip = 3, station.opening_error = 0.25, station.slip_error = 0.125;
    }
    fault.opening = -4, fault.slip = 3;
    fault.fields.assign(names.size(), {{{1, 5, 0.25}, {1, 5, 0.25}, {none, none, none}}, -4});
    fault.fields.front() = {{3, {3, 0, 0.125}}, 3};
    Result<double> result = result_with<double>({fault}, 1);
    result.field_names = names;
    result.vector = true;
    return result;
}

/// Names that mean something in some format, or that clash.
inline std::vector<std::string> awkward_names() {
    return {"=1+1", "a,\"b\"|c\\ @D", "two\nlines", "h\xF6he", "</svg>", "error", "u", "U", "error_u", "", "x (m)"};
}

}  // namespace io_test
