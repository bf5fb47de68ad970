#pragma once

#include <fmt/format.h>

#include <cmath>

#include "io/case/resolve.hpp"

/// The parts of `resolve_geometry`.
namespace kilnflow::io::input {

/// The positions named along one axis, so that those which differ by round-off become the same double.
class Axis {
 public:
  Axis(const char* name, const char* size_name, double size) : name_(name), size_name_(size_name), known_{0.0, size} {}

  [[nodiscard]] const char* name() const { return name_; }
  [[nodiscard]] double size() const { return known_[1]; }
  [[nodiscard]] bool is_known() const { return size() > 0.0; }
  [[nodiscard]] std::string extent() const { return fmt::format("the domain's {}, {:.10g} m", size_name_, size()); }

  [[nodiscard]] double slack() const { return same_position * size(); }

  double snap(double position) {
    for (const double known : known_) {
      if (std::abs(position - known) <= slack()) return known;
    }
    return known_.emplace_back(position);
  }

 private:
  const char* name_;
  const char* size_name_;
  std::vector<double> known_;
};

inline constexpr double full_turn = degrees(360);

struct Axes {
  Axis z;
  Axis r;
  double period = full_turn;  // of the mesh in theta
};

/// Snaps the ends of an interval, and reports one that is reversed, empty or outside the domain.
[[nodiscard]] bool settle(Given<Interval>& interval, Axis& axis, Diagnostics& diagnostics, bool may_be_empty = false);
/// Not narrowed if the key is absent or takes the whole period. Nothing after an error.
[[nodiscard]] std::optional<solver::Span> settle_arc(const Given<Interval>& theta, double period,
                                                     Diagnostics& diagnostics);
/// Reports a circle around an off-centre point that leaves the domain, or meets its own copy in the next sector.
[[nodiscard]] bool check_circle(const Given<solver::Centre>& centre, double radius, const Axes& axes,
                                Diagnostics& diagnostics);
/// Between one centre and the nearest copy of the other.
[[nodiscard]] double distance(const solver::Centre& first, const solver::Centre& second, double period);

void place_solid(Named<SolidEntry>& named, const solver::Domain& domain, Axes& axes, Diagnostics& diagnostics);
/// The solids must have been placed.
void place_boundary(Named<BoundaryEntry>& named, const CaseEntry& entry, Axes& axes, Diagnostics& diagnostics);
void check_overlaps(const CaseEntry& entry, const Axes& axes, Diagnostics& diagnostics);

}  // namespace kilnflow::io::input
