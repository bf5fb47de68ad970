#include "io/case/placement.hpp"

namespace kilnflow::io::input {

bool settle(Given<Interval>& interval, Axis& axis, Diagnostics& diagnostics, bool may_be_empty) {
  if (!interval.given() || !interval.valid) return interval.valid;
  const double from = interval.value.from = axis.snap(interval.value.from);
  const double to = interval.value.to = axis.snap(interval.value.to);
  std::string fault;
  if (from > to) {
    fault = fmt::format("{:.10g} m to {:.10g} m is reversed; put the smaller first", from, to);
  } else if (from == to && !may_be_empty) {
    fault = fmt::format("it starts and ends at {:.10g} m and so is empty; give it a width", from);
  } else if (from < 0.0 || (axis.is_known() && to > axis.size())) {
    fault =
        fmt::format("{:.10g} m to {:.10g} m is outside the domain; keep it between 0 and {}", from, to, axis.extent());
  }
  if (!fault.empty()) diagnostics.error(*interval.node, fault);
  return interval.valid = fault.empty();
}

std::optional<solver::Span> settle_arc(const Given<Interval>& theta, double period, Diagnostics& diagnostics) {
  if (theta.failed()) return std::nullopt;
  if (!theta.valid) return solver::Span{};
  const auto [from, to] = theta.value;
  const double slack = same_position * full_turn;
  if (std::abs(to - from - period) <= slack || std::abs(to - from - full_turn) <= slack) return solver::Span{};
  if (to - from > slack && to - from < period) return solver::Span{from, to};
  std::string fault = fmt::format("the arc is longer than the mesh's {:.7g} deg; shorten it", in_degrees(period));
  if (std::abs(to - from) <= slack) {
    fault = fmt::format("it starts and ends at {:.7g} deg and so is empty; give it a width", in_degrees(from));
  } else if (from > to) {
    fault = fmt::format(
        "{:.7g} deg to {:.7g} deg is reversed; put the smaller first, and write an arc across 0 as "
        "[-30 deg, 30 deg]",
        in_degrees(from), in_degrees(to));
  }
  diagnostics.error(*theta.node, fault);
  return std::nullopt;
}

bool check_circle(const Given<solver::Centre>& centre, double radius, const Axes& axes, Diagnostics& diagnostics) {
  const double offset = centre.value.r;
  if (!centre.given() || offset == 0.0) return true;
  if (axes.r.is_known() && offset + radius > axes.r.size() + axes.r.slack()) {
    diagnostics.error(
        *centre.node,
        fmt::format("a circle of radius {:.10g} m around this centre reaches {:.10g} m; keep it within {}", radius,
                    offset + radius, axes.r.extent()));
    return false;
  }
  if (axes.period < full_turn && radius > offset * std::sin(0.5 * axes.period) + axes.r.slack()) {
    diagnostics.error(
        *centre.node,
        fmt::format("a circle of radius {:.10g} m around this centre overlaps its copy in the next sector; "
                    "narrow it, move it outwards or widen the sector",
                    radius));
    return false;
  }
  return true;
}

double distance(const solver::Centre& first, const solver::Centre& second, double period) {
  const double apart = std::remainder(first.theta - second.theta, period);
  return std::hypot(first.r - second.r * std::cos(apart), second.r * std::sin(apart));
}

}  // namespace kilnflow::io::input
