// What a Survey holds for the later stages, in the local frame.
#pragma once

#include <faultline/detail/survey/indicators.hpp>
#include <faultline/detail/survey/limits.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/detail/tracing/all_pieces.hpp>
#include <faultline/detail/tracing/search.hpp>
#include <faultline/samples.hpp>

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

namespace faultline::detail {

struct SurveyContents {
    Pyramid pyramid;
    Limits limits;
    std::unique_ptr<Indicator> indicator = std::make_unique<Indicator>();
    std::vector<std::size_t> strays;  ///< the input rows that lie far from all the others
    Search search{[this](FaultKind kind, Dial dial) {
                      return candidate_pieces(pyramid, {0, pyramid.size()}, Box::everywhere(), limits, kind, dial);
                  },
                  pyramid.plan, limits, pyramid.threads()};

    SurveyContents(Samples<double> samples, int threads) : pyramid(std::move(samples), threads) {}
};

}  // namespace faultline::detail
