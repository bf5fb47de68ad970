#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <string>
#include <system_error>

namespace kilnflow::io {

/// Owns an open file.
class Descriptor {
 public:
  /// Throws std::system_error.
  Descriptor(const std::string& path, int flags)
      : fault_(((flags & O_ACCMODE) == O_RDONLY ? "cannot read " : "cannot write ") + path),
        number_(open(path.c_str(), flags | O_CLOEXEC, 0666)) {
    check(number_);
  }
  ~Descriptor() { close(number_); }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  operator int() const { return number_; }
  /// Passes on the result of a system call on the file, or throws if it tells of a failure.
  long check(long result) const {
    if (result < 0) throw std::system_error(errno, std::generic_category(), fault_);
    return result;
  }

 private:
  std::string fault_;
  int number_;
};

}  // namespace kilnflow::io
