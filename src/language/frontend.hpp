// What the readers of the languages share: their input, their names, and the placing of errors.
#pragma once

#include <filesystem>
#include <functional>

#include "language/scanner.hpp"
#include "language/smtlib/scoped_names.hpp"
#include "language/term_builder.hpp"

namespace tollens::parser {

using smtlib::ScopedNames;

/// The first error ends the reading, so that no answer rests on half a problem.
class Frontend : protected TermBuilder {
 public:
  Frontend(const Source& source, Scanner::Rule rule, Target& target)
      : TermBuilder(target), outermost_(source, rule), open_{&outermost_} {}
  virtual ~Frontend() = default;

  /// Reads the whole input, and reports an error to the target. Returns whether there was none.
  bool run();

 protected:
  /// How deep a parser may recurse, and files may include each other.
  static constexpr std::size_t kDeepestNesting = 2000;
  static constexpr std::size_t kDeepestInclusion = 100;

  /// One level of a recursive descent.
  class Nesting {
   public:
    Nesting(Frontend& frontend, const Token& token);
    ~Nesting() { --depth_; }
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;

   private:
    std::size_t& depth_;
  };

  virtual void readAll() = 0;

  Scanner& in() { return *open_.back(); }
  [[noreturn]] void fail(const Token& token, const std::string& cause) { in().fail(token, cause); }

  /// Places a complaint of the API at `token`.
  template <class Call>
  auto at(const Token& token, const Call& call) {
    try {
      return call();
    } catch (const ParserException&) {
      throw;
    } catch (const ApiException& exception) {
      fail(token, exception.what());
    }
  }

  /// `read` runs with that file as the input. `path` is taken relative to the including file, and then to
  /// `root`.
  void include(const Token& path, const std::filesystem::path& root, const std::function<void()>& read);
  /// Replies with what `describe` finds in the model. If there is none, that is an error that the reading
  /// survives.
  void showModel(const Token& command, const std::function<std::string()>& describe);

  /// Checks, and replies with the line for its answer.
  Result checkAndReply(const Terms& assumptions, const std::string& sat = "sat",
                       const std::string& unsat = "unsat", const std::string& unknown = "unknown");

  // The assertion stack.
  void push(std::uint64_t levels);
  void pop(std::uint64_t levels);
  void resetAssertions();
  std::uint64_t level() const { return level_; }

 private:
  Scanner outermost_;
  std::vector<Scanner*> open_;
  std::size_t depth_ = 0;
  std::uint64_t level_ = 0;
};

/// The row of a table that has this `name`, or null.
template <class Row, std::size_t Size>
const Row* rowNamed(const Row (&table)[Size], std::string_view name) {
  for (const Row& row : table) {
    if (row.name == name) return &row;
  }
  return nullptr;
}

struct NamedKind {
  std::string_view name;
  Kind kind;
};

}  // namespace tollens::parser
