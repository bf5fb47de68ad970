#include "solver/run/case.hpp"

#include "solver/domain/mesh_design.hpp"
#include "solver/model/model.hpp"
#include "solver/models/combustion/combustion.hpp"
#include "solver/models/walls/bed_settings.hpp"

namespace kilnflow::solver {

std::vector<physics::Stream> Case::injected_streams() const {
  std::vector<physics::Stream> streams = bed ? bed->streams(inlet_streams()) : std::vector<physics::Stream>();
  std::ranges::copy(released_streams(), std::back_inserter(streams));
  for (const auto& model : further_models) std::ranges::copy(model->injected_streams(), std::back_inserter(streams));
  return streams;
}

std::vector<physics::Stream> Case::entering_streams() const {
  std::vector<physics::Stream> streams = inlet_streams();
  std::ranges::copy(injected_streams(), std::back_inserter(streams));
  return streams;
}

double Case::adiabatic_temperature() const { return solver::adiabatic_temperature(*this, combustion.model); }

MeshDesign design_mesh(const Case& problem) {
  return design_mesh(problem, problem.turbulence.model == TurbulenceModel::laminar);
}

}  // namespace kilnflow::solver
