// Arrays by weak equivalence (Christ and Hoenicke, 2015), checked against a candidate model.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <functional>

#include <optional>
#include "base/environment.hpp"
#include "eval/domains.hpp"

namespace tollens::internal {

/// The vertices are classes of arrays. A store is an edge to its base, labelled by its index; an equality
/// that holds is one without a label. Two arrays agree at an index if a path joins them that has no edge with
/// that label. Lemmas say so of the reads at its ends, and mention no read in between.
class StoreGraph {
 public:
  /// Terms that the candidate takes as equal have the same key.
  using KeyOf = std::function<Term(Term)>;

  /// `formula` is a disjunction that holds if the terms of each pair in `equal` do.
  struct Lemma {
    Term formula;
    std::vector<std::pair<Term, Term>> equal;
    std::vector<Term> reads;  ///< Whose definitions prove it; only if proofs are wanted.
  };

  StoreGraph(TermStore& store, Environment& environment, Domains& domains, KeyOf keyOf)
      : store_(store), environment_(environment), domains_(domains), keyOf_(std::move(keyOf)) {}

  void clear();
  /// Any array, or a `select`.
  void add(Term term);
  /// Two arrays that are equal because `condition` holds.
  void addEquality(Term a, Term b, Term condition);

  /// Lemmas that the candidate breaks. If there is none, the arrays have values, unless it `gaveUp`.
  std::vector<Lemma> check();
  /// On constant arrays over a sort whose size is not known.
  bool gaveUp() const { return gaveUp_; }
  /// The indices, one for each key.
  std::vector<Term> indices() const;

  /// The terms whose values the value of an array is made of.
  void listParts(Term array, std::vector<Term>& parts) const;
  /// Gives a value to all arrays that are connected with this one. `valueOf` knows those of its parts.
  /// `fallback` is for where nothing is known, and `setValue` gets an array of each class.
  void buildValues(Term array, const KeyOf& valueOf, Term fallback,
                   const std::function<void(Term array, Term value)>& setValue);
  /// The value of over half the known elements at the root of its component; null if there is none.
  Term majorityIn(Term array, const KeyOf& valueOf) const;

  // For arrays that may be parts of their own elements, and so get their values one by one.

  /// Pairs of an index and its element, which is null if nothing says. The first has no index, and is for all
  /// others.
  Domains::Entries contentsOf(Term array);
  /// The value for where nothing says: the first one offered for any connected array.
  Term shareFallback(Term array, Term offered);
  /// Why the array holds the element that `contentsOf` gave for the index. The first disjunct equates a read
  /// with that element. Nothing if the stores might cover all other indices.
  std::optional<Lemma> justifyContent(Term array, Term index);

  /// That two arrays are equal, or differ at a Skolem index.
  static Term extensionality(TermStore& store, Term a, Term b, Term& witness);

 private:
  using Id = std::uint32_t;
  static constexpr Id kNone = UINT32_MAX;

  struct Vertex {
    Term array;
    std::vector<Id> edges = {};
    Id component = kNone;
    // A union-find that can be undone, with one constant array for each set.
    Id parent = kNone;
    Id size = 1;
    Id constant = kNone;
    // Scratch space.
    Id firstRead = kNone;
    Id reachedBy = kNone;
  };
  struct Edge {
    std::array<Term, 2> arrays;  ///< Of a store: it and its base.
    std::array<Id, 2> ends;
    Id label;
    Term condition;
    Term elementBelow = {};  ///< What its base has at its index, if that is known.
  };
  /// A store reads its own element, and a constant array its element at any index.
  struct Read {
    Term array;
    Term index;
    Term element;
    Id vertex;
  };
  struct Label {
    Term index;
    std::vector<Id> reads = {};
    std::vector<Id> edges = {};
  };
  struct Component {
    Id root;
    Id constant = kNone;
    Term fallback = {};
    std::vector<std::pair<Term, Term>> entries = {};  ///< Of the root.
    std::vector<Id> vertices = {};                    ///< Each after the one that it is reached from.
  };
  struct Union {
    Id absorbed;
    Id oldConstant;
  };

  // store_graph.cpp
  Id vertexOf(Term array);
  Id labelOf(Term index);
  void addEdge(Term a, Term b, Id label, Term condition);
  void findComponents();
  Id find(Id vertex) const;
  void unite(const Edge& edge);
  void undoUnions(std::size_t count);
  void sweep(Id first, Id last);
  void checkLabel(Id label);
  Term elementAt(Id vertex) const;
  Id vertexAt(Term array) const { return vertexNumbers_.at(keyOf_(array)); }
  Id sourceOf(Id vertex, Id label);

  // lemmas.cpp
  std::vector<Id> path(Id from, Id to, Id avoided);
  void compare(const Read& first, const Read& second, Id label);
  void separateConstants(const Read& first, const Read& second);
  Term indexOutside(Term array, const std::vector<Id>& path);
  void readEverywhere(const Read& first, const Read& second, Sort sort, const std::vector<Id>& path);
  void addLemma(const Read& first, const Read& second, Term index, const std::vector<Id>& path,
                bool avoidsAll);

  TermStore& store_;
  Environment& environment_;
  Domains& domains_;
  KeyOf keyOf_;
  boost::unordered_flat_map<Term, Id> vertexNumbers_;  ///< By key.
  boost::unordered_flat_map<Term, Id> labelNumbers_;   ///< By key.
  std::vector<Vertex> vertices_;
  std::vector<Edge> edges_;
  std::vector<Read> reads_;
  std::vector<Id> constants_;  ///< Reads.
  std::vector<Label> labels_;
  std::vector<Component> components_;
  std::vector<Union> unions_;
  std::vector<Id> treeEdges_;  ///< By vertex: the edge that it is reached by in its component.
  std::vector<Lemma> lemmas_;
  bool gaveUp_ = false;
};

}  // namespace tollens::internal
