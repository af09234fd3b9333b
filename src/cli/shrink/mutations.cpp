#include "cli/shrink/mutations.hpp"

#include <algorithm>
#include <ranges>
#include <unordered_set>
#include <utility>

#include "cli/tokens.hpp"

namespace tollens::cli::reduction {
namespace {

/// How many lists a term may be lifted through at once.
constexpr std::size_t kHighestHoist = 8;
constexpr std::size_t kMostCopiedBytes = 100;

bool declaresOneName(std::string_view command) {
  constexpr std::string_view kNames[] = {"declare-const", "declare-fun", "declare-sort", "declare-var",
                                         "define-const",  "define-fun",  "define-sort"};
  return std::ranges::count(kNames, command) > 0;
}

}  // namespace

Mutator::Mutator(Tree tree, const Operators& operators)
    : tree_(std::move(tree)), operators_(operators), outline_(outlineOf(tree_, operators)) {
  for (const std::string& sort : outline_.sorts) {
    if (!constants_.contains(sort)) constants_[sort] = literalsOf(sort);
  }
  for (const Node command : tree_.commands()) {
    if (!declaresConstant(command)) continue;
    const Node name = tree_.child(command, 1);
    std::vector<std::string>& constants = constants_[outline_.sorts[name]];
    if (constants.size() < 2) constants.emplace_back(tree_.text(name));
  }
}

bool Mutator::declaresConstant(Node command) const {
  return tree_.head(command) == "declare-const" ||
         (tree_.head(command) == "declare-fun" && tree_.children(tree_.child(command, 2)).empty());
}

Mutation Mutator::hoist(Node inner, Node outer) const {
  return {{tree_.begin(outer), tree_.begin(inner)}, {tree_.end(inner), tree_.end(outer)}};
}

Mutation Mutator::replaceUses(Node name, std::string_view text, Mutation removal) const {
  for (const Node use : outline_.uses[name]) removal.push_back(replace(use, text));
  return removal;
}

/// Where the counts of levels differ, each goes alone, and the parser rejects a `pop` too many.
Mutations Mutator::dropCommands() const {
  const auto levelsOf = [&](Node command) {
    return tree_.child(command, 1) == kNoNode ? "1" : tree_.text(tree_.child(command, 1));
  };
  Mutations mutations;
  std::vector<std::pair<Node, std::size_t>> pushes;  // With the positions of their mutations.
  for (const Node command : tree_.commands()) {
    const std::string_view name = tree_.head(command);
    if (name == "pop" && !pushes.empty() && levelsOf(pushes.back().first) == levelsOf(command)) {
      mutations[pushes.back().second].push_back(erase(command));
      pushes.pop_back();
    } else if (!declaresOneName(name)) {
      if (name == "push") pushes.emplace_back(command, mutations.size());
      mutations.push_back({erase(command)});
    }
  }
  return mutations;
}

Mutations Mutator::dropUnusedDeclarations() const {
  Mutations mutations;
  std::unordered_set<std::string_view> needed;
  Node end = tree_.nodeLimit();
  for (const Node command : tree_.commands() | std::views::reverse) {
    const Node name = declaresOneName(tree_.head(command)) ? tree_.child(command, 1) : kNoNode;
    const bool isUnused = name != kNoNode && needed.erase(withoutBars(tree_.text(name))) == 0;
    if (isUnused) mutations.push_back({erase(command)});
    for (Node node = std::max(command, name) + 1; node < end && !isUnused; ++node) {
      if (!tree_.isList(node)) needed.insert(withoutBars(tree_.text(node)));
    }
    end = command;
  }
  return mutations;
}

Mutations Mutator::dropOperands() const {
  Mutations mutations;
  for (const Node term : outline_.terms) {
    const Node list = tree_.parent(term);
    const bool isSpare = tree_.children(list, 1).size() > 2 && operators_.takesAnyNumber(tree_.head(list));
    if (isSpare || list == termListOf(tree_, tree_.parent(list))) mutations.push_back({erase(term)});
  }
  return mutations;
}

Mutations Mutator::dropBindings() const {
  Mutations mutations;
  const auto isUnused = [&](Node pair) { return outline_.uses[tree_.child(pair, 0)].empty(); };
  for (const Node term : outline_.terms) {
    if (tree_.head(term) != "let" && !isBinder(tree_.head(term))) continue;
    const std::span<const Node> pairs = tree_.children(tree_.child(term, 1));
    const bool needsNone = std::ranges::all_of(pairs, isUnused);
    if (needsNone && tree_.child(term, 2) != kNoNode) mutations.push_back(hoist(tree_.child(term, 2), term));
    for (const Node pair : pairs) {
      if (pairs.size() > 1 && isUnused(pair)) mutations.push_back({erase(pair)});
    }
  }
  for (const Node constructor : outline_.constructors) {
    if (isUnused(constructor)) mutations.push_back({erase(constructor)});
  }
  return mutations;
}

/// An unknown sort matches any.
Mutations Mutator::hoistTerms() const {
  std::vector<bool> isTerm(tree_.nodeLimit());
  for (const Node term : outline_.terms) isTerm[term] = true;
  Mutations mutations;
  for (const Node term : outline_.terms) {
    const std::string& sort = outline_.sorts[term];
    Node outer = term;
    for (std::size_t height = 0; height < kHighestHoist && outer != kNoNode; ++height) {
      outer = tree_.parent(outer);
      const std::string& outerSort = outline_.sorts[outer];
      if (!isTerm[outer] || (outerSort != sort && !outerSort.empty() && !sort.empty())) continue;
      mutations.push_back(hoist(term, outer));
      break;
    }
  }
  return mutations;
}

Mutations Mutator::useConstant(std::size_t position) const {
  Mutations mutations;
  for (const Node term : outline_.terms) {
    const std::vector<std::string>& constants = constants_.at(outline_.sorts[term]);
    const auto earlier = std::span(constants).first(std::min(position + 1, constants.size()));
    if (position < constants.size() && std::ranges::count(earlier, tree_.text(term)) == 0)
      mutations.push_back({replace(term, constants[position])});
  }
  return mutations;
}

Mutations Mutator::inlineLets() const {
  Mutations mutations;
  for (const Node term : outline_.terms) {
    if (tree_.head(term) != "let" || tree_.child(term, 2) == kNoNode) continue;
    const std::span<const Node> pairs = tree_.children(tree_.child(term, 1));
    for (const Node pair : pairs) {
      const Node name = tree_.child(pair, 0);
      const Node value = tree_.child(pair, 1);
      if (!isWorthInlining(name, value)) continue;
      mutations.push_back(
          replaceUses(name, tree_.text(value),
                      pairs.size() == 1 ? hoist(tree_.child(term, 2), term) : Mutation{erase(pair)}));
    }
  }
  return mutations;
}

/// So that a large shared term is not copied all over a candidate, which could not be smaller.
bool Mutator::isWorthInlining(Node name, Node value) const {
  const std::size_t uses = outline_.uses[name].size();
  return uses > 0 && (!tree_.isList(value) || (uses - 1) * tree_.text(value).size() <= kMostCopiedBytes);
}

Edit Mutator::expandCall(Node call, Node definition) const {
  const std::span<const Node> parameters = tree_.children(tree_.child(definition, 2));
  std::map<Node, Node> arguments;  // By the use of their parameter.
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    for (const Node use : outline_.uses[tree_.child(parameters[i], 0)])
      arguments[use] = tree_.child(call, i + 1);
  }
  const Node body = tree_.child(definition, 4);
  Edit edit = erase(call);
  std::size_t copied = tree_.begin(body);
  for (const auto& [use, argument] : arguments) {
    edit.pieces.insert(edit.pieces.end(), {tree_.between(copied, tree_.begin(use)), tree_.text(argument)});
    copied = tree_.end(use);
  }
  edit.pieces.push_back(tree_.between(copied, tree_.end(body)));
  return edit;
}

Mutations Mutator::inlineDefinitions() const {
  Mutations mutations;
  for (const Node command : tree_.commands()) {
    const bool isConstant = tree_.head(command) == "define-const";
    const Node name = tree_.child(command, 1);
    const Node body = tree_.child(command, isConstant ? 3 : 4);
    if ((!isConstant && tree_.head(command) != "define-fun") || !isWorthInlining(name, body)) continue;
    if (isConstant || tree_.children(tree_.child(command, 2)).empty()) {
      mutations.push_back(replaceUses(name, tree_.text(body), {erase(command)}));
      continue;
    }
    Mutation& mutation = mutations.emplace_back(1, erase(command));
    for (const Node use : outline_.uses[name]) mutation.push_back(expandCall(tree_.parent(use), command));
  }
  return mutations;
}

Mutations Mutator::eliminateConstants() const {
  Mutations mutations;
  std::map<std::string_view, Node> previous;  // By sort.
  for (const Node command : tree_.commands()) {
    const Node name = tree_.child(command, 1);
    if (!declaresConstant(command) || outline_.uses[name].empty()) continue;
    for (const std::string& constant : constants_.at(outline_.sorts[name])) {
      if (constant != tree_.text(name)) mutations.push_back(replaceUses(name, constant, {erase(command)}));
    }
    if (const Node earlier = std::exchange(previous[outline_.sorts[name]], name))
      mutations.push_back(replaceUses(name, tree_.text(earlier), {erase(command)}));
  }
  return mutations;
}

}  // namespace tollens::cli::reduction
