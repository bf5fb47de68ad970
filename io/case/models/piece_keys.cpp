#include "io/case/models/model_type.hpp"
#include "solver/models/pieces/pieces.hpp"

namespace kilnflow::io::input {
namespace {

FurtherModel resolve_pieces(Given<solver::PieceSettings>& pieces, const CaseEntry& entry, Diagnostics& diagnostics) {
  const auto carries_pieces = [](const Named<BoundaryEntry>& named) {
    return std::ranges::any_of(named.value.inlet.carries,
                               [](const solver::Carried& carried) { return carried.fuel->in_pieces; });
  };
  if (std::ranges::any_of(entry.boundaries.value, carries_pieces)) {
    pieces.default_to({});
    return std::make_shared<solver::PieceSettings>(pieces.value);
  }
  if (pieces.valid && !diagnostics.has_errors()) {
    diagnostics.warning(*pieces.node, "no inlet carries a fuel in pieces, so this does nothing");
  }
  return nullptr;
}

}  // namespace

ModelType piece_keys() {
  const auto form = section<solver::PieceSettings>({
      key("tracks", &solver::PieceSettings::tracks, count(8, 4096), "For each fuel in pieces at each inlet"),
  });
  return model_type("pieces", form, "", resolve_pieces);
}

}  // namespace kilnflow::io::input
