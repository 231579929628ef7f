// The stages' access to the private parts of Survey and Sketch, which are free to change between releases.
// Only the public stages use it: they unpack what the functions behind them take as arguments.
#pragma once

#include <cstddef>

namespace faultline::detail {

struct Internals {
    template <class Survey>
    static const auto& pyramid(const Survey& survey) {
        return *survey.pyramid_;
    }
    template <class Survey>
    static const auto& limits(const Survey& survey) {
        return survey.limits_;
    }
    template <class Survey>
    static const auto& indicator(const Survey& survey) {
        return *survey.indicator_;
    }
    template <class Sketch>
    static auto& contents(Sketch& sketch) {
        return sketch.contents_;
    }
};

}  // namespace faultline::detail
