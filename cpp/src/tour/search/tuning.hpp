#pragma once

#include <cstddef>

// The search's constants that trade time for length. All were set by measurement, on uniform,
// clustered and grid-like points.
namespace tourmatch::search::tuning {

inline constexpr std::size_t neighbours = 6;
inline constexpr std::size_t candidates = 5;
inline constexpr int ascent_steps = 40;
inline constexpr double first_stride = 0.15;
inline constexpr double last_stride = 0.01;
inline constexpr float momentum = 0.3F;
inline constexpr float length_in_rank = 0.01F;
inline constexpr std::size_t depth = 25;
inline constexpr std::size_t breadth_0 = 5;
inline constexpr std::size_t breadth_1 = 3;
inline constexpr std::size_t breadth_2 = 2;
inline constexpr std::size_t splice_depth = 1;
inline constexpr int walk_steps = 30;
inline constexpr std::size_t cell_size = 2000;
inline constexpr std::size_t descent_cell_size = 8000;
inline constexpr std::size_t whole_tour_size = 4000;
inline constexpr double pass_work = 100;
inline constexpr double default_work = 200;

}  // namespace tourmatch::search::tuning
