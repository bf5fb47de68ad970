#pragma once

#include "physics/units/stream.hpp"
#include "physics/walls/conduction.hpp"

namespace kilnflow::physics::heating {

/// When a load is ready.
struct LoadTarget {
  double temperature = 0.0;      // which all of it has reached
  std::optional<double> spread;  // K across the section, at the most
};

/// The temperatures across a piece, in K.
struct Section {
  double surface = 0.0;
  double core = 0.0;  // in the middle if both faces are heated, else at the back or the centre
  double back = 0.0;
  double mean = 0.0;  // at which it would hold the same heat
  double coldest = 0.0;
  double hottest = 0.0;

  [[nodiscard]] double spread() const { return hottest - coldest; }
};

/// A piece of a load, as the way that heat takes into it.
struct Load {
  Layer material = Layer();  // its thickness is that of this way: half of a slab's, if both faces are heated alike
  BodyShape shape;
  bool has_heated_back = false;
  std::optional<LoadTarget> target;

  [[nodiscard]] std::span<const Layer> layers() const { return {&material, 1}; }
  /// As a stream's solid.
  [[nodiscard]] std::shared_ptr<const Material> solid(const std::string& name) const;
  [[nodiscard]] Section section(const Conduction& body, std::span<const double> temperatures) const;
  /// K; it rises through zero when the target is met, from whichever side the load started.
  [[nodiscard]] double readiness(const Section& section, double initial_temperature) const;
  /// "finding; remedy", for a load that ends in this state without having met its target.
  [[nodiscard]] std::string shortfall(const Section& section, const std::string& remedy) const;
};

}  // namespace kilnflow::physics::heating
