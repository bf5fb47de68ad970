#include "io/text/text.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <numeric>
#include <vector>

namespace kilnflow::io::input {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> to_utf8(std::string bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(2 * bytes.size(), '\0');
  char* source = bytes.data();
  char* target = text.data();
  std::size_t source_left = bytes.size();
  std::size_t target_left = text.size();
  iconv(converter, &source, &source_left, &target, &target_left);
  iconv_close(converter);
  if (source_left > 0) return std::nullopt;
  text.resize(text.size() - target_left);
  return text;
}

bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

/// The bytes of the first character, or zero if it is a control character or not UTF-8.
std::size_t printable_length(std::string_view text) {
  const unsigned lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80U) return lead >= 0x20U && lead != 0x7FU ? 1 : 0;
  if (lead < 0xC2U || lead > 0xF4U) return 0;
  const std::size_t length = 2 + (lead >= 0xE0U ? 1 : 0) + (lead >= 0xF0U ? 1 : 0);
  if (text.size() < length) return 0;
  unsigned code = lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if (!is_continuation(byte)) return 0;
    code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  const bool overlong = (length == 3 && code < 0x800U) || (length == 4 && code < 0x10000U);
  const bool surrogate = code >= 0xD800U && code <= 0xDFFFU;
  return code < 0xA0U || code > 0x10FFFFU || overlong || surrogate ? 0 : length;
}

/// By the byte-order mark, or without one by the zero bytes of a first character from ASCII, as YAML 1.2 (5.2) has it.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return "UTF-16";
  std::string pattern(bytes.substr(0, 4));
  for (char& byte : pattern) byte = byte == '\0' ? '0' : 'x';
  if (pattern == "x000") return "UTF-32LE";
  if (pattern == "000x") return "UTF-32BE";
  if (pattern.starts_with("x0")) return "UTF-16LE";
  return pattern.starts_with("0x") ? "UTF-16BE" : nullptr;
}

/// The byte A0 is the non-breaking space in every single-byte code page of Windows, and alone it is not UTF-8.
void replace_code_page_spaces(std::string& text) {
  for (std::size_t offset = 0; offset < text.size();) {
    if (text[offset] == '\xA0') text[offset] = ' ';
    offset += std::max<std::size_t>(printable_length(std::string_view(text).substr(offset)), 1);
  }
}

char lower_letter(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

/// Insertions, deletions, changes and swaps of neighbours that turn one word into the other.
std::size_t edit_distance(std::string_view first, std::string_view second) {
  std::vector<std::vector<std::size_t>> cost(first.size() + 1, std::vector<std::size_t>(second.size() + 1));
  std::iota(cost[0].begin(), cost[0].end(), 0);
  for (std::size_t i = 1; i <= first.size(); ++i) {
    cost[i][0] = i;
    for (std::size_t j = 1; j <= second.size(); ++j) {
      const std::size_t change = first[i - 1] == second[j - 1] ? 0 : 1;
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + change});
      if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost.back().back();
}

}  // namespace

std::optional<std::string> decode(std::string bytes) {
  if (const char* encoding = wide_encoding(bytes)) {
    auto converted = to_utf8(bytes, encoding);
    if (!converted) return std::nullopt;
    bytes = std::move(*converted);
  }
  for (const char* unseen : {"\uFEFF", "\u200B", "\u200E", "\u200F", "\u2060"}) replace_all(bytes, unseen, "");
  replace_all(bytes, "\r\n", "\n");
  replace_all(bytes, "\r", "\n");
  for (const char* space : {"\u00A0", "\u2002", "\u2003", "\u2007", "\u2009", "\u202F", "\u3000"})
    replace_all(bytes, space, " ");
  replace_code_page_spaces(bytes);
  while (bytes.ends_with('\x1A')) bytes.pop_back();  // ends a file from DOS
  return bytes;
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = printable_length(text);
    result += length > 0 ? text.substr(0, length) : "\uFFFD";
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

bool is_printable(std::string_view text) { return printable(text) == text; }

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 60;
  if (text.size() <= longest) return printable(text);
  std::size_t end = longest;
  while (end > 0 && is_continuation(text[end])) --end;
  return printable(text.substr(0, end)) + "...";
}

std::string in_quotes(std::string_view text) { return '"' + excerpt(text) + '"'; }

std::size_t character_count(std::string_view text) {
  const std::string clean = printable(text);
  return clean.size() - static_cast<std::size_t>(std::ranges::count_if(clean, is_continuation));
}

std::string_view trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(" \t\n") - first + 1);
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) letter = lower_letter(letter);
  return result;
}

bool same_word(std::string_view first, std::string_view second) {
  return std::ranges::equal(first, second, {}, lower_letter, lower_letter);
}

std::optional<std::size_t> find_word(std::string_view written, std::span<const std::string> words) {
  auto found = std::find(words.begin(), words.end(), written);
  if (found == words.end()) {
    const auto is_same = [written](const std::string& word) { return same_word(word, written); };
    if (std::ranges::count_if(words, is_same) != 1) return std::nullopt;
    found = std::ranges::find_if(words, is_same);
  }
  return static_cast<std::size_t>(found - words.begin());
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  if (text.find(from) == std::string::npos) return;
  std::string result;
  std::size_t start = 0;
  for (std::size_t found = text.find(from); found != std::string::npos; found = text.find(from, start)) {
    result.append(text, start, found - start).append(to);
    start = found + from.size();
  }
  text = result.append(text, start);
}

std::string listed(std::span<const std::string> words, std::string_view conjunction) {
  if (words.size() < 2) return words.empty() ? "" : words.front();
  return fmt::format("{} {} {}", fmt::join(words.first(words.size() - 1), ", "), conjunction, words.back());
}

std::optional<std::size_t> closest(std::string_view written, std::span<const std::string> words) {
  constexpr std::size_t longest_misspelling = 40;
  if (written.size() > longest_misspelling) return std::nullopt;
  const std::string wanted = lower_case(written);
  std::optional<std::size_t> best;
  std::size_t least = wanted.size() / 3 + 1;
  for (std::size_t index = 0; index < words.size(); ++index) {
    const std::size_t distance = edit_distance(wanted, lower_case(words[index]));
    if (distance >= least) continue;
    least = distance;
    best = index;
  }
  for (std::size_t index = 0; !best && wanted.size() >= 4 && index < words.size(); ++index) {
    if (words[index].starts_with(wanted) || words[index].ends_with(wanted)) best = index;  // an abbreviation
  }
  return best;
}

std::string suggestion(std::string_view written, std::span<const std::string> words) {
  const auto meant = closest(written, words);
  return meant ? fmt::format("did you mean {}?", in_quotes(words[*meant])) : "use " + listed(words);
}

}  // namespace kilnflow::io::input
