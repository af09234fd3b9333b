#include "cli/shrink/goal.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <cstring>
#include <iostream>
#include <sstream>

#include "cli/files.hpp"
#include "cli/shrink/tree.hpp"

namespace tollens::cli::reduction {
namespace {

using parser::Reply;

constexpr int kPatienceFactor = 3;
constexpr auto kGrace = std::chrono::seconds(2);
constexpr std::uint64_t kGracePolls = 100;

// A child writes its answers, and then at most one of these marks with its text.
constexpr char kPollsMark = '#';
constexpr char kErrorMark = '!';
constexpr char kSymptomMark = '?';

[[noreturn]] void endChild(char mark, const std::string& text) {
  (std::cout << mark << text).flush();
  _exit(0);
}

void reportReply(const Reply& reply, bool isFirst) {
  if (reply.type == Reply::Type::ERROR)
    endChild(kErrorMark, parser::ParserException(reply.detail, reply.file, reply.line, reply.column).what());
  const std::string answer = reply.answer + (reply.reason.empty() ? "" : " (" + reply.reason + ")");
  for (const char* symptom : {"timeout", "resourceout", "memout", "internal-error"}) {
    if (reply.reason == symptom) endChild(kSymptomMark, answer);
  }
  std::cout << (isFirst ? "" : ", ") << answer;
}

void runInChild(parser::InputParser& input, bool solves, std::uint64_t mostPolls) {
  std::ostringstream diagnostics;
  std::ostringstream unread;
  if (!solves) {
    if (input.convert(unread, diagnostics).errors > 0) endChild(kErrorMark, diagnostics.str());
    return;
  }
  std::uint64_t polls = 0;
  input.getSolver()->setTerminator([&] {
    if (++polls > mostPolls) endChild(kSymptomMark, "too much work");
    return false;
  });
  bool isFirst = true;
  const auto report = [&](const Reply& reply) {
    if (reply.type == Reply::Type::ERROR || reply.type == Reply::Type::ANSWER)
      reportReply(reply, std::exchange(isFirst, false));
    return std::string();
  };
  input.run(unread, diagnostics, {.format = report});
  endChild(kPollsMark, std::to_string(polls));
}

std::string withoutQueries(const std::string& script) {
  const Tree tree(script);
  std::string rest;
  for (const Node command : tree.commands()) {
    if (!tree.head(command).starts_with("get-") && tree.head(command) != "eval")
      rest.append(tree.text(command)) += '\n';
  }
  return rest;
}

}  // namespace

Goal::Goal(const Arguments& arguments, Solver& solver, Supervisor& supervisor)
    : arguments_(arguments),
      solver_(solver),
      supervisor_(supervisor),
      mode_(arguments.has("while")         ? Mode::Command
            : arguments.has("slower-than") ? Mode::Slowness
                                           : Mode::Answers),
      slowness_(std::chrono::milliseconds(arguments.number("slower-than"))) {}

Goal::~Goal() {
  if (std::error_code ignored; !folder_.empty()) std::filesystem::remove_all(folder_, ignored);
}

/// Scripts often ask for a model whatever the answer, so a query that fails is no reason to refuse one.
std::string Goal::establish(const std::string& script) {
  const Clock::time_point begin = Clock::now();
  std::string start = script;
  const std::string error = observe(script, false, patience_).error;
  if (mode_ == Mode::Command) {
    toleratesErrors_ = !error.empty();
    establishCommand(Tree(script).text());
  } else {
    if (!error.empty()) throw Unfit{error};
    const Clock::duration limit = mode_ == Mode::Slowness ? slowness_ : patience_;
    const Observation first = observe(script, true, limit);
    if (!first.error.empty()) start = withoutQueries(script);
    const Observation second = first.error.empty() ? first : observe(start, true, limit);
    if (!second.error.empty()) throw Unfit{first.error};
    adopt(second);
  }
  patience_ = kPatienceFactor * (Clock::now() - begin) + kGrace;
  return start;
}

void Goal::establishCommand(const std::string& script) {
  std::error_code absent;
  std::string name = std::filesystem::temp_directory_path(absent) / "tollens-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) failTo("make a temporary folder");
  folder_ = std::filesystem::absolute(name);
  if (!commandAccepts(script))
    throw Unfit{"the command does not exit 0 on the script as it is, without its comments"};
  description_ = "what the command accepts";
}

void Goal::adopt(const Observation& first) {
  if (mode_ == Mode::Slowness) {
    const std::string time = arguments_.text("slower-than") + " ms";
    if (!first.wasKilled) throw Unfit{"the script ends within " + time};
    description_ = "a run of over " + time;
    return;
  }
  if (!first.symptom.empty()) mode_ = Mode::Symptom;
  if (first.symptom.empty()) mostPolls_ = kPatienceFactor * first.polls + kGracePolls;
  expected_ = mode_ == Mode::Symptom ? first.symptom : first.answers;
  if (expected_.empty()) throw Unfit{"the script has no answer to keep; see --slower-than and --while"};
  description_ = expected_.find(',') == std::string::npos ? expected_ : "all answers";
}

/// Where the run may end early or is another program's, the parser reads all of the candidate first.
bool Goal::holds(const std::string& candidate) {
  if (mode_ != Mode::Answers && !toleratesErrors_) {
    const Observation parsed = observe(candidate, false, patience_);
    if (parsed.wasKilled || !parsed.error.empty()) return false;
  }
  if (mode_ == Mode::Command) return commandAccepts(candidate);
  if (mode_ == Mode::Slowness) return observe(candidate, true, slowness_).wasKilled;
  const Observation seen = observe(candidate, true, patience_);
  if (mode_ == Mode::Symptom) return seen.symptom == expected_;
  return seen.answers == expected_ && seen.symptom.empty() && seen.error.empty();
}

Goal::Observation Goal::observe(const std::string& script, bool solves, Clock::duration limit) {
  const auto work = [&] {
    parser::InputParser input(&solver_);
    input.setStringInput(parser::InputLanguage::SMT_LIB_2_6, script, inputName(arguments_));
    runInChild(input, solves, mostPolls_);
  };
  const auto [wasKilled, status, output] = supervisor_.run(work, limit);
  if (WIFSIGNALED(status)) return {.symptom = std::string("a crash (") + strsignal(WTERMSIG(status)) + ")"};
  if (status != 0) return {.symptom = "a crash (status " + std::to_string(WEXITSTATUS(status)) + ")"};
  const std::size_t mark = output.find_first_of({kPollsMark, kErrorMark, kSymptomMark});
  Observation seen{.answers = output.substr(0, mark), .wasKilled = wasKilled};
  if (mark == std::string::npos) return seen;
  const std::string text = output.substr(mark + 1, output.find_last_not_of('\n') - mark);
  if (output[mark] == kPollsMark) seen.polls = std::stoull(text);
  if (output[mark] == kErrorMark) seen.error = text;
  if (output[mark] == kSymptomMark) seen.symptom = text;
  return seen;
}

bool Goal::commandAccepts(const std::string& script) {
  const std::filesystem::path file = folder_ / "candidate.smt2";
  if (!(std::ofstream(file, std::ios::binary) << script).flush()) failTo("write to " + file.string());
  std::string command = "exec >/dev/null; " + arguments_.text("while");
  if (command.find("$1") == std::string::npos) command += " \"$1\"";
  const auto work = [&] {
    execl("/bin/sh", "sh", "-c", command.c_str(), "sh", file.c_str(), nullptr);
    std::abort();
  };
  const Ending ending = supervisor_.run(work, patience_);
  return !ending.wasKilled && ending.status == 0;
}

}  // namespace tollens::cli::reduction
