// Arrays, datatypes, texts and collections inside CDCL(T). Their values may contain each other, so they are
// built together. Its parts are in structures.cpp and structure_values.cpp.
#pragma once

#include "theory/array/store_graph.hpp"
#include "theory/datatype/datatype_checker.hpp"

namespace tollens::internal {

namespace collections {
class CollectionTheory;
}
namespace strings {
class StringTheory;
}

class Structures {
 public:
  /// Quantifiers need a term for the index at which two arrays differ, so their defaults may not be the
  /// reason.
  Structures(TheoryContext& context, EGraph& egraph, bool hasQuantifiers);

  void setStrings(strings::StringTheory& strings) { strings_ = &strings; }
  void setCollections(collections::CollectionTheory& collections) { collections_ = &collections; }

  /// Case splits and cycles, which need no values. If not, it has sent lemmas.
  bool checkShapes() { return datatypes_.finalCheck(); }
  /// Once the e-graph has values for all other sorts, and agrees with them: gives it values for these. If
  /// not, it has sent lemmas or interface equalities.
  bool completeModel();
  /// Whether the last model may be none.
  bool gaveUp() const;
  /// After `completeModel` has failed: whether all classes have values, and only members of collections are
  /// missing.
  bool seeksWitnesses() const { return seeksWitnesses_; }

 private:
  // structures.cpp
  bool checkArrays();
  bool buildAndCheckValues(bool spread);
  bool completeCollections(bool spread);
  void send(StoreGraph::Lemma found, Inference inference, std::span<const TermPair> links = {});
  bool excludeCycle(Terms cycle);
  std::vector<TermPair> collisions() const;
  void separate(TermPair pair);
  std::optional<TermPair> findBisimulation(TermPair pair);

  // structure_values.cpp
  bool isRecursiveArray(Term term);
  Term corecursiveConstructorIn(Term term) const;
  std::vector<Term> corecursionFrom(Term root, boost::unordered_flat_map<Term, std::uint32_t>& numbers);
  void listParts(Term term, std::vector<Term>& parts);
  bool buildValues(bool spread);
  void setValue(Term member, Term value);
  void buildValue(Term term, bool spread);
  void buildArray(Term array, bool spread);
  void buildCodata(Term root);
  Term freshValue(Sort sort, bool spread);

  TheoryContext& context_;
  TermStore& store_;
  EGraph& egraph_;
  Domains domains_;
  StoreGraph arrays_;
  DatatypeChecker datatypes_;
  strings::StringTheory* strings_ = nullptr;
  collections::CollectionTheory* collections_ = nullptr;
  bool seeksWitnesses_ = false;
  enum class State : std::uint8_t { New, Open, Done };
  TermMap<State> states_;               ///< By representative, while values are built.
  TermMap<std::uint32_t> freshCounts_;  ///< By sort.
  boost::unordered_flat_map<Sort, bool> recursiveArrays_;
  bool hasQuantifiers_;
  bool gaveUp_ = false;
};

}  // namespace tollens::internal
