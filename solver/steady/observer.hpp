#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace kilnflow::solver {

struct Progress {
  int iteration;
  long cells;
  bool final_mesh;
  std::span<const std::string> equations;
  std::span<const double> residuals;
};

class Archive;  // solver/fv/archive.hpp

enum class Request { go_on, checkpoint, stop };

/// Called on every rank; any may be empty.
struct Observer {
  std::function<void(const Progress&)> iteration;
  std::function<void(std::string_view)> notice;  // such as a step back from divergence
  /// Asked before each iteration, with the number that this mesh has had. All ranks must get the same answer.
  std::function<Request(int iterations)> request;
  /// Offers the state on request, at a stop and at the end.
  std::function<void(const std::function<void(Archive&)>& serialise)> checkpoint;
};

}  // namespace kilnflow::solver
