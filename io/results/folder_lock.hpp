#pragma once

#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "io/formats/descriptor.hpp"

namespace kilnflow::io {

/// The message names the process that has it.
struct FolderInUse : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Keeps other runs out of a folder. The system lifts the lock when the process ends, however it ends.
class FolderLock {
 public:
  /// Makes the folder if need be. Throws `FolderInUse` after `patience` seconds, or std::system_error.
  explicit FolderLock(const std::string& folder, double patience = 0.0);
  /// Leaves nothing behind, not even the folders that it made, if they are still empty.
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

  /// False on a file system without locks.
  [[nodiscard]] bool is_effective() const { return is_effective_; }

 private:
  void open_file();
  [[nodiscard]] bool try_lock();
  void remove_made_folders() const;

  std::filesystem::path path_;
  std::vector<std::filesystem::path> made_;  // the innermost first
  std::optional<Descriptor> file_;
  bool is_effective_ = true;
};

}  // namespace kilnflow::io
