// Bit-vectors and floats inside CDCL(T), for combination with the other theories.
#pragma once

#include "bitblast/bit_level.hpp"
#include "egraph/egraph.hpp"

namespace tollens::internal {

/// An equation is first cut into slices, on which the e-graph reasons. An atom is blasted into the same
/// search only once all that has an assignment. A word that only the e-graph knows is never blasted, unless
/// its class is wrong about it.
class BitVectorTheory final : public Theory, private sat::ClauseSink {
 public:
  BitVectorTheory(TheoryContext& context, const EGraph& egraph,
                  bitblast::BitLevel::OuterLiteral outerLiteral);

  void addTerm(Term term) override { shared_.insert(term); }
  bool contains(Term term) const override { return context_.store.hasBits(term); }
  void addAtom(Term atom, Lit lit) override { atoms_.emplace_back(atom, lit); }
  bool propagate() override { return true; }
  bool assign(Lit /*lit*/) override { return true; }
  Inference explain(Lit /*lit*/, std::vector<Lit>& /*reasons*/) override { return {}; }
  bool finalCheck() override;
  void pushLevel() override {}
  void popLevels(std::uint32_t /*count*/) override {}
  void pushScope() override;
  void popScope() override;
  void buildModel() override {}
  Term value(Term term) const override { return bits_.valueTerm(term); }

  bool hasAtoms() const { return !atoms_.empty(); }
  bool hasTerms() const { return shared_.size() > 0; }
  bitblast::BitLevel& bits() { return bits_; }

 private:
  struct Scope {
    std::size_t atoms, slicedAtoms, blastedAtoms, shared;
  };

  sat::Var addVariable(bool isRead) override { return context_.core.addVariable(isRead); }
  void addClause(Lits literals, Inference origin) override { context_.core.addClause(literals, origin); }
  bool isTrue(Lit lit) const override { return context_.core.value(lit) == Truth::True; }
  bool sliceNewEquations();
  void chooseFreeValues();
  bool classesAgree();

  TheoryContext& context_;
  const EGraph& egraph_;
  mutable bitblast::BitLevel bits_;  ///< It caches values.
  std::vector<std::pair<Term, Lit>> atoms_;
  std::size_t slicedAtoms_ = 0;
  std::size_t blastedAtoms_ = 0;
  TermSet shared_;
  TermMap<Term> firstMembers_;  ///< By the representative of a class.
  std::vector<Scope> scopes_;
};

}  // namespace tollens::internal
