#pragma once

#include <vector>

#include "physics/numerics/table.hpp"
#include "physics/solids/minerals.hpp"
#include "physics/units/kiln/celsius.hpp"

/// Lumps that calcine from the outside in; see doc/theory/lump-lime.md. Their *soak* is the time integral of their
/// excess over the temperature of calcination, in K s, and what is *left* is the share of their CaCO3.
namespace kilnflow::physics::kiln {

/// A sphere whose core of carbonate shrinks as fast as heat is conducted to it, in the quasi-steady limit.
struct ShrinkingCore {
  double conductivity = 0.7;     // of the burnt shell
  double heat_transfer = 150.0;  // from its surroundings to its surface
  double density = 2650.0;
  double front_temperature = celsius(900.0);

  /// J per kg of stone, at the front.
  [[nodiscard]] double reaction_heat() const;
  [[nodiscard]] double soak(double diameter, double left) const;
  [[nodiscard]] double left_after(double diameter, double soak_so_far) const;
};

/// What lies between two sieves, with its mass spread evenly over the diameters. They may be equal.
struct SizeClass {
  double smallest = 0.0;
  double largest = 0.0;
  double share = 1.0;  // of the mass
};

inline constexpr double usual_spread = 0.5;

/// Lumps of several sizes that share one history of temperature, and so one soak. That is why what is left of them all
/// tells what is left of each, and a bed needs no state for each size.
class Lumps {
 public:
  /// The shares must be positive and sum to one. `spread` is the standard deviation of the logarithm of the soak that
  /// single lumps get: in a drum some roll over the hot surface, while others stay in the cold core of the bed.
  Lumps(const ShrinkingCore& core, std::vector<SizeClass> classes, double spread = 0.0);

  [[nodiscard]] const ShrinkingCore& core() const { return core_; }
  [[nodiscard]] const std::vector<SizeClass>& classes() const { return classes_; }
  /// These two are exact inverses.
  [[nodiscard]] double soak(double left) const { return soak_by_left_(left); }
  [[nodiscard]] double left_after(double soak_so_far) const { return left_by_soak_(soak_so_far); }
  [[nodiscard]] double left_in(const SizeClass& size, double soak_so_far) const;
  /// Of spheres with the same surface for their mass.
  [[nodiscard]] double sauter_diameter() const { return sauter_diameter_; }
  /// The share of the mass in lumps smaller than this.
  [[nodiscard]] double share_below(double diameter) const;

 private:
  ShrinkingCore core_;
  std::vector<SizeClass> classes_;
  double spread_;
  double sauter_diameter_ = 0.0;
  Table left_by_soak_;
  Table soak_by_left_;
};

}  // namespace kilnflow::physics::kiln
