#include "solver/fv/workspace.hpp"

#include <stdexcept>

namespace kilnflow::solver {
namespace {

mesh::WorkArrays idle_in_elliptic_solves(Workspace& work) {
  mesh::WorkArrays arrays;
  work.scratch.list_work_arrays(arrays, ScratchPool::Lease::brief);
  work.lines.list_work_arrays(arrays);
  return arrays;
}

}  // namespace

bool is_large(const mesh::Triple& cells) {
  return cells[along_theta] > 1 && 1.0 * cells[along_z] * cells[along_r] * cells[along_theta] > 1e5;
}

Workspace::Workspace(const Region& region, bool has_arena)
    : lines(region.grid),
      elliptic(region.grid),
      scratch(region.grid, region.components().size() + 1, region.problem.controls.poisons_scratch),
      defects(region, scratch) {
  while (equations.size() < region.components().size()) equations.emplace_back(region.grid);
  if (!has_arena) return;
  mesh::WorkArrays group;
  elliptic.list_work_arrays(group);
  arena.emplace(idle_in_elliptic_solves(*this), group).place(group, elliptic.group());
}

void Workspace::list_work_arrays(mesh::WorkArrays& arrays) {
  for (const auto& array : idle_in_elliptic_solves(*this)) arrays.push_back(array);
  scratch.list_work_arrays(arrays, ScratchPool::Lease::lasting);
  for (Equation& equation : equations) equation.list_work_arrays(arrays);
  elliptic.matrix().list_work_arrays(arrays);
  elliptic.list_work_arrays(arrays);
}

void Workspace::solve_elliptic(Field& values, double reduction) {
  if (scratch.has_brief_lease())
    throw std::logic_error("a scratch field that must outlive an elliptic solve needs a lasting lease");
  elliptic.solve(values, reduction);
}

}  // namespace kilnflow::solver
