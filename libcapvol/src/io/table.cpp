#include "io/formats.hpp"
#include "io/text.hpp"
#include "number/error_place.hpp"
#include "number/quote.hpp"

#include <algorithm>

namespace capvol {
namespace {

struct Row {
    std::string place;
    std::vector<std::string> cells;
};

std::string trimmed(std::string_view cell) {
    const std::size_t first = cell.find_first_not_of(" \t");
    return first == std::string_view::npos ? ""
                                           : std::string(cell.substr(first, cell.find_last_not_of(" \t") + 1 - first));
}

bool starts_like_number(const std::string& cell) { return cell.find_first_of("0123456789+-.,") == 0; }

/// Empty cells at the end are dropped: spreadsheets pad rows with them.
std::vector<std::string> split(std::string_view line, char separator) {
    std::vector<std::string> cells(1);
    bool is_quoted = false;
    for (const char c : line) {
        if (c == '"')
            is_quoted = !is_quoted;
        else if (is_quoted || (c != separator && (separator != ' ' || c != '\t')))
            cells.back() += c;
        else if (separator != ' ' || !cells.back().empty())
            cells.emplace_back();
    }
    std::ranges::transform(cells, cells.begin(), trimmed);
    while (!cells.empty() && cells.back().empty())
        cells.pop_back();
    return cells;
}

std::string_view whole_line(const Lines& lines) { return {lines.words().front().begin(), lines.words().back().end()}; }

/// The last line with a digit decides, since a title may come first.
char separator_of(std::string_view text) {
    std::string_view last;
    for (Lines lines(text); lines.next();)
        if (whole_line(lines).find_first_of("0123456789") != std::string_view::npos)
            last = whole_line(lines);
    if (split(last, ';').size() > 1 || last.ends_with(';'))
        return ';';
    // Blanks separate "1,5 2,5", and commas "1, 5".
    const std::vector<std::string> cells = split(last, ',');
    const auto has_blank = [](const std::string& cell) {
        return starts_like_number(cell) && cell.find_first_of(" \t") != std::string::npos;
    };
    if ((cells.size() > 1 || last.ends_with(',')) && std::ranges::none_of(cells, has_blank))
        return ',';
    return last.find('\t') != std::string_view::npos && last.find(' ') == std::string_view::npos ? '\t' : ' ';
}

std::vector<Row> split_rows(std::string_view text, char separator) {
    // These would pass for comments, and their rows would be lost.
    for (const char* error : {"#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NUM!", "#NAME?", "#NULL!"})
        if (text.find(error) != std::string_view::npos)
            throw BadInput("the table holds the spreadsheet error " + quote(error));
    std::vector<Row> rows;
    for (Lines lines(text); lines.next();)
        if (std::vector<std::string> cells = split(whole_line(lines), separator); !cells.empty())
            rows.push_back({lines.place(), std::move(cells)});
    return rows;
}

bool names_labels(const std::string& heading) {
    return std::ranges::count(
               std::vector<std::string>{"", "id", "index", "no", "nr", "name", "label", "point", "vertex"},
               lowercase(heading)) > 0;
}

bool names_axis(const std::string& heading) {
    const std::string name = lowercase(heading);
    return name == "y" || name == "z" ||
           (name.starts_with('x') && name.find_first_not_of("0123456789", 1) == std::string::npos);
}

/// Whether the cells that `cell` gives for 0, 1, ... count up from 0 or from 1.
template <class Cell>
bool counts_up(std::size_t size, const Cell& cell) {
    const std::size_t start = size > 0 && cell(0) == "1" ? 1 : 0;
    for (std::size_t i = 0; i < size; ++i)
        if (cell(i) != std::to_string(start + i))
            return false;
    return size > 1;
}

bool is_heading(const std::vector<std::string>& cells, std::size_t width) {
    if (std::ranges::none_of(cells, starts_like_number) || (cells.size() != width && !starts_like_number(cells[0])))
        return true;
    // What pandas writes above unnamed columns.
    return cells[0].empty() && counts_up(cells.size() - 1, [&](std::size_t i) { return cells[i + 1]; }) &&
           cells[1] == "0";
}

/// Drops the title and header rows, and the columns of labels and of text.
void keep_coordinates(std::vector<Row>& rows) {
    const std::size_t width = rows.empty() ? 0 : rows.back().cells.size();
    const auto first = std::ranges::find_if_not(rows, [&](const Row& row) { return is_heading(row.cells, width); });
    if (first == rows.end())
        throw BadInput("the table has no row of numbers");
    const std::vector<std::string> header = first == rows.begin() ? std::vector<std::string>{} : first[-1].cells;
    rows.erase(rows.begin(), first);
    for (const Row& row : rows)
        if (row.cells.size() != rows[0].cells.size())
            throw BadInput(row.place + ": the row has " + counted(row.cells.size(), "column") + ", but the first has " +
                           std::to_string(rows[0].cells.size()));
    if (!header.empty() && header.size() + 1 == width &&
        counts_up(rows.size(), [&](std::size_t i) { return rows[i].cells[0]; }))
        throw BadInput("the first column may hold row numbers: give it a heading, such as id or x");
    if (header.size() > width && names_axis(header[width]))
        throw BadInput("the column " + quote(header[width]) + " has no values");
    for (std::size_t column = header.size() == width ? width : 0; column-- > 0;) {
        const auto has_number = [&](const Row& row) { return starts_like_number(row.cells[column]); };
        if (names_labels(header[column]) || (!names_axis(header[column]) && std::ranges::none_of(rows, has_number)))
            for (Row& row : rows)
                row.cells.erase(row.cells.begin() + static_cast<std::ptrdiff_t>(column));
    }
}

/// As "1,500" or "12.345".
bool may_group_thousands(std::string_view cell, char mark) {
    cell.remove_prefix(cell.starts_with('-') ? 1 : 0);
    const std::size_t place = cell.find(mark);
    return place >= 1 && place <= 3 && cell[0] != '0' && cell.size() == place + 4;
}

/// Turns decimal commas into points. A mark that the separator makes unusual must show that it is a decimal one.
void settle_decimal_mark(std::vector<Row>& rows, char separator) {
    const char unusual = separator == ';' ? '.' : ',';
    char mark = 0;
    std::string doubt;
    bool is_certain = false;
    for (Row& row : rows) {
        for (std::string& cell : row.cells) {
            const std::size_t place = cell.find_first_of(".,");
            if (place == std::string::npos)
                continue;
            if ((mark != 0 && cell[place] != mark) || cell.find_last_of(".,") != place)
                throw BadInput(row.place + ": " + quote(cell) +
                               " is ambiguous: use one decimal mark, and no thousands separators");
            mark = cell[place];
            is_certain = is_certain || mark != unusual || !may_group_thousands(cell, mark);
            if (doubt.empty())
                doubt = row.place + ": " + quote(cell);
            cell[place] = '.';
        }
    }
    if (mark != 0 && !is_certain)
        throw BadInput(doubt +
                       " is ambiguous: drop the mark if it separates thousands, or add a zero if it is decimal");
}

} // namespace

std::vector<Piece> read_table(std::string_view text) {
    const char separator = separator_of(text);
    std::vector<Row> rows = split_rows(text, separator);
    keep_coordinates(rows);
    settle_decimal_mark(rows, separator);
    ConvexHull hull;
    for (const Row& row : rows) {
        Point& vertex = hull.vertices.emplace_back();
        for (const std::string& cell : row.cells)
            vertex.push_back(at_place(row.place, [&] { return Rational::parse(cell); }));
    }
    return one_piece(std::move(hull));
}

} // namespace capvol
