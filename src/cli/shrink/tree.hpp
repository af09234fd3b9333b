// A script as nested lists. They lie in one array, so that nothing recurses on their depth.
#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace tollens::cli::reduction {

/// Nodes are numbered in the order of the text.
using Node = std::uint32_t;
/// An atom without text, which stands for each child that does not exist.
constexpr Node kNoNode = 0;

/// A reduction must lower it, which cannot go on for ever.
struct Size {
  std::size_t nodes = 0;
  std::size_t symbols = 0;  ///< Atoms that are no literals.
  std::size_t bytes = 0;
  std::size_t nonZeroBytes = 0;

  auto operator<=>(const Size&) const = default;
};

class Tree {
 public:
  /// The text has a command on each line, single spaces and no comments. It also closes what the source
  /// leaves open, and drops what closes nothing.
  explicit Tree(std::string_view source);

  const std::string& text() const { return text_; }
  const Size& size() const { return size_; }
  std::span<const Node> commands() const { return children(kRoot); }
  Node nodeLimit() const { return static_cast<Node>(nodes_.size()); }

  std::size_t begin(Node node) const { return nodes_[node].begin; }
  std::size_t end(Node node) const { return nodes_[node].end; }
  std::string_view text(Node node) const { return between(begin(node), end(node)); }
  std::string_view between(std::size_t begin, std::size_t end) const {
    return std::string_view(text_).substr(begin, end - begin);
  }
  bool isList(Node node) const { return text(node).starts_with('('); }
  Node parent(Node node) const { return nodes_[node].parent; }
  /// From that position on.
  std::span<const Node> children(Node node, std::size_t first = 0) const {
    return std::span(nodes_[node].children).subspan(std::min(first, nodes_[node].children.size()));
  }
  Node child(Node node, std::size_t position) const {
    return children(node, position).empty() ? kNoNode : nodes_[node].children[position];
  }
  /// The text of the first child.
  std::string_view head(Node node) const { return text(child(node, 0)); }

 private:
  static constexpr Node kRoot = 1;

  struct Entry {
    std::size_t begin = 0;
    std::size_t end = 0;
    Node parent = kNoNode;
    std::vector<Node> children;
  };

  Node add(Node parent, std::string_view token);
  /// Returns its parent.
  Node finish(Node node, std::string_view closer);

  std::string text_;
  std::vector<Entry> nodes_{2};
  Size size_;
};

/// Puts the pieces in the place of a range of the text.
struct Edit {
  std::size_t begin;
  std::size_t end;
  std::vector<std::string_view> pieces = {};
};

/// Edits that make sense only together.
using Mutation = std::vector<Edit>;

/// The text after the mutations. One that overlaps an earlier one, or itself, is left out.
std::string applyAll(const Tree& tree, std::span<const Mutation> mutations);

}  // namespace tollens::cli::reduction
