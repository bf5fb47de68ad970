#include "physics/units/kiln/axial_kiln.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>

#include "physics/units/kiln/bed_depth.hpp"
#include "physics/units/mean_position.hpp"

namespace kilnflow::physics::kiln {
namespace {

constexpr double longest_step = 250.0;  // K; radiation is far from linear beyond it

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
  if (kiln.is_co_current) std::ranges::reverse(faces);
  return faces;
}

void weaken(WallLoad& surface, double factor) {
  for (double* term : {&surface.offered, &surface.radiating, &surface.convecting, &surface.by_gas}) *term /= factor;
}

template <class Values>
std::span<std::byte> bytes_of(Values& values) {
  if constexpr (std::ranges::contiguous_range<Values>) {
    return std::as_writable_bytes(std::span(values));
  } else {
    return std::as_writable_bytes(std::span(&values, 1));
  }
}

}  // namespace

AxialKiln::AxialKiln(const Bed& bed, double hot_end, int cells)
    : bed_(&bed),
      is_co_current_(bed.kiln().is_co_current),
      is_whole_(hot_end == 0.0),
      burns_release_(bed.kiln().custom && bed.kiln().custom->gives_fuel()),
      faces_(faces_of(bed.kiln(), hot_end, cells)) {
  cells_.resize(faces_.size() - 1);
  follow_bed();
  gas_weights_.resize(cells_.size());
  face_gases_.resize(faces_.size());
  temperatures_.resize(faces_.size());
  released_.resize(faces_.size());
  latent_heats_.resize(faces_.size());
  thermos_.resize(faces_.size());
  changes_.resize(faces_.size());
  last_step_.resize(faces_.size());
}

void AxialKiln::follow_bed() {
  const Kiln& kiln = bed_->kiln();
  for (std::size_t index = 0; index < cells_.size(); ++index) {
    BedCell& cell = cells_[index];
    cell.from = faces_[hot_face(index)];
    cell.to = faces_[cold_face(index)];
    cell.factor = cell.middle() > kiln.domain_length ? kiln.length_factor.value_or(0.0) : 0.0;
    bed_->lay_dust(cell);
  }
}

void AxialKiln::set_gas(const Stream& gas, double pressure) {
  FaceGas all;
  add_scaled(all.flows, gas.mass_flow, gas.composition);
  std::ranges::fill(face_gases_, all);
  enters_by_duct_ = is_whole_;
  set_entering(gas.temperature, pressure);
}

void AxialKiln::set_entering(double temperature, double pressure) {
  temperatures_[entry()] = temperature;
  pressure_ = pressure;
}

void AxialKiln::join(const BedState& feed, double level, double latent_heat) {
  latent_heats_[entry()] = latent_heat;
  feed_ = feed;
  lower_level_ = level;
}

bool AxialKiln::start_from(const AxialKiln& other) {
  if (!other.started_ || faces_ != other.faces_) return false;
  const Bed* own = bed_;
  *this = other;
  bed_ = own;
  follow_bed();
  for (BedCell& cell : cells_) cell.tangent_at = 0.0;  // the lining may be another
  return true;
}

void AxialKiln::store(std::vector<double>& state) {
  std::size_t size = 0;
  visit_state([&](const char*, auto& values) { size += bytes_of(values).size(); });
  state.assign(started_ ? size / sizeof(double) + 1 : 0, 0.0);
  if (!started_) return;
  auto place = std::as_writable_bytes(std::span(state)).begin();
  visit_state([&](const char*, auto& values) { place = std::ranges::copy(bytes_of(values), place).out; });
}

void AxialKiln::start_from(std::span<const double> state) {
  std::size_t size = 0;
  visit_state([&](const char*, auto& values) { size += bytes_of(values).size(); });
  if (state.size() != size / sizeof(double) + 1) return;
  const std::byte* place = std::as_bytes(state).data();
  visit_state([&](const char*, auto& values) {
    const std::span<std::byte> bytes = bytes_of(values);
    std::memcpy(bytes.data(), std::exchange(place, place + bytes.size()), bytes.size());
  });
  follow_bed();
  std::ranges::fill(last_step_, 0.0);
  relaxation_ = 1.0;
  // The lining may be another. One cell of each zone tells.
  const LiningZone* checked = nullptr;
  bool is_same = true;
  for (BedCell& cell : cells_) {
    const LiningZone* zone = &bed_->kiln().lining_at(cell.middle());
    if (zone != std::exchange(checked, zone)) is_same = bed_->has_own_tangent(cell);
    if (!is_same) cell.tangent_at = 0.0;
  }
}

Composition AxialKiln::flows_at(std::size_t face) const {
  const FaceGas& gas = face_gases_[face];
  Composition flows = bed_->material().composition_of(released_[face]);
  if (burns_release_) {  // with the oxygen that the flame leaves
    const double spare = std::max(-oxygen_deficit(gas.flows), 0.0);
    flows[O2] += spare;
    flows = burnt(flows);
    flows[O2] -= spare;
  }
  add_scaled(flows, 1.0, gas.flows);
  return flows;
}

BedGases AxialKiln::offered_at(std::size_t face) const {
  Composition flows = flows_at(face);
  add_scaled(flows, 1.0, face_gases_[face].core.outer_flows);
  flows[O2] = -oxygen_deficit(flows);  // the flame needs the rest
  const std::vector<Species>& gases = bed_->material().gases();
  BedGases offered{};
  for (std::size_t gas = 0; gas < gases.size(); ++gas) offered[gas] = flows[gases[gas]] / bed_->output();
  return offered;
}

double AxialKiln::enthalpy_at(std::size_t face, double temperature) const {
  return thermos_[face].enthalpy(temperature) + face_gases_[face].set_aside +
         bed_->airborne_heat(bed_->airborne_dust(faces_[face]), latent_heats_[face], temperature);
}

double AxialKiln::capacity_at(std::size_t face) const {
  const double temperature = temperatures_[face];
  return (enthalpy_at(face, temperature + 1.0) - enthalpy_at(face, temperature - 1.0)) / 2.0;
}

/// The gas as it would be without a bed, cooled most of the way to the feed.
void AxialKiln::guess() {
  std::ranges::fill(released_, BedGases{});
  const double feed = bed_->material().feed().temperature;
  const FaceGas& entering = face_gases_[entry()];
  const double enthalpy = Thermo::of(entering.flows).enthalpy(temperatures_[entry()]) + entering.set_aside;
  for (std::size_t count = 0; count < cells_.size(); ++count) {
    const std::size_t face = cold_face(along_gas(count));
    const double alone = Thermo::of(face_gases_[face].flows).temperature(enthalpy - face_gases_[face].set_aside);
    const double share = static_cast<double>(count + 1) / static_cast<double>(cells_.size());
    temperatures_[face] = std::lerp(std::isnan(alone) ? temperatures_[entry()] : alone, feed, 0.8 * share);
    cells_[count].wall_temperature = 0.0;
  }
  std::ranges::fill(last_step_, 0.0);
  salts_ = {};
  relaxation_ = 1.0;
  started_ = true;
}

void AxialKiln::expose(std::size_t index) {
  const Kiln& kiln = bed_->kiln();
  BedCell& cell = cells_[index];
  const std::size_t hot_end = hot_face(index);
  const std::size_t cold_end = cold_face(index);
  const FaceGas& cold = face_gases_[cold_end];
  const FaceGas& hot = face_gases_[hot_end];
  const bool is_fresh = cell.is_fresh();
  // The weight comes from the last step, like the absorptivities.
  const double conductance = is_fresh ? 0.0 : cell.load.wall.by_gas + cell.load.bed.by_gas;
  gas_weights_[index] =
      is_fresh ? 0.5 : mean_position(std::max(conductance * cell.length() / capacity_at(cold_end), 0.0));
  cell.gas_temperature = std::lerp(temperatures_[hot_end], temperatures_[cold_end], gas_weights_[index]);
  Core core{.radius_share = 0.5 * (cold.core.radius_share + hot.core.radius_share),
            .outer_temperature = hot.core.outer_temperature};
  add_scaled(core.outer_flows, 0.5, cold.core.outer_flows);
  add_scaled(core.outer_flows, 0.5, hot.core.outer_flows);
  Freeboard gas{.temperature = cell.gas_temperature,
                .pressure = pressure_,
                .luminous = hot.luminous,
                .is_screened = cell.factor == 0.0};
  if (enters_by_duct_) gas.behind_duct = cell.middle();
  add_scaled(gas.flows, 0.5, flows_at(hot_end));
  add_scaled(gas.flows, 0.5, flows_at(cold_end));
  gas.dust = bed_->dust_load(cell) * gas.flows.sum() / (gas.flows.sum() + core.outer_flows.sum());
  if (kiln.custom) cell.offered = offered_at(hot_end);
  if (bed_->is_in_chains(cell)) {
    const double chains = chain_conductance(*kiln.chains, cell.section, gas);
    cell.load = {.bed = {.offered = chains * gas.temperature, .convecting = chains, .by_gas = chains}};
    return;
  }
  const double entering = cell.entering.temperature;
  cell.load = section_load(kiln, cell.section, gas, is_fresh ? entering : cell.wall_temperature,
                           is_fresh ? entering : cell.surface_temperature, core);
  if (cell.factor == 0.0) return;
  weaken(cell.load.wall, cell.factor);
  weaken(cell.load.bed, cell.factor);
  cell.load.mutual /= cell.factor;
}

double AxialKiln::march() {
  double change = 0.0;
  upper_level_ = lay_bed(*bed_, cells_, lower_level_);
  const BedState feed = feed_ ? *feed_ : salts_.feed(bed_->material());
  for (std::size_t index = 0; index < cells_.size(); ++index) {
    BedCell& cell = cells_[index];
    const double wall = cell.wall_temperature;
    bed_->enter(cell, index == 0 ? feed : cells_[index - 1].leaving);
    expose(index);
    bed_->cross(cell);
    change = std::max(change, std::abs(cell.wall_temperature - wall));
  }
  if (is_whole_) change = std::max(change, salts_.settle(*bed_, cells_));
  return std::max(change, gather_release());
}

double AxialKiln::gather_release() {
  constexpr double kelvins = 1e4;  // for each kg/kg, about the heat of a combustion
  const std::vector<Species>& gases = bed_->material().gases();
  double moved = 0.0;
  thermos_[entry()] = Thermo::of(flows_at(entry()));
  for (std::size_t count = 0; count < cells_.size(); ++count) {
    const std::size_t index = along_gas(count);
    const std::size_t face = cold_face(index);
    const BedCell& cell = cells_[index];
    for (std::size_t gas = 0; gas < gases.size(); ++gas) {
      double flow = cell.released[gas];
      // The bed takes the same share of what arrives now; else the cells together could take more than there is.
      if (flow < 0.0 && cell.offered[gas] > 0.0)
        flow *= std::max(offered_at(hot_face(index))[gas], 0.0) / cell.offered[gas];
      moved += std::abs(flow - cell.released[gas]);
      released_[face][gas] = released_[hot_face(index)][gas] + flow;
    }
    latent_heats_[face] = latent_heats_[hot_face(index)] + cells_[index].latent_heat;
    thermos_[face] = Thermo::of(flows_at(face));
  }
  return kelvins * moved / bed_->output();
}

void AxialKiln::sweep() {
  const auto sum = [](double a, const Change& x, double b, const Change& y) {
    return Change{a * x.fixed + b * y.fixed, a * x.by_cold + b * y.by_cold, a * x.by_hot + b * y.by_hot};
  };
  const BedMaterial& material = bed_->material();
  const bool reacts_slowly = material.lumps() != nullptr || material.kind() == BedMaterial::Kind::custom;
  Change held;    // the heat in the entering bed, W
  Change warmth;  // its temperature
  for (std::size_t index = 0; index < cells_.size(); ++index) {
    const BedCell& cell = cells_[index];
    const BedCell::Response response = cell.response();
    const double by_gas = cell.length() * response.heat_by_gas;
    const double by_bed = -cell.length() * response.heat_by_bed;
    const Change gas{0.0, gas_weights_[index], 1.0 - gas_weights_[index]};

    // A bed whose reactions keep up with its heat has the temperature of that. Any other remembers its temperature.
    const double leaving = cell.leaving.temperature;
    const bool remembers = cell.leaving.progress > leaving || (reacts_slowly && leaving > BedMaterial::boiling);
    const Change stored = remembers ? sum(cell.capacity, warmth, 0.0, warmth) : held;
    const Change driven = sum(by_gas, gas, -by_bed * (1.0 - cell.weight), warmth);
    const double scale = std::clamp(cell.resistance, 0.0, 1.0 / (0.5 * cell.capacity + by_bed * cell.weight));
    const Change warmed = sum(scale, stored, scale, driven);
    const Change heat = sum(1.0, driven, -by_bed * cell.weight, warmed);
    const Change mean = sum(cell.weight, warmed, 1.0 - cell.weight, warmth);
    const Change taken = sum(1.0, heat, cell.length(), sum(response.loss_by_gas, gas, response.loss_by_bed, mean));

    const std::size_t hot_end = hot_face(index);
    const std::size_t cold_end = cold_face(index);
    const double raised = cell.dust_entering - cell.dust_leaving;
    const double brought = Thermo::of(bed_->release_of(cell)).enthalpy(cell.temperature) +
                           (raised != 0.0 ? raised * bed_->dust_enthalpy(cell.temperature) : 0.0);
    const double residual = enthalpy_at(hot_end, temperatures_[hot_end]) + brought - cell.heat - cell.loss -
                            enthalpy_at(cold_end, temperatures_[cold_end]);
    const double pivot = capacity_at(cold_end) + taken.by_cold;
    const Change cold{.fixed = (residual - taken.fixed) / pivot,
                      .by_hot = (capacity_at(hot_end) - taken.by_hot) / pivot};
    changes_[cold_end] = cold;
    // The next cell's gas enters where this one's leaves, or the reverse.
    const auto handed_on = [&](const Change& change) {
      const Change known{change.fixed + change.by_cold * cold.fixed, change.by_hot + change.by_cold * cold.by_hot};
      return is_co_current_ ? Change{known.fixed + known.by_cold * changes_[hot_end].fixed} : known;
    };
    held = handed_on(sum(1.0, held, 1.0, heat));
    warmth = handed_on(warmed);
    if (is_co_current_) changes_[cold_end] = {cold.fixed + cold.by_hot * changes_[hot_end].fixed};
  }
  for (std::size_t face = cells_.size(); face-- > 0;) {
    changes_[face].fixed += changes_[face].by_hot * changes_[face + 1].fixed;
  }
}

/// Aitken's factor (Irons and Tuck 1969) damps the swing that the kinks of the bed's enthalpy can cause.
void AxialKiln::relax() {
  double along = 0.0;
  double squared = 0.0;
  for (std::size_t face = 0; face < faces_.size(); ++face) {
    const double difference = changes_[face].fixed - last_step_[face];
    along -= last_step_[face] * difference;
    squared += difference * difference;
    last_step_[face] = changes_[face].fixed;
  }
  relaxation_ = along > 0.0 ? std::clamp(relaxation_ * along / squared, 0.1, 1.0) : std::min(1.5 * relaxation_, 1.0);
}

double AxialKiln::step() {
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
  for (std::size_t face = 0; face < faces_.size(); ++face) {
    if (face == entry()) continue;
    temperatures_[face] = std::clamp(temperatures_[face] + taken * changes_[face].fixed, Caloric::lowest, 4500.0);
  }
  return std::max(largest, walls);
}

bool AxialKiln::converge(double tolerance) {
  constexpr int most_steps = 500;
  for (int count = 0; count < most_steps; ++count) {
    const double size = step();
    if (size <= tolerance || std::isinf(size)) return size <= tolerance;
  }
  return false;
}

}  // namespace kilnflow::physics::kiln
