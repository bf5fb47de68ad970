#include "physics/combustion/equilibrium.hpp"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <limits>
#include <numeric>

#include "physics/constants.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/numerics/root.hpp"
#include "physics/numerics/vectorise.hpp"

namespace kilnflow::physics {
namespace {

constexpr double not_found = std::numeric_limits<double>::quiet_NaN();
constexpr double absent = 1e-12;  // mol/kg of an element: what round-off leaves

/// Mole for mole, helium has the enthalpy of argon and is as inert, so the two are solved for as one element.
constexpr std::array<int, 6> atom_counts(std::size_t species) {
  const Atoms& atoms = data_of(species).atoms;
  return {atoms.carbon, atoms.hydrogen, atoms.oxygen, atoms.nitrogen, atoms.sulphur, atoms.argon + atoms.helium};
}

/// The unknowns of a step: the element potentials, then the logarithms of the total moles and of the temperature.
constexpr std::size_t most_unknowns = 8;
using Row = std::array<double, most_unknowns>;

/// Gaussian elimination in place, without pivoting, for which the order of the unknowns is fit: the block of the
/// elements is positive definite, and the two pivots after it are sums of squares. This small a system takes a
/// general library several times as long.
void solve_in_place(std::array<Row, most_unknowns>& matrix, Row& right, std::size_t size) {
  Row inverse{};
  for (std::size_t pivot = 0; pivot < size; ++pivot) {
    inverse[pivot] = 1.0 / matrix[pivot][pivot];
    const Row above = matrix[pivot];
    for (std::size_t row = pivot + 1; row < size; ++row) {
      const double factor = matrix[row][pivot] * inverse[pivot];
      for (std::size_t column = 0; column < most_unknowns; ++column) matrix[row][column] -= factor * above[column];
      right[row] -= factor * right[pivot];
    }
  }
  for (std::size_t row = size; row-- > 0;) {
    for (std::size_t column = row + 1; column < size; ++column) right[row] -= matrix[row][column] * right[column];
    right[row] *= inverse[row];
  }
}

}  // namespace

double EquilibriumState::mole_fraction(std::size_t species) const {
  return moles[species] * molar_gas_constant / gas_constant;
}

double EquilibriumState::mass_fraction(std::size_t species) const {
  return moles[species] * data_of(species).atoms.molar_mass();
}

void Equilibrium::take_elements(const Composition& gas) {
  Elements all{};
  for (const Species species : gas.present()) {
    if (gas[species] == 0.0) continue;
    const double moles = gas[species] / molar_mass(species);
    const auto atoms = atom_counts(species);
    for (std::size_t element = 0; element < element_count; ++element) all[element] += atoms[element] * moles;
  }
  helium_ = gas[He] / molar_mass(He);
  unsigned present = 0;
  elements_ = 0;
  for (std::size_t element = 0; element < element_count; ++element) {
    if (!(all[element] > absent)) continue;
    present |= 1U << element;
    wanted_[elements_++] = all[element];
  }
  if (present == present_) return;

  present_ = present;
  warm_ = false;
  count_ = 0;
  for (const std::size_t species : formed_species) {
    const auto atoms = atom_counts(species);
    bool forms = true;
    Elements packed{};
    for (std::size_t element = 0, place = 0; element < element_count; ++element) {
      if ((present >> element & 1U) != 0) {
        packed[place++] = atoms[element];
      } else if (atoms[element] > 0) {
        forms = false;
      }
    }
    if (!forms) continue;
    atoms_[count_] = packed;
    species_[count_++] = species;
  }
}

/// Every species gets an even part of its scarcest element.
void Equilibrium::start_afresh() {
  double total = 0.0;
  for (std::size_t entry = 0; entry < count_; ++entry) {
    double most = std::numeric_limits<double>::infinity();
    for (std::size_t element = 0; element < elements_; ++element) {
      if (atoms_[entry][element] > 0.0) most = std::min(most, wanted_[element] / atoms_[entry][element]);
    }
    const double moles = most / static_cast<double>(count_);
    log_moles_[entry] = std::log(moles);
    total += moles;
  }
  log_total_ = std::log(total);
  potentials_ = {};
}

struct Equilibrium::Step {
  Elements potentials;
  std::array<double, formed_species_count> log_moles;
  double log_total;
  double log_temperature;
  double error;  // the sum of the relative changes that matter
};

/// Equations 2.24, 2.26 and 2.27, written for the change of the potentials.
KILNFLOW_VECTORISED Equilibrium::Step Equilibrium::newton_step(const double* enthalpy, double log_pressure) const {
  const std::size_t total_row = elements_;
  const std::size_t heat_row = elements_ + 1;
  const std::size_t size = enthalpy != nullptr ? heat_row + 1 : heat_row;
  const double log_t = std::log(temperature_);
  std::array<Row, most_unknowns> matrix{};
  Row right{};
  std::array<Row, formed_species_count> slopes;  // of each species' logarithm, by the unknowns
  std::array<double, formed_species_count> moles;
  Step step{};
  double heat_capacity = 0.0;
  for (std::size_t entry = 0; entry < count_; ++entry) {
    const StandardState standard = standard_state(species_[entry], temperature_, log_t);
    Row& slope = slopes[entry] = {};
    std::ranges::copy(atoms_[entry], slope.begin());
    slope[total_row] = 1.0;
    slope[heat_row] = standard.enthalpy;
    step.log_moles[entry] = std::inner_product(potentials_.begin(), potentials_.end(), atoms_[entry].begin(), 0.0) -
                            (standard.gibbs_energy + log_moles_[entry] - log_total_ + log_pressure);
    constexpr double negligible = -60.0;
    moles[entry] = log_moles_[entry] > negligible ? std::exp(log_moles_[entry]) : 0.0;
    heat_capacity += moles[entry] * standard.heat_capacity;
  }
  for (std::size_t row = 0; row < size; ++row) {
    Row sums{};
    double sum = 0.0;
    for (std::size_t entry = 0; entry < count_; ++entry) {
      const double weight = moles[entry] * slopes[entry][row];
#pragma omp simd
      for (std::size_t column = 0; column < most_unknowns; ++column) sums[column] += weight * slopes[entry][column];
      sum += weight * (1.0 + step.log_moles[entry]);
    }
    matrix[row] = sums;
    right[row] = -sum;
  }
  const double total = std::exp(log_total_);
  for (std::size_t element = 0; element < elements_; ++element) {
    right[element] += wanted_[element];
    step.error += std::abs(matrix[element][total_row] / wanted_[element] - 1.0);
    // A cold stoichiometric gas has fewer species of any weight than elements, which leaves a potential open.
    matrix[element][element] += 1e-13 * (matrix[element][element] + wanted_[element]);
  }
  matrix[total_row][total_row] -= total;
  right[total_row] += total;
  if (enthalpy != nullptr) {
    matrix[heat_row][heat_row] += heat_capacity;
    right[heat_row] += *enthalpy / (molar_gas_constant * temperature_);
  }
  solve_in_place(matrix, right, size);

  std::copy_n(right.begin(), elements_, step.potentials.begin());
  step.log_total = right[total_row];
  step.log_temperature = right[heat_row];
  step.error += std::abs(step.log_total) + std::abs(step.log_temperature);
  for (std::size_t entry = 0; entry < count_; ++entry) {
    double& change = step.log_moles[entry];
    change += std::inner_product(right.begin(), right.end(), slopes[entry].begin(), 0.0);
    const double reached = change > 1.0 ? std::exp(std::min(log_moles_[entry] + change, 10.0)) : moles[entry];
    step.error += reached * std::abs(change) / total;
  }
  return step;
}

bool Equilibrium::converge(const double* enthalpy, double pressure) {
  constexpr int most_steps = 300;
  // The last step is taken too, and leaves about the square of this, or a part of it where a species is dying out.
  constexpr double tolerance = 1e-8;
  constexpr double log_trace = -18.420681;    // a mole fraction of 1e-8
  constexpr double log_ceiling = -9.2103404;  // 1e-4, beyond which a trace may not rise in one step
  const double log_pressure = std::log(pressure / normal_pressure);
  if (!warm_) start_afresh();
  warm_ = false;
  for (int steps = 0; steps < most_steps; ++steps) {
    const Step step = newton_step(enthalpy, log_pressure);
    if (!std::isfinite(step.error)) return false;
    double largest = 5.0 * std::max(std::abs(step.log_total), std::abs(step.log_temperature));  // eq. 3.1 to 3.3
    double share = 1.0;
    for (std::size_t entry = 0; entry < count_; ++entry) {
      const double log_fraction = log_moles_[entry] - log_total_;
      const double rise = step.log_moles[entry] - step.log_total;
      if (log_fraction > log_trace) {
        largest = std::max(largest, step.log_moles[entry]);
      } else if (share * rise > log_ceiling - log_fraction) {
        share = (log_ceiling - log_fraction) / rise;
      }
    }
    if (share * largest > 2.0) share = 2.0 / largest;
    for (std::size_t element = 0; element < elements_; ++element) potentials_[element] += step.potentials[element];
    for (std::size_t entry = 0; entry < count_; ++entry) log_moles_[entry] += share * step.log_moles[entry];
    log_total_ += share * step.log_total;
    if (enthalpy != nullptr) {
      temperature_ *= std::exp(share * step.log_temperature);
      if (temperature_ < Thermo::lowest_usable || temperature_ > Thermo::highest_usable) return false;
    }
    if (share == 1.0 && step.error < tolerance) return warm_ = true;
  }
  return false;
}

EquilibriumState Equilibrium::find(const double* enthalpy, double pressure) {
  constexpr double first_guess = 2500.0;  // K; when hot, every species has some weight
  const auto attempt = [&] {
    if (!warm_ && enthalpy != nullptr) temperature_ = first_guess;
    return converge(enthalpy, pressure);
  };
  const bool was_warm = warm_;
  if (count_ == 0 || !(attempt() || (was_warm && attempt()))) return {.temperature = not_found, .enthalpy = not_found};

  EquilibriumState state{.temperature = temperature_, .enthalpy = enthalpy != nullptr ? *enthalpy : 0.0};
  for (std::size_t entry = 0; entry < count_; ++entry) {
    const double moles = state.moles[species_[entry]] = std::exp(log_moles_[entry]);
    state.gas_constant += molar_gas_constant * moles;
    if (enthalpy != nullptr) continue;
    state.enthalpy +=
        moles * molar_gas_constant * temperature_ * standard_state(species_[entry], temperature_, 0.0).enthalpy;
  }
  state.moles[He] = helium_;
  state.moles[Ar] = std::max(state.moles[Ar] - helium_, 0.0);
  return state;
}

EquilibriumState Equilibrium::at_temperature(const Composition& gas, double temperature, double pressure) {
  take_elements(gas);
  temperature_ = temperature;
  return find(nullptr, pressure);
}

EquilibriumState Equilibrium::at_enthalpy(const Composition& gas, double enthalpy, double pressure) {
  take_elements(gas);
  const EquilibriumState state = find(&enthalpy, pressure);
  if (!std::isnan(state.temperature)) return state;
  // Newton's method can overshoot the usable range, or circle round the small jump of entropy at 1000 K.
  const auto mismatch = [&](double t) { return at_temperature(gas, t, pressure).enthalpy - enthalpy; };
  const double found = find_root(mismatch, Thermo::lowest_usable, Thermo::highest_usable, {.relative = 1e-10});
  return std::isnan(found) ? state : at_temperature(gas, found, pressure);
}

EquilibriumState equilibrium_flame(const Stream& stream, double pressure) {
  return Equilibrium().at_enthalpy(stream.composition, Thermo::of(stream.composition).enthalpy(stream.temperature),
                                   pressure);
}

// Without dissociation the peak lies between two streams. With it a third can add a little, so the search goes on
// from the best pair towards each stream.
double highest_equilibrium_temperature(std::span<const Stream> streams, double pressure) {
  struct Blend {
    Composition gas{};
    double enthalpy = 0.0;
    double temperature = 0.0;
  };
  Equilibrium equilibrium;
  const auto pure = [](const Stream& stream) {
    return Blend{stream.composition, Thermo::of(stream.composition).enthalpy(stream.temperature)};
  };
  Blend best;
  const auto search = [&](const Blend from, const Blend& to) {
    const auto coldness = [&](double share) {
      Blend blend{.enthalpy = std::lerp(from.enthalpy, to.enthalpy, share)};
      add_scaled(blend.gas, 1.0 - share, from.gas);
      add_scaled(blend.gas, share, to.gas);
      blend.temperature = equilibrium.at_enthalpy(blend.gas, blend.enthalpy, pressure).temperature;
      if (blend.temperature > best.temperature) best = blend;
      return std::isnan(blend.temperature) ? 0.0 : -blend.temperature;
    };
    // The peak is narrow, and near the stoichiometric blend if there is one.
    const double first = oxygen_deficit(from.gas);
    const double second = oxygen_deficit(to.gas);
    const double divide = first * second < 0.0 ? first / (first - second) : 0.5;
    constexpr int bits = 14;
    for (const double end : {0.0, 1.0}) {
      coldness(end);
      boost::math::tools::brent_find_minima(coldness, std::min(end, divide), std::max(end, divide), bits);
    }
  };
  for (std::size_t first = 0; first < streams.size(); ++first) {
    for (std::size_t second = streams.size() > 1 ? first + 1 : 0; second < streams.size(); ++second) {
      search(pure(streams[first]), pure(streams[second]));
    }
  }
  for (std::size_t third = 0; streams.size() > 2 && third < streams.size(); ++third) search(best, pure(streams[third]));
  return best.temperature;
}

}  // namespace kilnflow::physics
