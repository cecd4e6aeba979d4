# Programs built against an earlier version keep working. `make abi-baseline` records additions.
function(add_abi_test name library)
  add_test(NAME abi_${name} COMMAND sh -ec [["$0/exports.sh" "$1" >"$2"; "$0/check.sh" "$3" "$2"]]
    "${CMAKE_CURRENT_SOURCE_DIR}" $<TARGET_FILE:${library}> ${name}.txt
    "${PROJECT_SOURCE_DIR}/include/chebdpd.h")
endfunction()

add_abi_test(shared ChebDPD::chebdpd)
# Elsewhere the static library keeps the symbols of Rust's runtime: see cmake/seal_archive.cmake.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_abi_test(static ChebDPD::static)
  add_test(NAME abi_soname COMMAND "${CMAKE_READELF}" --dynamic $<TARGET_FILE:ChebDPD::chebdpd>)
  set_tests_properties(abi_soname PROPERTIES PASS_REGULAR_EXPRESSION "SONAME[^\n]*libchebdpd.so.0]")
  # What docs/install.md promises for a build on Debian 12
  add_test(NAME abi_oldest_glibc
    COMMAND "${CMAKE_READELF}" --dyn-syms --wide $<TARGET_FILE:ChebDPD::chebdpd>)
  set_tests_properties(abi_oldest_glibc PROPERTIES LABELS ci
    FAIL_REGULAR_EXPRESSION "GLIBC_2[.](3[5-9]|[4-9][0-9])")
endif()

add_test(NAME abi_check_notices_breaks COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check_notices.sh")
