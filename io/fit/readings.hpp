#pragma once

#include "io/fit/search.hpp"

namespace kilnflow::io {

/// Finds what each result measures, and reads the readings and limits in that light. Which results a case has depends
/// on its models and units, so one with a domain is solved roughly, on its coarsest mesh; PETSc must then be running.
/// Throws `CaseErrors` with every fault.
void settle_results(Search& search);

}  // namespace kilnflow::io
