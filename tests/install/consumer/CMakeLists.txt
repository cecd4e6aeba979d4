# A user's project, which builds the main job in each of LANGUAGES.
cmake_minimum_required(VERSION 3.14...3.31)
list(GET LANGUAGES 0 first_language)
project(Consumer LANGUAGES ${first_language})

if(GIT_URL)
  include(FetchContent)
  FetchContent_Declare(ChebDPD GIT_REPOSITORY "${GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(ChebDPD)
else()
  find_package(ChebDPD ${ASK_FOR} REQUIRED)
endif()

# Old projects often enable a language only where they first need it.
enable_language(${LANGUAGES})

function(add_job name source library)
  add_executable(job_${name} ${source})
  target_link_libraries(job_${name} PRIVATE ChebDPD::${library})
endfunction()

if(C IN_LIST LANGUAGES)
  add_job(c main_job.c chebdpd)
  add_job(static main_job.c static)
endif()
if(CXX IN_LIST LANGUAGES)
  add_job(cpp main_job.cpp chebdpd)
endif()
if(Fortran IN_LIST LANGUAGES)
  add_job(fortran main_job.f90 fortran)
endif()
