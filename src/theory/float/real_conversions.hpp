// `fp.to_real`, and `to_fp` of a real. Each is an unknown at first. A wrong value is excluded by lemmas that
// say on which side of a float its result lies, and that two conversions keep the order.
#pragma once

#include <functional>

#include "egraph/theory.hpp"
#include "term/floats.hpp"
#include "term/term_map.hpp"

namespace tollens::internal {

class RealConversions {
 public:
  explicit RealConversions(TheoryContext& context) : context_(context), store_(context.store) {}

  /// Arithmetic must give its real a value.
  void addTerm(Term conversion) { terms_.push_back(conversion); }
  /// Whether all have their right values. If not, it sends the lemmas that it has not sent before.
  bool check(const std::function<Term(Term)>& valueOf);

  void pushScope() { scopes_.emplace_back(terms_.size(), sent_.size()); }
  void popScope();

 private:
  /// The two sides of a conversion, and their values.
  struct Link {
    Term asFloat;
    Term asReal;
    Term mode;  ///< Null if the real is the float's.
    Float floatValue;
    Term realValue;
    Term modeValue;
  };

  void send(Term formula);
  Term number(const Float& value) { return store_.makeNumber(kRealSort, value.toNumber()); }
  void lookThrough(const Link& link);
  bool checkReal(const Link& link);
  bool checkRounding(const Link& link);
  Term reachesFrom(const Link& link, const Float& threshold);
  void boundError(const Link& rounding, const Link& exact);
  Term roundsNoHigher(const Link& low, const Link& high);
  void order(const Link& low, const Link& high);

  TheoryContext& context_;
  TermStore& store_;
  std::vector<Term> terms_;
  TermSet sent_;
  std::vector<std::pair<std::size_t, std::size_t>> scopes_;
};

}  // namespace tollens::internal
