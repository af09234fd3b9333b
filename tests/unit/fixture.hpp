#pragma once

#include <gtest/gtest.h>

#include "base/environment.hpp"
#include "term/printer.hpp"
#include "term/term_store.hpp"
#include "tollens/exception.hpp"

namespace tollens::internal {

class WithTerms : public testing::Test {
 protected:
  Term constant(Sort sort, const char* name) { return store.makeSymbol(Kind::CONSTANT, sort, name); }
  Term variable(Sort sort, const char* name) { return store.makeSymbol(Kind::VARIABLE, sort, name); }
  Term element(std::uint32_t index) { return store.makeLeaf(Kind::UNINTERPRETED_SORT_VALUE, u, index); }
  Term equal(Term x, Term y) { return store.make(Kind::EQUAL, {x, y}); }
  Term apply(Term argument) { return store.make(Kind::APPLY_UF, {f, argument}); }
  Term forall(Term bound, Term body) {
    return store.make(Kind::FORALL, {store.make(Kind::VARIABLE_LIST, {bound}), body});
  }
  std::string text(Term term) const { return toString(store, term); }

  Environment environment;
  TermStore store;
  Sort u = store.makeSymbol(Kind::INTERNAL_DECLARED_SORT, {}, "U");
  Term f = constant(store.make(Kind::INTERNAL_FUNCTION_SORT, {u, u}), "f");
  Term a = constant(u, "a");
  Term b = constant(u, "b");
  Term p = constant(kBooleanSort, "p");
  Term q = constant(kBooleanSort, "q");
};

}  // namespace tollens::internal
