#pragma once

#include <nanobind/nanobind.h>

namespace wvc::python {

// Adds what wvc.cluster needs of the solver.
void define_cluster(nanobind::module_& module);

}  // namespace wvc::python
