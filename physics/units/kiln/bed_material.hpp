#pragma once

#include <algorithm>
#include <memory>
#include <numbers>
#include <string>
#include <string_view>
#include <vector>

#include "physics/gas/thermo.hpp"
#include "physics/solids/material.hpp"
#include "physics/units/kiln/celsius.hpp"

namespace kilnflow::physics::kiln {

/// Masses of the gases that a bed exchanges, in the order of its material's `gases`: CO2, H2O, and any others.
using BedGases = std::array<double, 8>;

/// The bed at one place. Masses are per kilogram of its basis, which is the ignited feed of a mineral and the dry feed
/// of a custom material.
struct BedState {
  double progress = 0.0;  // K, the highest temperature so far
  double temperature = 0.0;
  Minerals compounds{};
  BedGases gases{};  // they fall by what the bed gives off
  double mass = 0.0;
  double bulk_density = 0.0;
  double repose = 0.0;  // rad
  double soak = 0.0;    // of its lumps
  Caloric caloric;

  [[nodiscard]] double carbon_dioxide() const { return gases[0]; }
  [[nodiscard]] double water() const { return gases[1]; }
  [[nodiscard]] BedState with_temperature(double other) const {
    BedState state = *this;
    state.temperature = other;
    return state;
  }
};

/// The bed's stay in a short length of kiln.
struct Dwell {
  double leaving_temperature = 0.0;
  double mean_temperature = 0.0;
  double time = 0.0;
  const BedGases* offered = nullptr;  // what the freeboard brings, for each kilogram of basis; without it, plenty
};

class Lumps;

/// What a bed is made of, and how that changes on its way down the kiln.
class BedMaterial {
 public:
  enum class Kind { raw_meal, limestone, inert, custom };
  /// A stretch of the kiln that reports name, and the bed's temperature at its end.
  struct Zone {
    std::string name;
    double end;
  };

  static constexpr double boiling = celsius(100.0);
  /// Water boils off over this range, so that the bed's enthalpy is a function of its temperature.
  static constexpr double boiling_range = 1.0;  // K

  BedMaterial(const BedMaterial&) = delete;
  BedMaterial& operator=(const BedMaterial&) = delete;
  virtual ~BedMaterial() = default;

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] const BedState& feed() const { return feed_; }
  /// The product of a kiln that does its work, as a first guess.
  [[nodiscard]] virtual BedState finished() const = 0;
  /// Allocates nothing.
  [[nodiscard]] virtual BedState advance(const BedState& entering, const Dwell& dwell) const = 0;
  /// Whether its composition follows from its `progress` alone.
  [[nodiscard]] virtual bool is_prescribed() const { return false; }

  [[nodiscard]] virtual double enthalpy(const BedState& state, double temperature) const = 0;
  [[nodiscard]] double enthalpy(const BedState& state) const { return enthalpy(state, state.temperature); }
  /// The enthalpy of all that has left the bed between two states.
  [[nodiscard]] double released_heat(const BedState& before, const BedState& after, double temperature) const;
  /// The part of that in the vapour of salts.
  [[nodiscard]] virtual double vapour_heat(const BedState& /*before*/, const BedState& /*after*/,
                                           double /*temperature*/) const {
    return 0.0;
  }
  /// The heat that takes the bed from one state to another, if its gases leave at the mean temperature.
  [[nodiscard]] double heat_between(const BedState& before, const BedState& after) const;

  [[nodiscard]] const std::vector<Species>& gases() const { return gases_; }
  [[nodiscard]] Composition composition_of(const BedGases& masses) const;
  /// What these masses of gas hold above 0 degC.
  [[nodiscard]] double gas_heat(const BedGases& masses, double temperature) const;

  /// As the solid of a stream.
  [[nodiscard]] virtual Material solid(const BedState& state) const = 0;
  /// What the gas raises from the bed and carries along unchanged.
  [[nodiscard]] virtual Material dust() const = 0;
  [[nodiscard]] virtual Material dry_feed() const = 0;
  [[nodiscard]] virtual std::string_view compound_name(std::size_t compound) const { return mineral_name(compound); }
  /// Its mass without what it would still give off.
  [[nodiscard]] virtual double ignited_mass(const BedState& state) const {
    return state.mass - state.carbon_dioxide() - state.water();
  }
  [[nodiscard]] virtual bool loses_salts() const { return false; }
  /// The liquid's share of the ignited mass.
  [[nodiscard]] virtual double melt(double /*temperature*/) const { return 0.0; }
  [[nodiscard]] virtual const Lumps* lumps() const { return nullptr; }
  /// Between drying and the last, which ends at the peak temperature.
  [[nodiscard]] std::vector<Zone> zones() const;
  [[nodiscard]] const char* name(bool of_product) const;

 protected:
  /// `further_gases` follow CO2 and H2O.
  explicit BedMaterial(Kind kind, const std::vector<Species>& further_gases = {});
  /// For limestone: the temperatures between which it calcines.
  [[nodiscard]] virtual std::pair<double, double> calcination_range() const { return {}; }

  void set_feed(const BedState& feed) { feed_ = feed; }

 private:
  Kind kind_;
  BedState feed_;
  std::vector<Species> gases_;
  std::vector<Thermo> thermos_;  // counted from 0 degC
};

[[nodiscard]] BedGases gases_given(const BedState& before, const BedState& after);

/// How free water goes: at 100 degC as fast as heat arrives, or evenly on the way there.
enum class Drying { heat_limited, prescribed };
/// The temperature from which it goes.
[[nodiscard]] double drying_start(Drying drying, double feed_temperature);
/// Of what goes evenly between two temperatures and was there at `progress`, the share that is left at `temperature`.
[[nodiscard]] double left_on_ramp(double start, double end, double progress, double temperature);

/// Of a bed of raw meal that has reached a temperature (Trubaev, Kuznetsov and Besedin 2008, table 6.3).
[[nodiscard]] double meal_density(double temperature);
inline constexpr double loose_repose = 35.0 * std::numbers::pi / 180.0;
inline constexpr double sticky_repose = 50.0 * std::numbers::pi / 180.0;
/// From 0 for dry powder to 1 for a bed whose melt has made it all into nodules.
[[nodiscard]] inline double stickiness(double melt) { return std::min(melt / 0.15, 1.0); }

}  // namespace kilnflow::physics::kiln
