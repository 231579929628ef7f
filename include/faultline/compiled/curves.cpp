// From points to curves, for faultline::compiled.
#include <faultline/detail/definitions/narrowing.hpp>
#include <faultline/detail/definitions/ordering.hpp>
#include <faultline/detail/definitions/spline.hpp>

namespace faultline {

template Points<float> narrow(const Points<float>&, const std::vector<float>&, int);
template Points<double> narrow(const Points<double>&, const std::vector<double>&, int);
template Points<long double> narrow(const Points<long double>&, const std::vector<long double>&, int);

template std::vector<Chain<float>> order_points(const Points<float>&, const std::vector<float>&);
template std::vector<Chain<double>> order_points(const Points<double>&, const std::vector<double>&);
template std::vector<Chain<long double>> order_points(const Points<long double>&, const std::vector<long double>&);

template class CubicSpline<float>;
template class CubicSpline<double>;
template class CubicSpline<long double>;

}  // namespace faultline
