#include "io/figure.hpp"

#include "io/json.hpp"
#include "io/writers.hpp"
#include "number/linear_algebra.hpp"
#include "number/powers.hpp"
#include "number/quote.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>

namespace capvol {
namespace {

// Okabe and Ito's colours, which colour-blind readers can tell apart.
constexpr std::array region_colours{"#E69F00", "#CC79A7", "#F0E442", "#56B4E9", "#009E73", "#999999"};
constexpr std::array line_colours{"#0072B2", "#009E73", "#D55E00", "#000000"};
constexpr std::array line_dashes{"none", "9 4", "2 3"};
constexpr auto inner_colour = "#004C87";
constexpr auto outer_colour = "#8FD0F7";

// In pixels.
constexpr long frame_size = 600;
constexpr double letter_width = 7.5;
constexpr double row_height = 20;

using Pixel = std::array<double, 2>;

/// Markup is escaped, and what XML cannot hold is replaced.
std::string xml_text(const std::string& text) {
    std::string valid = Json::parse(json_text(text)).get<std::string>();
    for (const std::string_view forbidden : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"})
        for (std::size_t at = 0; (at = valid.find(forbidden, at)) != std::string::npos;)
            valid.replace(at, forbidden.size(), "?");
    std::string escaped;
    for (const char c : valid) {
        if (c == '&' || c == '<' || c == '>')
            escaped.append("&#").append(std::to_string(static_cast<int>(c))).append(";");
        else
            escaped += static_cast<unsigned char>(c) < ' ' ? '?' : c;
    }
    return escaped;
}

/// The frame. Coordinates stay exact until they are pixels, so that tiny and far input is drawn like any other.
class View {
public:
    explicit View(const Figure& figure) {
        for (const Figure::Region& region : figure.regions)
            include(region.boundary.vertices);
        for (const Figure::Body& body : figure.bodies)
            include(body.outer);
        if (low_.empty())
            include({{0, 0}});
        Rational size = std::max(high_[0] - low_[0], high_[1] - low_[1]);
        if (size.is_zero())
            size = 1;
        for (std::size_t axis = 0; axis < 2; ++axis) {
            const Rational margin = std::max(size / 16, (size / 3 - high_[axis] + low_[axis]) / 2);
            low_[axis] -= margin;
            high_[axis] += margin;
        }
        scale_ = frame_size / std::max(high_[0] - low_[0], high_[1] - low_[1]);
    }

    double width() const { return pixel(high_)[0]; }
    double height() const { return pixel(low_)[1]; }
    Pixel pixel(const Point& point) const {
        return {((point[0] - low_[0]) * scale_).to_double(), ((high_[1] - point[1]) * scale_).to_double()};
    }

    /// The ends of the line's part in the frame, if it has one.
    std::vector<Pixel> ends_of(const Figure::Line& line) const {
        const std::array<Point, 4> corners{{low_, {high_[0], low_[1]}, high_, {low_[0], high_[1]}}};
        std::vector<Pixel> ends;
        for (std::size_t i = 0; i < corners.size(); ++i) {
            const Point& from = corners[i];
            const Point& to = corners[(i + 1) % corners.size()];
            const Rational a = dot(line.normal, from) - line.offset;
            const Rational b = dot(line.normal, to) - line.offset;
            if ((a > 0) != (b > 0))
                ends.push_back(pixel(difference(scaled(from, b / (b - a)), scaled(to, a / (b - a)))));
        }
        return ends;
    }

    /// The pixels of round values on an axis, with their labels.
    std::vector<std::pair<double, std::string>> ticks(std::size_t axis) const {
        constexpr long least_gap = 60;
        constexpr std::size_t longest_label = 24;
        const Rational least_step = least_gap / scale_;
        long exponent = binary_magnitude(least_step) * 30103 / 100000 - 2;
        while (power(10, exponent + 1) <= least_step)
            ++exponent;
        Rational step = power(10, ++exponent);
        step /= step >= 5 * least_step ? 5 : step >= 2 * least_step ? 2 : 1;
        std::vector<std::pair<double, std::string>> ticks;
        for (Rational x = (floor(low_[axis] / step) + 1) * step; x < high_[axis]; x += step) {
            std::string label = decimal_text(x, std::max(0L, 1 - exponent));
            if (label.size() > longest_label / 2 && !x.is_zero() && std::abs(exponent) > 6)
                label = decimal_text(x / power(10, exponent), 1) + "e" + std::to_string(exponent);
            const double at = pixel({x, x})[axis];
            const double room = axis == 0 ? letter_width * static_cast<double>(label.size() + 1) : 0;
            if (label.size() <= longest_label && (ticks.empty() || std::abs(at - ticks.back().first) >= room))
                ticks.emplace_back(at, std::move(label));
        }
        return ticks;
    }

private:
    void include(const std::vector<Point>& points) {
        for (const Point& point : points) {
            if (low_.empty())
                low_ = high_ = point;
            for (std::size_t axis = 0; axis < 2; ++axis) {
                low_[axis] = std::min(low_[axis], point[axis]);
                high_[axis] = std::max(high_[axis], point[axis]);
            }
        }
    }

    Point low_;
    Point high_;
    Rational scale_;
};

/// The edges of a boundary, joined into closed walks. Each vertex has as many edges out as in.
std::vector<std::vector<Point>> loops_of(const Mesh& boundary) {
    std::vector<std::vector<std::size_t>> successors(boundary.vertices.size());
    for (const std::vector<std::size_t>& edge : boundary.faces)
        successors[edge[0]].push_back(edge[1]);
    std::vector<std::vector<Point>> loops;
    for (std::size_t first = 0; first < successors.size(); ++first) {
        if (!successors[first].empty())
            loops.emplace_back();
        for (std::size_t at = first; !successors[at].empty();) {
            loops.back().push_back(boundary.vertices[at]);
            const std::size_t next = successors[at].back();
            successors[at].pop_back();
            at = next;
        }
    }
    return loops;
}

class Drawing {
public:
    explicit Drawing(const Figure& figure) : figure_(figure), view_(figure) {
        out_.imbue(std::locale::classic());
        out_.setf(std::ios::fixed);
        out_.precision(2);
        for (std::size_t i = 0; i < figure.regions.size(); ++i)
            draw(figure.regions[i], region_colours[i % region_colours.size()]);
        for (const Figure::Body& body : figure.bodies)
            draw(body);
        for (std::size_t i = 0; i < figure.lines.size(); ++i)
            draw(figure.lines[i], line_colours[i % line_colours.size()],
                 line_dashes[i / line_colours.size() % line_dashes.size()]);
        draw_axes();
    }

    std::string document() const {
        const double title_width = letter_width * static_cast<double>(figure_.title.size());
        const long width = std::lround(left_ + std::max(legend_left() + legend_width_, title_width) + row_height);
        const long height = std::lround(std::max(view_.height(), legend_height_) + 5 * row_height);
        std::ostringstream out;
        out.imbue(std::locale::classic());
        out << R"(<svg xmlns="http://www.w3.org/2000/svg" width=")" << width << R"(" height=")" << height
            << R"(" viewBox=")" << -left_ << ' ' << -2 * row_height << ' ' << width << ' ' << height
            << R"(" font-family="sans-serif" font-size="13" stroke-linejoin="round">)" << '\n'
            << "<title>" << xml_text(figure_.title) << "</title>\n"
            << R"(<rect x=")" << -left_ << R"(" y=")" << -2 * row_height << R"(" width=")" << width << R"(" height=")"
            << height << R"(" fill="white"/>)" << '\n'
            << out_.str() << "</svg>\n";
        return out.str();
    }

private:
    double legend_left() const { return view_.width() + row_height; }

    void text(const Pixel& at, const char* anchor, const std::string& words) {
        out_ << R"(<text x=")" << at[0] << R"(" y=")" << at[1] << R"(" text-anchor=")" << anchor << R"(">)"
             << xml_text(words) << "</text>\n";
    }

    void path(const std::vector<std::vector<Pixel>>& strokes, bool is_closed, const std::string& style) {
        // Finer steps cannot be seen, and would make the file of a long coast huge.
        constexpr double least_step = 0.2;
        out_ << "<path " << style << R"( d=")";
        for (const std::vector<Pixel>& stroke : strokes) {
            const Pixel* last = nullptr;
            for (const Pixel& at : stroke) {
                if (last != nullptr && std::hypot(at[0] - (*last)[0], at[1] - (*last)[1]) < least_step)
                    continue;
                out_ << (last == nullptr ? 'M' : 'L') << at[0] << ' ' << at[1];
                last = &at;
            }
            out_ << (is_closed && last != nullptr ? "Z" : "");
        }
        out_ << "\"/>\n";
    }

    void add_to_legend(const std::string& label, bool is_filled, const std::string& style) {
        const double x = legend_left();
        const double y = (legend_height_ += row_height) - 10;
        if (is_filled)
            path({{{x, y - 6}, {x + 26, y - 6}, {x + 26, y + 6}, {x, y + 6}}}, true, style);
        else
            path({{{x, y}, {x + 26, y}}}, false, style);
        text({x + 34, y + 4}, "start", label);
        legend_width_ = std::max(legend_width_, 34 + letter_width * static_cast<double>(label.size()));
    }

    std::vector<Pixel> pixels_of(const std::vector<Point>& points) const {
        std::vector<Pixel> pixels(points.size());
        std::ranges::transform(points, pixels.begin(), [&](const Point& point) { return view_.pixel(point); });
        return pixels;
    }

    void draw(const Figure::Region& region, const std::string& colour) {
        const std::string style = R"(fill=")" + colour + R"(" fill-opacity="0.55" stroke="#333333" stroke-width="0.7")";
        std::vector<std::vector<Pixel>> loops;
        for (const std::vector<Point>& loop : loops_of(region.boundary))
            loops.push_back(pixels_of(loop));
        path(loops, true, R"(class="region" )" + style);
        add_to_legend(region.label, true, style);
    }

    void draw(const Figure::Body& body) {
        const auto style = [](const std::string& colour, std::size_t corners) {
            return R"(fill=")" + colour + R"(" stroke=")" + colour + R"(" stroke-linecap="round" stroke-width=")" +
                   (corners == 1   ? "8"
                    : corners == 2 ? "3"
                                   : "1") +
                   '"';
        };
        path({pixels_of(body.outer)}, true, R"(class="outer" )" + style(outer_colour, body.outer.size()));
        path({pixels_of(body.inner)}, true, R"(class="inner" )" + style(inner_colour, body.inner.size()));
        add_to_legend(body.label, true, style(inner_colour, 3));
        if (body.inner != body.outer)
            add_to_legend("proved outer bound", true, style(outer_colour, 3));
    }

    void draw(const Figure::Line& line, const std::string& colour, const std::string& dashes) {
        const std::string solid = R"(fill="none" stroke-width="1.8" stroke=")" + colour + '"';
        const std::string style = solid + R"( stroke-dasharray=")" + dashes + '"';
        const std::vector<Pixel> ends = view_.ends_of(line);
        path({ends}, false, R"(class="line" )" + style);
        add_to_legend(line.label, false, style);
        if (!line.has_cap || ends.size() != 2)
            return;
        const Pixel inward{-line.normal[0].to_double(), line.normal[1].to_double()};
        const auto at = [&](double ahead, double aside) {
            return Pixel{0.9 * ends[0][0] + 0.1 * ends[1][0] + ahead * inward[0] - aside * inward[1],
                         0.9 * ends[0][1] + 0.1 * ends[1][1] + ahead * inward[1] + aside * inward[0]};
        };
        path({{at(0, 0), at(18, 0)}, {at(12, -4), at(18, 0), at(12, 4)}}, false, R"(class="cap" )" + solid);
    }

    void draw_axes() {
        const double right = view_.width();
        const double bottom = view_.height();
        std::vector<std::vector<Pixel>> strokes{{{0, 0}, {right, 0}, {right, bottom}, {0, bottom}, {0, 0}}};
        for (const auto& [x, label] : view_.ticks(0)) {
            strokes.push_back({{x, bottom}, {x, bottom + 5}});
            text({x, bottom + row_height}, "middle", label);
        }
        double labels_width = 0;
        for (const auto& [y, label] : view_.ticks(1)) {
            strokes.push_back({{0, y}, {-5, y}});
            text({-8, y + 4}, "end", label);
            labels_width = std::max(labels_width, letter_width * static_cast<double>(label.size()));
        }
        path(strokes, false, R"(fill="none" stroke="#555555")");
        text({right / 2, bottom + 2 * row_height}, "middle", figure_.axis_names[0]);
        text({-labels_width - 16, bottom / 2}, "end", figure_.axis_names[1]);
        text({0, -14}, "start", figure_.title);
        left_ = labels_width + 48;
    }

    const Figure& figure_;
    View view_;
    std::ostringstream out_;
    double left_ = 0;
    double legend_width_ = 0;
    double legend_height_ = 0;
};

} // namespace

std::string svg_text(const Figure& figure) { return Drawing(figure).document(); }

} // namespace capvol
