#pragma once

#include <utility>
#include <vector>

namespace kilnflow::physics {

/// Particles of one size that stand for a part of a distribution.
struct SizeClass {
  double diameter;  // m, of the sphere of equal volume
  double share;     // of the mass
};

/// How a fuel's mass is spread over the sizes of its particles.
class Sizes {
 public:
  /// The mass that stays on a sieve.
  struct Residue {
    double size;   // m
    double share;  // between 0 and 1, both excluded
  };

  static constexpr double spread_of_mills = 1.1;
  static constexpr double spread_of_sprays = 2.5;

  /// All of one diameter.
  explicit Sizes(double diameter) : knots_{{diameter, 0.5}} {}
  Sizes() : Sizes(50e-6) {}
  /// The share exp(-(d/mean)^spread) lies above d (Rosin and Rammler 1933).
  [[nodiscard]] static Sizes rosin_rammler(double mean, double spread, double largest = 0.0);
  /// The same, from the Sauter diameter. The spread must exceed 1.
  [[nodiscard]] static Sizes of_spray(double sauter_diameter, double spread, double largest = 0.0);
  [[nodiscard]] static Sizes of_one_sieve(Residue residue, double spread = spread_of_mills, double largest = 0.0);
  /// At least two sieves, in rising size and with falling residues. Rosin and Rammler's law holds from each to the
  /// next, and beyond the ends. Nothing is above `largest`, if that is given.
  [[nodiscard]] static Sizes of_sieves(std::vector<Residue> residues, double largest = 0.0);

  [[nodiscard]] bool is_uniform() const { return knots_.size() == 1; }
  /// The share of the mass above this size.
  [[nodiscard]] double residue(double size) const;
  /// Its inverse, for a share between 0 and 1.
  [[nodiscard]] double size_at(double residue) const;
  [[nodiscard]] double median() const { return size_at(0.5); }
  /// Rosin and Rammler's size, above which 36.8 % lies, and the exponent there.
  [[nodiscard]] std::pair<double, double> mean_and_spread() const;

  /// From fine to coarse, each at its mass median, cut at these falling residues. Uniform sizes give one class.
  [[nodiscard]] std::vector<SizeClass> classes(const std::vector<double>& cuts = {0.8, 0.55, 0.3, 0.12, 0.04,
                                                                                  0.01}) const;

 private:
  std::vector<Residue> knots_;
  double largest_ = 0.0;
};

}  // namespace kilnflow::physics
