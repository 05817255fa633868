#pragma once

#include <algorithm>
#include <array>
#include <cctype>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace tourmatch {

/// The enumerator that `names`, in the enumeration's order, calls `name` in any letter case.
template <class Enum, std::size_t count>
Enum parse_name(std::string_view argument, std::string_view name,
                const std::array<std::string_view, count>& names) {
    const auto same_letter = [](unsigned char a, unsigned char b) {
        return std::tolower(a) == std::tolower(b);
    };
    std::string choices;
    for (std::size_t i = 0; i < count; ++i) {
        if (std::equal(name.begin(), name.end(), names[i].begin(), names[i].end(), same_letter)) {
            return static_cast<Enum>(i);
        }
        choices.append(i == 0 ? "" : ", ").append(names[i]);
    }
    throw std::invalid_argument("unknown " + std::string(argument) + " '" + std::string(name) +
                                "'; choose one of " + choices);
}

/// Throws if an argument was given to a method that cannot honour it.
inline void refuse_argument(bool given, std::string_view argument, std::string_view method) {
    if (given) {
        throw std::invalid_argument("method '" + std::string(method) + "' cannot honour " +
                                    std::string(argument));
    }
}

}  // namespace tourmatch
