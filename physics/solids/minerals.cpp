#include "physics/solids/minerals.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "physics/numerics/dense_lu.hpp"

namespace kilnflow::physics {
namespace {

static_assert(has_unique_names(mineral_data));
static_assert(CaO == 0 && SiO2 == 1 && Al2O3 == 2 && Fe2O3 == 3 && MgO == 4, "the oxides lead, as in a formula");

constexpr std::size_t carbon_dioxide = oxide_count;
constexpr std::size_t water = oxide_count + 1;
using Formula = MineralData::Formula;
constexpr Formula molar_masses{56.077, 60.084, 101.961, 159.688, 40.304, 44.010, 18.015};

double share(std::size_t part, std::size_t mineral) {
  const Formula& moles = mineral_data[mineral].moles;
  double whole = 0.0;
  for (std::size_t each = 0; each < moles.size(); ++each) whole += moles[each] * molar_masses[each];
  return moles[part] * molar_masses[part] / whole;
}

double part_in(std::size_t part, const Minerals& masses) {
  double sum = 0.0;
  for (std::size_t mineral = 0; mineral < mineral_count; ++mineral) sum += share(part, mineral) * masses[mineral];
  return sum;
}

}  // namespace

Caloric Caloric::of(const Minerals& masses) {
  Caloric sum;
  for (std::size_t mineral = 0; mineral < mineral_count; ++mineral) {
    const auto& [formation, linear, quadratic, inverse] = mineral_data[mineral].kilojoules;
    const double factor = 1e3 * masses[mineral];
    sum.formation += factor * formation;
    sum.linear += factor * linear;
    sum.quadratic += factor * quadratic;
    sum.inverse += factor * inverse;
  }
  return sum;
}

std::string_view mineral_name(std::size_t mineral) { return mineral_data[mineral].name; }

double total(const Minerals& masses) { return std::accumulate(masses.begin(), masses.end(), 0.0); }

Oxides oxides_in(const Minerals& masses) {
  Oxides oxides{};
  for (std::size_t oxide = 0; oxide < oxide_count; ++oxide) oxides[oxide] = part_in(oxide, masses);
  return oxides;
}

double carbon_dioxide_in(const Minerals& masses) { return part_in(carbon_dioxide, masses); }

double water_in(const Minerals& masses) { return part_in(water, masses); }

Minerals balanced(const Oxides& totals, Minerals fixed, std::span<const Mineral> solved) {
  for (const Mineral mineral : solved) fixed[mineral] = 0.0;
  std::vector<double> matrix;
  std::vector<double> amounts;
  for (std::size_t oxide = 0; oxide < oxide_count; ++oxide) {
    if (std::ranges::none_of(solved, [&](Mineral mineral) { return share(oxide, mineral) > 0.0; })) continue;
    for (const Mineral mineral : solved) matrix.push_back(share(oxide, mineral));
    amounts.push_back(totals[oxide] - part_in(oxide, fixed));
  }
  DenseLu(matrix, static_cast<int>(solved.size())).solve(amounts);
  for (std::size_t index = 0; index < solved.size(); ++index) fixed[solved[index]] = amounts[index];
  return fixed;
}

}  // namespace kilnflow::physics
