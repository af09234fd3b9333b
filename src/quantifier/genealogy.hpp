// Which instance made the term that another matched: the instantiation graph, and its matching loops.
#pragma once

#include <map>

#include "quantifier/quantifier.hpp"

namespace tollens::internal {

/// After Becker, Müller and Summers, "The Axiom Profiler: understanding and debugging SMT quantifier
/// instantiations". An instance has one parent here, the deepest of those that made its terms.
class Genealogy {
 public:
  /// A quantifier of the assertions; or an inner one, with its copies in all instances of the outer one.
  struct Family {
    std::vector<Term> atoms;
    Term name;  ///< Null if the user gave none.
    std::uint64_t instances = 0;
    std::uint32_t deepest = 0;  ///< An instance.
  };
  struct Edge {
    std::uint64_t instances = 0;
    Trigger trigger;  ///< Of the first.
  };
  /// By the families of the parent and of the child.
  using Edges = std::map<std::pair<std::uint32_t, std::uint32_t>, Edge>;
  struct Loop {
    std::vector<std::uint32_t> families;
    std::vector<std::vector<Term>> matched;  ///< By family, in the first turns.
    std::uint32_t turns = 0;
  };
  /// Why an instance was proposed. Null unless a trigger did it.
  struct Match {
    const Trigger* trigger = nullptr;
    Term term = {};
  };

  explicit Genealogy(const TermStore& store) : store_(store) {}

  Match matchOf(const Trigger& trigger, Terms matched) const;
  // One of these two precedes the terms of each lemma.
  void beginInstance(const Quantifier& quantifier, Match match);
  /// The lemma is about this term, which may be null.
  void beginLemma(Term subject);
  void addTerm(Term term) {
    if (current_.atom) origins_.set(term, current_);
  }
  void endLemma() { current_ = {}; }
  void clear();

  /// The quantifier whose instance or witness brought a term; else null.
  Term quantifierBehind(Term term) const { return origins_[term].atom; }
  const std::vector<Family>& families() const { return families_; }
  const Edges& edges() const { return edges_; }
  std::uint32_t depthOf(const Family& family) const { return instances_[family.deepest].depth; }
  /// The cycles of families that the deepest chains of instances go round again and again.
  std::vector<Loop> loops() const;

 private:
  struct Instance {
    std::uint32_t family = 0;
    std::uint32_t parent = 0;
    std::uint32_t depth = 0;
    Term matched;
  };
  struct Origin {
    std::uint32_t instance = 0;
    Term atom;
    bool operator==(const Origin&) const = default;
  };
  using Cycles = std::map<std::vector<std::uint32_t>, Loop>;

  std::uint32_t depthOf(Term term) const { return instances_[origins_[term].instance].depth; }
  std::uint32_t familyOf(const Quantifier& quantifier);
  Cycles cyclesAbove(std::uint32_t instance) const;
  std::vector<std::uint32_t> turnsByTangle(const Cycles& cycles) const;
  bool isWide(const std::vector<std::uint32_t>& cycle) const;
  void countTurn(std::vector<std::uint32_t> turn, Cycles& cycles) const;

  const TermStore& store_;
  std::vector<Instance> instances_{1};  ///< The first stands for the assertions.
  std::vector<Family> families_;
  TermMap<std::uint32_t> familyOfAtom_;  ///< Plus one.
  /// By the quantifier of the assertions that it comes from, and its variables.
  std::map<std::pair<Term, Term>, std::uint32_t> familyOfBinder_;
  TermMap<Term> outermost_;
  Edges edges_;
  TermMap<Origin> origins_;
  Origin current_;
};

}  // namespace tollens::internal
