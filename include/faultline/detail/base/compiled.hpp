// The two ways to build the library.
//
// What is slow to compile is only declared in its public header, and defined in detail/definitions/. By default the
// header ends by including those definitions. Under FAULTLINE_COMPILED, which the target faultline::compiled sets, it
// does not, and the files in compiled/ instantiate them once for each Scalar. No class or function depends on the
// macro, so one program may hold files of both kinds.
#pragma once

#include <Eigen/Core>

namespace faultline::detail {

/// How Eigen lays out fixed matrices and allocates the others. -march and -fsanitize=address change it.
template <int StaticBytes, int HeapBytes, bool UsesPlainMalloc>
struct EigenAlignment {};

using OwnEigenAlignment =
    EigenAlignment<EIGEN_MAX_STATIC_ALIGN_BYTES, EIGEN_DEFAULT_ALIGN_BYTES, EIGEN_MALLOC_ALREADY_ALIGNED != 0>;

/// Defined only for the alignment with which faultline::compiled was built.
bool faultline_compiled_needs_the_same_flags(OwnEigenAlignment);

#ifdef FAULTLINE_COMPILED
/// A file with another alignment would corrupt the heap. This makes it fail to link.
[[maybe_unused]] static const bool is_aligned_alike = faultline_compiled_needs_the_same_flags({});
#endif

}  // namespace faultline::detail
