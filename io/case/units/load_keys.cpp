// The keys of a load, as a batch or moving through the domain.
#include <fmt/format.h>

#include "io/case/resolve.hpp"
#include "io/case/schedule_keys.hpp"
#include "io/case/units/unit_walls.hpp"
#include "physics/units/heating/batch_load.hpp"
#include "physics/walls/refractories.hpp"
#include "solver/domain/load_cover.hpp"

namespace kilnflow::io::input {
namespace {

using physics::heating::Load;
using physics::heating::LoadTarget;

enum class PieceShape { slab, cylinder, sphere, tube };

struct PieceEntry : LayerEntry {
  PieceShape shape = PieceShape::slab;
  Given<double> stated_thickness;
  Given<double> diameter;
  Given<double> bore;
  Given<int> sides;
  std::optional<LoadTarget> target;
};

struct BatchEntry : PieceEntry, TimingEntry {
  double mass = physics::heating::Batch().mass;
  int cells = physics::heating::Batch().cells;
  SurroundingsEntry furnace;
  Given<SurroundingsEntry> back;
};

struct MovingEntry : PieceEntry {
  Port charge;
  double residence_time = 0.0;
  bool towards_z_max = false;
  double surface_emissivity = physics::heating::MovingLoad().emissivity;
  int cells = physics::heating::MovingLoad().cells;
};

template <class Entry>
Keys<Entry> with_piece_keys(const Keys<Entry>& own) {
  using enum PieceShape;
  const auto size = quantity(length, between(1e-5, 100));
  const auto target = model_section<LoadTarget>({
      key("temperature", &LoadTarget::temperature, quantity(temperature, gas_temperatures),
          "Which all of the section must have reached")
          .required(),
      key("spread", &LoadTarget::spread, quantity(temperature_difference, above(0)),
          "The most across the section by then")
          .by_default("any"),
  });
  Keys<LayerEntry> properties = property_keys();
  Keys<Entry> keys{
      key("shape", &PieceEntry::shape,
          choice<PieceShape>({{"slab", slab}, {"cylinder", cylinder}, {"sphere", sphere}, {"tube", tube}}),
          "Of a piece")
          .required(),
      key("thickness", &PieceEntry::stated_thickness, size, "Of a slab, all of it").one_of("size").required(),
      key("diameter", &PieceEntry::diameter, size, "Of the other shapes, outside").one_of("size").required(),
      key("bore", &PieceEntry::bore, size, "The inner diameter of a tube").by_default("none"),
      key("sides", &PieceEntry::sides, count(1, 2), "The faces of a slab or a tube that are heated")
          .by_default("1, or 2 with a `back`"),
      key("material", &LayerEntry::material, material_form(false), "Gives the properties that are not stated")
          .by_default("carbon-steel"),
      properties[0].by_default("the material's"),
      properties[1],
      properties[2],
      key("target", &PieceEntry::target, target, "When it is ready").by_default("none"),
  };
  keys.insert(keys.end(), own.begin(), own.end());
  return keys;
}

Form<int> cells_form() { return count(2, 1000); }

bool check_size(const PieceEntry& entry, const UnitContext& context) {
  const bool is_slab = entry.shape == PieceShape::slab;
  if (is_slab == entry.diameter.given()) {
    return is_slab ? refuse(context, entry.diameter.node, "a slab has a thickness; give that")
                   : refuse(context, entry.stated_thickness.node, "this shape has a diameter; give that");
  }
  if (entry.shape != PieceShape::tube) {
    if (entry.bore.given())
      return refuse(context, entry.bore.node, "only a tube has a bore; remove it, or write shape: tube");
    return is_slab || entry.sides.value == 1 ||
           refuse(context, entry.sides.node,
                  "a solid round piece has one face; heat one side, or take a slab or a tube");
  }
  if (!entry.bore.given())
    return refuse(context, nullptr, R"(the key "bore" is missing; add the tube's inner diameter)");
  return entry.bore.value < 0.9999 * entry.diameter.value ||
         refuse(context, entry.bore.node, "this leaves the tube no wall; give a bore below its diameter");
}

/// `back` is the place of the second face's own surroundings, if it has any.
std::optional<Load> settle_load(PieceEntry& entry, const Node* back, double initial_temperature,
                                const UnitContext& context) {
  entry.sides.default_to(back != nullptr ? 2 : 1);
  if (back != nullptr && entry.sides.value == 1) {
    context.diagnostics.conflict(*back, *entry.sides.node, "one side is heated; remove one of the two");
    return std::nullopt;
  }
  if (!check_size(entry, context)) return std::nullopt;
  if (!entry.conductivity.given() || !entry.heat_capacity.given() || !entry.density.given()) {
    entry.material.default_to("carbon-steel");
  }
  Load load{.has_heated_back = entry.sides.value == 2, .target = entry.target};
  if (entry.shape == PieceShape::slab) {
    load.has_heated_back = back != nullptr;
    entry.thickness = entry.stated_thickness.value / (back != nullptr ? 1 : entry.sides.value);
  } else {
    entry.thickness = 0.5 * (entry.diameter.value - entry.bore.value);
    load.shape = {entry.shape == PieceShape::sphere ? 2 : 1, -2.0 / entry.diameter.value};
  }
  load.material = layer_of(entry);
  if (physics::has_data_at(load.material, initial_temperature)) return load;
  const Node* initial = context.node.find("initial-temperature");
  refuse(context, initial != nullptr ? initial : context.node.find("charge"),
         physics::beyond_data_text(load.material, initial_temperature, "at the start"));
  return std::nullopt;
}

BuiltUnit build_batch(BatchEntry& entry, const UnitContext& context) {
  const std::optional<Load> load = settle_load(entry, entry.back.node, entry.initial_temperature, context);
  const std::array schedules{entry.furnace.temperature, entry.back.value.temperature};
  const std::optional<physics::Timing> timing = settle_timing(entry, schedules, context.node, context.diagnostics);
  if (!load || !timing) return {};
  physics::heating::Batch batch{*load, entry.mass, entry.initial_temperature, entry.cells, *timing, entry.furnace};
  if (load->has_heated_back) batch.back = entry.back.given() ? entry.back.value : entry.furnace;
  return {std::make_shared<physics::heating::BatchLoad>(std::move(batch))};
}

bool check_moving(const MovingEntry& entry, const UnitContext& context) {
  const PortEntry& charge = entry.charge.value;
  if (charge.from.given() || !charge.mass_flow.given() || !charge.temperature.given() ||
      charge.mass_flow.value <= 0.0) {
    return refuse(context, entry.charge.node,
                  "the charge needs its own flow and temperature; write {mass-flow: 10 t/h, temperature: 20 degC}");
  }
  return entry.shape != PieceShape::tube || entry.sides.value != 2 ||
         refuse(context, entry.sides.node, "the flame does not reach a tube's bore; heat one side");
}

/// None after an error.
std::vector<int> walls_passed(const UnitContext& context) {
  std::vector<int> walls = walls_naming(&WallEntry::load, context);
  if (walls.empty()) {
    refuse(
        context, nullptr,
        fmt::format("no wall of a domain has this load; add load: {} to one, or take a batch-load", context.node.key));
  }
  for (const int wall : walls) {
    const BoundaryEntry& boundary = context.entry.boundaries.value[wall].value;
    if (!boundary.placed) return {};
    if (!boundary.placed->is_on_an_end()) continue;
    refuse(context, boundary.wall.load.node,
           "a load moves along z; give it a wall on r-max or on a solid, not on an end");
    return {};
  }
  return walls;
}

/// Of the walls, the share that the pieces hide if they do not shade each other.
double usual_cover(const std::vector<int>& walls, double surface, const CaseEntry& entry) {
  const solver::Problem geometry = geometry_of(entry);
  double area = 0.0;
  for (const int wall : walls) {
    const std::optional<solver::Boundary>& placed = entry.boundaries.value[wall].value.placed;
    if (placed && placed->solid < 0) area += geometry.area(*placed);
  }
  return area > surface ? surface / area : 1.0;
}

BuiltUnit build_moving(MovingEntry& entry, const UnitContext& context) {
  if (!check_moving(entry, context)) return {};
  const PortEntry& charge = entry.charge.value;
  const std::optional<Load> load = settle_load(entry, nullptr, charge.temperature.value, context);
  const std::vector<int> walls = walls_passed(context);
  if (!load || walls.empty() || context.diagnostics.has_errors()) return {};
  const auto unit = std::make_shared<const physics::heating::MovingLoadUnit>(
      physics::heating::MovingLoad{*load, charge.mass_flow.value, charge.temperature.value, entry.residence_time,
                                   entry.surface_emissivity, entry.cells},
      entry.material.valid ? entry.material.value : "load");
  const double usual = usual_cover(walls, unit->settings().surface(), context.entry);
  for (const int index : walls) {
    BoundaryEntry& boundary = context.entry.boundaries.value[index].value;
    boundary.wall.covered.default_to(boundary.solid.given() ? 1.0 : usual);
    boundary.wall.cover = std::make_shared<const solver::LoadCover>(
        solver::LoadCover{unit, entry.towards_z_max, boundary.wall.covered.value});
  }
  return {unit, {&entry.charge}, walls};
}

}  // namespace

UnitType batch_load_type() {
  Keys<BatchEntry> keys = with_piece_keys<BatchEntry>({
      key("mass", &BatchEntry::mass, quantity(mass, above(0, 1e9)), "Of all pieces"),
      key("furnace", &BatchEntry::furnace, surroundings_form(), "What the surface sees").required(),
      key("back", &BatchEntry::back, surroundings_form(), "What a slab's underside or a tube's bore sees")
          .by_default("the furnace with 2 sides, else nothing"),
  });
  for (const Key<TimingEntry>& timing : timing_keys("1/400 of the duration")) keys.push_back(timing);
  keys.push_back(key("cells", &BatchEntry::cells, cells_form(), "On the way of the heat; a swing may add more"));
  return unit_type<BatchEntry>(
      "batch-load",
      "Pieces that lie in a furnace of a given temperature ([loads.md](../theory/loads.md)). It has no ports.", keys,
      build_batch);
}

UnitType moving_load_type() {
  return unit_type<MovingEntry>(
      "moving-load",
      "Pieces that pass before the walls that name it as their `load` ([loads.md](../theory/loads.md)). Its outlet is "
      "`discharge`.",
      with_piece_keys<MovingEntry>({
          key("charge", &MovingEntry::charge, port_form(), "Its mass-flow and temperature").required(),
          key("residence-time", &MovingEntry::residence_time, quantity(time, between(1e-3, 1e8)),
              "From the first of its walls to the end of the last")
              .required(),
          key("towards", &MovingEntry::towards_z_max, choice<bool>({{"z-min", false}, {"z-max", true}}),
              "The way it moves"),
          key("emissivity", &MovingEntry::surface_emissivity, quantity(fraction, between(0.01, 1)),
              "Of the area that it covers"),
          key("cells", &MovingEntry::cells, cells_form(), "On the way of the heat"),
      }),
      build_moving);
}

}  // namespace kilnflow::io::input
