# Finds chebdpd. Copy this file into your project, or put its folder on CMAKE_MODULE_PATH.
#
# Targets:   ChebDPD::chebdpd (C, C++, FORTRAN 77), ChebDPD::static, ChebDPD::fortran
# Variables: ChebDPD_FOUND, ChebDPD_VERSION
#
# Besides CMake's usual places, such as ChebDPD_ROOT and CMAKE_PREFIX_PATH, it looks beside this
# file and along the paths that a site's set-up script is likely to have set.

set(_chebdpd_hints "${CMAKE_CURRENT_LIST_DIR}")
foreach(_chebdpd_variable PKG_CONFIG_PATH LD_LIBRARY_PATH DYLD_LIBRARY_PATH)
  file(TO_CMAKE_PATH "$ENV{${_chebdpd_variable}}" _chebdpd_folders)
  foreach(_chebdpd_folder IN LISTS _chebdpd_folders)
    list(APPEND _chebdpd_hints
      "${_chebdpd_folder}/cmake/ChebDPD" "${_chebdpd_folder}/../cmake/ChebDPD")
  endforeach()
endforeach()

set(_chebdpd_version ${ChebDPD_FIND_VERSION_COMPLETE})
if(NOT _chebdpd_version)
  set(_chebdpd_version ${ChebDPD_FIND_VERSION})
endif()
if(ChebDPD_FIND_VERSION_EXACT)
  list(APPEND _chebdpd_version EXACT)
endif()
set(_chebdpd_components "")
foreach(_chebdpd_component IN LISTS ChebDPD_FIND_COMPONENTS)
  if(ChebDPD_FIND_REQUIRED_${_chebdpd_component})
    list(APPEND _chebdpd_components COMPONENTS ${_chebdpd_component})
  else()
    list(APPEND _chebdpd_components OPTIONAL_COMPONENTS ${_chebdpd_component})
  endif()
endforeach()
find_package(ChebDPD ${_chebdpd_version} CONFIG QUIET ${_chebdpd_components} HINTS ${_chebdpd_hints})
unset(_chebdpd_components)
unset(_chebdpd_folders)
unset(_chebdpd_hints)
unset(_chebdpd_version)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(ChebDPD CONFIG_MODE HANDLE_COMPONENTS)
