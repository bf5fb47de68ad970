#pragma once

#include "physics/units/kiln/bed_material.hpp"

namespace kilnflow::physics::kiln {

/// A solid that the user describes, with its own reactions; see doc/theory/custom-material.md.
struct CustomSolid {
  static constexpr std::size_t most_compounds = 20;
  static constexpr std::size_t most_gases = std::tuple_size_v<BedGases>;  // with CO2 and H2O

  struct Compound {
    std::string name;
    double share = 0.0;  // of the dry feed
    Table heat_capacity;
  };
  /// Amounts are for a kilogram of the compound `of`, and negative for what it takes.
  struct Reaction {
    std::size_t of = 0;
    std::vector<double> compounds;  // by compound, without that kilogram itself
    Composition gases{};
    double heat = 0.0;  // J taken up at 25 degC
    double pre_exponential = 0.0;
    double activation_energy = 0.0;
    double order = 1.0;
  };

  std::vector<Compound> compounds;
  std::vector<Reaction> reactions;
  double moisture = 0.0;  // share of the wet feed
  Drying drying = Drying::heat_limited;
  double bulk_density = 1500.0;
  double repose = loose_repose;

  /// Those that its reactions name, but for CO2 and H2O.
  [[nodiscard]] std::vector<Species> further_gases() const;
  [[nodiscard]] bool takes_gas() const;
  [[nodiscard]] bool gives_fuel() const;
};

class CustomBed final : public BedMaterial {
 public:
  /// `lost` is the share of the dry feed that the gas carries off at once, leaving its water behind.
  CustomBed(std::shared_ptr<const CustomSolid> solid, double feed_temperature, double lost = 0.0);

  [[nodiscard]] BedState finished() const override;
  [[nodiscard]] BedState advance(const BedState& entering, const Dwell& dwell) const override;
  [[nodiscard]] double enthalpy(const BedState& state, double temperature) const override;
  [[nodiscard]] Material solid(const BedState& state) const override;
  [[nodiscard]] Material dust() const override { return dry_feed(); }
  [[nodiscard]] Material dry_feed() const override;
  [[nodiscard]] std::string_view compound_name(std::size_t compound) const override;
  [[nodiscard]] double ignited_mass(const BedState& state) const override {
    return state.mass - state.compounds[Water];
  }

  /// Where a state holds a compound of the solid. Its moisture has the usual row.
  [[nodiscard]] static constexpr std::size_t slot(std::size_t compound) { return Water + 1 + compound; }

 private:
  struct Step {
    const CustomSolid::Reaction* reaction;
    BedGases gases;
    double bound;  // J that the solid keeps, counted as `gas_heat` counts the gases
  };

  /// Runs all reactions of one compound, of which the bed had `before` when the time began.
  void decay(BedState& state, std::size_t compound, double before, const Dwell& dwell, BedGases& offered) const;
  void set_water(BedState& state, double water) const;

  std::shared_ptr<const CustomSolid> solid_;
  std::vector<std::size_t> order_;        // of the compounds that react, each after those that make it
  std::vector<std::vector<Step>> steps_;  // by compound
  Caloric water_;
  double drying_start_;
};

}  // namespace kilnflow::physics::kiln
