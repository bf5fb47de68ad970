#include "solver/plant/stream_vector.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace kilnflow::solver {
namespace {

enum Place : std::size_t {
  of_flow,
  of_temperature,
  of_pressure,
  of_species,
  of_minerals = of_species + physics::species_count,
  of_volatility = of_minerals + physics::mineral_count
};

/// A solid that is known in part by its heat capacity alone stays as it is.
void move_solid(physics::ProcessStream& stream, std::span<const double> step) {
  const std::span<const double> own = step.subspan(of_minerals, StreamScale::size - of_minerals);
  if (!stream.solid || std::ranges::all_of(own, [](double change) { return change == 0.0; })) return;
  const physics::Material& before = *stream.solid;
  if (physics::total(before.minerals) < (1.0 - 1e-9) * before.mass) return;
  physics::Minerals shares = stream.with_flow(1.0).mineral_flows();
  for (physics::Mineral mineral = 0; mineral < shares.size(); ++mineral)
    shares[mineral] = std::max(shares[mineral] + step[of_minerals + mineral], 0.0);
  if (!(physics::total(physics::ignited(shares)) > 0.0)) return;
  physics::Material moved = before.with_minerals(shares);
  for (std::size_t salt = 0; salt < physics::salt_count; ++salt)
    moved.volatility[salt] = std::clamp(before.volatility[salt] + step[of_volatility + salt], 0.0, 1.0);
  stream.solid = std::make_shared<const physics::Material>(std::move(moved));
}

}  // namespace

void StreamScale::append(const physics::ProcessStream& stream, std::vector<double>& numbers) const {
  numbers.insert(numbers.end(),
                 {stream.mass_flow / mass_flow, stream.temperature / temperature, stream.pressure / pressure});
  numbers.insert(numbers.end(), stream.composition.begin(), stream.composition.end());
  const physics::Minerals shares = stream.with_flow(1.0).mineral_flows();
  const physics::Salts volatility = stream.solid ? stream.solid->volatility : physics::Salts{};
  numbers.insert(numbers.end(), shares.begin(), shares.end());
  numbers.insert(numbers.end(), volatility.begin(), volatility.end());
}

void StreamScale::move(physics::ProcessStream& stream, std::span<const double> step) const {
  move_solid(stream, step);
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
    default: break;
  }
  if (number >= of_volatility) {
    return fmt::format("the volatility of its {} still changes by {:.3g}",
                       physics::mineral_name(physics::condensed_salts.at(number - of_volatility)), change);
  }
  return fmt::format(
      "its mass fraction of {} still changes by {:.3g}",
      number < of_minerals ? physics::species_name(number - of_species) : physics::mineral_name(number - of_minerals),
      change);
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
