#include "io/api/run_contents.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <utility>

#include "io/report/content.hpp"
#include "io/report/report.hpp"
#include "io/report/stored_fields.hpp"
#include "io/report/tables.hpp"
#include "io/results/summary.hpp"

namespace kilnflow::io {
namespace {

constexpr const char* residuals_file = "residuals.csv";

ResultTable residual_table(const solver::History& history) {
  ResultTable table{residuals_file, {{"iteration"}, {"cells"}}};
  for (const std::string& equation : history.equations) table.columns.push_back({equation});
  std::size_t next = 0;
  for (const solver::History::Row& row : history.rows) {
    table.columns[0].values.push_back(row.iteration);
    table.columns[1].values.push_back(static_cast<double>(row.cells));
    for (solver::Quantity& column : std::span(table.columns).subspan(2))
      column.values.push_back(history.residuals.at(next++));
  }
  return table;
}

solver::Fields whole_fields(const report::StoredFields& stored) {
  solver::Fields fields{.z = stored.faces(report::along_z),
                        .r = stored.faces(report::along_r),
                        .theta = stored.faces(report::along_theta)};
  std::ranges::copy(stored.cells(), fields.count.begin());
  for (const report::StoredFields::Dataset& field : stored.fields())
    fields.quantities.push_back({field.name, field.units, report::StoredFields::read(field, {}, stored.cells())});
  return fields;
}

}  // namespace

RunContents contents_of(solver::Solution solution, const RunRecord& record) {
  RunContents contents{summary_json(solution, record), record.resolved_case, result_tables(solution)};
  if (solution.cells > 0) contents.tables.push_back(residual_table(solution.history));
  contents.fields = std::move(solution.fields);
  std::ranges::sort(contents.fields.quantities, {}, &solver::Quantity::name);  // as HDF5 lists them
  return contents;
}

RunContents read_contents(const std::string& folder) {
  require_results(folder);
  const report::Json summary = report::read_summary(folder);
  if (!summary.contains("case") || summary.contains("study")) {
    throw std::invalid_argument(fmt::format(
        "{} holds a study; open the folder of one of its cases, or read its study.csv with pandas", folder));
  }
  RunContents contents{summary.dump(), report::resolved_case_in(folder, summary)};
  std::vector<report::Path> files = report::profile_files(folder, summary);
  if (report::visit_fields(folder, summary, [&](const auto& stored) { contents.fields = whole_fields(stored); }))
    files.push_back(report::Path(folder) / residuals_file);
  for (const report::Path& file : files) contents.tables.push_back({file.filename(), report::read_columns(file)});
  return contents;
}

}  // namespace kilnflow::io
