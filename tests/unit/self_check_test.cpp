#include "fixture.hpp"
#include "solver/checked_model.hpp"

namespace tollens::internal {
namespace {

using SelfCheckTest = WithTerms;

TEST_F(SelfCheckTest, AFormulaThatHeldFailsOnceItsSymbolsChange) {
  CheckedModel checked(store, environment);
  const Term formula = store.make(Kind::AND, {p, equal(apply(a), b)});
  const auto holdsWith = [&](bool assignP, Term result) {
    Model& model = checked.prepare();
    if (assignP) model.assign(p, kTrue);
    model.assign(b, element(1));
    model.addRow(f, std::array{element(0)}, result);
    checked.commit();
    return checked.satisfies(formula);
  };
  EXPECT_TRUE(holdsWith(true, element(1)));
  EXPECT_FALSE(holdsWith(true, element(2)));
  EXPECT_TRUE(holdsWith(true, element(1)));
  EXPECT_FALSE(holdsWith(false, element(1)));
}

}  // namespace
}  // namespace tollens::internal
