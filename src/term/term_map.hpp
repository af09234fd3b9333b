#pragma once

#include <algorithm>
#include <vector>

#include "term/term.hpp"

namespace tollens::internal {

/// A side table indexed by terms, in which `T{}` means absent. It remembers the order of its keys, so
/// clearing it, or dropping the entries of a scope, costs only as much as was added.
template <class T>
class TermMap {
 public:
  T operator[](Term term) const { return term.id < values_.size() ? values_[term.id] : T{}; }
  bool contains(Term term) const { return !((*this)[term] == T{}); }

  void set(Term term, T value) {
    // In small steps: the spare capacity of a vector is not resident until it is written.
    if (term.id >= values_.size()) values_.resize(std::size_t{term.id} + term.id / 16 + 64);
    if (values_[term.id] == T{}) keys_.push_back(term);
    values_[term.id] = value;
  }

  Terms keys() const { return keys_; }
  std::size_t size() const { return keys_.size(); }

  /// Removes all but the oldest `size` keys.
  void truncate(std::size_t size) {
    for (; keys_.size() > size; keys_.pop_back()) values_[keys_.back().id] = T{};
  }
  void clear() { truncate(0); }

 private:
  std::vector<T> values_;
  std::vector<Term> keys_;
};

class TermSet : public TermMap<std::uint8_t> {
 public:
  /// Whether the term is new.
  bool insert(Term term) {
    if (contains(term)) return false;
    set(term, 1);
    return true;
  }
};

}  // namespace tollens::internal
