#include "tollens/parser.hpp"

#include <gtest/gtest.h>

#include <sstream>

namespace tollens::parser {
namespace {

class ParserTest : public testing::Test {
 protected:
  void read(const std::string& text) { parser.setStringInput(InputLanguage::SMT_LIB_2_6, text, "input"); }

  TermManager terms;
  Solver solver{terms};
  SymbolManager symbols{terms};
  InputParser parser{&solver, &symbols};
  std::ostringstream out;
};

TEST_F(ParserTest, ACommandTakesEffectOnlyWhenInvoked) {
  read("(declare-const p Bool) (assert (not p)) (check-sat) (pop 1)");
  Command command = parser.nextCommand();
  EXPECT_EQ(command.getCommandName(), "declare-const");
  EXPECT_TRUE(symbols.getDeclaredTerms().empty());
  for (; !command.isNull(); command = parser.nextCommand()) command.invoke(&solver, &symbols, out);
  EXPECT_TRUE(parser.done());
  EXPECT_EQ(out.str(), "sat\n(error \"input:1:53: cannot pop 1 of 0 pushed levels\")\n");
  EXPECT_FALSE(solver.getValue(symbols.getDeclaredTerms().at(0)).getBooleanValue());
}

TEST_F(ParserTest, ReadsSingleTermsAndGoesOnAfterAnError) {
  read("(declare-const p Bool)");
  parser.run(out, out);
  read("(or p (not p))\n  (let ((q p)) (and q é r)) p");
  EXPECT_EQ(parser.nextTerm().toString(), "(or p (not p))");
  try {
    parser.nextTerm();
    FAIL();
  } catch (const ParserException& exception) {
    EXPECT_STREQ(exception.what(), "input:2:23: unknown symbol 'é'");
  }
  EXPECT_EQ(parser.nextTerm(), symbols.getDeclaredTerms().at(0));
  EXPECT_TRUE(parser.nextTerm().isNull());
}

TEST_F(ParserTest, ShowsTheSourceAndASuggestionOnRequest) {
  std::ostringstream diagnostics;
  read("(declare-const |é| Bool)(declare-const ready Bool)\n(assert (or é raedy))\n");
  EXPECT_EQ(parser.run(out, diagnostics, {.showSource = true}).errors, 1);
  EXPECT_EQ(out.str(), "(error \"input:2:15: unknown symbol 'raedy'\")\n");
  EXPECT_EQ(diagnostics.str(), "  (assert (or é raedy))\n                ^\n  did you mean 'ready'?\n");
}

}  // namespace
}  // namespace tollens::parser
