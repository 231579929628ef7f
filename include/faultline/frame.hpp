// The local frame in which the stages work.
#pragma once

#include <faultline/point.hpp>

namespace faultline {

/// Local coordinates are (x - origin) / length_unit, with y times the aspect, and local values are f / value_unit. The
/// units are powers of two, so scaling is exact, and they bring sites and values near 1, so squares neither overflow
/// nor vanish.
struct Frame {
    long double x_origin = 0, y_origin = 0;
    long double length_unit = 1;
    long double value_unit = 1;
    long double aspect = 1;

    [[nodiscard]] long double slope_unit() const { return value_unit / length_unit; }

    /// A local point in the coordinates of the input.
    template <class Scalar, class Local>
    [[nodiscard]] Point<Scalar> to_input(const Local& local) const {
        return {Scalar(x_origin + length_unit * local.x()), Scalar(y_origin + length_unit * local.y() / aspect)};
    }

    template <class Local, class Scalar>
    [[nodiscard]] Point<Local> to_local(const Point<Scalar>& input) const {
        return {Local((input.x() - x_origin) / length_unit), Local((input.y() - y_origin) * aspect / length_unit)};
    }
};

}  // namespace faultline
