// What a SAT solver sees of the others that work on its problem.
#pragma once

#include <functional>

#include "sat/literal.hpp"

namespace tollens::internal::sat {

/// All literals are the solver's own.
class Peers {
 public:
  virtual ~Peers() = default;

  /// A learned clause that is worth passing on.
  virtual void offer(Lits clause) = 0;
  /// Passes on what was offered, and calls `take` with each clause that the others have passed on since.
  virtual void trade(const std::function<void(Lits)>& take) = 0;
};

}  // namespace tollens::internal::sat
