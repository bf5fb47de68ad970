#pragma once

/// In the folder of a run.
namespace kilnflow::io {

inline constexpr const char* hdf5_file = "fields.h5";
/// Of units alone, which have no such file to hold their case.
inline constexpr const char* resolved_case_file = "resolved-case.yaml";
/// The file to open in ParaView.
inline constexpr const char* paraview_file = "fields.pvts";
inline constexpr const char* paraview_walls_file = "walls.pvtp";
inline constexpr const char* paraview_tracks_file = "tracks.vtp";
inline constexpr const char* paraview_series_file = "series.pvd";
inline constexpr const char* paraview_wall_series_file = "series-walls.pvd";
inline constexpr const char* checkpoint_file = "checkpoint.h5";
inline constexpr const char* previous_checkpoint_file = "checkpoint-previous.h5";
inline constexpr const char* report_file = "report.html";
/// A fit and an optimisation have these in place of summary.json.
inline constexpr const char* fit_file = "fit.json";
inline constexpr const char* optimum_file = "optimum.json";

}  // namespace kilnflow::io
