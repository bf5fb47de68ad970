#pragma once

#include <string>
#include <vector>

#include "solver/model/solution.hpp"

namespace kilnflow::io {

struct ResultTable {
  std::string file;
  std::vector<solver::Quantity> columns;
};

/// The CSV files of a run but that of its residuals: the axial profiles, the traverses and the units' tables.
[[nodiscard]] std::vector<ResultTable> result_tables(const solver::Solution& solution);

}  // namespace kilnflow::io
