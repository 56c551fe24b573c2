#pragma once

#include <atomic>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace capvol {

/// Calls `task(index, worker)` for each index below `count`, on up to `threads` threads, this one included.
/// `worker` is below `threads`. The first exception ends the work and is thrown again here.
template <class Task>
void parallel_for(std::size_t count, std::size_t threads, const Task& task) {
    std::atomic<std::size_t> next = 0;
    std::exception_ptr failure;
    std::once_flag failed;
    const auto work = [&](std::size_t worker) {
        try {
            for (std::size_t index = next++; index < count; index = next++)
                task(index, worker);
        } catch (...) {
            next = count;
            std::call_once(failed, [&] { failure = std::current_exception(); });
        }
    };
    std::vector<std::thread> helpers;
    try {
        for (std::size_t worker = 1; worker < std::min(threads, count); ++worker)
            helpers.emplace_back(work, worker);
    } catch (const std::system_error&) { // no more threads to be had: those that run share the work
    }
    work(0);
    for (std::thread& helper : helpers)
        helper.join();
    if (failure)
        std::rethrow_exception(failure);
}

} // namespace capvol
