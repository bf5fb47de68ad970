#pragma once

#include "io/schema/schema.hpp"

namespace kilnflow::io::input {

/// One of the two keys that fill the same firing rate: by the higher heating value if `gross`, or else by the lower.
template <class Owner, class Flag>
Key<Owner> by_heating_value(Key<Owner> rate, Flag is_gross, bool gross) {
  rate.read = [=, read = rate.read](const Node& node, Owner& owner, Diagnostics& diagnostics) {
    owner.*is_gross = gross;
    return read(node, owner, diagnostics);
  };
  rate.write = [=, write = rate.write](const Owner& owner) { return owner.*is_gross == gross ? write(owner) : Node{}; };
  return rate;
}

}  // namespace kilnflow::io::input
