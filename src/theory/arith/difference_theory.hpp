// Difference logic: atoms `x - y <= c` and `x <= c`, as the edges of a graph with no negative cycle.
#pragma once

#include <memory>
#include <optional>

#include "egraph/egraph.hpp"

namespace tollens::internal::arith {

/// `plus - minus`, where a null `minus` is zero.
struct Difference {
  Term plus;
  Term minus;
};

/// Of a primitive sum or an unknown.
std::optional<Difference> asDifference(const TermStore& store, Term sum);

/// Whether the engines can take a constant: an integer so small that no path's length overflows.
bool isSmallOffset(const Rational& constant);

/// What the dense and the sparse solver share. All unknowns must have one sort, and none may be in the
/// e-graph; anything else throws OutsideFragment.
///
/// Reals are scaled by more than the number of vertices, and then treated as integers: the ones that strict
/// edges subtract cannot add up to a whole unit along a simple cycle.
class DifferenceTheory : public Theory {
 public:
  static constexpr std::size_t kMostVertices = 1 << 17;

  void addTerm(Term /*term*/) override { throw OutsideFragment{}; }
  void addAtom(Term atom, Lit lit) override;
  bool contains(Term term) const override { return vertexOf_.contains(term); }
  void pushScope() override { scopes_.emplace_back(vertexOf_.size(), edges_.size()); }
  void popScope() override;
  Term value(Term term) const override;

 protected:
  using Vertex = std::uint32_t;  ///< Vertex zero stands for the number zero.
  using EdgeId = std::uint32_t;  ///< An edge and its negation differ in the last bit.
  using Weight = std::int64_t;

  /// `lit` says that `to - from <= weight`.
  struct Edge {
    Vertex from;
    Vertex to;
    Weight weight;
    Lit lit;
  };

  DifferenceTheory(TheoryContext& context, const EGraph& egraph, std::size_t mostVertices)
      : context_(context),
        core_(context.core),
        budget_(context.environment.budget),
        egraph_(egraph),
        mostVertices_(mostVertices) {}

  std::size_t vertices() const { return vertexOf_.size() + 1; }
  EdgeId edgeOf(Lit lit) const { return edgeOfLiteral_[lit.code]; }
  /// Of a negative cycle, or a path, which count each edge once.
  void recordUnitWeights(const std::vector<Lit>& reasons) const;
  /// After `buildModel`.
  virtual Weight potential(Vertex vertex) const = 0;

  TheoryContext& context_;
  sat::Core& core_;
  Budget& budget_;
  std::vector<Edge> edges_;

 private:
  Vertex vertexFor(Term term);
  Weight scale() const { return sort_ == kRealSort ? kMostVertices : 1; }

  const EGraph& egraph_;
  std::size_t mostVertices_;
  Sort sort_;
  TermMap<Vertex> vertexOf_;
  std::vector<EdgeId> edgeOfLiteral_;
  std::vector<std::pair<std::size_t, std::size_t>> scopes_;
};

/// Keeps all shortest paths, so it finds every implied atom. For one-shot engines with few unknowns.
std::unique_ptr<Theory> makeDenseDifferenceTheory(TheoryContext& context, const EGraph& egraph,
                                                  std::size_t unknowns);

/// Keeps one solution, and repairs it locally.
std::unique_ptr<Theory> makeSparseDifferenceTheory(TheoryContext& context, const EGraph& egraph);

}  // namespace tollens::internal::arith
