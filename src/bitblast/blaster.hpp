// From terms to circuits.
#pragma once

#include "base/budget.hpp"
#include "bitblast/aig.hpp"
#include "bitblast/lowering.hpp"
#include "term/term_map.hpp"
#include "term/term_store.hpp"
#include "wordblast/encoder.hpp"

namespace tollens::internal::bitblast {

/// A *leaf* is a formula or a word whose operator has no circuit, such as a symbol, an application or an atom
/// of another theory. Its bits are inputs. So are those of a wide product or quotient, and of arithmetic on
/// floats, which are *abstracted*.
class Blaster {
 public:
  /// Nothing narrower than `abstractsFrom` is abstracted.
  Blaster(TermStore& store, Aig& aig, Budget& budget, std::uint32_t abstractsFrom)
      : store_(store), aig_(aig), budget_(budget), abstractsFrom_(abstractsFrom), floats_(store, budget) {}

  /// The least significant first; one for a formula. Valid until the next call.
  Edges bitsOf(Term term);
  Edge edgeOf(Term formula) { return bitsOf(formula)[0]; }
  bool isBlasted(Term term) const { return starts_.contains(term); }
  /// Of a term that is blasted.
  Edges known(Term term) const {
    return {&bits_[starts_[term] - 1], store_.isBoolean(term) ? 1 : store_.width(term)};
  }

  // These two also take floats and rounding modes, which are blasted only as their `@bits`.
  bool isLeaf(Term term) const;
  bool isAbstracted(Term term) const;
  /// The word whose bits are those of a leaf.
  Term wordOf(Term leaf) const {
    return store_.isFloatOrMode(leaf) ? store_.make(Kind::INTERNAL_BITS, {leaf}) : leaf;
  }
  /// As `lower`, and for floating point too.
  Lowering loweringOf(Term term);
  wordblast::Encoder& floats() { return floats_; }
  /// Those that are blasted, in order.
  Terms leaves() const { return leaves_; }

  void pushScope() { scopes_.push_back({starts_.size(), bits_.size(), leaves_.size()}); }
  void popScope();

 private:
  struct Scope {
    std::size_t terms, bits, leaves;
  };

  void addInputs(Term leaf);
  void build(Term term);
  void buildWiring(Term term, Edges x);
  void buildBitwise(Kind kind, Edges x, Edges y);
  Edge buildFormula(Term formula);
  Edge lessUpTo(Edge x, Edge y, Edge lessBelow) { return aig_.choose(aig_.differ(x, y), y, lessBelow); }
  Term shorterComparison(Term below);
  void commit(Term term);

  TermStore& store_;
  Aig& aig_;
  Budget& budget_;
  std::uint32_t abstractsFrom_;
  wordblast::Encoder floats_;
  TermMap<std::size_t> starts_;  ///< Into `bits_`, counted from one.
  std::vector<Edge> bits_;
  std::vector<Edge> result_;
  std::vector<Term> leaves_;
  std::vector<Scope> scopes_;
};

}  // namespace tollens::internal::bitblast
