// The surface, for faultline::compiled.
#include <faultline/detail/definitions/surface.hpp>

namespace faultline {

template class Surface<float>;
template class Surface<double>;
template class Surface<long double>;

}  // namespace faultline
