#include "physics/units/heating/load.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace kilnflow::physics::heating {

std::shared_ptr<const Material> Load::solid(const std::string& name) const {
  return std::make_shared<const Material>(
      Material::of_heat_capacity(name, material.heat_capacity, reference_temperature, material.density));
}

Section Load::section(const Conduction& body, std::span<const double> temperatures) const {
  const std::size_t last = body.nodes() - 1;
  const double middle = 0.5 * (temperatures[last / 2] + temperatures[(last + 1) / 2]);
  const auto [coldest, hottest] = std::ranges::minmax(temperatures);
  const double content = body.content(temperatures) / body.volume();
  return {.surface = temperatures[0],
          .core = has_heated_back ? middle : temperatures[last],
          .back = temperatures[last],
          .mean = reference_temperature + material.heat_capacity.reach(reference_temperature, content),
          .coldest = coldest,
          .hottest = hottest};
}

double Load::readiness(const Section& section, double initial_temperature) const {
  if (!target) return -1.0;
  const double beyond = target->temperature >= initial_temperature ? section.coldest - target->temperature
                                                                   : target->temperature - section.hottest;
  return target->spread ? std::min(beyond, *target->spread - section.spread()) : beyond;
}

std::string Load::shortfall(const Section& section, const std::string& remedy) const {
  const LoadTarget wanted = target.value_or(LoadTarget{});
  return fmt::format("the load does not meet its target of {:.0f} degC{}: it ends between {:.0f} and {:.0f} degC; {}",
                     wanted.temperature - normal_temperature,
                     wanted.spread ? fmt::format(" with a spread of {:g} K", *wanted.spread) : "",
                     section.coldest - normal_temperature, section.hottest - normal_temperature, remedy);
}

}  // namespace kilnflow::physics::heating
