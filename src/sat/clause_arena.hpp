// Clauses in one block of words, in order of creation.
#pragma once

#include <algorithm>
#include <new>
#include <vector>

#include "proof/proof_log.hpp"
#include "sat/literal.hpp"

namespace tollens::internal::sat {

/// The offset of a clause in its arena.
using ClauseRef = std::uint32_t;

/// The literals follow the header. The first two are watched. A clause never shrinks in place.
struct Clause {
  static constexpr std::uint32_t kHeaderWords = 4;

  std::uint32_t size = 0;
  std::uint32_t searchFrom = 2;  ///< Where the last new watch was found (Gent, 2013).
  StepId step = 0;
  std::uint16_t glue = 0;
  std::uint8_t grace = 0;  ///< How many reductions it survives without being used again.
  bool learned : 1 = false;
  bool garbage : 1 = false;

  Lit* begin() { return reinterpret_cast<Lit*>(this + 1); }
  Lit* end() { return begin() + size; }
  const Lit* begin() const { return reinterpret_cast<const Lit*>(this + 1); }
  const Lit* end() const { return begin() + size; }
  Lit operator[](std::size_t i) const { return begin()[i]; }
  Lits literals() const { return {begin(), size}; }

  /// An unwatched literal that `suits`, or null.
  template <class Suits>
  Lit* findWatch(Suits suits) {
    Lit* const middle = begin() + searchFrom;
    Lit* found = middle;
    while (found != end() && !suits(*found)) ++found;
    if (found == end()) {
      for (found = begin() + 2; found != middle && !suits(*found);) ++found;
      if (found == middle) return nullptr;
    }
    searchFrom = found - begin();
    return found;
  }
};
static_assert(sizeof(Clause) == Clause::kHeaderWords * sizeof(Lit));

class ClauseArena {
 public:
  /// References keep two bits free for tags.
  static constexpr std::size_t kCapacity = std::size_t{1} << 30;

  /// With `first` in front, if there is one. Invalidates every `Clause&`, so `literals` must lie elsewhere.
  ClauseRef add(Lits literals, StepId step, Lit first = {}) {
    const ClauseRef ref = end();
    const std::size_t size = literals.size() + (first ? 1 : 0);
    if (ref + Clause::kHeaderWords + size >= kCapacity) throw std::bad_alloc();
    words_.resize(ref + Clause::kHeaderWords + size);
    auto* clause = new (&words_[ref]) Clause{.size = static_cast<std::uint32_t>(size), .step = step};
    if (first) *clause->begin() = first;
    std::ranges::copy(literals, clause->end() - literals.size());
    return ref;
  }

  Clause& operator[](ClauseRef ref) { return *reinterpret_cast<Clause*>(&words_[ref]); }
  const Clause& operator[](ClauseRef ref) const { return *reinterpret_cast<const Clause*>(&words_[ref]); }

  ClauseRef next(ClauseRef ref) const { return ref + Clause::kHeaderWords + (*this)[ref].size; }
  ClauseRef end() const { return static_cast<ClauseRef>(words_.size()); }
  void truncate(ClauseRef end) { words_.resize(end); }
  void reserve(ClauseRef end) { words_.reserve(end); }

  /// Moves a clause to a lower offset, and returns the offset after it.
  ClauseRef slide(ClauseRef from, ClauseRef to) {
    const ClauseRef after = next(from);
    if (from != to) std::copy(words_.begin() + from, words_.begin() + after, words_.begin() + to);
    return to + (after - from);
  }

 private:
  std::vector<std::uint32_t> words_;
};

}  // namespace tollens::internal::sat
