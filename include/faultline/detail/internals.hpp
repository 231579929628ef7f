// The stages' access to the private parts of Survey and Sketch, which are free to change between releases.
#pragma once

#include <cstddef>

namespace faultline::detail {

struct Internals {
    template <class Survey>
    static const auto& pyramid(const Survey& survey) {
        return *survey.pyramid_;
    }
    template <class Survey>
    static auto flag(const Survey& survey, std::size_t sample) {
        return survey.flag(sample);
    }
    template <class Sketch>
    static auto& contents(Sketch& sketch) {
        return sketch.contents_;
    }
};

}  // namespace faultline::detail
