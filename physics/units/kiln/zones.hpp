#pragma once

#include "physics/combustion/stoichiometry.hpp"
#include "physics/units/kiln/bed.hpp"
#include "physics/units/kiln/prescribed_stages.hpp"

/// The zonal model of Trubaev, Kuznetsov and Besedin (2008), chapter 6: the bed's temperatures are given, and the fuel
/// and the length of each zone follow. A zone is reported as one cell.
namespace kilnflow::physics::kiln {

/// The flows of heat in a cross-section without internals, W/m, once its wall is in balance.
struct ZoneTransfer {
  double wall_temperature = 0.0;
  double shell_temperature = 0.0;
  double storage = 0.0;  // the factor I of item 44
  double gas_to_wall = 0.0;
  double gas_to_bed = 0.0;
  double radiated_to_bed = 0.0;
  double stored_for_bed = 0.0;
  double loss = 0.0;

  [[nodiscard]] double to_bed() const { return gas_to_bed + radiated_to_bed + stored_for_bed; }
};
[[nodiscard]] ZoneTransfer zone_transfer(const Kiln& kiln, const LiningZone& lining, const CrossSection& section,
                                         const Freeboard& gas, double bed_temperature);

/// The zones of one bed under one flow of burnt gas.
class ZoneMarch {
 public:
  /// The bed has prescribed stages. `burnt` is in kg/s. `dust` is the flow that the gas carries where the bed has a
  /// temperature.
  ZoneMarch(const Bed& bed, const Composition& burnt, double peak_temperature, Table dust, double pressure);

  /// The gas's total enthalpy, W, where the bed has this state.
  [[nodiscard]] double gas_enthalpy(const BedState& beside, double temperature) const;
  [[nodiscard]] double gas_temperature(const BedState& beside, double enthalpy) const;
  /// At the feed end, with the heat that it gives the dust that is lost.
  [[nodiscard]] double exit_enthalpy(double temperature) const;
  /// The bed's, on the same datum.
  [[nodiscard]] double bed_enthalpy(const BedState& state) const;

  /// Appends the zones from the peak down to where the bed is at `coldest`, and returns the gas's enthalpy there. NaN
  /// if the gas is too cold to heat some zone.
  double march(double hot_enthalpy, const BedState& coldest, std::vector<BedCell>& zones) const;
  /// The chains, with the length that takes the feed to `leaving` for this exit gas, or an infinite one.
  [[nodiscard]] BedCell chain_zone(double exit_temperature, double leaving) const;
  /// The chains with the kiln's length of them. The bed leaves at 600 degC at most, and below its peak.
  [[nodiscard]] BedCell chain_zone(double exit_temperature) const;

 private:
  [[nodiscard]] Composition flows(double progress) const;
  [[nodiscard]] double dust_at(const BedState& state) const {
    return dust_(state.progress == peak_ ? peak_ : state.temperature);
  }
  [[nodiscard]] BedCell zone_between(const BedState& cold, const BedState& hot, bool in_chains, Freeboard& gas) const;
  bool settle(BedCell& zone, Freeboard& gas, double& enthalpy) const;

  const Bed& bed_;
  const PrescribedStages& stages_;
  Composition burnt_;
  double peak_;
  Table dust_;
  double pressure_;
};

struct Duty {
  double exit_temperature = celsius(200.0);  // of the gas
  double peak_temperature = celsius(1450.0);
  double discharge_temperature = celsius(1200.0);
  std::optional<double> chains_temperature;  // of the bed behind the chains, to which their factor is then fitted
  std::optional<double> chains_moisture;     // likewise
};

struct ZonalResult {
  double output = 0.0;
  double charge_flow = 0.0;  // kg/s of fuel and air together
  double length_factor = 1.0;
  double chain_factor = 1.0;
  std::vector<BedCell> zones;  // from the feed end; the last is the cooling zone, which has no length
};

/// Without an `output`, it is the one whose zones fill the kiln's length. With both, the length factor is fitted.
/// `firing` is fuel and air mixed, in any amount. Throws `UnitError`.
[[nodiscard]] ZonalResult solve_zones(Kiln kiln, const Duty& duty, std::optional<double> output,
                                      double feed_temperature, const Stream& firing, double pressure);

}  // namespace kilnflow::physics::kiln
