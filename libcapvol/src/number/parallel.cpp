#include "number/parallel.hpp"

#include "capvol/rational.hpp"
#include "capvol/threads.hpp"

#include <NTL/BasicThreadPool.h>

#include <utility>

namespace capvol {
namespace {

thread_local unsigned arithmetic_threads = 1;

} // namespace

void set_arithmetic_threads(unsigned count) { arithmetic_threads = count; }

unsigned arithmetic_thread_count() { return threads_for(arithmetic_threads); }

void share_polynomial_arithmetic() {
    const long wanted = arithmetic_thread_count();
    if (NTL::AvailableThreads() != wanted)
        NTL::SetNumThreads(wanted);
}

void for_each_part(std::size_t count, std::size_t size, const std::function<void(std::size_t)>& task) {
    constexpr std::size_t least_size_for_threads = 2000;
    // The parts are few, so by default they share the cores rather than wait for one.
    const std::size_t threads =
        size < least_size_for_threads ? 1 : arithmetic_thread_count() * (arithmetic_threads == 0 ? 2 : 1);
    std::vector<std::exception_ptr> failures(count);
    std::atomic<std::size_t> first_failure = count;
    // Parts that run beside each other start no threads of their own.
    const unsigned allowed = std::exchange(arithmetic_threads, std::min(threads, count) > 1 ? 1 : arithmetic_threads);
    parallel_for(count, threads, [&](std::size_t index, std::size_t worker) {
        try {
            if (index < first_failure)
                task(index);
        } catch (...) {
            failures[index] = std::current_exception();
            first_failure = index;
        }
        if (worker != 0)
            flint_cleanup();
    });
    arithmetic_threads = allowed;
    for (const std::exception_ptr& failure : failures)
        if (failure)
            std::rethrow_exception(failure);
}

} // namespace capvol
