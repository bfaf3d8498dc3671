# Writes <function>.cpp, whose function gives the files of a folder of the runtime.
function(eshtrans_embed function folder)
  set(folder ${PROJECT_SOURCE_DIR}/${folder})
  file(GLOB names CONFIGURE_DEPENDS RELATIVE ${folder} ${folder}/*.sh)
  # The other files use the constants of core.sh as they load.
  if(EXISTS ${folder}/core.sh)
    list(PREPEND names core.sh)
  endif()
  list(REMOVE_DUPLICATES names)
  list(TRANSFORM names PREPEND ${folder}/ OUTPUT_VARIABLE files)
  list(JOIN names "," names)
  add_custom_command(
    OUTPUT ${function}.cpp
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DNAMES=${names} -DFUNCTION=${function}
            -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp -P ${CMAKE_CURRENT_SOURCE_DIR}/library/embed.cmake
    DEPENDS ${files} library/embed.cmake
    COMMENT "Embedding the runtime"
    VERBATIM)
endfunction()
eshtrans_embed(runtimeFiles runtime-sh)
eshtrans_embed(commonRuntimeFiles runtime-sh/common)
eshtrans_embed(bashRuntimeFiles runtime-sh/bash)
configure_file(version.hpp.in version.hpp)

file(GLOB compiler_sources CONFIGURE_DEPENDS
     source/*.cpp library/*.cpp syntax/*.cpp names/*.cpp facts/*.cpp lint/*.cpp ir/*.cpp lower/*.cpp optimize/*.cpp
     emit/*.cpp link/*.cpp bash/*.cpp translate.cpp)
add_library(eshtrans_compiler STATIC ${compiler_sources} runtimeFiles.cpp commonRuntimeFiles.cpp bashRuntimeFiles.cpp)
target_include_directories(eshtrans_compiler PUBLIC . ${CMAKE_CURRENT_BINARY_DIR})
target_compile_features(eshtrans_compiler PUBLIC cxx_std_20)
target_link_libraries(eshtrans_compiler PUBLIC taocpp::pegtl
                      $<IF:$<BOOL:${ESHTRANS_STATIC}>,fmt::fmt-header-only,fmt::fmt>)
target_precompile_headers(eshtrans_compiler PRIVATE <algorithm> <deque> <filesystem> <functional> <map> <memory_resource>
                          <optional> <set> <span> <string> <unordered_map> <unordered_set> <variant> <vector> <fmt/format.h>)

# With CMAKE_UNITY_BUILD, as in CI, each folder is compiled as one file. That takes half the time.
set_target_properties(eshtrans_compiler PROPERTIES UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS compiler_sources)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME folder)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
endforeach()

add_executable(eshtrans cli/main.cpp cli/options.cpp cli/commands.cpp cli/run.cpp)
add_executable(eshtrans::eshtrans ALIAS eshtrans)
target_link_libraries(eshtrans PRIVATE eshtrans_compiler CLI11::CLI11)
set_target_properties(eshtrans PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# macOS has no static C++ library, and always has the shared one.
if(ESHTRANS_STATIC)
  include(CheckLinkerFlag)
  check_linker_flag(CXX "-static-libstdc++;-static-libgcc" ESHTRANS_CAN_LINK_STATICALLY)
  target_link_options(eshtrans PRIVATE "$<$<BOOL:${ESHTRANS_CAN_LINK_STATICALLY}>:-static-libstdc++;-static-libgcc>")
endif()

foreach(target eshtrans_compiler eshtrans)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion $<$<BOOL:${ESHTRANS_WERROR}>:-Werror>)
endforeach()
