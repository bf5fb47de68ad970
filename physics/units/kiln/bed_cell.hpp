#pragma once

#include "physics/units/kiln/cross_section.hpp"

namespace kilnflow::physics::kiln {

/// A short length of kiln.
struct BedCell {
  double from = 0.0;  // z of its end towards the burner
  double to = 0.0;
  /// kg/s of the kiln's own dust that the bed brings in and takes out; the gas raises the difference.
  double dust_entering = 0.0;
  double dust_leaving = 0.0;
  /// The same of the cooler's dust, which settles.
  double settled_entering = 0.0;
  double settled_leaving = 0.0;
  double fill = 0.0;    // by the bed's depth; zero where its speed is given
  double factor = 0.0;  // a stated one, which divides the heat transfer and stands for the resistance of the surface
  CrossSection section;
  SectionLoad load;
  BedGases offered{};  // by the freeboard, for each kilogram of basis; only for a material that takes gas

  BedState entering;
  BedState leaving;
  double temperature = 0.0;          // the bulk's mean, at which its gases leave
  double surface_temperature = 0.0;  // of the bed where it lies open
  double wall_temperature = 0.0;     // zero before the first crossing
  double gas_temperature = 0.0;      // the mean, for reports
  double heat = 0.0;                 // W into the bed
  double loss = 0.0;                 // W through the shell
  double fuel_heat = 0.0;            // W that fuel and ash give to the bed on which they land
  double dust_heat = 0.0;            // W that the dust takes from the gas of a domain
  double dust_temperature = 0.0;     // there
  double latent_heat = 0.0;          // W in the salts' vapour, which the gas gets as they condense in it
  BedGases released{};               // kg/s

  double weight = 0.5;              // of the leaving temperature in the mean
  double capacity = 0.0;            // W/K of the bed, without its reactions
  double contact = 0.0;             // W/(m K)
  double surface_resistance = 0.0;  // m K/W
  double resistance = 0.0;          // K/W, how the leaving temperature last answered to heat
  double coating = 0.0;             // m that have grown
  double coating_resistance = 0.0;  // m K/W
  double brick_diameter = 0.0;
  double brick_face = 0.0;  // K, under that coating
  /// The loss of the layers, for each metre of their diameter, is followed along its tangent at this temperature of
  /// their face, since finding it is dear.
  double tangent_at = 0.0;
  Lining::Loss tangent{};

  /// The changes with the mean temperatures of the gas and of the bulk, per metre.
  struct Response {
    double heat_by_gas;
    double heat_by_bed;
    double loss_by_gas;
    double loss_by_bed;
  };

  [[nodiscard]] bool is_fresh() const { return !(wall_temperature > 0.0 && leaving.temperature > 0.0); }
  [[nodiscard]] double length() const { return to - from; }
  [[nodiscard]] double middle() const { return 0.5 * (from + to); }
  [[nodiscard]] double time() const { return length() > 0.0 ? length() / section.speed : 0.0; }
  /// kg/s of both kinds in the bed.
  [[nodiscard]] double mean_dust() const {
    return 0.5 * (dust_entering + dust_leaving + settled_entering + settled_leaving);
  }
  /// Of the one grey surface that emits as wall and bed do together.
  [[nodiscard]] double radiating_temperature(double radiating_share) const;

  /// W/m through coating and layers, and its rise with the wall's temperature.
  [[nodiscard]] double shell_loss() const {
    return loss_slope() * (wall_temperature - tangent_at) + brick_diameter * tangent.flux * through_coating();
  }
  [[nodiscard]] double loss_slope() const { return brick_diameter * tangent.slope * through_coating(); }
  [[nodiscard]] double mutual_slope(double t) const { return 4.0 * stefan_boltzmann * load.mutual * t * t * t; }
  /// The share of a change in the heat that reaches the open surface which goes on into the bulk.
  [[nodiscard]] double through_surface() const {
    return 1.0 /
           (1.0 + surface_resistance * (load.bed.stiffness(surface_temperature) + mutual_slope(surface_temperature)));
  }
  /// The rise with the wall's temperature of what it passes to the bed and the shell, per metre.
  [[nodiscard]] double wall_conductance() const;
  [[nodiscard]] Response response() const;

  /// Brings the wall and the open surface into balance with the bulk at `temperature`, and sets `heat`.
  void balance_surfaces();

 private:
  [[nodiscard]] double through_coating() const {
    return 1.0 / (1.0 + brick_diameter * tangent.slope * coating_resistance);
  }
  [[nodiscard]] double radiated_to_bed() const;
};

}  // namespace kilnflow::physics::kiln
