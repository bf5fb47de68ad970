// From the keys of a solid to its shape.
#include "io/case/placement.hpp"

namespace kilnflow::io::input {
namespace {

std::optional<solver::Ring> shape_ring(SolidEntry& solid, Axes& axes, Diagnostics& diagnostics) {
  const bool tapers = solid.r_end.given();  // then it may come to an edge or a point at one end
  const bool start_is_sound = settle(solid.r, axes.r, diagnostics, tapers);
  if (start_is_sound) solid.r_end.default_to(solid.r.value);
  const bool end_is_sound = settle(solid.r_end, axes.r, diagnostics, true);
  const auto arc = settle_arc(solid.theta, solid.centre.value.r > 0.0 ? full_turn : axes.period, diagnostics);
  if (!start_is_sound || !end_is_sound || !arc || solid.centre.failed()) return std::nullopt;
  const Interval start = solid.r.value;
  const Interval end = solid.r_end.value;
  if (start.from == start.to && end.from == end.to) {
    diagnostics.error(*solid.r.node, "the ring has no thickness at either end; give it one");
    return std::nullopt;
  }
  if (!check_circle(solid.centre, std::max(start.to, end.to), axes, diagnostics)) return std::nullopt;
  return solver::Ring{{start.from, end.from}, {start.to, end.to}, *arc, solid.centre.value};
}

void resolve_rotation(SolidEntry& solid, const solver::Ring& ring, const solver::Domain& domain,
                      Diagnostics& diagnostics) {
  const bool is_round = ring.centre.r == 0.0 && !ring.theta.is_narrowed();
  if (!is_round && solid.rotation.value != 0.0) {
    diagnostics.error(*solid.rotation.node,
                      "a ring that is off centre or takes only an arc would not stay in place if it turned, and the "
                      "flow is steady; remove the rotation");
  }
  const bool touches =
      ring.outer[0] >= domain.radius_at(solid.z.value.from) || ring.outer[1] >= domain.radius_at(solid.z.value.to);
  solid.rotation.default_to(is_round && touches ? domain.rotation : 0.0);
}

}  // namespace

void place_solid(Named<SolidEntry>& named, const solver::Domain& domain, Axes& axes, Diagnostics& diagnostics) {
  SolidEntry& solid = named.value;
  if (!solid.type.valid) return;
  const bool is_bed = solid.type.value == SolidType::bed;
  if (is_bed && axes.z.is_known()) solid.z.default_to({0.0, axes.z.size()});
  bool sound = settle(solid.z, axes.z, diagnostics) && named.valid;
  solver::Solid placed{.name = named.name, .z = {solid.z.value.from, solid.z.value.to}};
  if (is_bed) {
    const double repose = solid.angle_of_repose.value;
    placed.shape = solver::Bed{solid.fill.value, domain.rotation < 0.0 ? -repose : repose};
  } else if (const std::optional<solver::Ring> ring = shape_ring(solid, axes, diagnostics)) {
    resolve_rotation(solid, *ring, domain, diagnostics);
    placed.shape = *ring;
    placed.rotation = solid.rotation.value;
  } else {
    sound = false;
  }
  if (sound) solid.placed = placed;
}

}  // namespace kilnflow::io::input
