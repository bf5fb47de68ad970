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
constexpr std::size_t minor_matter = oxide_count + 2;

/// The terms of `Caloric`, each for all minerals.
constexpr auto joules = [] {
  std::array<Minerals, 4> terms{};
  for (std::size_t term = 0; term < terms.size(); ++term) {
    for (Mineral mineral = 0; mineral < mineral_count; ++mineral)
      terms[term][mineral] = 1e3 * mineral_data[mineral].kilojoules[term];
  }
  return terms;
}();

double weighted(const Minerals& weights, const Minerals& masses) {
  double sum = 0.0;
#pragma omp simd reduction(+ : sum)
  for (Mineral mineral = 0; mineral < mineral_count; ++mineral) sum += weights[mineral] * masses[mineral];
  return sum;
}

double part_in(std::size_t part, const Minerals& masses) { return weighted(formula_shares[part], masses); }

}  // namespace

Caloric Caloric::of(const Minerals& masses) {
  return {weighted(joules[0], masses), weighted(joules[1], masses), weighted(joules[2], masses),
          weighted(joules[3], masses)};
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

Minerals ignited(const Minerals& masses) {
  Minerals left{};
  std::ranges::copy(oxides_in(masses), left.begin());
  left[OtherOxides] = part_in(minor_matter, masses);
  return left;
}

void add_scaled(Minerals& sum, double factor, const Minerals& part) {
  for (Mineral mineral = 0; mineral < mineral_count; ++mineral) sum[mineral] += factor * part[mineral];
}

Minerals scaled(double factor, const Minerals& masses) {
  Minerals product{};
  add_scaled(product, factor, masses);
  return product;
}

Minerals balanced(const Oxides& totals, Minerals fixed, std::span<const Mineral> solved) {
  for (const Mineral mineral : solved) fixed[mineral] = 0.0;
  std::vector<double> matrix;
  std::vector<double> amounts;
  for (std::size_t oxide = 0; oxide < oxide_count; ++oxide) {
    if (std::ranges::none_of(solved, [&](Mineral mineral) { return share_of(oxide, mineral) > 0.0; })) continue;
    for (const Mineral mineral : solved) matrix.push_back(share_of(oxide, mineral));
    amounts.push_back(totals[oxide] - part_in(oxide, fixed));
  }
  DenseLu(matrix, static_cast<int>(solved.size())).solve(amounts);
  for (std::size_t index = 0; index < solved.size(); ++index) fixed[solved[index]] = amounts[index];
  return fixed;
}

}  // namespace kilnflow::physics
