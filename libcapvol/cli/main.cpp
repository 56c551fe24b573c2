#include "arguments.hpp"
#include "commands.hpp"
#include "print.hpp"
#include "serve.hpp"

#include <unistd.h>

#include <iostream>

namespace capvol::cli {
namespace {

int run(const Arguments& arguments) {
    const std::string& command = as_text(arguments.request["command"]);
    if (command == "serve") {
        serve();
        return 0;
    }
    Store store;
    Json request = arguments.request;
    request["progress"] = isatty(STDERR_FILENO) != 0;
    const auto overwrite_line = [](const std::string& line) { std::cerr << "\r\033[K" << line << std::flush; };
    const Json reply = reply_to([&] { return request; }, store, overwrite_line);
    const std::string& status = as_text(reply["status"]);
    if (status == "bad-input" || status == "fault") {
        std::cerr << (status == "fault" ? "capvol: internal error, please report it: " : "capvol: ")
                  << as_text(reply["message"]) << '\n';
        return status == "fault" ? exit_fault : exit_bad_input;
    }
    if (arguments.wants_json)
        std::cout << json_text(reply) << '\n';
    else if (reply.contains("formula") && request["formula"] != "text")
        std::cout << (reply["formula"].is_string() ? as_text(reply["formula"]) : json_text(reply["formula"])) << '\n';
    else
        print(std::cout, command, reply);
    if (!std::cout.flush()) {
        std::cerr << "capvol: the answer could not be written\n";
        return exit_fault;
    }
    if (status == "ok")
        return 0;
    std::cerr << "capvol: undecided: " << as_text(reply["message"]) << '\n';
    return exit_undecided;
}

} // namespace
} // namespace capvol::cli

int main(int argc, char** argv) {
    try {
        const capvol::cli::Arguments arguments = capvol::cli::parse_arguments(argc, argv);
        return arguments.exit_status ? *arguments.exit_status : capvol::cli::run(arguments);
    } catch (const std::exception& error) {
        std::cerr << "capvol: internal error, please report it: " << error.what() << '\n';
        return capvol::cli::exit_fault;
    }
}
