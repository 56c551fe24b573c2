#include "number/child_process.hpp"

#include "capvol/error.hpp"
#include "capvol/rational.hpp"

#include <NTL/BasicThreadPool.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <mutex>

namespace capvol {
namespace {

/// It gets the file descriptor for the answer.
using Task = std::function<void(int)>;

void limit_resources(double most_seconds) {
    if (rlimit limit{}; std::isfinite(most_seconds) && getrlimit(RLIMIT_CPU, &limit) == 0) {
        limit.rlim_cur = limit.rlim_max = std::min(limit.rlim_max, static_cast<rlim_t>(std::ceil(most_seconds)));
        setrlimit(RLIMIT_CPU, &limit);
    }
    std::ofstream("/proc/self/oom_score_adj") << 1000; // when memory runs out, Linux then ends this process first
}

void write_all(int output, std::string_view text) {
    while (!text.empty()) {
        const ssize_t count = write(output, text.data(), text.size());
        if (count < 0 && errno != EINTR)
            _exit(1);
        text.remove_prefix(count < 0 ? 0 : count);
    }
}

[[noreturn]] void work_and_exit(const Task& task, int output, pid_t parent, double most_seconds) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != parent)
        _exit(1);
    for (const int number : {SIGSEGV, SIGABRT, SIGTERM, SIGPIPE}) // not the host's handlers
        std::signal(number, SIG_DFL);
    std::signal(SIGINT, SIG_IGN); // the parent decides
    // The threads of their pools exist only in the parent.
    flint_reset_num_workers(0);
    NTL::ReleaseThreadPool();
    // Whatever libsingular prints, or the parent had buffered, must not reach the parent's output.
    dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
    try {
        limit_resources(most_seconds);
        task(output);
    } catch (...) {
        _exit(1);
    }
    _exit(0); // without the parent's exit handlers
}

class Child {
public:
    Child(const Task& task, double most_seconds) {
        // Another thread's child must not inherit the writing end, or the death of this one would go unnoticed.
        static std::mutex starting;
        const std::scoped_lock lock(starting);
        std::array<int, 2> ends{};
        if (pipe(ends.data()) != 0)
            throw Undecided(std::string("no pipe could be made: ") + std::strerror(errno));
        const pid_t parent = getpid();
        process_ = fork();
        if (process_ == 0)
            work_and_exit(task, ends[1], parent, most_seconds);
        const int error = errno;
        close(ends[1]);
        input_ = ends[0];
        if (process_ < 0) {
            close(input_);
            throw Undecided(std::string("no process could be started: ") + std::strerror(error));
        }
    }
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child() {
        if (!has_ended_)
            kill(process_, SIGKILL);
        close(input_);
        while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
        }
    }

    std::string answer(const Deadline& deadline) {
        constexpr int milliseconds_between_checks = 20;
        std::string text;
        std::array<char, 1U << 16U> buffer{};
        while (!has_ended_ && !text.ends_with(end_mark)) {
            deadline.check();
            pollfd readable{input_, POLLIN, 0};
            if (poll(&readable, 1, milliseconds_between_checks) <= 0)
                continue;
            const ssize_t count = read(input_, buffer.data(), buffer.size());
            has_ended_ = count == 0 || (count < 0 && errno != EINTR);
            text.append(buffer.data(), count < 0 ? 0 : count);
        }
        has_ended_ = true;
        if (!text.ends_with(end_mark))
            throw Undecided("a step of the exact algebra ended without an answer, perhaps for lack of time or memory");
        text.resize(text.size() - end_mark.size());
        return text;
    }

private:
    pid_t process_ = -1;
    int input_ = -1;
    bool has_ended_ = false;
};

} // namespace

std::string run_in_child(const std::function<std::string()>& work, const Deadline& deadline, double most_seconds) {
    return Child([&](int output) { write_all(output, work().append(end_mark)); }, most_seconds).answer(deadline);
}

std::string run_program(std::vector<std::string> command, const std::string& input, const Deadline& deadline,
                        double most_seconds) {
    const auto replace_the_process = [&](int output) {
        std::FILE* file = std::tmpfile();
        if (file == nullptr)
            return;
        write_all(fileno(file), input);
        lseek(fileno(file), 0, SEEK_SET);
        dup2(fileno(file), STDIN_FILENO);
        dup2(output, STDOUT_FILENO);
        dup2(output, STDERR_FILENO);
        setsid(); // Ctrl-C at a terminal is for the parent
        std::vector<char*> arguments(command.size() + 1);
        std::ranges::transform(command, arguments.begin(), [](std::string& word) { return word.data(); });
        execv(arguments[0], arguments.data());
    };
    return Child(replace_the_process, most_seconds).answer(deadline);
}

} // namespace capvol
