#pragma once

#include <span>

#include "solver/models/particles/size_class.hpp"

namespace kilnflow::solver {

/// Carries one size class at a time through the mesh.
///
/// Only the number of particles has an equation in conservative form. All else is a mean over the particles, and what
/// enters a cell has a weighted mean of its neighbours' values. So those stay within their range whatever the number
/// does, and are conserved once its equation is met.
class Drift {
 public:
  /// The weights of each cell's neighbours and inlets, which sum to one, as the links of an equation.
  struct Inflow {
    Equation& equation;
    Field inverse;  // of the sum before they were scaled
  };

  explicit Drift(Context& context);

  /// Takes what all classes see of the gas. The injections must be those that its flow was last solved with.
  void look_at_gas();
  /// Finds the flows through the faces, for a dispersion in kg/(m s), and advances the number. Returns this rank's
  /// residual in kg/s. The entries must last until the next call.
  double carry(SizeClassFields& size_class, std::span<const Entry> entries, const Field& dispersion, double relaxation);
  /// The time that a particle spends in each cell.
  [[nodiscard]] const Field& residence() const { return residence_; }
  /// kg/s of first mass.
  [[nodiscard]] double outflow(const SizeClassFields& size_class, const BoundaryFace& outlet) const {
    return leaving(size_class, outlet) * size_class.number[outlet.cell];
  }

  /// Counts each particle with `weight`, which is `fresh_weight` at the inlets.
  void weigh(Inflow& inflow, const Field& weighted_number, double fresh_weight) const;

  /// By how much the mean of what enters a cell exceeds its own value. `fresh(entry)` gives an inlet's.
  template <class Fresh>
  void find_excess(const Inflow& inflow, const Field& value, Fresh fresh, Field& excess,
                   double fresh_weight = 1.0) const {
    find_excess_of_neighbours(inflow.equation, value, excess);
    for (const Entry& entry : entries_) {
      excess[entry.cell] +=
          fresh_weight * entry.mass_flow * inflow.inverse[entry.cell] * (fresh(entry) - value[entry.cell]);
    }
  }

 private:
  [[nodiscard]] double leaving(const SizeClassFields& size_class, const BoundaryFace& outlet) const;
  void find_flows(const SizeClassFields& size_class, const Field& dispersion, Direction normal);
  /// False if the cloud is nowhere crowded on this rank.
  bool find_crowding(const SizeClassFields& size_class, Field& crowding) const;
  void add_spilling(const Field& crowding, Direction normal);
  void add_slope_of_spilling(const Field& crowding, Direction normal, Equation& equation) const;
  [[nodiscard]] double step_length(const SizeClassFields& size_class, const Field& residual, const NarrowField& change,
                                   double usual) const;
  void find_excess_of_neighbours(const Equation& weights, const Field& value, Field& excess) const;

  Context& context_;
  const Grid& grid_;
  double spilling_;  // kg/(m s), the scale of the dispersion of a crowded cloud
  std::span<const Entry> entries_;
  // By face: the kg/s of first mass that cross it, for each unit of the number in the cell that they leave.
  std::array<Field, 3> upwards_;
  std::array<Field, 3> downwards_;
  Field residence_;
  Field imbalance_;  // kg/s of gas that leave a cell beyond what enters or is released there
};

}  // namespace kilnflow::solver
