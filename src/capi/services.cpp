// The functions of tollens/c/services.h.
#include "capi/convert.hpp"

using namespace tollens;
using namespace tollens::capi;

size_t tollens_minimize(TollensManager* m, TollensSolver solver, TollensTerm term) {
  return call(m, &Solver::minimize, solver, term);
}

size_t tollens_maximize(TollensManager* m, TollensSolver solver, TollensTerm term) {
  return call(m, &Solver::maximize, solver, term);
}

size_t tollens_assert_soft(TollensManager* m, TollensSolver solver, TollensTerm formula) {
  return call(m, TOLLENS_ANY(assertSoft), solver, formula);
}

size_t tollens_assert_soft_with_weight(TollensManager* m, TollensSolver solver, TollensTerm formula,
                                       TollensTerm weight, const char* group) {
  return call(m, TOLLENS_ANY(assertSoft), solver, formula, weight, group);
}

TollensObjectives tollens_get_objectives(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getObjectives, solver);
}

const char* tollens_bound_to_string(TollensManager* m, TollensBound bound) {
  return call(m, [](const Bound& each) { return toString(each); }, bound);
}

TollensGrammar tollens_mk_grammar(TollensManager* m, TollensSolver solver, TollensTerms parameters,
                                  TollensTerms symbols) {
  return call(m, &Solver::mkGrammar, solver, parameters, symbols);
}

TollensStatus tollens_grammar_add_rule(TollensManager* m, TollensGrammar grammar, TollensTerm symbol,
                                       TollensTerm rule) {
  return call(m, &Grammar::addRule, grammar, symbol, rule);
}

TollensStatus tollens_grammar_add_rules(TollensManager* m, TollensGrammar grammar, TollensTerm symbol,
                                        TollensTerms rules) {
  return call(m, &Grammar::addRules, grammar, symbol, rules);
}

TollensStatus tollens_grammar_add_any_constant(TollensManager* m, TollensGrammar grammar,
                                               TollensTerm symbol) {
  return call(m, &Grammar::addAnyConstant, grammar, symbol);
}

TollensStatus tollens_grammar_add_any_variable(TollensManager* m, TollensGrammar grammar,
                                               TollensTerm symbol) {
  return call(m, &Grammar::addAnyVariable, grammar, symbol);
}

bool tollens_grammar_equals(TollensManager* m, TollensGrammar grammar, TollensGrammar other) {
  return call(m, std::equal_to(), grammar, other);
}

const char* tollens_grammar_to_string(TollensManager* m, TollensGrammar grammar) {
  return call(m, &Grammar::toString, grammar);
}

TollensTerm tollens_declare_sygus_var(TollensManager* m, TollensSolver solver, const char* symbol,
                                      TollensSort sort) {
  return call(m, &Solver::declareSygusVar, solver, symbol, sort);
}

TollensTerm tollens_synth_fun(TollensManager* m, TollensSolver solver, const char* symbol,
                              TollensTerms parameters, TollensSort sort) {
  return call(m, TOLLENS_ANY(synthFun), solver, symbol, parameters, sort);
}

TollensTerm tollens_synth_fun_with_grammar(TollensManager* m, TollensSolver solver, const char* symbol,
                                           TollensTerms parameters, TollensSort sort,
                                           TollensGrammar grammar) {
  return call(m, TOLLENS_ANY(synthFun), solver, symbol, parameters, sort, grammar);
}

TollensStatus tollens_add_sygus_constraint(TollensManager* m, TollensSolver solver, TollensTerm formula) {
  return call(m, &Solver::addSygusConstraint, solver, formula);
}

TollensStatus tollens_add_sygus_assume(TollensManager* m, TollensSolver solver, TollensTerm formula) {
  return call(m, &Solver::addSygusAssume, solver, formula);
}

TollensStatus tollens_add_sygus_inv_constraint(TollensManager* m, TollensSolver solver, TollensTerm invariant,
                                               TollensTerm pre, TollensTerm transition, TollensTerm post) {
  return call(m, &Solver::addSygusInvConstraint, solver, invariant, pre, transition, post);
}

TollensTerms tollens_get_sygus_constraints(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getSygusConstraints, solver);
}

TollensTerms tollens_get_sygus_assumptions(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getSygusAssumptions, solver);
}

TollensSynthResult tollens_check_synth(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::checkSynth, solver);
}

TollensSynthResult tollens_check_synth_next(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::checkSynthNext, solver);
}

TollensTerm tollens_get_synth_solution(TollensManager* m, TollensSolver solver, TollensTerm function) {
  return call(m, &Solver::getSynthSolution, solver, function);
}

TollensTerms tollens_get_synth_solutions(TollensManager* m, TollensSolver solver, TollensTerms functions) {
  return call(m, &Solver::getSynthSolutions, solver, functions);
}

TollensTerms tollens_split(TollensManager* m, TollensSolver solver, uint32_t count, TollensSplitMode mode) {
  return call(m, &Solver::split, solver, count, mode);
}

TollensTerm tollens_find_synth(TollensManager* m, TollensSolver solver, TollensFindSynthTarget target) {
  return call(m, TOLLENS_ANY(findSynth), solver, target);
}

TollensTerm tollens_find_synth_with_grammar(TollensManager* m, TollensSolver solver,
                                            TollensFindSynthTarget target, TollensGrammar grammar) {
  return call(m, TOLLENS_ANY(findSynth), solver, target, grammar);
}

TollensTerm tollens_find_synth_next(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::findSynthNext, solver);
}

TollensTerm tollens_get_interpolant(TollensManager* m, TollensSolver solver, TollensTerm goal) {
  return call(m, TOLLENS_ANY(getInterpolant), solver, goal);
}

TollensTerm tollens_get_interpolant_with_grammar(TollensManager* m, TollensSolver solver, TollensTerm goal,
                                                 TollensGrammar grammar) {
  return call(m, TOLLENS_ANY(getInterpolant), solver, goal, grammar);
}

TollensTerm tollens_get_interpolant_next(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getInterpolantNext, solver);
}

TollensTerm tollens_get_abduct(TollensManager* m, TollensSolver solver, TollensTerm goal) {
  return call(m, TOLLENS_ANY(getAbduct), solver, goal);
}

TollensTerm tollens_get_abduct_with_grammar(TollensManager* m, TollensSolver solver, TollensTerm goal,
                                            TollensGrammar grammar) {
  return call(m, TOLLENS_ANY(getAbduct), solver, goal, grammar);
}

TollensTerm tollens_get_abduct_next(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getAbductNext, solver);
}

TollensTerms tollens_get_interpolants(TollensManager* m, TollensSolver solver, TollensTermLists partitions,
                                      TollensNumbers parents) {
  return call(m, &Solver::getInterpolants, solver, partitions, parents);
}
