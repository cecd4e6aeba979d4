# Every test runs with floating-point traps, and fails if STOP notes a raised IEEE flag.
if(CMAKE_Fortran_COMPILER_ID STREQUAL "GNU")
  add_compile_options(-Wall -Wextra -Werror -fimplicit-none -ffpe-trap=invalid,zero,overflow)
  set(standard -std=f2008 -fcheck=bounds,do,mem,pointer)
endif()

function(add_quiet_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION IEEE_ TIMEOUT 300)
endfunction()

# A copy of the module of our own, so that it too is compiled with these checks.
add_library(fortran_checks STATIC ../../include/chebdpd.f90 checks.f90 toy.f90 start.f90)
target_compile_options(fortran_checks PUBLIC ${standard})
target_link_libraries(fortran_checks PUBLIC ChebDPD::chebdpd)
set(CMAKE_Fortran_MODULE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
set_target_properties(fortran_checks PROPERTIES Fortran_MODULE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

foreach(program pdfs dpds integrals cards collisions processes studies sources colour failures
    threads)
  add_executable(fortran_${program} ${program}.f90)
  target_link_libraries(fortran_${program} PRIVATE fortran_checks)
  add_quiet_test(fortran_${program} fortran_${program})
endforeach()

find_package(OpenMP REQUIRED COMPONENTS Fortran)
target_link_libraries(fortran_threads PRIVATE OpenMP::OpenMP_Fortran)

# Further arguments are the compiler's.
function(add_legacy_test name source)
  add_executable(${name} ${source} legacy_checks.f)
  target_compile_options(${name} PRIVATE ${ARGN})
  target_link_libraries(${name} PRIVATE ChebDPD::chebdpd)
  add_quiet_test(${name} ${name})
endfunction()
add_legacy_test(fortran_legacy legacy.f)
add_legacy_test(fortran_legacy_collision legacy_collision.f)
add_legacy_test(fortran_legacy_long_integers legacy_collision.f -fdefault-integer-8)
add_legacy_test(fortran_legacy_pids legacy_pids.f)
add_legacy_test(fortran_legacy_long_pids legacy_pids.f -fdefault-integer-8)

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_test(NAME fortran_stack_is_not_executable
    COMMAND ${CMAKE_READELF} --program-headers --wide $<TARGET_FILE:fortran_failures>)
  set_tests_properties(fortran_stack_is_not_executable PROPERTIES
    PASS_REGULAR_EXPRESSION "GNU_STACK[^\n]* RW  ")
endif()

configure_file(../../examples-fortran/dpd.toml dpd.toml COPYONLY)
configure_file(../../examples-fortran/gs09.toml gs09.toml COPYONLY)
add_executable(fortran_examples examples.f90)
target_link_libraries(fortran_examples PRIVATE fortran_checks)
add_quiet_test(main_job_fortran
  fortran_examples main_job $<TARGET_FILE:main_job_fortran> $<TARGET_FILE:main_job_c>)
add_quiet_test(same_sign_ww_fortran fortran_examples same_sign_ww
  $<TARGET_FILE:same_sign_ww_fortran> $<TARGET_FILE:same_sign_ww_cpp> dpd.toml)
add_quiet_test(gs09_fortran fortran_examples gs09 $<TARGET_FILE:gs09_fortran>)

file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/flang)
add_test(NAME fortran_flang WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/flang
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/flang.sh ${PROJECT_SOURCE_DIR} ${library_dir})
set_tests_properties(fortran_flang PROPERTIES LABELS ci COST 40)

if(TARGET peak_memory)
  add_test(NAME main_job_fortran_memory
    COMMAND peak_memory 600 $<TARGET_FILE:main_job_fortran> MSHT20qed_nnlo)
  set_tests_properties(main_job_fortran_memory PROPERTIES LABELS ci SKIP_RETURN_CODE 77)
endif()

# Valgrind emulates FMA slowly, so the examples get a tiny card or the portable path.
configure_file(tiny.toml tiny/dpd.toml COPYONLY)
configure_file(tiny_gs09.toml tiny/gs09.toml COPYONLY)
function(add_valgrind_test example vector_bits)
  add_test(NAME ${example}_valgrind WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/tiny
    COMMAND valgrind --quiet --error-exitcode=1 --leak-check=full $<TARGET_FILE:${example}> ${ARGN})
  set_tests_properties(${example}_valgrind PROPERTIES LABELS ci
    ENVIRONMENT "CHEBDPD_NUM_THREADS=2;CHEBDPD_MAX_VECTOR_BITS=${vector_bits}")
endfunction()
add_valgrind_test(same_sign_ww_fortran 256 dpd.toml)
add_valgrind_test(gs09_fortran 256)
add_valgrind_test(main_job_fortran 128)
