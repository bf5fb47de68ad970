#include "physics/units/kiln/scan_unit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "physics/units/table_of.hpp"
#include "physics/walls/shell_scan.hpp"

namespace kilnflow::physics::kiln {
namespace {

constexpr double least_wear = 1e-3;  // m that are worth a warning
constexpr double ring_share = 0.25;  // of the shell's radius

struct Reading : CoatingEstimate {
  double z;
  double shell_temperature;
  double wall_temperature;
  double shell_diameter;
};

std::vector<Reading> readings_of(const Kiln& kiln, const Table& wall_temperature) {
  std::vector<Reading> readings;
  for (const auto& [z, shell] : kiln.shell_scan.value().points()) {
    const LiningZone& zone = kiln.lining_at(z);
    const double wall = wall_temperature(z), diameter = zone.shell_diameter() - kiln.narrowing(z);
    readings.push_back({estimate_coating(zone.lining, diameter, shell, wall), z, shell, wall, diameter});
  }
  return readings;
}

void report_readings(const std::vector<Reading>& readings, UnitResult& result) {
  const auto integral = [&](double Reading::*member) {
    double sum = 0.0;
    for (std::size_t index = 1; index < readings.size(); ++index) {
      const Reading &before = readings[index - 1], &after = readings[index];
      sum += 0.5 * (before.*member + after.*member) * (after.z - before.z);
    }
    return sum;
  };
  const Reading& thickest = *std::ranges::max_element(readings, {}, &Reading::coating);
  const Reading& thinnest = *std::ranges::max_element(readings, {}, &Reading::wear);
  result.figures.insert(result.figures.end(),
                        {{"scan_loss", "W", integral(&Reading::loss)},
                         {"mean_coating", "m", integral(&Reading::coating) / (readings.back().z - readings.front().z)},
                         {"thickest_coating", "m", thickest.coating},
                         {"thickest_coating_position", "m", thickest.z},
                         {"deepest_wear", "m", thinnest.wear}});
  result.tables.push_back(table_of<Reading>("coating", readings,
                                            {{"z", "m", &Reading::z},
                                             {"T_shell", "K", &Reading::shell_temperature},
                                             {"T_brick", "K", &Reading::brick_temperature},
                                             {"T_wall", "K", &Reading::wall_temperature},
                                             {"q_loss", "W/m", &Reading::loss},
                                             {"coating", "m", &Reading::coating},
                                             {"wear", "m", &Reading::wear}}));
  if (thinnest.wear > least_wear) {
    const auto is_worn = [](const Reading& reading) { return reading.wear > least_wear; };
    result.warnings.push_back(fmt::format(
        "the lining seems worn: at {} of {} readings the shell is hotter than bare bricks allow, and at z = "
        "{:.4g} m {:.0f} mm of them would be missing; inspect it, or check the layers and the wall's "
        "temperature",
        std::ranges::count_if(readings, is_worn), readings.size(), thinnest.z, 1e3 * thinnest.wear));
  }
  if (thickest.coating > ring_share * 0.5 * thickest.shell_diameter) {
    result.warnings.push_back(fmt::format(
        "the scan shows a ring {:.0f} mm thick at z = {:.4g} m; if a tyre or a fan cools the shell there, mask it",
        1e3 * thickest.coating, thickest.z));
  }
}

}  // namespace

void report_scan(const Kiln& kiln, const Table& wall_temperature, UnitResult& result) {
  report_readings(readings_of(kiln, wall_temperature), result);
}

UnitResult ScanUnit::evaluate(const UnitInput& /*input*/, UnitState& /*state*/) const {
  const std::vector<Reading> readings = readings_of(kiln_, wall_temperature_);
  for (const Reading& reading : readings) {
    if (reading.wall_temperature > reading.shell_temperature) continue;
    throw UnitError("wall-temperature",
                    fmt::format("at z = {:.4g} m it is {:.1f} K, but the shell reads {:.1f} K; give a hotter wall, and "
                                "write Celsius as degC",
                                reading.z, reading.wall_temperature, reading.shell_temperature));
  }
  const Reading& shell = *std::ranges::max_element(readings, {}, &Reading::shell_temperature);
  const Reading& wall = *std::ranges::max_element(readings, {}, &Reading::wall_temperature);
  UnitResult result{.figures = {{"shell_temperature", "K", shell.shell_temperature},
                                {"shell_peak_position", "m", shell.z},
                                {"wall_temperature", "K", wall.wall_temperature},
                                {"wall_peak_position", "m", wall.z}}};
  report_readings(readings, result);
  const auto at = [](const Reading& reading) { return fmt::format("at z = {:.3g} m", reading.z); };
  limits_.check_shell(shell.shell_temperature, at(shell), result.warnings);
  const auto face = [](const Reading& reading) { return reading.coating > 0.0 ? reading.wall_temperature : 0.0; };
  const Reading& coated = *std::ranges::max_element(readings, {}, face);
  limits_.check_coating(face(coated), at(coated), result.warnings);
  return result;
}

}  // namespace kilnflow::physics::kiln
