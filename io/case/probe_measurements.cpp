// What was measured at a probe: inline, or in a CSV file.
#include "io/case/measured_quantities.hpp"
#include "io/case/placement.hpp"
#include "io/case/probe_keys.hpp"
#include "io/schema/csv_table.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

/// As people, spreadsheets, pandas and R mark a value that was not measured.
bool is_gap(const Node& cell) {
  constexpr std::array marks{"", "-", "--", "–", "—", "na", "n/a", "n.a.", "#n/a", "nan", "null"};
  return std::ranges::count(marks, lower_case(cell.text)) > 0;
}

class MeasurementReader {
 public:
  MeasurementReader(const solver::Probe& probe, const solver::Domain& domain, Diagnostics& diagnostics)
      : probe_(probe), domain_(domain), diagnostics_(diagnostics) {}

  std::vector<solver::Measurements> take() {
    std::erase_if(series_, [](const solver::Measurements& series) { return series.values.empty(); });
    return std::move(series_);
  }

  bool read_map(const Node& map) {
    if (!expect(map, Node::Kind::map, "the name of a CSV file, or {quantity: values}", diagnostics_)) return false;
    for (const Node& values : map.children) {
      const std::optional<MeasuredName> name = find_measured_name(values.key);
      if (!name || name->is_coordinate()) {
        diagnostics_.key_error(values, fmt::format("no probe gives this quantity; {}", measured_names_hint));
        return false;
      }
      if (!begin_series(*name, values)) return false;
      const auto read = [&](const Node& row) { return read_inline(*name, row); };
      const bool is_list = values.kind == Node::Kind::list && !values.children.empty();
      if (!(is_list ? std::ranges::all_of(values.children, read) : read(values))) return false;
    }
    return true;
  }

  bool read_file(const Node& file, const NamedFiles& files) {
    const auto is_known = [](std::string_view heading) { return find_measured_name(heading).has_value(); };
    const std::optional<std::size_t> source = load_source(file, files, diagnostics_);
    const auto table = source ? read_csv_table(*source, file.path, is_known, diagnostics_) : std::nullopt;
    if (!table || !find_columns(table->header)) return false;
    std::size_t rows = 0;
    for (const std::vector<Node>& row : table->rows) {
      const std::optional<bool> is_here = lies_on_probe(row);
      if (!is_here || (*is_here && !read_row(row))) return false;
      rows += *is_here ? 1 : 0;
    }
    if (rows == 0) return refuse(table->header.front(), "no row has this probe's place; correct it, or the probe");
    if (std::ranges::all_of(series_, [](const solver::Measurements& series) { return series.values.empty(); }))
      return refuse(table->header.front(), "the rows hold no measurement; fill them in");
    if (rows < table->rows.size()) {
      diagnostics_.note(
          file, fmt::format("the probe takes {} of the {} rows; the others lie elsewhere", rows, table->rows.size()));
    }
    return true;
  }

 private:
  struct Column {
    std::size_t index;
    MeasuredName name;
  };

  bool refuse(const Node& node, const std::string& message) {
    diagnostics_.error(node, message);
    return false;
  }

  bool begin_series(const MeasuredName& name, const Node& place) {
    if (std::ranges::count(series_, name.quantity, &solver::Measurements::quantity) > 0)
      return refuse(place, fmt::format("this gives {} a second time; remove one of the two", name.quantity));
    series_.push_back({name.quantity});
    return true;
  }

  bool read_position(const MeasuredName& name, const Node& cell, double& position) {
    if (!name.read(cell, position, diagnostics_)) return false;
    const Axis axis = probe_.z ? Axis("r", "radius", domain_.radius) : Axis("z", "length", domain_.length);
    if (std::abs(position) <= axis.size() + axis.slack() && (probe_.z || position >= 0.0)) {
      position = std::clamp(position, -axis.size(), axis.size());
      return true;
    }
    return (!name.unit.empty() || check_metres(cell, std::abs(position), axis.size(), diagnostics_)) &&
           refuse(cell, fmt::format("this lies outside {}; correct it, or remove the row", axis.extent()));
  }

  bool read_value(const MeasuredName& name, const Node& cell, double position, solver::Measurements& series) {
    if (!probe_.is_point()) series.positions.push_back(position);
    return name.read(cell, series.values.emplace_back(), diagnostics_);
  }

  bool read_inline(const MeasuredName& name, const Node& row) {
    if (probe_.is_point()) return read_value(name, row, 0.0, series_.back());
    if (row.kind != Node::Kind::list || row.children.size() != 2) {
      return refuse(row, fmt::format("a traverse has rows; write [[{0}, value], [{0}, value]]", probe_.along()));
    }
    double position = 0.0;
    return read_position(find_measured_name(probe_.along()).value(), row.children[0], position) &&
           read_value(name, row.children[1], position, series_.back());
  }

  bool find_columns(const std::vector<Node>& header) {
    std::vector<std::string> coordinates;
    for (std::size_t index = 0; index < header.size(); ++index) {
      const Node& heading = header[index];
      const std::optional<MeasuredName> name = find_measured_name(heading.text);
      if (!name) {
        diagnostics_.warning(heading, fmt::format("the column {} is not used; to compare it, {}",
                                                  in_quotes(heading.text), measured_names_hint));
      } else if (!name->is_coordinate()) {
        if (!begin_series(*name, heading)) return false;
        measured_.push_back({index, *name});
      } else if (std::ranges::count(coordinates, name->quantity) > 0) {
        return refuse(heading, fmt::format("this gives {} a second time; remove one of the two", name->quantity));
      } else {
        coordinates.push_back(name->quantity);
        const bool runs_along = !probe_.is_point() && name->quantity == probe_.along();
        (runs_along ? along_.emplace() : fixed_.emplace_back()) = {index, *name};
      }
    }
    if (!probe_.is_point() && !along_) {
      return refuse(header.front(),
                    fmt::format("no column gives the places along the traverse; add one named {}", probe_.along()));
    }
    return !measured_.empty() ||
           refuse(header.front(), fmt::format("no column holds a known quantity; {}", measured_names_hint));
  }

  /// One file may serve several probes. Nothing after an error.
  std::optional<bool> lies_on_probe(const std::vector<Node>& row) {
    constexpr double rounding = 1e-4;  // of the domain's size, or of a turn
    for (const auto& [index, name] : fixed_) {
      double place = 0.0;
      if (!name.read(row[index], place, diagnostics_)) return std::nullopt;
      const double offset = name.quantity == "z"   ? (place - probe_.z.value_or(place)) / domain_.length
                            : name.quantity == "r" ? (place - probe_.r.value_or(place)) / domain_.radius
                                                   : std::remainder((place - probe_.theta) / full_turn, 1.0);
      if (std::abs(offset) > rounding) return false;
    }
    return true;
  }

  bool read_row(const std::vector<Node>& row) {
    double position = 0.0;
    if (along_ && !read_position(along_->name, row[along_->index], position)) return false;
    for (std::size_t series = 0; series < measured_.size(); ++series) {
      const auto& [index, name] = measured_[series];
      if (is_gap(row[index])) continue;
      if (!read_value(name, row[index], position, series_[series])) return false;
      if (name.dimension == temperature && series_[series].values.size() == 1 && name.unit.empty() &&
          !dimension_of(row[index].text)) {
        diagnostics_.note(row[index], "temperatures without a unit are in K; else head them \"temperature [degC]\"");
      }
    }
    return true;
  }

  const solver::Probe& probe_;
  const solver::Domain& domain_;
  Diagnostics& diagnostics_;
  std::vector<solver::Measurements> series_;
  std::vector<Column> measured_;  // of a file: one for each series
  std::vector<Column> fixed_;     // the coordinates along which the probe does not run
  std::optional<Column> along_;
};

}  // namespace

std::vector<solver::Measurements> resolve_measurements(const Node& stated, const solver::Probe& probe,
                                                       const solver::Domain& domain, const NamedFiles& files,
                                                       Diagnostics& diagnostics) {
  MeasurementReader reader(probe, domain, diagnostics);
  const bool sound = stated.kind == Node::Kind::scalar ? reader.read_file(stated, files) : reader.read_map(stated);
  return sound ? reader.take() : std::vector<solver::Measurements>();
}

}  // namespace kilnflow::io::input
