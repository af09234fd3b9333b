#include "theory/string/ends.hpp"

#include <boost/unordered/unordered_flat_map.hpp>

#include "proof/alignment.hpp"
#include "proof/string_axioms.hpp"

namespace tollens::internal::strings {
namespace {

using axioms::Alignment;

struct End {
  Term member;
  Term value;
};

End endOf(const TermStore& store, const EGraph& egraph, Term member, bool fromEnd) {
  if (store.kind(member) != Kind::STRING_CONCAT) return {member, store.isText(member) ? member : Term{}};
  return {member, egraph.valueIn(fromEnd ? store.children(member).back() : store.child(member, 0))};
}

void compare(TermStore& store, Outbox& outbox, const std::array<End, 2>& ends, bool fromEnd) {
  Alignment alignment(store, ends[0].member, ends[1].member, fromEnd);
  for (const Alignment::Side side : {0, 1}) alignment.step(side, ends[side].member);
  for (const Alignment::Side side : {0, 1}) {
    const Terms parts = store.children(ends[side].member);
    if (!parts.empty() && alignment.next(side) == (fromEnd ? parts.back() : parts.front()))
      alignment.step(side, ends[side].value);
  }
  if (!alignment.clashes()) return;
  Finding finding{.inference = Inference::WordForm,
                  .reasons = {alignment.assumptions()},
                  .axiom = axioms::kAlignment,
                  .arguments = alignment.argumentsFor(Alignment::Rule::Clash, 0, 0)};
  finding.reasons.equate(ends[0].member, ends[1].member);
  outbox.offer(finding);
}

}  // namespace

/// Each end is compared with the longest so far.
void compareEnds(TheoryContext& context, const EGraph& egraph, Outbox& outbox) {
  TermStore& store = context.store;
  for (const bool fromEnd : {false, true}) {
    boost::unordered_flat_map<Term, End> longest;
    context.environment.budget.spend(3 * egraph.terms().size());
    for (const Term member : egraph.terms()) {
      const End end = member ? endOf(store, egraph, member, fromEnd) : End{};
      if (!end.value) continue;
      context.environment.budget.spend(20);
      End& other = longest.try_emplace(egraph.representative(member), end).first->second;
      if (other.value != end.value) compare(store, outbox, {other, end}, fromEnd);
      if (store.text(end.value).size() > store.text(other.value).size()) other = end;
    }
  }
}

}  // namespace tollens::internal::strings
