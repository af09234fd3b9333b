#include "fixture.hpp"
#include "term/bridge.hpp"
#include "term/skolem.hpp"
#include "term/substitution.hpp"

namespace tollens::internal {
namespace {

class TermTest : public WithTerms {
 protected:
  Term replace(Term term, Term from, Term to) {
    return substitute(store, term, {&from, 1}, {&to, 1}, environment.budget);
  }
};

TEST_F(TermTest, EqualStructureIsOneTermButSymbolsAreNeverShared) {
  EXPECT_EQ(apply(apply(a)), apply(apply(a)));
  EXPECT_NE(equal(a, b), equal(b, a));
  EXPECT_NE(constant(u, "a"), a);
}

TEST_F(TermTest, IllSortedTermsAreRejectedAndLeaveNothingBehind) {
  const std::size_t size = store.size();
  EXPECT_THROW(equal(a, p), ApiException);
  EXPECT_THROW(apply(p), ApiException);
  EXPECT_THROW(store.make(Kind::ITE, {p, a, q}), ApiException);
  EXPECT_THROW(store.make(Kind::NOT, {p, q}), ApiException);
  EXPECT_THROW(store.make(Kind::VARIABLE_LIST, {a}), ApiException);
  EXPECT_EQ(store.size(), size);
}

TEST_F(TermTest, BindersCloseTheirVariables) {
  const Term x = variable(u, "x");
  const Term y = variable(u, "y");
  const Term inner = forall(y, equal(x, y));
  EXPECT_EQ(store.freeVariables(inner), std::vector{x});
  EXPECT_FALSE(store.has(forall(x, inner), kHasFreeVariable));
  EXPECT_EQ(store.freeVariables(store.make(Kind::AND, {forall(x, inner), equal(y, a)})), std::vector{y});
}

TEST_F(TermTest, SubstitutionAvoidsCapture) {
  const Term x = variable(u, "x");
  const Term y = variable(u, "y");
  const Term result = replace(forall(y, equal(x, y)), x, apply(y));
  const Term renamed = store.child(store.child(result, 0), 0);
  EXPECT_NE(renamed, y);
  EXPECT_EQ(store.child(result, 1), equal(apply(y), renamed));
}

TEST_F(TermTest, SubstitutionSparesBoundOccurrencesOfASharedSubterm) {
  const Term x = variable(u, "x");
  const Term shared = equal(apply(x), a);
  const Term result = replace(store.make(Kind::AND, {shared, forall(x, shared)}), apply(x), b);
  EXPECT_EQ(text(result), "(and (= b a) (forall ((x U)) (= (f x) a)))");
}

TEST_F(TermTest, PrintingNamesSharedSubtermsWithoutClashes) {
  const Term shared = apply(constant(u, "_let_1"));
  EXPECT_EQ(text(equal(shared, apply(shared))), "(let ((_let__1 (f _let_1))) (= _let__1 (f _let__1)))");
  EXPECT_EQ(text(forall(variable(u, "a"), equal(a, element(2)))), "(forall ((_let_1 U)) (= a (as @U_2 U)))");
  EXPECT_EQ(text(equal(constant(u, "a b"), constant(u, "let"))), "(= |a b| |let|)");
}

TEST_F(TermTest, SweepKeepsExactlyWhatIsPinned) {
  const Term kept = equal(apply(a), element(1));
  store.pin(kept);
  Term garbage = b;
  for (int i = 0; i < 100; ++i) garbage = apply(garbage);
  const std::size_t before = store.size();
  store.sweep();
  EXPECT_EQ(store.size(), before - 103);  // With b, p and q.
  EXPECT_EQ(text(kept), "(= (f a) (as @U_1 U))");
  EXPECT_EQ(equal(apply(a), element(1)), kept);
}

TEST_F(TermTest, BridgeHidesNamesAndSurvivesASweep) {
  TermStore engine;
  Bridge bridge(store, engine, environment.budget);
  const Term imported = bridge.importTerm(apply(a));
  EXPECT_EQ(engine.name(engine.child(imported, 1)), "");
  for (int i = 0; i < 100; ++i) element(i);
  store.sweep();
  const Term reusingAnIndex = apply(apply(a));
  EXPECT_EQ(engine.child(bridge.importTerm(reusingAnIndex), 1), imported);
  EXPECT_EQ(bridge.exportTerm(imported), apply(a));
}

TEST_F(TermTest, SkolemsAreKeyedByPurposeAndTerms) {
  const Term skolem = makeSkolem(store, Purpose::Unconstrained, a, u);
  EXPECT_EQ(makeSkolem(store, Purpose::Unconstrained, a, u), skolem);
  EXPECT_NE(makeSkolem(store, Purpose::Unconstrained, b, u), skolem);
  EXPECT_NE(makeSkolem(store, Purpose::RepeatedValue, a, u), skolem);
  EXPECT_EQ(purposeOf(store, skolem), Purpose::Unconstrained);
  EXPECT_EQ(keyOf(store, skolem)[0], a);
}

}  // namespace
}  // namespace tollens::internal
