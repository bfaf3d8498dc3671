file(GLOB runtime_names CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/runtime-sh ${PROJECT_SOURCE_DIR}/runtime-sh/*.sh)
# The other files use the constants of core.sh as they load.
list(PREPEND runtime_names core.sh)
list(REMOVE_DUPLICATES runtime_names)
list(TRANSFORM runtime_names PREPEND ${PROJECT_SOURCE_DIR}/runtime-sh/ OUTPUT_VARIABLE runtime_files)
list(JOIN runtime_names "," runtime_names)
add_custom_command(
  OUTPUT runtime_files.cpp
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR}/runtime-sh -DNAMES=${runtime_names}
          -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/runtime_files.cpp -P ${CMAKE_CURRENT_SOURCE_DIR}/library/embed.cmake
  DEPENDS ${runtime_files} library/embed.cmake
  COMMENT "Embedding the runtime"
  VERBATIM)
configure_file(version.hpp.in version.hpp)

file(GLOB compiler_sources CONFIGURE_DEPENDS
     source/*.cpp library/*.cpp syntax/*.cpp names/*.cpp facts/*.cpp lint/*.cpp ir/*.cpp lower/*.cpp optimize/*.cpp
     emit/*.cpp link/*.cpp translate.cpp)
add_library(eshtrans_compiler STATIC ${compiler_sources} runtime_files.cpp)
target_include_directories(eshtrans_compiler PUBLIC . ${CMAKE_CURRENT_BINARY_DIR})
target_compile_features(eshtrans_compiler PUBLIC cxx_std_20)
target_link_libraries(eshtrans_compiler PUBLIC fmt::fmt taocpp::pegtl)
target_precompile_headers(eshtrans_compiler PRIVATE <algorithm> <deque> <filesystem> <functional> <map> <memory_resource>
                          <optional> <set> <span> <string> <unordered_map> <unordered_set> <variant> <vector> <fmt/format.h>)

add_executable(eshtrans cli/main.cpp cli/options.cpp cli/commands.cpp cli/run.cpp)
add_executable(eshtrans::eshtrans ALIAS eshtrans)
target_link_libraries(eshtrans PRIVATE eshtrans_compiler CLI11::CLI11)
set_target_properties(eshtrans PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

foreach(target eshtrans_compiler eshtrans)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion $<$<BOOL:${ESHTRANS_WERROR}>:-Werror>)
endforeach()
