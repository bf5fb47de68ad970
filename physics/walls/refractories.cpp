#include "physics/walls/refractories.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <variant>

#include "physics/constants.hpp"
#include "physics/gas/transport.hpp"
#include "physics/solids/minerals.hpp"

namespace kilnflow::physics {
namespace {

constexpr double coldest = -50.0;  // degC, of the refractories' tables
constexpr double hottest = 2300.0;

struct Linear {
  double at_freezing;
  double per_kelvin = 0.0;

  [[nodiscard]] Table times(double factor) const {
    const auto point = [&](double degrees) {
      return Table::Point{normal_temperature + degrees, factor * (at_freezing + per_kelvin * degrees)};
    };
    return Table({point(coldest), point(hottest)});
  }
};

/// Shares by mass, whose heat capacities add up (Neumann and Kopp).
struct OfOxides {
  double alumina = 0.0;
  double silica = 0.0;
  double magnesia = 0.0;
  double lime = 0.0;

  [[nodiscard]] Table times(double factor) const {
    Minerals masses{};
    masses[Al2O3] = alumina;
    masses[SiO2] = silica;
    masses[MgO] = magnesia;
    masses[CaO] = lime;
    const Caloric caloric = Caloric::of(masses);
    std::vector<Table::Point> points;
    for (const double degrees : {coldest, 0.0, 50.0, 100.0, 175.0, 275.0, 400.0, 600.0, 900.0, 1400.0, hottest}) {
      const double t = std::max(normal_temperature + degrees, Caloric::lowest);
      points.emplace_back(normal_temperature + degrees,
                          factor * (caloric.enthalpy(t + 0.5) - caloric.enthalpy(t - 0.5)));
    }
    return Table(std::move(points));
  }
};

struct Refractory {
  std::string_view name;
  Linear conductivity;
  std::variant<Linear, OfOxides> heat_capacity;
  double density;
};

// The coating's conductivity and density are from Trubaev, Kuznetsov and Besedin (2008); the rest is typical.
constexpr std::array<Refractory, 12> refractories{{
    {"fireclay", {0.84, 5.8e-4}, Linear{990.0, 0.24}, 1900.0},
    {"high-alumina", {2.1, -1e-4}, OfOxides{.alumina = 0.72, .silica = 0.28}, 2600.0},  // mullite
    {"silica", {0.93, 7e-4}, OfOxides{.silica = 0.97, .lime = 0.03}, 1900.0},
    {"magnesia-chrome", {3.8, -1e-3}, Linear{1020.0, 0.25}, 2900.0},
    {"magnesia-spinel", {4.3, -1.3e-3}, OfOxides{.alumina = 0.12, .magnesia = 0.88}, 2900.0},
    {"dolomite", {3.6, -1e-3}, Linear{950.0, 0.2}, 2850.0},
    {"castable", {1.3, 2e-4}, OfOxides{.alumina = 0.55, .silica = 0.4, .lime = 0.05}, 2250.0},
    {"insulating-brick", {0.22, 2.2e-4}, OfOxides{.alumina = 0.45, .silica = 0.55}, 800.0},
    {"calcium-silicate", {0.055, 1e-4}, OfOxides{.silica = 0.52, .lime = 0.48}, 250.0},
    {"ceramic-fibre", {0.03, 2e-4}, OfOxides{.alumina = 0.47, .silica = 0.53}, 128.0},
    {"coating", {0.64, 3e-4}, Linear{1100.0}, 1500.0},
    {"steel", {50.0, -1e-2}, Linear{470.0, 0.2}, 7850.0},
}};

constexpr std::string_view carbon_steel_name = "carbon-steel";

/// c0 + c1 t + c2 t^2 up to t = `to`, in degC, from the end of the one before or from 0 degC.
struct Quadratic {
  int to;
  double constant, linear = 0.0, square = 0.0;
};

Table sampled(std::initializer_list<Quadratic> ranges, double factor) {
  constexpr int spacing = 10;  // K, at which the chords err by less than 2e-4
  std::vector<Table::Point> points;
  int from = 0;
  for (const Quadratic& range : ranges) {
    for (int t = from; t <= range.to; t += spacing) {
      points.emplace_back(normal_temperature + t, factor * (range.constant + t * (range.linear + t * range.square)));
    }
    from = range.to;
  }
  return Table(std::move(points));
}

/// Grades 10 and 20: Voronova, Kozlov and Smuraga (1986), table 1. The heat of transformation is in the heat capacity.
/// A mesh that does not expand keeps its mass only with one density, which is that at 20 degC.
Layer carbon_steel(double thickness) {
  constexpr double density = 7855.0;
  return {
      .thickness = thickness,
      .conductivity = sampled({{800, 59.5, -2.33e-2, -1.95e-5}, {850, 27.8}, {1300, 41.9, -3.48e-2, 2.06e-5}}, 1.0),
      .heat_capacity = sampled(
          {{700, 465.0, 0.138, 6.24e-4}, {750, 1390.0}, {900, -1867.0, 8.18, -5.87e-3}, {1300, 629.0, 0.03}}, density),
      .density = density,
      .lowest = normal_temperature,
      .highest = normal_temperature + 1300.0};
}

}  // namespace

std::vector<std::string_view> refractory_names() {
  std::vector<std::string_view> names;
  names.reserve(refractories.size() + 1);
  for (const Refractory& known : refractories) names.push_back(known.name);
  names.push_back(carbon_steel_name);
  return names;
}

Layer refractory(std::string_view name, double thickness) {
  if (name == carbon_steel_name) return carbon_steel(thickness);
  const Refractory& known = *std::ranges::find(refractories, name, &Refractory::name);
  return {.thickness = thickness,
          .conductivity = known.conductivity.times(1.0),
          .heat_capacity = std::visit([&](const auto& law) { return law.times(known.density); }, known.heat_capacity),
          .is_coating = name == "coating",
          .density = known.density,
          .lowest = normal_temperature + coldest,
          .highest = normal_temperature + hottest};
}

bool has_data_at(const Layer& layer, double temperature) {
  constexpr double margin = 0.5;  // K, for a body that only comes to rest at the end of its data
  return temperature >= layer.lowest - margin && temperature <= layer.highest + margin;
}

std::string beyond_data_text(const Layer& layer, double temperature, const std::string& place) {
  return fmt::format(
      "it is at {:.0f} degC {}, beyond its material's data, which hold from {:.0f} to {:.0f} degC; {}, or give it a "
      "conductivity and a heat-capacity that reach further",
      temperature - normal_temperature, place, layer.lowest - normal_temperature, layer.highest - normal_temperature,
      temperature > layer.highest ? "heat it less" : "keep it warmer");
}

Layer gap(double width, double emissivity, const std::optional<Table>& gas_conductivity) {
  const double exchange = emissivity / (2.0 - emissivity);  // between parallel plates
  constexpr double lowest = 150.0;                          // K
  constexpr double ratio = 1.02;                            // at which the chords of T^3 err by 3e-4
  constexpr int count = 160;
  const Composition air = dry_air();
  std::vector<Table::Point> points;
  for (int point = 0; point < count; ++point) {
    const double temperature = lowest * std::pow(ratio, point);
    const double gas = gas_conductivity ? (*gas_conductivity)(temperature) : transport(air, temperature).conductivity;
    points.emplace_back(temperature, gas + 4.0 * exchange * stefan_boltzmann * std::pow(temperature, 3) * width);
  }
  return {.thickness = width, .conductivity = Table(std::move(points)), .heat_capacity = Table(0.0)};
}

Layer contact(double conductance) {
  constexpr double width = 1e-6;  // m, too little to change any radius
  return {.thickness = width, .conductivity = Table(conductance * width), .heat_capacity = Table(0.0)};
}

}  // namespace kilnflow::physics
