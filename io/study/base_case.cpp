#include "io/study/base_case.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "io/api/load_case.hpp"
#include "io/case/entries.hpp"
#include "io/schema/document.hpp"
#include "io/schema/spelling.hpp"
#include "io/study/study_values.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {

std::optional<Node> read_base_case(const Node& name, FileCopies& copies, Study& study, Diagnostics& diagnostics) {
  std::string bytes;
  try {
    if (!is_printable(name.text)) throw std::runtime_error("cannot read " + study.case_file);
    bytes = copies.copy(study.case_file);
  } catch (const std::runtime_error& error) {
    diagnostics.error(name, fmt::format("{}; name a case file, relative to this file", printable(error.what())));
    return std::nullopt;
  }
  if (const FileKind kind = kind_of_file(bytes); kind != FileKind::case_file) {
    diagnostics.error(name, fmt::format("this is {} itself; name a case file", name_of(kind)));
    return std::nullopt;
  }
  Diagnostics unheard;
  Node base = load_document(bytes, study.case_file, unheard).value_or(Node{});
  respell(base, case_form().shape);
  // Comments and layout do not count.
  study.base_digest = short_digest(flow_text(base) + copies.copy_named_in(base));
  return base;
}

std::vector<StudyInput> fixed_inputs(const std::vector<Named<const Node*>>& set, std::span<const std::string> overrides,
                                     Diagnostics& diagnostics) {
  std::vector<StudyInput> inputs;
  inputs.reserve(set.size() + overrides.size());
  for (const Named<const Node*>& named : set)
    inputs.push_back({named.name, named.node->key_place, {{flow_text(*named.value), named.node->place}}});
  for (const std::string& assignment : overrides) {
    const std::size_t source = diagnostics.add_source("", assignment);
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) {
      diagnostics.error({source, 0, assignment.size()}, "", "this is no override; write key.path=value");
      continue;
    }
    const std::string value = assignment.substr(equals + 1);
    inputs.push_back(
        {assignment.substr(0, equals), {source, 0, equals}, {{value, {source, equals + 1, value.size()}}}});
  }
  return inputs;
}

}  // namespace kilnflow::io::input
