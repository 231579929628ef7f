// The options: checked, and taken into the local frame.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/detail/survey/limits.hpp>
#include <faultline/frame.hpp>
#include <faultline/options.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace faultline::detail {

template <class Scalar>
const Options<Scalar>& checked(const Options<Scalar>& options) {
    if (options.method == Method::paper) {
        if (!options.threshold) refuse("options.threshold is empty, but Method::paper needs one");
        require_positive("options.threshold", *options.threshold);
        if (options.kinds != Kinds::jumps) refuse("options.kinds asks for creases, but Method::paper finds jumps only");
        if (options.finest_scale > 0 || std::isfinite(options.max_width)) {
            refuse("options.finest_scale or max_width is set, but Method::paper has only the scale of the samples");
        }
        if (options.gaps != Gaps::high) refuse("options.gaps is set, but Method::paper takes no notice of gaps");
        if (options.min_evidence != 1) refuse("options.min_evidence is set, but Method::paper weighs no evidence");
        if (options.period) refuse("options.period is set, but Method::paper takes no wrapped values");
    } else if (options.threshold) {
        refuse("options.threshold is ", *options.threshold, ", but only Method::paper takes one");
    }
    require_positive("options.min_evidence", options.min_evidence);
    require_non_negative("options.min_jump", options.min_jump);
    require_non_negative("options.min_length", options.min_length);
    require_non_negative("options.finest_scale", options.finest_scale);
    if (!(options.max_width >= 0)) refuse("options.max_width must not be negative, but is ", options.max_width);
    if (options.noise) require_non_negative("options.noise", *options.noise);
    if (options.aspect) require_positive("options.aspect", *options.aspect);
    if (options.period) require_positive("options.period", *options.period);
    if (options.period && options.vector)
        refuse("options.period and vector are both set, but a displacement does not wrap");
    require_non_negative("options.threads", options.threads);
    return options;
}

template <class Scalar>
Limits limits_of(const Options<Scalar>& options, const Frame& frame) {
    return {double(options.finest_scale / frame.length_unit), double(options.max_width / frame.length_unit),
            options.kinds, double(options.min_evidence), double(options.min_jump / frame.value_unit)};
}

}  // namespace faultline::detail
