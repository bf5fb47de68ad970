#pragma once

#include <string>

#include "io/api/case_source.hpp"
#include "io/study/study.hpp"

/// Whatever has faults throws std::invalid_argument.
namespace kilnflow::io {

[[nodiscard]] Study load_study(const CaseSource& source, const FileLoader& load);

/// One valid case. That none of a sample is valid shows a fault of the study, such as a misspelt key.
[[nodiscard]] CaseFile sample_case(const Study& study, double memory);

/// What `kilnflow check` says of a study, once it has found every case valid.
[[nodiscard]] std::string checked_study(const Study& study);

}  // namespace kilnflow::io
