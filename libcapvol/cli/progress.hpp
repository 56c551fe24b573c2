#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

namespace capvol::cli {

/// Once work has taken two seconds, shows its latest report twice a second, until this object ends.
class Progress {
public:
    using Display = std::function<void(const std::string& line)>;

    /// `display` is called on another thread. If it was called at all, its last call is with an empty line.
    explicit Progress(Display display);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    void report(const std::string& text);

private:
    void show_until_done();

    Display display_;
    std::mutex mutex_;
    std::condition_variable done_;
    bool is_done_ = false;
    std::string latest_ = "reading the input";
    std::thread thread_;
};

} // namespace capvol::cli
