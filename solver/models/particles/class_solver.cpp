#include "solver/models/particles/class_solver.hpp"

#include "mesh/timing.hpp"
#include "solver/model/eddies.hpp"
#include "solver/model/gas_composition.hpp"
#include "solver/model/irradiation.hpp"

namespace kilnflow::solver {
namespace {

using physics::Lanes;
using physics::ParticleLaws;
using Particles = physics::BasicParticle<Lanes>;

constexpr double diagonal = 1.0 + 1e-6;  // the weights are rounded
constexpr double usual_relaxation = 0.8;
constexpr int sweeps = 2;

/// Calls `body(first, count)` for runs of up to eight neighbours.
template <class Body>
KILNFLOW_VECTORISED void for_runs(const Box box, const Body body) {
  const auto length = static_cast<std::size_t>(box.count(along_r));
  for (int z = box.low[along_z]; z < box.high[along_z]; ++z) {
    for (int theta = box.low[along_theta]; theta < box.high[along_theta]; ++theta) {
      const Index row = box.at(z, box.low[along_r], theta);
      for (std::size_t done = 0; done < length; done += Lanes::count)
        body(row + static_cast<Index>(done), length - done);
    }
  }
}

/// The mean of those that are alive.
Particles living(const SizeClassFields& of, const Lanes& alive, Index first, std::size_t count) {
  const physics::Particle fresh = of.laws.fresh(0.0);
  const Lanes inverse = 1.0 / alive;
  const auto part = [&](const Field& field, double most) {
    return clamp(Lanes::load(field.data() + first, count) * inverse, 0.0, most);
  };
  return {part(of.water, fresh.water), part(of.volatiles, fresh.volatiles), part(of.charcoal, fresh.charcoal),
          Lanes::load(of.temperature.data() + first, count)};
}

double sensible_heat(const SizeClassFields& of, double gas_temperature, Index at) {
  const double own = of.laws.heat_capacity(of.mean(at), of.alive(at));
  return own * (of.temperature[at] - gas_temperature) +
         of.laws.heat_capacity(of.mean(at)) * (gas_temperature - physics::reference_temperature);
}

auto always(double value) {
  return [value](const Entry&) { return value; };
}

}  // namespace

Gains::Gains(const Context& context) {
  for (Field* field :
       {&steam, &volatiles, &char_gas, &sensible_heat, &oxygen_damping, &absorption, &scattering, &emission})
    *field = context.grid.field();
  for (const Direction component : context.region.components()) force[component] = context.grid.field();
}

ClassSolver::ClassSolver(Context& context)
    : context_(context),
      grid_(context.grid),
      gas_(context.gas),
      drift_(context),
      own_equation_(grid_),
      by_number_{own_equation_, grid_.field()},
      by_capacity_{context.transport.equation(), grid_.field()} {
  for (Field* field :
       {&incident_, &alive_, &capacity_, &diameter_, &slip_speed_, &relaxation_rate_, &through_, &oxidised_})
    *field = grid_.field();
  for (const Patch<Inlet>& inlet : context.region.inlets) {
    constexpr double expansion = 3.0;
    most_slip_ = larger(most_slip_, expansion * inlet.condition->stream.mass_flow / (inlet.density * inlet.area));
    for (const Carried& carried : inlet.condition->carries)
      most_slip_ = larger(most_slip_, 2.0 * carried.speed.value_or(0.0));
  }
  for (Field& field : fractions_) field = grid_.field();
  for (Field& field : decays_) field = grid_.field();
  for (const Direction component : context.region.components()) velocity_[component] = grid_.field();
}

void ClassSolver::look_at_gas() {
  drift_.look_at_gas();
  for (const Direction component : context_.region.components()) {
    const Field& on_faces = context_.flow.velocity[component];
    Field& centred = velocity_[component];
    for_each(grid_.cells(),
             [&, step = grid_.stride(component)](At at) { centred[at] = 0.5 * (on_faces[at] + on_faces[at + step]); });
    context_.region.fill_ghosts({&centred});
  }
  if (const GasComposition& composition = context_.require<GasComposition>(); composition.burns) {
    composition.find_mole_fractions(
        {{physics::O2, &fractions_[0]}, {physics::CO2, &fractions_[1]}, {physics::H2O, &fractions_[2]}});
  }
  if (const Irradiation* radiation = context_.find<Irradiation>()) radiation->find_incident(incident_);
}

inline physics::BasicSurroundings<Lanes> ClassSolver::surroundings(Index first, std::size_t count) const {
  const auto load = [&](const Field& field) { return Lanes::load(field.data() + first, count); };
  return {.temperature = load(gas_.temperature),
          .density = load(gas_.density),
          .viscosity = load(gas_.viscosity),
          .slip = load(slip_speed_)};
}

void ClassSolver::find_properties(const SizeClassFields& size_class) {
  const ParticleLaws& laws = size_class.laws;
  const Index size = alive_.size();
  for_all(size, [&](Index at) {
    alive_[at] = size_class.alive(at);
    capacity_[at] = laws.heat_capacity(size_class.mean(at), alive_[at]);
    slip_speed_[at] = square(size_class.slip[along_z][at]) + square(size_class.slip[along_r][at]);
  });
  if (const Field& swirl = size_class.slip[along_theta]; !swirl.empty())
    for_all(size, [&](Index at) { slip_speed_[at] += square(swirl[at]); });
  for_all(size, [&](Index at) { slip_speed_[at] = std::sqrt(slip_speed_[at]); });
  const Box all{.high = {1, static_cast<int>(size), 1}, .stride = {size, 1, size}};
  for_runs(all, [&](Index first, std::size_t count) {
    const Lanes alive = Lanes::load(alive_.data() + first, count);
    const Particles now = living(size_class, alive, first, count);
    const Lanes diameter = laws.diameter(now);
    diameter.store(diameter_.data() + first, count);
    // The last of a char breaks up, and its fine ash follows the gas. Else a swirl would hold coarse ash for ever.
    constexpr double breaking = 0.1;
    const Lanes whole = clamp(alive * laws.body(now) * (1.0 / breaking), 1e-3, 1.0);
    // Where next to no particle comes, their velocity would follow round-off, so it is drawn to the gas's.
    constexpr double empty = 1e-6;
    const Lanes number = max(Lanes::load(size_class.number.data() + first, count), size_class.fewest());
    const Lanes pull = 1.0 + (empty * size_class.mean_load) / number;
    (pull * laws.relaxation_rate(now, diameter, surroundings(first, count)) / (whole * (2.0 - whole)))
        .store(relaxation_rate_.data() + first, count);
  });
}

// After Melville and Bray (1979): heavy particles follow only the eddies that outlast their relaxation.
void ClassSolver::find_dispersion(Field& dispersion) const {
  const Eddies* eddies = context_.find<Eddies>();
  if (eddies == nullptr) return dispersion.fill(0.0);
  for_all(dispersion.size(), [&, inverse_schmidt = 1.0 / gas_.eddies.schmidt](Index at) {
    const double following = 0.3 * eddies->k[at] * relaxation_rate_[at];
    dispersion[at] = inverse_schmidt * gas_.eddy_viscosity[at] * following / (following + eddies->epsilon[at] + tiny);
  });
}

ClassSolver::Residuals ClassSolver::advance(SizeClassFields& size_class, std::span<const Entry> entries,
                                            const Step& step, bool moves, Gains& gains) {
  const double share = size_class.size.share;
  const Field& number = size_class.number;
  Residuals residuals;
  find_properties(size_class);
  {
    Scratch field(context_.work.scratch);
    find_dispersion(field);
    residuals.mass = share * drift_.carry(size_class, entries, field, step.relaxation);
    drift_.weigh(by_number_, number, 1.0);
    for_each(grid_.cells(), [&, share](At at) { through_[at] = share / by_number_.inverse[at]; });
    for_all(field.size(), [&](Index at) { field[at] = number[at] * capacity_[at]; });
    fresh_capacity_ = size_class.laws.heat_capacity(size_class.laws.fresh(0.0));
    drift_.weigh(by_capacity_, field, fresh_capacity_);
  }
  // The gas gains whatever these equations leave unbalanced, so shorter steps in heat or mass would only upset it more.
  // But the velocity decides how long a particle stays, and so how small it gets, and can swing with that.
  if (moves) residuals.momentum = move(size_class, usual_relaxation / step.underrelaxation);
  residuals.heat = heat(size_class, gains);
  residuals.mass += burn(size_class);

  Scratch released(context_.work.scratch);
  add_mass(size_class, gains, released);
  add_heat(size_class, gains);
  if (moves) add_force(size_class, released, gains);
  return residuals;
}

/// The residual counts the change that a cell would take alone, times what passes it, with the `weight` if there is
/// one.
double ClassSolver::solve(Equation& equation, Field& value, const Field* weight, double relaxation) {
  const Box& cells = grid_.cells();
  const Field& gas = context_.region.gas;
  const Field& counted = weight != nullptr ? *weight : gas;
  const double size = sum_over(cells, [&](At at) {
    equation.centre[at] += fixed_value * (1.0 - gas[at]);
    return through_[at] * counted[at] * std::abs(equation.residual[at]) / equation.centre[at];
  });
  const NarrowField& change = context_.work.lines.solve_briefly(equation, cells, sweeps);
  for_each(cells, [&, relaxation](At at) { value[at] += relaxation * change[at]; });
  return weight != nullptr ? size / fresh_capacity_ : size;
}

void ClassSolver::find_acceleration(const SizeClassFields& size_class, Direction component, Field& acceleration) const {
  const Domain& domain = context_.region.problem.domain;
  acceleration.fill(0.0);
  if (domain.gravity != 0.0) {
    const double sideways = grid_.resolved().size() == 3 ? std::cos(domain.slope) : 0.0;
    grid_.cells().slab(along_r, 0).visit([&](At row) {
      const double theta = grid_.centre(row)[along_theta];
      const std::array up{std::sin(domain.slope), sideways * std::sin(theta), sideways * std::cos(theta)};
      std::fill_n(acceleration.data() + row.index, grid_.cells().count(along_r), -domain.gravity * up[component]);
    });
  }
  if (component == along_z || size_class.slip[along_theta].empty()) return;
  const Field& residence = drift_.residence();
  const double* inverse_radius = grid_.inverse_radius().origin();
  const auto speed = [&](Direction direction, Index at) {
    return velocity_[direction][at] + size_class.slip[direction][at];
  };
  // Near the axis a cell's mean velocity over its radius can be any rate. But no velocity turns by more than its own
  // size in the time that it lasts.
  const bool is_radial = component == along_r;
  const Direction turning = is_radial ? along_theta : along_r;
  for_each(grid_.cells(), [&, sign = is_radial ? 1.0 : -1.0, limit = is_radial ? 1.0 : 0.5](At at) {
    const double most = limit * (1.0 / residence[at] + relaxation_rate_[at]);
    const double rate = sign * speed(turning, at) * inverse_radius[at.r];
    acceleration[at] += smaller(larger(rate, -most), most) * speed(along_theta, at);
  });
}

double ClassSolver::move(SizeClassFields& size_class, double relaxation) {
  Equation& equation = by_capacity_.equation;
  const Field& residence = drift_.residence();
  Scratch field(context_.work.scratch);
  double residual = 0.0;
  for (const Direction component : context_.region.components()) {
    Field& slip = size_class.slip[component];
    for_all(field.size(), [&](Index at) { field[at] = velocity_[component][at] + slip[at]; });
    drift_.find_excess(
        by_capacity_, field, [&](const Entry& entry) { return entry.velocity[component]; }, equation.residual,
        fresh_capacity_);
    find_acceleration(size_class, component, field);
    for_each(grid_.cells(), [&](At at) {
      equation.residual[at] += residence[at] * (field[at] - relaxation_rate_[at] * slip[at]);
      equation.centre[at] = diagonal + residence[at] * relaxation_rate_[at];
    });
    residual += solve(equation, slip, &capacity_, relaxation);
    for_each(grid_.cells(), [&](At at) { slip[at] = smaller(larger(slip[at], -most_slip_), most_slip_); });
    context_.region.fill_ghosts({&slip});
  }
  return residual;
}

/// Each cell finds the end of its own passage from what enters it now. The equation holds the temperature's excess
/// before, and that end's after.
void ClassSolver::find_rates(const SizeClassFields& size_class, Gains& gains) {
  const mesh::Timed timed("particle kinetics");
  const ParticleLaws& laws = size_class.laws;
  Equation& equation = by_capacity_.equation;
  const double pressure = context_.region.problem.gas_pressure();
  const bool radiates = context_.find<Irradiation>() != nullptr;
  for_runs(grid_.cells(), [&, pressure, radiates](Index first, std::size_t count) {
    const auto load = [&](const Field& field) { return Lanes::load(field.data() + first, count); };
    const auto store = [&](const Lanes& value, Field& field) { value.store(field.data() + first, count); };
    const Lanes alive = load(alive_);
    const Lanes per_alive = 1.0 / alive;
    const auto entering = [&](const Field& part, const Field& excess) {
      return max(load(part) + load(excess), 0.0) * per_alive;
    };
    const Particles now = living(size_class, alive, first, count);
    const ParticleLaws::Passage passage{
        .before = {entering(size_class.water, decays_[0]), entering(size_class.volatiles, decays_[1]),
                   entering(size_class.charcoal, decays_[2]), now.temperature + load(equation.residual)},
        .heat_capacity = per_alive * load(by_number_.inverse) / load(by_capacity_.inverse),
        .now = now,
        .diameter = load(diameter_),
        .seconds = load(drift_.residence())};
    physics::BasicSurroundings<Lanes> gas = surroundings(first, count);
    const auto fourth_power = [](const Lanes& t) { return (t * t) * (t * t); };
    gas.conductivity = load(gas_.diffusivity) * load(gas_.heat_capacity);
    gas.oxygen = pressure * load(fractions_[0]);
    gas.dioxide = pressure * load(fractions_[1]);
    gas.steam = pressure * load(fractions_[2]);
    gas.incident = radiates ? max(load(incident_), 0.0) : 0.0;
    gas.radiates = radiates;
    gas.pressure = pressure;
    const ParticleLaws::Outcome outcome = laws.pass(passage, gas);
    store(outcome.stiffness * diagonal, equation.centre);
    store(outcome.stiffness * (outcome.temperature - now.temperature), equation.residual);
    Field& conductance = context_.gas.particle_conductance;
    store(load(conductance) + load(through_) * load(capacity_) * (1.0 - 1.0 / outcome.stiffness), conductance);
    store(outcome.drying, decays_[0]);
    store(outcome.devolatilisation, decays_[1]);
    store(outcome.char_burning, decays_[2]);
    store(outcome.oxidation / (outcome.char_burning + tiny), oxidised_);

    // A convex particle shows a quarter of its surface.
    const Lanes present = (0.25 * size_class.size.share) * gas.density * load(size_class.number);
    const Lanes shown = present * alive * laws.surface(passage.diameter);
    const Lanes of_ash = present * (1.0 - alive) * laws.surface_of_ash();
    const Lanes own = shown * laws.emissivity(now);
    const Lanes absorbing = own + ParticleLaws::ash_emissivity * of_ash;
    store(load(gains.absorption) + absorbing, gains.absorption);
    store(load(gains.scattering) + (shown + of_ash - absorbing), gains.scattering);
    const Lanes of_gas = fourth_power(gas.temperature);
    store(load(gains.emission) + absorbing * of_gas + own * (fourth_power(outcome.temperature) - of_gas),
          gains.emission);
  });
}

double ClassSolver::heat(SizeClassFields& size_class, Gains& gains) {
  const physics::Particle fresh = size_class.laws.fresh(0.0);
  Field& temperature = size_class.temperature;
  Equation& equation = by_capacity_.equation;
  drift_.find_excess(by_number_, size_class.water, always(fresh.water), decays_[0]);
  drift_.find_excess(by_number_, size_class.volatiles, always(fresh.volatiles), decays_[1]);
  drift_.find_excess(by_number_, size_class.charcoal, always(fresh.charcoal), decays_[2]);
  drift_.find_excess(
      by_capacity_, temperature, [](const Entry& entry) { return entry.temperature; }, equation.residual,
      fresh_capacity_);
  find_rates(size_class, gains);
  const double residual = solve(equation, temperature, &capacity_, usual_relaxation);
  for_each(grid_.cells(), [&](At at) { temperature[at] = smaller(larger(temperature[at], 150.0), 4500.0); });
  context_.region.fill_ghosts({&temperature});
  return residual;
}

double ClassSolver::burn(SizeClassFields& size_class) {
  const ParticleLaws& laws = size_class.laws;
  const physics::Particle fresh = laws.fresh(0.0);
  Equation& equation = by_number_.equation;
  const auto decay = [&](Field& part, double first, const Field& rate) {
    if (first == 0.0) return 0.0;
    drift_.find_excess(by_number_, part, always(first), equation.residual);
    for_each(grid_.cells(), [&](At at) {
      equation.residual[at] -= rate[at] * part[at];
      equation.centre[at] = diagonal + rate[at];
    });
    const double residual = solve(equation, part, nullptr, 1.0);
    for_each(grid_.cells(), [&, first](At at) { part[at] = smaller(larger(part[at], 0.0), first); });
    context_.region.fill_ghosts({&part});
    return residual;
  };
  double residual = decay(size_class.water, fresh.water, decays_[0]);
  residual += decay(size_class.volatiles, fresh.volatiles, decays_[1]);
  residual += decay(size_class.charcoal, fresh.charcoal, decays_[2]);
  // A diameter falls a third as fast as its mass.
  Field& shrinking = decays_[0];
  for_each(grid_.cells(), [&](At at) {
    const physics::Particle parts{0.0, size_class.volatiles[at] + tiny, size_class.charcoal[at] + tiny};
    shrinking[at] =
        4.0 / 3.0 *
        laws.body(physics::Particle{0.0, decays_[1][at] * parts.volatiles, decays_[2][at] * parts.charcoal}) /
        laws.body(parts);
  });
  decay(size_class.moment, 1.0, shrinking);
  return residual;
}

// The gas gains what enters a cell and does not leave it. So it gains what the particles lose, converged or not.
void ClassSolver::add_mass(const SizeClassFields& size_class, Gains& gains, Field& released) {
  const physics::Particle fresh = size_class.laws.fresh(0.0);
  Scratch lost(context_.work.scratch);
  released.fill(0.0);
  const auto add = [&](const Field& part, double first, Field& gain) {
    drift_.find_excess(by_number_, part, always(first), lost);
    for_each(grid_.cells(), [&](At at) {
      released[at] += lost[at];
      gain[at] += through_[at] * lost[at];
    });
  };
  add(size_class.water, fresh.water, gains.steam);
  add(size_class.volatiles, fresh.volatiles, gains.volatiles);
  add(size_class.charcoal, fresh.charcoal, gains.char_gas);
  // A unit of char takes a mole fraction of 2.4 of O2 from the gas. But what burns less here burns further on.
  constexpr double oxygen_for_char = 0.4 * 2.4;
  constexpr double least_oxygen = 1e-4;
  for_each(grid_.cells(), [&](At at) {
    gains.oxygen_damping[at] += oxygen_for_char * oxidised_[at] * through_[at] * larger(lost[at], 0.0) /
                                ((fractions_[0][at] + least_oxygen) * (1.0 + decays_[2][at]));
  });
}

void ClassSolver::add_heat(const SizeClassFields& size_class, Gains& gains) {
  Scratch held(context_.work.scratch);
  Scratch lost(context_.work.scratch);
  for_all(held.size(), [&](Index at) { held[at] = sensible_heat(size_class, gas_.temperature[at], at); });
  drift_.find_excess(
      by_number_, held,
      [&](const Entry& entry) { return fresh_capacity_ * (entry.temperature - physics::reference_temperature); }, lost);
  for_each(grid_.cells(), [&](At at) { gains.sensible_heat[at] += through_[at] * lost[at]; });
}

void ClassSolver::add_force(const SizeClassFields& size_class, const Field& released, Gains& gains) {
  const ParticleLaws& laws = size_class.laws;
  const Field& residence = drift_.residence();
  const Metric volume = grid_.volume();
  Scratch field(context_.work.scratch);
  Scratch lost(context_.work.scratch);
  for (const Direction component : context_.region.components()) {
    const Field& of_gas = velocity_[component];
    const Field& slip = size_class.slip[component];
    for_all(field.size(), [&](Index at) { field[at] = laws.mass(size_class.mean(at)) * (of_gas[at] + slip[at]); });
    drift_.find_excess(
        by_number_, field, [&](const Entry& entry) { return entry.velocity[component]; }, lost);
    find_acceleration(size_class, component, field);
    Field& force = gains.force[component];
    // What is released has the velocity of the gas already, by the form of the gas's equation.
    for_each(grid_.cells(), [&](At at) {
      const double present = size_class.size.share * size_class.number[at] * gas_.density[at] * volume(at);
      force[at] +=
          through_[at] * (lost[at] - released[at] * of_gas[at]) + present * laws.mass(size_class.mean(at)) * field[at];
    });
  }
  // Particles load the gas as far as they follow it over some tens of cells.
  constexpr double cells = 20.0;
  Field& loading = context_.gas.loading;
  for_each(grid_.cells(), [&, share = size_class.size.share](At at) {
    const double following = cells * residence[at] * relaxation_rate_[at];
    loading[at] += share * size_class.number[at] * laws.mass(size_class.mean(at)) * following / (1.0 + following);
  });
}

void ClassSolver::add_outflow(const SizeClassFields& size_class, const Region::Exit& exit, FuelFlow& flow) const {
  for (const BoundaryFace& face : exit.owned) {
    const double first_mass = size_class.size.share * drift_.outflow(size_class, face);
    const physics::Particle mean = size_class.mean(face.cell);
    flow.water += first_mass * mean.water;
    flow.volatiles += first_mass * mean.volatiles;
    flow.charcoal += first_mass * mean.charcoal;
    flow.ash += first_mass * size_class.laws.fuel().ash;
    flow.sensible_heat += first_mass * sensible_heat(size_class, gas_.temperature[face.cell], face.cell);
  }
}

}  // namespace kilnflow::solver
