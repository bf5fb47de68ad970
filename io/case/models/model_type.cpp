#include "io/case/models/model_type.hpp"

namespace kilnflow::io::input {

ModelType soot_keys();
ModelType nox_keys();
ModelType age_keys();
ModelType piece_keys();

std::span<const ModelType> model_types() {
  static const std::array types{
      piece_keys(),  //
      soot_keys(),   //
      nox_keys(),    //
      age_keys(),    //
  };
  return types;
}

}  // namespace kilnflow::io::input
