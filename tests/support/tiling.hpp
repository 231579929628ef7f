// Runs the tiled search on a survey.
#pragma once

#include "detection.hpp"

#include <faultline/tiles.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>

namespace support {

using faultline::Tiles;
using Tiled = faultline::TiledResult<double>;

/// A view.
inline faultline::SampleSource<double> source_of(const Survey& survey) {
    return {std::size_t(survey.values.size()), [&survey](std::size_t begin, std::size_t end, double* to) {
                for (auto i = Eigen::Index(begin); i < Eigen::Index(end); ++i) {
                    for (const double number : {survey.sites(i, 0), survey.sites(i, 1), survey.values[i]})
                        *to++ = number;
                }
            }};
}

inline Tiled detect_in_tiles(const Survey& survey, const Tiles& tiling, const Options& options = {}) {
    faultline::SoloTeam solo;
    return faultline::detect_in_tiles(solo, source_of(survey), options, tiling);
}

/// Those of `count` random sites that are wanted. A strip along a fault crosses many tiles with few samples.
inline Sites sites_where(std::size_t count, std::uint64_t seed, const std::function<bool(const Point&)>& is_wanted) {
    return sites_without(uniform_sites(count, seed), std::not_fn(is_wanted));
}

}  // namespace support
