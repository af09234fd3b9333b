#pragma once

#include "tollens/tollens.hpp"

namespace tollens {

/// One pigeon too many, over Booleans, so that no pass helps.
inline void assertPigeons(Solver& solver, int holes) {
  TermManager& terms = solver.getTermManager();
  std::vector<std::vector<Term>> sits(holes + 1);
  for (int pigeon = 0; pigeon <= holes; ++pigeon) {
    for (int hole = 0; hole < holes; ++hole) {
      sits[pigeon].push_back(terms.mkConst(terms.getBooleanSort()));
      for (int other = 0; other < pigeon; ++other) {
        solver.assertFormula(sits[pigeon][hole].andTerm(sits[other][hole]).notTerm());
      }
    }
    solver.assertFormula(terms.mkTerm(Kind::OR, sits[pigeon]));
  }
}

}  // namespace tollens
