#include "io/report/source_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <system_error>

#include "io/formats/text_file.hpp"
#include "io/results/file_names.hpp"
#include "io/results/run_record.hpp"

namespace kilnflow::io::report {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_bytes = std::size_t{1} << 31;
constexpr int deepest_nesting = 32;  // copying and writing JSON recurse

[[noreturn]] void refuse_foreign(const Path& file, std::string_view reason) {
  throw std::invalid_argument(
      fmt::format("{}: this is not a summary of kilnflow's: {}; give the folder that a run or a study wrote",
                  file.string(), reason));
}

Json parse(const Path& file) {
  const std::string text = read_source(file);
  try {
    return Json::parse(text, [&](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
      if (depth > deepest_nesting) refuse_foreign(file, "it is nested too deeply");
      return true;
    });
  } catch (const Json::parse_error& error) {
    if (error.byte > text.size()) refuse(file, "it ends before its JSON does");
    refuse(file, fmt::format("line {} is not JSON", 1 + std::count(text.begin(), text.begin() + error.byte - 1, '\n')));
  } catch (const Json::out_of_range&) {
    refuse(file, "it holds a number that is too large");
  }
}

/// Of the members of an object, or of the entries of a list.
struct Kind {
  const char* description;
  bool (*holds)(const Json&);
};
constexpr Kind a_text{"a text", [](const Json& value) { return value.is_string(); }};
constexpr Kind a_count{"a whole number", [](const Json& value) { return value.is_number_unsigned(); }};
constexpr Kind a_group{"a group of keys", [](const Json& value) { return value.is_object(); }};
constexpr Kind some_texts{
    "a list of texts", [](const Json& value) { return value.is_array() && std::ranges::all_of(value, a_text.holds); }};
constexpr Kind some_groups{"a list of groups of keys", [](const Json& value) {
                             return value.is_array() && std::ranges::all_of(value, a_group.holds);
                           }};
constexpr Kind named_groups{"a group of keys for each name", [](const Json& value) {
                              return value.is_object() && std::ranges::all_of(value, a_group.holds);
                            }};

struct Key {
  const char* name;
  Kind kind;
  bool is_required = true;
};

void require_keys(const Path& file, const Json& object, const std::string& prefix, std::initializer_list<Key> keys) {
  for (const Key& key : keys) {
    const auto found = object.find(key.name);
    if (found == object.end() ? key.is_required : !key.kind.holds(*found)) {
      refuse(file, fmt::format("\"{}{}\" should be {}", prefix, key.name, key.kind.description));
    }
  }
}

void check_run(const Path& file, const Json& summary) {
  require_keys(file, summary, "",
               {{"case", a_text},
                {"cells", a_count},
                {"balance", a_group},
                {"seconds", a_group},
                {"boundaries", named_groups},
                {"units", named_groups, false},
                {"probes", named_groups, false},
                {"set_points", named_groups, false},
                {"flame", a_group, false},
                {"line", a_group, false},
                {"transient", a_group, false},
                {"analytical", a_group, false},
                {"measured_in", named_groups, false}});
  if (summary["cells"] != 0) {
    require_keys(file, summary, "", {{"mesh", a_group}});
    require_keys(file, summary["mesh"], "mesh.", {{"z", a_count}, {"r", a_count}, {"theta", a_count}});
  }
  if (!summary.contains("units")) return;
  for (const auto& unit : summary["units"].items()) {
    require_keys(file, unit.value(), fmt::format("units.{}.", unit.key()),
                 {{"type", a_text},
                  {"inlets", named_groups, false},
                  {"outlets", named_groups, false},
                  {"walls", some_texts, false},
                  {"files", a_group, false}});
  }
}

void check_study(const Path& file, const Json& summary) {
  require_keys(file, summary, "",
               {{"study", a_text},
                {"counts", a_group},
                {"inputs", some_groups},
                {"results", some_texts},
                {"headline", some_texts},
                {"mesh_convergence", some_groups, false}});
  for (const Json& input : summary["inputs"]) require_keys(file, input, "inputs.", {{"key", a_text}});
}

/// With the keys that every kind of results has.
Json read_figures(const Path& file) {
  Json summary = parse(file);
  if (!summary.is_object()) refuse_foreign(file, "it has no keys");
  for (const char* key : {"format", "version", "status"}) {
    if (!summary.contains(key)) refuse_foreign(file, fmt::format("it has no \"{}\"", key));
  }
  require_keys(file, summary, "",
               {{"format", a_count}, {"version", a_text}, {"status", a_text}, {"warnings", some_texts}});
  if (summary["format"] != result_format) {
    throw std::invalid_argument(
        fmt::format("{}: it has format {}, and this kilnflow reads format {}; use the version that wrote it, {}",
                    file.string(), summary["format"].dump(), result_format, summary["version"].dump()));
  }
  return summary;
}

}  // namespace

void refuse(const Path& file, std::string_view fault) {
  throw std::invalid_argument(fmt::format("{}: {}; restore the file, or run the case again", file.string(), fault));
}

void require_file(const Path& file) {
  std::error_code error;
  const fs::file_status status = fs::status(file, error);
  if (status.type() == fs::file_type::not_found) refuse(file, "it is missing");
  if (error) throw std::system_error(error, fmt::format("cannot read {}", file.string()));
  if (!fs::is_regular_file(status)) refuse(file, "it is not a plain file");
  if (fs::file_size(file) == 0) refuse(file, "it is empty");
}

std::string read_source(const Path& file) {
  require_file(file);
  return read_text(file.string(), most_bytes);
}

Json read_search(const Path& file) {
  Json summary = read_figures(file);
  require_keys(
      file, summary, "",
      {{file.filename() == fit_file ? "fit" : "optimisation", a_text}, {"runs", a_count}, {"steps", some_groups}});
  return summary;
}

Json read_summary(const Path& folder) {
  const Path file = folder / "summary.json";
  Json summary = read_figures(file);
  if (summary.contains("study")) {
    check_study(file, summary);
  } else {
    check_run(file, summary);
  }
  return summary;
}

Path named_by_summary(const Path& folder, const Json& name) {
  const Path path = name.is_string() ? name.get<std::string>() : "";
  if (path.empty() || path.is_absolute() || std::ranges::find(path, Path("..")) != path.end()) {
    refuse(folder / "summary.json", fmt::format("it names {}, which is not within its folder", name.dump()));
  }
  return folder / path;
}

}  // namespace kilnflow::io::report
