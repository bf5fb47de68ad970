#include "physics/units/kiln/counterflow.hpp"
#include "physics/units/mean_position.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace kilnflow::physics::kiln {
namespace {

constexpr double longest_step = 250.0;  // K; radiation is far from linear beyond it
constexpr double probe = 1e-3;          // K, for heat capacities

/// From the feed end, with a face wherever the lining changes or the chains end.
std::vector<double> faces_of(const Kiln& kiln, double hot_end, int cells) {
  std::vector<double> stops{hot_end, kiln.chains_begin()};
  for (const LiningZone& zone : kiln.lining) stops.push_back(zone.to);
  std::ranges::sort(stops, std::greater{});
  const double size = kiln.length / cells;
  std::vector<double> faces{kiln.length};
  for (const double stop : stops) {
    const double start = faces.back();
    if (stop < hot_end || stop >= start - 1e-6 * size) continue;
    const int count = std::max(static_cast<int>(std::lround((start - stop) / size)), 1);
    for (int index = 1; index <= count; ++index) faces.push_back(std::lerp(start, stop, 1.0 * index / count));
  }
  return faces;
}

void weaken(WallLoad& surface, double factor) {
  for (double* term : {&surface.offered, &surface.radiating, &surface.convecting, &surface.by_gas}) *term /= factor;
}

}  // namespace

Counterflow::Counterflow(const Bed& bed, double hot_end, int cells) : bed_(&bed) {
  const Kiln& kiln = bed.kiln();
  const std::vector<double> faces = faces_of(kiln, hot_end, cells);
  // Dust rises evenly along the length.
  const double still = std::max(faces.back(), kiln.domain_length);
  const auto dust = [&](double z) {
    return z > still ? bed.circulating_dust() * (z - still) / (kiln.length - still) : 0.0;
  };
  for (std::size_t index = 0; index + 1 < faces.size(); ++index) {
    cells_.push_back({.from = faces[index + 1],
                      .to = faces[index],
                      .dust_entering = dust(faces[index]),
                      .dust_leaving = dust(faces[index + 1])});
  }
  gas_weights_.resize(cells_.size());
  face_gases_.resize(faces.size());
  temperatures_.resize(faces.size());
  released_.resize(faces.size());
  thermos_.resize(faces.size());
  changes_.resize(faces.size());
  last_step_.resize(faces.size());
}

void Counterflow::set_gas(const Stream& gas, double pressure) {
  FaceGas all;
  add_scaled(all.flows, gas.mass_flow, gas.composition);
  std::ranges::fill(face_gases_, all);
  enters_by_duct_ = cells_.back().from == 0.0;
  set_entering(gas.temperature, pressure);
}

void Counterflow::set_entering(double temperature, double pressure) {
  temperatures_.back() = temperature;
  pressure_ = pressure;
}

bool Counterflow::start_from(const Counterflow& other) {
  if (!other.started_ || !std::ranges::equal(cells_, other.cells_, {}, &BedCell::from, &BedCell::from)) return false;
  Counterflow copy = other;
  copy.bed_ = bed_;
  for (std::size_t index = 0; index < cells_.size(); ++index) {
    BedCell& cell = copy.cells_[index];
    cell.to = cells_[index].to;
    cell.dust_entering = cells_[index].dust_entering;
    cell.dust_leaving = cells_[index].dust_leaving;
    cell.tangent_at = 0.0;  // the lining may be another
  }
  *this = std::move(copy);
  return true;
}

Composition Counterflow::flows_at(std::size_t face) const {
  Composition flows = face_gases_[face].flows;
  add_scaled(flows, 1.0, released_[face]);
  return flows;
}

double Counterflow::dust_at(std::size_t face) const { return face < cells_.size() ? cells_[face].dust_entering : 0.0; }

double Counterflow::enthalpy_at(std::size_t face, double temperature) const {
  return thermos_[face].enthalpy(temperature) + face_gases_[face].set_aside +
         dust_at(face) * bed_->material().dust_enthalpy(temperature);
}

double Counterflow::capacity_at(std::size_t face) const {
  const double temperature = temperatures_[face];
  return (enthalpy_at(face, temperature + 1.0) - enthalpy_at(face, temperature - 1.0)) / 2.0;
}

/// The gas as it would be without a bed, cooled most of the way to the feed.
void Counterflow::guess() {
  std::ranges::fill(released_, Composition{});
  const double feed = bed_->material().feed().temperature;
  const double enthalpy =
      Thermo::of(face_gases_.back().flows).enthalpy(temperatures_.back()) + face_gases_.back().set_aside;
  for (std::size_t face = 0; face < cells_.size(); ++face) {
    const double alone = Thermo::of(face_gases_[face].flows).temperature(enthalpy - face_gases_[face].set_aside);
    const double share = 1.0 - static_cast<double>(face) / static_cast<double>(cells_.size());
    temperatures_[face] = std::lerp(std::isnan(alone) ? temperatures_.back() : alone, feed, 0.8 * share);
    cells_[face].wall_temperature = 0.0;
  }
  std::ranges::fill(last_step_, 0.0);
  relaxation_ = 1.0;
  started_ = true;
}

void Counterflow::expose(std::size_t index) {
  const Kiln& kiln = bed_->kiln();
  BedCell& cell = cells_[index];
  const FaceGas& cold = face_gases_[index];
  const FaceGas& hot = face_gases_[index + 1];
  const bool is_fresh = !(cell.wall_temperature > 0.0);
  // The weight comes from the last step, like the absorptivities.
  const double conductance = is_fresh ? 0.0 : cell.load.wall.by_gas + cell.load.bed.by_gas;
  gas_weights_[index] = is_fresh ? 0.5 : mean_position(std::max(conductance * cell.length() / capacity_at(index), 0.0));
  cell.gas_temperature = std::lerp(temperatures_[index + 1], temperatures_[index], gas_weights_[index]);
  Freeboard gas{.temperature = cell.gas_temperature,
                .dust = 0.5 * (cell.dust_entering + cell.dust_leaving),
                .pressure = pressure_,
                .luminous = hot.luminous};
  if (enters_by_duct_) gas.behind_duct = cell.middle();
  add_scaled(gas.flows, 0.5, flows_at(index));
  add_scaled(gas.flows, 0.5, flows_at(index + 1));
  Core core{.radius_share = 0.5 * (cold.core.radius_share + hot.core.radius_share),
            .outer_temperature = hot.core.outer_temperature};
  add_scaled(core.outer_flows, 0.5, cold.core.outer_flows);
  add_scaled(core.outer_flows, 0.5, hot.core.outer_flows);
  if (bed_->is_in_chains(cell)) {
    const double chains = chain_conductance(*kiln.chains, cell.section, gas);
    cell.load = {.bed = {.offered = chains * gas.temperature, .convecting = chains, .by_gas = chains}};
    return;
  }
  const double entering = cell.entering.temperature;
  cell.load = section_load(kiln, cell.section, gas, is_fresh ? entering : cell.wall_temperature,
                           is_fresh ? entering : cell.temperature, core);
  const double factor = cell.middle() > kiln.domain_length ? kiln.length_factor.value_or(1.0) : 1.0;
  weaken(cell.load.wall, factor);
  weaken(cell.load.bed, factor);
  cell.load.mutual /= factor;
  cell.contact_share = 1.0 / factor;
}

double Counterflow::march() {
  double change = 0.0;
  BedState state = bed_->material().feed();
  for (std::size_t index = 0; index < cells_.size(); ++index) {
    BedCell& cell = cells_[index];
    const double wall = cell.wall_temperature;
    bed_->enter(cell, state);
    expose(index);
    bed_->cross(cell);
    state = cell.leaving;
    change = std::max(change, std::abs(cell.wall_temperature - wall));
  }
  for (std::size_t face = face_gases_.size(); face-- > 0;) {
    if (face < cells_.size()) {
      released_[face] = released_[face + 1];
      add_scaled(released_[face], 1.0, cells_[face].release());
    }
    thermos_[face] = Thermo::of(flows_at(face));
  }
  return change;
}

void Counterflow::sweep() {
  const auto sum = [](double a, const Change& x, double b, const Change& y) {
    return Change{a * x.fixed + b * y.fixed, a * x.by_cold + b * y.by_cold, a * x.by_hot + b * y.by_hot};
  };
  Change held;    // the heat in the entering bed, W
  Change warmth;  // its temperature
  for (std::size_t index = 0; index < cells_.size(); ++index) {
    const BedCell& cell = cells_[index];
    const SectionLoad& load = cell.load;
    // With the wall eliminated, the heat to the bed and the loss are linear in the means of gas and bed.
    const double to_bed = cell.exchange_slope(cell.wall_temperature);
    const double from_bed = cell.exchange_slope(cell.temperature);
    const double resistance = 1.0 / (load.wall.stiffness(cell.wall_temperature) + cell.wall_conductance());
    const double by_gas = cell.length() * (load.bed.by_gas + to_bed * resistance * load.wall.by_gas);
    const double by_bed =
        cell.length() * (load.bed.stiffness(cell.temperature) + from_bed * (1.0 - to_bed * resistance));
    const Change gas{0.0, gas_weights_[index], 1.0 - gas_weights_[index]};

    // A bed that keeps up with its conversion table has the temperature of its heat. Any other remembers its
    // temperature.
    const double leaving = cell.leaving.temperature;
    const auto capacity = [&](bool frozen) {
      return (bed_->heat_needed(cell, leaving + probe, frozen) - bed_->heat_needed(cell, leaving - probe, frozen)) /
             (2.0 * probe);
    };
    const double sensible = capacity(true);
    const double whole = std::max(capacity(false), 0.1 * sensible);
    const Change stored = cell.leaving.progress == leaving ? held : sum(sensible, warmth, 0.0, warmth);
    const Change driven = sum(by_gas, gas, -by_bed * (1.0 - cell.weight), warmth);
    const double scale = 1.0 / (whole + by_bed * cell.weight);
    const Change warmed = sum(scale, stored, scale, driven);
    const Change heat = sum(1.0, driven, -by_bed * cell.weight, warmed);
    const Change mean = sum(cell.weight, warmed, 1.0 - cell.weight, warmth);
    const double leak = cell.length() * cell.tangent.slope * resistance;
    const Change taken = sum(1.0, heat, leak, sum(load.wall.by_gas, gas, from_bed, mean));

    const double brought = Thermo::of(cell.release()).enthalpy(cell.temperature) +
                           (cell.dust_entering - cell.dust_leaving) * bed_->material().dust_enthalpy(cell.temperature);
    const double residual = enthalpy_at(index + 1, temperatures_[index + 1]) + brought - cell.heat - cell.loss -
                            enthalpy_at(index, temperatures_[index]);
    const double pivot = capacity_at(index) + taken.by_cold;
    const Change cold{.fixed = (residual - taken.fixed) / pivot,
                      .by_hot = (capacity_at(index + 1) - taken.by_hot) / pivot};
    changes_[index] = cold;
    const auto handed_on = [&](const Change& change) {
      return Change{change.fixed + change.by_cold * cold.fixed, change.by_hot + change.by_cold * cold.by_hot};
    };
    held = handed_on(sum(1.0, held, 1.0, heat));
    warmth = handed_on(warmed);
  }
  for (std::size_t face = cells_.size(); face-- > 0;) {
    changes_[face].fixed += changes_[face].by_hot * changes_[face + 1].fixed;
  }
}

/// Aitken's factor (Irons and Tuck 1969) damps the swing that the kinks of a conversion table can cause.
void Counterflow::relax() {
  double along = 0.0;
  double squared = 0.0;
  for (std::size_t face = 0; face < cells_.size(); ++face) {
    const double difference = changes_[face].fixed - last_step_[face];
    along -= last_step_[face] * difference;
    squared += difference * difference;
    last_step_[face] = changes_[face].fixed;
  }
  relaxation_ = along > 0.0 ? std::clamp(relaxation_ * along / squared, 0.1, 1.0) : std::min(1.5 * relaxation_, 1.0);
}

double Counterflow::step() {
  if (!started_) guess();
  const double walls = march();
  sweep();
  double largest = 0.0;
  for (const Change& change : changes_) {
    started_ = started_ && std::isfinite(change.fixed);
    largest = std::max(largest, std::abs(change.fixed));
  }
  if (!started_) return std::numeric_limits<double>::infinity();
  relax();
  const double taken = std::min(relaxation_, longest_step / largest);
  for (std::size_t face = 0; face < cells_.size(); ++face) {
    temperatures_[face] = std::clamp(temperatures_[face] + taken * changes_[face].fixed, Caloric::lowest, 4500.0);
  }
  return std::max(largest, walls);
}

bool Counterflow::converge(double tolerance) {
  constexpr int most_steps = 500;
  for (int count = 0; count < most_steps; ++count) {
    const double size = step();
    if (size <= tolerance || std::isinf(size)) return size <= tolerance;
  }
  return false;
}

}  // namespace kilnflow::physics::kiln
