#pragma once

#include <functional>
#include <optional>

#include "io/fit/search.hpp"
#include "io/fit/search_keys.hpp"

namespace kilnflow::io::input {

/// The name under which an entry stands, as a scalar at its place.
template <class Entry>
[[nodiscard]] Node key_of(const Named<Entry>& named) {
  return {.kind = Node::Kind::scalar, .text = named.name, .place = named.node->key_place, .path = named.node->path};
}

/// What a difference of two such values measures.
[[nodiscard]] Dimension difference_of(Dimension dimension);

/// A standard deviation: with a unit of the value, or in per cent of it unless that is a share itself.
[[nodiscard]] std::optional<double> read_sigma(const Node& sigma, const Form<double>& difference, double value,
                                               Dimension dimension, Diagnostics& diagnostics);

/// `written` is the case's document, and `with_defaults` gives the same with every default, at the cost of resolving
/// it. Nothing after an error.
[[nodiscard]] std::optional<VariedInput> varied_input(const Named<VariedEntry>& named, const Node& written,
                                                      const std::function<const Node&()>& with_defaults,
                                                      Diagnostics& diagnostics);

}  // namespace kilnflow::io::input
