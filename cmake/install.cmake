# What is installed. The files find each other by relative paths, so the tree can be moved.

# Plain lib, not lib64 or lib/<triplet>: CMake searches it on every system a tarball may reach.
if(top_level)
  set(CMAKE_INSTALL_LIBDIR lib CACHE STRING "Where libraries are installed")
endif()
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/ChebDPD")
configure_package_config_file(cmake/ChebDPDConfig.cmake.in package/ChebDPDConfig.cmake
  INSTALL_DESTINATION "${package_dir}" PATH_VARS CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR)
write_basic_package_version_file(package/ChebDPDConfigVersion.cmake COMPATIBILITY SameMajorVersion)

file(RELATIVE_PATH include_from_lib "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
_chebdpd_system_libraries(system_libraries)
list(JOIN system_libraries " -l" system_libraries)
configure_file(cmake/chebdpd.pc.in package/chebdpd.pc @ONLY)

install(PROGRAMS "${library_dir}/${shared_name}" TYPE LIB)
install(FILES "${library_dir}/${link_name}" "${library_dir}/${static_name}" TYPE LIB)
install(DIRECTORY include/ TYPE INCLUDE PATTERN "*.mod" EXCLUDE)
install(FILES "${PROJECT_BINARY_DIR}/package/chebdpd.pc"
  DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
install(FILES
  "${PROJECT_BINARY_DIR}/package/ChebDPDConfig.cmake"
  "${PROJECT_BINARY_DIR}/package/ChebDPDConfigVersion.cmake"
  cmake/ChebDPDTargets.cmake cmake/FindChebDPD.cmake
  DESTINATION "${package_dir}")
install(FILES LICENSE-APACHE LICENSE-MIT DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/chebdpd")
if(CHEBDPD_BUILD_CLI)
  install(PROGRAMS "${cargo_output}/chebdpd" TYPE BIN)
endif()

if(top_level)
  string(TOLOWER "${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}" platform)
  set(CPACK_PACKAGE_FILE_NAME "chebdpd-${PROJECT_VERSION}-${platform}")
  set(CPACK_GENERATOR TGZ)
  include(CPack)
endif()
