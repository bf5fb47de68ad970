#pragma once

#include "io/case/case_file.hpp"

namespace kilnflow::io {

/// Throws `CaseErrors` if set-points name results that the case does not have. Which it has depends on its models and
/// units, so a case with a domain is solved roughly, on its coarsest mesh. That starts PETSc, and all ranks must call
/// it.
void check_result_names(const CaseFile& file);

}  // namespace kilnflow::io
