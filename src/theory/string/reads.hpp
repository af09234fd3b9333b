// Elements at positions, as reads of arrays. A read passes through the definitions of classes down to a leaf,
// and a lemma is needed only if it finds another element there.
#pragma once

#include <map>

#include "theory/string/classes.hpp"

namespace tollens::internal::strings {

class Reads {
 public:
  struct Cell {
    char32_t key;
    Term read;  ///< Null in a unit.
  };
  using Cells = std::map<std::int64_t, Cell>;

  Reads(TheoryContext& context, const EGraph& egraph, const Classes& classes, Outbox& outbox)
      : store_(context.store),
        budget_(context.environment.budget),
        egraph_(egraph),
        classes_(classes),
        outbox_(outbox) {}

  /// Of the reads among these terms.
  void check(Terms terms);
  /// The elements that they fix.
  const Cells& cellsOf(Term atom) { return cells_[atom]; }
  /// Adds the reasons why the read is of its leaf, and returns its position there.
  Expression explain(Term read, Reasons& reasons) const;
  /// A term with the value of that position, which moves with whatever is there.
  Term positionIn(Term text, std::int64_t position);
  /// Whether a value, a unit or a read fixes the element there.
  bool isFixed(Term text, std::int64_t position);

 private:
  struct Place {
    Term leaf;
    std::int64_t offset;
    std::vector<Term> skipped;  ///< The parts before the leaf.
  };

  Place locate(Term text, std::int64_t position, Reasons* reasons) const;
  std::optional<Place> placeOf(Term read, Reasons* reasons) const;
  Expression startOf(const Place& place) const;
  void excludeFromValue(Term read, const Place& place, char32_t key);

  TermStore& store_;
  Budget& budget_;
  const EGraph& egraph_;
  const Classes& classes_;
  Outbox& outbox_;
  std::map<Term, Cells> cells_;
};

}  // namespace tollens::internal::strings
