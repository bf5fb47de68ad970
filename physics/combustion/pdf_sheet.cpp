#include "physics/combustion/pdf_sheet.hpp"

#include <numeric>
#include <stdexcept>

#include "physics/combustion/beta_pdf.hpp"
#include "physics/combustion/equilibrium.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/numerics/vectorise.hpp"

namespace kilnflow::physics::pdf {
namespace {

// Until they are averaged, three places hold what their means are derived from.
constexpr std::size_t temperature = fluctuation_heat;
constexpr std::size_t volume = volume_factor;  // R T
constexpr std::size_t fourth_power = emission_factor;

constexpr int last_reacting = lean_side.cells + rich_side.cells;
using Column = std::array<Means, level_count>;

double level_at(int node) {
  return node < losses.cells ? -losses.node(losses.cells - node) : gains.node(node - losses.cells);
}

/// The polynomials of the gas that a set of means describes.
class Reconstruction {
 public:
  explicit Reconstruction(const MixingLine& line)
      : burnt_{Thermo::of(fully_burnt(line.at(0.0, 0.0).gas)), Thermo::of(fully_burnt(line.at(1.0, 0.0).gas))} {
    burning_[unburnt] = Thermo::of(combustion_change(line.at(1.0, 0.0).gas));
    for (std::size_t product = 0; product < partial_products.size(); ++product) {
      burning_[first_product + product] = Thermo::of(combustion_change(pure(partial_products[product])));
    }
  }

  [[nodiscard]] Thermo operator()(double fraction, const Means& means) const {
    Thermo sum;
    sum.add(1.0 - fraction, burnt_[0]);
    sum.add(fraction, burnt_[1]);
    for (std::size_t mean = 0; mean < burning_.size(); ++mean) sum.add(-means[mean], burning_[mean]);
    return sum;
  }

 private:
  std::array<Thermo, 2> burnt_;
  std::array<Thermo, oxygen> burning_;
};

void set_temperature(Means& state, double t, double gas_constant) {
  if (std::isnan(t)) throw std::runtime_error("no equilibrium was found for a state in the table of equilibrium-pdf");
  state[temperature] = t;
  state[volume] = gas_constant * t;
  state[fourth_power] = t * t * t * t;
}

Means in_equilibrium(const EquilibriumState& found, double fraction, const Reconstruction& thermo_of) {
  Composition gas = found.recombined();
  Composition higher{};  // traces, which count as the methane that needs the same oxygen
  for (const Species species : {C2H6, C3H8, C4H10, C2H4}) higher[species] = gas[species];
  static const double per_methane = oxygen_demand(pure(CH4));
  gas[CH4] += oxygen_demand(higher) / per_methane;
  Means state{};
  for (std::size_t product = 0; product < partial_products.size(); ++product) {
    state[first_product + product] = gas[partial_products[product]];
  }
  state[oxygen] = gas[O2];
  state[latent_heat] = found.enthalpy - thermo_of(fraction, state).enthalpy(found.temperature);
  set_temperature(state, found.temperature, found.gas_constant);
  return state;
}

std::vector<Column> find_states(const MixingLine& line, const Weights::Row& fractions, double pressure) {
  std::vector<Column> states(fraction_count);
  const Reconstruction thermo_of(line);
  Equilibrium equilibrium;
  for (int step = 0; step < level_count; ++step) {  // to and fro, so that each search starts from a neighbour
    const int level = level_count - 1 - step;
    for (int along = 0; along <= last_reacting; ++along) {
      const int node = step % 2 == 0 ? along : last_reacting - along;
      const Parcel parcel = line.at(fractions[node], level_at(level));
      states[node][level] =
          in_equilibrium(equilibrium.at_enthalpy(parcel.gas, parcel.enthalpy, pressure), fractions[node], thermo_of);
    }
  }
  Means fuel{};
  fuel[unburnt] = 1.0;
  fuel[oxygen] = line.at(1.0, 0.0).gas[O2];
  for (int node = last_reacting + 1; node < fraction_count; ++node) {
    states[node] = states[last_reacting];
    for (int level = 0; line.richest() < 1.0 && level < level_count; ++level) {
      Means& state = states[node][level];
      for (std::size_t mean = 0; mean <= latent_heat; ++mean) {
        state[mean] = std::lerp(state[mean], fuel[mean], beyond_limit.node(node - last_reacting));
      }
      const Thermo thermo = thermo_of(fractions[node], state);
      const double enthalpy = line.at(fractions[node], level_at(level)).enthalpy - state[latent_heat];
      set_temperature(state, thermo.temperature(enthalpy), thermo.gas_constant);
    }
  }
  return states;
}

KILNFLOW_VECTORISED Column average(const std::vector<Column>& states, const Weights::Row& weights) {
  Column sum{};
  for (int node = 0; node < fraction_count; ++node) {
    const double weight = weights[node];
    for (int level = 0; weight > 0.0 && level < level_count; ++level) {
#pragma omp simd
      for (std::size_t mean = 0; mean < sum[level].size(); ++mean)
        sum[level][mean] += weight * states[node][level][mean];
    }
  }
  return sum;
}

}  // namespace

Weights::Weights(const MixingLine& line) : rows(std::size_t{fraction_count} * spread_count) {
  int node = 0;
  const auto extend = [&](const Spacing& spacing, double to) {
    const double from = fractions[node];
    for (int index = 1; index < spacing.cells; ++index) fractions[++node] = std::lerp(from, to, spacing.node(index));
    fractions[++node] = to;
  };
  extend(lean_side, line.stoichiometric());
  extend(rich_side, line.richest());
  extend(beyond_limit, 1.0);
  for (int mean = 0; mean < fraction_count; ++mean) {
    const double largest = fractions[mean] * (1.0 - fractions[mean]);
    for (int spread = 0; spread < spread_count; ++spread) {
      Row& row = rows[mean * spread_count + spread];
      const double square = spreads.node(spread) * spreads.node(spread);
      if (spread == 0 || largest == 0.0) {
        row[mean] = 1.0;
      } else {  // the inverse of `place_variance`
        BetaPdf(fractions[mean], square * largest * largest / (1.0 - square + square * largest)).weigh(fractions, row);
      }
    }
  }
}

Sheet::Sheet(const MixingLine& line, const Weights& weights, double pressure) : line_(line) {
  const std::vector<Column> states = find_states(line, weights.fractions, pressure);
  const Reconstruction thermo_of(line);
  Weights::Row node_losses;
  std::ranges::transform(weights.fractions, node_losses.begin(), [&](double f) { return line.greatest_loss(f); });
  entries_.reserve(weights.rows.size() * level_count);
  for (std::size_t index = 0; index < weights.rows.size(); ++index) {
    const Weights::Row& row = weights.rows[index];
    const double fraction = weights.fractions[index / spread_count];
    const double adiabatic = line.at(fraction, 0.0).enthalpy;
    const double loss = losses_.emplace_back(std::inner_product(row.begin(), row.end(), node_losses.begin(), 0.0));
    Column column = average(states, row);
    for (int level = 0; level < level_count; ++level) {
      Means& means = column[level];
      const Thermo thermo = thermo_of(fraction, means);
      const double t = means[temperature];
      const double enthalpy =
          adiabatic + level_at(level) * (level < losses.cells ? loss : line.greatest_gain(fraction));
      means[fluctuation_heat] = enthalpy - means[latent_heat] - thermo.enthalpy(t);
      means[volume_factor] = means[volume] / (thermo.gas_constant * t);
      means[emission_factor] = means[fourth_power] / (t * t * t * t);
      std::ranges::transform(means, entries_.emplace_back().begin(),
                             [](double mean) { return static_cast<float>(mean); });
    }
  }
}

}  // namespace kilnflow::physics::pdf
