#include "io/api/file_definition.hpp"

#include "io/results/summary.hpp"

namespace kilnflow::io {

std::shared_ptr<const solver::CaseDefinition> FileDefinition::with(std::span<const solver::Input> inputs) const {
  CaseFile changed = steady_case(file_, inputs);
  if (!changed.problem) throw solver::InvalidInput(changed.first_fault());
  return std::make_shared<FileDefinition>(std::move(changed));
}

solver::NamedResult FileDefinition::result(const solver::Solution& solution, const std::string& name) const {
  return find_result(solution, name);
}

}  // namespace kilnflow::io
