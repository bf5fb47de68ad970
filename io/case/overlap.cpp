// Whether two boundaries claim the same surface.
#include "io/case/placement.hpp"
#include "io/case/text.hpp"

namespace kilnflow::io::input {
namespace {

using solver::Boundary;
using solver::Side;
using solver::Span;

Span common(const Span& first, const Span& second) {
  return {std::max(first.from, second.from), std::min(first.to, second.to)};
}

bool has_width(const Span& span) { return span.from < span.to; }

bool arcs_overlap(const Span& first, const Span& second, double period) {
  if (!first.is_narrowed() || !second.is_narrowed()) return true;
  const double apart = std::remainder(0.5 * (first.from + first.to - second.from - second.to), period);
  return std::abs(apart) < 0.5 * (first.to - first.from + second.to - second.from) - same_position * full_turn;
}

/// Two annuli whose centres are `apart` miss each other side by side, or with one in the other's hole.
bool annuli_overlap(const Span& first, const Span& second, double apart, double slack) {
  return apart < first.to + second.to - slack && apart + second.to > first.from + slack &&
         apart + first.to > second.from + slack;
}

/// Whether a ring's side has any surface within these spans.
bool has_surface(const solver::Solid& solid, const solver::Ring& ring, Side side, const Span& z, const Span& r) {
  if (side == Side::z_min || side == Side::z_max) {
    const std::size_t end = side == Side::z_min ? 0 : 1;
    return z.contains(end == 0 ? solid.z.from : solid.z.to) && has_width(common(r, {ring.inner[end], ring.outer[end]}));
  }
  const Span along = common(z, solid.z);
  const std::array<double, 2>& radii = side == Side::r_min ? ring.inner : ring.outer;
  const auto radius = [&](double position) {
    return std::lerp(radii[0], radii[1], (position - solid.z.from) / (solid.z.to - solid.z.from));
  };
  if (!has_width(along) || !has_width(r) || std::ranges::max(radii) == 0.0) return false;
  if (radii[0] == radii[1]) return r.contains(radii[0]);
  const auto [least, most] = std::minmax({radius(along.from), radius(along.to)});
  return has_width(common(r, {least, most}));
}

/// For two boundaries around the same centre. The words for where they overlap, if they do.
std::optional<std::string> shared_part(const Boundary& first, const Boundary& second, const solver::Case& geometry) {
  const Span z = common(first.z, second.z);
  const Span r = common(first.r, second.r);
  if (!has_width(z) || !has_width(r)) return std::nullopt;
  const Side side = first.side == Side::all ? second.side : first.side;
  if (first.solid >= 0 && side != Side::all) {
    const solver::Solid& solid = geometry.solids[first.solid];
    if (!has_surface(solid, std::get<solver::Ring>(solid.shape), side, z, r)) return std::nullopt;
  }
  const bool on_end = side == Side::z_min || side == Side::z_max;
  const Span across = on_end ? r : z;
  const bool whole_surface = first.side != second.side;
  return fmt::format("from {:.10g} m to {:.10g} m; {}", across.from, across.to,
                     whole_surface ? "give the one on the whole surface a side, or narrow it"
                                   : fmt::format("narrow one of them with {}: [from, to]", on_end ? "r" : "z"));
}

std::optional<std::string> overlap(const Boundary& first, const Boundary& second, const solver::Case& geometry,
                                   const Axes& axes) {
  const bool same_side = first.side == second.side || first.side == Side::all || second.side == Side::all;
  if (first.solid != second.solid || !same_side) return std::nullopt;
  const double apart = distance(first.centre, second.centre, axes.period);
  if (apart <= axes.r.slack()) {
    if (!arcs_overlap(first.theta, second.theta, first.centre.r > 0.0 ? full_turn : axes.period)) return std::nullopt;
    return shared_part(first, second, geometry);
  }
  // A nozzle takes its faces from any centred boundary.
  if (first.centre.r == 0.0 || second.centre.r == 0.0) return std::nullopt;
  if (!annuli_overlap(first.r, second.r, apart, axes.r.slack())) return std::nullopt;
  return fmt::format("with their centres {:.10g} m apart; move or narrow one of them", apart);
}

/// The node that says where a boundary lies.
const Node& whereabouts(const Named<BoundaryEntry>& named) {
  const BoundaryEntry& boundary = named.value;
  for (const Node* node : {boundary.r.node, boundary.z.node, boundary.theta.node, boundary.side.node}) {
    if (node != nullptr) return *node;
  }
  return *named.node;
}

}  // namespace

void check_overlaps(const CaseEntry& entry, const Axes& axes, Diagnostics& diagnostics) {
  const solver::Case geometry = geometry_of(entry);
  const std::span boundaries(entry.boundaries.value);
  for (std::size_t index = 0; index < boundaries.size(); ++index) {
    const Named<BoundaryEntry>& later = boundaries[index];
    for (const Named<BoundaryEntry>& earlier : boundaries.first(index)) {
      if (!later.value.placed || !earlier.value.placed) continue;
      if (const auto where = overlap(*later.value.placed, *earlier.value.placed, geometry, axes)) {
        diagnostics.conflict(whereabouts(later), whereabouts(earlier),
                             fmt::format("{} overlaps {} {}", in_quotes(later.name), in_quotes(earlier.name), *where));
        break;
      }
    }
  }
}

}  // namespace kilnflow::io::input
