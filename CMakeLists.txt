# Builds chebdpd with cargo, and installs it. docs/install.md describes the options.
cmake_minimum_required(VERSION 3.19...3.31)

file(STRINGS Cargo.toml version_line REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(ChebDPD VERSION ${version} LANGUAGES C
  DESCRIPTION "Double parton distributions: creation, evolution and fast look-up")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(CHEBDPD_BUILD_CLI "Build the chebdpd command" ${top_level})
option(CHEBDPD_BUILD_TESTS "Build the examples and tests in C, C++ and Fortran" OFF)
option(CHEBDPD_INSTALL "Install chebdpd" ${top_level})

if(CHEBDPD_BUILD_TESTS)
  enable_language(CXX Fortran)
endif()

include(cmake/ChebDPDTargets.cmake)
include(cmake/cargo.cmake)

_chebdpd_add_targets("${PROJECT_SOURCE_DIR}/include" "${library_dir}" GLOBAL)
add_dependencies(ChebDPD::chebdpd chebdpd_libraries)
add_dependencies(ChebDPD::static chebdpd_libraries)

if(CHEBDPD_INSTALL)
  include(cmake/install.cmake)
endif()

if(CHEBDPD_BUILD_TESTS)
  enable_testing()
  foreach(folder examples-c examples-fortran tests/c tests/fortran tests/abi tests/docs tests/install)
    if(EXISTS "${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt")
      add_subdirectory(${folder})
    endif()
  endforeach()
endif()
