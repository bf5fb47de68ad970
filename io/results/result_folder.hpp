#pragma once

#include <span>
#include <string>

/// The folder of a run's results. Names are paths from that folder.
namespace kilnflow::io {

/// Throws std::runtime_error unless files can be made in the folder, or it can be made itself. Leaves nothing behind.
void require_writable(const std::string& folder);

/// The name of the VTK piece of a rank's cells, and that of its wall faces.
[[nodiscard]] std::string piece_name(int rank);
[[nodiscard]] std::string wall_piece_name(int rank);

/// Where a file is written until all are complete.
[[nodiscard]] std::string staged_path(const std::string& folder, const std::string& name);

/// The folder into which the files in this one will be published; itself, unless it is one of staged files.
[[nodiscard]] std::string published_folder(const std::string& folder);

/// Owns the hidden folder that `staged_path` points into, and removes it with whatever is still there. One rank has it.
class Staging {
 public:
  explicit Staging(std::string folder);
  ~Staging();
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;

  /// Renames the staged files into place, in order.
  void publish(std::span<const std::string> names) const;

 private:
  std::string folder_;
};

/// Removes the pieces that an earlier run on more ranks has left.
void remove_surplus_pieces(const std::string& folder, int ranks);

}  // namespace kilnflow::io
