#pragma once

#include "physics/units/kiln/cross_section.hpp"

namespace kilnflow::physics::kiln {

/// A short length of kiln.
struct BedCell {
  double from = 0.0;  // z of its hot end
  double to = 0.0;
  double dust_entering = 0.0;  // kg/s that the bed brings in at the cold end, and the gas carries out there
  double dust_leaving = 0.0;
  double contact_share = 1.0;  // of the kiln's contact coefficient
  CrossSection section;
  SectionLoad load;

  BedState entering;
  BedState leaving;
  double temperature = 0.0;       // the bed's mean, at which its gases leave
  double wall_temperature = 0.0;  // zero before the first crossing
  double gas_temperature = 0.0;   // the mean, for reports
  double heat = 0.0;              // W into the bed
  double loss = 0.0;              // W through the shell
  double carbon_dioxide = 0.0;    // kg/s released
  double water = 0.0;

  double weight = 0.5;      // of the leaving temperature in the mean
  double contact = 0.0;     // W/(m K)
  double resistance = 0.0;  // K/W, how the leaving temperature last answered to heat
  /// The lining's loss is followed along its tangent at this temperature, since finding it is dear.
  double tangent_at = 0.0;
  Lining::Loss tangent{};

  [[nodiscard]] double length() const { return to - from; }
  [[nodiscard]] double middle() const { return 0.5 * (from + to); }
  [[nodiscard]] Composition release() const {
    Composition flows{};
    flows[CO2] = carbon_dioxide;
    flows[H2O] = water;
    return flows;
  }
  /// Of the one grey surface that emits as wall and bed do together.
  [[nodiscard]] double radiating_temperature(double radiating_share) const;
  /// The rise with the wall's temperature of what it passes to the bed and the shell, per metre.
  [[nodiscard]] double wall_conductance() const { return exchange_slope(wall_temperature) + tangent.slope; }
  [[nodiscard]] double exchange_slope(double t) const {
    return contact + 4.0 * stefan_boltzmann * load.mutual * t * t * t;
  }
};

/// The bed on its way down the kiln, whatever heats it.
class Bed {
 public:
  /// `output` is in kg/s of ignited product. The kiln must outlive the bed.
  Bed(const Kiln& kiln, double output, double feed_temperature);

  [[nodiscard]] const Kiln& kiln() const { return *kiln_; }
  [[nodiscard]] const BedMaterial& material() const { return material_; }
  [[nodiscard]] double output() const { return output_; }
  /// kg/s of dust that leave with the gas and come back with the feed.
  [[nodiscard]] double circulating_dust() const;
  [[nodiscard]] bool is_in_chains(const BedCell& cell) const {
    return kiln_->chains && cell.middle() > kiln_->chains_begin();
  }

  /// Sets the cell's entering state and its cross-section, from which the caller can work out its load.
  void enter(BedCell& cell, const BedState& state) const;
  /// Then balances wall and bed, starting from the cell's last results. Allocates nothing.
  void cross(BedCell& cell) const;
  /// The heat that the cell's bed needs to leave at a temperature, with the progress that goes with it or, if
  /// `frozen`, with none beyond what it has made.
  [[nodiscard]] double heat_needed(const BedCell& cell, double leaving_temperature, bool frozen) const;
  /// Per metre, at the temperature that the cell's wall has.
  [[nodiscard]] Lining::Loss loss_of(const BedCell& cell) const;

 private:
  [[nodiscard]] double contact_coefficient(const BedCell& cell, double heat_capacity) const;
  [[nodiscard]] BedState state_after(const BedCell& cell, double leaving_temperature) const;
  void find_loss(BedCell& cell) const;
  void balance(BedCell& cell) const;

  const Kiln* kiln_;
  BedMaterial material_;
  double output_;
};

/// Kilograms of feed, with its moisture and the dust that will be lost, for one of ignited product.
[[nodiscard]] double feed_per_output(const Kiln& kiln);

}  // namespace kilnflow::physics::kiln
