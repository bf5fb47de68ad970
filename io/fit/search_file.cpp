#include "io/fit/search_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "io/api/load_case.hpp"
#include "io/case/entries.hpp"
#include "io/case/site_keys.hpp"
#include "io/fit/point_table.hpp"
#include "io/fit/search_keys.hpp"
#include "io/fit/varied_input.hpp"
#include "io/schema/document.hpp"
#include "io/schema/overrides.hpp"
#include "io/schema/spelling.hpp"
#include "io/study/base_case.hpp"
#include "io/study/study_values.hpp"
#include "io/text/figures.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io {
namespace {

using namespace input;

class SearchBuilder {
 public:
  SearchBuilder(Search& search, SearchEntry& entry, const FileLoader& load, Diagnostics& diagnostics)
      : search_(search),
        common_(search.common),
        entry_(entry),
        diagnostics_(diagnostics),
        beside_{std::filesystem::path(common_.file).parent_path(), load},
        copies_({(std::filesystem::path(beside_.folder) / entry.base.value).parent_path(), load}) {}

  void build(std::span<const std::string> overrides, double memory) {
    common_.case_file = std::filesystem::path(beside_.folder) / entry_.base.value;
    search_.starts = entry_.starts;
    search_.coarse_meshes = entry_.coarse_meshes;
    std::optional<Node> base = read_base_case(*entry_.base.node, copies_, common_, diagnostics_);
    if (!base) return refuse();
    common_.fixed = fixed_inputs(entry_.set, overrides, diagnostics_);
    diagnostics_.set_atmosphere(atmosphere_of(*base).value_or(physics::normal_pressure));
    search_.kind == SearchKind::fit ? add_points(*base) : add_aim();
    refuse();

    copy_files(common_.fixed);
    for (OperatingPoint& point : search_.points) copy_files(point.settings);
    common_.base = parse_case(copies_.copy(common_.case_file), common_.case_file, copies_.loader(), memory);
    if (!common_.base.root) refuse_faults(search_, common_.base.diagnostics.errors());
    add_varied();
    refuse();
    check_sizes();
    refuse();
    resolve_points();
  }

 private:
  void refuse() const { refuse_faults(search_, diagnostics_.errors()); }

  void copy_files(std::vector<StudyInput>& settings) {
    for (StudyInput& input : settings) input.values.front().files = copies_.copy_named_in(input.values.front().text);
  }

  void add_scan(Named<ReadingEntry>& named, OperatingPoint& point) {
    const auto rows = unmasked_rows(named.value.scan, beside_, diagnostics_);
    const ReadingsEntry& scan = named.value.scan.value.readings.value;
    for (const std::size_t row : rows.value_or(std::vector<std::size_t>())) {
      const double position = scan.z.value[row];
      AskedResult& asked = point.results.emplace_back(
          AskedResult{key_of(named), {scan.temperature.node->children[row]}, *named.value.sigma, named.name, position});
      asked.name.text += fmt::format(" at {:.10g} m", position);
      asked.reading.continues_scan = row != rows->front();
    }
  }

  void add_point(Named<PointEntry>& named, bool is_predicted) {
    OperatingPoint& point = search_.points.emplace_back(
        OperatingPoint{named.name, fixed_inputs(named.value.set, {}, diagnostics_), {}, is_predicted});
    for (Named<ReadingEntry>& reading : named.value.readings) {
      if (reading.value.scan.given()) {
        add_scan(reading, point);
      } else {
        point.results.push_back({key_of(reading), {*reading.value.value}, *reading.value.sigma});
      }
    }
    for (const Node* name : named.value.results) {
      const auto is_same = [&](const AskedResult& asked) { return asked.name.text == name->text; };
      if (std::ranges::none_of(point.results, is_same)) point.results.push_back({*name});
    }
    if (named.value.readings.empty() && named.value.results.empty())
      diagnostics_.error(*named.node, "this point has no readings; add some, or remove it");
  }

  void add_points(const Node& base) {
    if (entry_.points.node->kind == Node::Kind::scalar) {
      search_.points = tabled_points(entry_, beside_, base, diagnostics_);
    } else {
      for (const Node* stray : {entry_.columns.node, entry_.periods.node}) {
        if (stray != nullptr)
          diagnostics_.key_error(*stray, R"(this describes a CSV file; name one under "points", or remove this)");
      }
    }
    for (Named<PointEntry>& named : entry_.points.value) add_point(named, false);
    for (Named<PointEntry>& named : entry_.predict) {
      if (std::ranges::count(search_.points, named.name, &OperatingPoint::name) > 0)
        diagnostics_.key_error(*named.node, "a point has this name already; give each its own");
      add_point(named, true);
    }
    std::ranges::stable_sort(search_.points, {}, &OperatingPoint::is_predicted);
    if (!diagnostics_.has_errors() && (search_.points.empty() || search_.points.front().is_predicted))
      diagnostics_.error(*entry_.points.node, "there is no point to fit; add one, with its readings");
  }

  void add_aim() {
    search_.maximises = entry_.maximise.given();
    std::vector<AskedResult>& results = search_.points.emplace_back().results;
    results.push_back({*(search_.maximises ? entry_.maximise : entry_.minimise).node});
    for (const Named<LimitEntry>& named : entry_.limits) {
      for (const Node* bound : {named.value.at_least, named.value.at_most}) {
        if (bound != nullptr) search_.limits.push_back({{results.size(), 0.0, bound == named.value.at_most}, *bound});
      }
      results.push_back({key_of(named)});
    }
  }

  /// A fault of one of the file's values is reported at its place there.
  [[nodiscard]] CaseFile resolved(const OperatingPoint& point, bool with_varied) const {
    Study one = common_;
    one.sources = diagnostics_;
    one.inputs = point.settings;
    for (const VariedInput& input : with_varied ? std::span(search_.varied) : std::span<const VariedInput>())
      one.inputs.push_back({input.path, input.place, {{input.shown.text(input.parameter.start, 12), input.place}}});
    CaseFile file = one.read(0, common_.base.memory);
    if (!file.errors.empty() && !point.name.empty())
      file.errors.back() += fmt::format("\nThe case has this fault at the point {}.", in_quotes(point.name));
    refuse_faults(search_, file.errors);
    return file;
  }

  void add_varied() {
    const auto& entries = entry_.varied.value;
    if (entries.empty() || entries.size() > most_varied_inputs) {
      return diagnostics_.error(*entry_.varied.node,
                                fmt::format("name from 1 to {} keys here, by their paths", most_varied_inputs));
    }
    const OperatingPoint& first = search_.points.front();
    const Node written = overridden(common_.base, search_.overrides(first, {})).root.value();
    std::optional<Node> defaults;
    const auto with_defaults = [&]() -> const Node& {
      Diagnostics unheard;
      if (!defaults) defaults = load_document(resolved(first, false).resolved, "", unheard).value_or(Node{});
      return *defaults;
    };
    for (const Named<VariedEntry>& named : entries) {
      check_is_free(key_of(named));
      if (auto input = varied_input(named, written, with_defaults, diagnostics_)) search_.varied.push_back(*input);
    }
  }

  /// The varied inputs are set last, and would undo another value of theirs unseen.
  void check_is_free(const Node& path) {
    const auto refuse_if_same = [&](const std::string& other, Place place) {
      if (comparable_path(other) != comparable_path(path.text)) return false;
      diagnostics_.conflict(path, {.kind = Node::Kind::scalar, .place = place},
                            "this key is both varied and given; keep one of the two");
      return true;
    };
    for (const VariedInput& input : search_.varied) refuse_if_same(input.path, input.place);
    for (const StudyInput& input : common_.fixed) refuse_if_same(input.key, input.place);
    for (const OperatingPoint& point : search_.points) {
      for (const StudyInput& input : point.settings) {
        if (refuse_if_same(input.key, input.place)) return;
      }
    }
  }

  void check_sizes() {
    std::size_t results = 0;
    std::set<std::pair<std::vector<std::string>, std::string>> readings;  // a repeated one tells nothing new
    for (const OperatingPoint& point : search_.points) {
      results += point.results.size();
      const std::vector<std::string> settings = search_.overrides(point, {});
      for (const AskedResult& asked : point.results) {
        if (asked.has_reading() && !point.is_predicted) readings.emplace(settings, asked.name.text);
      }
    }
    if (search_.kind != SearchKind::fit) return;
    if (search_.points.size() > most_points || results > most_asked_results) {
      diagnostics_.error(*entry_.points.node, fmt::format("a fit takes at most {} points and {} readings; take fewer",
                                                          most_points, most_asked_results));
    }
    const auto open =
        std::ranges::count_if(search_.varied, [](const VariedInput& input) { return !input.parameter.has_prior(); });
    if (open <= std::ssize(readings)) return;
    diagnostics_.error(*entry_.varied.node,
                       fmt::format("{} cannot fix {} without a prior; add readings, give a parameter a sigma, or fit "
                                   "fewer",
                                   counted(std::ssize(readings), "different reading"), counted(open, "parameter")));
  }

  void resolve_points() {
    for (OperatingPoint& point : search_.points) {
      point.at_start = resolved(point, true);
      for (const Named<VariedEntry>& named : entry_.varied.value) {
        for (const SetPoint& held : point.at_start.set_points) {
          if (comparable_path(held.input) != comparable_path(named.name)) continue;
          diagnostics_.key_error(*named.node, fmt::format("the set-point {} varies this key; vary another, or remove "
                                                          "that with set: {{set-points: null}}",
                                                          in_quotes(held.name)));
        }
      }
      refuse();
    }
  }

  Search& search_;
  Study& common_;
  SearchEntry& entry_;
  Diagnostics& diagnostics_;
  NamedFiles beside_;
  FileCopies copies_;
};

}  // namespace

Search load_search(SearchKind kind, const CaseSource& source, const FileLoader& load, double memory) {
  const std::string bytes = read_input(source.path, load);
  const bool is_fit = kind == SearchKind::fit;
  require_kind(bytes, source.path, is_fit ? FileKind::fit : FileKind::optimisation);
  const auto files = std::make_shared<std::vector<std::string>>(1, source.path);
  const FileLoader noting = [files, load](const std::string& path) {
    files->push_back(path);
    return load(path);
  };
  Search search{kind, {.file = source.path}};
  Diagnostics diagnostics;
  if (std::optional<Node> root = load_document(bytes, source.path, diagnostics)) {
    const Form<SearchEntry>& form = is_fit ? fit_form() : optimisation_form();
    respell(*root, form.shape);
    index_document(*root, diagnostics);
    SearchEntry entry;
    if (form.read(*root, entry, diagnostics))
      SearchBuilder(search, entry, noting, diagnostics).build(source.overrides, memory);
  }
  refuse_faults(search, diagnostics.errors());
  search.common.files = *files;
  search.common.sources = std::move(diagnostics);
  return search;
}

}  // namespace kilnflow::io
