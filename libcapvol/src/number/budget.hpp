#pragma once

#include "capvol/deadline.hpp"
#include "capvol/error.hpp"

#include <algorithm>
#include <limits>

namespace capvol {

/// As the amount of a budget, it leaves the sum of the costs to the deadline.
constexpr double unlimited = std::numeric_limits<double>::infinity();
/// Some hours. No single step may cost more.
constexpr double largest_algebra_step = 1e11;

/// What the algebra may still spend before the search gets another turn. Costs are estimated before the work is
/// done, from sizes alone, so only stoppable work lets the outcome depend on the machine. About 10^7 make a second.
class Budget {
public:
    [[noreturn]] static void refuse(const char* what) {
        throw Undecided(std::string(what) + " too large for exact algebra");
    }

    Budget(double amount, Deadline deadline) : left_(amount), deadline_(std::move(deadline)) {}

    /// Throws `Undecided`, saying that `what` is too large, if the cost is more than is left.
    void spend(double cost, const char* what) {
        require(cost, what);
        left_ -= cost;
        spent_ += cost;
    }

    /// The same for an upper bound on a cost, which is not spent.
    void require(double cost, const char* what) {
        deadline_.check();
        if (cost > std::min(left_, largest_algebra_step)) {
            left_ = -1;
            refuse(what);
        }
    }

    /// For work in a child process whose cost is hard to foresee. Returns the seconds that it may take, which are far
    /// more than it should. With an `unlimited` amount, any such work is tried until the deadline.
    double spend_on_stoppable(double cost, const char* what) {
        if (is_unlimited())
            return unlimited;
        spend(cost, what);
        return 10 + cost / 1e6;
    }

    bool is_unlimited() const { return left_ == unlimited; }
    double spent() const { return spent_; }
    const Deadline& deadline() const { return deadline_; }

private:
    double left_;
    double spent_ = 0;
    Deadline deadline_;
};

/// Many similar steps on one budget, which are of no use unless all are done.
class EvenSteps {
public:
    EvenSteps(Budget& budget, std::size_t count) : budget_(budget), steps_(count), start_(budget.spent()) {}

    /// Reports the step that begins. Refuses the others if, at the rate so far, they cost far more than is left.
    void next(const std::string& step, const char* what) {
        constexpr std::size_t few = 32;
        constexpr double margin = 2;
        if (done_ >= std::max(few, steps_ / few))
            budget_.require((budget_.spent() - start_) / static_cast<double>(done_) *
                                static_cast<double>(steps_ - done_) / margin,
                            what);
        budget_.deadline().report(step + " " + std::to_string(++done_) + " of " + std::to_string(steps_));
    }

private:
    Budget& budget_;
    std::size_t steps_;
    std::size_t done_ = 0;
    double start_;
};

} // namespace capvol
