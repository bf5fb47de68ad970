#include "solver/run/probes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "physics/gas/species_data.hpp"
#include "solver/domain/placement.hpp"
#include "solver/run/field_samples.hpp"

namespace kilnflow::solver {
namespace {

/// Of the species whose mass fraction a field is; none for soot, and for what does not outlive the way to an analyser.
std::optional<double> molar_mass_in(std::string_view field) {
  if (field == "Y_NO") return physics::Atoms{.oxygen = 1, .nitrogen = 1}.molar_mass();
  const auto species = field.starts_with("Y_") ? physics::find_species(field.substr(2)) : std::nullopt;
  return species ? std::optional(physics::molar_mass(*species)) : std::nullopt;
}

/// The mole fraction of water, and those of the other species once it has condensed.
void add_mole_fractions(std::vector<Quantity>& samples) {
  const std::size_t rows = samples.front().values.size();
  std::vector<Quantity> moles;
  std::vector<double> wet(rows), dry(rows);
  for (const Quantity& field : samples) {
    const std::optional<double> molar_mass = molar_mass_in(field.name);
    if (!molar_mass) continue;
    const bool is_water = field.name == "Y_H2O";
    Quantity& species =
        moles.emplace_back(Quantity{fmt::format("X{}{}", field.name.substr(1), is_water ? "" : "_dry"), "1", {}});
    for (std::size_t row = 0; row < rows; ++row) {
      wet[row] += species.values.emplace_back(field.values[row] / *molar_mass);
      dry[row] += is_water ? 0.0 : species.values.back();
    }
  }
  for (Quantity& species : moles) {
    const std::vector<double>& all = species.name == "X_H2O" ? wet : dry;
    for (std::size_t row = 0; row < rows; ++row) species.values[row] /= all[row] == 0.0 ? 1.0 : all[row];
    samples.push_back(std::move(species));
  }
}

class ProbeReader {
 public:
  ProbeReader(const Problem& problem, const Probe& probe, MPI_Comm communicator, Solution& solution)
      : problem_(problem), probe_(probe), communicator_(communicator), solution_(solution) {}

  ProbeResult read() {
    ProbeResult result{.name = probe_.name, .z = probe_.z, .r = probe_.r, .theta = probe_.theta};
    if (probe_.is_point()) {
      result.columns = sample({0.0});
    } else {
      add_traverse(result);
    }
    const std::vector<double>& first = result.columns.front().values;
    if (first.empty() || std::isnan(first.front()))
      warn("meets no cell of gas on this mesh; move it, or refine the mesh");
    for (const Measurements& measured : probe_.measured) compare(measured, result);
    return result;
  }

 private:
  void warn(const std::string& text) {
    solution_.warnings.push_back(fmt::format("probe \"{}\" {}", probe_.name, text));
  }

  /// NaN within solids.
  [[nodiscard]] std::vector<Quantity> sample(const std::vector<double>& positions) const {
    std::vector<Point> places;
    places.reserve(positions.size());
    for (const double position : positions)
      places.push_back({probe_.z.value_or(position), probe_.r.value_or(position), probe_.theta});
    std::vector<Quantity> samples = sample_fields(solution_.fields, places, communicator_);
    for (std::size_t row = 0; row < places.size(); ++row) {
      if (solid_around(problem_, places[row]) == Placement::none) continue;
      for (Quantity& field : samples) field.values[row] = NAN;
    }
    add_mole_fractions(samples);
    return samples;
  }

  /// Those of the cells' centres. Measurements beyond the axis make a radius a diameter.
  [[nodiscard]] std::vector<double> traverse_positions() const {
    const std::vector<double>& faces = probe_.z ? solution_.fields.r : solution_.fields.z;
    const bool crosses_axis = std::ranges::any_of(probe_.measured, [](const Measurements& measured) {
      return std::ranges::any_of(measured.positions, [](double position) { return position < 0.0; });
    });
    std::vector<double> positions;
    for (std::size_t cell = 0; cell + 1 < faces.size(); ++cell) {
      positions.push_back(0.5 * (faces[cell] + faces[cell + 1]));
      if (crosses_axis) positions.push_back(-positions.back());
    }
    std::ranges::sort(positions);
    return positions;
  }

  void add_traverse(ProbeResult& result) const {
    std::vector<double> positions = traverse_positions();
    const std::vector<double> found = sample(positions).front().values;
    std::vector<double> in_gas;
    for (std::size_t row = 0; row < positions.size(); ++row) {
      if (std::isnan(found[row])) continue;
      if (!in_gas.empty() && std::isnan(found[row - 1])) result.gaps.push_back({in_gas.back(), positions[row]});
      in_gas.push_back(positions[row]);
    }
    result.columns = sample(in_gas);
    result.columns.insert(result.columns.begin(), {probe_.along(), "m", std::move(in_gas)});
  }

  void compare(const Measurements& measured, ProbeResult& result) {
    const auto has_quantity = [&](const Quantity& column) { return column.name == measured.quantity; };
    if (std::ranges::none_of(result.columns, has_quantity)) {
      return warn(fmt::format("has measurements of {}, which the case's models do not give", measured.quantity));
    }
    const std::vector<Quantity> samples =
        sample(probe_.is_point() ? std::vector<double>(measured.values.size()) : measured.positions);
    ProbeComparison& comparison = result.comparisons.emplace_back(ProbeComparison{
        measured.quantity, measured.positions, measured.values, std::ranges::find_if(samples, has_quantity)->values});
    double sum = 0.0, squares = 0.0, count = 0.0;
    for (std::size_t row = 0; row < measured.values.size(); ++row) {
      const double error = comparison.computed[row] - measured.values[row];
      if (std::isnan(error)) continue;
      sum += error;
      squares += error * error;
      ++count;
    }
    comparison.mean_error = count > 0.0 ? sum / count : NAN;
    comparison.rms_error = count > 0.0 ? std::sqrt(squares / count) : NAN;
    if (const double lost = static_cast<double>(measured.values.size()) - count; lost > 0.0 && !probe_.is_point()) {
      warn(fmt::format("has {} of its {} measurements of {} within solids; the errors leave them out", lost,
                       measured.values.size(), measured.quantity));
    }
  }

  const Problem& problem_;
  const Probe& probe_;
  MPI_Comm communicator_;
  Solution& solution_;
};

}  // namespace

int solid_around(const Problem& problem, const Point& place) {
  if (!problem.has_solids()) return Placement::none;
  const Placement placement(problem);
  const auto [z, r, theta] = place;
  constexpr double nudge = 1e-8;  // of the domain's size, and of a radian
  int solid = Placement::none;
  for (const double along : {-nudge, nudge}) {
    for (const double across : {-nudge, nudge}) {
      for (const double around : {-nudge, nudge}) {
        const Domain& domain = problem.domain;
        const Point near{z + along * domain.length, r + across * domain.radius, theta + around};
        if (near[0] < 0.0 || near[0] > domain.length || std::abs(near[1]) > domain.radius) continue;
        solid = placement.solid_at({near[0], std::abs(near[1]), near[2] + (near[1] < 0.0 ? 0.5 * full_turn : 0.0)});
        if (solid == Placement::none) return solid;
      }
    }
  }
  return solid;
}

void read_probes(const Case& problem, MPI_Comm communicator, Solution& solution) {
  for (const Probe& probe : problem.probes)
    solution.probes.push_back(ProbeReader(problem, probe, communicator, solution).read());
}

}  // namespace kilnflow::solver
