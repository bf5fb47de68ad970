#pragma once

#include <mpi.h>

#include <string>

#include "io/formats/hdf5_handle.hpp"
#include "io/results/checkpoint_writer.hpp"

namespace kilnflow::io {

struct Selection;

/// A checkpoint that has been found whole. Each rank reads only what it asks for.
class CheckpointReader final : public solver::Archive {
 public:
  /// Collective. Throws on every rank, as `verify_checksum` does.
  CheckpointReader(std::string path, MPI_Comm communicator);

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] const CheckpointLabel& label() const { return label_; }

  [[nodiscard]] bool is_reading() const override { return true; }
  [[nodiscard]] bool is_of_this_build() const override { return is_of_this_build_; }
  [[nodiscard]] bool has(const std::string& name) const override;
  bool numbers(const std::string& name, std::vector<double>& values) override;
  bool block(const std::string& name, const Block& block) override;

 private:
  void bytes(const std::string& name, std::span<std::byte> values) override;
  /// False if the dataset has another shape.
  [[nodiscard]] bool read(const std::string& name, const Selection& part) const;

  std::string path_;
  MPI_Comm communicator_;
  hdf5::Handle file_;
  CheckpointLabel label_;
  bool is_of_this_build_ = false;
};

}  // namespace kilnflow::io
