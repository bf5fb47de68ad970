#pragma once

#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/case/case_file.hpp"
#include "io/schema/diagnostics.hpp"

/// Many cases that differ in the values of some keys.
namespace kilnflow::io {

inline constexpr std::size_t most_study_cases = 100'000;
inline constexpr std::size_t most_study_keys = 100;            // that vary
inline constexpr std::size_t most_sampled_values = 1'000'000;  // samples times keys

struct StudyValue {
  std::string text;  // as for --set
  input::Place place;
  double number = NAN;  // SI
  std::string files;    // the digests of the files that it names
};

struct StudyInput {
  std::string key;
  input::Place place;
  std::vector<StudyValue> values;
  std::size_t stride = 1;  // the cases for which a value lasts
  bool is_number = false;  // all of its values
  std::string units;       // of the numbers
  double span = 0.0;       // from the lowest number to the highest

  [[nodiscard]] const StudyValue& in(std::size_t index) const { return values[index / stride % values.size()]; }
};

/// Holds every file that its cases need, so a change to one does not reach a study that has started.
struct Study {
  std::string file;
  std::string case_file;
  CaseDocument base;               // its loader gives the copies
  std::vector<std::string> files;  // all that were read for it
  std::vector<StudyInput> fixed;   // each with one value
  std::vector<StudyInput> inputs;
  StudyInput names;  // without values unless the table names its rows
  std::size_t size = 1;
  std::vector<std::string> results;  // paths; none means all
  bool warm_start = true;
  std::string base_digest;  // of the base case and the files that it names
  std::vector<std::string> warnings;
  input::Diagnostics sources;  // to which the places refer

  /// Those of the inputs, each as key=value.
  [[nodiscard]] std::vector<std::string> settings(std::size_t index) const;
  [[nodiscard]] std::string name(std::size_t index) const;
  /// A path from the study's folder. It follows from all that makes the case, and not from its index, so the results
  /// there stay valid when the study grows, and are never taken for those of a changed case.
  [[nodiscard]] std::string folder(std::size_t index) const;
  /// A fault of one of the study's values is reported at its place in the study.
  [[nodiscard]] CaseFile read(std::size_t index, double memory = memory_of_process()) const;
  /// A number counts by its share of the input's span, and a different text as 1.
  [[nodiscard]] double squared_distance(std::size_t one, std::size_t other) const;
};

/// Twelve hexadecimal digits, the same on every machine.
[[nodiscard]] std::string short_digest(std::string_view bytes);

}  // namespace kilnflow::io
