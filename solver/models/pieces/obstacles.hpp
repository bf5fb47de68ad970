#pragma once

#include <optional>

#include "physics/fuels/flight.hpp"
#include "solver/domain/placement.hpp"

namespace kilnflow::solver {

/// What a piece can hit, in its true shape and not that of a mesh.
class Obstacles {
 public:
  enum class Kind {
    outlet,
    floor,   // a wall on which a piece stays
    wall,    // one from which it rebounds, unless it has melted
    inlet,   // it rebounds
    mirror,  // a plane of symmetry
  };
  struct Hit {
    double share;  // of the way
    Kind kind;
    int boundary;
    physics::Vector normal;  // out of the gas
  };

  explicit Obstacles(const Problem& problem);

  /// Pieces fall even where the gas has no weight.
  [[nodiscard]] const physics::Vector& gravity() const { return gravity_; }
  /// The same, of length one.
  [[nodiscard]] const physics::Vector& down() const { return down_; }
  /// The first on a straight way from a place in the gas.
  [[nodiscard]] std::optional<Hit> first_hit(const physics::Vector& from, const physics::Vector& to) const;

 private:
  [[nodiscard]] Hit hit_on(const Placement::Surface& surface, double share, const physics::Vector& from,
                           const physics::Vector& to) const;
  [[nodiscard]] physics::Vector normal_of(const Placement::Surface& surface, const Point& point) const;

  const Problem& problem_;
  Placement placement_;
  physics::Vector down_;
  physics::Vector gravity_{};
};

}  // namespace kilnflow::solver
