#include "io/fit/trial_journal.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>
#include <system_error>

#include "io/formats/collective.hpp"
#include "io/formats/text_file.hpp"
#include "io/results/version.hpp"

namespace kilnflow::io {
namespace {

std::string identity_of(const Search& search, const OperatingPoint& point) {
  std::vector<std::string> parts = search.overrides(point, {});
  parts.push_back(fmt::format("{} {} {}", program_version(), program_commit(), search.common.base_digest));
  for (const std::vector<StudyInput>* group : {&search.common.fixed, &point.settings}) {
    for (const StudyInput& input : *group) parts.push_back(input.values.front().files);
  }
  for (const AskedResult& asked : point.results) parts.push_back(asked.name.text);
  return short_digest(fmt::format("{}", fmt::join(parts, "\n")));
}

}  // namespace

TrialJournal::TrialJournal(const Search& search, const std::string& folder, MPI_Comm communicator)
    : search_(search), folder_(std::filesystem::path(folder) / ".trials") {
  constexpr std::size_t largest_file = 1'000'000'000;  // bytes
  for (const OperatingPoint& point : search.points) identities_.push_back(identity_of(search, point));
  std::string lines;
  on_first_rank(communicator, [&] {
    std::filesystem::create_directories(folder_);
    for (const auto& file : std::filesystem::directory_iterator(folder_)) {
      if (file.is_regular_file() && std::ranges::count(identities_, file.path().stem().string()) > 0)
        lines += read_text(file.path(), largest_file);
    }
  });
  broadcast(lines, 0, communicator);
  take_up(lines);
}

std::string TrialJournal::key_of(const solver::fit::Trial& trial) const {
  std::string key = fmt::format("{} {}", identities_[trial.point], trial.coarsening);
  for (std::size_t index = 0; index < trial.inputs.size(); ++index)
    key += ' ' + search_.varied[index].setting(trial.inputs[index]);
  return key;
}

const TrialRecord* TrialJournal::find(const std::string& key) const {
  const auto found = records_.find(key);
  return found != records_.end() ? &found->second : nullptr;
}

std::string TrialJournal::write(const solver::fit::Trial& trial, const TrialRecord& record, int writer) const {
  const std::string entry = nlohmann::json::array({key_of(trial), record.values, record.failure, record.warnings})
                                .dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  // It opens with the line end, so that it never joins the remains of another.
  std::string line = '\n' + short_digest(entry) + entry;
  const std::filesystem::path path = folder_ / fmt::format("{}.{}", identities_[trial.point], writer);
  std::ofstream file(path, std::ios::app);
  if (!(file << line << std::flush))
    throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
  return line;
}

void TrialJournal::take_up(const std::string& lines) {
  std::istringstream stream(lines);
  for (std::string line; std::getline(stream, line);) {
    const std::size_t start = line.find('[');
    if (start == std::string::npos || short_digest(line.substr(start)) != line.substr(0, start)) continue;
    const nlohmann::json entry = nlohmann::json::parse(line.substr(start));
    records_.try_emplace(entry.at(0).get<std::string>(),
                         TrialRecord{{entry.at(1).get<std::vector<double>>(), entry.at(2).get<std::string>()},
                                     entry.at(3).get<std::vector<std::string>>()});
  }
}

}  // namespace kilnflow::io
