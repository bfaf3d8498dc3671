# Writes the runtime's files into a C++ source: cmake -DFOLDER=... -DNAMES=a.sh,b.sh -DFUNCTION=... -DOUTPUT=... -P embed.cmake
string(REPLACE "," ";" names "${NAMES}")
set(entries "")
foreach(name IN LISTS names)
  file(READ "${FOLDER}/${name}" bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND entries "      {\"${name}\", \"${bytes}\"},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"library/runtime.hpp\"

std::span<const esh::RuntimeFile> esh::${FUNCTION}() {
  static constexpr RuntimeFile files[] = {
${entries}  };
  return files;
}
")
