#include "io/study/case_state.hpp"

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <system_error>

#include "io/formats/text_file.hpp"
#include "io/results/run_record.hpp"
#include "io/study/study.hpp"

namespace kilnflow::io {
namespace {

using Json = nlohmann::ordered_json;

constexpr const char* state_file = "/study-case.json";
constexpr std::size_t largest_file = 64'000'000;  // bytes

std::string read_summary(const std::string& folder) { return read_text(folder + "/summary.json", largest_file); }

}  // namespace

CaseState read_state(const std::string& folder) {
  std::error_code unreadable;
  if (!std::filesystem::exists(folder + state_file, unreadable)) return {};  // the usual answer, without an exception
  try {
    const Json stored = Json::parse(read_text(folder + state_file, largest_file));
    const auto* const name = std::ranges::find(case_status_names, stored.at("status").get<std::string>());
    if (name == case_status_names.end()) return {};
    CaseState state{static_cast<CaseStatus>(name - case_status_names.begin()), stored.at("message"),
                    stored.at("settings"), stored.at("started_from"), stored.at("launch")};
    if (!has_results(state.status)) return state;
    state.summary = read_summary(folder);
    return stored.at("summary") == short_digest(state.summary) ? state : CaseState{};
  } catch (const std::system_error&) {
    return {};
  } catch (const Json::exception&) {
    return {};
  }
}

void write_state(const std::string& folder, const CaseState& state) {
  Json stored{{"format", result_format},    {"status", name_of(state.status)},    {"message", state.message},
              {"settings", state.settings}, {"started_from", state.started_from}, {"launch", state.launch}};
  if (!state.name.empty()) stored["name"] = state.name;
  if (has_results(state.status)) stored["summary"] = short_digest(read_summary(folder));
  replace_text(folder + state_file, stored.dump(2, ' ', false, Json::error_handler_t::replace) + '\n');
}

}  // namespace kilnflow::io
