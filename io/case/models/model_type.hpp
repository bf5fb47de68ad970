#pragma once

#include <any>
#include <functional>
#include <memory>
#include <span>

#include "io/case/entries.hpp"

namespace kilnflow::io::input {

/// Null if the model is off.
using FurtherModel = std::shared_ptr<const solver::ModelSettings>;

/// All that io knows of a model that a case may add under `models`.
struct ModelType {
  Key<CaseEntry> key;
  std::function<FurtherModel(CaseEntry&, Diagnostics&)> resolve;
  std::function<bool(const CaseEntry&)> needs_turbulence;
};

/// In the order in which the models advance.
[[nodiscard]] std::span<const ModelType> model_types();

/// `form` reads the key `name` into a value of any type.
///
/// `resolve(read, entry, diagnostics)` is called for every case, once turbulence, combustion and radiation are settled.
/// It checks what was read against the rest of the case, and returns the solver's settings. `read.valid` is false if
/// the key is absent or has an error.
///
/// If `needs_turbulence` says so of what was read, the flow is turbulent unless the case names another model.
template <class Value>
ModelType model_type(const char* name, const Form<Value>& form, const char* help,
                     FurtherModel (*resolve)(Given<Value>&, const CaseEntry&, Diagnostics&),
                     std::type_identity_t<bool (*)(const Value&)> needs_turbulence = nullptr) {
  const auto own = [name](CaseEntry& entry) -> Given<Value>& {
    return std::any_cast<Given<Value>&>(entry.further_keys.try_emplace(name, Given<Value>{}).first->second);
  };
  const auto copy = [name](const CaseEntry& entry) {
    const auto found = entry.further_keys.find(name);
    return found == entry.further_keys.end() ? Given<Value>{} : std::any_cast<const Given<Value>&>(found->second);
  };
  return {
      .key = {{name, form.shape, help},
              [=](const Node& node, CaseEntry& entry, Diagnostics& errors) {
                return read_into(own(entry), form, node, errors);
              },
              [=](const CaseEntry& entry) { return write_from(copy(entry), form); }},
      .resolve = [=](CaseEntry& entry, Diagnostics& diagnostics) { return resolve(own(entry), entry, diagnostics); },
      .needs_turbulence =
          [=](const CaseEntry& entry) { return needs_turbulence != nullptr && needs_turbulence(copy(entry).value); }};
}

/// For a section with a member `chosen` that names no model, although it has other keys.
template <class Entry>
void warn_of_idle_keys(const Given<Entry>& section, const std::string& example, Diagnostics& diagnostics) {
  const bool is_off = section.value.chosen.value == decltype(section.value.chosen.value)::none;
  if (!is_off || !section.valid || !section.given() || section.value.chosen.given() || section.node->children.empty())
    return;
  diagnostics.warning(*section.node,
                      "no model is chosen, so these keys have no effect; add one, as in model: " + example);
}

}  // namespace kilnflow::io::input
