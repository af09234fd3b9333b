// The order in which an engine imports assertions.
#pragma once

#include <functional>

#include "base/colour_refinement.hpp"
#include "term/term_map.hpp"
#include "term/term_store.hpp"

namespace tollens::internal {

/// Orders formulas by their structure and by how they share symbols: never by a name, nor by when a term was
/// made. An engine numbers symbols in order of first use, so those are then canonical too. It is an object
/// only to keep its side table allocated.
class CanonicalOrder {
 public:
  struct Item {
    Term formula;
    std::uint64_t role;  ///< What else tells it apart.
  };
  /// A number for a term that earlier formulas have fixed, which is not looked into. Else zero.
  using Known = std::function<std::uint32_t(Term)>;

  CanonicalOrder(const TermStore& store, Budget& budget) : store_(store), budget_(budget) {}

  /// A rank for each item, which is the same only for the same formula. Each seed gives another order.
  std::vector<std::uint32_t> rank(std::span<const Item> items, const Known& known, std::uint64_t seed);

 private:
  std::uint32_t vertexOf(Term root, const Known& known);
  void addVertex(Term term, const Known& known);
  std::uint64_t labelOf(Term term) const;
  void linkFields(const Known& known);

  const TermStore& store_;
  Budget& budget_;
  TermMap<std::uint32_t> vertices_;  ///< Plus one.
  ColouredGraph graph_;              ///< A colour is a hash of a term with its symbols left blank.
  std::vector<Sort> datatypes_;
};

}  // namespace tollens::internal
