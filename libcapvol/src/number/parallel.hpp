#pragma once

#include <algorithm>
#include <atomic>
#include <exception>
#include <functional>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace capvol {

/// One per core for 0.
inline unsigned threads_for(unsigned asked) {
    return std::max(asked != 0 ? asked : std::thread::hardware_concurrency(), 1U);
}

/// Calls `task`, which may do exact arithmetic, for each index below `count`. That is on threads if they are allowed
/// and the tasks have enough points or facets together, which `size` counts. The first task's exception is thrown
/// again.
void for_each_part(std::size_t count, std::size_t size, const std::function<void(std::size_t)>& task);

/// The `size` of refining one cut, at least.
constexpr std::size_t size_of_a_cut = 200;

/// How many threads may use GMP or FLINT for this one: see threads.hpp.
unsigned arithmetic_thread_count();

/// Lets NTL use the threads that are allowed.
void share_polynomial_arithmetic();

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
