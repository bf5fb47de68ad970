#pragma once

#include <concepts>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/schema/keys.hpp"
#include "io/schema/shared_function.hpp"

/// The means to declare a key once. A `Form` reads, writes and describes one type of value; a `Key` ties a form to a
/// name and a member; and a `section` of keys is a form again.
namespace kilnflow::io::input {

/// A member whose place, absence or failure matters to a later check.
template <class Value>
struct Given {
  Value value{};               // after a failure, the parts that did read
  const Node* node = nullptr;  // null if the key is absent
  bool valid = false;

  [[nodiscard]] bool given() const { return node != nullptr; }
  [[nodiscard]] bool failed() const { return given() && !valid; }
  void default_to(const Value& fallback) {
    if (!given()) *this = {fallback, nullptr, true};
  }
};

template <class Value>
struct Form {
  Shape shape;
  Shared<bool, const Node&, Value&, Diagnostics&> read;  // false after reporting an error
  Shared<Node, const Value&> write;
};

template <class Value>
bool read_into(Value& member, const Form<Value>& form, const Node& node, Diagnostics& diagnostics) {
  return form.read(node, member, diagnostics);
}
template <class Value>
bool read_into(std::optional<Value>& member, const Form<Value>& form, const Node& node, Diagnostics& diagnostics) {
  // Clang 14 finds no default constructor in a nested class with initialisers.
  return form.read(node, member.emplace(Value{}), diagnostics);
}
template <class Value>
bool read_into(Given<Value>& member, const Form<Value>& form, const Node& node, Diagnostics& diagnostics) {
  member.node = &node;
  member.valid = form.read(node, member.value, diagnostics);
  return member.valid;
}

/// An empty node for a member without a value.
template <class Value>
Node write_from(const Value& member, const Form<Value>& form) {
  return form.write(member);
}
template <class Value>
Node write_from(const std::optional<Value>& member, const Form<Value>& form) {
  return member ? form.write(*member) : Node{};
}
template <class Value>
Node write_from(const Given<Value>& member, const Form<Value>& form) {
  return member.valid ? form.write(member.value) : Node{};
}

template <class Owner>
struct Key {
  KeyInfo info;
  Shared<bool, const Node&, Owner&, Diagnostics&> read;
  Shared<Node, const Owner&> write;

  Key& required() {
    info.use = KeyInfo::Use::required;
    return *this;
  }
  /// Names a default that is worked out after reading. Other defaults are the initial values of the members.
  Key& by_default(const char* words) {
    info.fallback = words;
    return *this;
  }
  Key& one_of(const char* group) {
    info.group = group;
    return *this;
  }
  Key& required_unless(const char* other) {
    info.unless.emplace_back(other);
    return required();
  }
  /// Another key fills the same member, and the resolved case gives only that one.
  Key& as_alias() {
    write = {};
    return *this;
  }
  Key& needs(const char* other) {
    info.needs = other;
    return *this;
  }

  /// An entry takes the keys of the solver's struct from which it derives.
  template <std::derived_from<Owner> Entry>
  operator Key<Entry>() const {  // NOLINT(google-explicit-constructor): keeps a declaration to one line
    return {info, read, write};
  }
};

template <class Owner>
using Keys = std::vector<Key<Owner>>;

template <class Owner, class Member, class Value>
Key<Owner> key(const char* name, Member Owner::*member, const Form<Value>& form, const char* help) {
  return {
      {name, form.shape, help},
      [=](const Node& node, Owner& owner, Diagnostics& errors) { return read_into(owner.*member, form, node, errors); },
      [=](const Owner& owner) { return write_from(owner.*member, form); }};
}

/// A key for one element of an array.
template <class Owner, class Array, class Value>
Key<Owner> element_key(const char* name, Array Owner::*array, std::size_t index, const Form<Value>& form,
                       const char* help) {
  return {{name, form.shape, help},
          [=](const Node& node, Owner& owner, Diagnostics& errors) {
            return read_into((owner.*array)[index], form, node, errors);
          },
          [=](const Owner& owner) { return write_from((owner.*array)[index], form); }};
}

/// A key whose own keys fill members of the same owner.
template <class Owner>
Key<Owner> nested(const char* name, const Form<Owner>& form, const char* help) {
  return {{name, form.shape, help}, form.read, form.write};
}

template <class Owner>
Form<Owner> section(const Keys<Owner>& keys, bool shorten_to_first = false) {
  const auto write = [keys](const Owner& owner) {
    Node map{.kind = Node::Kind::map};
    for (const Key<Owner>& declared : keys) {
      Node value = declared.write ? declared.write(owner) : Node{};
      if (value.kind != Node::Kind::empty) map.add(declared.info.name, std::move(value));
    }
    return map;
  };
  std::vector<KeyInfo> infos;
  infos.reserve(keys.size());
  for (const Key<Owner>& declared : keys) infos.push_back(declared.info);
  Shape shape = section_shape(std::move(infos), write(Owner()));
  if (shorten_to_first) shape.shorthand = keys.front().info.name;
  const auto read = [keys, shape](const Node& map, Owner& owner, Diagnostics& diagnostics) {
    return match_keys(map, shape, diagnostics, [&](std::size_t index, const Node& value, Diagnostics& errors) {
      return keys[index].read(value, owner, errors);
    });
  };
  return {shape, read, write};
}

/// A section that may be shortened to the value of its first key, as in `radiation: none`.
template <class Owner>
Form<Owner> model_section(const Keys<Owner>& keys) {
  return section(keys, true);
}

template <class Value>
Form<std::vector<Value>> list_of(const Form<Value>& form) {
  const Shape shape{.description = "list of " + form.shape.description, .element = {{"N", form.shape}}};
  const auto read = [=](const Node& list, std::vector<Value>& values, Diagnostics& diagnostics) {
    if (!expect(list, Node::Kind::list, shape.description, diagnostics)) return false;
    bool sound = !list.children.empty();
    if (!sound) diagnostics.error(list, "the list is empty; add " + form.shape.description + ", or remove the key");
    for (const Node& child : list.children) sound = form.read(child, values.emplace_back(), diagnostics) && sound;
    return sound;
  };
  const auto write = [form](const std::vector<Value>& values) {
    Node list{.kind = Node::Kind::list};
    for (const Value& value : values) list.children.push_back(form.write(value));
    return list;
  };
  return {shape, read, write};
}

template <class Value>
struct Named : Given<Value> {
  std::string name;
};

/// A map from names of the user's choice, in the order of the file.
template <class Value>
Form<std::vector<Named<Value>>> by_name(const Form<Value>& form) {
  const Shape shape{.description = "name: " + form.shape.description, .element = {{"NAME", form.shape}}};
  const auto read = [=](const Node& map, std::vector<Named<Value>>& values, Diagnostics& diagnostics) {
    if (!expect(map, Node::Kind::map, shape.description, diagnostics)) return false;
    if (!check_name_count(map, diagnostics)) return false;
    bool sound = true;
    for (const Node& child : map.children) {
      Named<Value>& named = values.emplace_back();
      named.name = child.key;
      sound = check_name(child, diagnostics) && sound;
      sound = read_into<Value>(named, form, child, diagnostics) && sound;
    }
    return sound;
  };
  const auto write = [form](const std::vector<Named<Value>>& values) {
    Node map{.kind = Node::Kind::map};
    for (const Named<Value>& named : values) map.add(named.name, form.write(named.value));
    return map;
  };
  return {shape, read, write};
}

}  // namespace kilnflow::io::input
