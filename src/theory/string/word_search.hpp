// The words of a regular language by their lengths.
#pragma once

#include <map>

#include "eval/automaton.hpp"

namespace tollens::internal::strings {

class WordSearch : public Automaton {
 public:
  using Pins = std::map<std::int64_t, char32_t>;

  /// Lengths that no word has: those from `first` to `last`; or with a period, those from `start` on that
  /// exceed it by so much, modulo the period.
  struct Gap {
    std::int64_t first;
    std::int64_t last;
    std::int64_t start = 0;
    std::int64_t period = 0;
    bool isWidest = true;  ///< Else the automaton was too large to tell.
  };

  WordSearch(const TermStore& store, Budget& budget) : Automaton(store, budget), budget_(budget) {}

  /// With these characters at these positions. The variety chooses among others that are alike.
  std::optional<Text> wordOf(Id id, std::int64_t length, const Pins& pins, std::uint32_t variety);
  /// Nothing if there is a word of that length.
  std::optional<Gap> gapAround(Id id, std::int64_t length);

 private:
  /// The sets of states after each length, until one comes again.
  struct Lasso {
    std::vector<bool> accepts;
    Text states;
    std::unordered_map<Text, std::size_t> seen;
    std::optional<std::int64_t> loopStart;
    std::size_t size = 0;
  };

  void extend(Lasso& lasso);
  static std::optional<Gap> gapInLoop(const Lasso& lasso, std::int64_t length);

  Budget& budget_;
  std::unordered_map<Id, Lasso> lassos_;
  boost::unordered_flat_map<std::pair<Id, std::int64_t>, bool> hasWord_;
};

}  // namespace tollens::internal::strings
