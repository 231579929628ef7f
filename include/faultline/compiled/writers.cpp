// The writers, for faultline::compiled.
#include <faultline/detail/definitions/bln.hpp>
#include <faultline/detail/definitions/csv.hpp>
#include <faultline/detail/definitions/geojson.hpp>
#include <faultline/detail/definitions/gmt.hpp>
#include <faultline/detail/definitions/svg.hpp>

namespace faultline {

template void write_bln(std::ostream&, const Result<float>&, const OutputCoordinates<float>&);
template void write_bln(std::ostream&, const Result<double>&, const OutputCoordinates<double>&);
template void write_bln(std::ostream&, const Result<long double>&, const OutputCoordinates<long double>&);

template void write_csv(std::ostream&, const Result<float>&, const OutputCoordinates<float>&);
template void write_csv(std::ostream&, const Result<double>&, const OutputCoordinates<double>&);
template void write_csv(std::ostream&, const Result<long double>&, const OutputCoordinates<long double>&);

template void write_geojson(std::ostream&, const Result<float>&, const OutputCoordinates<float>&);
template void write_geojson(std::ostream&, const Result<double>&, const OutputCoordinates<double>&);
template void write_geojson(std::ostream&, const Result<long double>&, const OutputCoordinates<long double>&);

template void write_gmt(std::ostream&, const Result<float>&, const OutputCoordinates<float>&);
template void write_gmt(std::ostream&, const Result<double>&, const OutputCoordinates<double>&);
template void write_gmt(std::ostream&, const Result<long double>&, const OutputCoordinates<long double>&);

template struct SvgPanel<float>;
template struct SvgPanel<double>;
template struct SvgPanel<long double>;

template void write_svg(std::ostream&, const std::vector<SvgPanel<float>>&);
template void write_svg(std::ostream&, const std::vector<SvgPanel<double>>&);
template void write_svg(std::ostream&, const std::vector<SvgPanel<long double>>&);

}  // namespace faultline
