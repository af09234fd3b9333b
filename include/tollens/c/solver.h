// Solvers: options, assertions, checks, models and cores. `tollens.h` includes this.
#pragma once

#include "tollens/c/datatype.h"

// NOLINTBEGIN(modernize-*, readability-identifier-naming)
TOLLENS_BEGIN_DECLARATIONS

TollensSolver tollens_solver_new(TollensManager* m);
/// A copy in `m` of a solver of `source`, which may be `m`. It has the options, the logic, the heap, the
/// plug-ins and the assertions with their levels. No other thread may use either manager meanwhile.
TollensSolver tollens_solver_copy(TollensManager* m, TollensManager* source, TollensSolver solver);

// Options, which may change at any time.

typedef struct TollensOptionInfo {
  const char* name;
  TollensStrings aliases;
  const char* type;  ///< "bool", "number", "mode" or "string".
  const char* role;  ///< "limit", "query", "search" or "script".
  const char* default_value;
  const char* current_value;
  uint64_t maximum;      ///< Of a number.
  TollensStrings modes;  ///< The values of a mode, or the names that may be listed in `disable`.
  const char* help;
} TollensOptionInfo;

TollensStatus tollens_set_option(TollensManager* m, TollensSolver solver, const char* name,
                                 const char* value);
const char* tollens_get_option(TollensManager* m, TollensSolver solver, const char* name);
TollensStrings tollens_get_option_names(TollensManager* m, TollensSolver solver);
TollensOptionInfo tollens_get_option_info(TollensManager* m, TollensSolver solver, const char* name);
/// Never needed.
TollensStatus tollens_set_logic(TollensManager* m, TollensSolver solver, const char* logic);
bool tollens_is_logic_set(TollensManager* m, TollensSolver solver);
const char* tollens_get_logic(TollensManager* m, TollensSolver solver);
const char* tollens_get_version(TollensManager* m, TollensSolver solver);

// Declarations and assertions.

TollensSort tollens_declare_sort(TollensManager* m, TollensSolver solver, const char* symbol, uint32_t arity,
                                 bool fresh);
TollensTerm tollens_declare_fun(TollensManager* m, TollensSolver solver, const char* symbol,
                                TollensSorts domain, TollensSort sort, bool fresh);
TollensSort tollens_declare_datatype(TollensManager* m, TollensSolver solver, const char* symbol,
                                     TollensConstructorDecls constructors);
TollensTerm tollens_define_fun(TollensManager* m, TollensSolver solver, const char* symbol,
                               TollensTerms variables, TollensSort sort, TollensTerm body);
/// These two assert that declared functions equal their bodies.
TollensTerm tollens_define_fun_rec(TollensManager* m, TollensSolver solver, TollensTerm function,
                                   TollensTerms variables, TollensTerm body);
TollensStatus tollens_define_funs_rec(TollensManager* m, TollensSolver solver, TollensTerms functions,
                                      TollensTermLists variables, TollensTerms bodies);
TollensStatus tollens_declare_sep_heap(TollensManager* m, TollensSolver solver, TollensSort location,
                                       TollensSort data);

TollensStatus tollens_assert_formula(TollensManager* m, TollensSolver solver, TollensTerm formula);
/// An assertion that unsat cores take for granted.
TollensStatus tollens_assert_untracked(TollensManager* m, TollensSolver solver, TollensTerm formula);
TollensTerms tollens_get_assertions(TollensManager* m, TollensSolver solver);
/// The assertions as SMT-LIB commands, after the declarations that they need.
const char* tollens_solver_to_string(TollensManager* m, TollensSolver solver);
TollensStatus tollens_push(TollensManager* m, TollensSolver solver, uint64_t levels);
TollensStatus tollens_pop(TollensManager* m, TollensSolver solver, uint64_t levels);
size_t tollens_get_num_assertions(TollensManager* m, TollensSolver solver);
uint64_t tollens_get_num_levels(TollensManager* m, TollensSolver solver);
TollensStatus tollens_reset_assertions(TollensManager* m, TollensSolver solver);
TollensStatus tollens_reset(TollensManager* m, TollensSolver solver);

// Checks.

typedef TOLLENS_ENUM(TollensAnswer){TOLLENS_NO_ANSWER,  ///< The call failed.
                                    TOLLENS_SAT, TOLLENS_UNSAT, TOLLENS_UNKNOWN} TollensAnswer;

typedef struct TollensResult {
  TollensAnswer answer;
  TollensUnknownExplanation explanation;  ///< These two are about an unknown.
  const char* detail;
} TollensResult;

TollensResult tollens_check_sat(TollensManager* m, TollensSolver solver);
TollensResult tollens_check_sat_assuming(TollensManager* m, TollensSolver solver, TollensTerms assumptions);
const char* tollens_answer_to_string(TollensManager* m, TollensAnswer answer);
const char* tollens_unknown_explanation_to_string(TollensManager* m, TollensUnknownExplanation explanation);

/// Asked thousands of times a second during a check, in its thread, whether to give up. Null removes it.
typedef bool (*TollensTerminator)(void* data);
TollensStatus tollens_set_terminator(TollensManager* m, TollensSolver solver, TollensTerminator terminator,
                                     void* data);

/// Of the values that some terms can take together.
TollensEnumeration tollens_enumeration_new(TollensManager* m, TollensTerms terms);
/// Sat with values that the enumeration has not had yet, and unsat once there are none. It asserts nothing.
TollensResult tollens_check_sat_next(TollensManager* m, TollensSolver solver, TollensEnumeration enumeration);
TollensTerms tollens_enumeration_get_terms(TollensManager* m, TollensEnumeration enumeration);
TollensTerms tollens_enumeration_get_values(TollensManager* m, TollensEnumeration enumeration);
uint64_t tollens_enumeration_get_count(TollensManager* m, TollensEnumeration enumeration);

// After sat, until the assertions change.

TollensTerm tollens_get_value(TollensManager* m, TollensSolver solver, TollensTerm term);
TollensTerms tollens_get_values(TollensManager* m, TollensSolver solver, TollensTerms terms);
TollensTerms tollens_get_model_domain_elements(TollensManager* m, TollensSolver solver, TollensSort sort);
TollensTerms tollens_get_justification(TollensManager* m, TollensSolver solver);
TollensStatus tollens_block_model(TollensManager* m, TollensSolver solver, TollensBlockModelsMode mode);
TollensStatus tollens_block_model_values(TollensManager* m, TollensSolver solver, TollensTerms terms);
TollensTerm tollens_get_value_sep_heap(TollensManager* m, TollensSolver solver);
TollensTerm tollens_get_value_sep_nil(TollensManager* m, TollensSolver solver);
const char* tollens_get_model(TollensManager* m, TollensSolver solver, TollensSorts sorts,
                              TollensTerms symbols);

// After unsat, until the assertions change.

/// Needs `produce-unsat-cores`, or else a proof to read it off.
TollensTerms tollens_get_unsat_core(TollensManager* m, TollensSolver solver);
TollensTerms tollens_get_unsat_assumptions(TollensManager* m, TollensSolver solver);

// Other services.

const char* tollens_get_instantiations(TollensManager* m, TollensSolver solver);
TollensTerm tollens_get_quantifier_elimination(TollensManager* m, TollensSolver solver, TollensTerm formula);
TollensTerm tollens_get_quantifier_elimination_disjunct(TollensManager* m, TollensSolver solver,
                                                        TollensTerm quantifier);
TollensTerm tollens_simplify(TollensManager* m, TollensSolver solver, TollensTerm term);

typedef struct TollensCounter {
  const char* name;
  uint64_t value;
} TollensCounter;
TOLLENS_DECLARE_LIST(TollensStatistics, TollensCounter);
TollensStatistics tollens_get_statistics(TollensManager* m, TollensSolver solver);

TOLLENS_END_DECLARATIONS
// NOLINTEND(modernize-*, readability-identifier-naming)
