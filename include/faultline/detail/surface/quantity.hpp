// What a surface can be asked for at a point.
#pragma once

#include <faultline/surface_options.hpp>

namespace faultline::detail::surface {

using Quantity = SurfaceQuantity;

}  // namespace faultline::detail::surface
