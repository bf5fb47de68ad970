#pragma once

#include <map>
#include <memory>
#include <string>

#include "io/schema/file_loader.hpp"
#include "io/schema/node.hpp"

namespace kilnflow::io::input {

/// Copies of the files that the cases of a study may name. It takes any value for the name of a file if there is one
/// of that name, so no key that names a file can be overlooked.
class FileCopies {
 public:
  /// Names are relative to the folder.
  explicit FileCopies(NamedFiles files) : files_(std::move(files)) {}

  /// Throws as a `FileLoader` does.
  const std::string& copy(const std::string& path);
  /// Copies the files named in a value, and gives their digests.
  [[nodiscard]] std::string copy_named_in(const Node& value);
  /// The same for the text of a value.
  [[nodiscard]] std::string copy_named_in(const std::string& text);
  /// Gives the copies, and opens nothing.
  [[nodiscard]] FileLoader loader() const;

 private:
  struct Copy {
    std::string bytes;
    std::string digest;
    std::string fault;  // if there is no such file
  };

  const Copy& find(const std::string& path);

  NamedFiles files_;
  std::shared_ptr<std::map<std::string, Copy>> copies_ = std::make_shared<std::map<std::string, Copy>>();
};

}  // namespace kilnflow::io::input
