// Nonlinear arithmetic inside CDCL(T). It checks each model that all other theories accept, in which its
// terms are unknowns of linear arithmetic. It repairs the model or refutes it: by linearization first, and by
// coverings with a share of the work.
#pragma once

#include "theory/nonlinear/pins.hpp"
#include "theory/nonlinear/repair.hpp"

namespace tollens::internal::nonlinear {

class NonlinearTheory {
 public:
  enum class Finding : std::uint8_t { Holds, Repaired, Refuted, Undecided };

  NonlinearTheory(TheoryContext& context, Rewriter& rewriter, const EGraph& egraph,
                  arith::LinearTheory& linear);

  /// Its operands must be encoded.
  void addTerm(Term term);
  bool hasTerms() const { return !terms_.empty(); }

  /// `support` has the true literals of arithmetic on which the assertions rest. After Repaired, linear
  /// arithmetic gives the new values; after Refuted, there are lemmas.
  Finding check(Lits support, bool hasStructures);
  /// Formulas that have literals, and are to be decided before all others.
  Terms wishes() const { return pins_.wishes(); }
  void onConflict();

  void pushScope();
  void popScope();

 private:
  /// A technique that pauses for longer each time that it achieves nothing.
  struct Backoff {
    std::uint64_t next = 0;
    std::uint64_t pause = 0;

    void record(std::uint64_t round, bool useful) {
      next = round + 1 + (pause = useful ? pause / 4 : 2 * pause + 1);
    }
  };

  bool uses(std::string_view technique) const { return !context_.environment.options.disables(technique); }
  bool isExact(Abstraction& model) const;
  bool tryRepair(Abstraction& model, Terms unknowns = {},
                 std::span<const algebra::RealAlgebraic> values = {});
  void addUndefinedCases(Terms terms, const std::function<Term(Term)>& valueOf);
  Finding accept(Finding finding);
  void linearize(Abstraction& model);
  void updatePins(Abstraction& model);
  Finding decide(Abstraction& model, bool isLastResort);

  TheoryContext& context_;
  TermStore& store_;
  Budget& budget_;
  const EGraph& egraph_;
  arith::LinearTheory& linear_;
  Random random_;
  Lemmas lemmas_;
  Pins pins_;
  std::vector<Term> terms_;
  std::vector<std::size_t> scopes_;
  std::optional<Repair> repair_;
  bool hasStructures_ = false;

  std::uint64_t rounds_ = 0;
  std::uint64_t conflicts_ = 0;  ///< Since the last check.
  Backoff intervals_;
  std::uint64_t attempts_ = 0;  ///< Of coverings that ran out of work.
  std::uint64_t share_;         ///< For the next one.
  std::optional<std::uint64_t> coveringsDueAt_;
};

}  // namespace tollens::internal::nonlinear
