#pragma once

#include "solver/discretisation/scalar_transport.hpp"

namespace kilnflow::solver {

/// Applies the case's wall law to every near wall face. `k` is empty in laminar flow.
void apply_wall_laws(const Region& region, const FlowState& flow, const Properties& properties, const Field& k,
                     WallStates& walls);

/// The standard k-epsilon model. Launder and Spalding, Comput. Methods Appl. Mech. Eng. 3 (1974) 269-289.
class KEpsilon {
 public:
  struct Residuals {
    Residual k;
    Residual epsilon;
  };

  KEpsilon(const Region& region, const FlowState& flow, Properties& properties, const WallStates& walls,
           ScalarTransport& transport);

  [[nodiscard]] const Field& k() const { return k_; }
  [[nodiscard]] const Field& epsilon() const { return epsilon_; }
  void list_unknowns(std::vector<Unknown>& unknowns);

  void guess();
  void refresh();
  /// `inertia` holds both equations back by that many eddy lifetimes.
  Residuals iterate(double inertia);

 private:
  void find_production();
  void set_wall_cells();
  void update_eddy_viscosity(double relaxation);
  /// Calls `visitor(cell, share, law)` for each owned wall face; the shares of a cell's faces sum to one.
  template <class Visitor>
  void visit_wall_faces(Visitor visitor) const;

  const Region& region_;
  const FlowState& flow_;
  Properties& properties_;
  const WallStates& walls_;
  ScalarTransport& transport_;
  double k_inflow_ = 0.0;  // this rank's
  std::vector<std::vector<double>> wall_shares_;
  Field k_;
  Field epsilon_;
  Field production_;
};

}  // namespace kilnflow::solver
