// What a surface can be asked for at a point.
#pragma once

namespace faultline::detail::surface {

enum class Quantity { value, error };

}  // namespace faultline::detail::surface
