#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/study/study.hpp"
#include "io/study/study_keys.hpp"

/// From lists, ranges and tables to the values of a study's inputs. `base` is the base case, which tells what each key
/// measures. After an error, an input has no values.
namespace kilnflow::io::input {

/// The node as YAML on one line.
[[nodiscard]] std::string flow_text(const Node& node);

[[nodiscard]] StudyInput swept_input(const Named<ValuesEntry>& entry, const Node& base, Diagnostics& diagnostics);

/// `points` are between 0 and 1.
[[nodiscard]] StudyInput sampled_input(const Named<ValuesEntry>& entry, std::span<const double> points,
                                       const Node& base, Diagnostics& diagnostics);

/// The heading of the column that names a table's rows.
inline constexpr const char* name_heading = "name";

/// Spreadsheets often set headings in capitals, and with them the name of a boundary or a unit that the case has.
[[nodiscard]] std::string with_name_of_case(std::string heading, const Node& base);

/// The columns of the CSV file that a scalar names.
[[nodiscard]] std::vector<StudyInput> tabled_inputs(const Node& name, const NamedFiles& files, const Node& base,
                                                    Diagnostics& diagnostics);

/// Fills in the numbers, units and span of an input whose values are all quantities.
void find_numbers(StudyInput& input, const Node& base);

}  // namespace kilnflow::io::input
