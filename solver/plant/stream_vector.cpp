#include "solver/plant/stream_vector.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace kilnflow::solver {
namespace {

enum Place : std::size_t { of_flow, of_temperature, of_pressure, of_species };

}  // namespace

void StreamScale::append(const physics::ProcessStream& stream, std::vector<double>& numbers) const {
  numbers.insert(numbers.end(),
                 {stream.mass_flow / mass_flow, stream.temperature / temperature, stream.pressure / pressure});
  numbers.insert(numbers.end(), stream.composition.begin(), stream.composition.end());
}

void StreamScale::move(physics::ProcessStream& stream, std::span<const double> step) const {
  stream.mass_flow = std::max(stream.mass_flow + step[of_flow] * mass_flow, 0.0);
  stream.temperature = std::clamp(stream.temperature + step[of_temperature] * temperature, stream.lowest_temperature(),
                                  stream.highest_temperature());
  stream.pressure = std::max(stream.pressure + step[of_pressure] * pressure, 0.5 * stream.pressure);
  bool overshot = false;
  for (std::size_t species = 0; species < physics::species_count; ++species) {
    if (step[of_species + species] == 0.0) continue;
    const double share = stream.composition[species] + step[of_species + species];
    overshot = overshot || share < 0.0;
    stream.composition[species] = std::max(share, 0.0);
  }
  // A gas that did not move must stay the very same gas, and a solid takes up what the species leave.
  if (stream.solid ? stream.composition.sum() > 1.0 : overshot) stream.composition.normalise();
}

std::string StreamScale::describe(std::size_t number, double change) const {
  switch (number) {
    case of_flow: return fmt::format("its flow still changes by {:.3g} kg/s", change * mass_flow);
    case of_temperature: return fmt::format("its temperature still changes by {:.3g} K", change * temperature);
    case of_pressure: return fmt::format("its pressure still changes by {:.3g} Pa", change * pressure);
    default:
      return fmt::format("its mass fraction of {} still changes by {:.3g}", physics::species_name(number - of_species),
                         change);
  }
}

Mismatch::Mismatch(const std::vector<double>& guessed, const std::vector<double>& found) {
  for (std::size_t index = 0; index < guessed.size(); ++index) {
    const double change = std::abs(residual.emplace_back(found[index] - guessed[index]));
    if (change <= size || std::isnan(size)) continue;
    size = change;
    worst = index;
  }
}

}  // namespace kilnflow::solver
