#include "serve.hpp"

#include "commands.hpp"

#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <iostream>
#include <thread>

namespace capvol::cli {
namespace {

/// A client that is killed must not leave a long computation behind.
void exit_when_nobody_listens() {
    pollfd output{STDOUT_FILENO, 0, 0}; // with no events, only an error or a hang-up ends the wait
    int ready = 0;
    while ((ready = poll(&output, 1, -1)) < 0 && errno == EINTR) {
    }
    if (ready > 0 && (output.revents & (POLLERR | POLLHUP)) != 0)
        _exit(0);
}

void send_progress(const std::string& line) {
    std::cout << json_text({{"status", "progress"}, {"message", line}}) << std::endl;
}

} // namespace

void serve() {
    std::thread(exit_when_nobody_listens).detach();
    std::ios::sync_with_stdio(false);
    Store store;
    for (std::string line; std::getline(std::cin, line);)
        if (line.find_first_not_of(" \t\r") != std::string::npos)
            std::cout << json_text(reply_to([&] { return parse_json(line); }, store, send_progress)) << std::endl;
}

} // namespace capvol::cli
