#pragma once

#include <vector>

#include "solver/model/bulk_mean.hpp"
#include "solver/model/solution.hpp"
#include "solver/steady/fuel_totals.hpp"

namespace kilnflow::solver {

/// What passes each boundary, summed from the fluxes that were solved. The level must be thoroughly updated.
class BoundaryTotals {
 public:
  explicit BoundaryTotals(const Context& context);

  /// Sums again, without allocation. Collective.
  void update();

  [[nodiscard]] Balance balance();
  [[nodiscard]] std::vector<BoundaryResult> results();
  [[nodiscard]] const FuelTotals& fuels() const { return fuels_; }
  [[nodiscard]] double inlet_pressure();  // the mean by area
  [[nodiscard]] double wall_heat();
  /// What the gas gains from within, W. A frozen gas gains what it emits beyond what it absorbs. Collective.
  [[nodiscard]] double heat_source() const;

 private:
  enum Sum : std::size_t {
    pressure,
    backflow,
    convective,
    radiative,
    temperature,
    momentum,
    torque,
    injected_heat,
    sum_count
  };

  /// After those of the boundaries come the rows of what leaves through each pressure inlet, and last that of the
  /// unclaimed faces.
  [[nodiscard]] std::span<double> row(int boundary);
  [[nodiscard]] int rows() const { return static_cast<int>(sums_.size() / row_length_) - 1; }
  /// That of the gas which leaves through this one of the region's exits.
  [[nodiscard]] int row_of_exit(std::size_t exit) const;
  /// Fuel can only leave through a pressure inlet, so it is booked with the gas that does.
  [[nodiscard]] std::optional<int> boundary_of_fuel(int row) const;
  [[nodiscard]] CarriedFlow carried(int row) const;
  [[nodiscard]] BulkMean bulk(int boundary) { return {context_, row(boundary).subspan(sum_count + injected_.size())}; }

  /// kg/s for each of the injected streams.
  [[nodiscard]] std::span<double> injected(int boundary) { return row(boundary).subspan(sum_count, injected_.size()); }
  /// W in those by their lower heating value, if the gas burns.
  [[nodiscard]] double injected_fuel(int boundary);
  void add_injections();
  [[nodiscard]] double element_imbalance();
  /// Into the domain, W.
  [[nodiscard]] double firing_rate();

  const Context& context_;
  const Heat* heat_;                            // null without one
  std::vector<physics::Composition> injected_;  // the streams of all injections but those from fuel in flight
  FuelTotals fuels_;
  std::size_t row_length_;
  std::vector<double> sums_;
};

}  // namespace kilnflow::solver
