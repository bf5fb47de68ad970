#include "io/results/results.hpp"

#include <gtest/gtest.h>
#include <sys/resource.h>
#include <unistd.h>
#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkNew.h>
#include <vtkStructuredGrid.h>
#include <vtkXMLPStructuredGridReader.h>

#include <csignal>
#include <filesystem>
#include <map>

#include "io/results/hdf5_handle.hpp"
#include "io/results/result_folder.hpp"
#include "io/results/text_file.hpp"
#include "tests/io/results/sample_solution.hpp"

namespace kilnflow::io {
namespace {

namespace fs = std::filesystem;

/// Makes writing past a size fail, as on a full disk.
class FileSizeLimit {
 public:
  explicit FileSizeLimit(rlim_t bytes) {
    std::signal(SIGXFSZ, SIG_IGN);
    getrlimit(RLIMIT_FSIZE, &before_);
    const rlimit limit{bytes, before_.rlim_max};
    setrlimit(RLIMIT_FSIZE, &limit);
  }
  ~FileSizeLimit() { setrlimit(RLIMIT_FSIZE, &before_); }

 private:
  rlimit before_{};
};

class Results : public testing::Test {
 protected:
  void TearDown() override { fs::remove_all(folder); }

  void write(const solver::Solution& solution) const {
    write_results(folder, solution, {.resolved_case = "format: 1\n"}, MPI_COMM_WORLD);
  }

  /// Every file's bytes and every folder, by name.
  [[nodiscard]] std::map<std::string, std::string> contents() const {
    std::map<std::string, std::string> found;
    for (const auto& entry : fs::recursive_directory_iterator(folder)) {
      found[fs::relative(entry, folder)] = entry.is_directory() ? "" : read_text(entry.path(), 1'000'000);
    }
    return found;
  }

  vtkStructuredGrid& read_grid() {
    reader->SetFileName((folder / paraview_file).c_str());
    reader->Update();
    return *reader->GetOutput();
  }

  const fs::path folder = fs::temp_directory_path() / ("kilnflow-results-test-" + std::to_string(getpid()));
  vtkNew<vtkXMLPStructuredGridReader> reader;
};

TEST_F(Results, OneCellInThetaIsASheet) {
  write(sample_solution());
  vtkStructuredGrid& grid = read_grid();
  ASSERT_EQ(grid.GetNumberOfCells(), 6);
  std::array<double, 6> bounds{};
  grid.GetCellBounds(5, bounds.data());
  EXPECT_EQ(bounds, (std::array{0.5, 2.0, 0.0, 0.0, 2.0, 4.0}));
  EXPECT_STREQ(grid.GetCellData()->GetScalars()->GetName(), "temperature");
  EXPECT_EQ(grid.GetCellData()->GetScalars()->GetTuple1(5), 305.0);
}

TEST_F(Results, SeveralCellsInThetaAreACylinderWithCartesianVelocity) {
  write(sample_solution(8));
  vtkStructuredGrid& grid = read_grid();
  ASSERT_EQ(grid.GetNumberOfCells(), 48);
  std::array<double, 6> bounds{};
  grid.GetBounds(bounds.data());
  EXPECT_EQ(bounds, (std::array{-2.0, 2.0, -2.0, 2.0, 0.0, 4.0}));
  for (int cell = 0; cell < 48; ++cell) {
    EXPECT_EQ(grid.GetCellData()->GetScalars()->GetTuple1(cell), 300.0 + cell);
    const double* velocity = grid.GetCellData()->GetVectors()->GetTuple3(cell);
    EXPECT_NEAR(std::hypot(velocity[0] - 1.0, velocity[1], velocity[2] - 2.0), 0.0, 1e-14);
  }
}

TEST_F(Results, Hdf5FieldsAreShapedZThetaR) {
  const solver::Solution solution = sample_solution(8);
  write(solution);
  const hdf5::Handle file(H5Fopen((folder / "fields.h5").c_str(), H5F_ACC_RDONLY, H5P_DEFAULT));
  const hdf5::Handle dataset(H5Dopen2(file, "fields/temperature", H5P_DEFAULT));
  std::array<hsize_t, 3> shape{};
  H5Sget_simple_extent_dims(hdf5::Handle(H5Dget_space(dataset)), shape.data(), nullptr);
  ASSERT_EQ(shape, (std::array<hsize_t, 3>{3, 8, 2}));
  std::vector<double> values(48);
  hdf5::check(H5Dread(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()));
  EXPECT_EQ(values, solution.fields.quantities[0].values);
}

TEST_F(Results, LeaveNoHdf5ObjectOpen) {
  write(sample_solution());
  EXPECT_EQ(H5Fget_obj_count(H5F_OBJ_ALL, H5F_OBJ_ALL), 0);
}

TEST_F(Results, RemoveSurplusPiecesAndNothingElse) {
  write(sample_solution());
  const std::array own_files{"notes.txt", "fields-1.vts", "pieces/fields-1.vts.bak", "pieces/fields-01.vts"};
  for (const char* name : own_files) write_text(folder / name, "mine");
  const std::size_t expected = contents().size();
  for (const int rank : {1, 12}) write_text(folder / piece_name(rank), "old");
  write(sample_solution());
  const auto after = contents();
  EXPECT_EQ(after.size(), expected);
  for (const char* name : own_files) EXPECT_EQ(after.at(name), "mine");
}

TEST_F(Results, AFullDiskLeavesTheEarlierOnesWhole) {
  write(sample_solution());
  const auto before = contents();
  // In turn fields.h5, the VTK piece and axial.csv are the first file that does not fit.
  solver::Solution long_table = sample_solution(8);
  long_table.axial = {{"z", "m", std::vector(20'000, 1.0 / 3.0)}};
  for (const solver::Solution& solution : {sample_solution(2000), sample_solution(400), long_table}) {
    const FileSizeLimit limit(200'000);
    EXPECT_THROW(write(solution), std::runtime_error);
    EXPECT_TRUE(contents() == before);
  }
}

TEST_F(Results, AFolderInPlaceOfAFileStopsEveryRename) {
  write(sample_solution());
  fs::remove(folder / "residuals.csv");
  fs::create_directory(folder / "residuals.csv");
  const auto before = contents();
  EXPECT_THROW(write(sample_solution(8)), std::runtime_error);
  EXPECT_TRUE(contents() == before);
}

TEST_F(Results, TryingAFolderLeavesNoTrace) {
  fs::create_directory(folder);
  require_writable(folder / "new" / "deeper");
  EXPECT_TRUE(fs::is_empty(folder));
  write_text(folder / "file", "");
  EXPECT_THROW(require_writable(folder / "file"), std::runtime_error);
  EXPECT_THROW(require_writable(folder / "file" / "below"), std::runtime_error);
}

}  // namespace
}  // namespace kilnflow::io
