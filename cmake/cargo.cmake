# The target chebdpd_libraries: runs cargo, and leaves the finished libraries in library_dir.

find_program(CHEBDPD_CARGO cargo HINTS ENV CARGO_HOME PATHS "$ENV{HOME}/.cargo" PATH_SUFFIXES bin)
if(NOT CHEBDPD_CARGO)
  message(FATAL_ERROR "Building chebdpd needs Rust's cargo, which was not found. "
    "Install it from https://rustup.rs, or give its path with -DCHEBDPD_CARGO=...")
endif()

set(CHEBDPD_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")
set(cargo_output "${CHEBDPD_CARGO_TARGET_DIR}/release")
set(library_dir "${PROJECT_BINARY_DIR}/lib")

_chebdpd_file_names(shared_name link_name static_name)

if(CHEBDPD_BUILD_CLI)
  set(features --features cli)
endif()

# Cargo knows best what is out of date, so it always runs. It always optimises, whatever the build
# type: evolution is too slow to use otherwise. Make's flags name a job server it cannot reach.
add_custom_target(chebdpd_cargo
  COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS --unset=MFLAGS
    "${CHEBDPD_CARGO}" build --release --locked ${features} --target-dir "${CHEBDPD_CARGO_TARGET_DIR}"
  BYPRODUCTS "${cargo_output}/${link_name}" "${cargo_output}/${static_name}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)

file(MAKE_DIRECTORY "${library_dir}")
add_custom_command(OUTPUT "${library_dir}/${shared_name}"
  COMMAND "${CMAKE_COMMAND}" -E copy "${cargo_output}/${link_name}" ${shared_name}
  COMMAND "${CMAKE_COMMAND}" -E create_symlink ${shared_name} ${link_name}
  DEPENDS "${cargo_output}/${link_name}"
  WORKING_DIRECTORY "${library_dir}" VERBATIM)

add_custom_command(OUTPUT "${library_dir}/${static_name}"
  COMMAND "${CMAKE_COMMAND}" "-DINPUT=${cargo_output}/${static_name}" -DOUTPUT=${static_name}
    "-DSYSTEM=${CMAKE_SYSTEM_NAME}" "-DLINKER=${CMAKE_LINKER}" "-DOBJCOPY=${CMAKE_OBJCOPY}"
    "-DAR=${CMAKE_AR}" "-DNM=${CMAKE_NM}" -P "${CMAKE_CURRENT_LIST_DIR}/seal_archive.cmake"
  DEPENDS "${cargo_output}/${static_name}" "${CMAKE_CURRENT_LIST_DIR}/seal_archive.cmake"
  WORKING_DIRECTORY "${library_dir}" VERBATIM)

add_custom_target(chebdpd_libraries ALL
  DEPENDS "${library_dir}/${shared_name}" "${library_dir}/${static_name}")
add_dependencies(chebdpd_libraries chebdpd_cargo)
