// Tells the caller how far the work has come.
#pragma once

#include <faultline/options.hpp>
#include <faultline/result.hpp>

namespace faultline::detail {

/// `done` is a share of the work.
template <class Scalar>
bool is_cancelled_at(const Options<Scalar>& options, double done) {
    return options.progress && options.progress(done) == Proceed::cancel;
}

template <class Scalar>
Result<Scalar> cancelled() {
    Result<Scalar> result;
    result.status = Status::cancelled;
    return result;
}

}  // namespace faultline::detail
