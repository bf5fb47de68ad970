#pragma once

#include <string>
#include <utility>

#include "solver/run/solve.hpp"

/// The one place where tests put a `Case` together.
namespace kilnflow::solver {

class CaseBuilder {
 public:
  CaseBuilder(double length, double radius) { case_.domain = {.length = length, .radius = radius}; }

  CaseBuilder& inlet(Side side, double from, double to, const physics::Stream& stream) {
    return add(side, from, to, Inlet{.stream = stream, .turbulence_length = 0.14 * (to - from)});
  }
  CaseBuilder& far_outlet() { return add(Side::z_max, 0.0, case_.domain.radius, Outlet{}); }
  CaseBuilder& side_wall(Wall wall) { return add(Side::r_max, 0.0, case_.domain.length, std::move(wall)); }
  CaseBuilder& slip_side() { return add(Side::r_max, 0.0, case_.domain.length, Slip{}); }
  CaseBuilder& under_gravity(double gravity, double slope) {
    case_.domain.gravity = gravity;
    case_.domain.slope = slope;
    return *this;
  }
  CaseBuilder& refine(double factor) {
    case_.mesh.refine = factor;
    return *this;
  }
  CaseBuilder& graded(int cells, double stretch_z, double stretch_r) {
    case_.mesh.z = {{case_.domain.length, cells, stretch_z}};
    case_.mesh.r = {{case_.domain.radius, cells, stretch_r}};
    return *this;
  }
  CaseBuilder& burning(CombustionModel model) {
    case_.combustion.model = model;
    return *this;
  }
  CaseBuilder& radiating(double absorption) {
    return radiating({.model = RadiationModel::p1, .absorption = absorption});
  }
  CaseBuilder& radiating(const Radiation& radiation) {
    case_.radiation = radiation;
    return *this;
  }
  CaseBuilder& turbulence(const Turbulence& model) {
    case_.turbulence = model;
    return *this;
  }
  CaseBuilder& controls(const Controls& wanted) {
    case_.controls = wanted;
    return *this;
  }
  CaseBuilder& with(std::shared_ptr<const ModelSettings> model) {
    case_.further_models.push_back(std::move(model));
    return *this;
  }
  CaseBuilder& stirred(const Interior& interior, Sources sources) {
    case_.interior = interior;
    case_.sources = std::move(sources);
    return *this;
  }

  [[nodiscard]] const Case& problem() const { return case_; }
  [[nodiscard]] Solution solved(const Observer& observer = {}) const { return solve(case_, MPI_COMM_WORLD, observer); }

 private:
  CaseBuilder& add(Side side, double from, double to, decltype(Boundary::condition) condition) {
    case_.boundaries.push_back({.name = std::to_string(case_.boundaries.size()),
                                .side = side,
                                .z = side == Side::r_max ? Span{from, to} : Span{},
                                .r = side == Side::r_max ? Span{} : Span{from, to},
                                .condition = std::move(condition)});
    return *this;
  }

  Case case_;
};

}  // namespace kilnflow::solver
