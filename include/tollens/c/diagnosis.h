// Where the work of a check went. `tollens.h` includes this.
#pragma once

#include "tollens/c/solver.h"

// NOLINTBEGIN(modernize-*, readability-identifier-naming)
TOLLENS_BEGIN_DECLARATIONS

typedef struct TollensDifficulty {
  TollensTerm formula;
  uint64_t work;
} TollensDifficulty;
TOLLENS_DECLARE_LIST(TollensDifficulties, TollensDifficulty);

// These two need their options, `produce-difficulty` and `produce-learned-literals`.
TollensDifficulties tollens_get_difficulty(TollensManager* m, TollensSolver solver);
TollensTerms tollens_get_learned_literals(TollensManager* m, TollensSolver solver,
                                          TollensLearnedLitType type);

typedef struct TollensTimeoutCore {
  TollensResult result;
  TollensTerms formulas;
} TollensTimeoutCore;

TollensTimeoutCore tollens_get_timeout_core(TollensManager* m, TollensSolver solver);
TollensTimeoutCore tollens_get_timeout_core_assuming(TollensManager* m, TollensSolver solver,
                                                     TollensTerms assumptions);

TOLLENS_END_DECLARATIONS
// NOLINTEND(modernize-*, readability-identifier-naming)
