// Derivatives, emptiness and lengths against the definitions of the operators, on all short words.
#include <set>

#include "base/hash.hpp"
#include "fixture.hpp"
#include "theory/string/word_search.hpp"

namespace tollens::internal {
namespace {

using enum Kind;
using Words = std::set<Text>;

constexpr std::size_t kLongest = 5;

/// Each expression comes with its words up to that length, over a, b, and c for any other character.
class RegexTest : public WithTerms {
 protected:
  struct Sample {
    Term regex;
    Words words;
  };

  static Words product(const Words& first, const Words& second) {
    Words words;
    for (const Text& start : first) {
      for (const Text& rest : second) {
        if (start.size() + rest.size() <= kLongest) words.insert(start + rest);
      }
    }
    return words;
  }

  static Words powers(const Words& body, std::size_t least, std::size_t most) {
    Words words;
    Words power{{}};
    for (std::size_t count = 0; count <= most; ++count, power = product(power, body)) {
      if (count >= least) words.insert(power.begin(), power.end());
    }
    return words;
  }

  static Words without(Words words, const Words& others) {
    std::erase_if(words, [&](const Text& word) { return others.contains(word); });
    return words;
  }

  Sample leaf() {
    const auto text = [&](TextView content) { return store.makeText(kStringSort, content); };
    const Text word = Text(U"abba").substr(random.below(4), random.below(3));
    switch (random.below(8)) {
      case 0: return {makeRegex(store, REGEXP_ALLCHAR), {U"a", U"b", U"c"}};
      case 1: return {makeRegex(store, REGEXP_ALL), all};
      case 2: return {store.make(REGEXP_RANGE, {text(U"a"), text(U"b")}), {U"a", U"b"}};
      default: return {store.make(STRING_TO_REGEXP, {text(word)}), {word}};
    }
  }

  Sample draw(int depth) {
    if (depth == 0) return leaf();
    auto [x, xs] = draw(depth - 1);
    const auto [y, ys] = draw(random.below(depth));
    const std::uint32_t least = random.below(3);
    const std::uint32_t most = random.below(4);
    switch (random.below(10)) {
      case 0: return {store.make(REGEXP_STAR, {x}), powers(xs, 0, kLongest)};
      case 1: return {store.make(REGEXP_PLUS, {x}), powers(xs, 1, kLongest)};
      case 2:
        return {store.make(REGEXP_LOOP,
                           {store.make(INTERNAL_TUPLE, {store.makeIndex(least), store.makeIndex(most)}), x}),
                powers(xs, least, most)};
      case 3: return {store.make(REGEXP_COMPLEMENT, {x}), without(all, xs)};
      case 4: return {store.make(REGEXP_DIFF, {x, y}), without(xs, ys)};
      case 5: return {store.make(REGEXP_INTER, {x, y}), without(xs, without(all, ys))};
      case 6:
      case 7: xs.insert(ys.begin(), ys.end()); return {store.make(REGEXP_UNION, {x, y}), xs};
      default: return {store.make(REGEXP_CONCAT, {x, y}), product(xs, ys)};
    }
  }

  void checkLengths(Regexes::Id id, const Words& words) {
    const auto hasLength = [&](std::int64_t length) {
      return std::ranges::any_of(words, [&](const Text& word) { return std::ssize(word) == length; });
    };
    for (std::int64_t length = 0; length <= 12; ++length) {
      const std::optional<Text> word = regexes.wordOf(id, length, {}, random.below(9));
      ASSERT_TRUE(std::cmp_greater(length, kLongest) || word.has_value() == hasLength(length));
      ASSERT_TRUE(!word || (std::ssize(*word) == length && regexes.matches(id, *word)));
      const auto gap = regexes.gapAround(id, length);
      ASSERT_EQ(gap.has_value(), !word);
      for (std::int64_t other = 0; gap && other <= 14; ++other) {
        const std::int64_t offset = gap->period > 0 ? (other - gap->start) % gap->period : other;
        const bool isInside = other >= gap->start && offset >= gap->first && offset <= gap->last;
        ASSERT_TRUE(isInside ? !regexes.wordOf(id, other, {}, 0) : other != length);
      }
    }
  }

  Random random{7};
  Words all = powers({U"a", U"b", U"c"}, 0, kLongest);
  strings::WordSearch regexes{store, environment.budget};
};

TEST_F(RegexTest, AgreesWithTheDefinitions) {
  for (int round = 0; round < 250 && !HasFailure(); ++round) {
    const auto [regex, words] = draw(1 + round % 4);
    SCOPED_TRACE(text(regex));
    const Regexes::Id id = regexes.of(regex);
    for (const Text& word : all) {
      ASSERT_EQ(regexes.matches(id, word), words.contains(word));
      const std::size_t cut = random.below(word.size() + 1);
      ASSERT_EQ(regexes.matches(regexes.before(id, word.substr(cut)), word.substr(0, cut)),
                words.contains(word));
    }
    const std::optional<Text> some = regexes.anyWordOf(id);
    ASSERT_TRUE(some ? regexes.matches(id, *some) : words.empty());
    checkLengths(id, words);
  }
}

}  // namespace
}  // namespace tollens::internal
