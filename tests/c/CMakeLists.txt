set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 11)
set(CMAKE_CXX_EXTENSIONS OFF)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Werror)
find_package(Threads REQUIRED)

add_library(c_checks STATIC check.c job.c toy_set.c)
target_link_libraries(c_checks PUBLIC ChebDPD::chebdpd Threads::Threads m ${CMAKE_DL_LIBS})

# A program, and a test c_<program>_<case> for each of its cases.
function(add_cases program)
  add_executable(c_${program} ${program}.c)
  target_link_libraries(c_${program} PRIVATE c_checks)
  foreach(case IN LISTS ARGN)
    add_test(NAME c_${program}_${case} COMMAND c_${program} ${case})
  endforeach()
endfunction()

function(add_coverage program)
  add_test(NAME ${program}_calls_everything
    COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DPROGRAM=$<TARGET_FILE:${program}>
      -DHEADER=${CMAKE_CURRENT_SOURCE_DIR}/../../include/chebdpd.h
      -P ${CMAKE_CURRENT_SOURCE_DIR}/calls_everything.cmake)
endfunction()

add_executable(cpp_wrapper wrapper.cpp wrapper_collisions.cpp wrapper_sources.cpp)
target_link_libraries(cpp_wrapper PRIVATE c_checks)
add_test(NAME cpp_wrapper COMMAND cpp_wrapper)
add_coverage(cpp_wrapper)

set(card ${CMAKE_CURRENT_SOURCE_DIR}/small.toml)
function(add_comparison name first second expected)
  add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -DFIRST=${first} -DSECOND=${second}
    -DEXPECTED=${expected} -P ${CMAKE_CURRENT_SOURCE_DIR}/same_results.cmake)
endfunction()
add_test(NAME main_job_c COMMAND main_job_c)
set(job "'$<TARGET_FILE:same_sign_ww_cpp>' '${card}'")
add_comparison(same_sign_ww_cpp "env CHEBDPD_NUM_THREADS=1 ${job}" "env CHEBDPD_NUM_THREADS=3 ${job}"
  "k = 2.0  sigma = [1-9]")

# Open MPI, kept to this machine. Where there is no MPI, this test fails for want of its program.
set(job MPI-NOTFOUND)
if(TARGET members_mpi)
  set(job "'$<TARGET_FILE:members_mpi>' ./toy-set toy-set.toml")
endif()
# The members are 1.02 and 0.99 times the central one, and a cross section holds four PDFs.
add_comparison(members_mpi "${MPIEXEC_EXECUTABLE} -n 1 ${job}" "${MPIEXEC_EXECUTABLE} -n 2 ${job}"
  "[+]8[.]2% -3[.]9%")
add_executable(write_toy_set write_toy_set.c)
target_link_libraries(write_toy_set PRIVATE c_checks)
add_test(NAME write_toy_set COMMAND write_toy_set)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/mpi)
set_tests_properties(write_toy_set members_mpi PROPERTIES LABELS ci
  WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/mpi)
set_tests_properties(write_toy_set PROPERTIES FIXTURES_SETUP toy_set)
set(local_ranks
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
  OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_hwloc_base_binding_policy=none
  OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_btl_vader_single_copy_mechanism=none
  OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_plm=isolated)
set_tests_properties(members_mpi PROPERTIES FIXTURES_REQUIRED toy_set TIMEOUT 300
  ENVIRONMENT "${local_ranks}")

# Valgrind emulates FMA slowly. The small Fortran examples take it through that path.
function(add_valgrind program)
  add_test(NAME ${program}_valgrind
    COMMAND valgrind --quiet --error-exitcode=1 --leak-check=full $<TARGET_FILE:${program}> ${ARGN})
  set_tests_properties(${program}_valgrind PROPERTIES LABELS ci COST 90
    ENVIRONMENT "CHEBDPD_NUM_THREADS=2;CHEBDPD_MAX_VECTOR_BITS=128")
endfunction()
add_valgrind(main_job_c)
add_valgrind(same_sign_ww_cpp ${card})

# The rest watches the process through /proc and the GNU C library.
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  return()
endif()

add_cases(guest silence signals traps small_stack comma_locale)
target_sources(c_guest PRIVATE tour_basics.c tour_pdfs.c tour_dpds.c tour_tables.c
  tour_collisions.c tour_sources.c tour_colour.c tour_processes.c tour_studies.c)
add_coverage(c_guest)
add_cases(threads default_count any_count refused_threads float_mode sharing fork)
add_cases(saving failed_save)
add_cases(memory whole_job data_limit each_step large_grid large_set many_threads recovery impossible
  spare_pages many_bins result_survives)

# The C library then overwrites what is freed.
add_cases(callbacks free_handles remove_itself wrong_n)
set_tests_properties(c_callbacks_free_handles PROPERTIES
  ENVIRONMENT "MALLOC_PERTURB_=165;GLIBC_TUNABLES=glibc.malloc.tcache_count=0")

find_package(OpenMP REQUIRED COMPONENTS C)
add_cases(openmp bound_host)
target_link_libraries(c_openmp PRIVATE OpenMP::OpenMP_C)
set_tests_properties(c_openmp_bound_host PROPERTIES ENVIRONMENT "OMP_PROC_BIND=true;OMP_PLACES=threads")

# The example's two DPDs do not fit into 150 MB.
add_test(NAME main_job_c_ulimit
  COMMAND sh -c "ulimit -v 150000; \"$0\"; echo status $?" $<TARGET_FILE:main_job_c>)
set_tests_properties(main_job_c_ulimit PROPERTIES
  PASS_REGULAR_EXPRESSION "^main_job: [^\n]*out of memory[^\n]*\nstatus 1\n")

# Few machines have a locale with a decimal comma, so the test brings its own.
add_test(NAME c_make_locale COMMAND ${CMAKE_COMMAND}
  -P ${CMAKE_CURRENT_SOURCE_DIR}/make_locale.cmake)
set_tests_properties(c_make_locale PROPERTIES FIXTURES_SETUP comma_locale)
set_tests_properties(c_guest_comma_locale PROPERTIES FIXTURES_REQUIRED comma_locale
  ENVIRONMENT LOCPATH=${CMAKE_CURRENT_BINARY_DIR})

add_executable(peak_memory peak_memory.c)
target_link_libraries(peak_memory PRIVATE c_checks)
add_test(NAME main_job_c_memory COMMAND peak_memory 600 $<TARGET_FILE:main_job_c> MSHT20qed_nnlo)
set_tests_properties(main_job_c_memory PROPERTIES LABELS ci SKIP_RETURN_CODE 77)
