// The functions of tollens/c/solver.h.
#include <array>

#include "capi/convert.hpp"

using namespace tollens;
using namespace tollens::capi;

TollensSolver tollens_solver_new(TollensManager* m) {
  return guarded(
      m, [&] { return out(*m, std::make_shared<SolverBox>(std::make_shared<Family>(), *m, m->terms)); });
}

TollensSolver tollens_solver_copy(TollensManager* m, TollensManager* source, TollensSolver solver) {
  return guarded(m, [&] {
    const SolverLease original = in(sourceManager(source), solver);
    const std::shared_ptr<Family>& family = original.box()->family();
    return out(*m, source == m ? std::make_shared<SolverBox>(family, *m, *original)
                               : std::make_shared<SolverBox>(family, *m, *original, m->terms));
  });
}

TollensStatus tollens_set_option(TollensManager* m, TollensSolver solver, const char* name,
                                 const char* value) {
  return call(m, &Solver::setOption, solver, name, value);
}

const char* tollens_get_option(TollensManager* m, TollensSolver solver, const char* name) {
  return call(m, &Solver::getOption, solver, name);
}

TollensStrings tollens_get_option_names(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getOptionNames, solver);
}

TollensOptionInfo tollens_get_option_info(TollensManager* m, TollensSolver solver, const char* name) {
  return call(m, &Solver::getOptionInfo, solver, name);
}

TollensStatus tollens_set_logic(TollensManager* m, TollensSolver solver, const char* logic) {
  return call(m, &Solver::setLogic, solver, logic);
}

bool tollens_is_logic_set(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::isLogicSet, solver);
}

const char* tollens_get_logic(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getLogic, solver);
}

const char* tollens_get_version(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getVersion, solver);
}

TollensSort tollens_declare_sort(TollensManager* m, TollensSolver solver, const char* symbol, uint32_t arity,
                                 bool fresh) {
  return call(m, &Solver::declareSort, solver, symbol, arity, fresh);
}

TollensTerm tollens_declare_fun(TollensManager* m, TollensSolver solver, const char* symbol,
                                TollensSorts domain, TollensSort sort, bool fresh) {
  return call(m, &Solver::declareFun, solver, symbol, domain, sort, fresh);
}

TollensSort tollens_declare_datatype(TollensManager* m, TollensSolver solver, const char* symbol,
                                     TollensConstructorDecls constructors) {
  return call(m, &Solver::declareDatatype, solver, symbol, constructors);
}

TollensTerm tollens_define_fun(TollensManager* m, TollensSolver solver, const char* symbol,
                               TollensTerms variables, TollensSort sort, TollensTerm body) {
  return call(m, &Solver::defineFun, solver, symbol, variables, sort, body);
}

TollensTerm tollens_define_fun_rec(TollensManager* m, TollensSolver solver, TollensTerm function,
                                   TollensTerms variables, TollensTerm body) {
  return call(m, &Solver::defineFunRec, solver, function, variables, body);
}

TollensStatus tollens_define_funs_rec(TollensManager* m, TollensSolver solver, TollensTerms functions,
                                      TollensTermLists variables, TollensTerms bodies) {
  return call(m, &Solver::defineFunsRec, solver, functions, variables, bodies);
}

TollensStatus tollens_declare_sep_heap(TollensManager* m, TollensSolver solver, TollensSort location,
                                       TollensSort data) {
  return call(m, &Solver::declareSepHeap, solver, location, data);
}

TollensStatus tollens_assert_formula(TollensManager* m, TollensSolver solver, TollensTerm formula) {
  return call(m, &Solver::assertFormula, solver, formula);
}

TollensStatus tollens_assert_untracked(TollensManager* m, TollensSolver solver, TollensTerm formula) {
  return call(m, &Solver::assertUntracked, solver, formula);
}

TollensTerms tollens_get_assertions(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getAssertions, solver);
}

const char* tollens_solver_to_string(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::toString, solver);
}

TollensStatus tollens_push(TollensManager* m, TollensSolver solver, uint64_t levels) {
  return call(m, &Solver::push, solver, levels);
}

TollensStatus tollens_pop(TollensManager* m, TollensSolver solver, uint64_t levels) {
  return call(m, &Solver::pop, solver, levels);
}

size_t tollens_get_num_assertions(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getNumAssertions, solver);
}

uint64_t tollens_get_num_levels(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getNumLevels, solver);
}

TollensStatus tollens_reset_assertions(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::resetAssertions, solver);
}

TollensStatus tollens_reset(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::reset, solver);
}

TollensResult tollens_check_sat(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::checkSat, solver);
}

TollensResult tollens_check_sat_assuming(TollensManager* m, TollensSolver solver, TollensTerms assumptions) {
  return call(m, TOLLENS_ANY(checkSatAssuming), solver, assumptions);
}

const char* tollens_answer_to_string(TollensManager* m, TollensAnswer answer) {
  static constexpr std::array kNames{"null", "sat", "unsat", "unknown"};
  return guarded(m, [&] { return kNames[inRange(answer, kNames.size(), "answer")]; });
}

const char* tollens_unknown_explanation_to_string(TollensManager* m, TollensUnknownExplanation explanation) {
  return call(m, [](UnknownExplanation each) { return toString(each); }, explanation);
}

TollensStatus tollens_set_terminator(TollensManager* m, TollensSolver solver, TollensTerminator terminator,
                                     void* data) {
  const auto shouldStop = [=] {
    const CallbackScope scope(*m);
    return terminator(data) || statusOf(m) != TOLLENS_OK;
  };
  return guarded(m, [&] {
    in(*m, solver)->setTerminator(terminator != nullptr ? shouldStop : std::function<bool()>());
  });
}

TollensEnumeration tollens_enumeration_new(TollensManager* m, TollensTerms terms) {
  return guarded(m, [&] { return out(*m, std::make_shared<EnumerationBox>(std::in_place, in(*m, terms))); });
}

TollensResult tollens_check_sat_next(TollensManager* m, TollensSolver solver,
                                     TollensEnumeration enumeration) {
  return call(m, &Solver::checkSatNext, solver, enumeration);
}

TollensTerms tollens_enumeration_get_terms(TollensManager* m, TollensEnumeration enumeration) {
  return call(m, &Enumeration::getTerms, enumeration);
}

TollensTerms tollens_enumeration_get_values(TollensManager* m, TollensEnumeration enumeration) {
  return call(m, &Enumeration::getValues, enumeration);
}

uint64_t tollens_enumeration_get_count(TollensManager* m, TollensEnumeration enumeration) {
  return call(m, &Enumeration::getCount, enumeration);
}

TollensTerm tollens_get_value(TollensManager* m, TollensSolver solver, TollensTerm term) {
  return call(m, TOLLENS_ANY(getValue), solver, term);
}

TollensTerms tollens_get_values(TollensManager* m, TollensSolver solver, TollensTerms terms) {
  return call(m, TOLLENS_ANY(getValue), solver, terms);
}

TollensTerms tollens_get_model_domain_elements(TollensManager* m, TollensSolver solver, TollensSort sort) {
  return call(m, &Solver::getModelDomainElements, solver, sort);
}

TollensTerms tollens_get_justification(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getJustification, solver);
}

TollensStatus tollens_block_model(TollensManager* m, TollensSolver solver, TollensBlockModelsMode mode) {
  return call(m, &Solver::blockModel, solver, mode);
}

TollensStatus tollens_block_model_values(TollensManager* m, TollensSolver solver, TollensTerms terms) {
  return call(m, &Solver::blockModelValues, solver, terms);
}

TollensTerm tollens_get_value_sep_heap(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getValueSepHeap, solver);
}

TollensTerm tollens_get_value_sep_nil(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getValueSepNil, solver);
}

const char* tollens_get_model(TollensManager* m, TollensSolver solver, TollensSorts sorts,
                              TollensTerms symbols) {
  return call(m, &Solver::getModel, solver, sorts, symbols);
}

TollensTerms tollens_get_unsat_core(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getUnsatCore, solver);
}

TollensTerms tollens_get_unsat_assumptions(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getUnsatAssumptions, solver);
}

const char* tollens_get_instantiations(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getInstantiations, solver);
}

TollensTerm tollens_get_quantifier_elimination(TollensManager* m, TollensSolver solver, TollensTerm formula) {
  return call(m, &Solver::getQuantifierElimination, solver, formula);
}

TollensTerm tollens_get_quantifier_elimination_disjunct(TollensManager* m, TollensSolver solver,
                                                        TollensTerm quantifier) {
  return call(m, &Solver::getQuantifierEliminationDisjunct, solver, quantifier);
}

TollensTerm tollens_simplify(TollensManager* m, TollensSolver solver, TollensTerm term) {
  return call(m, &Solver::simplify, solver, term);
}

TollensStatistics tollens_get_statistics(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getStatistics, solver);
}
