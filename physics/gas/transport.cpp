#include "physics/gas/transport.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numbers>

#include "physics/gas/kinetic_theory.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/numerics/vectorise.hpp"

// Both properties grow nearly as T^(3/4), and both mixing rules pass a common factor through. So the fits hold only
// what remains, as polynomials in T^(1/4), which costs two square roots a point. Holding that remainder constant
// outside the fitted range extends the properties to any temperature.
namespace kilnflow::physics {
namespace {

constexpr std::size_t terms = 7;
using Polynomial = std::array<double, terms>;

double fourth_root(double value) { return std::sqrt(std::sqrt(value)); }

double evaluate(const Polynomial& polynomial, double argument) {
  double value = polynomial.back();
#pragma GCC unroll 8
  for (std::size_t term = 2; term <= terms; ++term) value = value * argument + polynomial[terms - term];
  return value;
}

/// The polynomial through the given points: divided differences, then Newton's form multiplied out.
Polynomial interpolate(const Polynomial& nodes, Polynomial values) {
  for (std::size_t order = 1; order < terms; ++order) {
    for (std::size_t i = terms - 1; i >= order; --i)
      values[i] = (values[i] - values[i - 1]) / (nodes[i] - nodes[i - order]);
  }
  for (std::size_t node = terms - 1; node-- > 0;) {
    for (std::size_t i = node; i + 1 < terms; ++i) values[i] -= nodes[node] * values[i + 1];
  }
  return values;
}

/// With s = sqrt(mu / sqrt(M)), the factor of Wilke (1950) is phi_kj = weight_kj (1 + s_k / s_j)^2.
struct SpeciesFit {
  Polynomial wilke_root;  // s
  Polynomial conductivity;
  std::array<double, species_count> wilke_weight;
  double moles_per_mass;
  double root_molar_mass;
};

struct Fits {
  double lowest = fourth_root(Thermo::lowest_fitted);
  double highest = fourth_root(Thermo::highest_fitted);
  std::array<SpeciesFit, species_count> of{};

  Fits() {
    Polynomial nodes;  // Chebyshev's, which spread the error evenly
    for (std::size_t node = 0; node < terms; ++node) {
      const double angle = std::numbers::pi * (static_cast<double>(node) + 0.5) / terms;
      nodes[node] = std::lerp(lowest, highest, 0.5 - 0.5 * std::cos(angle));
    }
    for (std::size_t species = 0; species < species_count; ++species) of[species] = fit(species, nodes);
  }

  static SpeciesFit fit(std::size_t species, const Polynomial& nodes) {
    const double mass = molar_mass(species);
    SpeciesFit result{.moles_per_mass = 1.0 / mass, .root_molar_mass = std::sqrt(mass)};
    for (std::size_t node = 0; node < terms; ++node) {
      const double growth = nodes[node] * nodes[node] * nodes[node];
      const Transport exact = kinetic_theory(species, growth * nodes[node]);
      result.wilke_root[node] = std::sqrt(exact.viscosity / (growth * result.root_molar_mass));
      result.conductivity[node] = exact.conductivity / growth;
    }
    result.wilke_root = interpolate(nodes, result.wilke_root);
    result.conductivity = interpolate(nodes, result.conductivity);
    for (std::size_t other = 0; other < species_count; ++other) {
      result.wilke_weight[other] = 1.0 / std::sqrt(8.0 * (1.0 + mass / molar_mass(other)));
    }
    return result;
  }
};

/// Points are taken in blocks of a fixed size, so that sums over species stay in registers.
constexpr std::size_t lanes = 8;
using Block = std::array<double, lanes>;

/// A full block of values. One that is short is copied to `spare` and filled up with its last point.
const double* padded(const double* values, std::size_t count, Block& spare) {
  if (count == lanes) return values;
#pragma omp simd
  for (std::size_t i = 0; i < lanes; ++i) spare[i] = values[std::min(i, count - 1)];
  return spare.data();
}

void store(const Block& block, std::size_t count, double* values) {
  if (count == lanes) {
    std::copy_n(block.begin(), lanes, values);
  } else {
    std::copy_n(block.begin(), count, values);
  }
}

KILNFLOW_VECTORISED void mix_block(const Fits& fits, std::span<const SpeciesRun> present, std::size_t first,
                                   std::size_t count, const double* temperatures, double* viscosities,
                                   double* conductivities) {
  Block spare;
  const double* temperature = padded(temperatures + first, count, spare);
  Block argument, growth;
  const double lowest = fits.lowest, highest = fits.highest;
#pragma omp simd
  for (std::size_t i = 0; i < lanes; ++i) {
    const double root = fourth_root(temperature[i]);
    growth[i] = root * root * root;
    argument[i] = root < lowest ? lowest : (root > highest ? highest : root);
  }

  std::array<Block, species_count> moles, wilke_root, inverse_root;
  Block total{}, parallel{}, series{};
  for (std::size_t k = 0; k < present.size(); ++k) {
    const SpeciesFit& fit = fits.of[present[k].species];
    const double* fraction = padded(present[k].mass_fraction + first, count, spare);
#pragma omp simd
    for (std::size_t i = 0; i < lanes; ++i) {
      const double amount = (fraction[i] < 0.0 ? 0.0 : fraction[i]) * fit.moles_per_mass;
      const double root = evaluate(fit.wilke_root, argument[i]);
      const double conductivity = evaluate(fit.conductivity, argument[i]);
      const double inverse = 1.0 / (root * conductivity);  // one division serves both
      moles[k][i] = amount;
      wilke_root[k][i] = root;
      inverse_root[k][i] = inverse * conductivity;
      total[i] += amount;
      parallel[i] += amount * conductivity;
      series[i] += amount * inverse * root;
    }
  }

  Block viscosity{}, conductivity;
  for (std::size_t k = 0; k < present.size(); ++k) {
    const SpeciesFit& fit = fits.of[present[k].species];
    Block collisions{};
    for (std::size_t j = 0; j < present.size(); ++j) {
      const double weight = fit.wilke_weight[present[j].species];
#pragma omp simd
      for (std::size_t i = 0; i < lanes; ++i) {
        const double factor = 1.0 + wilke_root[k][i] * inverse_root[j][i];
        collisions[i] += weight * moles[j][i] * factor * factor;
      }
    }
#pragma omp simd
    for (std::size_t i = 0; i < lanes; ++i) {
      viscosity[i] += moles[k][i] * wilke_root[k][i] * wilke_root[k][i] * fit.root_molar_mass / collisions[i];
    }
  }

#pragma omp simd
  for (std::size_t i = 0; i < lanes; ++i) {
    viscosity[i] *= growth[i];
    // Mathur, Tondon and Saxena (1967): the mean of conduction in parallel and in series.
    conductivity[i] = 0.5 * growth[i] * (parallel[i] / total[i] + total[i] / series[i]);
  }
  store(viscosity, count, viscosities + first);
  store(conductivity, count, conductivities + first);
}

}  // namespace

void transport(std::span<const SpeciesRun> present, std::span<const double> temperature, std::span<double> viscosity,
               std::span<double> conductivity) {
  assert(present.size() <= species_count);
  assert(viscosity.size() >= temperature.size() && conductivity.size() >= temperature.size());
  static const Fits fits;
  const std::size_t count = std::min(lanes, temperature.size());
  for (std::size_t first = 0; first < temperature.size(); first += lanes) {
    // The last block overlaps the one before it, which is cheaper than padding.
    mix_block(fits, present, std::min(first, temperature.size() - count), count, temperature.data(), viscosity.data(),
              conductivity.data());
  }
}

Transport transport(const Composition& mass_fractions, double temperature) {
  std::array<SpeciesRun, species_count> present;
  std::size_t count = 0;
  for (const Species species : mass_fractions.present()) {
    if (mass_fractions[species] != 0.0) present[count++] = {species, &mass_fractions[species]};
  }
  Transport result{};
  transport({present.data(), count}, {&temperature, 1}, {&result.viscosity, 1}, {&result.conductivity, 1});
  return result;
}

}  // namespace kilnflow::physics
