#pragma once

#include "physics/units/kiln/bed_cell.hpp"
#include "physics/units/stream.hpp"

namespace kilnflow::physics::kiln {

/// The bed on its way down the kiln, whatever heats it.
class Bed {
 public:
  /// `output` is in kg/s of the material's basis. The gas takes the dust that is `raised` from the bed along the whole
  /// kiln, and the `cooler_dust` settles on it; the latter needs no solid if there is none. The kiln must outlive the
  /// bed.
  Bed(const Kiln& kiln, std::shared_ptr<const BedMaterial> material, double output, ProcessStream raised,
      ProcessStream cooler_dust);

  [[nodiscard]] const Kiln& kiln() const { return *kiln_; }
  [[nodiscard]] const BedMaterial& material() const { return *material_; }
  [[nodiscard]] double output() const { return output_; }
  [[nodiscard]] bool is_in_chains(const BedCell& cell) const {
    return kiln_->chains && cell.middle() > kiln_->chains_begin();
  }
  /// The diameter that the coating leaves.
  [[nodiscard]] double bore(const BedCell& cell) const;
  [[nodiscard]] double grain(const BedState& state) const;

  [[nodiscard]] double raised_dust() const { return raised_.mass_flow; }
  [[nodiscard]] const Material& dust() const { return *raised_.solid; }
  [[nodiscard]] const ProcessStream& cooler_dust() const { return cooler_dust_; }
  /// J/kg above 0 degC.
  [[nodiscard]] double dust_enthalpy(double temperature) const { return dust().enthalpy(temperature) - dust_datum_; }
  /// kg/s of the kiln's own dust in the gas.
  [[nodiscard]] double airborne_dust(double z) const { return raised_dust() * z / kiln_->length; }
  /// The same of both kinds, as a mean over a cell.
  [[nodiscard]] double dust_load(const BedCell& cell) const {
    return airborne_dust(cell.middle()) + 0.5 * (cell.settled_entering + cell.settled_leaving);
  }
  /// W in what the gas carries as dust, less the part of the passed cells' `latent_heat` that it has got.
  [[nodiscard]] double airborne_heat(double dust_flow, double latent_heat, double temperature) const;
  /// Sets the flows of dust in the cell's bed.
  void lay_dust(BedCell& cell) const;

  /// Adds heat that comes from nowhere, in J for each kilogram of basis, evenly along the hotter half of the kiln.
  void kindle(double heat) { kindling_ = heat; }

  /// Sets the cell's entering state and its cross-section, from which the caller can work out its load.
  void enter(BedCell& cell, const BedState& state) const;
  /// Then balances wall and bed, starting from the cell's last results. Allocates nothing.
  void cross(BedCell& cell) const;
  /// The heat that the cell's bed needs to leave in a state.
  [[nodiscard]] double heat_needed(const BedCell& cell, const BedState& leaving) const;
  [[nodiscard]] BedState state_after(const BedCell& cell, double leaving_temperature) const;
  /// Of the cell's layers, per metre, at the temperature that their face has.
  [[nodiscard]] Lining::Loss loss_of(const BedCell& cell) const;
  /// Whether the tangent of a cell from another case is that of this kiln's layers.
  [[nodiscard]] bool has_own_tangent(BedCell cell) const;
  [[nodiscard]] Composition release_of(const BedCell& cell) const { return material_->composition_of(cell.released); }

 private:
  [[nodiscard]] bool is_scanned(const BedCell& cell) const;
  void grow_coating(BedCell& cell) const;
  void set_transfer(BedCell& cell) const;
  void find_loss(BedCell& cell) const;
  void balance(BedCell& cell) const;

  const Kiln* kiln_;
  std::shared_ptr<const BedMaterial> material_;
  double output_;
  ProcessStream raised_;
  double dust_datum_;
  ProcessStream cooler_dust_;
  bool takes_gas_;
  double kindling_ = 0.0;
};

/// A line gets back the heat of its own clinker, so with one fuel it may have both a burning state and a cold one, in
/// which the meal leaves before it has calcined. For a product that may be of the cold one, this is the heat for
/// `Bed::kindle` that lights the kiln; else zero.
[[nodiscard]] double kindling_for(const Bed& bed, const BedState& product);

}  // namespace kilnflow::physics::kiln
