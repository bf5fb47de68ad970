#include "io/formats/checksum.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <filesystem>
#include <vector>

#include "io/formats/collective.hpp"
#include "io/formats/descriptor.hpp"

namespace kilnflow::io {
namespace {

/// Its line has a checksum of its own, so that damage is not taken for another case or format. Later formats keep it.
std::string block_of(const Checksum& checksum) {
  std::string block = fmt::format("kilnflow checkpoint format {} case {} bytes {} crc32 {:08x}", checksum.format,
                                  checksum.case_digest, checksum.bytes, checksum.crc);
  block += fmt::format(" line {:08x}\n", crc32_z(0, reinterpret_cast<const Bytef*>(block.data()), block.size()));
  block.resize(checksum_block_size);
  return block;
}

std::string first_block(const std::string& path) {
  const Descriptor file(path, O_RDONLY);
  std::string block(checksum_block_size, '\0');
  block.resize(file.check(pread(file, block.data(), block.size(), 0)));
  return block;
}

std::optional<Checksum> parse_checksum(const std::string& block) {
  Checksum checksum;
  std::array<char, 65> digest{};
  const int found = std::sscanf(block.c_str(), "kilnflow checkpoint format %9d case %64s bytes %18ld crc32 %8x",
                                &checksum.format, digest.data(), &checksum.bytes, &checksum.crc);
  checksum.case_digest = digest.data();
  if (found != 4 || block != block_of(checksum)) return std::nullopt;
  return checksum;
}

/// Each rank reads a share.
std::uint32_t crc_of(const std::string& path, long bytes, MPI_Comm communicator) {
  const int ranks = size_of(communicator);
  const long body = bytes - static_cast<long>(checksum_block_size);
  const auto start_of = [&](int rank) { return bytes - body + (rank == ranks ? body : body / ranks * rank); };
  unsigned long own = 0;
  on_every_rank(communicator, [&] {
    const Descriptor file(path, O_RDONLY);
    std::vector<Bytef> buffer(std::size_t{1} << 16U);
    const long end = start_of(rank_of(communicator) + 1);
    for (long place = start_of(rank_of(communicator)); place < end;) {
      const long count = file.check(pread(file, buffer.data(), std::min(end - place, std::ssize(buffer)), place));
      if (count == 0) throw std::runtime_error(fmt::format("cannot read {}: it ends too soon", path));
      own = crc32_z(own, buffer.data(), count);
      place += count;
    }
  });
  std::vector<unsigned long> shares(ranks);
  MPI_Allgather(&own, 1, MPI_UNSIGNED_LONG, shares.data(), 1, MPI_UNSIGNED_LONG, communicator);
  unsigned long crc = 0;
  for (int rank = 0; rank < ranks; ++rank) {
    crc = crc32_combine(crc, shares[rank], start_of(rank + 1) - start_of(rank));
  }
  return static_cast<std::uint32_t>(crc);
}

long size_of_file(const std::string& path, MPI_Comm communicator) {
  long bytes = 0;
  on_first_rank(communicator, [&] {
    const Descriptor file(path, O_RDONLY);
    bytes = file.check(lseek(file, 0, SEEK_END));
  });
  MPI_Bcast(&bytes, 1, MPI_LONG, 0, communicator);
  return bytes;
}

}  // namespace

void write_checksum(const std::string& path, const std::string& case_digest, MPI_Comm communicator) {
  // Each host has a cache of its own. The others empty theirs first, so that any rank reads what any has written.
  on_every_rank(communicator, [&] {
    if (size_of(communicator) == 1) return;
    const Descriptor file(path, O_RDWR);
    file.check(fsync(file));
  });
  Checksum checksum{.case_digest = case_digest, .bytes = size_of_file(path, communicator)};
  checksum.crc = crc_of(path, checksum.bytes, communicator);
  on_first_rank(communicator, [&] {
    const Descriptor file(path, O_RDWR);
    const std::string block = block_of(checksum);
    file.check(pwrite(file, block.data(), block.size(), 0));
  });
}

std::optional<Checksum> read_checksum(const std::string& path) {
  try {
    return parse_checksum(first_block(path));
  } catch (const std::system_error&) {
    return std::nullopt;
  }
}

Checksum verify_checksum(const std::string& path, MPI_Comm communicator) {
  std::string block;
  on_first_rank(communicator, [&] { block = first_block(path); });
  broadcast(block, 0, communicator);
  if (block.size() < checksum_block_size) throw DamagedCheckpoint("is cut short");
  const std::optional<Checksum> checksum = parse_checksum(block);
  if (!checksum) throw DamagedCheckpoint("does not begin as a checkpoint does");
  if (checksum->format > checkpoint_format) {
    throw std::invalid_argument(fmt::format("{} has format {}, and this program reads up to {}; use a later kilnflow",
                                            path, checksum->format, checkpoint_format));
  }
  if (const long bytes = size_of_file(path, communicator); bytes != checksum->bytes) {
    throw DamagedCheckpoint(fmt::format("{} ({} bytes in place of {})",
                                        bytes < checksum->bytes ? "is cut short" : "has grown", bytes,
                                        checksum->bytes));
  }
  if (crc_of(path, checksum->bytes, communicator) != checksum->crc) {
    throw DamagedCheckpoint("is damaged or has been altered (its checksum is wrong)");
  }
  return *checksum;
}

}  // namespace kilnflow::io
