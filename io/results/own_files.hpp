#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "solver/run/case.hpp"

/// Results never replace a file that kilnflow did not write. Its own are known by what they hold, so that they still
/// are after a folder has been copied. Names are paths from the folder of the results.
namespace kilnflow::io {

struct Output {
  std::string name;
  std::string opening;  // how it will begin, if that is known and no other file begins so
};

/// A CSV file is known by its first columns, since the later ones of a wide table differ from case to case.
[[nodiscard]] Output table_output(std::string name, std::string_view header);

/// Whether the file is there, and is not one of kilnflow's.
[[nodiscard]] bool is_users_file(const std::string& folder, const Output& output);

/// Throws std::invalid_argument if one of the outputs would replace a user's file, or one of the command's inputs.
void require_replaceable(const std::string& folder, std::span<const Output> outputs,
                         std::span<const std::string> inputs = {});

/// All that a run of this case may write.
[[nodiscard]] std::vector<Output> outputs_of_run(const solver::Case& problem, const std::string& resolved_case,
                                                 int ranks);

/// The tables and tracks of the run that the folder holds, which the next need not have.
[[nodiscard]] std::vector<std::string> optional_results_in(const std::string& folder);

/// Removes what an earlier case has left, so that nobody takes it for a result of the run that has just written these
/// `outputs`: those of the `earlier` files that it neither writes nor reads, and a series.
void remove_leftovers(const std::string& folder, std::span<const std::string> earlier, std::span<const Output> outputs,
                      std::span<const std::string> inputs);

}  // namespace kilnflow::io
