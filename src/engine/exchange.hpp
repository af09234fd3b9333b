// Where the engines of one check leave learned clauses for each other.
#pragma once

#include <atomic>
#include <boost/unordered/unordered_flat_map.hpp>
#include <map>
#include <mutex>
#include <vector>

#include "sat/literal.hpp"
#include "term/term.hpp"

namespace tollens::internal {

/// A literal that means the same to all engines of a circle.
using Name = sat::Lit;

/// The engines that preprocessing has left with the very same facts. Whatever its passes preserved, a clause
/// that one has learned follows from those, and so holds for the others. All terms belong to the user's
/// store.
class Circle {
 public:
  /// The returned number stands for the new member.
  std::uint32_t join() { return members_++; }
  bool hasCompany() const { return members_ > 1; }

  /// The other methods need it.
  std::mutex& mutex() { return mutex_; }
  /// A formula has only bit zero.
  Name nameOfBit(Term term, std::uint32_t bit);
  Name nameOfConjunction(Name a, Name b);
  void post(std::uint32_t member, sat::Lits clause);
  /// Appends the clauses of the others since `position`, each followed by a null name, and moves that on. A
  /// member that falls far behind misses some.
  void fetch(std::uint32_t member, std::uint64_t& position, std::vector<Name>& clauses) const;

 private:
  using Table = boost::unordered_flat_map<std::uint64_t, sat::Var>;

  Name intern(Table& table, std::uint64_t key);

  std::atomic<std::uint32_t> members_ = 0;
  std::mutex mutex_;
  Table bits_;
  Table conjunctions_;
  std::vector<std::uint32_t> log_;  ///< For each clause its sender, its size and its names.
  std::uint64_t dropped_ = 0;       ///< How many words went before the log.
};

class Exchange {
 public:
  /// From any thread.
  Circle& circleOf(Term facts) {
    const std::scoped_lock lock(mutex_);
    return circles_[facts];
  }

 private:
  std::mutex mutex_;
  std::map<Term, Circle> circles_;
};

}  // namespace tollens::internal
