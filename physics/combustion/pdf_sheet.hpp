#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "physics/combustion/mixing_line.hpp"

/// The means of equilibrium states over beta PDFs along one mixing line, by the mean fraction, its variance and the
/// level of heat. `PdfTable` blends such sheets.
namespace kilnflow::physics::pdf {

/// How the mean gas differs from one in which all fuel has burnt, whether or not the oxygen is there.
enum Mean : std::size_t {
  unburnt,                                           // the share of the fuel's gas that has not reacted
  first_product,                                     // mass fractions of the `partial_products`
  oxygen = first_product + partial_products.size(),  // what is left of it
  latent_heat,                                       // J/kg in the minor species
  fluctuation_heat,                                  // J/kg: the mean enthalpy less that of the mean state
  volume_factor,                                     // the mean volume over that of the mean state
  emission_factor,                                   // mean(T^4) / mean(T)^4
};
using Means = std::array<double, 12>;  // padded to whole vectors

struct Place {
  int node = 0;
  double share = 0.0;  // of the next node
};

/// Nodes from 0 to 1 whose spacing changes linearly, from `first` times the even spacing.
struct Spacing {
  int cells;
  double first;

  [[nodiscard]] constexpr double node(int index) const {
    const double even = index * (1.0 / cells);
    return even * (first + (1.0 - first) * even);
  }
  /// A value out of range, or NaN, gets an end.
  [[nodiscard]] Place place(double value) const {
    const double within = value > 0.0 ? (value < 1.0 ? value : 1.0) : 0.0;
    const double root = std::sqrt(first * first + 4.0 * (1.0 - first) * within);
    const int index = static_cast<int>(within / (root + first) * (cells * (2.0 - 1e-9)));
    // Both sides times the square of the cells, which spares divisions.
    const double below = index * (first * cells + (1.0 - first) * index);
    return {index, (within * cells * cells - below) / (first * cells + (1.0 - first) * (2 * index + 1))};
  }
};

// The nodes crowd where dissociation changes fastest: around the stoichiometric and the adiabatic state.
// Those of the spread crowd at zero, or a well-mixed flue gas would get a share of the CO of a less mixed one.
inline constexpr Spacing lean_side{26, 1.75};
inline constexpr Spacing rich_side{18, 0.25};
inline constexpr Spacing beyond_limit{14, 0.08};
inline constexpr Spacing spreads{18, 0.12};
inline constexpr Spacing losses{17, 0.35};
inline constexpr Spacing gains{11, 0.12};
inline constexpr int fraction_count = lean_side.cells + rich_side.cells + beyond_limit.cells + 1;
inline constexpr int spread_count = spreads.cells + 1;
inline constexpr int level_count = losses.cells + gains.cells + 1;

// These select and do not branch, so that loops over them vectorise.
[[nodiscard]] inline Place place_fraction(double fraction, double stoichiometric, double richest) {
  const auto pick = [&](auto lean, auto rich, auto beyond) {
    return fraction <= stoichiometric ? lean : (fraction <= richest ? rich : beyond);
  };
  const double from = pick(0.0, stoichiometric, richest);
  const Spacing spacing{pick(lean_side.cells, rich_side.cells, beyond_limit.cells),
                        pick(lean_side.first, rich_side.first, beyond_limit.first)};
  const Place place = spacing.place((fraction - from) / (pick(stoichiometric, richest, 1.0) - from));
  return {place.node + pick(0, lean_side.cells, lean_side.cells + rich_side.cells), place.share};
}

/// The spread is about the rms over f (1 - f) while that is small, and 1 at the largest variance.
[[nodiscard]] inline Place place_variance(double variance, double fraction) {
  const double largest = fraction * (1.0 - fraction);
  return spreads.place(std::sqrt(variance / (variance + (variance < largest ? largest - variance : 0.0) * largest)));
}

[[nodiscard]] inline Place place_level(double level) {
  const bool loses = level < 0.0;
  const Place place =
      Spacing{loses ? losses.cells : gains.cells, loses ? losses.first : gains.first}.place(std::abs(level));
  return {loses ? losses.cells - 1 - place.node : losses.cells + place.node, loses ? 1.0 - place.share : place.share};
}

/// The nodes along a line and their weights in each PDF. Lines with the same oxygen to spare can share them.
struct Weights {
  using Row = std::array<double, fraction_count>;

  explicit Weights(const MixingLine& line);

  Row fractions{};
  std::vector<Row> rows;  // by mean, then by spread
};

class Sheet {
  using Entry = std::array<float, std::tuple_size_v<Means>>;

 public:
  static constexpr std::size_t bytes = sizeof(Entry) * fraction_count * spread_count * level_count;

  Sheet(const MixingLine& line, const Weights& weights, double pressure);

  /// The means of the line's greatest loss and gain.
  [[nodiscard]] double greatest_loss(Place fraction, Place spread) const {
    const double* loss = &losses_[fraction.node * spread_count + spread.node];
    const double leaner = loss[0] + spread.share * (loss[1] - loss[0]);
    const double richer = loss[spread_count] + spread.share * (loss[spread_count + 1] - loss[spread_count]);
    return leaner + fraction.share * (richer - leaner);
  }
  [[nodiscard]] double greatest_gain(double fraction) const { return line_.greatest_gain(fraction); }

  /// sum += weight * the means at that place
  void add_means(double weight, Place fraction, Place spread, Place level, Means& sum) const {
    for (const int richer : {0, 1}) {
      for (const int wider : {0, 1}) {
        const double part = weight * (richer != 0 ? fraction.share : 1.0 - fraction.share) *
                            (wider != 0 ? spread.share : 1.0 - spread.share);
        const Entry* entry =
            &entries_[((fraction.node + richer) * spread_count + spread.node + wider) * level_count + level.node];
        const double hotter = part * level.share;
        const double colder = part - hotter;
#pragma omp simd
        for (std::size_t mean = 0; mean < sum.size(); ++mean)
          sum[mean] += colder * entry[0][mean] + hotter * entry[1][mean];
      }
    }
  }

 private:
  MixingLine line_;
  std::vector<double> losses_;
  std::vector<Entry> entries_;  // by fraction, spread and level
};

}  // namespace kilnflow::physics::pdf
