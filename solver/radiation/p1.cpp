#include "solver/radiation/p1.hpp"

#include <cmath>

namespace kilnflow::solver {

double radiative_conductance(double emissivity, double absorption, double distance) {
  return emissivity / (2.0 * (2.0 - emissivity) + 3.0 * absorption * distance * emissivity);
}

P1::P1(const Region& region, const FlowState& flow, const Properties& properties, const WallStates& walls,
       Workspace& work)
    : region_(region),
      properties_(properties),
      walls_(walls),
      work_(work),
      incident_(region.grid.field(1.0)),
      layers_(region, flow, properties, walls) {}

double P1::conductance(double emissivity, const BoundaryFace& face) const {
  return face.area * radiative_conductance(emissivity, region_.problem.radiation.absorption, face.distance);
}

double P1::through(const Inlet& inlet, const BoundaryFace& face) const {
  return conductance(inlet.emissivity, face) *
         (incident_[face.cell] - black_body_irradiation(inlet.stream.temperature));
}

double P1::through(const Outlet& outlet, const BoundaryFace& face) const {
  return conductance(outlet.emissivity, face) *
         (incident_[face.cell] - black_body_irradiation(properties_.temperature[face.cell]));
}

double P1::through_inlet(std::size_t inlet, std::size_t index) const {
  return through(*region_.inlets[inlet].condition, region_.inlets[inlet].near[index]);
}

double P1::through_outlet(std::size_t outlet, std::size_t index) const {
  return through(*region_.outlets[outlet].condition, region_.outlets[outlet].near[index]);
}

P1::Offer P1::offer(std::size_t wall, std::size_t index) const {
  const BoundaryFace& face = region_.walls[wall].near[index];
  return {radiative_conductance(region_.walls[wall].condition->emissivity, region_.problem.radiation.absorption,
                                face.distance),
          incident_[face.cell]};
}

double P1::net_emission() const {
  const Metric volume = region_.grid.volume();
  return region_.problem.radiation.absorption * sum_over(region_.grid.cells(), [&](At at) {
           return region_.gas[at] * volume(at) * (black_body_irradiation(properties_.temperature[at]) - incident_[at]);
         });
}

void P1::begin_enthalpy(ScalarTransport& transport) {
  const double absorption = region_.problem.radiation.absorption;
  const Field& temperature = properties_.temperature;
  transport.begin([&](At at) {  // emission is linearised about the last temperature (eq. 4.52)
    const double emission = absorption * black_body_irradiation(temperature[at]);
    return Source{absorption * incident_[at] - emission,
                  4.0 * emission / (temperature[at] * properties_.heat_capacity[at])};
  });
}

void P1::list_unknowns(std::vector<Unknown>& unknowns) {
  unknowns.push_back(
      {.name = "incident_radiation", .field = &incident_, .floor = 0.0, .range = Unknown::Range::positive});
}

void P1::guess() {
  for_all(incident_.size(), [&](Index at) { incident_[at] = black_body_irradiation(properties_.temperature[at]); });
}

void P1::refresh() { region_.complete({&incident_}); }

double P1::iterate() {
  const Grid& grid = region_.grid;
  const double absorption = region_.problem.radiation.absorption;
  const Metric volume = grid.volume();
  Conductances& matrix = work_.elliptic.matrix();
  Field& residual = work_.flow;
  for_each(grid.cells(), [&](At at) {
    const double absorbing = region_.gas[at] * absorption * volume(at);
    matrix.sink[at] = absorbing + blocked_sink;
    residual[at] = absorbing * (black_body_irradiation(properties_.temperature[at]) - incident_[at]);
  });
  const double diffusivity = 1.0 / (3.0 * absorption);
  for (const Direction normal : grid.resolved()) {
    const Index step = grid.stride(normal);
    const Metric inverse_gap = grid.along(normal).inverse_gap;
    const Field& open_area = region_.open_area[normal];
    Field& link = matrix.link[normal];
    for_each(grid.cells().grown(normal, 0, 1),
             [&](At at) { link[at] = diffusivity * open_area[at] * inverse_gap(at); });
    for_each(grid.cells(), [&](At at) {
      residual[at] +=
          link[at] * (incident_[at - step] - incident_[at]) + link[at + step] * (incident_[at + step] - incident_[at]);
    });
  }
  const auto add_loss = [&](const BoundaryFace& face, double watts, double slope) {
    residual[face.cell] -= watts;
    (face.on_solid ? matrix.sink[face.cell] : matrix.link[face.normal][face.face]) += slope;
  };
  for (std::size_t wall = 0; wall < walls_.size(); ++wall) {
    for (std::size_t index = 0; index < region_.walls[wall].owned_count; ++index) {
      const BoundaryFace& face = region_.walls[wall].near[index];
      add_loss(face, face.area * walls_[wall][index].radiative, face.area * walls_[wall][index].radiative_slope);
    }
  }
  const auto add_openings = [&](const auto& patches) {
    for (const auto& patch : patches) {
      for (const BoundaryFace& face : patch.owned()) {
        add_loss(face, through(*patch.condition, face), conductance(patch.condition->emissivity, face));
      }
    }
  };
  add_openings(region_.inlets);
  add_openings(region_.outlets);

  const double size = sum_over(grid.cells(), [&](At at) { return std::abs(residual[at]); });
  work_.elliptic.solve(residual, 0.2);
  for_each(grid.cells(), [&](At at) {
    incident_[at] = changed<Unknown::Range::positive>(incident_[at], region_.gas[at] * residual[at]);
  });
  refresh();
  return size;
}

}  // namespace kilnflow::solver
