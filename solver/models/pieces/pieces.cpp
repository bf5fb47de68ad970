#include "solver/models/pieces/pieces.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mesh/timing.hpp"
#include "solver/fv/archive.hpp"
#include "solver/models/pieces/hearths.hpp"
#include "solver/models/pieces/piece_report.hpp"

namespace kilnflow::solver {
namespace {

// These set the path to the solution, not the solution.
constexpr int tracing_period = 8;  // iterations; tracks cost as much as several of those
constexpr double usual_share = 0.9;

constexpr double doubtful_change = 0.01;  // of the firing rate

std::vector<const physics::Fuel*> fuels_in_pieces(const Region& region) {
  std::vector<const physics::Fuel*> fuels;
  for (const Patch<Inlet>& inlet : region.inlets) {
    for (const Carried& carried : inlet.condition->carries) {
      const physics::Fuel* fuel = carried.fuel.get();
      if (fuel->in_pieces && std::ranges::count(fuels, fuel) == 0) fuels.push_back(fuel);
    }
  }
  return fuels;
}

std::vector<physics::Composition> streams_of(const std::vector<const physics::Fuel*>& fuels) {
  std::vector<physics::Composition> streams{physics::pure(physics::H2O)};
  for (const physics::Fuel* fuel : fuels) streams.insert(streams.end(), {fuel->volatiles, fuel->char_gas()});
  return streams;
}

/// The tracks are followed every few iterations, and the gas sees a blend of what they have left so far.
class Pieces final : public Model {
 public:
  Pieces(Context& context, const PieceSettings& settings)
      : context_(context),
        settings_(settings),
        fuels_(fuels_in_pieces(context.region)),
        mesh_(context),
        tracker_(context.region, mesh_),
        launches_(launch_pieces(context.region, fuels_, settings.tracks)),
        blend_(mesh_.size(), context.grid.partition().cells(along_z), context.region.problem.boundaries.size(),
               fuels_.size()),
        fresh_(blend_),
        injection_(streams_of(fuels_)),
        hearths_(context, fuels_, streams_of(fuels_), tracker_.obstacles().down()),
        residual_(context.add_residual("pieces")),
        absorption_(context.grid.field()),
        scattering_(context.grid.field()),
        emission_(context.grid.field()),
        firing_rate_(firing_of(context.region.problem).rate + tiny),
        last_change_(mesh_.layers()) {
    injection_.is_from_fuel = true;
    context.injections.add(injection_);
    context.grid.cells().visit([&](At at) {
      if (context.region.gas[at] == 0.0) return;
      injection_.add_site(at, -1);
      holders_.push_back({mesh_.holder(at), context.grid.volume()(at)});
    });
    for (std::size_t cell = 0; cell < mesh_.size(); ++cell) gas_volume_ += mesh_.volume(cell);
    for (const physics::Composition& stream : injection_.streams()) {
      heating_values_.push_back(physics::lower_heating_value(stream));
    }
    heating_values_.front() = physics::Fuel::latent_heat_of_water;
    inject();
  }

  void update_inlets() override { launches_ = launch_pieces(context_.region, fuels_, settings_.tracks); }

  void begin_iteration(const Step& /*step*/) override {
    if (course_.iterations++ % tracing_period == 0) trace();
    residual_ = {course_.change * std::min(course_.share / usual_share, 1.0), 1.0};
  }

  void add_optics(Optics& optics) const override {
    optics.radiate([&](Index at) { return absorption_[at]; }, [&](Index at) { return emission_[at]; });
    optics.scatter([&](Index at) { return scattering_[at]; });
  }
  [[nodiscard]] bool has_own_optics() const override { return true; }

  void serialise(Archive& archive) override {
    const std::size_t size = blend_.values().size();
    if (!archive.is_reading()) {
      archive.numbers("pieces/tally", blend_.values());
    } else if (std::vector<double> stored; archive.numbers("pieces/tally", stored) && stored.size() == size) {
      blend_.values() = stored;
    }
    archive.restart_state("pieces/course", course_);
    archive.restart_state("pieces/last_change", last_change_);
    if (archive.is_reading()) inject();
  }

  void report(Report& report) const override {
    report_pieces({context_, fuels_, launches_, mesh_, tracker_, blend_, hearths_}, report);
    if (course_.change < doubtful_change || report.solution().status != Status::converged) return;
    report.warn(
        fmt::format("the tracks of the pieces do not settle: from one pass to the next they move {:.1f} % of the "
                    "firing rate, and the result is their mean; raise models.pieces.tracks",
                    100.0 * course_.change));
  }

 private:
  struct Holder {
    std::size_t cell;  // of the `TrackMesh`
    double volume;     // of the site
  };
  struct Course {
    int iterations = 0;
    double share = usual_share;  // with which the last tracks entered the blend
    double change = 0.01;        // that they made, over the firing rate; a guess until there are two
  };

  void trace() {
    const mesh::Timed timed("pieces");
    if (!mesh_.update()) return;  // the iteration is about to step back
    std::ranges::fill(fresh_.values(), 0.0);
    for_own_tracks(context_.grid, launches_.size(), [&](std::size_t track) {
      tracker_.follow(*fuels_[launches_[track].fuel], launches_[track], &fresh_, nullptr);
    });
    hearths_.measure(fresh_);
    context_.grid.sum(fresh_.values());
    if (!std::ranges::all_of(fresh_.values(), [](double value) { return std::isfinite(value); })) return;
    const double share = course_.iterations == 1 ? 1.0 : next_share();
    std::ranges::transform(blend_.values(), fresh_.values(), blend_.values().begin(),
                           [share](double old, double fresh) { return blend(old, fresh, share); });
    inject();
  }

  /// The change is that of the heat which the gas has received up to each z. The share falls if that swings to and fro,
  /// as it does where a track flips between two fates.
  double next_share() {
    const std::size_t in_layer = mesh_.size() / mesh_.layers();
    double moved = 0.0;
    double largest = 0.0;
    double agreement = 0.0;
    for (std::size_t layer = 0; layer < mesh_.layers(); ++layer) {
      for (std::size_t cell = layer * in_layer; cell < (layer + 1) * in_layer; ++cell) {
        moved += power(fresh_.cell(cell)) - power(blend_.cell(cell));
      }
      largest = larger(largest, std::abs(moved));
      agreement += moved * std::exchange(last_change_[layer], moved);
    }
    const double change = largest / firing_rate_;
    const bool swings = agreement < 0.0 && change > 0.5 * course_.change;
    course_.change = change;
    course_.share = swings ? 0.5 * course_.share : std::min(1.3 * course_.share, usual_share);
    return course_.share;
  }

  [[nodiscard]] double power(const double* cell) const {
    return std::inner_product(heating_values_.begin(), heating_values_.end(), cell + Tally::steam, cell[Tally::heat]);
  }

  /// Hands the blend to the gas, and to the balances.
  void inject() {
    hearths_.burn(blend_);
    double spread = 0.0;  // W/m3
    for (std::size_t fuel = 0; fuel < fuels_.size(); ++fuel) spread += hearths_.outcome(fuel).gas_heat / gas_volume_;
    for (std::size_t site = 0; site < holders_.size(); ++site) {
      const auto [holder, volume] = holders_[site];
      const double* const cell = blend_.cell(holder);
      const double share = volume / mesh_.volume(holder);
      Injection::Site& own = injection_.sites()[site];
      own.heat = share * cell[Tally::heat] + spread * volume;
      for (std::size_t stream = 0; stream < blend_.streams(); ++stream) {
        injection_.flows(site)[stream] = share * cell[Tally::steam + stream];
      }
      absorption_[own.cell] = cell[Tally::absorbing] / mesh_.volume(holder);
      scattering_[own.cell] = cell[Tally::scattering] / mesh_.volume(holder);
      emission_[own.cell] = cell[Tally::emitted] / mesh_.volume(holder);
    }
    context_.region.fill_ghosts({&absorption_, &scattering_, &emission_});
    for (const Direction component : context_.region.components()) {
      const std::span<double> forces = injection_.rates(velocity_names[component]);
      for (std::size_t site = 0; site < holders_.size(); ++site) {
        const auto [holder, volume] = holders_[site];
        forces[site] = blend_.cell(holder)[component] * volume / mesh_.volume(holder);
      }
    }
    book();
  }

  void book() {
    injection_.fuel_flows.clear();
    const Grid& grid = context_.grid;
    if (grid.start(along_z) + grid.start(along_r) + grid.start(along_theta) > 0) return;  // one rank books all
    const int boundaries = static_cast<int>(context_.region.problem.boundaries.size());
    for (std::size_t fuel = 0; fuel < fuels_.size(); ++fuel) {
      double landed = tiny;
      for (int boundary = -1; boundary < boundaries; ++boundary) landed += landed_on(fuel, boundary);
      for (int boundary = -1; boundary < boundaries; ++boundary) {
        physics::LandedFuel flow = blend_.passing(fuel, boundary);
        flow.sensible -= hearths_.outcome(fuel).gas_heat * landed_on(fuel, boundary) / landed;
        injection_.fuel_flows.push_back(
            flow_of(*fuels_[fuel], is_wall(boundary) ? hearths_.booked_wall(boundary) : boundary, flow));
      }
    }
  }

  [[nodiscard]] bool is_wall(int boundary) const {
    return boundary < 0 || std::holds_alternative<Wall>(context_.region.problem.boundaries[boundary].condition);
  }
  [[nodiscard]] double landed_on(std::size_t fuel, int boundary) const {
    return is_wall(boundary) ? blend_.passing(fuel, boundary).parts.sum() : 0.0;
  }

  const Context& context_;
  const PieceSettings& settings_;
  std::vector<const physics::Fuel*> fuels_;
  TrackMesh mesh_;
  Tracker tracker_;
  std::vector<Launch> launches_;
  Tally blend_;
  Tally fresh_;
  Injection injection_;  // a site for each cell of gas
  std::vector<Holder> holders_;
  Hearths hearths_;
  Residual& residual_;
  Field absorption_;  // 1/m
  Field scattering_;
  Field emission_;                      // W/m3
  std::vector<double> heating_values_;  // by stream; for steam, what it took to make
  double firing_rate_;
  double gas_volume_ = 0.0;
  Course course_;
  std::vector<double> last_change_;  // by layer
};

}  // namespace

void PieceSettings::add_to(Context& context) const { context.add<Pieces>(*this); }

ModelSettings::Description PieceSettings::description() const {
  return {"Pieces", fmt::format("thick, on {} tracks for each fuel and inlet; what lands burns where it lies", tracks)};
}

}  // namespace kilnflow::solver
