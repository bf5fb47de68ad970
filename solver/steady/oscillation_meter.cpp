#include "solver/steady/oscillation_meter.hpp"

#include <fmt/format.h>

namespace kilnflow::solver {

void OscillationMeter::sample() {
  const Grid& grid = context_.grid;
  const Field& temperature = context_.gas.temperature;
  double backwards = 0.0;
  double peak = 0.0;
  grid.cells().visit([&](At at) {
    backwards = larger(backwards, -context_.flow.velocity[along_z][at]);
    if (!temperature.empty()) peak = larger(peak, context_.region.gas[at] * temperature[at]);
  });
  totals_.update();
  const std::array now{grid.maximum(backwards), totals_.inlet_pressure(), grid.maximum(peak), totals_.wall_heat()};
  for (std::size_t figure = 0; figure < figure_count; ++figure) {
    lowest_[figure] = samples_ == 0 ? now[figure] : smaller(lowest_[figure], now[figure]);
    highest_[figure] = samples_ == 0 ? now[figure] : larger(highest_[figure], now[figure]);
  }
  ++samples_;
}

std::vector<Oscillation> OscillationMeter::oscillations() const {
  std::vector<Oscillation> found;
  if (samples_ < 5) return found;
  const auto add = [&](Figure figure, const char* name, const char* units) {
    found.push_back({name, units, lowest_[figure], highest_[figure]});
  };
  add(axial_speed, "reverse_speed", "m/s");
  if (!context_.region.inlets.empty()) add(inlet_pressure, "inlet_pressure", "Pa");
  if (!context_.region.problem.has_heat()) return found;
  add(peak_temperature, "peak_temperature", "K");
  add(wall_heat, "wall_heat", "W");
  return found;
}

std::string describe(const std::vector<Oscillation>& oscillations) {
  std::string text =
      "no steady state was found: the residuals stopped falling, so the flow may be unsteady. The results are one "
      "moment of an iteration in which";
  for (const Oscillation& swing : oscillations) {
    text += fmt::format("{} {} swings from {:.5g} to {:.5g} {}", &swing == &oscillations.front() ? "" : ",", swing.name,
                        swing.lowest, swing.highest, swing.units);
  }
  return text;
}

}  // namespace kilnflow::solver
