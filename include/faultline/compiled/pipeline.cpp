// detect_faults and measure_faults, whole and in tiles, and the stages, for faultline::compiled.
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

template class Survey<float>;
template class Survey<double>;
template class Survey<long double>;

template Sketch::Sketch(const Survey<float>&, const Chain<float>&, FaultKind);
template Sketch::Sketch(const Survey<double>&, const Chain<double>&, FaultKind);
template Sketch::Sketch(const Survey<long double>&, const Chain<long double>&, FaultKind);

template Sketch narrow_and_order(const Survey<float>&);
template Sketch narrow_and_order(const Survey<double>&);
template Sketch narrow_and_order(const Survey<long double>&);

template Sketch trace_faults(const Survey<float>&, FaultKind, std::size_t, const Sketch&);
template Sketch trace_faults(const Survey<double>&, FaultKind, std::size_t, const Sketch&);
template Sketch trace_faults(const Survey<long double>&, FaultKind, std::size_t, const Sketch&);

template Sketch refine(const Survey<float>&, Sketch);
template Sketch refine(const Survey<double>&, Sketch);
template Sketch refine(const Survey<long double>&, Sketch);

template Sketch connect(const Survey<float>&, Sketch);
template Sketch connect(const Survey<double>&, Sketch);
template Sketch connect(const Survey<long double>&, Sketch);

template Result<float> report(const Survey<float>&, Sketch);
template Result<double> report(const Survey<double>&, Sketch);
template Result<long double> report(const Survey<long double>&, Sketch);

template Result<float> detail::run_pipeline(const detail::Rows<float>&, const Options<float>&);
template Result<double> detail::run_pipeline(const detail::Rows<double>&, const Options<double>&);
template Result<long double> detail::run_pipeline(const detail::Rows<long double>&, const Options<long double>&);

namespace detail {
template Result<float> measure_rows(const Rows<float>&, const std::vector<Chain<float>>&, const Options<float>&);
template Result<double> measure_rows(const Rows<double>&, const std::vector<Chain<double>>&, const Options<double>&);
template Result<long double> measure_rows(const Rows<long double>&, const std::vector<Chain<long double>>&,
                                          const Options<long double>&);

template TiledResult<float> detect_in_tiles(const Rows<float>&, const Options<float>&, const Tiles&, Team&,
                                            const GivenCurves<float>&, const StorageMaker&);
template TiledResult<double> detect_in_tiles(const Rows<double>&, const Options<double>&, const Tiles&, Team&,
                                             const GivenCurves<double>&, const StorageMaker&);
template TiledResult<long double> detect_in_tiles(const Rows<long double>&, const Options<long double>&, const Tiles&,
                                                  Team&, const GivenCurves<long double>&, const StorageMaker&);
}  // namespace detail

}  // namespace faultline
