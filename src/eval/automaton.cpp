#include "eval/automaton.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_set.hpp>
#include <queue>

namespace tollens::internal {
namespace {

using Id = Regexes::Id;

/// An intersection is multiplied out into no more.
constexpr std::size_t kMostProducts = 64;
constexpr std::pair<char32_t, char32_t> kReadable[] = {
    {'a', 'z'}, {'A', 'Z'}, {'0', '9'}, {' ', '~'}, {0, kAlphabetSize}};

}  // namespace

Text Automaton::cutsOf(Id id, bool deep) const {
  Text cuts{0, kAlphabetSize};
  boost::unordered_flat_set<Id> seen;
  for (Text open{id}; !open.empty();) {
    const Node& node = (*this)[open.back()];
    const bool isNew = seen.insert(open.back()).second;
    open.pop_back();
    budget_.spend(6 + node.parts.size());
    if (!isNew) continue;
    if (node.form == Form::Before && deep) {
      for (const char32_t character : node.parts.substr(1)) cuts += {character, character + 1};
    }
    const bool entersAll = node.form == Form::Union || node.form == Form::Intersection ||
                           (node.form == Form::Chain && (deep || (*this)[node.parts[0]].hasEmptyWord));
    node.form == Form::Set ? cuts += node.parts : open.append(node.parts, 0, entersAll ? Text::npos : 1);
  }
  std::ranges::sort(cuts);
  cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
  return cuts;
}

Text Automaton::alternativesOf(Id id) {
  const Node& node = (*this)[id];
  if (node.form == Form::Union) return node.parts;
  if (node.form != Form::Intersection) return id == kNothing ? Text{} : Text{id};
  std::vector<Text> products(1);
  for (const Id& member : node.parts) {
    const Node& factor = (*this)[member];
    const bool splits = factor.form == Form::Union && products.size() * factor.parts.size() <= kMostProducts;
    std::vector<Text> longer;
    for (const Id choice : splits ? TextView(factor.parts) : TextView(&member, 1)) {
      for (const Text& product : products) longer.push_back(product + choice);
    }
    products = std::move(longer);
  }
  if (products.size() == 1) return {id};
  Text alternatives;
  for (const Text& product : products) alternatives += intersect(product);
  std::erase(alternatives, kNothing);
  return alternatives;
}

const std::vector<Automaton::Move>& Automaton::movesOf(Id id) {
  if (const auto found = moves_.find(id); found != moves_.end()) return found->second;
  std::vector<std::pair<std::ptrdiff_t, Move>> ranked;
  const Text cuts = cutsOf(id);
  for (std::size_t i = 0; i + 1 < cuts.size(); ++i) {
    const auto meets = [&](const auto& window) {
      return window.first < cuts[i + 1] && cuts[i] <= window.second;
    };
    const auto* const window = std::ranges::find_if(kReadable, meets);
    for (const Id target : alternativesOf(derive(id, cuts[i])))
      ranked.push_back(
          {window - kReadable,
           {target, std::max(cuts[i], window->first), std::min<char32_t>(cuts[i + 1] - 1, window->second)}});
  }
  budget_.spend(20 + 10 * ranked.size());
  std::ranges::sort(ranked, {}, [&](const auto& entry) {
    return std::tuple((*this)[entry.second.target].shortest, entry.second.target, entry.first,
                      entry.second.first);
  });
  std::vector<Move> moves;
  for (const auto& [rank, move] : ranked) {
    if (moves.empty() || moves.back().target != move.target) moves.push_back(move);
  }
  return moves_[id] = std::move(moves);
}

const std::optional<Text>& Automaton::anyWordOf(Id id) {
  if (const auto found = words_.find(id); found != words_.end()) return found->second;
  std::optional<Text> word = search(id);
  return words_[id] = std::move(word);
}

/// Best first, by the bound on what remains; and among equals, depth first.
std::optional<Text> Automaton::search(Id root) {
  boost::unordered_flat_map<Id, std::pair<Id, char32_t>> arrivals{{root, {root, 0}}};
  std::priority_queue<std::tuple<std::int64_t, std::size_t, Id>> open;
  for (open.emplace(0, 0, root); !open.empty();) {
    Id state = std::get<Id>(open.top());
    open.pop();
    if ((*this)[state].hasEmptyWord) {
      Text word;
      for (; state != root; state = arrivals.at(state).first) word += arrivals.at(state).second;
      std::ranges::reverse(word);
      return word;
    }
    if (const auto known = words_.find(state); known != words_.end() && !known->second) continue;
    for (const Move& move : movesOf(state)) {
      budget_.spend(10);
      if (arrivals.try_emplace(move.target, state, move.first).second)
        open.emplace(-static_cast<std::int64_t>((*this)[move.target].shortest), arrivals.size(), move.target);
    }
  }
  for (const auto& [state, arrival] : arrivals) words_[state] = std::nullopt;
  return std::nullopt;
}

}  // namespace tollens::internal
