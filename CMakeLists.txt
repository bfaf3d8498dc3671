cmake_minimum_required(VERSION 3.21)
project(eshtrans VERSION 1.1.0 LANGUAGES CXX
        DESCRIPTION "Translates POSIX sh with arrays, hashes and real functions to portable POSIX sh")

option(ESHTRANS_TESTS "Build the tests" OFF)
option(ESHTRANS_STATIC "Put fmt and the C++ library into the program, so that it runs without them" ${PROJECT_IS_TOP_LEVEL})
option(ESHTRANS_WERROR "Make compiler warnings errors" OFF)
option(ESHTRANS_FUZZER "With the tests, build the libFuzzer target" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
# -O3 is no faster here, and makes GCC 12 warn about its own std::string.
if(PROJECT_IS_TOP_LEVEL)
  string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
endif()

macro(eshtrans_require package debian_package)
  find_package(${package} ${ARGN} QUIET)
  if(NOT ${package}_FOUND)
    message(FATAL_ERROR "eshtrans needs ${package} ${ARGN}. On Debian or Ubuntu: apt-get install ${debian_package}")
  endif()
endmacro()

eshtrans_require(pegtl tao-pegtl-dev 3)
eshtrans_require(fmt libfmt-dev)
eshtrans_require(CLI11 libcli11-dev)

add_subdirectory(src)
include(src/package/eshtrans-functions.cmake)
if(PROJECT_IS_TOP_LEVEL)
  include(src/package/install.cmake)
endif()

if(ESHTRANS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
