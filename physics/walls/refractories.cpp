#include "physics/walls/refractories.hpp"

#include <algorithm>
#include <array>

#include "physics/constants.hpp"

namespace kilnflow::physics {
namespace {

struct Linear {
  double at_freezing;
  double per_kelvin = 0.0;

  [[nodiscard]] Table times(double factor) const {
    const auto point = [&](double degrees) {
      return Table::Point{normal_temperature + degrees, factor * (at_freezing + per_kelvin * degrees)};
    };
    return Table({point(-50.0), point(2300.0)});
  }
};

struct Refractory {
  std::string_view name;
  Linear conductivity;
  Linear heat_capacity;
  double density;
};

// The coating's conductivity and density are from Trubaev, Kuznetsov and Besedin (2008); the rest is typical.
constexpr std::array<Refractory, 12> refractories{{
    {"fireclay", {0.84, 5.8e-4}, {990.0, 0.24}, 1900.0},
    {"high-alumina", {2.1, -1e-4}, {840.0, 0.24}, 2600.0},
    {"silica", {0.93, 7e-4}, {840.0, 0.25}, 1900.0},
    {"magnesia-chrome", {3.8, -1e-3}, {1020.0, 0.25}, 2900.0},
    {"magnesia-spinel", {4.3, -1.3e-3}, {1020.0, 0.25}, 2900.0},
    {"dolomite", {3.6, -1e-3}, {950.0, 0.2}, 2850.0},
    {"castable", {1.3, 2e-4}, {900.0, 0.25}, 2250.0},
    {"insulating-brick", {0.22, 2.2e-4}, {880.0, 0.25}, 800.0},
    {"calcium-silicate", {0.055, 1e-4}, {840.0}, 250.0},
    {"ceramic-fibre", {0.03, 2e-4}, {800.0, 0.3}, 128.0},
    {"coating", {0.64, 3e-4}, {1100.0}, 1500.0},
    {"steel", {50.0, -1e-2}, {470.0, 0.2}, 7850.0},
}};

}  // namespace

std::vector<std::string_view> refractory_names() {
  std::vector<std::string_view> names;
  names.reserve(refractories.size());
  for (const Refractory& known : refractories) names.push_back(known.name);
  return names;
}

Layer refractory(std::string_view name, double thickness) {
  const Refractory& known = *std::ranges::find(refractories, name, &Refractory::name);
  return {thickness, known.conductivity.times(1.0), known.heat_capacity.times(known.density), name == "coating"};
}

}  // namespace kilnflow::physics
