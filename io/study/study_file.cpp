#include "io/study/study_file.hpp"

#include <fmt/format.h>
#include "io/case/site_keys.hpp"

#include <algorithm>
#include <filesystem>

#include "io/schema/document.hpp"
#include "io/schema/overrides.hpp"
#include "io/schema/spelling.hpp"
#include "io/study/base_case.hpp"
#include "io/study/study_values.hpp"
#include "io/text/text.hpp"
#include "physics/numerics/latin_hypercube.hpp"

namespace kilnflow::io {
namespace {

using namespace input;

constexpr std::size_t most_sampled_bytes = 10'000'000;  // of one key

/// Gathers the study's inputs, a group at a time. The inputs of one group change together, and the groups that come
/// later change faster.
class StudyBuilder {
 public:
  StudyBuilder(const StudyEntry& entry, const Node& root, const std::string& file_name, const FileLoader& loader,
               Diagnostics& diagnostics)
      : entry_(entry),
        root_(root),
        diagnostics_(diagnostics),
        beside_study_{std::filesystem::path(file_name).parent_path(), loader},
        study_{.file = file_name,
               .case_file = std::filesystem::path(beside_study_.folder) / entry.base.value,
               .results = entry.results,
               .warm_start = entry.warm_start},
        copies_({std::filesystem::path(study_.case_file).parent_path(), loader}) {}

  std::optional<Study> build(std::span<const std::string> overrides) {
    std::optional<Node> base = read_base_case(*entry_.base.node, copies_, study_, diagnostics_);
    if (!base) return std::nullopt;
    base_ = std::move(*base);
    study_.fixed = fixed_inputs(entry_.set, overrides, diagnostics_);
    diagnostics_.set_atmosphere(atmosphere_of(base_).value_or(physics::normal_pressure));
    if (entry_.table.given())
      add_group(tabled_inputs(*entry_.table.node, beside_study_, base_, diagnostics_), *entry_.table.node);
    if (entry_.hypercube.given()) add_hypercube(entry_.hypercube.value);
    for (const Named<ValuesEntry>& named : entry_.vary) {
      if (!is_too_large_) add_group({swept_input(named, base_, diagnostics_)}, *named.node);
    }
    if (study_.inputs.empty() && !diagnostics_.has_errors()) {
      diagnostics_.error(root_, R"(nothing varies; name a key under "vary" or "latin-hypercube", or in a "table")");
    }
    check_keys();
    if (diagnostics_.has_errors()) return std::nullopt;

    for (StudyInput& input : study_.inputs) find_numbers(input, base_);
    for (std::vector<StudyInput>* group : {&study_.fixed, &study_.inputs}) {
      for (StudyInput& input : *group) {
        if (input.is_number) continue;
        for (StudyValue& value : input.values) value.files = copies_.copy_named_in(value.text);
      }
    }
    study_.base = parse_case(copies_.copy(study_.case_file), study_.case_file, copies_.loader(), memory_of_process());
    study_.warnings = diagnostics_.warnings();
    study_.sources = diagnostics_;
    return std::move(study_);
  }

 private:
  /// Whether the study stays within its limits with such a group.
  bool has_room(std::size_t keys, std::size_t values, const Node& group) {
    if (study_.inputs.size() + keys > most_study_keys) {
      diagnostics_.error(group, fmt::format("a study varies at most {} keys; vary fewer", most_study_keys));
      is_too_large_ = true;
    } else if (study_.size * values > most_study_cases) {
      diagnostics_.error(group,
                         fmt::format("this brings the study to {} cases, and the limit is {}; take fewer values, "
                                     "or a latin-hypercube",
                                     study_.size * values, most_study_cases));
      is_too_large_ = true;
    }
    return !is_too_large_;
  }

  void add_group(std::vector<StudyInput> group, const Node& place) {
    if (group.empty() || group.front().values.empty()) return;
    const std::size_t values = group.front().values.size();
    if (!has_room(group.size(), values, place)) return;
    study_.size *= values;
    study_.names.stride *= study_.names.values.empty() ? 1 : values;
    for (StudyInput& earlier : study_.inputs) earlier.stride *= values;
    for (StudyInput& input : group) {
      if (&place == entry_.table.node && input.key == name_heading && study_.names.values.empty()) {
        study_.names = std::move(input);
      } else {
        study_.inputs.push_back(std::move(input));
      }
    }
  }

  void add_hypercube(const HypercubeEntry& cube) {
    const auto samples = static_cast<std::size_t>(cube.samples.value);
    if (!has_room(cube.vary.size(), samples, *cube.samples.node)) return;
    if (samples * cube.vary.size() > most_sampled_values) {
      return diagnostics_.error(*cube.samples.node,
                                fmt::format("samples times keys is at most {}; take fewer", most_sampled_values));
    }
    if (cube.vary.empty())
      diagnostics_.error(*entry_.hypercube.node, R"(nothing is sampled; name a key under its "vary")");
    std::vector<StudyInput> group;
    group.reserve(cube.vary.size());
    for (const Named<ValuesEntry>& named : cube.vary) {
      const std::vector<const Node*>& list = named.value.values.value;
      // Each sample holds a copy of its value.
      if (std::ranges::any_of(
              list, [&](const Node* value) { return flow_text(*value).size() * samples > most_sampled_bytes; })) {
        return diagnostics_.error(*named.node, "the values are too long for so many samples; take fewer");
      }
      const std::vector<double> points = physics::latin_hypercube_axis(samples, cube.seed, group.size());
      group.push_back(sampled_input(named, points, base_, diagnostics_));
    }
    add_group(std::move(group), *cube.samples.node);
  }

  /// The overrides are applied in order, so a later one could undo an earlier one unseen.
  void check_keys() {
    std::vector<std::pair<std::string, bool>> earlier;  // paths, and whether they vary
    for (const std::vector<StudyInput>* group : {&study_.fixed, &study_.inputs}) {
      const bool varies = group == &study_.inputs;
      for (const StudyInput& input : *group) {
        const std::string path = comparable_path(input.key);
        const auto undone =
            std::ranges::find_if(earlier, [&](const auto& other) { return other.first.starts_with(path); });
        if (input.key.find('=') != std::string::npos) {
          diagnostics_.error(input.place, "", R"(a path cannot hold "="; write "key.path: value")");
        } else if (varies && undone != earlier.end()) {
          const bool is_same = undone->first == path;
          diagnostics_.error(
              input.place, excerpt(input.key),
              is_same ? fmt::format("this key is {} already; keep one of the two", undone->second ? "varied" : "set")
                      : fmt::format("this would replace {}, which is given before it; give that within "
                                    "these values, or after them",
                                    excerpt(undone->first.substr(0, undone->first.size() - 1))));
        }
        earlier.emplace_back(path, varies);
      }
    }
  }

  const StudyEntry& entry_;
  const Node& root_;
  Diagnostics& diagnostics_;
  NamedFiles beside_study_;
  Study study_;
  FileCopies copies_;
  Node base_;
  bool is_too_large_ = false;
};

}  // namespace

StudyFile read_study(const std::string& bytes, const std::string& file_name, std::span<const std::string> overrides,
                     const FileLoader& loader) {
  Diagnostics diagnostics;
  StudyFile result;
  std::optional<Node> root = load_document(bytes, file_name, diagnostics);
  if (root && (root->kind != Node::Kind::map || has_key(*root, "domain") || has_key(*root, "units"))) {
    diagnostics.error(Place{}, "",
                      R"(this is no study; a study names its "case" and what to "vary", as kilnflow init study shows)");
  } else if (root) {
    respell(*root, study_shape());
    index_document(*root, diagnostics);
    StudyEntry entry;
    if (study_form().read(*root, entry, diagnostics)) {
      result.study = StudyBuilder(entry, *root, file_name, loader, diagnostics).build(overrides);
    }
  }
  result.errors = diagnostics.errors();
  return result;
}

}  // namespace kilnflow::io
