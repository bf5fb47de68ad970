#include "solver/fv/convection_diffusion.hpp"

#include <cmath>

#include "mesh/timing.hpp"

namespace kilnflow::solver {
namespace {

constexpr double bytes_per_place = 88.0;  // what the loops of one direction read and write

template <Direction direction>
void add_second_order(Equation& equation, const Box& box, const Field& value, const Passage& passage, Field& slope) {
  const Index step = box.stride[direction];
  const double* inverse_gap = passage.nodes.inverse_gap.origin();
  const double* lower_reach = passage.nodes.lower_reach.origin();
  const double* upper_reach = passage.nodes.upper_reach.origin();
  const Field& flow = passage.mass_flow;
  const Field& conductance = passage.conductance;
  // The last face of the domain has only one ghost above it, and no flow comes from there with a slope.
  const Box sloped = box.grown(direction, 1, passage.nodes.inverse_gap[box.high[direction]] > 0.0 ? 1 : 0);
  if (sloped.high[direction] == box.high[direction])
    for_each(box.slab(direction, box.high[direction]), [&](At at) { slope[at] = 0.0; });
  if (direction == along_theta && passage.expected_difference != nullptr) {
    const Field& expected = *passage.expected_difference;
    const double* crowding = passage.nodes.crowding.origin();
    for_each(sloped, [&](At at) {
      slope[at] =
          inverse_gap[0] * limited_slope((value[at] - value[at - step] - expected[at]) * crowding[at.theta],
                                         (value[at + step] - value[at] - expected[at + step]) * crowding[at.theta + 1]);
    });
    for_each(box, [&](At at) {
      equation.residual[at] +=
          0.5 * (std::abs(flow[at]) * expected[at] - std::abs(flow[at + step]) * expected[at + step]);
    });
  } else {
    for_each(sloped, [&](At at) {
      const int node = at.along(direction);
      slope[at] = limited_slope((value[at] - value[at - step]) * inverse_gap[node],
                                (value[at + step] - value[at]) * inverse_gap[node + 1]);
    });
  }
  if (passage.gas != nullptr) {
    const Field& gas = *passage.gas;
    for_each(sloped, [&](At at) { slope[at] *= gas[at - step] * gas[at] * gas[at + step]; });
  }
  if (passage.free != nullptr) {
    const NarrowField& free = *passage.free;
    for_each(sloped, [&](At at) { slope[at] *= free[at]; });
  }
  for_each(box, [&](At at) {
    const int node = at.along(direction);
    const double in_below = larger(flow[at], 0.0);
    const double out_below = in_below - flow[at];
    const double out_above = larger(flow[at + step], 0.0);
    const double in_above = out_above - flow[at + step];
    const double from_below = conductance[at] + in_below;
    const double from_above = conductance[at + step] + in_above;
    const double correction = in_below * slope[at - step] * upper_reach[node - 1] -
                              in_above * slope[at + step] * lower_reach[node + 1] +
                              slope[at] * (out_below * lower_reach[node] - out_above * upper_reach[node]);
    equation.residual[at] +=
        from_below * (value[at - step] - value[at]) + from_above * (value[at + step] - value[at]) + correction;
    equation.link(at, direction, from_below, from_above);
  });
}

/// Patankar (1980); eq. 3.10 of Trubaev, Kuznetsov and Besedin (2008).
void add_power_law(Equation& equation, const Box& box, const Field& value, const Passage& passage, Field& weakened) {
  const Index step = box.stride[passage.direction];
  const Field& flow = passage.mass_flow;
  for_each(box.grown(passage.direction, 0, 1), [&](At at) {
    const double base = larger(1.0 - 0.1 * std::abs(flow[at]) / (passage.conductance[at] + tiny), 0.0);
    weakened[at] = passage.conductance[at] * base * square(square(base));
  });
  for_each(box, [&](At at) {
    const double from_below = weakened[at] + larger(flow[at], 0.0);
    const double from_above = weakened[at + step] + larger(-flow[at + step], 0.0);
    equation.residual[at] += from_below * (value[at - step] - value[at]) + from_above * (value[at + step] - value[at]);
    equation.link(at, passage.direction, from_below, from_above);
  });
}

}  // namespace

void add_convection_diffusion(Equation& equation, const Box& box, const Field& value, const Passage& passage,
                              Convection scheme, Field& scratch) {
  const mesh::Timed timed("convection and diffusion", bytes_per_place * static_cast<double>(box.size()));
  if (scheme == Convection::power_law) return add_power_law(equation, box, value, passage, scratch);
  switch (passage.direction) {
    case along_z: return add_second_order<along_z>(equation, box, value, passage, scratch);
    case along_r: return add_second_order<along_r>(equation, box, value, passage, scratch);
    case along_theta: return add_second_order<along_theta>(equation, box, value, passage, scratch);
  }
}

}  // namespace kilnflow::solver
