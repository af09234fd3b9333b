#include "eval/regex.hpp"

#include <algorithm>

#include "base/hash.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

using Id = Regexes::Id;
using Length = Regexes::Length;
using enum Kind;

constexpr std::uint32_t kDeepest = 2000;

Length times(Length length, Length count) {
  return count != 0 && length >= Regexes::kUnbounded / count ? Regexes::kUnbounded : length * count;
}

bool isInSet(TextView bounds, char32_t character) {
  return (std::ranges::upper_bound(bounds, character) - bounds.begin()) % 2 == 1;
}

}  // namespace

Regexes::Regexes(const TermStore& store, Budget& budget) : store_(store), budget_(budget) {
  make(Form::Set, {});
  make(Form::EmptyWord, {});
  make(Form::Set, {0, kAlphabetSize});
  make(Form::Star, {kAnyCharacter});
}

Id Regexes::make(Form form, Text parts) {
  budget_.spend(12 + 2 * parts.size());
  const std::uint64_t hash = mix(std::hash<Text>{}(parts), static_cast<std::uint64_t>(form));
  const Id known =
      table_.find(hash, [&](Id id) { return nodes_[id].form == form && nodes_[id].parts == parts; });
  if (known != IdTable::kAbsent) return known;
  Node node{form, std::move(parts)};
  measure(node);
  if (node.depth > kDeepest) throw std::bad_alloc();
  if (node.shortest > node.longest && !nodes_.empty()) return kNothing;
  nodes_.push_back(std::move(node));
  table_.insert(hash, nodes_.size() - 1);
  return nodes_.size() - 1;
}

void Regexes::measure(Node& node) {
  const auto set = [&](bool hasEmptyWord, Length shortest, Length longest) {
    node.hasEmptyWord = hasEmptyWord;
    node.shortest = std::clamp<Length>(shortest, hasEmptyWord ? 0 : 1, kUnbounded);
    node.longest = std::min(longest, kUnbounded);
  };
  if (node.form == Form::Set) return set(false, 1, node.parts.empty() ? 0 : 1);
  if (node.form == Form::EmptyWord) return set(true, 0, 0);
  const Node& a = nodes_[node.parts[0]];
  node.depth = a.depth + 1;
  switch (node.form) {
    case Form::Chain: {
      const Node& b = nodes_[node.parts[1]];
      node.depth = std::max(node.depth, b.depth);
      return set(a.hasEmptyWord && b.hasEmptyWord, a.shortest + b.shortest, a.longest + b.longest);
    }
    case Form::Star: return set(true, 0, kUnbounded);
    case Form::Loop:
      return set(node.parts[1] == 0, times(a.shortest, node.parts[1]), times(a.longest, node.parts[2]));
    case Form::Complement: return set(!a.hasEmptyWord, 0, kUnbounded);
    case Form::Reach: return set(node.parts[0] == node.parts[1], 0, a.longest);
    case Form::Before: {
      const TextView ending = TextView(node.parts).substr(1);
      return set(matches(node.parts[0], ending), a.shortest - std::min<Length>(a.shortest, ending.size()),
                 a.longest);
    }
    default: set(a.hasEmptyWord, a.shortest, a.longest);
  }
  for (const Id member : node.parts) {
    const Node& b = nodes_[member];
    node.depth = std::max(node.depth, b.depth + 1);
    node.form == Form::Union ? set(node.hasEmptyWord || b.hasEmptyWord, std::min(node.shortest, b.shortest),
                                   std::max(node.longest, b.longest))
                             : set(node.hasEmptyWord && b.hasEmptyWord, std::max(node.shortest, b.shortest),
                                   std::min(node.longest, b.longest));
  }
}

Id Regexes::of(Term regex) {
  const auto enter = [&](Term term) { return store_.isRegex(term) && !converted_.contains(term); };
  traverse(store_, regex, enter, [&](Term term) { converted_[term] = convert(term); });
  return converted_.at(regex);
}

Id Regexes::convert(Term regex) {
  const Terms operands = store_.operands(regex);
  Text parts;
  for (const Term operand : operands) parts += store_.isRegex(operand) ? converted_.at(operand) : kNothing;
  switch (store_.kind(regex)) {
    case STRING_TO_REGEXP: return word(store_.text(operands[0]));
    case REGEXP_RANGE: {
      const TextView first = store_.text(operands[0]);
      const TextView last = store_.text(operands[1]);
      return first.size() == 1 && last.size() == 1 ? range(first[0], last[0]) : kNothing;
    }
    case REGEXP_CONCAT:
      for (std::size_t i = parts.size() - 1; i-- > 0;) parts[i] = chain(parts[i], parts[i + 1]);
      return parts[0];
    case REGEXP_UNION: return unite(parts);
    case REGEXP_DIFF:
      for (Id& part : std::span(parts).subspan(1)) part = complement(part);
      [[fallthrough]];
    case REGEXP_INTER: return intersect(parts);
    case REGEXP_STAR: return star(parts[0]);
    case REGEXP_PLUS: return chain(parts[0], star(parts[0]));
    case REGEXP_OPT: return unite(parts + kEmptyWord);
    case REGEXP_COMPLEMENT: return complement(parts[0]);
    case REGEXP_REPEAT:
    case REGEXP_LOOP: return loop(parts[0], store_.index(regex), store_.index(regex, 1));
    case REGEXP_ALL: return kEverything;
    case REGEXP_ALLCHAR: return kAnyCharacter;
    default: return kNothing;
  }
}

Id Regexes::range(char32_t first, char32_t last) {
  return first <= last ? make(Form::Set, {first, last + 1}) : kNothing;
}

Id Regexes::word(TextView text) {
  Id rest = kEmptyWord;
  for (auto character = text.rbegin(); character != text.rend(); ++character)
    rest = chain(range(*character, *character), rest);
  return rest;
}

Id Regexes::chain(Id first, Id rest) {
  if (first == kNothing || rest == kNothing) return kNothing;
  if (first == kEmptyWord || rest == kEmptyWord) return first == kEmptyWord ? rest : first;
  Text factors;
  for (; nodes_[first].form == Form::Chain; first = nodes_[first].parts[1]) factors += nodes_[first].parts[0];
  for (factors += first; !factors.empty(); factors.pop_back()) {
    const Id next = nodes_[rest].form == Form::Chain ? nodes_[rest].parts[0] : rest;
    if (next != factors.back() || nodes_[next].form != Form::Star)
      rest = make(Form::Chain, {factors.back(), rest});
  }
  return rest;
}

Id Regexes::star(Id body) {
  const Node& node = nodes_[body];
  if (body == kNothing || body == kEmptyWord) return kEmptyWord;
  if (node.form == Form::Union && node.parts[0] == kEmptyWord)
    return star(unite(TextView(node.parts).substr(1)));
  if (node.form == Form::Chain && nodes_[node.parts[1]].form == Form::Star &&
      nodes_[node.parts[1]].parts[0] == node.parts[0])
    return node.parts[1];
  return node.form == Form::Star ? body : make(Form::Star, {body});
}

Id Regexes::loop(Id body, char32_t least, char32_t most) {
  if (least > most || (body == kNothing && least > 0)) return kNothing;
  if (most == 0 || body == kNothing || body == kEmptyWord) return kEmptyWord;
  if (nodes_[body].form == Form::Star || (least == 1 && most == 1)) return body;
  return make(Form::Loop, {body, nodes_[body].hasEmptyWord ? 0 : least, most});
}

Id Regexes::unite(TextView members) { return combine(Form::Union, members); }
Id Regexes::intersect(TextView members) { return combine(Form::Intersection, members); }

/// The members are sorted, none is repeated or of the same form, and at most one is a set.
Id Regexes::combine(Form form, TextView members) {
  const Id neutral = form == Form::Union ? kNothing : kEverything;
  const Id absorbing = kNothing + kEverything - neutral;
  Text flat;
  Text sets;
  for (const Id& member : members) {
    for (const Id part :
         nodes_[member].form == form ? TextView(nodes_[member].parts) : TextView(&member, 1)) {
      if (part == absorbing) return absorbing;
      if (part != neutral) (nodes_[part].form == Form::Set ? sets : flat) += part;
    }
  }
  if (!sets.empty()) flat += combineSets(form, sets);
  budget_.spend(8 + 4 * flat.size());
  std::ranges::sort(flat);
  flat.erase(std::unique(flat.begin(), flat.end()), flat.end());
  for (const Id member : flat) {
    if (member == absorbing || (nodes_[member].form == Form::Complement &&
                                std::ranges::binary_search(flat, nodes_[member].parts[0])))
      return absorbing;
  }
  if (flat.size() < 2) return flat.empty() ? neutral : flat[0];
  const auto hasEmptyWord = [&](Id member) { return nodes_[member].hasEmptyWord; };
  if (flat[0] == kEmptyWord && form == Form::Intersection)
    return std::ranges::all_of(flat, hasEmptyWord) ? kEmptyWord : kNothing;
  if (flat[0] == kEmptyWord && std::any_of(flat.begin() + 1, flat.end(), hasEmptyWord))
    return unite(TextView(flat).substr(1));
  return make(form, std::move(flat));
}

Id Regexes::combineSets(Form form, TextView sets) {
  std::vector<std::pair<char32_t, int>> events;
  for (const Id set : sets) {
    for (std::size_t i = 0; i < nodes_[set].parts.size(); ++i)
      events.emplace_back(nodes_[set].parts[i], i % 2 == 0 ? 1 : -1);
  }
  budget_.spend(8 * events.size());
  std::ranges::sort(events);
  const auto needed = static_cast<std::int64_t>(form == Form::Union ? 1 : sets.size());
  Text bounds;
  std::int64_t open = 0;
  for (std::size_t i = 0; i < events.size(); ++i) {
    open += events[i].second;
    const bool isLastHere = i + 1 == events.size() || events[i + 1].first != events[i].first;
    if (isLastHere && (open >= needed) != (bounds.size() % 2 == 1)) bounds += events[i].first;
  }
  return make(Form::Set, std::move(bounds));
}

Id Regexes::complement(Id id) {
  if (id == kNothing || id == kEverything) return kNothing + kEverything - id;
  return nodes_[id].form == Form::Complement ? nodes_[id].parts[0] : make(Form::Complement, {id});
}

Id Regexes::before(Id id, TextView ending) {
  if (id == kNothing || id == kEverything || ending.empty()) return id;
  if (nodes_[id].form != Form::Union) return make(Form::Before, id + Text(ending));
  Text members = nodes_[id].parts;
  for (Id& member : members) member = before(member, ending);
  return unite(members);
}

Id Regexes::derive(Id id, char32_t character) {
  budget_.spend(3);
  if (nodes_[id].form == Form::Set) return isInSet(nodes_[id].parts, character) ? kEmptyWord : kNothing;
  const std::uint64_t key = packPair(id, character);
  if (const auto found = derivatives_.find(key); found != derivatives_.end()) return found->second;
  const Id derivative = computeDerivative(id, character);
  return derivatives_[key] = derivative;
}

Id Regexes::derive(Id id, TextView text) {
  for (std::size_t i = 0; i < text.size() && id != kNothing && id != kEverything; ++i)
    id = derive(id, text[i]);
  return id;
}

/// A union is multiplied out, as in Antimirov's partial derivatives.
void Regexes::appendChains(Id first, Id rest, Text& members) {
  for (const Id member :
       nodes_[first].form == Form::Union ? TextView(nodes_[first].parts) : TextView(&first, 1))
    members += chain(member, rest);
}

Id Regexes::computeDerivative(Id id, char32_t character) {
  const Text& parts = nodes_[id].parts;
  Text members;
  switch (nodes_[id].form) {
    case Form::Chain:
      for (; nodes_[id].form == Form::Chain; id = nodes_[id].parts[1]) {
        appendChains(derive(nodes_[id].parts[0], character), nodes_[id].parts[1], members);
        if (!nodes_[nodes_[id].parts[0]].hasEmptyWord) return unite(members);
      }
      return unite(members + derive(id, character));
    case Form::Star: appendChains(derive(parts[0], character), id, members); return unite(members);
    case Form::Loop:
      appendChains(derive(parts[0], character),
                   loop(parts[0], std::max<char32_t>(parts[1], 1) - 1, parts[2] - 1), members);
      return unite(members);
    case Form::Union:
    case Form::Intersection:
      for (const Id member : parts) members += derive(member, character);
      return combine(nodes_[id].form, members);
    case Form::Complement: return complement(derive(parts[0], character));
    case Form::Reach: return reach(derive(parts[0], character), parts[1]);
    case Form::Before: return before(derive(parts[0], character), TextView(parts).substr(1));
    default: return kNothing;
  }
}

std::size_t Regexes::shortestMatch(Id id, TextView text) {
  std::size_t length = 0;
  for (; !nodes_[id].hasEmptyWord; id = derive(id, text[length++])) {
    if (length == text.size() || id == kNothing) return TextView::npos;
  }
  return length;
}

}  // namespace tollens::internal
