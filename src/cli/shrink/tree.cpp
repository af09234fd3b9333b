#include "cli/shrink/tree.hpp"

#include <algorithm>
#include <map>

#include "cli/tokens.hpp"

namespace tollens::cli::reduction {
namespace {

bool isLiteral(std::string_view atom) {
  return atom == "true" || atom == "false" ||
         std::string_view("0123456789#\"").find(atom[0]) != std::string_view::npos;
}

/// Edits that do not overlap, by their beginnings.
class Patch {
 public:
  void add(const Mutation& mutation) {
    const auto refused = std::ranges::find_if_not(mutation, [&](const Edit& edit) { return tryToAdd(edit); });
    if (refused == mutation.end()) return;
    for (const Edit& edit : std::span(mutation.begin(), refused)) edits_.erase(edit.begin);
  }

  std::string applyTo(const Tree& tree) const {
    std::string text;
    std::size_t copied = 0;
    for (const auto& [begin, edit] : edits_) {
      text += tree.between(copied, begin);
      for (const std::string_view piece : edit->pieces) text += piece;
      copied = edit->end;
    }
    return text.append(tree.text(), copied);
  }

 private:
  bool tryToAdd(const Edit& edit) {
    const auto next = edits_.lower_bound(edit.begin);
    if (next != edits_.end() && next->first < edit.end) return false;
    if (next != edits_.begin() && std::prev(next)->second->end > edit.begin) return false;
    return edits_.emplace(edit.begin, &edit).second;
  }

  std::map<std::size_t, const Edit*> edits_;
};

}  // namespace

Tree::Tree(std::string_view source) {
  using enum Token::Type;
  Node open = kRoot;
  for (Token token = takeToken(source); token.type != End; token = takeToken(source)) {
    if (token.type == Open) {
      open = add(open, token.text);
    } else if (token.type == Close && open != kRoot) {
      open = finish(open, ")");
    } else if (token.type == Atom || token.type == Unclosed) {
      finish(add(open, token.text), token.type == Unclosed ? token.text.substr(0, 1) : "");
      size_.symbols += isLiteral(token.text) ? 0 : 1;
    }
  }
  while (open != kRoot) open = finish(open, ")");
  size_.bytes = text_.size();
  size_.nonZeroBytes = text_.size() - std::ranges::count(text_, '0');
}

Node Tree::add(Node parent, std::string_view token) {
  const Node node = nodeLimit();
  if (parent != kRoot && !children(parent).empty()) text_ += ' ';
  nodes_[parent].children.push_back(node);
  nodes_.push_back({.begin = text_.size(), .parent = parent});
  text_ += token;
  ++size_.nodes;
  return node;
}

Node Tree::finish(Node node, std::string_view closer) {
  nodes_[node].end = text_.append(closer).size();
  if (parent(node) == kRoot) text_ += '\n';
  return parent(node);
}

std::string applyAll(const Tree& tree, std::span<const Mutation> mutations) {
  Patch patch;
  for (const Mutation& mutation : mutations) patch.add(mutation);
  return patch.applyTo(tree);
}

}  // namespace tollens::cli::reduction
