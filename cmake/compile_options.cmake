# The flags of every target that this project compiles. None of them reaches a consumer.
function(tourmatch_compile_options target)
  # LEMON's headers are not valid C++20, so a parent project's standard is overridden.
  set_target_properties(${target} PROPERTIES
    CXX_STANDARD 17
    CXX_STANDARD_REQUIRED ON
    CXX_EXTENSIONS OFF
    CXX_VISIBILITY_PRESET hidden
    VISIBILITY_INLINES_HIDDEN ON
    POSITION_INDEPENDENT_CODE ON
    COMPILE_WARNING_AS_ERROR ${TOURMATCH_WERROR})
  if(MSVC)
    target_compile_options(${target} PRIVATE /W3 /utf-8 /permissive- /fp:precise)
    target_compile_definitions(${target} PRIVATE NOMINMAX)
  else()
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion
      # Lets loops with square roots vectorise.
      -fno-math-errno
      # Fused multiply-adds would make TSPLIB's rounding differ between processors.
      -ffp-contract=off)
  endif()
endfunction()

# Parsing these is much of the cost of a short source file. A compiler cache does better still,
# and precompiled headers would defeat it.
function(tourmatch_precompile_standard_headers target)
  if(NOT CMAKE_CXX_COMPILER_LAUNCHER)
    target_precompile_headers(${target} PRIVATE
      <algorithm> <array> <atomic> <chrono> <cmath> <functional> <memory> <mutex> <numeric>
      <optional> <stdexcept> <string> <thread> <vector>)
  endif()
endfunction()
