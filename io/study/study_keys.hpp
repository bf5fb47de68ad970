#pragma once

#include <string>
#include <vector>

#include "io/schema/schema.hpp"

/// A study file as it is written. Its values stay text, since only the case can say what they mean.
namespace kilnflow::io::input {

enum class Spacing { linear, logarithmic };

/// The values of one key: a list, or a range.
struct ValuesEntry {
  Given<std::vector<const Node*>> values;
  const Node* from = nullptr;
  const Node* to = nullptr;
  const Node* step = nullptr;
  Given<int> count;
  Spacing spacing = Spacing::linear;
};

struct HypercubeEntry {
  Given<int> samples;
  int seed = 1;
  std::vector<Named<ValuesEntry>> vary;
};

struct StudyEntry {
  int format = 1;
  Given<std::string> base;
  std::vector<Named<const Node*>> set;
  std::vector<Named<ValuesEntry>> vary;
  Given<HypercubeEntry> hypercube;
  Given<std::string> table;
  std::vector<std::string> results;
  bool warm_start = true;
};

[[nodiscard]] const Form<StudyEntry>& study_form();
[[nodiscard]] const Shape& study_shape();

/// These keep the node, which is read once it is known what it measures.
[[nodiscard]] Form<const Node*> value_as_written();
[[nodiscard]] Form<const Node*> number_as_written();

}  // namespace kilnflow::io::input
