// The derivatives of regular expressions as the states of a nondeterministic automaton, which is built as it
// is searched (Stanford, Veanes and Bjørner, "Symbolic Boolean derivatives", 2021).
#pragma once

#include <optional>
#include <unordered_map>

#include "eval/regex.hpp"

namespace tollens::internal {

class Automaton : public Regexes {
 public:
  /// All characters from `first` to `last` lead to the target, and others may.
  struct Move {
    Id target;
    char32_t first;
    char32_t last;
  };

  Automaton(const TermStore& store, Budget& budget) : Regexes(store, budget), budget_(budget) {}

  /// Where the intervals start within which all characters give one derivative; and the size of the alphabet.
  /// If `deep`, that holds for all later derivatives too.
  Text cutsOf(Id id, bool deep = false) const;
  /// Languages whose union it is.
  Text alternativesOf(Id id);
  /// One for each target, by readable characters if there are any. Those with short words come first.
  const std::vector<Move>& movesOf(Id id);
  /// A short one, or nothing if the language is empty.
  const std::optional<Text>& anyWordOf(Id id);
  bool isEmpty(Id id) { return !anyWordOf(id); }
  bool areEqual(Id a, Id b) {
    return isEmpty(intersect(a, complement(b))) && isEmpty(intersect(b, complement(a)));
  }

 private:
  std::optional<Text> search(Id root);

  Budget& budget_;
  std::unordered_map<Id, std::vector<Move>> moves_;
  std::unordered_map<Id, std::optional<Text>> words_;
};

}  // namespace tollens::internal
