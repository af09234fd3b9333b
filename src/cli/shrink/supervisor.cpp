#include "cli/shrink/supervisor.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <iostream>
#include <utility>

#include "cli/files.hpp"

namespace tollens::cli::reduction {
namespace {

constexpr Clock::duration kTickPeriod = std::chrono::milliseconds(100);

/// A process that leads a group of its own, which the terminal's Ctrl-C does not reach.
class Child {
 public:
  explicit Child(pid_t id) : id_(id) { setpgid(id, id); }
  ~Child() {
    if (id_ != 0) finish();
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  /// It stays a zombie, so that its number is not reused before the group is killed.
  bool hasEnded() const {
    siginfo_t info{};
    return waitid(P_PID, id_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
  }

  int finish() {
    int status = 0;
    kill(-id_, SIGKILL);
    waitpid(std::exchange(id_, 0), &status, 0);
    return status;
  }

 private:
  pid_t id_;
};

std::string contentsOf(std::FILE* file) {
  std::string text;
  if (std::fseek(file, 0, SEEK_SET) != 0) failTo("read a temporary file");
  for (int c = std::getc(file); c != EOF; c = std::getc(file)) text += static_cast<char>(c);
  return text;
}

}  // namespace

Supervisor::Supervisor(std::function<void()> onTick) : onTick_(std::move(onTick)) {
  sigemptyset(&awaited_);
  for (const int signal : {SIGCHLD, SIGINT, SIGTERM, SIGALRM}) sigaddset(&awaited_, signal);
  std::signal(SIGCHLD, SIG_DFL);  // If it were ignored, no child would leave a status.
  sigprocmask(SIG_BLOCK, &awaited_, &formerMask_);
}

Ending Supervisor::run(const std::function<void()>& work, Clock::duration limit) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> output(std::tmpfile(), std::fclose);
  if (!output) failTo("make a temporary file");
  const pid_t id = fork();
  if (id < 0) failTo("start a process");
  if (id == 0) becomeChild(work, fileno(output.get()));
  Child child(id);
  for (const Clock::time_point start = Clock::now(); !child.hasEnded();) {
    const Clock::duration elapsed = Clock::now() - start;
    if (elapsed >= limit) return {.wasKilled = true};
    await(std::min(limit - elapsed, kTickPeriod));
  }
  return {.status = child.finish(), .output = contentsOf(output.get())};
}

void Supervisor::becomeChild(const std::function<void()>& work, int output) const noexcept {
  constexpr rlimit kNoCore{0, 0};
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  setrlimit(RLIMIT_CORE, &kNoCore);
  sigprocmask(SIG_SETMASK, &formerMask_, nullptr);
  const int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
  dup2(output, STDOUT_FILENO);
  dup2(nothing, STDIN_FILENO);
  dup2(nothing, STDERR_FILENO);
  work();
  std::cout.flush();
  _exit(0);
}

void Supervisor::await(Clock::duration patience) {
  if (Clock::now() >= nextTick_) {
    nextTick_ = Clock::now() + kTickPeriod;
    onTick_();
  }
  const timespec timeout{0, std::chrono::nanoseconds(patience).count()};
  const int signal = sigtimedwait(&awaited_, nullptr, &timeout);
  if (signal > 0 && signal != SIGCHLD) throw Stopped{signal};
}

}  // namespace tollens::cli::reduction
