// The hints that search leaves for a proof.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/rational.hpp"
#include "base/statistics.hpp"
#include "proof/claim_log.hpp"
#include "proof/literal.hpp"
#include "term/term.hpp"

namespace tollens::internal {

/// One part of a lemma's witness.
struct Hint {
  enum class Form : std::uint8_t {
    Reason,    ///< A true literal, with its weight in a Farkas sum. An implied literal has weight one.
    Equality,  ///< Two terms that some of the reasons make equal.
    Split,     ///< An inequality over integers. The lemma holds over the reals on each side of it.
    Fact,      ///< The claimed formula and guard of which this is a clause.
    Unfold,    ///< A term whose definition is needed.
    Lemma,     ///< A formula and its normal form. The clause is the disjuncts of that, and `literal` negated
               ///< premises.
    Link,      ///< Two equal terms in a cycle or a bisimulation; or an equation and its slices.
    Instance,  ///< A quantifier, and a tuple of terms for its variables.
    Product,   ///< A product, and a disjunction on its sign and those of its factors.
    Axiom,     ///< The tuple of the arguments of an axiom, which has that name.
    Hole,      ///< The lemma has no proof.
    Gate,      ///< `literal` is the node of a circuit that this clause helps to define.
    Blasted,   ///< The formula that this clause ties to its circuit.
    BlastedFact,  ///< As `Fact`, for the clause of its circuit.
  };

  Form form = Form::Reason;
  std::uint32_t literal = 0;
  Rational weight = {};
  Term first = {};
  Term second = {};
  const char* name = nullptr;
};

/// A list of clauses, each with the inference that gave it. A clause by Resolution follows by unit
/// propagation from its antecedents, in some order, and from the earlier unit clauses. Any other clause
/// is a leaf for which its tag names the rule, and may have a witness.
class ProofLog {
 public:
  /// `literals` are anything with a `code`: twice the variable, plus one if negated.
  template <class Literals>
  StepId append(Inference inference, const Literals& literals, std::span<const StepId> antecedents = {}) {
    const std::size_t start = words_.size();
    for (const auto literal : literals) words_.push_back(literal.code);
    words_.insert(words_.end(), antecedents.begin(), antecedents.end());
    steps_.push_back({start, hints_.size(), static_cast<std::uint32_t>(std::size(literals)),
                      static_cast<std::uint32_t>(antecedents.size()), inference});
    hints_.insert(hints_.end(), witness_.begin(), witness_.end());

    witness_.clear();
    return static_cast<StepId>(steps_.size() - 1);
  }

  /// For the next step that is appended.
  std::vector<Hint>& nextWitness() { return witness_; }
  std::span<const Hint> witness(StepId id) const {
    const std::size_t end = id + 1 < steps_.size() ? steps_[id + 1].hints : hints_.size();
    return std::span(hints_).subspan(steps_[id].hints, end - steps_[id].hints);
  }

  std::size_t size() const { return steps_.size(); }
  Inference inference(StepId id) const { return steps_[id].inference; }
  std::span<const std::uint32_t> literals(StepId id) const {
    return std::span(words_).subspan(steps_[id].start, steps_[id].literals);
  }
  std::span<const StepId> antecedents(StepId id) const {
    return std::span(words_).subspan(steps_[id].start + steps_[id].literals, steps_[id].antecedents);
  }

  /// Drops the steps of a popped scope.
  void truncate(std::size_t size) {
    if (size >= steps_.size()) return;
    words_.resize(steps_[size].start);
    hints_.resize(steps_[size].hints);
    steps_.resize(size);
  }

  /// What a variable stands for: a formula, or else a node of a circuit. Several may stand for the same.
  struct Atom {
    Term formula;
    std::uint32_t node = 0;
  };
  void setAtom(std::uint32_t var, Atom atom) {
    atoms.resize(var);
    atoms.push_back(atom);
  }

  std::vector<Atom> atoms;
  ClaimLog claims;        ///< For the formulas that the search asserts by itself.
  StepId refutation = 0;  ///< After Unsat: the clause of the negated failed assumptions.

 private:
  struct Step {
    std::size_t start;
    std::size_t hints;
    std::uint32_t literals;
    std::uint32_t antecedents;
    Inference inference;
  };

  std::vector<Step> steps_;
  std::vector<std::uint32_t> words_;
  std::vector<Hint> hints_;
  std::vector<Hint> witness_;
};

}  // namespace tollens::internal
