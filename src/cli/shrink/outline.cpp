#include "cli/shrink/outline.hpp"

#include <algorithm>
#include <ranges>
#include <unordered_map>

#include "cli/tokens.hpp"

namespace tollens::cli::reduction {
namespace {

/// The commands with one term, and its position.
constexpr std::pair<std::string_view, std::size_t> kTermPositions[] = {
    {"assert", 1}, {"assert-soft", 1}, {"minimize", 1}, {"maximize", 1},   {"simplify", 1},       {"eval", 1},
    {"get-qe", 1}, {"constraint", 1},  {"assume", 1},   {"get-abduct", 2}, {"get-interpolant", 2}};

/// A global name lasts until it is declared again, which in a valid script is as good as following `pop`.
class Walker {
 public:
  Walker(const Tree& tree, const Operators& operators) : tree_(tree), operators_(operators) {
    outline_.sorts.resize(tree.nodeLimit());
    outline_.uses.resize(tree.nodeLimit());
  }

  Outline run() {
    for (const Node command : tree_.commands()) walkCommand(command);
    std::vector<std::uint32_t> depths(tree_.nodeLimit());
    for (Node node = 1; node < tree_.nodeLimit(); ++node) depths[node] = depths[tree_.parent(node)] + 1;
    std::ranges::stable_sort(outline_.terms, {}, [&](Node term) { return depths[term]; });
    return std::move(outline_);
  }

 private:
  /// `Bind` and `Unbind` have a list of pairs.
  enum class Step : std::uint8_t { Enter, Bind, Unbind, Leave };

  void walkCommand(Node command) {
    const std::string_view name = tree_.head(command);
    const auto at = [&](std::size_t position) { return tree_.child(command, position); };
    for (const auto& [known, position] : kTermPositions) {
      if (name == known) walk(at(position));
    }
    for (const Node term : tree_.children(termListOf(tree_, command))) walk(term);
    if (name == "declare-const" || name == "declare-var") bind(at(1), sortAt(at(2)));
    if (name == "declare-fun" || name == "synth-fun" || name == "define-fun-rec") bind(at(1), sortAt(at(3)));
    if (name == "define-fun" || name == "define-fun-rec") walk(at(4), at(2));
    if (name == "define-fun") bind(at(1), sortAt(at(3)));
    if (name == "define-const") {
      walk(at(3));
      bind(at(1), sortAt(at(2)));
    }
    if (name == "define-funs-rec") walkRecursion(at(1), at(2));
    if (name == "define-sort") aliases_[tree_.text(at(1))] = sortAt(at(3));
    if (name == "declare-datatype" || name == "declare-codatatype") bindDatatype(at(1), at(2));
    if (name != "declare-datatypes" && name != "declare-codatatypes") return;
    for (std::size_t i = 0; i < tree_.children(at(1)).size(); ++i)
      bindDatatype(tree_.child(tree_.child(at(1), i), 0), tree_.child(at(2), i));
  }

  void walkRecursion(Node signatures, Node bodies) {
    for (const Node signature : tree_.children(signatures))
      bind(tree_.child(signature, 0), sortAt(tree_.child(signature, 2)));
    for (std::size_t i = 0; i < tree_.children(bodies).size(); ++i)
      walk(tree_.child(bodies, i), tree_.child(tree_.child(signatures, i), 1));
  }

  void bindDatatype(Node name, Node constructors) {
    const bool isParametric = tree_.head(constructors) == "par";
    for (const Node constructor :
         tree_.children(isParametric ? tree_.child(constructors, 2) : constructors)) {
      outline_.constructors.push_back(constructor);
      if (isParametric) continue;
      bind(tree_.child(constructor, 0), sortAt(name));
      for (const Node field : tree_.children(constructor, 1))
        bind(tree_.child(field, 0), sortAt(tree_.child(field, 1)));
    }
  }

  std::string sortAt(Node sort) const {
    const auto alias = aliases_.find(tree_.text(sort));
    return alias != aliases_.end() ? alias->second : std::string(tree_.text(sort));
  }

  std::vector<Node>& bindingsOf(Node name) { return scope_[withoutBars(tree_.text(name))]; }

  void bind(Node name, std::string sort) {
    bindingsOf(name).push_back(name);
    if (name != kNoNode) outline_.sorts[name] = std::move(sort);
  }

  void walk(Node term, Node variables = kNoNode) {
    scheduleUnder(variables, {&term, 1});
    while (!agenda_.empty()) {
      const auto [step, node] = agenda_.back();
      agenda_.pop_back();
      if (node == kNoNode) continue;
      switch (step) {
        case Step::Enter: enter(node); break;
        case Step::Bind: bindAll(node); break;
        case Step::Leave: outline_.sorts[node] = inferSort(node); break;
        case Step::Unbind:
          for (const Node pair : tree_.children(node)) bindingsOf(tree_.child(pair, 0)).pop_back();
      }
    }
  }

  void scheduleUnder(Node variables, std::span<const Node> terms) {
    agenda_.emplace_back(Step::Unbind, variables);
    for (const Node term : terms | std::views::reverse) agenda_.emplace_back(Step::Enter, term);
    agenda_.emplace_back(Step::Bind, variables);
  }

  void scheduleSecondsOf(Node pairs) {
    for (const Node pair : tree_.children(pairs) | std::views::reverse)
      agenda_.emplace_back(Step::Enter, tree_.child(pair, 1));
  }

  void enter(Node term) {
    const std::string_view head = tree_.head(term);
    outline_.terms.push_back(term);
    agenda_.emplace_back(Step::Leave, term);
    if (head == "_" || head == "as") return;
    if (head == "let" || isBinder(head)) {
      scheduleUnder(tree_.child(term, 1), tree_.children(term, 2));
      if (head == "let") scheduleSecondsOf(tree_.child(term, 1));
    } else if (head == "!" || head == "match") {
      if (head == "match") scheduleSecondsOf(tree_.child(term, 2));
      agenda_.emplace_back(Step::Enter, tree_.child(term, 1));
    } else {
      scheduleUnder(kNoNode, tree_.children(term, 1));
      if (const Node binding = meaningOf(term)) outline_.uses[binding].push_back(symbolOf(term));
    }
  }

  void bindAll(Node pairs) {
    const bool isLet = tree_.head(tree_.parent(pairs)) == "let";
    for (const Node pair : tree_.children(pairs)) {
      const Node second = tree_.child(pair, 1);
      bind(tree_.child(pair, 0), isLet ? outline_.sorts[second] : sortAt(second));
    }
  }

  Node symbolOf(Node term) const { return tree_.isList(term) ? tree_.child(term, 0) : term; }

  /// The node that binds the term's symbol, if any.
  Node meaningOf(Node term) const {
    if (tree_.isList(symbolOf(term))) return kNoNode;
    const auto found = scope_.find(withoutBars(tree_.text(symbolOf(term))));
    return found == scope_.end() || found->second.empty() ? kNoNode : found->second.back();
  }

  std::string inferSort(Node term) const {
    const std::string_view head = tree_.head(term);
    if (head == "forall" || head == "exists") return "Bool";
    if (head == "let" || head == "!") return outline_.sorts[tree_.child(term, head == "let" ? 2 : 1)];
    if (head == "match") return outline_.sorts[tree_.child(tree_.child(tree_.child(term, 2), 0), 1)];
    const Node binding = meaningOf(term);
    return binding != kNoNode ? outline_.sorts[binding] : operators_.sortOf(tree_, term, outline_.sorts);
  }

  const Tree& tree_;
  const Operators& operators_;
  Outline outline_;
  std::vector<std::pair<Step, Node>> agenda_;
  std::unordered_map<std::string_view, std::vector<Node>> scope_;  ///< The innermost binding comes last.
  std::unordered_map<std::string_view, std::string> aliases_;      ///< Of sorts.
};

}  // namespace

Outline outlineOf(const Tree& tree, const Operators& operators) { return Walker(tree, operators).run(); }

bool isBinder(std::string_view head) {
  return head == "forall" || head == "exists" || head == "lambda" || head == "set.comprehension";
}

Node termListOf(const Tree& tree, Node command) {
  const std::string_view name = tree.head(command);
  const bool hasList = name == "check-sat-assuming" || name == "get-value" || name == "block-model-values";
  return hasList ? tree.child(command, 1) : kNoNode;
}

}  // namespace tollens::cli::reduction
