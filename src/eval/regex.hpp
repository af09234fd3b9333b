// Regular languages as hash-consed expressions with Brzozowski's derivatives. Intersections, complements and
// counted loops stay as they are. The normal form makes the derivatives of each expression finitely many.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <deque>

#include "base/budget.hpp"
#include "term/strings.hpp"
#include "term/term_map.hpp"

namespace tollens::internal {

class Regexes {
 public:
  using Id = char32_t;  ///< So that a list of them is a Text.
  using Length = std::uint64_t;
  static constexpr Length kUnbounded = Length{1} << 62;
  static constexpr Id kNothing = 0;
  static constexpr Id kEmptyWord = 1;
  static constexpr Id kAnyCharacter = 2;
  static constexpr Id kEverything = 3;

  /// With the parts of each.
  enum class Form : std::uint8_t {
    Set,  ///< Where each range of characters starts, and where the gap after it does.
    EmptyWord,
    Chain,  ///< A first factor that is no chain, and the rest.
    Star,
    Loop,  ///< The body, the least count and the most.
    Union,
    Intersection,
    Complement,
    Reach,   ///< (r, s): the words by which the derivative of r is the very expression s.
    Before,  ///< (r, characters): the words that those complete to one of r.
  };

  struct Node {
    Form form;
    Text parts;
    bool hasEmptyWord = false;
    // Bounds, which need not be tight.
    Length shortest = 0;
    Length longest = kUnbounded;
    std::uint32_t depth = 0;
  };

  Regexes(const TermStore& store, Budget& budget);

  /// Of a closed term. Like all below, it throws std::bad_alloc if the nesting is too deep to recur on.
  Id of(Term regex);
  Id range(char32_t first, char32_t last);
  Id word(TextView text);
  Id chain(Id first, Id rest);
  Id star(Id body);
  Id loop(Id body, char32_t least, char32_t most);
  Id unite(TextView members);
  Id intersect(TextView members);
  Id intersect(Id a, Id b) { return intersect(Text{a, b}); }
  Id complement(Id id);
  Id reach(Id from, Id to) {
    return from == kNothing || from == kEverything ? (from == to ? kEverything : kNothing)
                                                   : make(Form::Reach, {from, to});
  }
  Id before(Id id, TextView ending);
  /// The words that have a part in the language.
  Id around(Id id) { return chain(kEverything, chain(id, kEverything)); }

  const Node& operator[](Id id) const { return nodes_[id]; }
  Id derive(Id id, char32_t character);
  Id derive(Id id, TextView text);
  bool matches(Id id, TextView text) { return nodes_[derive(id, text)].hasEmptyWord; }
  /// The length of the shortest prefix in the language, or `npos`.
  std::size_t shortestMatch(Id id, TextView text);

 private:
  Id make(Form form, Text parts);
  void measure(Node& node);
  Id convert(Term regex);
  Id combine(Form form, TextView members);
  Id combineSets(Form form, TextView sets);
  void appendChains(Id first, Id rest, Text& members);
  Id computeDerivative(Id id, char32_t character);

  const TermStore& store_;
  Budget& budget_;
  std::deque<Node> nodes_;
  IdTable table_;
  boost::unordered_flat_map<Term, Id> converted_;
  boost::unordered_flat_map<std::uint64_t, Id> derivatives_;
};

}  // namespace tollens::internal
