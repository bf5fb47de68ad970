#include "physics/combustion/pdf_table.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>

#include "physics/numerics/vectorise.hpp"

namespace kilnflow::physics {
namespace {

constexpr double same_oxygen = 1e-7;
constexpr double seed = 1e-12;  // of every gas, which settles the blend where there is only fuel

}  // namespace

PdfTable::PdfTable(const Mixture& mixture, double rich_limit)
    : gases_(mixture.gases()), roles_(gases_, rich_limit), rich_limit_(rich_limit) {
  if (roles_.misfit || gases_.size() > most_gases)
    throw std::invalid_argument("equilibrium-pdf cannot serve the gases that now enter; use eddy-dissipation");
  const Composition& fuel = gases_[roles_.fuel].composition;
  needs_ = {oxygen_demand(fuel), fuel[O2]};
  demands_[pdf::unburnt] = needs_.demand;
  for (std::size_t product = 0; product < partial_products.size(); ++product) {
    demands_[pdf::first_product + product] = oxygen_demand(pure(partial_products[product]));
    if (std::ranges::count(mixture.products(), partial_products[product]) > 0)
      products_.push_back(pdf::first_product + product);
  }
  for (const Mixture::Fuel& each : mixture.fuels()) fuels_.push_back(each.gas);
  for (std::size_t gas = 0; gas < gases_.size(); ++gas) {
    deficits_.push_back(oxygen_deficit(gases_[gas].composition));
    if (roles_.of[gas].fuel_share < 1.0) rests_.push_back(gas);
  }
  if (rests_.empty()) {  // a line needs a second end, even if no state lies there
    roles_.of[roles_.fuel].rest = Parcel::of({.temperature = gases_[roles_.fuel].temperature, .composition = pure(N2)});
    rests_.push_back(roles_.fuel);
  }
  // With nothing else to burn with, a premixed gas burns however rich it is.
  const auto spares_oxygen = [&](std::size_t gas) { return roles_.of[gas].oxygen > 0.0; };
  if (needs_.own_oxygen > 0.0 && std::ranges::none_of(rests_, spares_oxygen)) {
    rich_limit_ = std::max(rich_limit_, 2.0 * needs_.demand / needs_.own_oxygen);
  }
  plan_sheets();
}

PdfTable::PdfTable(const Mixture& mixture, double pressure, double rich_limit) : PdfTable(mixture, rich_limit) {
  const Parcel fuel = Parcel::of(gases_[roles_.fuel]);
  std::map<std::size_t, pdf::Weights> weights;
  for (const Oxidiser& oxidiser : oxidisers_) {
    const MixingLine line(fuel, oxidiser.parcel, rich_limit_);
    sheets_.emplace_back(line, weights.try_emplace(oxidiser.level, line).first->second, pressure);
    weights.erase(weights.begin(), weights.lower_bound(std::max(oxidiser.level, std::size_t{1}) - 1));
  }
}

std::size_t PdfTable::bytes(const Mixture& mixture, double rich_limit) {
  return PdfTable(mixture, rich_limit).oxidisers_.size() * pdf::Sheet::bytes;
}

bool PdfTable::serves(const Mixture& mixture) const {
  // A trace decides which fuels and products a mixture has, and with them where the table writes.
  for (std::size_t product = 0; product < partial_products.size(); ++product) {
    const auto wanted = std::ranges::count(mixture.products(), partial_products[product]);
    if (std::ranges::count(products_, pdf::first_product + product) != wanted) return false;
  }
  if (!std::ranges::equal(fuels_, mixture.fuels(), {}, {}, &Mixture::Fuel::gas)) return false;
  // A preheat counts in full either way. Within this, it hardly matters which of the fluctuating states get it.
  constexpr double drift = 50.0;  // K
  const auto is_alike = [](double first, double second) { return std::abs(first - second) <= 1e-5; };
  return std::ranges::equal(gases_, mixture.gases(), [&](const Stream& first, const Stream& second) {
    return std::ranges::equal(first.composition, second.composition, is_alike) &&
           std::abs(first.temperature - second.temperature) <= drift;
  });
}

std::array<double, PdfTable::most_gases> PdfTable::preheats(const Mixture& mixture) const {
  std::array<double, most_gases> heats{};
  for (std::size_t gas = 0; gas < gases_.size(); ++gas) {
    const Stream& now = mixture.gases()[gas];
    const Thermo thermo = Thermo::of(now.composition);
    heats[gas] = thermo.enthalpy(now.temperature) - thermo.enthalpy(gases_[gas].temperature);
  }
  return heats;
}

/// Those of the gases, and steps between them. Dissociation asks for steps of a fixed ratio; with less oxygen than
/// air has it fades, and the steps may grow.
std::vector<double> PdfTable::oxygen_levels() const {
  std::vector<double> given(rests_.size());
  std::ranges::transform(rests_, given.begin(), [&](std::size_t gas) { return roles_.of[gas].oxygen; });
  std::ranges::sort(given);

  constexpr double air = 0.23;
  constexpr double ratio = 1.08;
  constexpr double growth = 1.4;
  constexpr double offset = 0.035;  // makes the first step below air 6 %
  const auto steps_to = [](double level) {
    return level > air ? std::log(level / air) / std::log(ratio)
                       : -std::log1p((air - level) / offset) / std::log(growth);
  };
  const auto level_after = [](double steps) {
    return steps > 0.0 ? air * std::pow(ratio, steps) : air - offset * (std::pow(growth, -steps) - 1.0);
  };
  std::vector<double> levels{given.front()};
  for (const double level : given) {
    if (level - levels.back() < same_oxygen) continue;
    const double from = steps_to(levels.back());
    const double to = steps_to(level);
    const int steps = static_cast<int>(std::ceil(to - from));
    for (int step = 1; step < steps; ++step) levels.push_back(level_after(from + (to - from) * step / steps));
    levels.push_back(level);
  }
  return levels;
}

void PdfTable::plan_sheets() {
  const std::vector<double> levels = oxygen_levels();
  std::map<std::array<std::size_t, 3>, std::size_t> known;
  const auto lies_at = [&](std::size_t gas, std::size_t level) {
    return std::abs(roles_.of[gas].oxygen - levels[level]) < same_oxygen;
  };
  const auto sheet_of = [&](std::size_t upper, std::size_t lower, std::size_t level) {
    if (lies_at(upper, level)) lower = upper;
    if (lies_at(lower, level)) upper = lower;
    const auto [entry, is_new] = known.try_emplace({upper, lower, level}, oxidisers_.size());
    if (!is_new) return entry->second;
    const GasRoles::Role& high = roles_.of[upper];
    const GasRoles::Role& low = roles_.of[lower];
    const double share = upper == lower ? 1.0 : (levels[level] - low.oxygen) / (high.oxygen - low.oxygen);
    Parcel oxidiser;
    oxidiser.add(share, high.rest);
    oxidiser.add(1.0 - share, low.rest);
    oxidisers_.push_back({oxidiser, level});
    return entry->second;
  };

  for (std::size_t below = 0; below + 1 < std::max(levels.size(), std::size_t{2}); ++below) {
    const std::size_t above = std::min(below + 1, levels.size() - 1);
    Band& band = bands_.emplace_back();
    band.oxygen = {levels[below], levels[above]};
    band.stoichiometric = {needs_.fraction_at(1.0, levels[below]), needs_.fraction_at(1.0, levels[above])};
    for (const std::size_t upper : rests_) {
      for (const std::size_t lower : rests_) {
        const double high = roles_.of[upper].oxygen;
        const double low = roles_.of[lower].oxygen;
        // With one level, any gas is paired with any other, which weighs each by its share.
        if (above > below && (high < levels[above] || low >= levels[above])) continue;
        band.pairs.push_back({.gases = {upper, lower},
                              .sheets = {sheet_of(upper, lower, below), sheet_of(upper, lower, above)},
                              .gap = above > below ? high - low : 1.0});
      }
    }
  }
}

/// Where a run of points lies in the table.
struct PdfTable::Run {
  static constexpr std::size_t length = 128;
  using Values = std::array<double, length>;
  struct Places {
    std::array<int, length> nodes;
    Values shares;

    void set(std::size_t point, pdf::Place place) {
      nodes[point] = place.node;
      shares[point] = place.share;
    }
    pdf::Place operator[](std::size_t point) const { return {nodes[point], shares[point]}; }
  };

  Values fraction;
  Values variance;
  Values level;
  Values deficit;
  std::array<Values, most_gases> rests;  // the share of each gas that is not fuel
  Values oxygen;                         // that these have to spare together
  Values stoichiometric;
  Places along;
  Places spread;
  Places heat;
};

/// Calls `function(sheet, weight)` for those that blend to a point's gas.
template <class Function>
void PdfTable::for_each_sheet(const Run& run, std::size_t point, Function function) const {
  if (sheets_.size() == 1) return function(sheets_.front(), 1.0);
  const Band* band = bands_.data();
  while (band != &bands_.back() && run.oxygen[point] > band->oxygen[1]) ++band;
  // Weights that are linear in the stoichiometric fraction give back the fuel of the point.
  const bool by_fraction = band->stoichiometric[1] > band->stoichiometric[0];
  const std::array<double, 2>& ends = by_fraction ? band->stoichiometric : band->oxygen;
  const double between = (by_fraction ? run.stoichiometric[point] : run.oxygen[point]) - ends[0];
  const double upper = ends[1] > ends[0] ? between / (ends[1] - ends[0]) : 0.0;
  const auto weight_of = [&](const Pair& pair) {
    return run.rests[pair.gases[0]][point] * run.rests[pair.gases[1]][point] * pair.gap;
  };
  double sum = 0.0;
  for (const Pair& pair : band->pairs) sum += weight_of(pair);
  for (const Pair& pair : band->pairs) {
    const double weight = weight_of(pair) / sum;
    constexpr double negligible = 1e-10;
    if (weight * (1.0 - upper) > negligible) function(sheets_[pair.sheets[0]], weight * (1.0 - upper));
    if (weight * upper > negligible) function(sheets_[pair.sheets[1]], weight * upper);
  }
}

void PdfTable::locate(const Points& points, std::size_t first, std::size_t count, Run& run) const {
  Run::Values all_rests{};
  Run::Values surplus;
  run.fraction = run.variance = run.deficit = run.oxygen = {};
  std::copy_n(points.surplus_enthalpy + first, count, surplus.begin());
  if (points.variance != nullptr) std::copy_n(points.variance + first, count, run.variance.begin());
  for (std::size_t gas = 0; gas < gases_.size(); ++gas) {
    const double* share = points.shares[gas] + first;
    const double fuel = roles_.of[gas].fuel_share;
    const double oxygen = roles_.of[gas].oxygen;
    const double heat = roles_.of[gas].surplus + points.preheats[gas];
    const double deficit = deficits_[gas];
    const double least = std::ranges::count(rests_, gas) > 0 ? seed : 0.0;
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      run.fraction[i] += share[i] * fuel;
      surplus[i] += share[i] * heat;
      run.deficit[i] += share[i] * deficit;
      all_rests[i] += run.rests[gas][i] = share[i] * (1.0 - fuel) + least;
      run.oxygen[i] += run.rests[gas][i] * oxygen;
    }
  }
  const FuelNeeds needs = needs_;
  const double rich_limit = rich_limit_;
  for (std::size_t i = 0; i < count; ++i) {
    const double fraction = run.fraction[i] = run.fraction[i] > 1.0 ? 1.0 : run.fraction[i];
    const double oxygen = run.oxygen[i] /= all_rests[i];
    run.stoichiometric[i] = needs.fraction_at(1.0, oxygen);
    run.along.set(i, pdf::place_fraction(fraction, run.stoichiometric[i], needs.fraction_at(rich_limit, oxygen)));
    run.spread.set(i, pdf::place_variance(run.variance[i], fraction));
  }
  Run::Values range{};
  for (std::size_t i = 0; i < count; ++i) {
    for_each_sheet(run, i, [&](const pdf::Sheet& sheet, double weight) {
      range[i] += weight * (surplus[i] < 0.0 ? sheet.greatest_loss(run.along[i], run.spread[i])
                                             : sheet.greatest_gain(run.fraction[i]));
    });
  }
  for (std::size_t i = 0; i < count; ++i) run.heat.set(i, pdf::place_level(run.level[i] = surplus[i] / range[i]));
}

KILNFLOW_VECTORISED void PdfTable::look_up(const Points& points) const {
  Run run;
  std::array<pdf::Means, Run::length> means;
  Run::Values scale;
  for (std::size_t first = 0; first < points.count; first += Run::length) {
    const std::size_t count = std::min(Run::length, points.count - first);
    locate(points, first, count, run);
    for (std::size_t i = 0; i < count; ++i) {
      pdf::Means sum{};
      for_each_sheet(run, i, [&](const pdf::Sheet& sheet, double weight) {
        sheet.add_means(weight, run.along[i], run.spread[i], run.heat[i], sum);
      });
      means[i] = sum;
    }
    // On the rich side the oxygen is what the table knows best, so the fuel that is left is made to agree with it.
    for (std::size_t i = 0; i < count; ++i) {
      double demand = 1e-100;
      for (std::size_t mean = 0; mean < demands_.size(); ++mean) demand += demands_[mean] * means[i][mean];
      scale[i] = run.deficit[i] > 0.0 ? (run.deficit[i] + means[i][pdf::oxygen]) / demand : 1.0;
    }
    const auto write = [&](double* field, auto value) {
      for (std::size_t i = 0; i < count; ++i) field[first + i] = value(i);
    };
    double* const* reaction = points.reactions.data();
    for (const std::size_t gas : fuels_) {
      const double is_fuel = gas == roles_.fuel ? 1.0 : 0.0;
      const double* share = points.shares[gas] + first;
      write(*reaction++, [&](std::size_t i) { return share[i] - is_fuel * scale[i] * means[i][pdf::unburnt]; });
    }
    for (const std::size_t product : products_)
      write(*reaction++, [&](std::size_t i) { return scale[i] * means[i][product]; });
    write(*reaction, [&](std::size_t i) { return means[i][pdf::latent_heat]; });
    write(points.thermal_surplus,
          [&](std::size_t i) { return points.surplus_enthalpy[first + i] - means[i][pdf::fluctuation_heat]; });
    write(points.volume_factor, [&](std::size_t i) { return means[i][pdf::volume_factor]; });
    if (points.emission_factor == nullptr) continue;
    write(points.emission_factor, [&](std::size_t i) { return means[i][pdf::emission_factor]; });
  }
}

PdfTable::Excess PdfTable::excess(const Points& points, std::size_t point) const {
  Run run;
  locate(points, point, 1, run);
  if (run.level[0] < -1.0) return Excess::cold;
  if (run.level[0] > 1.0) return Excess::hot;
  // Beside a lip the gas is wholly unmixed, and the error of convection puts it on either side of that.
  constexpr double margin = 1.05;
  constexpr double noise = 1e-6;  // an rms of a thousandth
  return run.variance[0] > margin * run.fraction[0] * (1.0 - run.fraction[0]) + noise ? Excess::variance : Excess::none;
}

}  // namespace kilnflow::physics
