# eshtrans_add_script(<target> [SOURCE] <file.esh> [FROM esh|bash] [OUTPUT <file>] [RUNTIME none|<path>]
#                     [INCLUDE_DIRECTORIES <dir>...] [OPTIONS <flag>...])
#
# Adds a target that translates the file, and does so again when it or a file that it includes changes.
# The target's property ESHTRANS_OUTPUT has the script's full path.
function(eshtrans_add_script target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "SOURCE;FROM;OUTPUT;RUNTIME" "INCLUDE_DIRECTORIES;OPTIONS")
  set(source ${arg_SOURCE} ${arg_UNPARSED_ARGUMENTS})
  list(LENGTH source count)
  if(NOT count EQUAL 1)
    message(FATAL_ERROR "eshtrans_add_script(${target}) needs exactly one source, but has: ${source}")
  endif()
  if(NOT arg_OUTPUT)
    set(arg_OUTPUT ${target}.sh)
  endif()
  cmake_path(ABSOLUTE_PATH arg_OUTPUT BASE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} OUTPUT_VARIABLE output)
  cmake_path(GET output PARENT_PATH folder)
  set(depfile ${CMAKE_CURRENT_BINARY_DIR}/${target}.d)

  set(flags ${arg_OPTIONS})
  foreach(directory IN LISTS arg_INCLUDE_DIRECTORIES)
    list(APPEND flags -I ${directory})
  endforeach()
  if(DEFINED arg_FROM)
    list(APPEND flags --from ${arg_FROM})
  endif()
  if(DEFINED arg_RUNTIME)
    list(APPEND flags --runtime ${arg_RUNTIME})
  endif()

  # From the source folder, so that the script's messages do not hold the path of the build.
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}
    COMMAND eshtrans::eshtrans ${source} -o ${output} --depfile ${depfile} ${flags}
    DEPENDS ${source} eshtrans::eshtrans
    DEPFILE ${depfile}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    COMMENT "Translating ${source}"
    VERBATIM)
  add_custom_target(${target} ALL DEPENDS ${output})
  set_target_properties(${target} PROPERTIES ESHTRANS_OUTPUT ${output})
endfunction()
