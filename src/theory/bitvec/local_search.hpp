// Propagation-based local search on words. It finds models, and never shows that there is none.
#pragma once

#include <optional>
#include <queue>
#include <vector>

#include "base/bit_vector.hpp"
#include "base/environment.hpp"
#include "base/hash.hpp"
#include "eval/model.hpp"
#include "term/term_map.hpp"

namespace tollens::internal {

/// A move starts at a false assertion and pushes the value that it wants down one path, to an input. That
/// takes it, and the terms above are evaluated again. Bits that no input can change are known in advance and
/// respected, as in Niemetz and Preiner, "Ternary propagation-based local search" (2020).
class LocalSearch {
 public:
  LocalSearch(TermStore& store, Environment& environment);

  /// Before any formula is added. Other inputs start at zero.
  void startAt(Term input, BitVector value);
  /// A formula in normal form. False if it has an input other than a symbol, or a read of a symbol at a
  /// value; then the search must be dropped.
  bool add(Term formula);
  /// Whether all formulas are true. If not, another call goes on.
  bool run(std::uint64_t workLimit);
  void buildModel(Model& model) const;
  std::size_t size() const { return nodes_.size(); }

 private:
  using Id = std::uint32_t;
  static constexpr Id kNone = UINT32_MAX;

  /// Operands come before their parents. A formula is a word of one bit.
  struct Node {
    Term term;
    BitVector value;
    BitVector fixed;  ///< The bits that never change.
    std::vector<Id> operands;
    std::vector<Id> parents;
    Id placeIfFalse = kNone;  ///< In `falseRoots_`.
    bool isRoot = false;
    bool isQueued = false;
  };

  struct Choice {
    Id node;
    BitVector target;
  };

  bool isInput(Term term) const;
  void addNode(Term term);
  BitVector fixedBitsOf(const Node& node);
  void gather(const Node& node, BitVector Node::* part);
  BitVector apply(const Node& node);

  void move();
  std::optional<Choice> descend(const Node& node, const BitVector& target);
  std::vector<std::size_t> changeableOperands(const Node& node, const BitVector& target) const;
  std::optional<BitVector> findInverse(const Node& node, std::size_t position, const BitVector& target);
  void assign(Id input, BitVector value);
  void setValue(Id id, BitVector value);
  void noteTruth(Id root);

  TermStore& store_;
  Budget& budget_;
  Statistics& statistics_;
  Random random_;
  TermMap<Id> numbers_;  ///< Counted from one.
  std::vector<Node> nodes_;
  std::vector<Id> falseRoots_;
  std::priority_queue<Id, std::vector<Id>, std::greater<>> stale_;
  std::vector<const BitVector*> words_;  ///< What `gather` left.
};

}  // namespace tollens::internal
