#include "physics/fuels/sizes.hpp"

#include <algorithm>
#include <cmath>

namespace kilnflow::physics {
namespace {

using Residue = Sizes::Residue;

/// Rosin and Rammler's law is a straight line in this against the logarithm of the size.
double ordinate(double residue) { return std::log(-std::log(residue)); }

double spread_between(const Residue& fine, const Residue& coarse) {
  return (ordinate(coarse.share) - ordinate(fine.share)) / std::log(coarse.size / fine.size);
}

/// The first of the two knots between which, or beyond which, the place lies.
template <class IsBefore>
auto stretch_of(const std::vector<Residue>& knots, IsBefore is_before) {
  return std::partition_point(knots.begin() + 1, knots.end() - 1, is_before) - 1;
}

}  // namespace

Sizes Sizes::rosin_rammler(double mean, double spread, double largest) {
  return of_sieves({{mean, std::exp(-1.0)}, {mean * std::pow(2.0, 1.0 / spread), std::exp(-2.0)}}, largest);
}

Sizes Sizes::of_spray(double sauter_diameter, double spread, double largest) {
  return rosin_rammler(sauter_diameter * std::tgamma(1.0 - 1.0 / spread), spread, largest);
}

Sizes Sizes::of_one_sieve(Residue residue, double spread, double largest) {
  return rosin_rammler(residue.size / std::pow(-std::log(residue.share), 1.0 / spread), spread, largest);
}

Sizes Sizes::of_sieves(std::vector<Residue> residues, double largest) {
  Sizes sizes;
  sizes.knots_ = std::move(residues);
  sizes.largest_ = largest;
  return sizes;
}

double Sizes::residue(double size) const {
  if (is_uniform()) return size < knots_.front().size ? 1.0 : 0.0;
  if (largest_ > 0.0 && size >= largest_) return 0.0;
  const auto knot = stretch_of(knots_, [size](const Residue& each) { return each.size <= size; });
  return std::pow(knot->share, std::pow(size / knot->size, spread_between(knot[0], knot[1])));
}

double Sizes::size_at(double residue) const {
  if (is_uniform()) return knots_.front().size;
  const auto knot = stretch_of(knots_, [residue](const Residue& each) { return each.share >= residue; });
  const double size =
      knot->size * std::exp((ordinate(residue) - ordinate(knot->share)) / spread_between(knot[0], knot[1]));
  return largest_ > 0.0 ? std::min(size, largest_) : size;
}

std::pair<double, double> Sizes::mean_and_spread() const {
  if (is_uniform()) return {knots_.front().size, 0.0};
  const double residue = std::exp(-1.0);
  const auto knot = stretch_of(knots_, [residue](const Residue& each) { return each.share >= residue; });
  return {size_at(residue), spread_between(knot[0], knot[1])};
}

std::vector<SizeClass> Sizes::classes(const std::vector<double>& cuts) const {
  if (is_uniform()) return {{knots_.front().size, 1.0}};
  std::vector<SizeClass> found;
  double above = 1.0;
  for (std::size_t cut = 0; cut <= cuts.size(); ++cut) {
    const double left = cut < cuts.size() ? cuts[cut] : 0.0;
    found.push_back({size_at(0.5 * (above + left)), above - left});
    above = left;
  }
  return found;
}

}  // namespace kilnflow::physics
