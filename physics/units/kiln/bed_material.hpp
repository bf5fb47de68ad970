#pragma once

#include <memory>

#include "physics/solids/volatiles.hpp"
#include "physics/units/kiln/conversion_table.hpp"
#include "physics/units/stream.hpp"

namespace kilnflow::physics::kiln {

struct BedState {
  /// K: the bed has the composition that the conversion table gives at this temperature. It never falls.
  double progress = 0.0;
  double temperature = 0.0;
};

/// A conversion table with its moisture, as functions of the bed's state. Everything is per kilogram of ignited
/// product.
class BedMaterial {
 public:
  static constexpr double boiling = celsius(100.0);

  struct Content {
    double mass = 0.0;
    double carbon_dioxide = 0.0;
    double water = 0.0;
    double carbonate = 0.0;  // CaCO3
    double bulk_density = 0.0;
    double repose = 0.0;
    Caloric caloric;
  };

  /// A wet feed must be colder than boiling. `lost` is the share of the dry feed that the gas carries off at once,
  /// leaving its water behind.
  BedMaterial(ConversionTable conversion, double feed_temperature, double lost = 0.0);

  [[nodiscard]] const ConversionTable& conversion() const { return conversion_; }
  [[nodiscard]] const std::vector<Stage>& stages() const { return stages_; }
  [[nodiscard]] BedState feed() const { return {stages_.front().temperature, feed_temperature_}; }
  [[nodiscard]] Content at(double progress) const;
  [[nodiscard]] Minerals minerals(double progress) const;

  [[nodiscard]] double enthalpy(const Content& content, double temperature) const {
    return content.caloric.enthalpy(temperature) + added_.enthalpy(temperature);
  }
  [[nodiscard]] double enthalpy(const BedState& state) const { return enthalpy(at(state.progress), state.temperature); }
  /// Dust is inert, and holds the sensible heat of the product.
  [[nodiscard]] double dust_enthalpy(double temperature) const {
    return enthalpy(contents_.back(), temperature) - contents_.back().caloric.formation;
  }
  /// What these masses of gas hold above 0 degC.
  [[nodiscard]] double gas_heat(double carbon_dioxide, double water, double temperature) const {
    return volatiles_.heat(carbon_dioxide, water, temperature);
  }
  [[nodiscard]] double released_heat(const Content& before, const Content& after, double temperature) const {
    return gas_heat(before.carbon_dioxide - after.carbon_dioxide, before.water - after.water, temperature);
  }
  /// The heat that takes the bed from one state to another, if its gases leave at the mean temperature.
  [[nodiscard]] double heat_between(const BedState& before, const BedState& after) const;

  /// The progress of a bed that ends at `temperature`, having spent `time` at `mean_temperature`.
  [[nodiscard]] double advance(double progress, double temperature, double mean_temperature, double time) const;

  /// Any amount of minerals as the solid of a stream.
  [[nodiscard]] std::shared_ptr<const Material> solid(std::string name, const Minerals& minerals) const;

 private:
  struct Place {
    std::size_t below;
    std::size_t above;
    double share;
  };
  [[nodiscard]] Place place_of(double progress) const;

  ConversionTable conversion_;
  double feed_temperature_;
  std::vector<Stage> stages_;
  std::vector<Content> contents_;
  AddedHeat added_;
  Volatiles volatiles_;
  Table progress_by_burnt_;  // against the share of the CaCO3 that is gone; for lumps
};

}  // namespace kilnflow::physics::kiln
