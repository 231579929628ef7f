// The surface, whole and in tiles, for faultline::compiled.
#include <faultline/detail/definitions/surface.hpp>
#include <faultline/detail/definitions/tiled_surface.hpp>

namespace faultline {

template class Surface<float>;
template class Surface<double>;
template class Surface<long double>;

template class TiledSurface<float>;
template class TiledSurface<double>;
template class TiledSurface<long double>;

}  // namespace faultline
