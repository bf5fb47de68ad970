#pragma once

#include <mpi.h>

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

/// A checkpoint begins with one line of text, in the block that HDF5 leaves to its user. The line holds a checksum of
/// the whole file, since HDF5 itself may crash on damaged tables and must not see them.
namespace kilnflow::io {

inline constexpr int checkpoint_format = 1;
inline constexpr std::size_t checksum_block_size = 512;  // bytes

struct Checksum {
  int format = checkpoint_format;
  std::string case_digest;
  long bytes = 0;
  std::uint32_t crc = 0;  // CRC-32 of all that follows its block

  friend bool operator==(const Checksum&, const Checksum&) = default;
};

/// The message says what is wrong, as in "is cut short".
struct DamagedCheckpoint : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Into a complete file. Rank 0 has yet to sync it. Collective; a failure throws on every rank.
void write_checksum(const std::string& path, const std::string& case_digest, MPI_Comm communicator);

/// Without checking the rest. None if the file cannot be read or has no whole line.
[[nodiscard]] std::optional<Checksum> read_checksum(const std::string& path);

/// Collective. Throws on every rank: `DamagedCheckpoint`, or std::invalid_argument for the format of a later release.
Checksum verify_checksum(const std::string& path, MPI_Comm communicator);

}  // namespace kilnflow::io
