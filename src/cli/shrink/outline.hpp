// Which nodes of a script are terms, what their symbols refer to, and what sorts they seem to have.
#pragma once

#include "cli/shrink/sorts.hpp"

namespace tollens::cli::reduction {

struct Outline {
  std::vector<Node> terms;  ///< Level by level, from the outermost.
  std::vector<std::string>
      sorts;  ///< By node, for terms and for names where they are bound. Empty if unknown.
  /// By the node that binds a name: the atoms that refer to it, in the order of the text.
  std::vector<std::vector<Node>> uses;
  std::vector<Node> constructors;  ///< Their declarations.
};

Outline outlineOf(const Tree& tree, const Operators& operators);

/// Such as `forall`: it has a list of sorted variables, and then its body.
bool isBinder(std::string_view head);
/// The list of terms that a command has, or kNoNode.
Node termListOf(const Tree& tree, Node command);

}  // namespace tollens::cli::reduction
