# Defines ChebDPD::chebdpd, ChebDPD::static and ChebDPD::fortran, for a build or an installed tree.

# The shared library under its soname (see build.rs), the link to it, and the static library.
function(_chebdpd_file_names shared link static)
  if(APPLE)
    set(${shared} libchebdpd.0.dylib PARENT_SCOPE)
    set(${link} libchebdpd.dylib PARENT_SCOPE)
  else()
    set(${shared} libchebdpd.so.0 PARENT_SCOPE)
    set(${link} libchebdpd.so PARENT_SCOPE)
  endif()
  set(${static} libchebdpd.a PARENT_SCOPE)
endfunction()

# What Rust's runtime needs. Named outright, since FindThreads fails in a project without C.
function(_chebdpd_system_libraries out)
  if(APPLE)
    set(${out} iconv m PARENT_SCOPE)
  else()
    set(${out} pthread dl rt util m PARENT_SCOPE)
  endif()
endfunction()

# A .mod file fits one compiler only, so the module is compiled in the project that uses it.
function(_chebdpd_add_fortran_module)
  if(TARGET chebdpd_fortran OR NOT CMAKE_Fortran_COMPILER_LOADED)
    return()
  endif()
  get_target_property(include_dir ChebDPD::chebdpd INTERFACE_INCLUDE_DIRECTORIES)
  set(module_dir "${CMAKE_CURRENT_BINARY_DIR}/chebdpd_modules")
  add_library(chebdpd_fortran STATIC EXCLUDE_FROM_ALL "${include_dir}/chebdpd.f90")
  set_target_properties(chebdpd_fortran PROPERTIES
    Fortran_FORMAT FREE Fortran_MODULE_DIRECTORY "${module_dir}" POSITION_INDEPENDENT_CODE ON)
  target_include_directories(chebdpd_fortran INTERFACE "${module_dir}")
  target_link_libraries(chebdpd_fortran PUBLIC ChebDPD::chebdpd)
  file(MAKE_DIRECTORY "${module_dir}")
endfunction()

# Further arguments (GLOBAL) go to add_library.
function(_chebdpd_add_targets include_dir library_dir)
  if(TARGET ChebDPD::chebdpd)
    return()
  endif()
  _chebdpd_file_names(shared link static)
  _chebdpd_system_libraries(system_libraries)

  add_library(ChebDPD::chebdpd SHARED IMPORTED ${ARGN})
  set_target_properties(ChebDPD::chebdpd PROPERTIES
    IMPORTED_LOCATION "${library_dir}/${shared}"
    INTERFACE_INCLUDE_DIRECTORIES "${include_dir}")
  if(APPLE)
    set_target_properties(ChebDPD::chebdpd PROPERTIES IMPORTED_SONAME "@rpath/${shared}")
  else()
    set_target_properties(ChebDPD::chebdpd PROPERTIES IMPORTED_SONAME "${shared}")
  endif()

  add_library(ChebDPD::static STATIC IMPORTED ${ARGN})
  set_target_properties(ChebDPD::static PROPERTIES
    IMPORTED_LOCATION "${library_dir}/${static}"
    INTERFACE_INCLUDE_DIRECTORIES "${include_dir}"
    INTERFACE_LINK_LIBRARIES "${system_libraries}")

  # The project may enable Fortran later, so look again at the end of the targets' scope.
  _chebdpd_add_fortran_module()
  if(ARGN STREQUAL "GLOBAL")
    cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL _chebdpd_add_fortran_module)
  elseif(NOT CMAKE_VERSION VERSION_LESS 3.19)
    cmake_language(DEFER CALL _chebdpd_add_fortran_module)
  endif()
  add_library(ChebDPD::fortran INTERFACE IMPORTED ${ARGN})
  set_target_properties(ChebDPD::fortran PROPERTIES INTERFACE_LINK_LIBRARIES chebdpd_fortran)
endfunction()
