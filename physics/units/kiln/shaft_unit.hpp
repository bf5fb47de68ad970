#pragma once

#include <memory>
#include <optional>

#include "physics/units/kiln/conversion_table.hpp"
#include "physics/units/unit.hpp"

/// The balances of mass and heat of a shaft lime kiln; see doc/theory/shaft-kiln.md.
namespace kilnflow::physics::kiln {

/// Of the calcination, the flue's temperature and the shell's loss, any two give the third. With fewer, the loss has
/// its default, and the calcination is the most that the heat and the lumps allow.
struct Shaft {
  struct BurningZone {
    double height = 0.0;
    double temperature = celsius(1100.0);  // the mean of its gas
  };
  static constexpr double usual_loss = 0.05;  // of the firing rate

  ConversionTable conversion;  // of limestone
  std::optional<double> diameter;
  std::optional<double> height;             // needs the diameter
  std::optional<BurningZone> burning_zone;  // needs the diameter and lumps
  std::optional<double> excess_air;         // in place of the air's flow
  double product_temperature = celsius(80.0);
  double approach = 20.0;         // K; the gas is at least this much hotter than the stone
  std::optional<double> unburnt;  // share of the fuel
  std::optional<double> calcination;
  std::optional<Composition> flue_analysis;  // dry mole fractions, in place of those two
  std::optional<double> flue_temperature;
  std::optional<double> shell_loss;
  double sulphur_capture = 0.0;      // the share of the SO2 that the lime binds
  double wanted_calcination = 0.95;  // less is worth a warning
};

/// Its inlets are `feed`, `fuel` and `air`, and its outlets `product` and `flue`.
class ShaftUnit final : public Unit {
 public:
  explicit ShaftUnit(Shaft shaft);
  [[nodiscard]] Ports ports() const override;
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  Shaft shaft_;
  std::shared_ptr<const Material> feed_;
};

}  // namespace kilnflow::physics::kiln
