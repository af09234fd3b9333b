// From floats to words.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include "term/term_map.hpp"
#include "wordblast/circuits.hpp"

namespace tollens::internal::wordblast {

/// Whether a float or a rounding mode has bits of its own, which `@bits` names. All but values, `ite`s,
/// changes of sign and casts from words do. So arithmetic does too, and is tied to them only by its
/// definition.
bool isOpaque(const TermStore& store, Term term);

/// Its terms are in normal form, but for `ite`s, signs and comparisons. Its results are in none.
class Encoder {
 public:
  Encoder(TermStore& store, Budget& budget) : store_(store), budget_(budget) {}

  /// An equal term over words: for a predicate on floats, an equation of floats or modes, or a saturation.
  /// Otherwise null.
  Term lower(Term term);
  /// That the bits of an operation of `isFloatArithmetic` are those of its circuit. Later circuits take its
  /// result unpacked.
  Term define(Term operation);
  /// After a definition was taken back.
  void forgetDefinitions() { results_.clear(); }

 private:
  Unsigned bitsOf(Term root);
  Unsigned wire(Term term);
  Unpacked unpacked(Term term);
  Formula test(Term predicate);

  TermStore& store_;
  Budget& budget_;
  TermMap<Term> bits_;
  boost::unordered_flat_map<Term, Unpacked> results_;
};

}  // namespace tollens::internal::wordblast
