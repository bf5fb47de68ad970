#include "io/fit/point_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "io/case/entries.hpp"
#include "io/fit/table_columns.hpp"
#include "io/schema/forms.hpp"
#include "io/schema/overrides.hpp"
#include "io/text/figures.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

constexpr double steady_share = 0.05;  // the standard deviation of an input within a period, over its mean

using Rows = std::vector<std::size_t>;

std::string_view number_in(std::string_view cell) { return cell.substr(0, cell.find(' ')); }

/// A logger writes words such as "Bad" or "I/O Timeout" where it has no value.
bool holds_number(const Node& cell) { return parse_quantity(number_in(cell.text), number).fault.empty(); }

bool sums_up(const std::string& label) {
  constexpr std::array words{"total", "sum", "average", "avg", "mean", "min", "max", "minimum", "maximum"};
  return std::ranges::count(words, lower_case(label)) > 0;
}

class PointTable {
 public:
  PointTable(CsvTable table, const SearchEntry& entry, const Node& base, Diagnostics& diagnostics)
      : table_(std::move(table)),
        entry_(entry),
        base_(base),
        diagnostics_(diagnostics),
        columns_(point_columns(table_, entry, base, diagnostics)) {}

  std::vector<OperatingPoint> points() {
    if (diagnostics_.has_errors()) return {};
    for (const PointColumn& column : columns_.used) {
      holds_words_.push_back(!column.is_reading && is_text_key(column));
      if (column.unit != nullptr) apply_unit(column);
    }
    for (std::size_t row = 0; row < table_.rows.size(); ++row) labels_.push_back(label_of(row));
    if (entry_.periods.given()) {
      for (const Named<PeriodEntry>& period : entry_.periods.value) add_period(period);
    } else {
      add_rows();
    }
    for (const auto& [column, cells] : gaps_) {
      diagnostics_.warning(*cells.front(),
                           fmt::format("the column {} has no number in {}, of which this is the first; {} left out",
                                       in_quotes(table_.header[column->index].text), counted(std::ssize(cells), "row"),
                                       column->is_reading ? "those readings are" : "those rows are"));
    }
    return std::move(points_);
  }

 private:
  [[nodiscard]] std::optional<Dimension> declared_for(const PointColumn& column) const {
    return find_value(base_, case_form().shape, column.path.text).dimension;
  }

  /// Such as the name of a fuel.
  [[nodiscard]] bool is_text_key(const PointColumn& column) const {
    return !declared_for(column) &&
           std::ranges::none_of(table_.rows, [&](const auto& row) { return holds_number(row[column.index]); });
  }

  [[nodiscard]] std::string label_of(std::size_t row) const {
    std::string label;
    for (const std::size_t column : columns_.labels) label += table_.rows[row][column].text + ' ';
    label = printable(trimmed(label));
    return label.empty() ? fmt::format("row {}", row + 1) : label;
  }

  /// It stands in for a unit that the file lacks, or spells in a way of its own.
  void apply_unit(const PointColumn& column) {
    for (std::vector<Node>& row : table_.rows) {
      Node& cell = row[column.index];
      if (!holds_number(cell)) continue;
      const std::string stated = fmt::format("{} {}", number_in(cell.text), column.unit->text);
      const std::optional<Dimension> own = dimension_of(cell.text);
      if (own && parse_quantity(cell.text, *own).value != parse_quantity(stated, *own).value)
        return diagnostics_.conflict(*column.unit, cell,
                                     "the file gives this column another unit; keep one of the two");
      cell.text = stated;
    }
  }

  [[nodiscard]] bool has_value(const PointColumn& column, const Node& cell) {
    if (holds_words_[&column - columns_.used.data()] ? !cell.text.empty() : holds_number(cell)) return true;
    gaps_[&column].push_back(&cell);
    return false;
  }

  /// The mean of the rows. Nothing after an error.
  std::optional<std::string> input_text(const PointColumn& column, const Rows& rows, const std::string& name) {
    const Node& first = table_.rows[rows.front()][column.index];
    const auto differs = [&](std::size_t row) { return table_.rows[row][column.index].text != first.text; };
    if (!holds_number(first)) {
      if (std::ranges::none_of(rows, differs)) return first.text;
      diagnostics_.error(first, fmt::format("this changes within the period {}; split that", in_quotes(name)));
      return std::nullopt;
    }
    const Dimension dimension = dimension_for(first.text, declared_for(column));
    const Form<double> form = si_unit(dimension).empty() ? quantity(dimension) : with_unit(quantity(dimension));
    std::vector<double> values;
    for (const std::size_t row : rows) {
      if (!form.read(table_.rows[row][column.index], values.emplace_back(), diagnostics_)) return std::nullopt;
    }
    if (std::ranges::none_of(rows, differs)) return first.text;
    const auto count = static_cast<double>(values.size());
    const double mean = std::reduce(values.begin(), values.end()) / count;
    double squares = 0.0;
    for (const double value : values) squares += (value - mean) * (value - mean);
    if (const double spread = std::sqrt(squares / count); spread > steady_share * std::abs(mean)) {
      diagnostics_.warning(column.path,
                           fmt::format("this input scatters by {:.2g} % in the period {}, and the model is "
                                       "steady; choose a period without a stop or a change of load",
                                       100.0 * spread / std::abs(mean), in_quotes(name)));
    }
    return notation_of(first.text, dimension, diagnostics_.atmosphere()).text(mean, 9);
  }

  void add_reading(const PointColumn& column, const Rows& rows, OperatingPoint& point) {
    AskedResult asked{column.path};
    for (const std::size_t row : rows) {
      const std::vector<Node>& cells = table_.rows[row];
      if (!has_value(column, cells[column.index])) continue;
      asked.written.push_back(cells[column.index]);
      const bool has_own = column.sigma == nullptr || (column.sigma_index && holds_number(cells[*column.sigma_index]));
      asked.written_sigma = has_own ? cells[column.sigma_index.value()] : *column.sigma;
    }
    if (asked.has_reading()) point.results.push_back(std::move(asked));
  }

  /// False if the rows lack an input, or have no reading.
  bool add_point(const std::string& name, Rows rows, bool is_predicted) {
    std::erase_if(rows, [&](std::size_t row) {
      return std::ranges::any_of(columns_.used, [&](const PointColumn& column) {
        return !column.is_reading && !has_value(column, table_.rows[row][column.index]);
      });
    });
    if (rows.empty()) return false;
    OperatingPoint point{.name = name, .is_predicted = is_predicted};
    for (const PointColumn& column : columns_.used) {
      if (column.is_reading) {
        add_reading(column, rows, point);
      } else if (const std::optional<std::string> text = input_text(column, rows, name)) {
        const Place place = table_.rows[rows.front()][column.index].place;
        point.settings.push_back({column.path.text, column.path.place, {{*text, place}}});
      }
    }
    if (point.results.empty()) return false;
    points_.push_back(std::move(point));
    return true;
  }

  void add_rows() {
    if (table_.rows.size() > most_points) {
      return diagnostics_.error(
          *entry_.points.node,
          fmt::format(R"(the file has {} rows, and a fit takes at most {} points; average steady hours with "periods")",
                      table_.rows.size(), most_points));
    }
    std::map<std::string, int> seen;
    for (std::size_t row = 0; row < table_.rows.size() && !diagnostics_.has_errors(); ++row) {
      const std::string& label = labels_[row];
      if (sums_up(label) && row > 0) {
        diagnostics_.warning(table_.rows[row][columns_.labels.front()],
                             "this row is taken for a summary of the others, and left out; rename it if it is a point");
        continue;
      }
      const int repeat = ++seen[label];
      add_point(repeat == 1 ? label : fmt::format("{} ({})", label, repeat), {row}, false);
    }
  }

  /// Rows are found by the very text of their time, so no date is read the wrong way round.
  std::optional<std::size_t> row_of(const Given<std::string>& label, bool is_last) {
    std::optional<std::size_t> found;
    for (std::size_t row = 0; row < labels_.size() && (is_last || !found); ++row) {
      if (same_word(labels_[row], label.value)) found = row;
    }
    if (!found) {
      diagnostics_.error(*label.node, fmt::format("no row has this name or time; write it as the file does, whose rows "
                                                  "run from {} to {}",
                                                  in_quotes(labels_.front()), in_quotes(labels_.back())));
    }
    return found;
  }

  void add_period(const Named<PeriodEntry>& period) {
    const std::optional<std::size_t> first = row_of(period.value.from, false);
    const std::optional<std::size_t> last = row_of(period.value.to, true);
    if (!first || !last) return;
    const auto [top, bottom] = std::minmax(*first, *last);  // an export may have the newest row first
    Rows rows(bottom - top + 1);
    std::iota(rows.begin(), rows.end(), top);
    if (!add_point(period.name, rows, period.value.is_predicted))
      diagnostics_.key_error(*period.node, "no row of this period has all inputs and a reading; choose another");
  }

  CsvTable table_;
  const SearchEntry& entry_;
  const Node& base_;
  Diagnostics& diagnostics_;
  PointColumns columns_;
  std::vector<bool> holds_words_;  // for each column that is used
  std::vector<std::string> labels_;
  std::map<const PointColumn*, std::vector<const Node*>> gaps_;
  std::vector<OperatingPoint> points_;
};

}  // namespace

std::vector<OperatingPoint> tabled_points(const SearchEntry& entry, const NamedFiles& files, const Node& base,
                                          Diagnostics& diagnostics) {
  const Node& name = *entry.points.node;
  const std::optional<std::size_t> source = load_source(name, files, diagnostics);
  const auto is_known = [&](std::string_view heading) { return is_point_heading(heading, entry); };
  std::optional<CsvTable> table = source ? read_csv_table(*source, name.path, is_known, diagnostics) : std::nullopt;
  return table ? PointTable(std::move(*table), entry, base, diagnostics).points() : std::vector<OperatingPoint>();
}

}  // namespace kilnflow::io::input
