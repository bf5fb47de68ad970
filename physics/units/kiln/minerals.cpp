#include "physics/units/kiln/minerals.hpp"

#include <algorithm>
#include <vector>

#include "physics/numerics/dense_lu.hpp"

namespace kilnflow::physics::kiln {
namespace {

constexpr std::size_t carbon_dioxide = oxide_count;
constexpr std::size_t water = oxide_count + 1;
using Formula = std::array<double, oxide_count + 2>;
constexpr Formula molar_masses{56.077, 60.084, 101.961, 159.688, 40.304, 44.010, 18.015};

struct Compound {
  const char* name;
  Formula moles;  // of CaO, SiO2, Al2O3, Fe2O3, MgO, CO2 and H2O
  Caloric kilojoules;
};

// doc/theory/kiln-bed.md gives the source of each row.
constexpr std::array<Compound, mineral_count> compounds{{
    {"CaO", {1}, {0, 0.893, 4.032e-5, 11650}},
    {"SiO2", {0, 1}, {0, 1.2292, 0.60e-5, 48850}},
    {"Al2O3", {0, 0, 1}, {0, 1.1672, 6.10e-5, 36550}},
    {"Fe2O3", {0, 0, 0, 1}, {0, 0.9555, 3.64e-5, 30650}},
    {"MgO", {0, 0, 0, 0, 1}, {0, 1.2149, 4.98e-5, 26340}},
    {"water", {0, 0, 0, 0, 0, 0, 1}, {-2500.8, 4.19, 0, 0}},
    {"CaCO3", {1, 0, 0, 0, 0, 1}, {-1778.7, 1.105, 10.96e-5, 25940}},
    {"MgCO3", {0, 0, 0, 0, 1, 1}, {-1197.0, 1.0765, 37.99e-5, 17090}},
    {"kaolinite", {0, 2, 1, 0, 0, 0, 2}, {-539.5, 1.3344, 7.67e-5, 35100}},
    {"metakaolin", {0, 2, 1}, {700, 1.1397, 8.61e-5, 36670}},
    {"CS", {1, 1}, {-766.2, 0.9893, 6.86e-5, 22440}},
    {"C2S", {2, 1}, {-730.5, 0.9506, 9.77e-5, 20180}},
    {"C3S", {3, 1}, {-513.3, 0.9775, 6.62e-5, 22120}},
    {"C2AS", {2, 1, 1}, {-456.2, 1.0185, 5.76e-5, 25670}},
    {"CA", {1, 0, 1}, {-98.1, 0.9962, 7.89e-5, 21070}},
    {"C3A", {3, 0, 1}, {-25.7, 0.9838, 3.55e-5, 18600}},
    {"C12A7", {12, 0, 7}, {-57.6, 0.9651, 9.88e-5, 16690}},
    {"CF", {1, 0, 0, 1}, {-284.2, 0.7896, 4.62e-5, 7100}},
    {"C2F", {2, 0, 0, 1}, {-165.7, 0.9118, 0, 17980}},
    {"C4AF", {4, 0, 1, 1}, {-85.0, 0.8114, 7.49e-5, 0}},
}};

double share(std::size_t part, std::size_t mineral) {
  const Formula& moles = compounds[mineral].moles;
  double total = 0.0;
  for (std::size_t each = 0; each < moles.size(); ++each) total += moles[each] * molar_masses[each];
  return moles[part] * molar_masses[part] / total;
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
    const Caloric& own = compounds[mineral].kilojoules;
    const double factor = 1e3 * masses[mineral];
    sum.formation += factor * own.formation;
    sum.linear += factor * own.linear;
    sum.quadratic += factor * own.quadratic;
    sum.inverse += factor * own.inverse;
  }
  return sum;
}

std::string_view mineral_name(std::size_t mineral) { return compounds[mineral].name; }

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

}  // namespace kilnflow::physics::kiln
