// detect_faults and measure_faults, whole and in tiles, and the stages, for faultline::compiled.
#include <faultline/compiled/scalars.hpp>
#include <faultline/detail/definitions/detect_faults.hpp>
#include <faultline/detail/definitions/measure_faults.hpp>
#include <faultline/detail/definitions/network.hpp>
#include <faultline/detail/definitions/refinement.hpp>
#include <faultline/detail/definitions/report.hpp>
#include <faultline/detail/definitions/sketch.hpp>
#include <faultline/detail/definitions/survey.hpp>
#include <faultline/detail/definitions/tiled.hpp>
#include <faultline/detail/definitions/tracing.hpp>

namespace faultline {

#define FAULTLINE_PIPELINE_FOR(Scalar)                                                                            \
    template class Survey<Scalar>;                                                                                \
    template Sketch::Sketch(const Survey<Scalar>&, const Chain<Scalar>&, FaultKind);                              \
    template Sketch narrow_and_order(const Survey<Scalar>&);                                                      \
    template Sketch trace_faults(const Survey<Scalar>&, FaultKind, std::size_t, const Sketch&);                   \
    template Sketch refine(const Survey<Scalar>&, Sketch);                                                        \
    template Sketch connect(const Survey<Scalar>&, Sketch);                                                       \
    template Result<Scalar> report(const Survey<Scalar>&, Sketch);                                                \
    template Result<Scalar> detail::run_pipeline(const detail::Rows<Scalar>&, const Options<Scalar>&);            \
    template Result<Scalar> detail::measure_rows(const detail::Rows<Scalar>&, const std::vector<Chain<Scalar>>&,  \
                                                 const Options<Scalar>&);                                         \
    template TiledResult<Scalar> detail::detect_in_tiles(const detail::Rows<Scalar>&, const Options<Scalar>&,     \
                                                         const Tiles&, Team&, const detail::GivenCurves<Scalar>&, \
                                                         const StorageMaker&);

FAULTLINE_DETAIL_EACH_SCALAR(FAULTLINE_PIPELINE_FOR)

}  // namespace faultline
