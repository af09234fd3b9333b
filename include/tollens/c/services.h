// Optimisation, synthesis, interpolation and abduction. `tollens.h` includes this.
#pragma once

#include "tollens/c/types.h"

// NOLINTBEGIN(modernize-*, readability-identifier-naming)
TOLLENS_BEGIN_DECLARATIONS

// Optimisation. With any objective, a check looks for a model that is best, as `opt.priority` says.

/// A number, or one that is infinitely little beside it, or an infinity.
typedef struct TollensBound {
  int32_t infinity;   ///< -1, 0 or 1. Unless it is 0, `value` is null.
  TollensTerm value;  ///< Of the objective's sort.
  int32_t epsilon;    ///< -1 for just below the value, 1 for just above.
} TollensBound;

/// The optimum lies between the bounds. They are equal once it is known.
typedef struct TollensObjective {
  TollensTerm term;  ///< For soft constraints, the sum of the weights of those that fail.
  bool is_soft;
  const char* group;  ///< Of soft constraints.
  bool is_maximum;
  TollensBound lower;
  TollensBound upper;
} TollensObjective;
TOLLENS_DECLARE_LIST(TollensObjectives, TollensObjective);

/// These four give a position in `tollens_get_objectives`.
size_t tollens_minimize(TollensManager* m, TollensSolver solver, TollensTerm term);
size_t tollens_maximize(TollensManager* m, TollensSolver solver, TollensTerm term);
/// With the weight one, in the group "".
size_t tollens_assert_soft(TollensManager* m, TollensSolver solver, TollensTerm formula);
size_t tollens_assert_soft_with_weight(TollensManager* m, TollensSolver solver, TollensTerm formula,
                                       TollensTerm weight, const char* group);
TollensObjectives tollens_get_objectives(TollensManager* m, TollensSolver solver);
const char* tollens_bound_to_string(TollensManager* m, TollensBound bound);

// Grammars. A call that takes one keeps a copy.

/// Both lists come from `tollens_mk_var`. The first non-terminal is the start symbol.
TollensGrammar tollens_mk_grammar(TollensManager* m, TollensSolver solver, TollensTerms parameters,
                                  TollensTerms symbols);
TollensStatus tollens_grammar_add_rule(TollensManager* m, TollensGrammar grammar, TollensTerm symbol,
                                       TollensTerm rule);
TollensStatus tollens_grammar_add_rules(TollensManager* m, TollensGrammar grammar, TollensTerm symbol,
                                        TollensTerms rules);
TollensStatus tollens_grammar_add_any_constant(TollensManager* m, TollensGrammar grammar, TollensTerm symbol);
TollensStatus tollens_grammar_add_any_variable(TollensManager* m, TollensGrammar grammar, TollensTerm symbol);
bool tollens_grammar_equals(TollensManager* m, TollensGrammar grammar, TollensGrammar other);
const char* tollens_grammar_to_string(TollensManager* m, TollensGrammar grammar);

// Synthesis. The assertions count as assumptions, and a solution must hold for all values of the declared
// symbols.

TollensTerm tollens_declare_sygus_var(TollensManager* m, TollensSolver solver, const char* symbol,
                                      TollensSort sort);
TollensTerm tollens_synth_fun(TollensManager* m, TollensSolver solver, const char* symbol,
                              TollensTerms parameters, TollensSort sort);
TollensTerm tollens_synth_fun_with_grammar(TollensManager* m, TollensSolver solver, const char* symbol,
                                           TollensTerms parameters, TollensSort sort, TollensGrammar grammar);
TollensStatus tollens_add_sygus_constraint(TollensManager* m, TollensSolver solver, TollensTerm formula);
TollensStatus tollens_add_sygus_assume(TollensManager* m, TollensSolver solver, TollensTerm formula);
/// That `invariant` follows from `pre`, is kept by `transition`, and implies `post`. All four are functions.
TollensStatus tollens_add_sygus_inv_constraint(TollensManager* m, TollensSolver solver, TollensTerm invariant,
                                               TollensTerm pre, TollensTerm transition, TollensTerm post);
TollensTerms tollens_get_sygus_constraints(TollensManager* m, TollensSolver solver);
TollensTerms tollens_get_sygus_assumptions(TollensManager* m, TollensSolver solver);

typedef TOLLENS_ENUM(TollensSynthAnswer){TOLLENS_SYNTH_NO_ANSWER,  ///< The call failed.
                                         TOLLENS_SYNTH_SOLUTION, TOLLENS_SYNTH_NO_SOLUTION,
                                         TOLLENS_SYNTH_UNKNOWN} TollensSynthAnswer;

typedef struct TollensSynthResult {
  TollensSynthAnswer answer;
  TollensUnknownExplanation explanation;  ///< Of an unknown.
} TollensSynthResult;

TollensSynthResult tollens_check_synth(TollensManager* m, TollensSolver solver);
TollensSynthResult tollens_check_synth_next(TollensManager* m, TollensSolver solver);
/// A lambda, if the function has parameters.
TollensTerm tollens_get_synth_solution(TollensManager* m, TollensSolver solver, TollensTerm function);
TollensTerms tollens_get_synth_solutions(TollensManager* m, TollensSolver solver, TollensTerms functions);

/// At most `count` conjunctions over the assertions' symbols, of which any values satisfy exactly one.
TollensTerms tollens_split(TollensManager* m, TollensSolver solver, uint32_t count, TollensSplitMode mode);

// These give a null handle, and no error, if there is nothing to find, or at a limit.

/// In the grammar of the last function to synthesise.
TollensTerm tollens_find_synth(TollensManager* m, TollensSolver solver, TollensFindSynthTarget target);
TollensTerm tollens_find_synth_with_grammar(TollensManager* m, TollensSolver solver,
                                            TollensFindSynthTarget target, TollensGrammar grammar);
TollensTerm tollens_find_synth_next(TollensManager* m, TollensSolver solver);
/// A formula that the assertions imply and that implies the goal, over the symbols that both have.
TollensTerm tollens_get_interpolant(TollensManager* m, TollensSolver solver, TollensTerm goal);
TollensTerm tollens_get_interpolant_with_grammar(TollensManager* m, TollensSolver solver, TollensTerm goal,
                                                 TollensGrammar grammar);
TollensTerm tollens_get_interpolant_next(TollensManager* m, TollensSolver solver);
/// A formula that is consistent with the assertions, and with them implies the goal.
TollensTerm tollens_get_abduct(TollensManager* m, TollensSolver solver, TollensTerm goal);
TollensTerm tollens_get_abduct_with_grammar(TollensManager* m, TollensSolver solver, TollensTerm goal,
                                            TollensGrammar grammar);
TollensTerm tollens_get_abduct_next(TollensManager* m, TollensSolver solver);

/// After unsat. Each partition lists assertions, and the last also has those that none lists. Each but the
/// last has a later one as its parent, which is the next if `parents` is empty, and gets an interpolant.
TollensTerms tollens_get_interpolants(TollensManager* m, TollensSolver solver, TollensTermLists partitions,
                                      TollensNumbers parents);

TOLLENS_END_DECLARATIONS
// NOLINTEND(modernize-*, readability-identifier-naming)
