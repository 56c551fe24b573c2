#include "search/search.hpp"

#include "capvol/error.hpp"
#include "search/examiner.hpp"
#include "search/parallel.hpp"

#include <deque>

namespace capvol {
namespace {

/// Limits are checked between batches, whose size is fixed so that they strike alike for any number of threads.
constexpr std::size_t batch_size = 1024;

/// Without a time limit, the search stops after this many visits to nodes and facets: about a minute.
constexpr std::size_t work_limit = 6'000'000'000;
constexpr std::size_t work_per_box = 200;
/// How much dearer a visit is in `BigFloat`, at a few hundred bits.
constexpr std::size_t big_float_cost = 100;

/// Near an isolated cut few boxes are open at a time. Along a family of cuts their number doubles without end.
std::size_t open_box_limit(const Frame& frame, const SearchOptions& options) {
    constexpr std::size_t memory = std::size_t{2} << 30U;
    const std::size_t d = frame.dimension();
    const std::size_t affordable =
        memory / (sizeof(Box<double>) + frame.measures.size() * sizeof(QuantileBound<double>));
    if (options.deadline.has_time_limit() || d > 4)
        return affordable;
    std::size_t facets = 0;
    for (const PlacedMeasure& measure : frame.measures)
        facets += measure.unit.boundary.facet_count();
    return std::min(affordable, (std::size_t{1} << (7 + 3 * d)) + 16 * facets);
}

class Search {
public:
    Search(std::shared_ptr<const Frame> frame, const SearchOptions& options)
        : frame_(std::move(frame)), options_(options), open_box_limit_(open_box_limit(*frame_, options)) {
        const std::size_t d = frame_->dimension();
        for (std::size_t chart = 0; chart < (options.oriented ? 2 * d : d); ++chart) {
            Directions<BigFloat> all{chart % d, Short<BigFloat>(d, 0.0), Short<BigFloat>(d, 1.0)};
            all.center[all.axis] = chart < d ? 1 : -1;
            all.radius[all.axis] = 0;
            result_.remaining.push_back(std::move(all));
        }
    }

    SearchResult run() && {
        subdivide<double>(options_.threads != 0 ? options_.threads : std::thread::hardware_concurrency(), 1);
        for (long bits = 128; result_.obstacle == Obstacle::none && !result_.remaining.empty(); bits *= 2) {
            if (bits > options_.most_bits) {
                result_.obstacle = Obstacle::precision;
                break;
            }
            // One thread, because a host such as Singular may give GMP an allocator that is not thread-safe.
            const WorkingPrecision precision(bits);
            subdivide<BigFloat>(1, big_float_cost * (1 + bits / 512));
        }
        drop_duplicates();
        return std::move(result_);
    }

private:
    template <class Real>
    static Directions<Real> narrowed(const Directions<BigFloat>& box) {
        Directions<Real> result{box.axis, {}, {}};
        for (std::size_t i = 0; i < box.center.size(); ++i) { // exact: precision only ever rises
            result.center.push_back(RealTraits<Real>::nearest(to_rational(box.center[i])));
            result.radius.push_back(RealTraits<Real>::nearest(to_rational(box.radius[i])));
        }
        return result;
    }

    /// Works off the remaining boxes, largest first, and leaves there those that this precision cannot decide.
    template <class Real>
    void subdivide(std::size_t threads, std::size_t cost) {
        const Examiner<Real> examiner(*frame_);
        if (!examiner.has_enough_bits())
            return;
        std::deque<Box<Real>> open;
        for (const Directions<BigFloat>& directions : std::exchange(result_.remaining, {}))
            open.push_back(examiner.fresh_box(narrowed<Real>(directions)));
        std::vector<typename Examiner<Real>::Scratch> scratch(std::max<std::size_t>(threads, 1),
                                                              typename Examiner<Real>::Scratch(frame_->dimension()));
        const std::size_t most_open = cost == 1 ? open_box_limit_ : open_box_limit_ / 16;
        while (!open.empty() && (result_.obstacle = obstacle(open.size(), most_open)) == Obstacle::none) {
            std::vector<std::optional<typename Examiner<Real>::Outcome>> outcomes(std::min(open.size(), batch_size));
            parallel_for(outcomes.size(), threads, [&](std::size_t index, std::size_t worker) {
                if (!options_.deadline.passed())
                    outcomes[index] = examiner.examine(open[index], scratch[worker]);
            });
            for (auto& outcome : outcomes) {
                Box<Real> box = std::move(open.front());
                open.pop_front();
                record(std::move(box), outcome, open);
            }
            work_ += cost * work_per_box * outcomes.size();
            for (auto& one : scratch)
                work_ += cost * std::exchange(one.work, 0);
        }
        for (const Box<Real>& box : open)
            result_.remaining.push_back(widened(box.directions));
    }

    template <class Real>
    void record(Box<Real> box, const std::optional<typename Examiner<Real>::Outcome>& outcome,
                std::deque<Box<Real>>& open) {
        if (!outcome) {
            open.push_back(std::move(box));
            return;
        }
        ++result_.boxes_examined;
        if (outcome->verdict == Verdict::one_cut)
            result_.cuts.emplace_back(frame_, widened(*outcome->certificate), RealTraits<Real>::bits());
        else if (outcome->verdict == Verdict::stalled)
            result_.remaining.push_back(widened(box.directions));
        else if (outcome->verdict == Verdict::split)
            for (Box<Real>& half : Examiner<Real>::halves(std::move(box)))
                open.push_back(std::move(half));
    }

    Obstacle obstacle(std::size_t open, std::size_t most_open) const {
        try {
            options_.deadline.check();
        } catch (const Undecided&) {
            return Obstacle::time;
        }
        if (open + result_.remaining.size() > most_open)
            return Obstacle::too_many_boxes;
        return !options_.deadline.has_time_limit() && work_ > work_limit ? Obstacle::work : Obstacle::none;
    }

    /// A box reports a cut if the cut's enclosure meets it, so the cut may in truth lie just outside.
    void drop_duplicates() {
        std::vector<IsolatedCut> inside;
        std::vector<IsolatedCut> near_borders;
        for (IsolatedCut& cut : result_.cuts)
            (cut.is_inside_its_box() ? inside : near_borders).push_back(std::move(cut));
        result_.cuts = std::move(inside);
        for (IsolatedCut& cut : near_borders) {
            const auto is_same = [&](IsolatedCut& known) { return known.equals(cut, options_.oriented, {}); };
            if (std::none_of(result_.cuts.begin(), result_.cuts.end(), is_same))
                result_.cuts.push_back(std::move(cut));
        }
    }

    std::shared_ptr<const Frame> frame_;
    const SearchOptions& options_;
    std::size_t open_box_limit_;
    std::size_t work_ = 0;
    SearchResult result_;
};

} // namespace

SearchResult search(const std::shared_ptr<const Frame>& frame, const SearchOptions& options) {
    return Search(frame, options).run();
}

} // namespace capvol
