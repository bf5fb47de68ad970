#include "physics/units/kiln/kiln_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "physics/units/fluidisation.hpp"
#include "physics/units/kiln/bed_findings.hpp"
#include "physics/units/kiln/scan_unit.hpp"
#include "physics/units/table_of.hpp"

namespace kilnflow::physics::kiln {
namespace {

constexpr double highest_fill = 0.3;
constexpr double usual_fill = 0.2;
constexpr double sintered = celsius(1380.0);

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
      Minerals minerals = material_.minerals(cell.leaving.progress);
      const Minerals before = material_.minerals(cell.entering.progress);
      for (std::size_t each = 0; each < mineral_count && !outcome.by_zones; ++each) {
        minerals[each] = 0.5 * (minerals[each] + before[each]);
      }
      const Lining::Loss loss = outcome.by_zones ? lining.loss(cell.wall_temperature) : outcome.bed.loss_of(cell);
      rows_.push_back({cell, &lining, loss.shell_temperature, minerals});
    }
  }

  void add_heat() {
    const Firing& firing = outcome_.firing;
    const double output = outcome_.bed.output();
    const double heat = sum([](const BedCell& cell) { return cell.heat; });
    add("output", "kg/s", output * material_.at(last().progress).mass);
    add("ignited_output", "kg/s", output);
    if (firing.rate > 0.0 && !outcome_.by_hot_gas) {
      add("firing_rate", "W", firing.rate);
      add("heat_use", "J/kg", firing.rate / output);
    }
    // What the bed has bound by drying and reactions, since its sensible heat is either recovered or lost.
    const auto bound = [&](double progress) {
      return material_.at(progress).mass * material_.solid("", material_.minerals(progress))->chemical_heat;
    };
    const bool is_inert = material_.conversion().kind == ConversionTable::Kind::inert;
    const double useful = is_inert ? heat : output * (bound(last().progress) - bound(material_.feed().progress));
    const double supplied = firing.rate + (outcome_.by_hot_gas || firing.rate == 0.0 ? firing.sensible : 0.0);
    if (supplied > 0.0) add("efficiency", "", useful / supplied);
    add("heat_to_bed", "W", heat);
    add("shell_loss", "W", sum([](const BedCell& cell) { return cell.loss; }));
    if (firing.air_heat) add("secondary_air_heat", "J/kg", *firing.air_heat / output);
  }

  void add_bed() {
    const BedCell& hottest = peak();
    const double peak_temperature = std::max(hottest.leaving.temperature, hottest.entering.temperature);
    add("peak_temperature", "K", peak_temperature);
    check_peak(peak_temperature);
    add("peak_position", "m", peak_position());
    add("product_temperature", "K", last().temperature);
    const auto time_in = [](const BedCell& cell) {
      return cell.length() > 0.0 ? cell.length() / cell.section.speed : 0.0;
    };
    add("residence_time", "s", sum(time_in));
    const double fill = highest([](const Row& row) { return row.section.fill; }).section.fill;
    add("fill", "", fill);
    if (!result_.fault) result_.fault = overfull(fill);
    if (fill > usual_fill) {
      warn(
          fmt::format("the bed fills {:.0f} % of the section, where it no longer mixes as the model takes it to; turn "
                      "the kiln faster, or feed less",
                      100.0 * fill));
    }
    if (const double water = product()[Water]; water > 1e-6) {
      add("product_moisture", "", water);
      warn(fmt::format("the product still holds {:.3g} % of water; fire more, or feed less", 100.0 * water));
    }
    if (material_.conversion().kind == ConversionTable::Kind::inert) return;
    add("time_above_burning_temperature", "s", sum([&](const BedCell& cell) {
          const auto [low, high] = std::minmax(cell.entering.temperature, cell.leaving.temperature);
          return time_in(cell) * std::clamp((high - limits_.burning_temperature) / (high - low + 1e-9), 0.0, 1.0);
        }));
    add_product();
  }

  void add_zones() {
    double cold_end = outcome_.cells.front().to;
    const auto add_zone = [&](const std::string& name, double hot_end) {
      hot_end = std::min(hot_end, cold_end);
      add(name + "_length", "m", cold_end - hot_end);
      cold_end = hot_end;
    };
    if (material_.conversion().moisture > 0.0)
      add_zone("drying", position_of(BedMaterial::boiling).value_or(peak_position()));
    for (const ConversionTable::Zone& zone : material_.conversion().zones) {
      add_zone(zone.name, position_of(zone.end).value_or(peak_position()));
    }
    if (!outcome_.by_zones) add_zone("cooling", 0.0);
  }

  void add_lining() {
    const Row& shell = highest([](const Row& row) { return row.shell_temperature; });
    add("wall_temperature", "K", highest([](const Row& row) { return row.wall_temperature; }).wall_temperature);
    add("shell_temperature", "K", shell.shell_temperature);
    add("shell_peak_position", "m", shell.middle());
    if (!outcome_.by_zones) add("shell_peak_share", "", shell.middle() / outcome_.cells.front().to);
    const auto at = [](const Row& row) { return fmt::format("at z = {:.3g} m", row.middle()); };
    limits_.check_shell(shell.shell_temperature, at(shell), result_.warnings);
    const Row& coated = highest([](const Row& row) { return row.lining->is_coated() ? row.wall_temperature : 0.0; });
    // The zonal model burns all fuel before the first zone, so its walls are far too hot to tell.
    if (!outcome_.by_zones && coated.lining->is_coated()) {
      limits_.check_coating(coated.wall_temperature, at(coated), result_.warnings);
    }
    if (const Kiln& kiln = outcome_.bed.kiln(); kiln.shell_scan) {
      std::vector<Table::Point> wall;
      wall.reserve(rows_.size());
      for (auto row = rows_.rbegin(); row != rows_.rend(); ++row)
        wall.emplace_back(row->middle(), row->wall_temperature);
      report_scan(kiln, Table(std::move(wall)), result_);
    }
    if (material_.conversion().kind == ConversionTable::Kind::raw_meal) add_sintering_shell();
  }

  void add_gas() {
    const Firing& firing = outcome_.firing;
    if (firing.air_ratio) add("air_ratio", "", *firing.air_ratio);
    if (firing.burner_speed) add("burner_speed", "m/s", *firing.burner_speed);
    if (firing.flame_length) {
      add("flame_length", "m", *firing.flame_length);
      add("flame_length_share", "", *firing.flame_length / outcome_.cells.front().to);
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
    const ConversionTable& conversion = material_.conversion();
    const double density =
        conversion.lumps ? conversion.lumps->core().density : conversion.stages.front().bulk_density / packing;
    Composition flows = outcome_.firing.flows;
    double fastest = 0.0;
    double place = 0.0;
    Stream there;
    for (auto row = rows_.rbegin(); row != rows_.rend(); ++row) {
      add_scaled(flows, 0.5, row->release());
      const double speed =
          Thermo::of(flows).gas_constant * row->gas_temperature / (outcome_.firing.pressure * row->section.gas_area);
      if (speed > fastest) {
        fastest = speed;
        place = row->middle();
        there = stream_of(flows, row->gas_temperature);
      }
      add_scaled(flows, 0.5, row->release());
    }
    if (fastest == 0.0) return;
    const double carried = Fluidisation::in_gas(there.composition, there.temperature, outcome_.firing.pressure, density)
                               .carried_diameter(fastest);
    add("gas_speed", "m/s", fastest);
    add("carried_diameter", "m", carried);
    const bool takes_grains = outcome_.bed.kiln().grain_diameter.value_or(HUGE_VAL) < carried;
    check_carry_over(conversion.lumps ? conversion.lumps->share_below(carried) : (takes_grains ? 1.0 : 0.0), carried,
                     fastest, fmt::format("at z = {:.3g} m", place), result_);
  }

  void add_tables() {
    std::vector<Row> rows(rows_.rbegin(), rows_.rend());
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
    columns.insert(columns.end(),
                   {{"speed", "m/s", [](const Row& row) { return row.section.speed; }},
                    {"q_bed", "W/m", per_metre(&BedCell::heat)},
                    {"q_loss", "W/m", per_metre(&BedCell::loss)},
                    {"CO2_release", "kg/(s m)", per_metre(&BedCell::carbon_dioxide)},
                    {"H2O_release", "kg/(s m)", per_metre(&BedCell::water)},
                    {"dust", "kg/s", [](const Row& row) { return 0.5 * (row.dust_entering + row.dust_leaving); }}});
    for (std::size_t each = 0; each < mineral_count; ++each) {
      if (std::ranges::none_of(rows, [&](const Row& row) { return row.minerals[each] > 0.0; })) continue;
      columns.push_back(
          {std::string(mineral_name(each)), "kg/kg", [each](const Row& row) { return row.minerals[each]; }});
    }
    result_.tables.push_back(table_of<Row>("profile", rows, columns));
  }

 private:
  void add(std::string name, const char* units, double value) {
    result_.figures.push_back({std::move(name), units, value});
  }
  void warn(std::string text) { result_.warnings.push_back(std::move(text)); }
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
  [[nodiscard]] const BedCell& peak() const {
    return highest([](const Row& row) { return std::max(row.leaving.temperature, row.entering.temperature); });
  }
  [[nodiscard]] double peak_position() const {
    return peak().leaving.temperature >= peak().entering.temperature ? peak().from : peak().to;
  }
  /// Mass fractions.
  [[nodiscard]] Minerals product() const {
    Minerals shares = material_.minerals(last().progress);
    for (double& share : shares) share /= material_.at(last().progress).mass;
    return shares;
  }

  /// Where the bed makes this progress, if it does. Within a cell, heat arrives evenly.
  [[nodiscard]] std::optional<double> position_of(double progress) const {
    for (const BedCell& cell : outcome_.cells) {
      if (cell.leaving.progress < progress) continue;
      if (cell.entering.progress >= progress) return cell.to;
      const auto heat_to = [&](double end) {
        return material_.heat_between({cell.entering.progress, cell.entering.progress}, {end, end});
      };
      const double whole = heat_to(cell.leaving.progress);
      return cell.to - cell.length() * (whole > 0.0 ? std::clamp(heat_to(progress) / whole, 0.0, 1.0) : 1.0);
    }
    return std::nullopt;
  }

  void check_peak(double temperature) {
    const bool is_clinker = material_.conversion().kind == ConversionTable::Kind::raw_meal;
    const double melt = material_.conversion().melt.share(temperature);
    if (is_clinker) add("melt", "", melt);
    if (temperature <= limits_.bed_temperature) return;
    warn(
        fmt::format("the bed is overheated: it reaches {:.0f} degC at z = {:.3g} m, above the limit of {:.0f} degC{}; "
                    "fire less, or feed more",
                    in_celsius(temperature), peak_position(), in_celsius(limits_.bed_temperature),
                    is_clinker ? fmt::format(", and with {:.0f} % of melt it would ball up or run, which is not "
                                             "modelled",
                                             100.0 * melt)
                               : ""));
  }

  void add_product() {
    const ConversionTable& conversion = material_.conversion();
    // Counted from the raw material, so that a calciner's share is included.
    const Minerals all = material_.minerals(last().progress);
    const double raw = conversion.kind == ConversionTable::Kind::raw_meal
                           ? oxides_in(all)[CaO] / oxides_in(only(CaCO3))[CaO]
                           : conversion.stages.front().minerals[CaCO3];
    const double calcination = 1.0 - all[CaCO3] / raw;
    report_calcination(calcination, limits_.calcination, result_);
    if (conversion.lumps)
      report_sizes(*conversion.lumps, all[CaCO3] / conversion.stages.front().minerals[CaCO3], result_);
    const auto calcined =
        std::ranges::find_if(material_.stages(), [](const Stage& stage) { return stage.minerals[CaCO3] == 0.0; });
    if (const auto end = position_of(calcined->temperature)) add("calcination_end", "m", *end);
    const Minerals shares = product();
    add("free_lime", "", shares[CaO]);
    add("residual_carbon_dioxide", "", carbon_dioxide_in(shares));
    if (conversion.kind != ConversionTable::Kind::raw_meal) return;
    for (const Mineral phase : {C3S, C2S, C3A, C4AF}) add(std::string(mineral_name(phase)), "", shares[phase]);
    if (calcination >= limits_.calcination && last().progress < sintered) {
      warn(fmt::format("the clinker is underburnt: the bed reaches only {:.0f} degC; fire more, or feed less",
                       in_celsius(last().progress)));
    }
  }

  [[nodiscard]] static Minerals only(Mineral mineral) {
    Minerals one{};
    one[mineral] = 1.0;
    return one;
  }

  /// Eqs. 8.9, 8.15 and 8.16 of Trubaev, Kuznetsov and Besedin (2008), from where the bed passes 1300 degC to its peak.
  void add_sintering_shell() {
    const double start = position_of(celsius(1300.0)).value_or(0.0);
    double length = 0.0;
    double integral = 0.0;
    double hottest = 0.0;
    for (const Row& row : rows_) {
      const double overlap = std::min(row.to, start) - std::max(row.from, peak_position());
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
  std::vector<Row> rows_;  // of the cells that have a length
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
  report.add_zones();
  report.add_lining();
  report.add_gas();
  report.add_carry_over();
  report.add_tables();
}

}  // namespace kilnflow::physics::kiln
