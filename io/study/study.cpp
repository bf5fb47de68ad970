#include "io/study/study.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/uuid/name_generator_sha1.hpp>
#include <boost/uuid/nil_generator.hpp>

#include "io/text/text.hpp"

namespace kilnflow::io {
namespace {

std::string setting(const StudyInput& input, std::size_t index) { return input.key + '=' + input.in(index).text; }

/// A few characters of a value, of kinds that mean nothing to a shell or a file system.
std::string harmless(std::string_view text) {
  constexpr std::size_t longest = 12;
  std::string kept;
  for (const char letter : input::lower_case(text)) {
    const bool is_plain = input::is_digit(letter) || (letter >= 'a' && letter <= 'z');
    const bool joins = !kept.empty() && (letter == '-' || (letter == '.' && input::is_digit(kept.back())));
    if (is_plain || joins) kept += letter;
    if (kept.empty() && letter == '-') kept += "minus";
  }
  return kept.substr(0, longest);
}

/// The error at its place in the study, if it is one of this input's override.
std::optional<std::string> relocated(const std::string& error, const StudyInput& input, std::size_t index,
                                     const input::Diagnostics& sources) {
  const std::string head = fmt::format("--set {}: ", input::excerpt(setting(input, index)));
  if (!error.starts_with(head)) return std::nullopt;
  const std::string message = error.substr(head.size(), error.find('\n') - head.size());
  // The quotation's last line has its caret under the fault.
  const std::size_t margin = error.rfind("| ") + 2;
  const bool is_in_key = error.find('^', margin) - margin < input::character_count(input.key);
  input::Diagnostics placed = sources;
  placed.error(is_in_key ? input.place : input.in(index).place, "", message);
  return placed.errors().front();
}

}  // namespace

std::vector<std::string> Study::settings(std::size_t index) const {
  std::vector<std::string> all;
  all.reserve(inputs.size());
  for (const StudyInput& input : inputs) all.push_back(setting(input, index));
  return all;
}

std::string Study::name(std::size_t index) const { return names.values.empty() ? "" : names.in(index).text; }

std::string Study::folder(std::size_t index) const {
  constexpr std::size_t most_shown = 4;
  std::string identity = base_digest;
  for (const std::vector<StudyInput>* group : {&fixed, &inputs}) {
    for (const StudyInput& input : *group) identity += '\n' + setting(input, index) + '\n' + input.in(index).files;
  }
  std::string shown;
  for (std::size_t column = 0; column < std::min(inputs.size(), most_shown); ++column) {
    shown += harmless(inputs[column].in(index).text) + '_';
  }
  return fmt::format("cases/{}{}", shown, short_digest(identity));
}

CaseFile Study::read(std::size_t index, double memory) const {
  std::vector<const StudyInput*> all;
  std::vector<std::string> overrides;
  for (const std::vector<StudyInput>* group : {&fixed, &inputs}) {
    for (const StudyInput& input : *group) {
      all.push_back(&input);
      overrides.push_back(setting(input, index));
    }
  }
  CaseDocument document = overridden(base, overrides);
  document.memory = memory;
  CaseFile one = resolve_case(std::move(document));
  for (std::string& error : one.errors) {
    for (const StudyInput* input : all) error = relocated(error, *input, index, sources).value_or(error);
  }
  return one;
}

double Study::squared_distance(std::size_t one, std::size_t other) const {
  double sum = 0.0;
  for (const StudyInput& input : inputs) {
    const StudyValue& first = input.in(one);
    const StudyValue& second = input.in(other);
    const double apart = input.span > 0.0 ? (first.number - second.number) / input.span : first.text != second.text;
    sum += apart * apart;
  }
  return sum;
}

std::string short_digest(std::string_view bytes) {
  const boost::uuids::uuid hash =
      boost::uuids::name_generator_sha1(boost::uuids::nil_uuid())(bytes.data(), bytes.size());
  return fmt::format("{:02x}", fmt::join(hash.begin(), hash.begin() + 6, ""));
}

}  // namespace kilnflow::io
