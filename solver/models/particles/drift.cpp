#include "solver/models/particles/drift.hpp"

#include "solver/fv/convection_diffusion.hpp"

namespace kilnflow::solver {
namespace {

constexpr double longest_stay = 1e3;  // s
/// Of the inflow over the radius. It is about the eddy viscosity of a swirling furnace.
constexpr double spilling_factor = 0.03;

}  // namespace

Drift::Drift(Context& context)
    : context_(context),
      grid_(context.grid),
      spilling_(spilling_factor * physics::mixed(context.region.problem.inlet_streams()).mass_flow /
                context.region.problem.domain.radius),
      residence_(grid_.field(longest_stay)),
      imbalance_(grid_.field()) {
  for (const Direction normal : grid_.resolved()) {
    upwards_[normal] = grid_.field();
    downwards_[normal] = grid_.field();
  }
}

void Drift::look_at_gas() {
  imbalance_.fill(0.0);
  for (const Direction normal : grid_.resolved()) {
    const Field& flow = context_.flow.mass_flow[normal];
    for_each(grid_.cells(), [&, step = grid_.stride(normal)](At at) {
      imbalance_[at] += context_.region.gas[at] * (flow[at + step] - flow[at]);
    });
  }
  context_.injections.for_each_site([&](const Injection::Site& site, double mass_flow) {
    imbalance_[site.cell] -= std::isfinite(mass_flow) ? mass_flow : 0.0;  // a step back leaves them as they were
  });
}

// Gas that comes back through an outlet brings no particles.
double Drift::leaving(const SizeClassFields& size_class, const BoundaryFace& outlet) const {
  const double slipping = context_.gas.density[outlet.cell] * outlet.area * size_class.slip[outlet.normal][outlet.cell];
  return larger(outlet.outward * (context_.flow.mass_flow[outlet.normal][outlet.face] + slipping), 0.0);
}

// Each cell sends its particles at their own velocity, so two streams can meet at a face. Nothing passes a wall.
void Drift::find_flows(const SizeClassFields& size_class, const Field& dispersion, Direction normal) {
  const Index step = grid_.stride(normal);
  const Grid::Metrics metrics = grid_.along(normal);
  const OpenArea open_area = context_.region.open_area(normal);
  const mesh::Nodes& nodes = grid_.axis(normal).centres;
  const Metric inverse_gap = grid_.metric(normal, nodes.inverse_gap);
  const Metric next_inverse_gap = inverse_gap.shifted(normal, 1);
  const Metric lower_reach = grid_.metric(normal, nodes.lower_reach);
  const Metric upper_reach = grid_.metric(normal, nodes.upper_reach).shifted(normal, -1);
  const Field& number = size_class.number;
  const Field& slip = size_class.slip[normal];
  const Field& gas = context_.region.gas;
  const Field& density = context_.gas.density;
  const Field& flow = context_.flow.mass_flow[normal];
  const double order = context_.region.problem.controls.convection == Convection::second_order ? 1.0 : 0.0;
  Scratch steepness(context_.work.scratch);  // the slope of the number, over the number
  for_each(grid_.cells().grown(normal, 1, 1), [&, order](At at) {
    steepness[at] = order * gas[at - step] * gas[at + step] *
                    limited_slope((number[at] - number[at - step]) * inverse_gap(at),
                                  (number[at + step] - number[at]) * next_inverse_gap(at)) /
                    number[at];
  });
  Field& upwards = upwards_[normal];
  Field& downwards = downwards_[normal];
  for_each(grid_.cells().grown(normal, 0, 1), [&](At at) {
    const auto on_face = [](double rise) { return smaller(larger(1.0 + rise, 0.25), 2.0); };
    const double area = open_area(at);
    const double of_gas = area > 0.0 ? flow[at] : 0.0;
    const double both_ways =
        blend(dispersion[at - step], dispersion[at], metrics.upper_share(at)) * area * metrics.inverse_path(at);
    upwards[at] = both_ways + larger(of_gas + area * density[at - step] * slip[at - step], 0.0) *
                                  on_face(steepness[at - step] * upper_reach(at));
    downwards[at] =
        both_ways + larger(-of_gas - area * density[at] * slip[at], 0.0) * on_face(-steepness[at] * lower_reach(at));
  });
}

// A swirl can hold coarse char in a corner for longer than it burns, or for ever. Where the cloud has become denser
// than at any inlet, by the factor x, it spreads down the gradient of (x - 1)^2, and so spills over.
bool Drift::find_crowding(const SizeClassFields& size_class, Field& crowding) const {
  for_all(crowding.size(), [&, inverse = 1.0 / size_class.densest](Index at) {
    crowding[at] = larger(context_.gas.density[at] * size_class.number[at] * inverse, 1.0);
  });
  return std::ranges::any_of(crowding.values(), [](double factor) { return factor > 1.0; });
}

void Drift::add_spilling(const Field& crowding, Direction normal) {
  const OpenArea open_area = context_.region.open_area(normal);
  const Metric inverse_gap = grid_.along(normal).inverse_path;
  for_each(grid_.cells().grown(normal, 0, 1), [&, step = grid_.stride(normal)](At at) {
    const double reach = spilling_ * open_area(at) * inverse_gap(at);
    upwards_[normal][at] += reach * square(crowding[at - step] - 1.0) / crowding[at - step];
    downwards_[normal][at] += reach * square(crowding[at] - 1.0) / crowding[at];
  });
}

/// The rest of its slope, since the matrix has only the flow over the number.
void Drift::add_slope_of_spilling(const Field& crowding, Direction normal, Equation& equation) const {
  const OpenArea open_area = context_.region.open_area(normal);
  const Metric inverse_gap = grid_.along(normal).inverse_path;
  Scratch reach(context_.work.scratch);
  for_each(grid_.cells().grown(normal, 0, 1), [&](At at) { reach[at] = spilling_ * open_area(at) * inverse_gap(at); });
  for_each(grid_.cells(), [&, step = grid_.stride(normal)](At at) {
    const auto slope = [&](Index cell) { return crowding[cell] - 1.0 / crowding[cell]; };
    equation.lower[normal][at] += static_cast<float>(reach[at] * slope(at - step));
    equation.upper[normal][at] += static_cast<float>(reach[at + step] * slope(at + step));
    equation.centre[at] += (reach[at] + reach[at + step]) * slope(at);
  });
}

// A cloud that circles for long fills its eddy by a little in each pass. Its residual is then small and of one sign,
// and the step is lengthened until it closes the balance of the whole class.
double Drift::step_length(const SizeClassFields& size_class, const Field& residual, const NarrowField& change,
                          double usual) const {
  constexpr double one_sided = 0.8;
  constexpr double small = 0.03;
  constexpr double longest = 10.0;
  const Field& gas = context_.region.gas;
  std::array sums{sum_over(grid_.cells(), [&](At at) { return gas[at] * residual[at]; }),
                  sum_over(grid_.cells(), [&](At at) { return gas[at] * std::abs(residual[at]); }), 0.0, 0.0};
  auto& [net, size, drained, fed] = sums;
  for (const Region::Exit& exit : context_.region.exits) {
    for (const BoundaryFace& face : exit.owned) drained += leaving(size_class, face) * change[face.cell];
  }
  for (const Entry& entry : entries_) fed += entry.mass_flow;
  grid_.sum(sums);
  const bool creeps = std::abs(net) > one_sided * size && size < small * fed && net * drained > 0.0;
  return creeps ? std::clamp(net / drained, usual, longest) : usual;
}

double Drift::carry(SizeClassFields& size_class, std::span<const Entry> entries, const Field& dispersion,
                    double relaxation) {
  entries_ = entries;
  const Box& cells = grid_.cells();
  Field& number = size_class.number;
  const double fewest = size_class.fewest();
  for_all(number.size(), [&, fewest](Index at) { number[at] = larger(number[at], fewest); });
  Equation& equation = context_.transport.equation();
  equation.centre.fill(0.0);
  equation.residual.fill(0.0);
  Scratch crowding(context_.work.scratch);
  const bool spills = find_crowding(size_class, crowding);
  for (const Direction normal : grid_.resolved()) {
    find_flows(size_class, dispersion, normal);
    if (spills) add_spilling(crowding, normal);
    const Index step = grid_.stride(normal);
    const Field& upwards = upwards_[normal];
    const Field& downwards = downwards_[normal];
    for_each(cells, [&](At at) {
      equation.lower[normal][at] = static_cast<float>(upwards[at]);
      equation.upper[normal][at] = static_cast<float>(downwards[at + step]);
      equation.centre[at] += downwards[at] + upwards[at + step];
      equation.residual[at] += upwards[at] * number[at - step] + downwards[at + step] * number[at + step];
    });
  }
  for (const Entry& entry : entries) equation.residual[entry.cell] += entry.mass_flow;
  for (const Region::Exit& exit : context_.region.exits) {
    for (const BoundaryFace& face : exit.owned) equation.centre[face.cell] += leaving(size_class, face);
  }
  const Field& gas = context_.region.gas;
  const Field& density = context_.gas.density;
  const Metric volume = grid_.volume();
  const double imbalance = sum_over(cells, [&](At at) {
    const double held = density[at] * volume(at);
    // As for any scalar, the gas's own imbalance is left out, or the number would follow its noise.
    equation.centre[at] = larger(equation.centre[at] - imbalance_[at], 0.25 * equation.centre[at]);
    const double leaves = larger(equation.centre[at], held / longest_stay);
    residence_[at] = held / leaves;
    equation.residual[at] -= equation.centre[at] * number[at];
    equation.centre[at] = (1.0 + 1e-6) * leaves + fixed_value * (1.0 - gas[at]);  // the links are rounded
    return size_class.laws.mass(size_class.mean(at)) * std::abs(equation.residual[at]);
  });
  for (const Direction normal : grid_.resolved()) {
    if (spills) add_slope_of_spilling(crowding, normal, equation);
  }
  const NarrowField& change = context_.work.lines.solve(equation, cells, &number);
  const double length = step_length(size_class, equation.residual, change, relaxation);
  // For a moment the particles of a cell may all move towards its middle, so it fills only step by step.
  constexpr double most_growth = 1.2;  // of a crowded cloud
  for_each(cells, [&, length, fewest, densest = size_class.densest](At at) {
    const double most = smaller(1.0 + 2.0 * number[at], most_growth * larger(number[at], densest / density[at]));
    number[at] = larger(smaller(number[at] + length * change[at], most), larger(0.01 * number[at], fewest));
  });
  context_.region.fill_ghosts({&number});
  return imbalance;
}

void Drift::weigh(Inflow& inflow, const Field& weighted_number, double fresh_weight) const {
  const Box& cells = grid_.cells();
  Field& sum = inflow.inverse;
  sum.fill(tiny);
  for (const Entry& entry : entries_) sum[entry.cell] += fresh_weight * entry.mass_flow;
  for (const Direction normal : grid_.resolved()) {
    for_each(cells, [&, step = grid_.stride(normal)](At at) {
      sum[at] += upwards_[normal][at] * weighted_number[at - step] +
                 downwards_[normal][at + step] * weighted_number[at + step];
    });
  }
  for_each(cells, [&](At at) { sum[at] = 1.0 / sum[at]; });
  for (const Direction normal : grid_.resolved()) {
    NarrowField& lower = inflow.equation.lower[normal];
    NarrowField& upper = inflow.equation.upper[normal];
    for_each(cells, [&, step = grid_.stride(normal)](At at) {
      lower[at] = static_cast<float>(upwards_[normal][at] * weighted_number[at - step] * sum[at]);
      upper[at] = static_cast<float>(downwards_[normal][at + step] * weighted_number[at + step] * sum[at]);
    });
  }
}

void Drift::find_excess_of_neighbours(const Equation& weights, const Field& value, Field& excess) const {
  const auto along = [&](Direction normal) {
    return [lower = weights.lower[normal].data(), upper = weights.upper[normal].data(), own = value.data(),
            step = grid_.stride(normal)](Index at) {
      return lower[at] * (own[at - step] - own[at]) + upper[at] * (own[at + step] - own[at]);
    };
  };
  for_each(grid_.cells(),
           [&, axial = along(along_z), radial = along(along_r)](At at) { excess[at] = axial(at) + radial(at); });
  if (grid_.resolved().size() == 3)
    for_each(grid_.cells(), [&, around = along(along_theta)](At at) { excess[at] += around(at); });
}

}  // namespace kilnflow::solver
