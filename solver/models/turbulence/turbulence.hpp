#pragma once

#include <optional>

#include "physics/turbulence/two_layer.hpp"
#include "solver/fv/transport.hpp"
#include "solver/model/potential.hpp"
#include "solver/models/turbulence/closure.hpp"

namespace kilnflow::solver {

/// Applies the case's wall law to every near wall face. `k` is empty in laminar flow.
void apply_wall_laws(const Region& region, const FlowState& flow, const Properties& properties, const Field& k,
                     WallStates& walls);

/// The equations for k and for a second unknown, the scale, which is epsilon or omega. The case's closure in
/// physics/turbulence supplies their sources and the eddy viscosity.
class TwoEquationModel {
 public:
  struct Residuals {
    Residual k;
    Residual scale;
  };

  TwoEquationModel(const Region& region, const FlowState& flow, Properties& properties, const WallStates& walls,
                   ScalarTransport& transport);
  TwoEquationModel(const TwoEquationModel&) = delete;
  TwoEquationModel& operator=(const TwoEquationModel&) = delete;
  TwoEquationModel(TwoEquationModel&&) = delete;
  TwoEquationModel& operator=(TwoEquationModel&&) = delete;
  ~TwoEquationModel() = default;

  [[nodiscard]] const Field& k() const { return k_; }
  [[nodiscard]] const Field& epsilon() const { return solves_omega() ? epsilon_ : scale_; }
  [[nodiscard]] const Field& scale() const { return scale_; }
  [[nodiscard]] bool solves_omega() const { return std::holds_alternative<physics::KOmegaSst>(closure_); }
  [[nodiscard]] const char* scale_name() const { return solves_omega() ? "omega" : "epsilon"; }
  /// Empty unless the closure or the wall treatment needs it.
  [[nodiscard]] const Field& wall_distance() const { return wall_distance_; }
  void list_unknowns(std::vector<Unknown>& unknowns);

  void guess();
  void update();
  /// `inertia` holds both equations back by that many eddy lifetimes.
  Residuals iterate(double inertia);

 private:
  [[nodiscard]] double scale_of(double k, double epsilon) const;
  [[nodiscard]] bool has_inner_layer() const { return !solves_omega() && !wall_distance_.empty(); }
  [[nodiscard]] physics::InnerLayer inner_layer(Index cell) const {
    return {k_[cell], wall_distance_[cell], properties_.viscosity[cell] / properties_.density[cell]};
  }
  /// Sets each cell beside a wall to the mean of `value(cell, law)` over its wall faces.
  template <class Function>
  void set_wall_cells(Field& field, Function value) const {
    for (const WallFace& face : wall_faces_) field[face.cell] = 0.0;
    for (const WallFace& face : wall_faces_) {
      field[face.cell] += face.share * value(face.cell, walls_[face.wall][face.index].law);
    }
  }

  template <bool corrects_jets, class Model>
  void begin_scale_equation(const Model& model, double inertia);
  void add_buoyancy();
  void find_gradient_product(Field& product) const;
  /// Both return this rank's sum of the residual, in watts.
  double solve_scale(const Diffusivity& diffusivity);
  double solve_k(const Diffusivity& diffusivity, double inertia);
  [[nodiscard]] Diffusivity blended_diffusivity(double inner_sigma, double outer_sigma);
  void derive_epsilon();
  template <class Model>
  void update_eddy_viscosity(const Model& model);

  struct WallFace {
    Index cell;
    std::size_t wall;
    std::size_t index;
    double share;  // those of a cell's faces sum to one
  };

  const Region& region_;
  const FlowState& flow_;
  Properties& properties_;
  const WallStates& walls_;
  ScalarTransport& transport_;
  Closure closure_;
  physics::RoundJet round_jet_;
  std::optional<Potential> potential_;  // with buoyancy
  std::vector<WallFace> wall_faces_;    // the owned ones
  Field k_;
  Field scale_;
  Field& production_;  // borrowed
  // Empty where the closure has no use for them.
  Field wall_distance_;
  Field limiter_;
  Field epsilon_;
  Field inner_;
  Field diffusivity_;
};

}  // namespace kilnflow::solver
