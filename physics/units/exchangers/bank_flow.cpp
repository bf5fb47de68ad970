#include "physics/units/exchangers/bank_flow.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "physics/units/exchangers/sampled.hpp"

namespace kilnflow::physics::exchangers {
namespace {

// Velocity heads, (2.139)-(2.141) and (2.151).
constexpr double entry_loss = 0.5, exit_loss = 1.1, turn_loss = 1.5;
constexpr double inlet_nozzle_loss = 1.5, outlet_nozzle_loss = 1.0;

/// The pressure along a stream's path.
class Path {
 public:
  explicit Path(const GasFlow& flow) : flow_(flow) {}

  [[nodiscard]] double drop() const { return drop_; }
  /// A drop that takes half the pressure has long been warned of. The floor keeps the figures finite.
  [[nodiscard]] double pressure() const { return std::max(flow_.pressure - drop_, 0.5 * flow_.pressure); }
  [[nodiscard]] double velocity(double section, double temperature) const {
    return flow_.mass_flow / (section * flow_.gas.thermo.density(temperature, pressure()));
  }
  void lose(double heads, double section, double temperature) {
    drop_ += heads * 0.5 * flow_.mass_flow / section * velocity(section, temperature);
  }
  void warn(const char* stream, std::vector<std::string>& warnings) const {
    if (drop_ <= 0.1 * flow_.pressure) return;
    warnings.push_back(
        fmt::format("the {} loses {:.3g} % of its pressure, and the correlations neglect the acceleration that comes "
                    "with more than 10 %; check the flow and the number of tubes",
                    stream, 100.0 * drop_ / flow_.pressure));
  }

 private:
  const GasFlow& flow_;
  double drop_ = 0.0;
};

double gap_section(const TubeBank& bank) {
  return bank.tubes_per_row * bank.length * (bank.pitch_across - bank.fouled_diameter());
}

double reynolds(const GasFlow& flow, double section, double diameter, double temperature) {
  return flow.flow_or_trickle() * diameter / (section * flow.gas.transport(temperature).viscosity);
}

void warn_of_tubes(const TubeBank& bank, const GasFlow& air, BankRating& rating) {
  const double bore = bank.bore();
  const double least = reynolds(air, tube_section(bank), bore, std::max(air.temperature, rating.air_temperature));
  const double most = reynolds(air, tube_section(bank), bore, std::min(air.temperature, rating.air_temperature));
  if (least < turbulent_tube_reynolds && most > laminar_tube_reynolds) {
    rating.warnings.push_back(
        fmt::format("the Reynolds number in the tubes is {:.0f} to {:.0f}; between 2000 and 8000 heat transfer is "
                    "only interpolated between laminar and turbulent flow",
                    least, most));
  }
  if (bank.length < bore) {
    rating.warnings.emplace_back("the tubes are shorter than their bore, where the entrance correction ends");
  }
  if (bank.roughness > 0.05 * bore) {
    rating.warnings.push_back(fmt::format("the roughness is {:.3g} % of the bore, and the friction law ends at 5 %",
                                          100.0 * bank.roughness / bore));
  }
}

void warn_of_bank(const TubeBank& bank, const GasFlow& flue, BankRating& rating) {
  const Pitches pitches = bank.pitches();
  if (pitches.gap_ratio() <= 0.1 || pitches.gap_ratio() >= 6.0) {
    rating.warnings.push_back(fmt::format(
        "the gap across the flow is {:.3g} times the diagonal one, and the bank's correlations hold from 0.1 to 6",
        pitches.gap_ratio()));
  }
  if (pitches.across > 3.0) {
    rating.warnings.push_back(fmt::format(
        "the pitch across the flow is {:.3g} diameters, and the bank's correlations hold up to 3", pitches.across));
  }
  const double hottest = std::max(flue.temperature, rating.flue_temperature);
  if (const double least = reynolds(flue, nusselt_section(bank), bank.fouled_diameter(), hottest); least < 100.0) {
    rating.warnings.push_back(
        fmt::format("the Reynolds number in the bank falls to {:.3g}, and its correlations hold from 100", least));
  }
  if (hottest > 2000.0) {
    rating.warnings.push_back(
        fmt::format("the flue gas reaches {:.0f} K, and the formula for its radiation holds up to 2000 K", hottest));
  }
  if (vapour_pressure(flue) > normal_pressure) {
    rating.warnings.emplace_back("the dew point of the flue gas lies above 100 degC, where its formula ends");
  }
}

}  // namespace

double tube_section(const TubeBank& bank) {
  return 0.25 * std::numbers::pi * bank.bore() * bank.bore() * bank.rows * bank.tubes_per_row;
}

double nusselt_section(const TubeBank& bank) {
  return bank.velocity_basis == VelocityBasis::gap ? gap_section(bank)
                                                   : bank.tubes_per_row * bank.length * bank.pitch_across;
}

void follow_air(const TubeBank& bank, const GasFlow& air, double flue_temperature, BankRating& rating) {
  if (air.mass_flow == 0.0) return;
  const double section = tube_section(bank), bore = bank.bore();
  const TemperatureScale scale(air.temperature, flue_temperature);
  const Sampled friction([&](double share) {
    return tube_friction(reynolds(air, section, bore, scale.temperature(share)), bank.roughness / bore);
  });
  const double closed = 1.0 - 0.25 * std::numbers::pi * bank.inner_diameter * bank.inner_diameter /
                                  (bank.pitch_across * bank.pitch_along);  // the share of the tube sheet
  const double element_length = bank.length / (bank.lanes * bore);
  Path path(air);
  for (int pass = 0; pass < bank.passes; ++pass) {
    const double inlet = pass == 0 ? air.temperature : rating.pass_outlets[pass - 1];
    path.lose(entry_loss * closed + (pass == 0 ? 0.0 : turn_loss), section, inlet);
    for (int step = 0; step < bank.lanes; ++step) {
      for (int row = bank.first_row(pass); row < bank.first_row(pass) + bank.rows; ++row) {
        const double temperature = rating.states[bank.index(row, bank.lane_at(pass, step))].air;
        path.lose(friction(scale.share(temperature)) * element_length / bank.rows, section, temperature);
        rating.air_velocity = std::max(rating.air_velocity, path.velocity(section, temperature));
      }
    }
    path.lose(exit_loss * closed * closed, section, rating.pass_outlets[pass]);
  }
  rating.air_pressure_drop = path.drop();
  path.warn("air", rating.warnings);
  warn_of_tubes(bank, air, rating);
}

void follow_flue(const TubeBank& bank, const GasFlow& flue, double air_temperature, BankRating& rating) {
  if (flue.mass_flow == 0.0) return;
  const double section = gap_section(bank);
  const TemperatureScale scale(air_temperature, flue.temperature);
  const Sampled drag([&](double share) {
    return row_drag(reynolds(flue, section, bank.fouled_diameter(), scale.temperature(share)), bank.pitches());
  });
  const double factor = bank.drag_factor * (1.0 + 1.0 / bank.all_rows()) / bank.lanes;
  const double water = vapour_pressure(flue) / flue.pressure;
  Path path(flue);
  if (bank.inlet_nozzle_area) path.lose(inlet_nozzle_loss, *bank.inlet_nozzle_area, flue.temperature);
  for (int row = 0; row < bank.all_rows(); ++row) {
    const std::optional<double> dew = dew_point(water * path.pressure());
    for (int lane = 0; lane < bank.lanes; ++lane) {
      ElementState& state = rating.states[bank.index(row, lane)];
      path.lose(factor * drag(scale.share(state.flue)), section, state.flue);
      rating.flue_velocity = std::max(rating.flue_velocity, path.velocity(section, state.flue));
      if (dew) state.dew_margin = state.outer_surface - *dew;
    }
  }
  if (bank.outlet_nozzle_area) path.lose(outlet_nozzle_loss, *bank.outlet_nozzle_area, rating.flue_temperature);
  rating.flue_pressure_drop = path.drop();
  path.warn("flue gas", rating.warnings);
  warn_of_bank(bank, flue, rating);
}

}  // namespace kilnflow::physics::exchangers
