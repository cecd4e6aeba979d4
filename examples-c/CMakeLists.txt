set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 11)
set(CMAKE_CXX_EXTENSIONS OFF)
add_compile_options(-Wall -Wextra -Wpedantic -Werror)

add_executable(main_job_c main_job.c)
target_link_libraries(main_job_c PRIVATE ChebDPD::chebdpd)

add_executable(same_sign_ww_cpp same_sign_ww.cpp)
target_link_libraries(same_sign_ww_cpp PRIVATE ChebDPD::chebdpd)

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX)
if(MPI_CXX_FOUND)
  add_executable(members_mpi members_mpi.cpp)
  target_link_libraries(members_mpi PRIVATE ChebDPD::chebdpd MPI::MPI_CXX)
endif()
