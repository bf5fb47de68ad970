// What a checkpoint holds of the units and their exchange with the domain.

#include <fmt/format.h>

#include <algorithm>

#include "solver/fv/archive.hpp"
#include "solver/run/coupling.hpp"

namespace kilnflow::solver {
namespace {

/// One array for each quantity and species, so that a release with more species can read them.
template <class Stream>
void serialise_streams(Archive& archive, const std::string& name, const std::vector<Stream*>& streams) {
  const auto serialise = [&](std::string_view quantity, auto of) {
    std::vector<double> values;
    values.reserve(streams.size());
    for (Stream* stream : streams) values.push_back(of(*stream));
    if (!archive.numbers(fmt::format("{}/{}", name, quantity), values) || values.size() != streams.size()) return;
    for (std::size_t index = 0; index < values.size(); ++index) of(*streams[index]) = values[index];
  };
  serialise("mass_flow", [](Stream& stream) -> double& { return stream.mass_flow; });
  serialise("temperature", [](Stream& stream) -> double& { return stream.temperature; });
  if constexpr (std::is_same_v<Stream, physics::ProcessStream>) {
    serialise("pressure", [](Stream& stream) -> double& { return stream.pressure; });
  }
  for (std::size_t species = 0; species < physics::species_count; ++species) {
    const auto lacks = [species](const Stream* stream) { return stream->composition[species] == 0.0; };
    if (!archive.is_reading() && std::ranges::all_of(streams, lacks)) continue;
    serialise(physics::species_name(species),
              [species](Stream& stream) -> double& { return stream.composition[species]; });
  }
}

/// Its compounds go by name, so that a release with more of them can read it.
void serialise_solid(Archive& archive, const std::string& name, physics::ProcessStream& stream) {
  if (!archive.number(name + "/mass_flow", stream.mass_flow)) return;
  archive.number(name + "/temperature", stream.temperature);
  physics::Minerals minerals = stream.solid->minerals;
  for (physics::Mineral mineral = 0; mineral < minerals.size(); ++mineral)
    archive.number(fmt::format("{}/{}", name, physics::mineral_name(mineral)), minerals[mineral]);
  if (minerals != stream.solid->minerals)
    stream.solid = std::make_shared<const physics::Material>(stream.solid->with_minerals(minerals));
}

void serialise_outlets(Archive& archive, std::vector<physics::ProcessStream>& outlets) {
  std::vector<physics::ProcessStream*> streams;
  streams.reserve(outlets.size());
  for (physics::ProcessStream& stream : outlets) streams.push_back(&stream);
  serialise_streams(archive, "plant/taps", streams);
}

/// The unit of each outlet. The outlets are stored by their places, which mean the same only if this is the same.
bool serialise_shape(Archive& archive, const Flowsheet& sheet) {
  std::vector<double> units;
  units.reserve(sheet.outlets.size());
  for (const PlantOutlet& outlet : sheet.outlets) units.push_back(outlet.unit);
  std::vector<double> stored = units;
  return archive.numbers("plant/taps/unit", stored) && stored == units;
}

}  // namespace

void Broyden::serialise(Archive& archive, const std::string& name) {
  if (!archive.is_of_this_build()) return;  // a stream has more numbers with more species
  archive.numbers(name + "/slopes", slopes_);
  archive.numbers(name + "/inverse", inverse_);
  archive.numbers(name + "/point", point_);
  archive.numbers(name + "/residual", residual_);
  size_ = static_cast<std::size_t>(std::lround(std::sqrt(slopes_.size())));
}

void Network::serialise(Archive& archive) {
  if (!serialise_shape(archive, sheet_)) return;
  serialise_outlets(archive, at_outlets_);
  std::vector<double> supplies = supplies_;
  if (archive.numbers("plant/supplies", supplies) && supplies.size() == supplies_.size()) supplies_ = supplies;
  broyden_.serialise(archive, "plant/loops");
  for (std::size_t unit = 0; unit < evaluations_.size(); ++unit) {
    Evaluation& last = evaluations_[unit];
    archive.number(fmt::format("plant/units/{}/evaluations", unit), last.count);
    if (archive.is_of_this_build()) archive.numbers(fmt::format("plant/units/{}/state", unit), last.state);
    if (last.steering.temperature > 0.0)
      archive.number(fmt::format("plant/units/{}/held_at", unit), last.steering.temperature);
    last.is_stale = last.is_stale || archive.is_reading();
  }
}

bool Network::start_from(Archive& archive) {
  if (!serialise_shape(archive, sheet_)) return false;
  Network other = *this;
  serialise_outlets(archive, other.at_outlets_);
  for (Evaluation& last : other.evaluations_) last.count = 0;
  start_from(other);
  return true;
}

void Coupling::serialise(Archive& archive) {
  std::vector<physics::Stream*> inlets;
  inlets.reserve(feeds_.size());
  for (const std::size_t feed : feeds_) inlets.push_back(&inlet(feed));
  serialise_streams(archive, "coupling/inlets", inlets);
  std::vector<physics::ProcessStream> solids = bed_solids();
  for (std::size_t index = 0; index < solids.size(); ++index)
    serialise_solid(archive, fmt::format("coupling/bed/{}", index), solids[index]);
  if (archive.is_reading()) set_bed_solids(solids);
  network_.serialise(archive);
  broyden_.serialise(archive, "coupling/steps");
  archive.number("coupling/returns_fuel", returns_fuel_);
  archive.number("coupling/due_below", due_below_);
  archive.number("coupling/waited", waited_);
  archive.number("coupling/disturbance", disturbance_);
  archive.number("coupling/last_residual", last_residual_);
  archive.number("coupling/exchanges", exchanges_);
  archive.number("coupling/least_mismatch", least_mismatch_);
  archive.number("coupling/idle_exchanges", idle_exchanges_);
  archive.number("coupling/regroupings", regroupings_);
}

void Coupling::start_from(Archive& archive) {
  if (!closes_loop_ || !network_.start_from(archive)) return;
  archive.number("coupling/returns_fuel", returns_fuel_);
  take_deliveries();
}

}  // namespace kilnflow::solver
