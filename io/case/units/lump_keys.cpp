// The keys of a material's lumps.
#include <fmt/format.h>

#include <cmath>

#include "io/case/units/kiln_entry.hpp"

namespace kilnflow::io::input {

using namespace physics::kiln;

Form<LumpsEntry> lumps_form() {
  const auto diameter = quantity(length, between(1e-5, 0.5));
  const auto size = section<SizeEntry>({
      key("between", &SizeEntry::sieves, interval(diameter, "[smallest, largest]"),
          "Two sieves; the mass is spread evenly over the diameters")
          .one_of("size")
          .required(),
      key("diameter", &SizeEntry::diameter, diameter, "In their place").one_of("size").required(),
      key("share", &SizeEntry::share, quantity(fraction, above(0, 1)), "By mass; they add up to 100 %"),
  });
  return section<LumpsEntry>({
      key("diameter", &LumpsEntry::diameter, diameter, "Of them all").one_of("size").required(),
      key("sizes", &LumpsEntry::sizes, list_of(size), "A sieve analysis").one_of("size").required(),
      key("conductivity", &ShrinkingCore::conductivity, quantity(conductivity, between(0.01, 100)),
          "Of the burnt shell"),
      key("heat-transfer", &ShrinkingCore::heat_transfer, quantity(heat_transfer, between(1, 1e5)),
          "To a lump from what surrounds it"),
      key("density", &ShrinkingCore::density, quantity(density, between(100, 1e4)), "Of the stone"),
      key("spread", &LumpsEntry::spread, quantity(number, between(0, 1.5)),
          "Of the heat that single lumps get, as the standard deviation of its logarithm")
          .by_default("0.5 in a rotary kiln, 0 in a shaft"),
  });
}

std::shared_ptr<const Lumps> lumps_of(const LumpsEntry& entry, double calcination_temperature,
                                      Diagnostics& diagnostics) {
  constexpr std::size_t most_sizes = 50;
  const auto refuse = [&](const Node& node, const std::string& message) {
    diagnostics.error(node, message);
    return nullptr;
  };
  if (entry.sizes.value.size() > most_sizes) {
    return refuse(*entry.sizes.node, fmt::format("there are more than {} sizes; join some", most_sizes));
  }
  std::vector<SizeClass> classes;
  if (entry.diameter) classes.push_back({*entry.diameter, *entry.diameter});
  for (const SizeEntry& size : entry.sizes.value) {
    const Interval sieves = size.diameter ? Interval{*size.diameter, *size.diameter} : size.sieves.value;
    if (sieves.to < sieves.from) return refuse(*size.sieves.node, "this runs backwards; swap its ends");
    classes.push_back({sieves.from, sieves.to, size.share});
  }
  double sum = 0.0;
  for (const SizeClass& size : classes) sum += size.share;
  if (std::abs(sum - 1.0) > analysis_slack) {
    return refuse(*entry.sizes.node, fmt::format("the shares add up to {:.4g} %, not to 100 % within 1; give each size "
                                                 "its own `share` of the mass, not what passes its sieve",
                                                 100.0 * sum));
  }
  for (SizeClass& size : classes) size.share /= sum;
  ShrinkingCore core = entry;
  core.front_temperature = calcination_temperature;
  return std::make_shared<const Lumps>(core, std::move(classes), entry.spread.value);
}

}  // namespace kilnflow::io::input
