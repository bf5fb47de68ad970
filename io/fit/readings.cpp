#include "io/fit/readings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "io/api/solve_case.hpp"
#include "io/fit/varied_input.hpp"
#include "io/results/result_units.hpp"
#include "io/results/summary.hpp"
#include "io/schema/forms.hpp"
#include "io/text/text.hpp"
#include "solver/run/set_point_search.hpp"

namespace kilnflow::io {
namespace {

using namespace input;

/// What a rough solution tells of a result.
struct ResultKind {
  std::string units;
  double typical = NAN;
  std::optional<Dimension> dimension;  // none for units that no key has, such as N m
  double scale = 1.0;                  // of the result over its value in SI units
  std::optional<Notation> notation;    // of its first reading
};

ResultKind kind_of_result(const std::string& name, const std::string& units, double typical) {
  ResultKind kind{units == "1" ? "" : units, typical, dimension_of("1 " + units)};
  if (kind.units.empty()) kind.dimension = fraction;
  if (units == "K difference") kind.dimension = temperature_difference;
  if (units == "J/kg") kind.dimension = specific_heat_use;
  if (units == "Pa") {  // that of a port is absolute, and a domain's count from its own
    const bool is_absolute = name.starts_with("units.") && (name.ends_with(".pressure") || name.ends_with("_pressure"));
    kind.dimension = is_absolute ? pressure : pressure_difference;
  }
  if (units == "ppm" || units == "mg/Nm3") kind.scale = 1e6;
  return kind;
}

/// A value or a difference in the result's own units.
Form<double> result_form(const ResultKind& kind, bool is_difference) {
  const Range range = is_difference ? above(0) : (kind.dimension == temperature ? above(0) : Range{});
  const Dimension dimension = kind.dimension.value_or(number);
  Form<double> form = quantity(is_difference ? difference_of(dimension) : dimension, range);
  form.read = [kind, read = form.read](const Node& written, double& value, Diagnostics& diagnostics) {
    Node node = written;
    const bool is_bare = parse_quantity(node.text, number).fault.empty();
    if (is_bare && (kind.dimension != fraction || kind.scale != 1.0)) {
      const std::string units =
          !kind.dimension || kind.units == "ppm" ? kind.units : listed(unit_names(*kind.dimension));
      diagnostics.error(node, "a bare number is ambiguous here; add its unit, such as " + units);
      return false;
    }
    if (!kind.dimension && !node.text.ends_with(kind.units)) {
      diagnostics.error(node, "this result is read in no other unit; give it in " + kind.units);
      return false;
    }
    if (!kind.dimension) node.text.resize(node.text.size() - kind.units.size());
    if (!read(node, value, diagnostics)) return false;
    value *= kind.scale;
    return true;
  };
  return form;
}

class ResultSettler {
 public:
  explicit ResultSettler(Search& search) : search_(search), diagnostics_(search.common.sources) {}

  void run() {
    for (const OperatingPoint& point : search_.points) find_kinds(point);
    refuse_faults(search_, diagnostics_.errors());
    for (OperatingPoint& point : search_.points) {
      for (AskedResult& asked : point.results) {
        if (asked.has_reading() && !faulty_.contains(asked.name.place) && !settle_reading(asked))
          faulty_.insert(asked.name.place);  // once for a column or a scan
      }
    }
    for (StatedLimit& limit : search_.limits) settle_limit(limit);
    refuse_faults(search_, diagnostics_.errors());
    for (OperatingPoint& point : search_.points) {
      for (AskedResult& asked : point.results) {
        const ResultKind& kind = kinds_.at(asked.name.text);
        asked.shown = {kind.units, kind.notation};
      }
    }
    search_.common.warnings = diagnostics_.warnings();
  }

 private:
  /// Most points ask for what an earlier one has shown to exist.
  void find_kinds(const OperatingPoint& point) {
    const auto is_settled = [&](const AskedResult& asked) {
      return kinds_.contains(asked.name.text) || faulty_.contains(asked.name.place);
    };
    if (std::ranges::all_of(point.results, is_settled)) return;
    RunRecord record;
    const solver::Case& problem = point.at_start.problem.value();
    const solver::Solution solution =
        problem.transient ? solve_case(point.at_start, record, MPI_COMM_SELF) : solver::rough_solution(problem);
    const ResultFinder results(solution);
    for (const AskedResult& asked : point.results) {
      if (is_settled(asked)) continue;
      const std::string& name = asked.name.text;
      const solver::NamedResult found = results.find(name);
      // A solution that has failed may lack results that a trial has.
      if (found.fault.empty() || !solution.failure.empty()) {
        kinds_[name] = kind_of_result(name, results.units(name), found.value);
      } else {
        diagnostics_.error(asked.name,
                           asked.profile.empty() ? found.fault : fmt::format("{}: {}", excerpt(name), found.fault));
        faulty_.insert(asked.name.place);
      }
    }
  }

  /// Notes the unit that the user prefers.
  std::optional<double> read_value(const Node& node, ResultKind& kind) {
    double value = 0.0;
    if (!result_form(kind, false).read(node, value, diagnostics_)) return std::nullopt;
    const bool has_unit = dimension_of(node.text).has_value();
    const bool is_share =
        kind.units == "%" || (kind.dimension == fraction && kind.typical < 1.0 && value > 10.0 * kind.typical);
    if (!has_unit && is_share && value >= 1.0) {
      diagnostics_.error(node,
                         fmt::format("this result is a share of 1; write {} % if that is meant", excerpt(node.text)));
      return std::nullopt;
    }
    if (has_unit && kind.dimension && !kind.notation) {
      kind.notation = notation_of(node.text, *kind.dimension, diagnostics_.atmosphere());
      kind.notation->one *= kind.scale;
    }
    return value;
  }

  bool settle_reading(AskedResult& asked) {
    ResultKind& kind = kinds_.at(asked.name.text);
    double sum = 0.0;
    for (const Node& node : asked.written) {
      const std::optional<double> value = read_value(node, kind);
      if (!value) return false;
      sum += *value;
    }
    asked.reading.value = sum / static_cast<double>(asked.written.size());
    const bool in_per_cent = trimmed(asked.written.front().text).ends_with('%');
    if (in_per_cent && parse_quantity(asked.written_sigma.text, number).fault.empty()) {
      diagnostics_.error(asked.written_sigma, "a bare number is ambiguous beside a reading in per cent; add %");
      return false;
    }
    const Dimension dimension = kind.scale != 1.0 && !in_per_cent ? number : kind.dimension.value_or(number);
    const std::optional<double> sigma =
        read_sigma(asked.written_sigma, result_form(kind, true), asked.reading.value, dimension, diagnostics_);
    asked.reading.sigma = sigma.value_or(0.0);
    return sigma.has_value();
  }

  void settle_limit(StatedLimit& limit) {
    ResultKind& kind = kinds_.at(search_.points.front().results[limit.result].name.text);
    const std::optional<double> bound = read_value(limit.written, kind);
    if (!bound) return;
    limit.bound = *bound;
    const double size = *bound != 0.0 ? std::abs(*bound) : std::fmax(std::abs(kind.typical), 1e-9);
    limit.margin = (kind.dimension == temperature ? 1e-4 : 1e-3) * (search_.has_domain() ? 3.0 : 1.0) * size;
    if (&limit == &search_.limits.front()) return;
    StatedLimit& lower = *(&limit - 1);
    if (lower.result != limit.result || lower.margin == 0.0) return;
    if (lower.bound >= limit.bound) {
      return diagnostics_.conflict(limit.written, lower.written,
                                   "these limits leave no room; part them, or hold the result with a set-point");
    }
    lower.margin = limit.margin = std::min(limit.margin, 0.25 * (limit.bound - lower.bound));
  }

  Search& search_;
  Diagnostics& diagnostics_;
  std::map<std::string, ResultKind> kinds_;
  std::set<Place> faulty_;
};

}  // namespace

void settle_results(Search& search) { ResultSettler(search).run(); }

}  // namespace kilnflow::io
