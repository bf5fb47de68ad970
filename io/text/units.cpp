#include "io/text/units.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

/// Whether a word starts with m or M for milli or mega. Nobody means megametres or megabars.
bool has_cased_prefix(std::string_view word) {
  constexpr std::array stems{"g", "Pa", "W", "J", "cal", "H2O"};
  return (word.starts_with('m') || word.starts_with('M')) &&
         std::ranges::any_of(stems, [&](const char* stem) { return word.substr(1).starts_with(stem); });
}

bool begins_with(std::string_view text, const Unit& unit) {
  const std::string& word = unit.spelling;
  return !word.empty() && same_word(text.substr(0, word.size()), word) &&
         (text.front() == word.front() || !has_cased_prefix(word));
}

/// The product of one unit from each list, if that spells the whole text.
std::optional<Unit> product(std::string_view text, std::span<const Units> lists) {
  if (lists.empty()) return text.empty() ? std::optional(Unit{.name = "", .spelling = {}}) : std::nullopt;
  for (const Unit& unit : lists.front()) {
    if (!begins_with(text, unit)) continue;
    std::optional<Unit> rest = product(text.substr(unit.spelling.size()), lists.subspan(1));
    if (!rest) continue;
    rest->times *= unit.times;
    rest->over *= unit.over;
    rest->plus += unit.plus;
    if (unit.datum != Datum::unstated) rest->datum = unit.datum;
    if (*unit.convention != '\0') rest->convention = unit.convention;
    return rest;
  }
  return std::nullopt;
}

std::optional<Unit> compound_unit(std::string_view text, const Compound& compound) {
  if (compound.below.empty()) return product(text, compound.above);
  const std::size_t slash = text.find('/');
  std::optional<Unit> unit = slash == nowhere ? std::nullopt : product(text.substr(0, slash), compound.above);
  const std::optional<Unit> divisor = unit ? product(text.substr(slash + 1), compound.below) : std::nullopt;
  if (!unit || !divisor) return std::nullopt;
  unit->times *= divisor->over;
  unit->over *= divisor->times;
  if (*divisor->convention != '\0') unit->convention = divisor->convention;
  return unit;
}

}  // namespace

std::string canonical_unit(std::string_view unit) {
  static const std::vector<std::pair<const char*, const char*>> signs{
      {"²", "2"},   {"³", "3"},    {"¹", "1"},    {"₂", "2"},   {"⁻", "-"},      {"°", "deg"},
      {"º", "deg"}, {"℃", "degC"}, {"℉", "degF"}, {"˚", "deg"}, {"\u212A", "K"}, {"\u2212", "-"},
      {"µ", "u"},   {"μ", "u"},    {"·", " "},    {"⋅", " "}};
  std::string text(unit);
  if (std::ranges::any_of(text, [](char byte) { return static_cast<unsigned char>(byte) > 0x7FU; })) {
    for (const auto& [from, to] : signs) replace_all(text, from, to);
  }
  std::erase(text, '^');
  std::string above;
  std::string below;
  bool divides = false;
  std::size_t factor = 0;  // where the last one starts in `above`
  for (std::size_t place = 0; place < text.size(); ++place) {
    const char letter = text[place];
    const char next = text[place + 1];
    const bool joins = place > 0 && !is_digit(next) && (letter == '.' || (letter == '-' && next != '\0'));
    if (letter == '-' && next >= '1' && next <= '3' && !divides && above.size() > factor && !is_digit(above.back())) {
      below.append(above, factor).append(next == '1' ? 0 : 1, next);
      above.resize(factor);
      ++place;
    } else if (joins || std::string_view(" \t*()/").find(letter) != nowhere) {
      divides = divides || letter == '/';
      factor = above.size();
    } else {
      (divides ? below : above) += letter;
    }
  }
  if (below.empty() && !divides) return above;
  return (above.empty() ? "1" : above) + "/" + below;
}

std::optional<Unit> find_unit(const Measure& known, std::string_view spelling) {
  for (const Unit& unit : known.units) {
    if (unit.spelling.size() == spelling.size() && begins_with(spelling, unit)) return unit;
  }
  for (const Compound& compound : known.compounds) {
    if (std::optional<Unit> unit = compound_unit(spelling, compound)) return unit;
  }
  return std::nullopt;
}

std::string ambiguity(const Measure& known, std::string_view spelling) {
  struct Doubt {
    const char* written;
    const char* plain;  // what would be read in its place
    const char* fault;
  };
  constexpr const char* which_ton = "a ton may be 907, 1000 or 1016 kg; write t for the tonne, or short ton";
  constexpr const char* which_year = "a year may be 8760 hours or those of operation; give the flow per hour or day";
  constexpr const char* which_btu = "its M may be a thousand or a million; write kBtu or MMBtu";
  constexpr std::array doubts{
      Doubt{"tons", "t", which_ton},
      Doubt{"ton", "t", which_ton},
      Doubt{"mbtu", "btu", which_btu},
      Doubt{"mbh", "btuh", which_btu},
      Doubt{"/a", "/d", which_year},
      Doubt{"/y", "/d", which_year},
      Doubt{"/yr", "/d", which_year},
      Doubt{"/year", "/d", which_year},
      Doubt{"tpa", "tpd", which_year},
      Doubt{"mt", "t", "it may be a tonne or a million of them; write t"},
      Doubt{"mlb", "lb", "its M may be a thousand or a million; write klb"},
      Doubt{"m3stp", "nm3", "standard conditions differ; write Nm3 for 0 degC, or Sm3 for 15 degC"}};
  for (const Doubt& doubt : doubts) {
    std::string plain = lower_case(spelling);
    replace_all(plain, doubt.written, doubt.plain);
    if (plain.starts_with('m')) plain.front() = spelling.front();
    if (find_unit(known, plain)) return doubt.fault;
  }
  if (spelling.starts_with('m') || spelling.starts_with('M')) {
    std::string other(spelling);
    other.front() = spelling.front() == 'm' ? 'M' : 'm';
    if (find_unit(known, other)) return "m is milli and M is mega; mind the letter case of the prefix, as in " + other;
  }
  if (known.dimension == Dimension::pressure && find_unit(known, std::string(spelling) + "g")) {
    return "it may count from the atmosphere or from vacuum; add (g) or (a)";
  }
  return "";
}

}  // namespace kilnflow::io::input
