#include "search/search.hpp"

#include "capvol/error.hpp"
#include "number/parallel.hpp"
#include "number/quote.hpp"

namespace capvol {
namespace {

/// Limits are checked between batches, whose size is fixed so that they strike alike for any number of threads.
constexpr std::size_t batch_size = 1024;
constexpr std::size_t work_per_box = 200;
/// After doubles.
constexpr long first_bits = 128;

} // namespace

bool may_lie_in(const std::vector<Region>& regions, const Frame& frame, const Balls& normal, bool oriented) {
    const Short<Interval<double>> u = on_unit_cube(frame.normal_in_frame(normal));
    return std::ranges::any_of(regions, [&](const Region& region) { return region.may_hold(u, oriented); });
}

Matrix some_directions(const std::vector<Region>& regions, const Frame& frame, std::size_t count) {
    Matrix directions;
    for (std::size_t i = 0; i < regions.size(); i += regions.size() / count + 1) {
        Vector u;
        for (const double x : regions[i].directions().center)
            u.push_back(to_rational(x));
        directions.push_back(product(transposed(frame.linear), u));
    }
    return directions;
}

Search::Search(std::shared_ptr<const Frame> frame, bool oriented, unsigned threads, Deadline deadline)
    : frame_(std::move(frame)), oriented_(oriented), threads_(threads_for(threads)), deadline_(std::move(deadline)),
      in_doubles_(std::make_shared<Examiner<double>>(*frame_)) {
    for (Directions<double>& all : charts_of(frame_->dimension(), oriented)) {
        boxes_.emplace_back(widened(all));
        regions_.emplace_back(std::move(all), QuantileBounds<double>());
    }
}

bool Search::is_out_of_time() const {
    try {
        deadline_.check();
    } catch (const Undecided&) {
        return true;
    }
    return false;
}

Obstacle Search::advance(const Effort& effort) {
    if (!boxes_.empty() && is_out_of_time()) // moving a million boxes takes seconds
        return Obstacle::time;
    bool has_run = in_doubles_->has_enough_bits() && symmetries_.empty();
    Obstacle obstacle = has_run ? subdivide(in_doubles_, effort) : Obstacle::none;
    for (long bits = first_bits; obstacle == Obstacle::none && !boxes_.empty(); bits *= 2) {
        if (has_run && bits > effort.bits)
            return Obstacle::precision;
        const WorkingPrecision precision(bits);
        const auto examiner = std::make_shared<Examiner<BigFloat>>(
            *frame_, in_doubles_->has_enough_bits() ? in_doubles_ : nullptr, symmetries_);
        if (examiner->has_enough_bits()) {
            obstacle = subdivide(examiner, effort);
            has_run = true;
        }
    }
    return obstacle;
}

/// In the plane the algebra is quicker.
bool Search::may_start_near_curves() const {
    const std::size_t d = frame_->dimension();
    return !near_curves_ && d >= 3 && frame_->measures.size() >= d && in_doubles_->has_enough_bits();
}

bool Search::seems_near_a_curve(long bits) const {
    constexpr std::size_t tries = 8;
    NearCurves curves(*frame_, *in_doubles_, bits, deadline_);
    for (std::size_t i = boxes_.size() / tries / 2; i < boxes_.size(); i += boxes_.size() / tries + 1) {
        const auto* box = std::get_if<Box<double>>(&boxes_[i]);
        if (box != nullptr && may_start_near_curves() && curves.seems_to_pass(*box))
            return true;
    }
    return false;
}

void Search::expect_near_degeneracy(long bits) {
    in_doubles_->use_curvature();
    if (may_start_near_curves())
        near_curves_.emplace(*frame_, *in_doubles_, bits, deadline_);
}

bool Search::use_near_symmetries() {
    if (in_doubles_->has_enough_bits())
        symmetries_ = near_symmetries_of(*frame_, deadline_);
    return !symmetries_.empty();
}

/// Takes those of the remaining boxes that `Real` can hold exactly. Those from doubles keep their bounds.
template <class Real>
std::deque<Box<Real>> Search::take_boxes(const Examiner<Real>& examiner) {
    std::deque<Box<Real>> taken;
    std::vector<Region> regions = std::exchange(regions_, {});
    std::vector<LeftBox> boxes = std::exchange(boxes_, {});
    for (std::size_t index = 0; index < boxes.size(); ++index) {
        auto* in_doubles = std::get_if<Box<double>>(&boxes[index]);
        const Directions<BigFloat> exact =
            in_doubles ? widened(in_doubles->directions) : std::get<Directions<BigFloat>>(boxes[index]);
        Directions<Real> narrowed{exact.axis, {}, {}};
        bool fits = true;
        for (std::size_t i = 0; i < exact.center.size(); ++i) {
            narrowed.center.push_back(RealTraits<Real>::nearest(to_rational(exact.center[i])));
            narrowed.radius.push_back(RealTraits<Real>::nearest(to_rational(exact.radius[i])));
            fits = fits && (i == narrowed.axis || narrowed.radius[i] > RealTraits<Real>::epsilon() * 64);
        }
        if (!fits) {
            boxes_.push_back(std::move(boxes[index]));
            regions_.push_back(std::move(regions[index]));
            continue;
        }
        taken.push_back(examiner.fresh_box(std::move(narrowed)));
        if constexpr (std::is_same_v<Real, double>) {
            if (in_doubles)
                taken.back() = std::move(*in_doubles);
        } else if (in_doubles) {
            taken.back().quantiles = widened(in_doubles->quantiles);
        }
    }
    return taken;
}

template <class Real>
void Search::leave(Box<Real> box, const Examiner<Real>& examiner) {
    regions_.emplace_back(box.directions, examiner.placed(box));
    if constexpr (std::is_same_v<Real, double>)
        boxes_.emplace_back(std::move(box));
    else
        boxes_.emplace_back(std::move(box.directions));
}

/// Its parts are left to more bits.
template <class Real>
bool Search::is_narrowed(const Box<Real>& box, const Examiner<Real>& examiner) {
    constexpr double largest_radius = 0x1p-9;
    if (!near_curves_ || std::ranges::max(box.directions.radius) > largest_radius)
        return false;
    std::optional<NearCurves::Boxes> parts = near_curves_->narrow(guide_to(box.directions, examiner.placed(box)));
    work_ += near_curves_->take_work();
    for (std::size_t i = 0; parts && i < parts->size(); ++i) {
        regions_.emplace_back(box.directions, examiner.placed(box));
        boxes_.emplace_back(std::move((*parts)[i]));
    }
    return parts.has_value();
}

/// Near a singular cut a patch needs twice as many bits as its radius has, and without them the boxes multiply. So does
/// a cut on nearly a curve. There, most of what doubles find is still of use.
double Search::least_radius(const Effort& effort, long bits) const {
    constexpr long least_exponent = -1000;
    const bool is_family = frame_->measures.size() < frame_->dimension();
    const long spare_bits = is_family || bits >= first_bits ? 12 : 2;
    const bool is_left_to_more_bits = (is_family || near_curves_) && std::max(2 * bits, first_bits) <= effort.bits;
    const auto exponent = static_cast<int>(std::max(spare_bits - bits / 2, least_exponent));
    return std::max(effort.radius, is_left_to_more_bits ? std::ldexp(1, exponent) : 0);
}

/// Works off the boxes, largest first, and leaves those that this precision or this effort cannot decide.
template <class Real>
Obstacle Search::subdivide(const std::shared_ptr<Examiner<Real>>& examiner, const Effort& effort) {
    using Outcome = typename Examiner<Real>::Outcome;
    constexpr bool is_double = std::is_same_v<Real, double>;
    const std::size_t most_open = is_double ? effort.open_boxes : effort.open_boxes / 8;
    std::vector<typename Examiner<Real>::Scratch> scratch(threads_);
    std::deque<Box<Real>> open = take_boxes(*examiner);
    most_bits_used_ = std::max(most_bits_used_, RealTraits<Real>::bits());
    Obstacle obstacle = Obstacle::none;
    while (!open.empty() && obstacle == Obstacle::none) {
        deadline_.report("searching: " + std::to_string(boxes_examined_) + " boxes done, " +
                         std::to_string(open.size()) + " open, " + counted(cuts_.size(), "cut") + " proved");
        const std::size_t size = open.size() + boxes_.size() > most_open ? 0 : std::min(open.size(), batch_size);
        std::vector<std::optional<Outcome>> outcomes(work_ > effort.work ? 0 : size);
        const std::size_t threads =
            examiner->uses_only_doubles() ? threads_ : std::min<std::size_t>(threads_, arithmetic_thread_count());
        parallel_for(outcomes.size(), threads,
                     [&, bits = WorkingPrecision::bits()](std::size_t index, std::size_t worker) {
                         const WorkingPrecision precision(bits);
                         if (!deadline_.passed())
                             outcomes[index] = examiner->examine(open[index], scratch[worker]);
                         if (worker != 0 && !examiner->uses_only_doubles())
                             flint_cleanup();
                     });
        for (std::optional<Outcome>& outcome : outcomes) {
            Box<Real> box = std::move(open.front());
            open.pop_front();
            if (outcome && outcome->verdict == Verdict::split &&
                std::ranges::max(box.directions.radius) < least_radius(effort, RealTraits<Real>::bits()))
                outcome->verdict = Verdict::stalled;
            if (outcome)
                record(std::move(box), std::move(*outcome), examiner, open);
            else
                leave(std::move(box), *examiner);
        }
        work_ += cost_of_a_visit<Real>() * work_per_box * outcomes.size();
        for (auto& one : scratch)
            work_ += cost_of_a_visit<Real>() * std::exchange(one.work, 0);
        if (outcomes.empty())
            obstacle = size == 0 ? Obstacle::too_many_boxes : Obstacle::work;
        if (is_out_of_time())
            obstacle = Obstacle::time;
    }
    boxes_.reserve(boxes_.size() + open.size());
    regions_.reserve(regions_.size() + open.size());
    for (; !open.empty(); open.pop_front())
        leave(std::move(open.front()), *examiner);
    return boxes_.empty() ? Obstacle::none : obstacle;
}

template <class Real>
void Search::record(Box<Real> box, typename Examiner<Real>::Outcome outcome,
                    const std::shared_ptr<Examiner<Real>>& examiner, std::deque<Box<Real>>& open) {
    ++boxes_examined_;
    for (const std::size_t measure : outcome.to_sharpen)
        examiner->sharpen(*frame_, measure);
    if (outcome.verdict == Verdict::one_cut) {
        add_cut({frame_, widened(*outcome.certificate), RealTraits<Real>::bits()});
    } else if (outcome.verdict == Verdict::patch) {
        if (!atlas_)
            atlas_ = std::make_shared<Atlas>(frame_, oriented_);
        atlas_->add<Real>({box.directions, std::move(*outcome.certificate), std::move(outcome.slopes)}, examiner);
    } else if (outcome.verdict == Verdict::empty || is_narrowed(box, *examiner)) {
        return;
    } else if (outcome.verdict == Verdict::stalled) {
        leave(std::move(box), *examiner);
    } else {
        for (Box<Real>& half : Examiner<Real>::halves(std::move(box)))
            open.push_back(std::move(half));
    }
}

/// A box reports a cut if the cut's enclosure meets it, so the cut may in truth lie just outside. Two cuts that are
/// each strictly inside their own box differ.
void Search::add_cut(IsolatedCut cut) {
    const auto is_same = [&](IsolatedCut& known) {
        return !(known.is_inside_its_box() && cut.is_inside_its_box()) && known.equals(cut, oriented_, {});
    };
    if (std::none_of(cuts_.begin(), cuts_.end(), is_same))
        cuts_.push_back(std::move(cut));
}

} // namespace capvol
