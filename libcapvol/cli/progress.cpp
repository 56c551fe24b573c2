#include "progress.hpp"

namespace capvol::cli {

Progress::Progress(Display display) : display_(std::move(display)) {
    if (display_)
        thread_ = std::thread([this] { show_until_done(); });
}

Progress::~Progress() {
    {
        const std::scoped_lock lock(mutex_);
        is_done_ = true;
    }
    done_.notify_one();
    if (thread_.joinable())
        thread_.join();
}

void Progress::report(const std::string& text) {
    const std::scoped_lock lock(mutex_);
    latest_ = text;
}

void Progress::show_until_done() {
    using namespace std::chrono_literals;
    const auto start = std::chrono::steady_clock::now();
    std::unique_lock lock(mutex_);
    auto wait = 2000ms;
    for (; !done_.wait_for(lock, wait, [this] { return is_done_; }); wait = 500ms)
        display_(std::to_string((std::chrono::steady_clock::now() - start) / 1s) + " s, " + latest_);
    if (wait == 500ms)
        display_("");
}

} // namespace capvol::cli
