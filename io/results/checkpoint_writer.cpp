#include "io/results/checkpoint_writer.hpp"

#include <map>
#include <numeric>

#include "io/formats/checksum.hpp"
#include "io/formats/collective.hpp"
#include "io/formats/hdf5_file.hpp"
#include "io/formats/selection.hpp"
#include "io/results/run_record.hpp"

namespace kilnflow::io {
namespace {

using hdf5::check;
using hdf5::Handle;

/// Lists what is to be written, since the file's size must be known first.
class Contents final : public solver::Archive {
 public:
  explicit Contents(MPI_Comm communicator) : communicator_(communicator) {}

  [[nodiscard]] bool is_reading() const override { return false; }
  [[nodiscard]] bool is_of_this_build() const override { return true; }
  [[nodiscard]] bool has(const std::string& name) const override {
    return shared_.contains(name) || spread_.contains(name);
  }
  bool numbers(const std::string& name, std::vector<double>& values) override {
    shared_.insert_or_assign(name, values);
    return true;
  }
  bool block(const std::string& name, const Block& block) override {
    spread_.insert_or_assign(name, Selection::of(block));
    return true;
  }

  /// Everything but the values that are spread over the ranks.
  void lay_out(const std::string& path, const CheckpointLabel& label) const {
    Handle file = hdf5::create_file(path, bytes_needed() + 2 * label.resolved_case.size(), checksum_block_size);
    hdf5::write_attribute(file, "format", checkpoint_format);
    hdf5::write_attribute(file, "version", std::string(program_version()));
    hdf5::write_attribute(file, "commit", std::string(program_commit()));
    hdf5::write_attribute(file, "ranks", size_of(communicator_));
    hdf5::write_attribute(file, "attempts", label.attempts);
    hdf5::write_attribute(file, "started_from", label.started_from);
    hdf5::write_text_dataset(file, "case", label.resolved_case);
    for (const auto& [name, values] : shared_) {
      const Handle dataset = hdf5::create_dataset(file, name, H5T_IEEE_F64LE, std::array{hsize_t{values.size()}});
      if (!values.empty()) check(H5Dwrite(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()));
    }
    for (const auto& [name, part] : spread_) {
      hdf5::create_dataset(file, name, part.holds_bytes ? H5T_STD_U8LE : H5T_IEEE_F64LE, part.whole);
    }
    file.close();
  }

  void fill(hdf5::SharedFile& file) const {
    for (const auto& [name, part] : spread_) {
      file.write(name, part.type(), part.memory_space(), part.file_space(), part.values);
    }
  }

 private:
  void bytes(const std::string& name, std::span<std::byte> values) override {
    Selection part = Selection::of(values, communicator_);
    if (part.whole.front() > 0) spread_.insert_or_assign("memory/" + name, std::move(part));
  }

  /// An upper bound.
  [[nodiscard]] std::size_t bytes_needed() const {
    constexpr std::size_t bytes_per_object = 2048;
    std::size_t sum = (shared_.size() + spread_.size() + 16) * bytes_per_object;
    for (const auto& [name, values] : shared_) sum += values.size() * sizeof(double);
    for (const auto& [name, part] : spread_) {
      sum += std::accumulate(part.whole.begin(), part.whole.end(), hsize_t{part.holds_bytes ? 1 : sizeof(double)},
                             std::multiplies{});
    }
    return sum;
  }

  MPI_Comm communicator_;
  std::map<std::string, std::vector<double>> shared_;
  std::map<std::string, Selection> spread_;
};

}  // namespace

void write_checkpoint(const std::string& path, const CheckpointLabel& label, const solver::Serialiser& serialise,
                      MPI_Comm communicator) {
  Contents contents(communicator);
  serialise(contents);
  on_first_rank(communicator, [&] { contents.lay_out(path, label); });
  hdf5::SharedFile file(path, communicator);
  contents.fill(file);
  file.close();
  write_checksum(path, label.case_digest, communicator);
}

}  // namespace kilnflow::io
