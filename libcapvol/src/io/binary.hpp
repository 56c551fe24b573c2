#pragma once

#include "capvol/error.hpp"
#include "capvol/rational.hpp"

#include <bit>
#include <cstdint>
#include <string_view>

namespace capvol {

/// How a binary file stores a number.
struct ScalarType {
    enum Kind { unsigned_integer, signed_integer, floating } kind;
    std::size_t size;
};

/// Reads the numbers of a binary file in turn.
class BinaryNumbers {
public:
    BinaryNumbers(std::string_view bytes, std::endian order) : rest_(bytes), order_(order) {}

    /// Exact, since integers have at most 32 bits.
    double take(ScalarType type) {
        if (rest_.size() < type.size)
            throw BadInput("the file ends before all that it declares");
        std::uint64_t bits = 0;
        for (std::size_t i = 0; i < type.size; ++i)
            bits = bits << 8U | static_cast<unsigned char>(rest_[order_ == std::endian::big ? i : type.size - 1 - i]);
        rest_.remove_prefix(type.size);
        if (type.kind == ScalarType::floating)
            return type.size == 8 ? std::bit_cast<double>(bits)
                                  : std::bit_cast<float>(static_cast<std::uint32_t>(bits));
        const std::uint64_t range = std::uint64_t{1} << (8 * type.size);
        const bool is_negative = type.kind == ScalarType::signed_integer && bits >= range / 2;
        return static_cast<double>(bits) - (is_negative ? static_cast<double>(range) : 0);
    }

    std::string_view rest() const { return rest_; }

private:
    std::string_view rest_;
    std::endian order_;
};

} // namespace capvol
