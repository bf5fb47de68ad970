#include "io/schema/keys.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/schema/limits.hpp"
#include "io/text/notation.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

using Use = KeyInfo::Use;

/// The pairing of the values in one map with the keys declared for it.
class Match {
 public:
  Match(const Node& map, const Shape& shape, Diagnostics& diagnostics)
      : map_(map), keys_(shape.keys), diagnostics_(diagnostics), values_(keys_.size(), nullptr) {}

  bool run(const KeyReader& read) {
    if (map_.kind == Node::Kind::scalar) values_.front() = &map_;  // the shorthand
    for (const Node& child : map_.children) {
      if (const KeyInfo* key = find_key(keys_, child.key)) values_[index_of(*key)] = &child;
    }
    for (const Node& child : map_.children) {
      if (find_key(keys_, child.key) == nullptr) report_unknown(child);
    }
    for (const KeyInfo& key : keys_) {
      if (value_of(key) != nullptr) {
        check_company(key);
        read_value(key, read);
      } else if (key.use == Use::required && !is_waived(key)) {
        report_missing(key);
      }
    }
    return sound_;
  }

 private:
  [[nodiscard]] std::size_t index_of(const KeyInfo& key) const { return static_cast<std::size_t>(&key - keys_.data()); }
  [[nodiscard]] const Node* value_of(const KeyInfo& key) const { return values_[index_of(key)]; }

  [[nodiscard]] bool is_waived(const KeyInfo& key) const {
    return std::ranges::any_of(key.unless, [&](const std::string& other) { return map_.find(other) != nullptr; });
  }

  void report_unknown(const Node& child) {
    sound_ = false;
    std::vector<std::string> names;
    names.reserve(keys_.size());
    for (const KeyInfo& key : keys_) names.push_back(key.name);
    const std::string word = child.key.substr(0, child.key.find_first_of(":="));
    const bool run_together = word != child.key && child.kind == Node::Kind::empty;
    diagnostics_.error(child.key_place, map_.path,
                       fmt::format("unknown key {}; {}", in_quotes(child.key),
                                   run_together ? "put a colon and a space after the key" : suggestion(word, names)));
    // The value stands in for the key that was meant, which is then not reported as missing.
    const auto meant = closest(word, names);
    const KeyInfo* key = meant ? find_key(keys_, names[*meant]) : nullptr;
    if (key != nullptr && value_of(*key) == nullptr && given_rival(*key) == nullptr) {
      values_[index_of(*key)] = &child;
    } else {
      diagnostics_.note_unknown_key(map_);
    }
  }

  [[nodiscard]] const KeyInfo* given_rival(const KeyInfo& key) const {
    for (const KeyInfo& other : keys_) {
      if (&other != &key && !key.group.empty() && other.group == key.group && value_of(other) != nullptr) return &other;
    }
    return nullptr;
  }

  void report_missing(const KeyInfo& key) {
    std::vector<std::string> group;
    for (const KeyInfo& other : keys_) {
      if (!key.group.empty() && other.group == key.group) group.push_back(other.name);
    }
    if (!group.empty() && (group.front() != key.name || given_rival(key) != nullptr)) return;
    sound_ = false;
    const bool is_implied = map_.place.source != 0 && map_.place == map_.key_place;  // by the path of an override
    const std::string fault =
        group.empty() ? fmt::format("the key \"{}\" is missing; add it ({})", key.name, key.shape.description)
                      : fmt::format("no {} is given; add one of {}", key.group, listed(group));
    diagnostics_.error(
        map_,
        is_implied
            ? fmt::format("the case has nothing at this path, so check its names; if it is meant to be new, {}", fault)
            : fault);
  }

  void check_company(const KeyInfo& key) {
    const Node& value = *value_of(key);
    if (const KeyInfo* rival = given_rival(key); rival != nullptr && rival < &key) {
      sound_ = false;
      const Node* first = value_of(*rival);
      const Node* second = &value;
      if (second->key_place < first->key_place) std::swap(first, second);
      diagnostics_.conflict(
          *second, *first,
          fmt::format(R"("{}" and "{}" both give the {}; keep one)", rival->name, key.name, key.group));
    }
    if (!key.needs.empty() && value_of(*find_key(keys_, key.needs)) == nullptr) {
      sound_ = false;
      diagnostics_.key_error(value, fmt::format(R"("{}" needs "{}"; add that, or remove this)", key.name, key.needs));
    }
  }

  /// The key of the same group to which the unit of the value belongs, if it does not belong to this one.
  [[nodiscard]] const KeyInfo* better_key(const KeyInfo& key) const {
    const auto dimension = key.group.empty() ? std::nullopt : dimension_of(value_of(key)->text);
    if (!dimension || dimension_for(value_of(key)->text, key.shape.dimension) == key.shape.dimension) return nullptr;
    for (const KeyInfo& other : keys_) {
      if (other.group == key.group && other.shape.dimension == dimension) return &other;
    }
    return nullptr;
  }

  void read_value(const KeyInfo& key, const KeyReader& read) {
    const Node& value = *value_of(key);
    const KeyInfo* better = better_key(key);
    if (better != nullptr) {
      diagnostics_.error(
          value, fmt::format("{} is a {}; give it under the key \"{}\"", in_quotes(value.text),
                             dimension_name(better->shape.dimension.value_or(Dimension::number)), better->name));
    }
    // One message is enough for a value under the wrong key, but a whole map is still worth checking.
    const bool guessed = &value != &map_ && value.key != key.name;
    const bool quiet = better != nullptr || (guessed && (value.kind != Node::Kind::map || key.shape.dimension));
    Diagnostics unheard;
    if (!read(index_of(key), value, quiet ? unheard : diagnostics_)) sound_ = false;
  }

  const Node& map_;
  std::span<const KeyInfo> keys_;
  Diagnostics& diagnostics_;
  std::vector<const Node*> values_;  // by key
  bool sound_ = true;
};

std::string describe(const Node& node) {
  switch (node.kind) {
    case Node::Kind::scalar: return in_quotes(node.text);
    case Node::Kind::list: return "a list";
    case Node::Kind::map: return "a map of keys";
    default: return "no value";
  }
}

}  // namespace

KeyList::KeyList(std::vector<KeyInfo> keys)
    : keys_(std::make_shared<const std::vector<KeyInfo>>(std::move(keys))),
      first_(keys_->data()),
      end_(first_ + keys_->size()) {}

KeyList::KeyList(std::initializer_list<KeyInfo> keys) : KeyList(std::vector<KeyInfo>(keys)) {}

void KeyList::push_back(KeyInfo key) {
  std::vector<KeyInfo> keys(begin(), end());
  keys.push_back(std::move(key));
  *this = std::move(keys);
}

Shape section_shape(std::vector<KeyInfo> keys, const Node& defaults) {
  std::vector<std::string> names;
  for (KeyInfo& key : keys) {
    names.push_back(key.name);
    if (const Node* value = defaults.find(key.name); value != nullptr && key.fallback.empty())
      key.fallback = value->text;
  }
  return {.description = fmt::format("{{{}}}", fmt::join(names, ", ")), .keys = std::move(keys)};
}

bool match_keys(const Node& map, const Shape& shape, Diagnostics& diagnostics, const KeyReader& read) {
  const bool shortened = map.kind == Node::Kind::scalar && !shape.shorthand.empty();
  if (!shortened && !expect(map, Node::Kind::map, shape.description, diagnostics)) return false;
  return Match(map, shape, diagnostics).run(read);
}

bool expect(const Node& node, Node::Kind kind, const std::string& wanted, Diagnostics& diagnostics) {
  if (node.kind == kind || (kind == Node::Kind::map && node.kind == Node::Kind::empty)) return true;
  diagnostics.error(node, fmt::format("found {}; expected: {}", describe(node), wanted));
  return false;
}

bool check_name_count(const Node& map, Diagnostics& diagnostics) {
  if (map.children.size() <= most_names) return true;
  diagnostics.error(
      map, fmt::format("there are {} names here, and the limit is {}; use fewer", map.children.size(), most_names));
  return false;
}

bool check_name(const Node& named, Diagnostics& diagnostics) {
  if (!is_printable(named.key) || has_lost_characters(named.key)) {
    diagnostics.key_error(named,
                          "the name has a control character or is not UTF-8; rename it, or save the file as UTF-8");
    return false;
  }
  if (character_count(named.key) > longest_name) {
    diagnostics.key_error(named, fmt::format("the name is longer than {} characters; shorten it", longest_name));
    return false;
  }
  return true;
}

const KeyInfo* find_key(std::span<const KeyInfo> keys, std::string_view name) {
  const auto found = std::ranges::find(keys, name, &KeyInfo::name);
  return found == keys.end() ? nullptr : &*found;
}

}  // namespace kilnflow::io::input
