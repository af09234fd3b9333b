#pragma once

#include <vector>

#include "engine/engine.hpp"

namespace tollens::internal {

/// The user's assertions, each with the level at which it was made. An empty level is only a number, so
/// pushing a billion costs nothing.
class AssertionStack {
 public:
  explicit AssertionStack(TermStore& store) : formulas_(store), written_(store) {}

  std::uint64_t level() const { return level_; }
  void push(std::uint64_t count) { level_ += count; }
  void pop(std::uint64_t count) {
    level_ -= count;
    std::size_t kept = size();
    while (kept > 0 && entries_[kept - 1].level > level_) --kept;
    truncate(kept);
  }
  void clear() {
    level_ = 0;
    truncate(0);
  }

  /// `written` is how the user gave it, and null for one that a theory adds.
  void add(Term formula, bool trackable, std::uint32_t own, Term written) {
    truncate(size());  // In case pinning failed last time.
    entries_.push_back({level_, trackable, own | traits()});
    ++version_;
    written_.add(written);
    formulas_.add(formula);
  }

  std::size_t size() const { return formulas().size(); }
  /// Grows with each change of the formulas.
  std::uint64_t version() const { return version_; }
  /// Of all formulas.
  std::uint32_t traits() const { return size() > 0 ? entries_[size() - 1].traits : 0; }
  Terms formulas() const { return formulas_.terms(); }
  Term writtenAt(std::size_t i) const { return written_.terms()[i]; }
  std::uint64_t levelOf(std::size_t i) const { return entries_[i].level; }
  /// Whether it may be left out of an unsat core.
  bool isTrackable(std::size_t i) const { return entries_[i].trackable; }
  Assertion assertionAt(std::size_t i, bool tracks) const {
    return {formulas()[i], tracks && isTrackable(i), levelOf(i)};
  }

 private:
  struct Entry {
    std::uint64_t level = 0;
    bool trackable = false;
    std::uint32_t traits = 0;  ///< With those of the earlier ones.
  };

  void truncate(std::size_t size) {
    version_ += size != entries_.size() ? 1 : 0;
    entries_.resize(size);
    formulas_.truncate(size);
    written_.truncate(size);
  }

  std::uint64_t level_ = 0;
  std::uint64_t version_ = 0;
  PinnedTerms formulas_;
  PinnedTerms written_;
  std::vector<Entry> entries_;
};

}  // namespace tollens::internal
