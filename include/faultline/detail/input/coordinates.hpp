// Reads the coordinates of the caller's points, whatever their type.
#pragma once

#include <faultline/point_traits.hpp>

#include <cstddef>
#include <iterator>
#include <type_traits>
#include <utility>

namespace faultline::detail {

template <class Void, template <class> class Expression, class T>
inline constexpr bool is_valid_with = false;
template <template <class> class Expression, class T>
inline constexpr bool is_valid_with<std::void_t<Expression<T>>, Expression, T> = true;

/// Whether Expression<T> names a type.
template <template <class> class Expression, class T>
inline constexpr bool is_valid = is_valid_with<void, Expression, T>;

template <class T>
using IfNumber = std::enable_if_t<std::is_constructible_v<double, T>>;

template <class P>
using TraitsXy = decltype(PointTraits<P>::x(std::declval<const P&>()), PointTraits<P>::y(std::declval<const P&>()));
template <class P>
using TraitsZ = decltype(PointTraits<P>::z(std::declval<const P&>()));
template <class P>
using ArrayOfNumbers = std::void_t<decltype(std::size(std::declval<const P&>())),
                                   IfNumber<decltype(*std::data(std::declval<const P&>()))>>;
template <class P>
using MembersXy =
    std::void_t<IfNumber<decltype(std::declval<const P&>().x)>, IfNumber<decltype(std::declval<const P&>().y)>>;
template <class P>
using MemberZ = IfNumber<decltype(std::declval<const P&>().z)>;
template <class P>
using MethodsXy =
    std::void_t<IfNumber<decltype(std::declval<const P&>().x())>, IfNumber<decltype(std::declval<const P&>().y())>>;
template <class P>
using MethodZ = IfNumber<decltype(std::declval<const P&>().z())>;
template <class P>
using Channels = std::void_t<decltype(int(P::channels)), IfNumber<decltype(std::declval<const P&>()[0])>>;  // cv::Vec

/// A point of Boost.Geometry tells its dimension only by its type: get<2>() is declared even if it has none.
template <template <class, std::size_t, class> class Model, class Number, std::size_t N, class System>
std::integral_constant<std::size_t, N> dimension_of_model(const Model<Number, N, System>&);
template <class P>
using Getters = std::void_t<decltype(dimension_of_model(std::declval<const P&>())),
                            IfNumber<decltype(std::declval<const P&>().template get<0>())>>;

enum class PointForm { none, traits, array, members, methods, channels, getters };

template <class P>
inline constexpr PointForm form_of = is_valid<TraitsXy, P>         ? PointForm::traits
                                     : is_valid<ArrayOfNumbers, P> ? PointForm::array
                                     : is_valid<MembersXy, P>      ? PointForm::members
                                     : is_valid<MethodsXy, P>      ? PointForm::methods
                                     : is_valid<Channels, P>       ? PointForm::channels
                                     : is_valid<Getters, P>        ? PointForm::getters
                                                                   : PointForm::none;

/// How many coordinates the type has. 0 for what is no point, and for an array, whose size is checked when it is read.
template <class P>
constexpr std::size_t fixed_dimension() {
    constexpr PointForm form = form_of<P>;
    if constexpr (form == PointForm::channels) {
        return std::size_t(P::channels);
    } else if constexpr (form == PointForm::getters) {
        return decltype(dimension_of_model(std::declval<const P&>()))::value;
    } else if constexpr (form == PointForm::traits) {
        return is_valid<TraitsZ, P> ? 3 : 2;
    } else if constexpr (form == PointForm::members) {
        return is_valid<MemberZ, P> ? 3 : 2;
    } else if constexpr (form == PointForm::methods) {
        return is_valid<MethodZ, P> ? 3 : 2;
    } else {
        return 0;
    }
}

/// The coordinate K of a point that has it by name.
template <std::size_t K, class P>
auto named_coordinate(const P& point) {
    constexpr PointForm form = form_of<P>;
    if constexpr (form == PointForm::traits) {
        if constexpr (K == 0) return PointTraits<P>::x(point);
        if constexpr (K == 1) return PointTraits<P>::y(point);
        if constexpr (K == 2) return PointTraits<P>::z(point);
    } else if constexpr (form == PointForm::members) {
        if constexpr (K == 0) return point.x;
        if constexpr (K == 1) return point.y;
        if constexpr (K == 2) return point.z;
    } else if constexpr (form == PointForm::methods) {
        if constexpr (K == 0) return point.x();
        if constexpr (K == 1) return point.y();
        if constexpr (K == 2) return point.z();
    } else {
        return point.template get<K>();
    }
}

/// The narrowest floating-point type that loses nothing of these. Integers count as double.
template <class... Numbers>
using ScalarFor = std::common_type_t<std::conditional_t<std::is_floating_point_v<Numbers>, Numbers, double>...>;

/// The coordinate j, which must be below 3 unless the point is an array or has channels.
template <class P>
auto coordinate_of(const P& point, std::ptrdiff_t j) {
    if constexpr (form_of<P> == PointForm::array) {
        return std::data(point)[j];
    } else if constexpr (form_of<P> == PointForm::channels) {
        return point[int(j)];
    } else {
        auto x = named_coordinate<0>(point);
        auto y = named_coordinate<1>(point);
        auto z = named_coordinate<(fixed_dimension<P>() > 2 ? 2 : 1)>(point);
        using Number = ScalarFor<decltype(x), decltype(y), decltype(z)>;
        return j == 0 ? Number(x) : j == 1 ? Number(y) : Number(z);
    }
}

}  // namespace faultline::detail
