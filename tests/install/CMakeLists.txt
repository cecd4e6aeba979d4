# Each way of getting the library, tried outside the checkout on the main job.
set(environment
  "SOURCE=${PROJECT_SOURCE_DIR}" "BUILD=${PROJECT_BINARY_DIR}" "VERSION=${PROJECT_VERSION}"
  "EXPECTED=${CMAKE_CURRENT_BINARY_DIR}/expected.txt" "MAIN_JOB=$<TARGET_FILE:main_job_c>"
  "CARGO=${CHEBDPD_CARGO}" "CARGO_OUTPUT=${cargo_output}")

function(add_routes)
  cmake_parse_arguments("" "" "" PROPERTIES ${ARGN})
  foreach(route IN LISTS _UNPARSED_ARGUMENTS)
    add_test(NAME install_${route} COMMAND sh "${CMAKE_CURRENT_SOURCE_DIR}/routes.sh" ${route})
    set_tests_properties(install_${route} PROPERTIES ENVIRONMENT "${environment}" ${_PROPERTIES})
  endforeach()
endfunction()

add_routes(record_values PROPERTIES FIXTURES_SETUP expected_values)
add_routes(config_mode find_module c_only versions missing_tools
  PROPERTIES FIXTURES_REQUIRED expected_values)
add_routes(pkg_config PROPERTIES FIXTURES_REQUIRED expected_values LABELS ci)
add_routes(make_install make_dist
  PROPERTIES FIXTURES_REQUIRED expected_values LABELS ci RESOURCE_LOCK checkout)
add_routes(fetch_content cargo_package cargo_git
  PROPERTIES FIXTURES_REQUIRED expected_values LABELS ci COST 100)
