#include "language/frontend.hpp"

#include "language/input_file.hpp"

namespace tollens::parser {

bool Frontend::run() {
  try {
    at(in().latest(), [&] { readAll(); });
    target.finish();
    return true;
  } catch (const ParserException& error) {
    target.reportError(error);
  } catch (const std::bad_alloc&) {
    target.reportError(
        {"the memory limit was reached", in().name(), in().latest().line, in().latest().column});
  }
  return false;
}

Frontend::Nesting::Nesting(Frontend& frontend, const Token& token) : depth_(frontend.depth_) {
  if (depth_ == kDeepestNesting)
    frontend.fail(token,
                  "this is nested too deeply; the limit is " + std::to_string(kDeepestNesting) + " levels");
  ++depth_;
}

void Frontend::include(const Token& path, const std::filesystem::path& root,
                       const std::function<void()>& read) {
  std::error_code ignored;
  std::filesystem::path file = std::filesystem::path(in().name()).parent_path() / path.text;
  if (!std::filesystem::exists(file, ignored)) file = root / path.text;
  for (const Scanner* const outer : open_) {
    if (std::filesystem::equivalent(outer->name(), file, ignored))
      fail(path, "the includes form a cycle: " + path.quoted() + " is already being read");
  }
  if (open_.size() > kDeepestInclusion)
    fail(path,
         "includes are nested too deeply; the limit is " + std::to_string(kDeepestInclusion) + " levels");
  const std::unique_ptr<std::istream> stream = at(path, [&] { return openInputFile(file); });
  Scanner scanner({*stream, file}, in().rule());
  open_.push_back(&scanner);
  try {
    at(scanner.latest(), read);
  } catch (...) {
    open_.pop_back();
    throw;
  }
  open_.pop_back();
}

void Frontend::showModel(const Token& command, const std::function<std::string()>& describe) {
  if (!target.solves()) return;
  try {
    target.reply(at(command, describe));
  } catch (const ParserException& error) {
    target.reportError(error);
  }
}

Result Frontend::checkAndReply(const Terms& assumptions, const std::string& sat, const std::string& unsat,
                               const std::string& unknown) {
  Result result = target.check(assumptions);
  target.answer(answerReply(result), (result.isSat() ? sat : result.isUnsat() ? unsat : unknown) + '\n');
  return result;
}

void Frontend::push(std::uint64_t levels) {
  target.push(levels);
  level_ += levels;
}

void Frontend::pop(std::uint64_t levels) {
  if (levels > level_) throw ApiException("this pops more levels than were pushed");
  target.pop(levels);
  level_ -= levels;
}

void Frontend::resetAssertions() {
  if (level_ > 0) pop(level_);
  target.resetAssertions();
}

}  // namespace tollens::parser
