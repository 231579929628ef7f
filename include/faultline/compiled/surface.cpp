// The surface, whole and in tiles, for faultline::compiled.
#include <faultline/compiled/scalars.hpp>
#include <faultline/detail/definitions/surface.hpp>
#include <faultline/detail/definitions/tiled_surface.hpp>

namespace faultline {

#define FAULTLINE_SURFACE_FOR(Scalar) \
    template class Surface<Scalar>;   \
    template class TiledSurface<Scalar>;

FAULTLINE_DETAIL_EACH_SCALAR(FAULTLINE_SURFACE_FOR)

}  // namespace faultline
