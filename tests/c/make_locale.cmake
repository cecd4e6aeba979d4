# Compiles the locale ./comma from sources of its own, since the system's may not be installed.
set(characters "")
foreach(code RANGE 127)
  math(EXPR hex "${code} + 256" OUTPUT_FORMAT HEXADECIMAL)
  string(SUBSTRING ${hex} 3 2 hex)
  string(APPEND characters "<U00${hex}> \\x${hex}\n")
endforeach()
file(WRITE comma.charmap "<code_set_name> ASCII\nCHARMAP\n${characters}END CHARMAP\n")
file(WRITE comma.locale
  "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\ngrouping 3\nEND LC_NUMERIC\n")
# It complains of the categories that are left out, but writes the locale.
execute_process(COMMAND localedef -c -f ./comma.charmap -i ./comma.locale ./comma
  RESULT_VARIABLE status ERROR_VARIABLE complaints)
if(NOT EXISTS ${CMAKE_CURRENT_BINARY_DIR}/comma/LC_NUMERIC)
  message(FATAL_ERROR "localedef: ${status}\n${complaints}")
endif()
