// What the parts of the module share.
#pragma once

#include <faultline/ranges.hpp>
#include <faultline/result.hpp>

#include <nanobind/eigen/dense.h>
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <Eigen/Core>

namespace binding {

namespace nb = nanobind;

using Fault = faultline::Fault<double>;
using Result = faultline::Result<double>;

using Table = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using TableView = Eigen::Ref<const Table>;
using ListView = Eigen::Ref<const Eigen::VectorXd>;

/// The __deepcopy__ of what never changes.
inline nb::handle share(nb::handle self, nb::handle /*memo*/) { return self; }

/// By the names of the class in Python.
nb::dict fields_of(const Fault& fault);

void add_fault(nb::module_& core);
void add_detection(nb::module_& core);
void add_surface(nb::module_& core);

}  // namespace binding
