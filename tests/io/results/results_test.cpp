#include "io/results/results.hpp"

#include <gtest/gtest.h>
#include <sys/resource.h>
#include <unistd.h>
#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkPolygon.h>
#include <vtkStructuredGrid.h>
#include <vtkXMLPPolyDataReader.h>
#include <vtkXMLPStructuredGridReader.h>

#include <csignal>
#include <filesystem>
#include <map>

#include "io/formats/hdf5_handle.hpp"
#include "io/formats/text_file.hpp"
#include "io/report/report.hpp"
#include "io/results/file_names.hpp"
#include "io/results/result_folder.hpp"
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
    write_results(folder, solution, {.resolved_case = "format: 1\n"}, report_or_excuse, MPI_COMM_WORLD);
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

  vtkPolyData& read_walls() {
    wall_reader->SetFileName((folder / paraview_walls_file).c_str());
    wall_reader->Update();
    return *wall_reader->GetOutput();
  }

  [[nodiscard]] std::vector<double> read_dataset(const char* name) const {
    const hdf5::Handle file(H5Fopen((folder / "fields.h5").c_str(), H5F_ACC_RDONLY, H5P_DEFAULT));
    const hdf5::Handle dataset(H5Dopen2(file, name, H5P_DEFAULT));
    std::vector<double> values(H5Sget_simple_extent_npoints(hdf5::Handle(H5Dget_space(dataset))));
    hdf5::check(H5Dread(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()));
    return values;
  }

  vtkNew<vtkXMLPPolyDataReader> wall_reader;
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

TEST_F(Results, TheCylinderClosesOnTheSamePoints) {
  write(sample_solution(7));
  vtkStructuredGrid& grid = read_grid();
  std::array<double, 3> first{};
  std::array<double, 3> last{};
  grid.GetPoint(2, first.data());
  grid.GetPoint(2 + 7 * 3, last.data());
  EXPECT_EQ(first, (std::array{2.0, 0.0, 0.0}));
  EXPECT_EQ(last, first);
}

TEST_F(Results, BlockedCellsAreHidden) {
  for (const int theta_cells : {1, 4}) {
    solver::Solution solution = sample_solution(theta_cells);
    std::vector<double> blocked(solution.cells);
    blocked[3] = 1.0;
    solution.fields.quantities.push_back({"blocked", "", blocked});
    write(solution);
    reader->Modified();
    vtkStructuredGrid& grid = read_grid();
    for (int cell = 0; cell < solution.cells; ++cell) EXPECT_EQ(grid.IsCellVisible(cell) != 0, cell != 3);
  }
}

TEST_F(Results, WallsOfASheetAreLinesInItsPlane) {
  write(sample_solution());
  vtkPolyData& walls = read_walls();
  ASSERT_EQ(walls.GetNumberOfLines(), 2);
  std::array<double, 6> bounds{};
  walls.GetCellBounds(1, bounds.data());
  EXPECT_EQ(bounds, (std::array{0.5, 2.0, 0.0, 0.0, 0.0, 0.0}));
  EXPECT_EQ(walls.GetCellData()->GetScalars()->GetTuple1(1), 401.0);
}

TEST_F(Results, WallsOfACylinderAreUntwistedQuadrilaterals) {
  solver::Solution solution = sample_solution(4);
  solution.wall_faces.corners.push_back({{{1.0, 0.5, 1.0}, {4.0, 2.0, 1.0}}});  // the flank of a solid
  solution.wall_faces.quantities[0].values.push_back(408.0);
  write(solution);
  vtkPolyData& walls = read_walls();
  ASSERT_EQ(walls.GetNumberOfPolys(), 9);
  const auto area = [&](int face) {
    std::array<double, 3> normal{};
    return vtkPolygon::ComputeArea(walls.GetCell(face)->GetPoints(), 4, nullptr, normal.data());
  };
  // Four cells make a square prism.
  EXPECT_NEAR(area(6), 4.0 * 2.0 * std::numbers::sqrt2, 1e-12);
  EXPECT_NEAR(area(7), 0.5 * (2.0 * 2.0 - 0.5 * 0.5), 1e-12);
  EXPECT_NEAR(area(8), 3.0 * 1.5, 1e-12);
  EXPECT_EQ(walls.GetCellData()->GetScalars()->GetTuple1(8), 408.0);
}

TEST_F(Results, Hdf5WallsAreSortedByPosition) {
  write(sample_solution(2));
  EXPECT_EQ(read_dataset("walls/temperature"), (std::vector{401.0, 403.0, 400.0, 402.0}));
  EXPECT_EQ(read_dataset("walls/r"), (std::vector{0.5, 2.0, 0.5, 2.0, 2.0, 2.0, 2.0, 2.0}));
}

TEST_F(Results, ThereMayBeNoWalls) {
  solver::Solution solution = sample_solution();
  solution.wall_faces = {.quantities = {{"shear_stress", "Pa"}}};
  write(solution);
  EXPECT_EQ(read_walls().GetNumberOfCells(), 0);
  EXPECT_EQ(wall_reader->GetNumberOfPieces(), 1);
  EXPECT_TRUE(read_dataset("walls/shear_stress").empty());
}

TEST_F(Results, Hdf5FieldsAreShapedZThetaR) {
  const solver::Solution solution = sample_solution(8);
  write(solution);
  const hdf5::Handle file(H5Fopen((folder / "fields.h5").c_str(), H5F_ACC_RDONLY, H5P_DEFAULT));
  const hdf5::Handle dataset(H5Dopen2(file, "fields/temperature", H5P_DEFAULT));
  std::array<hsize_t, 3> shape{};
  H5Sget_simple_extent_dims(hdf5::Handle(H5Dget_space(dataset)), shape.data(), nullptr);
  ASSERT_EQ(shape, (std::array<hsize_t, 3>{3, 8, 2}));
  EXPECT_EQ(read_dataset("fields/temperature"), solution.fields.quantities[0].values);
}

TEST_F(Results, LeaveNoHdf5ObjectOpen) {
  write(sample_solution());
  EXPECT_EQ(H5Fget_obj_count(H5F_OBJ_ALL, H5F_OBJ_ALL), 0);
}

TEST_F(Results, RemoveSurplusPiecesAndNothingElse) {
  write(sample_solution());
  const std::array own_files{"notes.txt", "fields-1.vts", "pieces/fields-1.vts.bak", "pieces/fields-01.vts",
                             "pieces/walls-1.vts"};
  for (const char* name : own_files) write_text(folder / name, "mine");
  const std::size_t expected = contents().size();
  for (const int rank : {1, 12}) write_text(folder / piece_name(rank), "old");
  write_text(folder / wall_piece_name(1), "old");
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
