add_executable(main_job_fortran main_job.f90)
target_link_libraries(main_job_fortran PRIVATE ChebDPD::fortran)

add_executable(same_sign_ww_fortran same_sign_ww.f90)
target_link_libraries(same_sign_ww_fortran PRIVATE ChebDPD::fortran)

# The FORTRAN 77 routines are in the library itself.
add_executable(gs09_fortran gs09.f)
target_link_libraries(gs09_fortran PRIVATE ChebDPD::chebdpd)
configure_file(dpd.toml dpd.toml COPYONLY)
configure_file(gs09.toml gs09.toml COPYONLY)

if(CMAKE_Fortran_COMPILER_ID STREQUAL "GNU")
  target_compile_options(main_job_fortran PRIVATE -std=f2008 -Wall -Wextra -Werror)
  target_compile_options(same_sign_ww_fortran PRIVATE -std=f2008 -Wall -Wextra -Werror)
  target_compile_options(gs09_fortran PRIVATE -Wall -Wextra -Werror)
endif()
