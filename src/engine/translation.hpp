// A problem in another theory, with an Engine of its own.
#pragma once

#include "engine/engine.hpp"

namespace tollens::internal {

class Translation {
 public:
  /// The formulas need not be in normal form.
  Translation(TermStore& store, Environment& environment, Terms formulas);

  /// As that of an Engine.
  Answer solve(std::uint64_t workLimit);
  // These two are after Sat.
  bool abstracts() const { return engine_->abstracts(); }
  void exportModel(Model& model) { engine_->exportModel(model); }

 private:
  TermStore& store_;
  Environment& environment_;
  std::vector<Assertion> batch_;
  std::unique_ptr<Engine> engine_;
};

}  // namespace tollens::internal
