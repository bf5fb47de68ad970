#include "io/schema/diagnostics.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

constexpr std::size_t most_shown = 100;
constexpr std::size_t context_bytes = 120;  // quoted on either side of the caret

Place place_of(const Node& node) {
  return node.kind == Node::Kind::scalar || node.key.empty() ? node.place : node.key_place;
}

/// A message may name what the user wrote elsewhere, and that name may itself have been refused.
std::string printable_lines(std::string_view text) {
  std::string lines;
  for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
    lines += printable(text.substr(0, end)) + '\n';
    text.remove_prefix(end + 1);
  }
  return lines + printable(text);
}

}  // namespace

std::size_t Diagnostics::add_source(std::string file_name, std::string text, std::optional<Place> named_at) {
  sources_.push_back({std::move(file_name), std::move(text), named_at});
  return sources_.size() - 1;
}

void Diagnostics::error(Place place, const std::string& path, const std::string& message) {
  errors_.push_back({place, path, message});
}

void Diagnostics::error(const Node& node, const std::string& message) { error(place_of(node), node.path, message); }

void Diagnostics::key_error(const Node& node, const std::string& message) { error(node.key_place, node.path, message); }

void Diagnostics::conflict(const Node& node, const Node& other, const std::string& message) {
  errors_.push_back({place_of(node), node.path, message, place_of(other)});
}

void Diagnostics::warning(const Node& node, const std::string& message) {
  warnings_.push_back({place_of(node), node.path, message});
}

void Diagnostics::note(const Node& node, const std::string& message) {
  const auto says_it = [&](const std::string& note) { return note.ends_with(message); };
  if (notes_.size() < most_shown && std::ranges::none_of(notes_, says_it))
    notes_.push_back(printable(node.path + ": " + message));
}

std::optional<double> Diagnostics::atmosphere_for(const Node& node) {
  if (!atmosphere_) {
    error(node,
          "this depends on the pressure of the air outside, and a low domain.pressure may be an altitude or a vacuum; "
          "add site: {altitude: ...} or site: {pressure: ...}");
  }
  return atmosphere_;
}

Diagnostics::Quotation Diagnostics::quote(Place place) const {
  const Source& source = sources_[place.source];
  const std::string_view text = source.text;
  const std::string_view head = text.substr(0, place.offset);
  const std::string_view tail = text.substr(head.size());
  const std::string_view before = head.substr(head.rfind('\n') + 1);
  const std::string_view after = tail.substr(0, std::min(tail.find('\n'), context_bytes));
  const std::string_view shown = before.substr(before.size() - std::min(before.size(), context_bytes));
  const auto line = std::ranges::count(head, '\n') + 1;

  std::string quoted = std::string(shown).append(after);
  replace_all(quoted, "\t", " ");
  const std::size_t width = std::max<std::size_t>(character_count(after.substr(0, place.length)), 1);
  const bool is_override = place.source > 0 && !source.named_at;
  return {is_override ? "--set " + excerpt(text)
                      : fmt::format("{}:{}:{}", printable(source.file_name), line, character_count(before) + 1),
          fmt::format("\n{:>5} | {}\n      | {}^{}", is_override ? "--set" : std::to_string(line), printable(quoted),
                      std::string(character_count(shown), ' '), std::string(width - 1, '~')),
          quoted};
}

std::vector<std::string> Diagnostics::render(std::vector<Finding> findings) const {
  std::ranges::stable_sort(findings, {}, [this](const Finding& finding) {
    return std::pair(sources_[finding.place.source].named_at.value_or(finding.place), finding.place);
  });
  // A fault inside an anchor is found again through each alias.
  const auto repeats = std::unique(findings.begin(), findings.end(), [](const Finding& first, const Finding& second) {
    return first.place == second.place && first.message == second.message;
  });
  findings.erase(repeats, findings.end());

  std::vector<std::string> messages;
  for (Finding& finding : findings) {
    if (has_lost_characters(quote(finding.place).line) && finding.message.find("UTF-8") == nowhere)
      finding.message += " (this line is not UTF-8; save the file as UTF-8)";
    if (const std::optional<Place>& named_at = sources_[finding.place.source].named_at) {
      finding = {*named_at, finding.path, quote(finding.place).location + ": " + finding.message, finding.place};
    }
    const Quotation quotation = quote(finding.place);
    if (messages.size() == most_shown) {
      messages.push_back(
          fmt::format("{}: {} more from here on are not shown", quotation.location, findings.size() - most_shown));
      break;
    }
    messages.push_back(fmt::format("{}: {}{}{}{}{}", quotation.location, finding.path, finding.path.empty() ? "" : ": ",
                                   printable_lines(finding.message), quotation.lines,
                                   finding.other ? quote(*finding.other).lines : ""));
  }
  return messages;
}

}  // namespace kilnflow::io::input
