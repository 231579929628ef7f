// The writers, for faultline::compiled.
#include <faultline/compiled/scalars.hpp>
#include <faultline/detail/definitions/bln.hpp>
#include <faultline/detail/definitions/csv.hpp>
#include <faultline/detail/definitions/geojson.hpp>
#include <faultline/detail/definitions/gmt.hpp>
#include <faultline/detail/definitions/svg.hpp>

namespace faultline {

#define FAULTLINE_WRITERS_FOR(Scalar)                                                                    \
    template void write_bln(std::ostream&, const Result<Scalar>&, const OutputCoordinates<Scalar>&);     \
    template void write_csv(std::ostream&, const Result<Scalar>&, const OutputCoordinates<Scalar>&);     \
    template void write_geojson(std::ostream&, const Result<Scalar>&, const OutputCoordinates<Scalar>&); \
    template void write_gmt(std::ostream&, const Result<Scalar>&, const OutputCoordinates<Scalar>&);     \
    template struct SvgPanel<Scalar>;                                                                    \
    template void write_svg(std::ostream&, const std::vector<SvgPanel<Scalar>>&);

FAULTLINE_DETAIL_EACH_SCALAR(FAULTLINE_WRITERS_FOR)

}  // namespace faultline
