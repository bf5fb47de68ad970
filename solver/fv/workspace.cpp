#include "solver/fv/workspace.hpp"

namespace kilnflow::solver {
namespace {

mesh::WorkArrays idle_in_elliptic_solves(Workspace& work) {
  mesh::WorkArrays arrays{&work.conductance};
  for (Field& field : work.spare) arrays.emplace_back(&field);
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
      flow(region.grid.field()),
      conductance(region.grid.field()),
      slope(region.grid.field()),
      defects(region, conductance) {
  for (const Direction component : region.components()) {
    equations.emplace_back(region.grid);
    spare[component] = region.grid.field();
  }
  if (!has_arena) return;
  mesh::WorkArrays group;
  elliptic.list_work_arrays(group);
  arena.emplace(idle_in_elliptic_solves(*this), group).place(group, elliptic.group());
}

void Workspace::list_work_arrays(mesh::WorkArrays& arrays) {
  for (const auto& array : idle_in_elliptic_solves(*this)) arrays.push_back(array);
  arrays.insert(arrays.end(), {&flow, &slope});
  for (Equation& equation : equations) equation.list_work_arrays(arrays);
  elliptic.matrix().list_work_arrays(arrays);
  elliptic.list_work_arrays(arrays);
}

}  // namespace kilnflow::solver
