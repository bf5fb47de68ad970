// Whether two boundaries claim the same surface.
#include "io/case/placement.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

using solver::Boundary;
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

/// For two boundaries around the same centre. The words for where they overlap, if they do.
std::optional<std::string> shared_part(const Boundary& first, const Boundary& second, const solver::Problem& geometry) {
  const Span z = common(common(first.z, second.z), first.solid < 0 ? Span{} : geometry.solids[first.solid].z);
  const Span r = common(first.r, second.r);
  if (!has_width(z) || !has_width(r)) return std::nullopt;
  const Span across = first.is_on_an_end() ? r : z;
  return fmt::format("from {:.10g} m to {:.10g} m; narrow one of them with {}: [from, to]", across.from, across.to,
                     first.is_on_an_end() ? "r" : "z");
}

std::optional<std::string> overlap(const Boundary& first, const Boundary& second, const solver::Problem& geometry,
                                   const Axes& axes) {
  // A boundary on one side of a solid takes its faces from one on the whole surface.
  if (first.solid != second.solid || first.side != second.side) return std::nullopt;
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
  const solver::Problem geometry = geometry_of(entry);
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
