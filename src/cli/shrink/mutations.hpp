// The ways in which a script may get smaller. None needs to keep the meaning, or even the sorts.
#pragma once

#include "cli/shrink/outline.hpp"

namespace tollens::cli::reduction {

using Mutations = std::vector<Mutation>;

/// Each method lists the mutations of one kind, the outermost first. Their text lives as long as this does.
class Mutator {
 public:
  Mutator(Tree tree, const Operators& operators);
  Mutator(const Mutator&) = delete;
  Mutator& operator=(const Mutator&) = delete;

  const Tree& tree() const { return tree_; }

  /// All but declarations and definitions. A `push` goes together with its `pop`.
  Mutations dropCommands() const;
  /// Also those that only unused ones use.
  Mutations dropUnusedDeclarations() const;
  /// Of operators that take any number; and members of lists of terms.
  Mutations dropOperands() const;
  /// Unused variables and bindings, and constructors.
  Mutations dropBindings() const;
  /// Puts a term in the place of the nearest one above it that has its sort.
  Mutations hoistTerms() const;
  Mutations useFirstConstant() const { return useConstant(0); }
  Mutations useSecondConstant() const { return useConstant(1); }
  Mutations inlineLets() const;
  Mutations inlineDefinitions() const;
  /// Replaces all uses of a declared constant, by a literal or by an earlier constant.
  Mutations eliminateConstants() const;

 private:
  Edit erase(Node node) const { return {tree_.begin(node), tree_.end(node)}; }
  Edit replace(Node node, std::string_view text) const {
    return {tree_.begin(node), tree_.end(node), {text}};
  }
  /// By cutting around the inner node, so that mutations inside it can go along.
  Mutation hoist(Node inner, Node outer) const;
  Mutation replaceUses(Node name, std::string_view text, Mutation removal) const;
  Mutations useConstant(std::size_t position) const;
  bool isWorthInlining(Node name, Node value) const;
  Edit expandCall(Node call, Node definition) const;
  bool declaresConstant(Node command) const;

  Tree tree_;
  const Operators& operators_;
  Outline outline_;
  /// By sort: its literals, or else its first declared constants.
  std::map<std::string, std::vector<std::string>> constants_;
};

}  // namespace tollens::cli::reduction
