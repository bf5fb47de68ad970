#pragma once

#include "io/schema/forms.hpp"

/// A section whose key `type` decides its other keys. Its entry has a member `Given<Kind> type`.
namespace kilnflow::io::input {

template <class Entry, class Kind>
struct Type {
  const char* name;
  Kind kind;
  const char* help;
  Keys<Entry> keys;
};

/// Without a type, the keys of every type pass unread, so that only the type is reported.
template <class Entry, class Kind>
Form<Entry> untyped_section(Keys<Entry> keys, const std::vector<Type<Entry, Kind>>& types) {
  const auto pass = [](const Node&, Entry&, Diagnostics&) { return true; };
  for (const Type<Entry, Kind>& type : types) {
    for (const Key<Entry>& declared : type.keys) {
      const auto is_same = [&](const Key<Entry>& other) { return other.info.name == declared.info.name; };
      if (std::ranges::any_of(keys, is_same)) continue;
      keys.push_back(Key<Entry>{{declared.info.name}, pass});
    }
  }
  return section(keys);
}

template <class Entry, class Kind>
Form<Entry> typed_section(const char* description, Keys<Entry> common, const std::vector<Type<Entry, Kind>>& types) {
  std::vector<std::pair<const char*, Kind>> names;
  names.reserve(types.size());
  for (const Type<Entry, Kind>& type : types) names.emplace_back(type.name, type.kind);
  common.insert(common.begin(), key("type", &Entry::type, choice(names), "Decides the other keys").required());

  Shape shape = section(common).shape;
  shape.description = description;
  std::vector<Form<Entry>> forms(types.size());
  for (const Type<Entry, Kind>& type : types) {
    Keys<Entry> keys = common;
    keys.insert(keys.end(), type.keys.begin(), type.keys.end());
    forms[static_cast<std::size_t>(type.kind)] = section(keys);
    shape.types.push_back({type.name, section(type.keys).shape, type.help});
  }
  const auto read = [=, untyped = untyped_section(common, types)](const Node& map, Entry& entry,
                                                                  Diagnostics& diagnostics) {
    if (!expect(map, Node::Kind::map, shape.description, diagnostics)) return false;
    Entry glance;
    Diagnostics unheard;
    untyped.read(map, glance, unheard);
    return (glance.type.valid ? forms[static_cast<std::size_t>(glance.type.value)] : untyped)
        .read(map, entry, diagnostics);
  };
  const auto write = [forms](const Entry& entry) {
    return forms[static_cast<std::size_t>(entry.type.value)].write(entry);
  };
  return {shape, read, write};
}

}  // namespace kilnflow::io::input
