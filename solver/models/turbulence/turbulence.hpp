#pragma once

#include <optional>

#include "physics/turbulence/two_layer.hpp"
#include "solver/model/context.hpp"
#include "solver/model/eddies.hpp"
#include "solver/model/potential.hpp"
#include "solver/models/turbulence/closure.hpp"
#include "solver/models/turbulence/strain_turning.hpp"

namespace kilnflow::solver {

/// The equations for k and for a second unknown, the scale, which is epsilon or omega. The case's closure in
/// physics/turbulence supplies their sources and the eddy viscosity.
class TwoEquationModel final : public Model {
 public:
  TwoEquationModel(Context& context, const Turbulence& settings);

  void guess_flow() override;
  void update_properties(bool thorough) override;
  /// The step's under-relaxation holds both equations back by that many eddy lifetimes.
  void advance(const Step& step) override;
  void report(Report& report) const override;

 private:
  [[nodiscard]] const Field& epsilon() const { return solves_omega() ? epsilon_ : scale_; }
  [[nodiscard]] bool solves_omega() const { return std::holds_alternative<physics::KOmegaSst>(closure_); }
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

  /// The next three also find k's `production`.
  template <bool corrects_jets, class Kind>
  void set_scale_sources(const Kind& model, double inertia, Equation& equation, Field& production);
  void add_buoyancy(Equation& equation, Field& production);
  void add_curvature(Equation& equation, Field& production);
  /// The share of k's relative gain that the scale gains with it.
  [[nodiscard]] double gain_ratio() const { return physics::StandardKEpsilon{}.c_1 - (solves_omega() ? 1.0 : 0.0); }
  void find_gradient_product(Field& product) const;
  /// Holds the scale beside the walls, and solves the equation as assembled.
  void solve_scale();
  void solve_k(const Diffusivity& diffusivity, double inertia, const Field& production);
  void blend_diffusivity(double inner_sigma, double outer_sigma);
  /// The watts with which both residuals are compared, as this rank's part.
  [[nodiscard]] double turnover() const;
  void derive_epsilon();
  template <class Kind>
  void update_eddy_viscosity(const Kind& model);

  struct WallFace {
    Index cell;
    std::size_t wall;
    std::size_t index;
    double share;  // those of a cell's faces sum to one
  };

  Context& context_;
  const Region& region_;
  GasState& properties_;
  const WallStates& walls_;
  const Turbulence& settings_;
  Closure closure_;
  physics::RoundJet round_jet_;
  std::optional<Potential> potential_;    // with buoyancy
  std::optional<StrainTurning> turning_;  // with the correction for curvature
  std::vector<WallFace> wall_faces_;      // the owned ones
  Transported& k_;
  Transported& scale_;
  // Empty where the closure has no use for them.
  Field wall_distance_;
  Field limiter_;
  Field epsilon_;
  Field inner_;
  Field diffusivity_;
  Eddies eddies_;
};

}  // namespace kilnflow::solver
