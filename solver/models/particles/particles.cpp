#include <fmt/format.h>

#include <deque>

#include "mesh/timing.hpp"
#include "solver/domain/inflow.hpp"
#include "solver/fv/archive.hpp"
#include "solver/model/fuel_report.hpp"
#include "solver/model/irradiation.hpp"
#include "solver/model/report.hpp"
#include "solver/models/particles/class_solver.hpp"
#include "solver/models/particles/settings.hpp"

namespace kilnflow::solver {
namespace {

/// One fuel on one mesh.
struct Cloud {
  const physics::Fuel* fuel;
  std::size_t place;  // among the problem's fuels
  double mass_flow;
  std::vector<Entry> entries;
  std::deque<SizeClassFields> classes;
  std::vector<double> unburnt;  // by class: the kg/s of dry ash-free matter that leave this rank
};

std::vector<physics::Composition> gases_of(const Problem& problem) {
  std::vector<physics::Composition> gases{physics::pure(physics::H2O)};
  for (const Carried& carried : problem.carried()) {
    if (!carried.fuel->in_pieces) gases.insert(gases.end(), {carried.fuel->volatiles, carried.fuel->char_gas()});
  }
  return gases;
}

/// Whether all fuels, on the mean, would stop within a small part of the domain's radius by the law of Stokes.
bool are_fine(const Region& region) {
  constexpr double viscosity = 3e-5;  // Pa s, of warm air
  constexpr double small_part = 0.25;
  for (const Patch<Inlet>& inlet : region.inlets) {
    const double speed = inlet.condition->stream.mass_flow / (inlet.density * inlet.area);
    for (const Carried& carried : inlet.condition->carries) {
      if (carried.fuel->in_pieces) continue;
      double time = 0.0;
      for (const auto& [diameter, share] : carried.fuel->sizes.classes())
        time += share * carried.fuel->density * square(diameter) / (18.0 * viscosity);
      if (time * carried.speed.value_or(speed) > small_part * region.problem.domain.radius) return false;
    }
  }
  return true;
}

class Particles final : public Model {
 public:
  explicit Particles(Context& context)
      : context_(context),
        grid_(context.grid),
        solver_(context),
        gains_(context),
        injection_(gases_of(context.region.problem)),
        mass_(context.add_residual("particle_mass")),
        heat_(context.add_residual("particle_heat")),
        momentum_(context.add_residual("particle_momentum")),
        overheat_(grid_.field()),
        char_(grid_.field()),
        suspended_{char_} {
    const std::vector<Carried> carried = context.region.problem.carried();
    const double gas = physics::mixed(context.region.problem.inlet_streams()).mass_flow;
    for (std::size_t place = 0; place < carried.size(); ++place) {
      const physics::Fuel& fuel = *carried[place].fuel;
      if (fuel.in_pieces) continue;
      Cloud& cloud = clouds_.emplace_back(Cloud{&fuel, place, carried[place].mass_flow});
      for (const physics::SizeClass& size : fuel.sizes.classes()) {
        cloud.classes.emplace_back(context, fmt::format("fuel_{}_size_{}", place + 1, cloud.classes.size() + 1), fuel,
                                   size, cloud.mass_flow / gas);
      }
      cloud.unburnt.resize(cloud.classes.size());
    }
    // The spectrum needs these before the particles' next pass.
    context.add_unknown({.name = "particle_absorption", .field = &gains_.absorption, .is_mixed = false});
    context.add_unknown({.name = "particle_scattering", .field = &gains_.scattering, .is_mixed = false});
    context.add_unknown({.name = "particle_overheat", .field = &overheat_, .is_mixed = false});
    context.gas.loading = grid_.field();
    context.gas.particle_conductance = grid_.field();
    grid_.cells().visit([&](At at) {
      if (context.region.gas[at] > 0.0) injection_.add_site(at, -1);
    });
    for (const Direction component : context.region.components())
      static_cast<void>(injection_.rates(velocity_names[component]));
    injection_.is_from_fuel = true;
    context.injections.add(injection_);
    context.provide(suspended_);
    update_inlets();
  }

  void update_inlets() override {
    const Region& region = context_.region;
    injection_.fuel_flows.clear();
    for (Cloud& cloud : clouds_) {
      for (const Region::Exit& exit : region.exits) injection_.fuel_flows.push_back({cloud.fuel, exit.boundary});
    }
    for (Cloud& cloud : clouds_) {
      cloud.entries.clear();
      for (const Patch<Inlet>& inlet : region.inlets) {
        for (const Carried& carried : inlet.condition->carries) {
          if (carried.fuel.get() == cloud.fuel) enter(cloud, inlet, carried);
        }
      }
    }
  }

  /// The gas starts as if all had burnt, and so is hot enough to light the fuel.
  void guess_flow() override {
    for (Cloud& cloud : clouds_) {
      for (SizeClassFields& size_class : cloud.classes) size_class.temperature.assign(context_.gas.temperature);
    }
  }

  void update_properties(bool thorough) override {
    if (!thorough) return;
    for (Cloud& cloud : clouds_) {
      for (SizeClassFields& size_class : cloud.classes) context_.region.fill_ghosts(size_class.fields);
    }
    context_.region.fill_ghosts({&gains_.absorption, &gains_.scattering, &overheat_});
    for_all(char_.size(), [&](Index at) { char_[at] = concentration(at, &physics::Particle::charcoal); });
  }

  /// Before the gas's equations, so that these take sources that follow from the unknowns alone.
  void begin_iteration(const Step& step) override {
    const mesh::Timed timed("particles");
    solver_.look_at_gas();
    // The relaxation changes on a new mesh and after a step back, when the last release is of no use.
    const bool is_new = std::exchange(pace_.underrelaxation, step.underrelaxation) != step.underrelaxation;
    const double share = is_new ? 1.0 : share_of_release / std::sqrt(step.underrelaxation);
    // Fine particles go with the changes of the gas. So while all goes well, their slip needs only every second pass.
    pace_.moves = is_new || !are_fine_ || step.underrelaxation > 1.0 || !pace_.moves;
    clear_sums(1.0 - share);
    for (std::size_t index = 0; index < clouds_.size(); ++index) {
      advance_cloud(index, step);
      release(index, share);
    }
    for (Injection::Site& site : injection_.sites()) {
      site.heat += share * gains_.sensible_heat[site.cell];
      site.oxygen_damping = gains_.oxygen_damping[site.cell];
    }
    if (pace_.moves) push_gas();
    for_each(grid_.cells(), [&](At at) {
      const double radiant = std::sqrt(std::sqrt(gains_.emission[at] / (gains_.absorption[at] + tiny)));
      overheat_[at] = radiant - context_.gas.temperature[at];
    });
    context_.region.fill_ghosts({&gains_.absorption, &gains_.scattering, &overheat_, &context_.gas.loading});
  }

  void serialise(Archive& archive) override {
    archive.restart_state("particles/released", injection_.all_flows());
    archive.restart_state("particles/sites", injection_.sites());
    archive.restart_state("particles/pace", pace_);
    archive.restart_state("particles/momentum", momentum_);
    archive.restart_state("particles/loading", context_.gas.loading.values());
    for (const Direction component : context_.region.components()) {
      archive.restart_state(fmt::format("particles/force_{}", velocity_names[component]),
                            injection_.rates(velocity_names[component]));
    }
  }

  [[nodiscard]] bool has_own_optics() const override { return true; }
  void add_optics(Optics& optics) const override {
    const Field& temperature = context_.gas.temperature;
    optics.radiate([&](Index at) { return gains_.absorption[at]; },
                   [&](Index at) {
                     return gains_.absorption[at] *
                            black_body_irradiation(larger(temperature[at] + overheat_[at], 0.0));
                   });
    optics.scatter([&](Index at) { return gains_.scattering[at]; });
  }

  void report(Report& report) const override {
    report.field("char_concentration", "kg/m3", char_);
    report.field("particle_absorption", "1/m", gains_.absorption);
    report.field("particle_scattering", "1/m", gains_.scattering);
    for (std::size_t index = 0; index < clouds_.size(); ++index) report_cloud(index, report);
  }

 private:
  static constexpr double share_of_release = 0.7;  // of its change, which the gas takes in a pass

  /// The gas keeps this share of what was released.
  void clear_sums(double kept) {
    for (Field* sum : {&gains_.sensible_heat, &gains_.oxygen_damping, &gains_.absorption, &gains_.scattering,
                       &gains_.emission, &context_.gas.particle_conductance})
      sum->fill(0.0);
    for (double& flow : injection_.all_flows()) flow = kept > 0.0 ? kept * flow : 0.0;  // it may have diverged
    for (Injection::Site& site : injection_.sites()) site.heat = kept > 0.0 ? kept * site.heat : 0.0;
    mass_ = heat_ = {};
    momentum_ = {.sum = pace_.moves ? 0.0 : momentum_.sum};
    if (!pace_.moves) return;
    for (Field* sum : {&context_.gas.loading, &gains_.force[0], &gains_.force[1], &gains_.force[2]}) sum->fill(0.0);
  }

  void push_gas() {
    for (const Direction component : context_.region.components()) {
      std::ranges::transform(injection_.sites(), injection_.rates(velocity_names[component]).begin(),
                             [&](const Injection::Site& site) { return gains_.force[component][site.cell]; });
    }
  }

  void enter(Cloud& cloud, const Patch<Inlet>& inlet, const Carried& carried) {
    const physics::Stream& gas = inlet.condition->stream;
    const double temperature = carried.temperature.value_or(gas.temperature);
    for (std::size_t index = 0; index < inlet.owned_count; ++index) {
      cloud.entries.push_back({.cell = inlet.near[index].cell,
                               .mass_flow = carried.mass_flow * inlet.entering[index].mass_flow / gas.mass_flow,
                               .temperature = temperature,
                               .velocity = particle_velocity(context_.region.problem, grid_, inlet, index, carried)});
    }
    injection_.fuel_flows.push_back(FuelFlow::entering(
        *cloud.fuel, inlet.boundary, carried.mass_flow * inlet.owned_inflow() / gas.mass_flow, temperature));
  }

  void advance_cloud(std::size_t index, const Step& step) {
    Cloud& cloud = clouds_[index];
    const double heating = larger(cloud.fuel->lower_heating_value / cloud.fuel->heat_capacity, 1000.0);  // K
    const std::vector<Region::Exit>& outlets = context_.region.exits;
    const std::span leaving = std::span(injection_.fuel_flows).subspan(index * outlets.size(), outlets.size());
    for (FuelFlow& flow : leaving) flow = {flow.fuel, flow.boundary};
    for (Field* sum : {&gains_.steam, &gains_.volatiles, &gains_.char_gas}) sum->fill(0.0);
    for (std::size_t size = 0; size < cloud.classes.size(); ++size) {
      const ClassSolver::Residuals found =
          solver_.advance(cloud.classes[size], cloud.entries, step, pace_.moves, gains_);
      mass_.sum += found.mass;
      heat_.sum += found.heat;
      momentum_.sum += found.momentum;
      cloud.unburnt[size] = 0.0;
      for (std::size_t outlet = 0; outlet < outlets.size(); ++outlet) {
        cloud.unburnt[size] -= leaving[outlet].combustible();
        solver_.add_outflow(cloud.classes[size], outlets[outlet], leaving[outlet]);
        cloud.unburnt[size] += leaving[outlet].combustible();
      }
    }
    // Like the gas's, their mass is measured by all that enters; but a thin cloud must converge too.
    const double with_gas =
        smaller(1.0 + 1.0 / (cloud.classes.front().mean_load * static_cast<double>(clouds_.size())), 5.0);
    for (const Entry& entry : cloud.entries) {
      mass_.scale += entry.mass_flow * with_gas;
      heat_.scale += entry.mass_flow * heating;
      momentum_.scale += entry.mass_flow * std::hypot(entry.velocity[0], entry.velocity[1], entry.velocity[2]);
    }
    for (const Patch<Inlet>& inlet : context_.region.inlets) {  // the gas's own momentum is a measure too
      for (const Entering& gas : std::span(inlet.entering).first(inlet.owned_count))
        momentum_.scale += gas.mass_flow * std::abs(gas.velocity[along_z]) / static_cast<double>(clouds_.size());
    }
  }

  /// Hands the gas this share of what the cloud that has just advanced gives off.
  void release(std::size_t index, double share) {
    const auto [by_steam, by_volatiles, by_char] = FuelFlow::heats_of_release(*clouds_[index].fuel);
    const std::span<Injection::Site> sites = injection_.sites();
    for (std::size_t site = 0; site < sites.size(); ++site) {
      const Index cell = sites[site].cell;
      const std::span<double> flows = injection_.flows(site);
      const double steam = share * gains_.steam[cell];
      const double volatiles = share * gains_.volatiles[cell];
      const double char_gas = share * gains_.char_gas[cell];
      flows[0] += steam;
      flows[1 + 2 * index] += volatiles;
      flows[2 + 2 * index] += char_gas;
      sites[site].heat += by_steam * steam + by_volatiles * volatiles + by_char * char_gas;
    }
  }

  /// kg/m3, of `part(class)` for each kg of first mass.
  template <class Part>
  [[nodiscard]] double in_cloud(const Cloud& cloud, Index at, Part part) const {
    double sum = 0.0;
    for (const SizeClassFields& size_class : cloud.classes)
      sum += size_class.size.share * larger(size_class.number[at], 0.0) * part(size_class);
    return context_.gas.density[at] * sum;
  }
  [[nodiscard]] double concentration(Index at, double physics::Particle::*part) const {
    double sum = 0.0;
    for (const Cloud& cloud : clouds_)
      sum += in_cloud(cloud, at, [&](const SizeClassFields& size_class) { return size_class.mean(at).*part; });
    return sum;
  }

  void report_cloud(std::size_t index, Report& report) const {
    const Cloud& cloud = clouds_[index];
    const std::string label = label_of_fuel(*cloud.fuel, cloud.place);
    const auto mass = [&](Index at) {
      return in_cloud(cloud, at, [&](const SizeClassFields& of) { return of.laws.mass(of.mean(at)); });
    };
    report.field("concentration_" + label, "kg/m3", mass);
    report.field("temperature_" + label, "K", [&](At at) {
      const double around = context_.gas.temperature[at];
      const double excess = in_cloud(cloud, at, [&](const SizeClassFields& of) {
        return (of.laws.mass(of.mean(at)) - (1.0 - of.alive(at)) * cloud.fuel->ash) * (of.temperature[at] - around);
      });
      return around + excess / (mass(at) + tiny);
    });

    Field burning = grid_.field();
    for (std::size_t site = 0; site < injection_.sites().size(); ++site)
      burning[injection_.sites()[site].cell] =
          injection_.flows(site)[1 + 2 * index] + injection_.flows(site)[2 + 2 * index];
    const double fed = cloud.mass_flow * cloud.fuel->combustible_share();
    std::vector<double> burnt = shares_left(
        context_, [&](At at) { return burning[at]; }, fed);
    for (double& share : burnt) share = larger(1.0 - share, 0.0);
    report.axial("burnout_" + label, "1", std::move(burnt));

    std::vector<double> unburnt = cloud.unburnt;
    grid_.sum(unburnt);
    for (std::size_t size = 0; size < unburnt.size(); ++size) {
      const auto [diameter, share] = cloud.classes[size].size;
      report.solution().fuels[cloud.place].sizes.push_back(
          {diameter, share, larger(1.0 - unburnt[size] / (share * fed), 0.0)});
    }
  }

  Context& context_;
  const Grid& grid_;
  std::deque<Cloud> clouds_;
  ClassSolver solver_;
  Gains gains_;
  /// Its gases are steam, and then each cloud's volatiles and char gas. Its flows of fuel begin with each cloud's
  /// outlets.
  Injection injection_;
  Residual& mass_;
  Residual& heat_;
  Residual& momentum_;
  bool are_fine_ = are_fine(context_.region);
  struct {
    double underrelaxation = 0.0;
    bool moves = false;
  } pace_;  // of the last pass
  /// K by which the particles radiate hotter than the gas. They follow it, so this keeps better than their emission.
  Field overheat_;
  Field char_;
  SuspendedChar suspended_;
};

}  // namespace

ParticleSettings::ParticleSettings(const Problem& problem) {
  for (const Carried& carried : problem.carried()) {
    if (!carried.fuel->in_pieces) classes_ += static_cast<int>(carried.fuel->sizes.classes().size());
  }
}

void ParticleSettings::add_to(Context& context) const { context.add<Particles>(); }

ModelSettings::Description ParticleSettings::description() const {
  return {"Particles", fmt::format("{} size class{}", classes_, classes_ == 1 ? "" : "es")};
}

// No unknown of a class is mixed, so each takes a sixth of a scalar's memory.
int ParticleSettings::transported_scalars() const { return 6 + 3 * classes_ / 2; }

}  // namespace kilnflow::solver
