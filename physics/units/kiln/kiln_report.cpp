#include "physics/units/kiln/kiln_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "physics/units/fluidisation.hpp"
#include "physics/units/kiln/bed_findings.hpp"
#include "physics/units/kiln/product_report.hpp"
#include "physics/units/kiln/scan_unit.hpp"
#include "physics/units/table_of.hpp"

namespace kilnflow::physics::kiln {
namespace {

constexpr double highest_fill = 0.3;
constexpr double usual_fill = 0.2;

double in_celsius(double temperature) { return temperature - normal_temperature; }

/// A cell with what reports add to it.
struct Row : BedCell {
  const LiningZone* lining;
  double shell_temperature;
  Minerals minerals;  // at its middle, or at the hot end of a zone
};

class Report {
 public:
  Report(const Outcome& outcome, const Limits& limits, UnitResult& result)
      : outcome_(outcome), material_(outcome.bed.material()), limits_(limits), result_(result) {
    for (const BedCell& cell : outcome.cells) {
      if (cell.length() == 0.0) continue;
      const LiningZone& lining = outcome.bed.kiln().lining_at(outcome.by_zones ? cell.temperature : cell.middle());
      Minerals minerals = scaled(outcome.by_zones ? 1.0 : 0.5, cell.leaving.compounds);
      if (!outcome.by_zones) add_scaled(minerals, 0.5, cell.entering.compounds);
      const Lining::Loss loss = outcome.by_zones ? lining.loss(cell.wall_temperature) : outcome.bed.loss_of(cell);
      rows_.push_back({cell, &lining, loss.shell_temperature, minerals});
    }
    if (!outcome.bed.kiln().is_co_current) std::ranges::reverse(rows_);
  }

  void add_heat() {
    const Firing& firing = outcome_.firing;
    const double basis = outcome_.bed.output();
    const double output = basis * material_.ignited_mass(last());
    const double heat = sum([](const BedCell& cell) { return cell.heat; });
    add("output", "kg/s", basis * last().mass);
    add("ignited_output", "kg/s", output);
    if (firing.rate > 0.0 && !outcome_.by_hot_gas) {
      add("firing_rate", "W", firing.rate);
      add("heat_use", "J/kg", firing.rate / output);
    }
    // What the bed has bound by drying and reactions, since its sensible heat is either recovered or lost.
    const auto bound = [&](const BedState& state) {
      return state.mass * material_.solid(state).chemical_heat -
             lower_heating_value(material_.composition_of(state.gases));
    };
    const bool is_inert = material_.kind() == BedMaterial::Kind::inert;
    const double useful = is_inert ? heat : basis * (bound(last()) - bound(material_.feed()));
    const double supplied = firing.rate + (outcome_.by_hot_gas || firing.rate == 0.0 ? firing.sensible : 0.0);
    // Behind a calciner the clinker gives off as much as the last carbonate takes, which is no measure of the kiln.
    if (supplied > 0.0 && (useful > 0.0 || is_inert)) add("efficiency", "", useful / supplied);
    add("heat_to_bed", "W", heat);
    add("shell_loss", "W", sum([](const BedCell& cell) { return cell.loss; }));
    if (firing.air_heat) add("secondary_air_heat", "J/kg", *firing.air_heat / output);
  }

  void add_bed() {
    const BedCell& hottest = hottest_cell(outcome_);
    const double peak_temperature = std::max(hottest.leaving.temperature, hottest.entering.temperature);
    add("peak_temperature", "K", peak_temperature);
    check_peak(peak_temperature);
    add("peak_position", "m", peak_position(outcome_));
    add("product_temperature", "K", last().temperature);
    add("residence_time", "s", sum([](const BedCell& cell) { return cell.time(); }));
    add("holdup", "kg", sum([&](const BedCell& cell) {
          return cell.time() *
                 (0.5 * outcome_.bed.output() * (cell.entering.mass + cell.leaving.mass) + cell.mean_dust());
        }));
    const double fill = highest([](const Row& row) { return row.section.fill; }).section.fill;
    add("fill", "", fill);
    add("mean_fill", "", sum([](const BedCell& cell) { return cell.length() * cell.section.fill; }) / length());
    if (outcome_.bed.raised_dust() > 0.0) add("raised_dust", "kg/s", outcome_.bed.raised_dust());
    if (!result_.fault) result_.fault = overfull(fill);
    if (fill > usual_fill) {
      warn(
          fmt::format("the bed fills {:.0f} % of the section, where it no longer mixes as the model takes it to; turn "
                      "the kiln faster, or feed less",
                      100.0 * fill));
    }
  }

  void add_lining() {
    const Row& shell = highest([](const Row& row) { return row.shell_temperature; });
    add("wall_temperature", "K", highest([](const Row& row) { return row.wall_temperature; }).wall_temperature);
    add("shell_temperature", "K", shell.shell_temperature);
    add("shell_peak_position", "m", shell.middle());
    if (!outcome_.by_zones) add("shell_peak_share", "", shell.middle() / length());
    const auto at = [](const Row& row) { return fmt::format("at z = {:.3g} m", row.middle()); };
    limits_.check_shell(shell.shell_temperature, at(shell), result_.warnings);
    // A coating that grows has found the thickness that its wall allows.
    const Row& coated = highest([](const Row& row) { return row.lining->is_coated() ? row.wall_temperature : 0.0; });
    // The zonal model burns all fuel before the first zone, so its walls are far too hot to tell.
    if (!outcome_.by_zones && coated.lining->is_coated()) {
      limits_.check_coating(coated.wall_temperature, at(coated), result_.warnings);
    }
    add_coating();
    if (const Kiln& kiln = outcome_.bed.kiln(); kiln.shell_scan) {
      std::vector<Table::Point> wall;
      wall.reserve(rows_.size());
      for (const Row& row : rows_) wall.emplace_back(row.middle(), row.wall_temperature);
      report_scan(kiln, Table(std::move(wall)), result_);
    }
    if (material_.kind() == BedMaterial::Kind::raw_meal) add_sintering_shell();
  }

  void add_gas() {
    const Firing& firing = outcome_.firing;
    if (firing.air_ratio) add("air_ratio", "", *firing.air_ratio);
    if (firing.burner_speed) add("burner_speed", "m/s", *firing.burner_speed);
    if (firing.flame_length) {
      add("flame_length", "m", *firing.flame_length);
      add("flame_length_share", "", *firing.flame_length / length());
    }
    if (!outcome_.flue) return;
    add("flue_temperature", "K", outcome_.flue->temperature);
    const Composition moles = to_mole_fractions(outcome_.flue->composition);
    if (!(moles[H2O] < 1.0)) return;
    add("flue_oxygen", "", moles[O2] / (1.0 - moles[H2O]));
    add("flue_carbon_dioxide", "", moles[CO2] / (1.0 - moles[H2O]));
    if (moles[CO] > 0.0) add("flue_carbon_monoxide", "", moles[CO] / (1.0 - moles[H2O]));
  }

  /// Where the gas is fastest.
  void add_carry_over() {
    constexpr double packing = 0.6;  // of the grains in a loose bed
    const Lumps* lumps = material_.lumps();
    const double density = lumps != nullptr ? lumps->core().density : material_.feed().bulk_density / packing;
    Composition flows = outcome_.firing.flows;
    double fastest = 0.0;
    double place = 0.0;
    Stream there;
    for (const Row& row : rows_) {
      add_scaled(flows, 0.5, outcome_.bed.release_of(row));
      const double speed =
          Thermo::of(flows).gas_constant * row.gas_temperature / (outcome_.firing.pressure * row.section.gas_area);
      if (speed > fastest) {
        fastest = speed;
        place = row.middle();
        there = stream_of(flows, row.gas_temperature);
      }
      add_scaled(flows, 0.5, outcome_.bed.release_of(row));
    }
    if (fastest == 0.0) return;
    const double carried = Fluidisation::in_gas(there.composition, there.temperature, outcome_.firing.pressure, density)
                               .carried_diameter(fastest);
    add("gas_speed", "m/s", fastest);
    add("carried_diameter", "m", carried);
    const bool takes_grains = outcome_.bed.kiln().grain_diameter.value_or(HUGE_VAL) < carried;
    check_carry_over(lumps != nullptr ? lumps->share_below(carried) : (takes_grains ? 1.0 : 0.0), carried, fastest,
                     fmt::format("at z = {:.3g} m", place), result_);
  }

  void add_tables() {
    const std::vector<Row>& rows = rows_;
    const auto per_metre = [](double BedCell::*member) {
      return [member](const Row& row) { return row.*member / row.length(); };
    };
    std::vector<ColumnOf<Row>> columns{{"z", "m", &Row::middle}};
    if (outcome_.by_zones) {
      columns = {{"T_bed_from", "K", [](const Row& row) { return row.entering.temperature; }},
                 {"T_bed_to", "K", [](const Row& row) { return row.leaving.temperature; }},
                 {"length", "m", &Row::length}};
    } else {
      columns.push_back({"T_bed", "K", &Row::temperature});
    }
    columns.insert(columns.end(), {{"T_gas", "K", &Row::gas_temperature},
                                   {"T_wall", "K", &Row::wall_temperature},
                                   {"T_shell", "K", &Row::shell_temperature},
                                   {"fill", "", [](const Row& row) { return row.section.fill; }}});
    if (outcome_.by_zones) {
      result_.tables.push_back(table_of<Row>("zones", rows, columns, true));
      columns.insert(columns.begin(), {"z", "m", &Row::from});
    }
    columns.insert(columns.end(), {
                                      {"speed", "m/s", [](const Row& row) { return row.section.speed; }},
                                      {"q_bed", "W/m", per_metre(&BedCell::heat)},
                                      {"q_loss", "W/m", per_metre(&BedCell::loss)},
                                  });
    for (std::size_t gas = 0; gas < material_.gases().size(); ++gas) {
      columns.push_back({fmt::format("{}_release", species_name(material_.gases()[gas])), "kg/(s m)",
                         [gas](const Row& row) { return row.released[gas] / row.length(); }});
    }
    columns.push_back({"dust", "kg/s", [&](const Row& row) {
                         return outcome_.by_zones ? row.mean_dust() : outcome_.bed.dust_load(row);
                       }});
    if (!outcome_.by_zones) columns.push_back({"T_surface", "K", &Row::surface_temperature});
    if (grows_coating()) columns.push_back({"coating", "m", &Row::coating});
    for (std::size_t each = 0; each < mineral_count; ++each) {
      if (std::ranges::none_of(rows, [&](const Row& row) { return row.minerals[each] > 0.0; })) continue;
      columns.push_back(
          {std::string(material_.compound_name(each)), "kg/kg", [each](const Row& row) { return row.minerals[each]; }});
    }
    result_.tables.push_back(table_of<Row>("profile", rows, columns));
  }

 private:
  void add(std::string name, const char* units, double value) {
    result_.figures.push_back({std::move(name), units, value});
  }
  void warn(std::string text) { result_.warnings.push_back(std::move(text)); }
  [[nodiscard]] double length() const { return std::max(outcome_.cells.front().to, outcome_.cells.back().to); }
  [[nodiscard]] const BedState& last() const { return outcome_.cells.back().leaving; }

  template <class Value>
  [[nodiscard]] double sum(Value value) const {
    double total = 0.0;
    for (const BedCell& cell : outcome_.cells) total += value(cell);
    return total;
  }
  template <class Value>
  [[nodiscard]] const Row& highest(Value value) const {
    return *std::ranges::max_element(rows_, {}, value);
  }

  [[nodiscard]] bool grows_coating() const {
    return material_.kind() == BedMaterial::Kind::raw_meal &&
           std::ranges::any_of(outcome_.bed.kiln().lining, &LiningZone::grows_coating);
  }

  void add_coating() {
    const Row& thickest = highest([](const Row& row) { return row.coating; });
    if (!grows_coating()) return;
    add("grown_coating", "m", thickest.coating);
    constexpr double visible = 0.01;  // m
    add("coated_length", "m",
        sum([](const BedCell& cell) { return cell.length() * std::min(cell.coating / visible, 1.0); }));
  }

  void check_peak(double temperature) {
    const bool is_clinker = material_.kind() == BedMaterial::Kind::raw_meal;
    const double melt = material_.melt(temperature);
    if (is_clinker) add("melt", "", melt);
    if (temperature <= limits_.bed_temperature) return;
    warn(
        fmt::format("the bed is overheated: it reaches {:.0f} degC at z = {:.3g} m, above the limit of {:.0f} degC{}; "
                    "fire less, or feed more",
                    in_celsius(temperature), peak_position(outcome_), in_celsius(limits_.bed_temperature),
                    is_clinker ? fmt::format(", and with {:.0f} % of melt it would ball up or run, which is not "
                                             "modelled",
                                             100.0 * melt)
                               : ""));
  }

  /// Eqs. 8.9, 8.15 and 8.16 of Trubaev, Kuznetsov and Besedin (2008), from where the bed passes 1300 degC to its peak.
  void add_sintering_shell() {
    const std::optional<double> start = position_of(outcome_, celsius(1300.0));
    if (!start) return;
    const auto [near, far] = std::minmax({*start, peak_position(outcome_)});
    double length = 0.0;
    double integral = 0.0;
    double hottest = 0.0;
    for (const Row& row : rows_) {
      const double overlap = std::min(row.to, far) - std::max(row.from, near);
      if (overlap <= 0.0) continue;
      length += overlap;
      integral += overlap * row.shell_temperature;
      hottest = std::max(hottest, row.shell_temperature);
    }
    if (length == 0.0) return;
    add("sintering_shell_peak", "K", hottest);
    add("sintering_shell_mean", "K", integral / length);
    add("sintering_shell_integral", "K m", integral - normal_temperature * length);
  }

  const Outcome& outcome_;
  const BedMaterial& material_;
  const Limits& limits_;
  UnitResult& result_;
  std::vector<Row> rows_;  // of the cells that have a length, along z
};

}  // namespace

std::vector<Limits::Range> wet_kiln_ranges() {
  return {{"flue_oxygen", 0.008, 0.02},     {"air_ratio", 1.03, 1.12},          {"flame_length_share", 0.15, 0.20},
          {"shell_peak_share", 0.06, 0.12}, {"secondary_air_heat", 9e5, 1.1e6}, {"burner_speed", 230.0, 280.0}};
}

std::optional<UnitError> overfull(double fill) {
  if (fill <= highest_fill) return std::nullopt;
  return UnitError("feed",
                   fmt::format("the kiln is overfull: the bed would take {:.0f} % of the section, and {:.0f} % is "
                               "the most; feed less, or give the kiln more slope or rotation",
                               100.0 * fill, 100.0 * highest_fill));
}

void advise(const Limits& limits, UnitResult& result) {
  for (const Limits::Range& range : limits.ranges) {
    const auto figure = std::ranges::find(result.figures, range.figure, &Figure::name);
    if (figure == result.figures.end()) {
      if (range.is_stated)
        result.warnings.push_back(
            fmt::format("this run has no figure \"{}\" to hold against its range; remove the range", range.figure));
    } else if (figure->value < range.low || figure->value > range.high) {
      result.warnings.push_back(
          fmt::format("{} is {:.4g}, outside the advised range of {:.4g} to {:.4g}; this is advice only, set under "
                      "`limits.ranges`",
                      range.figure, figure->value, range.low, range.high));
    }
  }
}

void report(const Outcome& outcome, const Limits& limits, UnitResult& result) {
  Report report(outcome, limits, result);
  report.add_heat();
  report.add_bed();
  report_product(outcome, limits, result);
  report_zones(outcome, result);
  report.add_lining();
  report.add_gas();
  report.add_carry_over();
  report.add_tables();
}

}  // namespace kilnflow::physics::kiln
