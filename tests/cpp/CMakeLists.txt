# Drives every method through the public headers, for the sanitizers to watch.
cmake_minimum_required(VERSION 3.21...4.0)
project(tourmatch_tests LANGUAGES CXX)

option(USE_INSTALLED "Take tourmatch from find_package, not from add_subdirectory" OFF)
if(USE_INSTALLED)
  find_package(tourmatch REQUIRED)
else()
  add_subdirectory(../.. tourmatch)
endif()

add_library(support OBJECT jobs.cpp shapes.cpp)
target_link_libraries(support PUBLIC tourmatch::tourmatch)

enable_testing()
foreach(name awkward_shapes many_threads interruptions failed_allocations)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE support)
  add_test(NAME ${name} COMMAND ${name})
endforeach()
