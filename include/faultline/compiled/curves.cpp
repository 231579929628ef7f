// From points to curves, for faultline::compiled.
#include <faultline/compiled/scalars.hpp>
#include <faultline/detail/definitions/narrowing.hpp>
#include <faultline/detail/definitions/ordering.hpp>
#include <faultline/detail/definitions/spline.hpp>

namespace faultline {

#define FAULTLINE_CURVES_FOR(Scalar)                                                                     \
    template Points<Scalar> narrow(const Points<Scalar>&, const std::vector<Scalar>&, int);              \
    template std::vector<Chain<Scalar>> order_points(const Points<Scalar>&, const std::vector<Scalar>&); \
    template class CubicSpline<Scalar>;

FAULTLINE_DETAIL_EACH_SCALAR(FAULTLINE_CURVES_FOR)

}  // namespace faultline
