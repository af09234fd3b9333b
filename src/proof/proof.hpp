// A proof as the kernel reads it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "proof/literal.hpp"
#include "tollens/proof_rule.hpp"

namespace tollens::internal {

using StepIds = std::span<const StepId>;

/// Concludes a clause. With the clause false, unit propagation through the premises, in order, must reach a
/// conflict, or else literals that the rule refutes.
struct Step {
  ProofRule rule;
  Literals clause;
  StepIds premises = {};
  Terms arguments = {};
  std::string_view name = {};  ///< Of a rewrite, a lemma, an axiom or a hole.
};

/// Steps over the terms of one store. A refutation ends in the empty clause.
class Proof {
 public:
  /// The step's parts must lie outside this proof.
  StepId add(const Step& step);
  /// Valid until the next `add`.
  Step operator[](StepId id) const;
  StepId size() const { return static_cast<StepId>(entries_.size() - 1); }
  void clear();

 private:
  /// Each part ends here, and begins where that of the entry before ends.
  struct Entry {
    std::uint32_t literals = 0;
    std::uint32_t premises = 0;
    std::uint32_t arguments = 0;
    std::uint32_t name = 0;
    ProofRule rule = ProofRule::HOLE;
  };

  std::vector<Entry> entries_{1};
  std::vector<Literal> literals_;
  std::vector<StepId> premises_;
  std::vector<Term> arguments_;
  std::string names_;
};

inline bool takesName(ProofRule rule) {
  return rule == ProofRule::REWRITE || rule == ProofRule::LEMMA || rule == ProofRule::AXIOM ||
         rule == ProofRule::HOLE;
}
/// As in a proof's text.
std::string_view nameOf(ProofRule rule);

}  // namespace tollens::internal
