# The places that LEMON's headers can come from. Each function sets `lemon_include` to the folder
# that holds lemon/matching.h, or sets `lemon_failure` to the reason why not.

set(TOURMATCH_LEMON_URL "http://lemon.cs.elte.hu/pub/sources/lemon-1.3.1.tar.gz"
  CACHE STRING "Where LEMON's source archive is")
set(TOURMATCH_LEMON_SHA256 "71b7c725f4c0b4a8ccb92eb87b208701586cf7a96156ebd821ca3ed855bad3c8"
  CACHE STRING "The SHA-256 of that archive")

# Conan's package or the system's. Debian's has no CMake target, so the search is for the header.
function(tourmatch_lemon_from_package)
  find_package(LEMON CONFIG QUIET)
  find_path(lemon_headers lemon/matching.h
    HINTS ${LEMON_INCLUDE_DIRS} ${LEMON_ROOT} ENV LEMON_ROOT PATH_SUFFIXES include NO_CACHE)
  if(lemon_headers)
    set(lemon_include "${lemon_headers}" PARENT_SCOPE)
  else()
    set(lemon_failure "no installed lemon/matching.h" PARENT_SCOPE)
  endif()
endfunction()

# The release archive. Its own CMakeLists.txt fails under CMake 4, so only its headers are used.
function(tourmatch_lemon_from_archive folder)
  set(archive "${folder}/lemon.tar.gz")
  # The server is often down: give up soon.
  file(DOWNLOAD "${TOURMATCH_LEMON_URL}" "${archive}" TIMEOUT 20 STATUS status)
  list(POP_FRONT status code)
  if(NOT code EQUAL 0)
    set(lemon_failure "${TOURMATCH_LEMON_URL}: ${status}" PARENT_SCOPE)
    return()
  endif()
  file(SHA256 "${archive}" hash)
  if(NOT hash STREQUAL TOURMATCH_LEMON_SHA256)
    set(lemon_failure "${TOURMATCH_LEMON_URL} has the wrong SHA-256" PARENT_SCOPE)
    return()
  endif()
  file(ARCHIVE_EXTRACT INPUT "${archive}" DESTINATION "${folder}")
  set(lemon_include "${folder}/lemon-1.3.1" PARENT_SCOPE)
endfunction()

# Debian's or Ubuntu's package, unpacked and not installed. Private lists make root unnecessary.
function(tourmatch_lemon_from_apt folder)
  find_program(apt_get apt-get NO_CACHE)
  find_program(dpkg dpkg NO_CACHE)
  if(NOT apt_get OR NOT dpkg)
    set(lemon_failure "this system has no apt-get" PARENT_SCOPE)
    return()
  endif()
  file(MAKE_DIRECTORY "${folder}/lists/partial" "${folder}/cache/archives/partial")
  set(apt "${apt_get}" -o "Dir::State::Lists=${folder}/lists" -o "Dir::Cache=${folder}/cache")
  # An update that fails for one of several sources may still have listed the package.
  execute_process(COMMAND ${apt} update TIMEOUT 300 OUTPUT_QUIET ERROR_QUIET)
  execute_process(COMMAND ${apt} download liblemon-dev
    WORKING_DIRECTORY "${folder}" TIMEOUT 300 OUTPUT_QUIET ERROR_VARIABLE error)
  file(REMOVE_RECURSE "${folder}/lists" "${folder}/cache")
  file(GLOB package "${folder}/liblemon-dev*.deb")
  if(package)
    execute_process(COMMAND "${dpkg}" -x "${package}" "${folder}" ERROR_VARIABLE error)
  endif()
  if(EXISTS "${folder}/usr/include/lemon/matching.h")
    set(lemon_include "${folder}/usr/include" PARENT_SCOPE)
  else()
    string(STRIP "${error}" error)
    set(lemon_failure "no liblemon-dev: ${error}" PARENT_SCOPE)
  endif()
endfunction()
