#include "io/study/file_copies.hpp"

#include <filesystem>
#include <stdexcept>

#include "io/schema/document.hpp"
#include "io/study/study.hpp"
#include "io/text/quantity.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

bool is_quantity(const std::string& text) {
  return parse_quantity(text, dimension_of(text).value_or(Dimension::number)).fault.empty();
}

}  // namespace

const FileCopies::Copy& FileCopies::find(const std::string& path) {
  const auto [place, is_new] = copies_->try_emplace(path);
  Copy& found = place->second;
  if (!is_new) return found;
  try {
    found.bytes = files_.load(path);
    found.digest = short_digest(found.bytes);
  } catch (const std::runtime_error& error) {
    found.fault = error.what();
  }
  return found;
}

const std::string& FileCopies::copy(const std::string& path) {
  const Copy& found = find(path);
  if (!found.fault.empty()) throw std::runtime_error(found.fault);
  return found.bytes;
}

std::string FileCopies::copy_named_in(const Node& value) {
  std::string digests;
  for (const Node& child : value.children) digests += copy_named_in(child);
  if (value.text.empty() || !is_printable(value.text) || is_quantity(value.text)) return digests;
  return find(std::filesystem::path(files_.folder) / value.text).digest;
}

std::string FileCopies::copy_named_in(const std::string& text) {
  if (is_quantity(text)) return "";
  Diagnostics left_to_the_case;
  const std::optional<Node> value = parse_document(left_to_the_case.add_source("", text), 0, left_to_the_case);
  return value ? copy_named_in(*value) : "";
}

FileLoader FileCopies::loader() const {
  return [copies = copies_](const std::string& path) {
    const auto found = copies->find(path);
    if (found == copies->end()) throw std::runtime_error("cannot read " + path);
    if (!found->second.fault.empty()) throw std::runtime_error(found->second.fault);
    return found->second.bytes;
  };
}

}  // namespace kilnflow::io::input
