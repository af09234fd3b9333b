#include "cli/shrink/sorts.hpp"

#include <algorithm>
#include <charconv>
#include <iterator>
#include <sstream>

#include "tollens/tollens.hpp"

namespace tollens::cli::reduction {
namespace {

constexpr std::string_view kBits = "(_ BitVec ";
constexpr std::string_view kFloat = "(_ FloatingPoint ";
constexpr std::size_t kWidestLiteral = 64;

std::size_t numberAt(std::string_view text) {
  std::size_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

/// Zero for any other sort.
std::size_t widthOf(std::string_view sort) {
  return sort.starts_with(kBits) ? numberAt(sort.substr(kBits.size())) : 0;
}
std::string bitsOf(std::size_t width) {
  return width == 0 ? "" : std::string(kBits) + std::to_string(width) + ")";
}

std::string sortOfAtom(std::string_view atom) {
  if (atom == "true" || atom == "false") return "Bool";
  if (atom.starts_with('"')) return "String";
  if (atom.starts_with("#b") || atom.starts_with("#x"))
    return bitsOf((atom.size() - 2) * (atom[1] == 'x' ? 4 : 1));
  if (atom.find_first_not_of("0123456789.") != std::string_view::npos) return {};
  return atom.find('.') == std::string_view::npos ? "Int" : "Real";
}

/// `identifier` is such as (_ extract 7 0).
std::string sortOfIndexed(const Tree& tree, Node identifier, const std::string& operand) {
  const std::string_view name = tree.text(tree.child(identifier, 1));
  const std::size_t first = numberAt(tree.text(tree.child(identifier, 2)));
  const std::size_t second = numberAt(tree.text(tree.child(identifier, 3)));
  if (name == "is" || name == "divisible") return "Bool";
  if (name.starts_with("bv") || name.ends_with("bv")) return bitsOf(first);
  if (name.starts_with("to_fp"))
    return std::string(kFloat) + std::to_string(first) + " " + std::to_string(second) + ")";
  if (name == "extract") return bitsOf(first - second + 1);
  if (name == "repeat") return bitsOf(first * widthOf(operand));
  if (name.ends_with("_extend")) return widthOf(operand) == 0 ? "" : bitsOf(first + widthOf(operand));
  return operand;
}

std::string sortOfConcatenation(std::span<const Node> operands, std::span<const std::string> sorts) {
  std::size_t width = 0;
  for (const Node operand : operands) {
    if (widthOf(sorts[operand]) == 0) return {};
    width += widthOf(sorts[operand]);
  }
  return bitsOf(width);
}

/// Of the elements of an array or a sequence.
std::string lastParameterOf(const std::string& sort) {
  const Tree tree(sort);
  if (tree.commands().empty() || tree.children(tree.commands()[0]).empty()) return {};
  return std::string(tree.text(tree.children(tree.commands()[0]).back()));
}

}  // namespace

Operators::Operators() {
  for (const OperatorInfo& entry : getOperators()) {
    std::istringstream signature(entry.signature);
    std::vector<std::string> words(std::istream_iterator<std::string>(signature), {});
    const std::string result = words.back();
    words.erase(std::ranges::find(words, "->"), words.end());
    rows_.try_emplace(entry.symbol, Row{std::move(words), result, entry.maxArity == UINT32_MAX});
  }
}

bool Operators::takesAnyNumber(std::string_view symbol) const {
  const auto row = rows_.find(symbol);
  return row != rows_.end() && row->second.takesAnyNumber;
}

std::string Operators::sortOf(const Tree& tree, Node term, std::span<const std::string> sorts) const {
  if (!tree.isList(term)) return sortOfAtom(tree.text(term));
  const Node head = tree.child(term, 0);
  const std::span<const Node> operands = tree.children(term, 1);
  for (const Node identifier : {term, head}) {
    if (tree.head(identifier) == "as") return std::string(tree.text(tree.child(identifier, 2)));
    if (tree.head(identifier) == "_") return sortOfIndexed(tree, identifier, sorts[tree.child(term, 1)]);
  }
  if (tree.text(head) == "concat") return sortOfConcatenation(operands, sorts);
  const auto found = rows_.find(tree.text(head));
  if (found == rows_.end()) return {};
  const Row& row = found->second;
  for (const char* fixed : {"Bool", "Int", "Real", "String", "RegLan"}) {
    if (row.result == fixed) return fixed;
  }
  if (row.result == "B1") return bitsOf(1);
  if (row.result == "E") return lastParameterOf(sorts[tree.child(term, 1)]);
  std::string sort;
  for (std::size_t i = 0; i < operands.size() && !row.operands.empty(); ++i) {
    const bool isAsResult = row.operands[std::min(i, row.operands.size() - 1)] == row.result;
    if (isAsResult && (sort.empty() || sorts[operands[i]] == "Real")) sort = sorts[operands[i]];
  }
  return sort;
}

std::vector<std::string> literalsOf(const std::string& sort) {
  if (sort == "Bool") return {"false", "true"};
  if (sort == "Int") return {"0", "1"};
  if (sort == "Real") return {"0.0", "1.0"};
  if (sort == "String") return {"\"\"", "\"a\""};
  if (sort == "RegLan") return {"re.none", "re.all"};
  if (sort.starts_with(kFloat)) return {"(_ +zero " + sort.substr(kFloat.size())};
  const std::size_t width = widthOf(sort);
  if (width == 0) return {};
  if (width > kWidestLiteral)
    return {"(_ bv0 " + sort.substr(kBits.size()), "(_ bv1 " + sort.substr(kBits.size())};
  const std::string zeros =
      width % 4 == 0 ? "#x" + std::string(width / 4 - 1, '0') : "#b" + std::string(width - 1, '0');
  return {zeros + '0', zeros + '1'};
}

}  // namespace tollens::cli::reduction
