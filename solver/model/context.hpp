#pragma once

#include <deque>
#include <memory>
#include <stdexcept>
#include <string>
#include <typeindex>
#include <utility>
#include <vector>

#include "solver/model/gas_state.hpp"
#include "solver/model/model.hpp"
#include "solver/model/wall_state.hpp"

namespace kilnflow::solver {

class WallModel;  // solver/model/wall_model.hpp

/// One mesh as its models share it: the state that all of them see, what each has declared, and what each offers to
/// the others.
class Context {
 public:
  /// A mesh that `only_corrects` a finer one has flow, turbulence and mixing, in a gas whose properties are given.
  Context(const Problem& problem, MPI_Comm communicator, const MeshLevel& mesh, bool only_corrects = false);
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  Context(Context&&) = delete;
  Context& operator=(Context&&) = delete;
  ~Context();

  /// Makes a model from this context and the arguments, and appends it to the list.
  template <class Kind, class... Arguments>
  Kind& add(Arguments&&... arguments) {
    auto model = std::make_unique<Kind>(*this, std::forward<Arguments>(arguments)...);
    Kind& added = *model;
    models_.push_back(std::move(model));
    return added;
  }

  /// A scalar with all that goes with it: it is an unknown, and so is interpolated, mixed and stored in checkpoints;
  /// its ghosts are filled; its residual must converge; and the results hold its field.
  [[nodiscard]] Transported& transported(Declaration declaration);
  /// For what is no transported scalar. The field must outlive the iteration.
  void add_unknown(Unknown unknown) { unknowns_.push_back(std::move(unknown)); }
  [[nodiscard]] Residual& add_residual(std::string name);
  /// A scalar that keeps its values: it has its residual, ghosts and output, but is no unknown.
  [[nodiscard]] Transported& frozen(Declaration declaration);

  /// Offers a model to the others under an interface of solver/model.
  template <class Service>
  void provide(Service& service) {
    services_.emplace_back(typeid(Service), &service);
  }
  /// Null if no model provides it, or none so far. Look it up once for an equation, not for each cell.
  template <class Service>
  [[nodiscard]] Service* find() const {
    for (const auto& [type, service] : services_) {
      if (type == typeid(Service)) return static_cast<Service*>(service);
    }
    return nullptr;
  }
  template <class Service>
  [[nodiscard]] Service& require() const {
    Service* service = find<Service>();
    if (service == nullptr) throw std::logic_error(std::string("no model provides ") + typeid(Service).name());
    return *service;
  }

  [[nodiscard]] const std::vector<std::unique_ptr<Model>>& models() const { return models_; }
  [[nodiscard]] const std::vector<Unknown>& unknowns() const { return unknowns_; }
  [[nodiscard]] const std::deque<Transported>& scalars() const { return scalars_; }
  [[nodiscard]] const std::vector<std::pair<std::string, const Residual*>>& residuals() const { return residuals_; }
  void fill_ghosts_of_scalars() { region.fill_ghosts(scalar_fields_); }

  Region region;
  const Grid& grid;
  bool corrects;
  Workspace work;
  GasState gas;
  FlowState flow;
  WallStates walls;
  std::vector<WallModel*> wall_models;  // between them they have every wall, if there is heat
  Injections injections;
  Transport transport;

 private:
  std::deque<Transported> scalars_;
  std::vector<Field*> scalar_fields_;
  std::vector<Unknown> unknowns_;
  std::deque<Residual> other_residuals_;
  std::vector<std::pair<std::string, const Residual*>> residuals_;
  std::vector<std::pair<std::type_index, void*>> services_;
  std::vector<std::unique_ptr<Model>> models_;
};

}  // namespace kilnflow::solver
