#pragma once

#include <string>

namespace kilnflow::io {

namespace input {
struct Shape;
}

/// A JSON Schema (draft 7) with which editors complete and check files of this shape. It knows each key in its
/// declared letter case, and the ranges of bare numbers; what depends on other keys is left to the reader.
[[nodiscard]] std::string json_schema(const input::Shape& shape, const std::string& title);

[[nodiscard]] std::string case_schema();

}  // namespace kilnflow::io
