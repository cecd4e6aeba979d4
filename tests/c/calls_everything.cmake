# Fails unless PROGRAM calls every function that HEADER declares. A C++ program only refers to those
# inline functions that it uses, so this shows that the wrapper is both whole and tested.
file(READ "${HEADER}" header)
string(REGEX MATCHALL "cdpd_[a-z0-9_]+\\(" functions "${header}")
list(TRANSFORM functions REPLACE "\\($" "")
execute_process(COMMAND "${NM}" -u "${PROGRAM}" OUTPUT_VARIABLE called RESULT_VARIABLE failed)
if(failed OR NOT functions)
  message(FATAL_ERROR "cannot list the functions of ${HEADER} and ${PROGRAM}")
endif()
foreach(function IN LISTS functions)
  if(NOT called MATCHES "${function}[@\n]")
    message(SEND_ERROR "${PROGRAM} never calls ${function}")
  endif()
endforeach()
