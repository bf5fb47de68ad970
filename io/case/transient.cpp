#include "io/case/transient.hpp"

#include <fmt/format.h>

#include "io/case/schedule_keys.hpp"
#include "io/schema/overrides.hpp"
#include "solver/run/transient_settings.hpp"

namespace kilnflow::io::input {

/// Values stay text until the input has told their dimension.
struct ScheduleEntry {
  struct Swing {
    Given<std::string> amplitude;
    double period = 0.0;
  };
  Given<std::string> vary;
  Given<std::vector<std::vector<std::string>>> values;
  Given<Swing> swing;
};

struct TransientEntry : TimingEntry {
  const Node* node = nullptr;
  std::optional<std::vector<Named<ScheduleEntry>>> schedules;
  std::optional<double> target;
  std::optional<double> series_interval;
  int cells = 40;
};

namespace {

using solver::Transient;

/// An input of the case, as an override names it.
struct Variable {
  std::string path;
  Dimension dimension;
};

Form<ScheduleEntry> schedule_form() {
  using Swing = ScheduleEntry::Swing;
  Form<std::vector<std::string>> row = list_of(any_text("a time or a value"));
  row.shape.description = "[time, value]";
  const auto swing = section<Swing>({
      key("amplitude", &Swing::amplitude, any_text("number, with a unit or in SI"),
          "Of a cosine that is added, from its crest at the start")
          .required(),
      key("period", &Swing::period, time_span(), "Of the cosine").required(),
  });
  return section<ScheduleEntry>({
      key("vary", &ScheduleEntry::vary, any_text("path of a key, as for --set"), "The input").required(),
      key("values", &ScheduleEntry::values, list_of(row), "Linear between the rows; two rows at one time make a jump")
          .required_unless("swing"),
      key("swing", &ScheduleEntry::swing, swing, "Around the values, or around the case's own").by_default("none"),
  });
}

Form<TransientEntry> transient_form() {
  Keys<TransientEntry> keys{
      key("schedules", &TransientEntry::schedules, by_name(schedule_form()), "Inputs that change in time")
          .by_default("none")};
  for (const Key<TimingEntry>& timing : timing_keys("1/20 of the duration")) keys.push_back(timing);
  keys.insert(keys.end(),
              {key("target", &TransientEntry::target, quantity(temperature, gas_temperatures),
                   "Of the mean of the hot faces, for the warm-up time")
                   .by_default("none"),
               key("series-interval", &TransientEntry::series_interval, time_span(), "Between the frames for ParaView")
                   .by_default("every step"),
               key("cells", &TransientEntry::cells, count(2, 1000),
                   "In the slowest layer of each wall; a swing may add more")});
  return section(keys);
}

bool is_fixed(const Variable& input) {
  const std::string path = comparable_path(input.path);
  const auto holds = [&](const char* part) { return path.find(part) != std::string::npos; };
  const auto begins = [&](const char* section) { return path.starts_with(section); };
  return input.dimension == length || std::ranges::any_of(std::array{"mesh.", "solids.", "transient."}, begins) ||
         (begins("boundaries.") &&
          std::ranges::any_of(std::array{".layers.", ".theta.", ".centre.", ".covered."}, holds));
}

std::optional<Variable> variable_of(const ScheduleEntry& schedule, const CaseEntry& entry, Diagnostics& diagnostics) {
  const KeyValue found = find_value(*entry.root, case_form().shape, schedule.vary.value);
  std::string fault = found.fault;
  if (fault.empty() && !found.dimension)
    fault = "this is not a single number; name one, such as boundaries.fuel.firing-rate";
  if (fault.empty()) {
    Variable input{schedule.vary.value, found.dimension.value_or(number)};
    if (!is_fixed(input)) return input;
    fault = "the shape of the furnace and its layers stay as they are; vary a flow or a temperature";
  }
  diagnostics.error(*schedule.vary.node, fault);
  return std::nullopt;
}

std::optional<physics::Schedule> schedule_of(const ScheduleEntry& stated, const Variable& input, const Node& resolved,
                                             Diagnostics& diagnostics) {
  physics::Schedule schedule{.period = stated.swing.value.period};
  if (stated.values.given()) {
    if (!by_time(quantity(input.dimension)).read(*stated.values.node, schedule.values, diagnostics))
      return std::nullopt;
  } else {
    const Node* own = find_value(resolved, case_form().shape, input.path).node;
    const Quantity mean = parse_quantity(own != nullptr ? own->text : "", input.dimension);
    if (!mean.fault.empty()) {
      diagnostics.error(*stated.vary.node,
                        "the case gives no single value there to swing around; give it one, or add values here");
      return std::nullopt;
    }
    schedule.values = physics::Table(mean.value);
  }
  const Dimension of_change = input.dimension == temperature ? temperature_difference : input.dimension;
  if (stated.swing.given() &&
      !quantity(of_change, above(0)).read(*stated.swing.value.amplitude.node, schedule.amplitude, diagnostics)) {
    return std::nullopt;
  }
  return schedule;
}

/// Resolves the case with each input at its start, its lowest and its highest, so that a run does not fail late.
void try_extremes(const CaseFile& file, const Transient& transient, const std::vector<Named<ScheduleEntry>>& entries,
                  Diagnostics& diagnostics) {
  std::vector<solver::Input> starts;
  starts.reserve(entries.size());
  for (const Transient::Input& input : transient.inputs) starts.push_back({input.path, input.schedule({})});
  for (std::size_t index = 0; index < entries.size(); ++index) {
    const physics::Schedule& schedule = transient.inputs[index].schedule;
    const double start = schedule({});
    std::vector<solver::Input> inputs = starts;
    for (const double value : {start, schedule.lowest(), schedule.highest()}) {
      inputs[index].value = value;
      const CaseFile trial = steady_case(file, inputs);
      if (trial.problem) continue;
      const Given<std::vector<std::vector<std::string>>>& rows = entries[index].value.values;
      const auto& points = schedule.values.points();
      const auto row = std::ranges::find(points, value, &physics::Table::Point::second);
      const bool is_row = rows.given() && row != points.end() && (index + 1 == entries.size() || value != start);
      return diagnostics.error(is_row ? rows.node->children[row - points.begin()] : *entries[index].node,
                               fmt::format("the case cannot take this value ({})", trial.first_fault()));
    }
  }
}

/// Also finds the cells that the walls need under the swings.
bool check_walls(const CaseEntry& entry, std::span<const physics::Schedule> schedules, Transient& transient,
                 Diagnostics& diagnostics) {
  bool has_layers = false, sound = true;
  for (const Named<BoundaryEntry>& named : entry.boundaries.value) {
    const WallEntry& wall = named.value.wall;
    if (!wall.layers.valid) continue;
    has_layers = has_layers || !wall.covered.valid || wall.covered.value < 1.0;
    sound = check_storing(wall.layers, transient.initial_temperature, diagnostics) && sound;
    transient.cells = physics::heating::cells_under(layers_of(wall.layers.value), schedules, transient.cells);
  }
  if (!has_layers) {
    diagnostics.error(*entry.transient->node,
                      "only a wall's `layers` store heat, and the gas sees none; add some, or remove this");
  }
  return has_layers && sound;
}

}  // namespace

Key<CaseEntry> transient_key() {
  const Form<TransientEntry> form = transient_form();
  return {{"transient", form.shape, "Follows the walls' layers in time ([transients.md](transients.md))."},
          [form](const Node& node, CaseEntry& entry, Diagnostics& diagnostics) {
            entry.transient = std::make_shared<TransientEntry>();
            entry.transient->node = &node;
            return form.read(node, *entry.transient, diagnostics);
          },
          [form](const CaseEntry& entry) { return entry.transient ? form.write(*entry.transient) : Node{}; }};
}

std::shared_ptr<const Transient> resolve_transient(CaseEntry& entry, const CaseFile& file, Diagnostics& diagnostics) {
  if (!entry.transient) return nullptr;
  TransientEntry& stated = *entry.transient;
  if (!entry.set_points.value.empty()) {
    diagnostics.conflict(*stated.node, *entry.set_points.node,
                         "set-points are for a steady run; remove one of the two");
    return nullptr;
  }
  const auto namesake = std::ranges::find(entry.units.value, "transient", &Named<UnitEntry>::name);
  if (namesake != entry.units.value.end()) {
    diagnostics.key_error(*namesake->node, "the run's own tables take this name; give the unit another");
  }
  Transient transient{.initial_temperature = stated.initial_temperature,
                      .cells = stated.cells,
                      .target = stated.target,
                      .series_interval = stated.series_interval.value_or(0.0)};
  const std::vector<Named<ScheduleEntry>> entries = stated.schedules.value_or(std::vector<Named<ScheduleEntry>>());
  const Node resolved = case_form().write(entry);
  std::vector<physics::Schedule> schedules;
  for (const Named<ScheduleEntry>& named : entries) {
    const auto is_same = [&](const auto& other) {
      return comparable_path(other.value.vary.value) == comparable_path(named.value.vary.value);
    };
    if (const auto first = std::ranges::find_if(entries, is_same); &*first != &named) {
      diagnostics.conflict(*named.value.vary.node, *first->value.vary.node, "two schedules name this; join them");
    }
    const std::optional<Variable> input = variable_of(named.value, entry, diagnostics);
    const auto schedule = input ? schedule_of(named.value, *input, resolved, diagnostics) : std::nullopt;
    if (!input || !schedule) continue;
    schedules.push_back(*schedule);
    transient.inputs.push_back({named.name, si_unit(input->dimension), *schedule, input->path});
  }
  if (!check_walls(entry, schedules, transient, diagnostics) || diagnostics.has_errors()) return nullptr;
  const std::optional<physics::Timing> timing = settle_timing(stated, schedules, *stated.node, diagnostics);
  if (!timing) return nullptr;
  transient.steps = physics::time_steps(*timing, schedules, Transient::step_rule, Transient::most_steps);
  if (transient.steps.empty()) diagnostics.error(*stated.node, physics::too_many_steps_text(Transient::most_steps));
  try_extremes(file, transient, entries, diagnostics);
  return diagnostics.has_errors() ? nullptr : std::make_shared<const Transient>(std::move(transient));
}

}  // namespace kilnflow::io::input
