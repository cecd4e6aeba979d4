# Turns cargo's static library INPUT into OUTPUT, whose only global symbols are ours.
#
# Cargo's archive offers all of Rust's runtime and some of libm, which clash with those of any other
# Rust library in the same program. Linked into one object, they can all be made local.

if(SYSTEM STREQUAL "Linux")
  execute_process(COMMAND "${LINKER}" --help OUTPUT_VARIABLE linker_options ERROR_QUIET)
endif()
if(NOT OBJCOPY OR NOT linker_options MATCHES "--force-group-allocation")
  message(STATUS "Without GNU binutils, ${OUTPUT} keeps the symbols of Rust's runtime")
  execute_process(COMMAND "${CMAKE_COMMAND}" -E copy "${INPUT}" "${OUTPUT}" COMMAND_ERROR_IS_FATAL ANY)
  return()
endif()

function(run)
  execute_process(COMMAND ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

# Embedded bitcode is of no use here, and trips the plug-in of an older LLVM in nm, ld and ar.
run("${OBJCOPY}" --remove-section=.llvmbc --remove-section=.llvmcmd --strip-debug "${INPUT}" plain.a)

execute_process(COMMAND "${NM}" --extern-only --defined-only plain.a
  OUTPUT_VARIABLE symbols ERROR_QUIET COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL " cdpd_[a-z0-9_]+" roots "${symbols}")
list(TRANSFORM roots REPLACE " " "--undefined=")

# Once we bring in threads, the runtimes of Fortran and C++ call these. They refer to them weakly,
# so a static link would leave them out, and the program would crash.
foreach(call create join self once key_create key_delete getspecific setspecific
    mutex_init mutex_destroy mutex_lock mutex_trylock mutex_unlock
    cond_init cond_destroy cond_wait cond_signal cond_broadcast
    rwlock_init rwlock_destroy rwlock_rdlock rwlock_wrlock rwlock_trywrlock rwlock_unlock)
  list(APPEND roots --undefined=pthread_${call})
endforeach()

# Section groups are dissolved, since the final link would merge them with another library's.
run("${LINKER}" -r --gc-sections --force-group-allocation ${roots} plain.a -o chebdpd.o)
run("${OBJCOPY}" --wildcard --keep-global-symbol=cdpd_* chebdpd.o)
file(REMOVE "${OUTPUT}")
run("${AR}" rcs "${OUTPUT}" chebdpd.o)
file(REMOVE plain.a chebdpd.o)
