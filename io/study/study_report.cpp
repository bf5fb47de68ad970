#include "io/study/study_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "io/text/figures.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io {
namespace {

std::string convergence_table(const StudyResults& results, std::span<const MeshConvergence> meshes) {
  std::vector<Row> rows;
  const MeshConvergence* last = nullptr;
  for (const MeshConvergence& mesh : meshes) {
    if (std::ranges::count(results.headline, mesh.column) == 0) continue;
    if (last == nullptr || last->cases != mesh.cases) {
      rows.push_back({fmt::format("Cases {}, of {} cells", fmt::join(mesh.cases, ", "), fmt::join(mesh.cells, ", ")),
                      "", "finest", "extrapolated", "order", "GCI"});
    }
    last = &mesh;
    const physics::GridConvergence& estimate = mesh.estimate;
    rows.push_back({"  " + results.columns[mesh.column], std::string(name_of(estimate.behaviour)),
                    significant(mesh.values[0]), estimate.extrapolated ? significant(*estimate.extrapolated) : "-",
                    estimate.order ? fixed(*estimate.order, 2) : "-",
                    estimate.index ? fmt::format("{:.2g} %", 100.0 * *estimate.index) : "-"});
  }
  return rows.empty() ? "" : '\n' + table(rows, 2);
}

std::string range_table(const StudyResults& results) {
  std::vector<Row> rows{{"Among the converged cases, in SI units", "lowest", "in case", "highest", "in case"}};
  for (const std::size_t column : results.headline) {
    std::vector<std::pair<double, std::size_t>> figures;
    for (std::size_t index = 0; index < results.rows.size(); ++index) {
      const CaseRow& row = results.rows[index];
      if (row.status == CaseStatus::converged && !std::isnan(row.figure(column)))
        figures.emplace_back(row.figure(column), index);
    }
    if (figures.size() < 2) continue;
    const auto [lowest, highest] = std::ranges::minmax(figures);
    rows.push_back({"  " + input::printable(results.columns[column]), significant(lowest.first),
                    std::to_string(lowest.second), significant(highest.first), std::to_string(highest.second)});
  }
  return rows.size() == 1 ? "" : '\n' + table(rows, 1);
}

}  // namespace

std::string study_listing(const Study& study, const std::string& folder) {
  const bool has_names = !study.names.values.empty();
  std::vector<Row> rows{{"index"}};
  if (!folder.empty()) rows[0].emplace_back("status");
  if (has_names) rows[0].emplace_back("name");
  for (const StudyInput& input : study.inputs) rows[0].push_back(input::printable(input.key));
  for (std::size_t index = 0; index < study.size; ++index) {
    Row& row = rows.emplace_back(Row{std::to_string(index)});
    if (!folder.empty()) row.emplace_back(name_of(read_state(folder + '/' + study.folder(index)).status));
    if (has_names) row.push_back(input::excerpt(study.name(index)));
    for (const StudyInput& input : study.inputs) row.push_back(input::excerpt(input.in(index).text));
  }
  return table(rows, rows.front().size());
}

std::string study_report(const StudyResults& results, std::span<const MeshConvergence> meshes) {
  std::vector<std::string> counts;
  for (std::size_t status = 0; status < case_status_names.size(); ++status) {
    const std::size_t count = results.count(static_cast<CaseStatus>(status));
    if (count > 0) counts.push_back(fmt::format("{} {}", count, case_status_names[status]));
  }
  return fmt::format("{}\nOf {}: {}.\n{}", meshes.empty() ? range_table(results) : convergence_table(results, meshes),
                     counted(std::ssize(results.rows), "case"), fmt::join(counts, ", "),
                     warning_lines(results.warnings));
}

}  // namespace kilnflow::io
