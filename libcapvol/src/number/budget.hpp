#pragma once

#include "capvol/deadline.hpp"
#include "capvol/error.hpp"

namespace capvol {

/// What the algebra may still spend before the search gets another turn. Costs are estimated before the work is
/// done, from sizes alone, so the outcome does not depend on the machine. About 10^7 make a second.
class Budget {
public:
    Budget(double amount, Deadline deadline) : left_(amount), deadline_(std::move(deadline)) {}

    /// Throws `Undecided`, saying that `what` is too large, if the cost is more than is left.
    void spend(double cost, const char* what) {
        require(cost, what);
        left_ -= cost;
    }

    /// The same for an upper bound on a cost, which is not spent.
    void require(double cost, const char* what) {
        deadline_.check();
        if (cost > left_) {
            left_ = -1;
            throw Undecided(std::string(what) + " too large for exact algebra");
        }
    }

    const Deadline& deadline() const { return deadline_; }

private:
    double left_;
    Deadline deadline_;
};

} // namespace capvol
