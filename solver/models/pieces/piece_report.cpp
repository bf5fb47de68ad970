#include "solver/models/pieces/piece_report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mesh/gather.hpp"
#include "solver/model/fuel_report.hpp"

namespace kilnflow::solver {
namespace {

constexpr std::size_t size_groups = 8;
constexpr double worth_a_warning = 0.05;  // of a fuel, if it is left unburnt where it lands

struct Followed {
  std::size_t track;
  Tracker::End end;
};
struct Drawn {
  std::size_t track;
  TrackPoint point;
};

/// Follows a fuel's tracks once more, to draw them and to tell their fates by size.
void report_tracks(const TrackedPieces& pieces, std::size_t fuel, FuelResult& result, Report& report) {
  const physics::Fuel& own = *pieces.fuels[fuel];
  std::vector<Launch> launches = pieces.launches;
  std::erase_if(launches, [fuel](const Launch& launch) { return launch.fuel != fuel; });
  std::ranges::stable_sort(launches, {}, &Launch::diameter);
  std::vector<Followed> ends;
  std::vector<Drawn> drawn;
  for_own_tracks(pieces.context.grid, launches.size(), [&](std::size_t track) {
    std::vector<TrackPoint> points;
    ends.push_back({track, pieces.tracker.follow(own, launches[track], nullptr, &points)});
    for (const TrackPoint& point : points) drawn.push_back({track, point});
  });
  ends = mesh::gather_all(ends, pieces.context.grid.communicator());
  drawn = mesh::gather_all(drawn, pieces.context.grid.communicator());
  std::ranges::sort(ends, {}, &Followed::track);
  std::ranges::stable_sort(drawn, {}, &Drawn::track);
  FuelTracks& tracks = report.solution().tracks.emplace_back(FuelTracks{own.name});
  for (const Drawn& each : drawn) tracks.points.push_back(each.point);

  const std::size_t groups = std::min(own.sizes.is_uniform() ? 1 : size_groups, ends.size());
  double lost = 0.0;
  for (std::size_t group = 0; group < groups; ++group) {
    const std::size_t first = group * ends.size() / groups;
    const std::size_t last = (group + 1) * ends.size() / groups;
    double fed = 0.0;
    double unburnt = 0.0;
    double landed = 0.0;
    for (std::size_t track = first; track < last; ++track) {
      const Tracker::End& end = ends[track].end;
      const double left = launches[track].mass_flow * end.left.combustible() / own.combustible_share();
      fed += launches[track].mass_flow;
      unburnt += left;
      landed += end.has_landed ? left : 0.0;
      lost += end.is_lost ? left : 0.0;
    }
    result.sizes.push_back(
        {launches[(first + last) / 2].diameter, fed / result.mass_flow, 1.0 - unburnt / fed, landed / fed});
  }
  if (lost <= 0.01 * result.mass_flow) return;
  report.warn(fmt::format("{:.0f} % of the fuel \"{}\" neither burns nor leaves, and counts as landed where it circles",
                          100.0 * lost / result.mass_flow, own.name));
}

void report_landing(const TrackedPieces& pieces, std::size_t fuel, const std::string& label, FuelResult& result,
                    Report& report) {
  const physics::Fuel& own = *pieces.fuels[fuel];
  const std::vector<double>& faces = pieces.context.grid.all_faces()[along_z];
  std::vector<double> landing;
  double landed = 0.0;
  double moment = 0.0;
  for (std::size_t layer = 0; layer + 1 < faces.size(); ++layer) {
    const double flow = pieces.tally.landed(fuel, layer).parts.combustible();
    landing.push_back(flow / (faces[layer + 1] - faces[layer]));
    landed += flow;
    moment += flow * 0.5 * (faces[layer] + faces[layer + 1]);
  }
  report.axial("landing_" + label, "kg/(m s)", std::move(landing));
  const physics::FuelParts& left = pieces.hearths.outcome(fuel).left.parts;
  const double unburnt = left.combustible() / (result.mass_flow * own.combustible_share() + tiny);
  result.landing = {
      .position = landed > 0.0 ? std::optional(moment / landed) : std::nullopt,
      .unburnt = unburnt,
      .carbon = left.char_mass * own.char_elements().carbon + left.volatiles * own.volatile_elements().carbon};
  if (unburnt < worth_a_warning) return;
  report.warn(
      fmt::format("{:.0f} % of the fuel \"{}\" lands and does not burn where it lies; shred it finer, or inject "
                  "it faster or upwards",
                  100.0 * unburnt, own.name));
}

}  // namespace

void report_pieces(const TrackedPieces& pieces, Report& report) {
  std::vector<FuelResult>& results = report.solution().fuels;
  for (std::size_t fuel = 0; fuel < pieces.fuels.size(); ++fuel) {
    const physics::Fuel& own = *pieces.fuels[fuel];
    const auto result = std::ranges::find(results, own.name, &FuelResult::name);
    const std::string label = label_of_fuel(own, static_cast<std::size_t>(result - results.begin()));
    const auto per_volume = [&](At at, std::size_t place) {
      const std::size_t holder = pieces.mesh.holder(at);
      return pieces.tally.cell(holder)[place] / (pieces.mesh.volume(holder) + tiny);
    };
    report.field("concentration_" + label, "kg/m3", [&](At at) { return per_volume(at, pieces.tally.held(fuel)); });
    const std::size_t volatiles = Tally::steam + Tally::volatile_stream(fuel);
    const auto burning = [&](At at) {
      return pieces.context.region.gas[at] * pieces.context.grid.volume()(at) *
             (per_volume(at, volatiles) + per_volume(at, volatiles + 1));
    };
    std::vector<double> burnt =
        shares_left(pieces.context, burning, result->mass_flow * own.combustible_share() + tiny);
    for (double& share : burnt) share = larger(1.0 - share, 0.0);
    report.axial("burnout_" + label, "1", std::move(burnt));
    report_landing(pieces, fuel, label, *result, report);
    if (pieces.mesh.has_gas()) report_tracks(pieces, fuel, *result, report);
  }
}

}  // namespace kilnflow::solver
