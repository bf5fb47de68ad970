// From the keys of a boundary to where it lies, on the domain or on a solid.
#include "io/case/placement.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

using solver::Side;

/// Each step returns false once an error, reported by it or earlier, leaves the place open.
class Placer {
 public:
  Placer(Named<BoundaryEntry>& named, Axes& axes, Diagnostics& diagnostics)
      : node_(*named.node),
        entry_(named.value),
        axes_(axes),
        diagnostics_(diagnostics),
        placed_{.name = named.name, .side = entry_.side.given() ? entry_.side.value : Side::all} {}

  void run(const CaseEntry& whole) {
    bool sound = !entry_.side.failed() && !entry_.centre.failed();
    sound = (!entry_.z.given() || settle(entry_.z, axes_.z, diagnostics_)) && sound;
    sound = (!entry_.r.given() || settle(entry_.r, axes_.r, diagnostics_)) && sound;
    if (!entry_.side.failed()) {
      sound = (entry_.solid.given() ? find_solid(whole) && check_use() : check_side()) && sound;
    }
    sound = sound && (solid_ != nullptr ? fit_to_solid() : fit_to_domain(whole.domain));
    const auto arc = settle_arc(entry_.theta, entry_.centre.value.r > 0.0 ? full_turn : axes_.period, diagnostics_);
    if (!sound || !arc) return;

    if (entry_.z.valid) placed_.z = {entry_.z.value.from, entry_.z.value.to};
    if (entry_.r.valid) placed_.r = {entry_.r.value.from, entry_.r.value.to};
    if (solid_ != nullptr) open_outer_edges();
    placed_.theta = *arc;
    placed_.centre = entry_.centre.value;
    entry_.placed = placed_;

    const double on_domain = placed_.side == Side::r_max ? whole.domain.rotation : 0.0;
    entry_.wall.stated_rotation.default_to(solid_ != nullptr ? solid_->rotation : on_domain);
    entry_.wall.rotation = entry_.wall.stated_rotation.value;
  }

 private:
  bool refuse(const Node& node, const std::string& message) {
    diagnostics_.error(node, message);
    return false;
  }
  bool refuse_key(const Node& node, const std::string& message) {
    diagnostics_.key_error(node, message);
    return false;
  }

  /// A face is narrowed along its own two directions only.
  bool check_directions() {
    const bool on_end = placed_.is_on_an_end();
    const Given<Interval>& other = on_end ? entry_.z : entry_.r;
    return !other.given() ||
           refuse_key(*other.node, fmt::format("the side {} does not extend along {}; narrow it with {}: [from, to]",
                                               entry_.side.node->text, on_end ? "z" : "r", on_end ? "r" : "z"));
  }

  bool check_centre() {
    return !entry_.centre.given() || placed_.is_on_an_end() ||
           refuse_key(*entry_.centre.node, "a centre is for the sides z-min and z-max; here narrow with z and theta");
  }

  bool check_side() {
    if (!entry_.side.given()) return false;
    if (placed_.side == Side::r_min) {
      return refuse(*entry_.side.node, "the domain has no side r-min, only a ring has; name one with \"solid\"");
    }
    const bool sound = check_directions();
    return check_centre() && sound;
  }

  bool find_solid(const CaseEntry& whole) {
    const std::vector<Named<SolidEntry>>& solids = whole.solids.value;
    if (!entry_.solid.valid || (whole.solids.failed() && solids.empty())) return false;
    const auto found = std::ranges::find(solids, entry_.solid.value, &Named<SolidEntry>::name);
    if (found != solids.end()) {
      placed_.solid = static_cast<int>(found - solids.begin());
      const std::optional<solver::Solid>& solid = found->value.placed;
      solid_ = solid ? &*solid : nullptr;
      return true;
    }
    if (diagnostics_.has_unknown_key(*whole.root)) return false;
    std::vector<std::string> names;
    names.reserve(solids.size());
    for (const Named<SolidEntry>& solid : solids) names.push_back(excerpt(solid.name));
    return refuse(*entry_.solid.node,
                  fmt::format("unknown solid {}; {}", in_quotes(entry_.solid.value),
                              names.empty() ? "define it under \"solids\"" : suggestion(entry_.solid.value, names)));
  }

  /// Whether this type of boundary may lie on this part of a solid.
  bool check_use() {
    if (entry_.is(BoundaryType::outlet)) {
      return refuse(*entry_.solid.node, "an outlet cannot lie on a solid; put it on a side of the domain");
    }
    const bool is_inlet = entry_.is(BoundaryType::inlet);
    if (solid_ != nullptr && std::holds_alternative<solver::Bed>(solid_->shape)) {
      if (is_inlet) return refuse(*entry_.solid.node, "an inlet cannot lie on a bed; put it on a ring or the domain");
      if (entry_.side.given()) return refuse_key(*entry_.side.node, "a bed has no sides; remove this");
    }
    if (is_inlet && !entry_.side.given()) {
      return !diagnostics_.has_unknown_key(node_) &&
             refuse(node_, "an inlet on a solid needs a side; add one, such as side: z-max");
    }
    const bool sound = !is_inlet || check_directions();
    return check_centre() && sound && solid_ != nullptr;
  }

  bool need_radii() {
    return entry_.r.given() ||
           (!diagnostics_.has_unknown_key(node_) &&
            refuse_key(*entry_.centre.node, "a centre needs radii around it; add r: [inner, outer]"));
  }

  /// An unknown key may be meant as the interval, and taking all in its place would cause false overlaps.
  bool default_to(Given<Interval>& interval, Interval all) {
    if (!interval.given() && diagnostics_.has_unknown_key(node_)) return false;
    interval.default_to(all);
    return true;
  }

  /// Beyond an outlet there must be no cells.
  bool check_outlet(const solver::Domain& domain) {
    if (!entry_.is(BoundaryType::outlet) || placed_.is_on_an_end()) return true;
    const auto is_widest = [&](const solver::Domain::Stretch& part) {
      return std::ranges::min(part.radii) == domain.radius;
    };
    return std::ranges::all_of(domain.stretches({entry_.z.value.from, entry_.z.value.to}), is_widest) ||
           refuse(
               node_,
               "an outlet on r-max can lie only where the domain has its greatest radius; move it there, or to an end");
  }

  bool fit_to_domain(const solver::Domain& domain) {
    if (entry_.centre.value.r > 0.0) {
      return need_radii() && check_circle(entry_.centre, entry_.r.value.to, axes_, diagnostics_);
    }
    const Axis& axis = placed_.is_on_an_end() ? axes_.r : axes_.z;
    Given<Interval>& across = placed_.is_on_an_end() ? entry_.r : entry_.z;
    const double size =
        placed_.is_on_an_end() && domain.contour ? domain.radius_of_end(placed_.side == Side::z_max) : axis.size();
    if (across.given() && axis.is_known() && across.value.from >= size) {
      return refuse(*across.node,
                    fmt::format("the domain's radius at this end is only {:.10g} m; keep within it", size));
    }
    return (across.given() || axis.is_known()) && default_to(across, {0.0, size}) && check_outlet(domain);
  }

  bool check_within(const Given<Interval>& interval, Interval limits, const char* part) {
    const auto [from, to] = interval.value;
    return !interval.given() || (from >= limits.from && to <= limits.to) ||
           refuse(*interval.node,
                  fmt::format("{:.10g} m to {:.10g} m is outside {} {}; keep it between {:.10g} m and {:.10g} m", from,
                              to, part, in_quotes(solid_->name), limits.from, limits.to));
  }

  bool fit_to_solid() {
    const Interval length{solid_->z.from, solid_->z.to};
    if (!check_within(entry_.z, length, "the solid")) return false;
    const auto* ring = std::get_if<solver::Ring>(&solid_->shape);
    if (ring != nullptr && placed_.is_on_an_end()) return fit_to_end(*ring);
    if (ring != nullptr) {
      if (placed_.side == Side::r_min && std::ranges::max(ring->inner) == 0.0) {
        return refuse(*entry_.side.node,
                      fmt::format("the solid {} has no bore; choose another side", in_quotes(solid_->name)));
      }
      entry_.centre.value = ring->centre;  // not a key here, so not for the resolved case
      take_arc(*ring);
    }
    return default_to(entry_.z, length);
  }

  /// The faces of a solid's cells may lie a little outside it, so a wall that reaches its edge must not stop there.
  void open_outer_edges() {
    const auto open = [](solver::Span& span, double least, double most) {
      if (span.from <= least) span.from = solver::Span{}.from;
      if (span.to >= most) span.to = solver::Span{}.to;
    };
    if (placed_.side == Side::all || placed_.is_on_an_end()) open(placed_.z, solid_->z.from, solid_->z.to);
    const auto* ring = std::get_if<solver::Ring>(&solid_->shape);
    if (ring != nullptr && !placed_.is_on_an_end()) {
      open(placed_.r, std::ranges::min(ring->inner), std::ranges::max(ring->outer));
    }
  }

  void take_arc(const solver::Ring& ring) {
    if (placed_.side != Side::all && ring.theta.is_narrowed())
      entry_.theta.default_to({ring.theta.from, ring.theta.to});
  }

  bool fit_to_end(const solver::Ring& ring) {
    const std::size_t end = placed_.side == Side::z_min ? 0 : 1;
    const Interval radii{ring.inner[end], ring.outer[end]};
    if (radii.from == radii.to) {
      return refuse(*entry_.side.node, fmt::format("the solid {} tapers to nothing at this end; choose another side",
                                                   in_quotes(solid_->name)));
    }
    if (ring.centre.r > 0.0) entry_.centre.default_to(ring.centre);
    const double offset = distance(entry_.centre.value, ring.centre, axes_.period);
    if (offset <= axes_.r.slack()) {
      take_arc(ring);
      return check_within(entry_.r, radii, "this end of the solid") && default_to(entry_.r, radii);
    }
    if (!need_radii()) return false;
    const auto [inner, outer] = entry_.r.value;
    const double nearest = std::max({offset - outer, inner - offset, 0.0});
    if (nearest < radii.from - axes_.r.slack() || offset + outer > radii.to + axes_.r.slack()) {
      return refuse(*entry_.centre.node,
                    fmt::format("the nozzle lies {:.10g} m to {:.10g} m from the axis of the solid {}; keep it on that "
                                "solid's end, between {:.10g} m and {:.10g} m",
                                nearest, offset + outer, in_quotes(solid_->name), radii.from, radii.to));
    }
    return check_circle(entry_.centre, outer, axes_, diagnostics_);
  }

  const Node& node_;
  BoundaryEntry& entry_;
  Axes& axes_;
  Diagnostics& diagnostics_;
  solver::Boundary placed_;
  const solver::Solid* solid_ = nullptr;
};

}  // namespace

void place_boundary(Named<BoundaryEntry>& named, const CaseEntry& entry, Axes& axes, Diagnostics& diagnostics) {
  Placer(named, axes, diagnostics).run(entry);
}

}  // namespace kilnflow::io::input
