#!/bin/sh
# What `make package` built, and the CMake function, as a project outside the checkout meets them.
ESHTRANS=eshtrans
# shellcheck source=../command/common.sh
. "$(dirname "$0")/../command/common.sh"

# HOW: writes a project that gets eshtrans by those CMake lines.
writeProject() {
	mkdir -p project/lib
	printf 'cmake_minimum_required(VERSION 3.21)\nproject(user NONE)\n%s\n%s\n%s\n' "$1" \
		'eshtrans_add_script(tool SOURCE tool.esh INCLUDE_DIRECTORIES lib)' \
		'eshtrans_add_script(loud SOURCE loud.bash FROM bash)' >project/CMakeLists.txt
	# shellcheck disable=SC2016 # esh's expansion
	printf '. ./words.esh\necho "${words[1]}"\n' >project/tool.esh
	# shellcheck disable=SC2016 # bash's expansions
	printf 'source "${0%%/*}/lib/word.bash"\necho "${word^^}"\n' >project/loud.bash
	echo 'word=one' >project/lib/word.bash
	echo 'words=@(one two)' >project/lib/words.esh
}

# CMAKE_OPTION...
assertProjectBuilds() {
	assertStatus 0 cmake -S project -B build "$@"
	assertStatus 0 cmake --build build -j "$(getconf _NPROCESSORS_ONLN)"
	assertEquals 'two ONE' "$(build/tool.sh) $(build/loud.sh)"
	sleep 1
	echo 'word=anew' >project/lib/word.bash
	echo 'words=@(one changed)' >project/lib/words.esh
	assertStatus 0 cmake --build build
	assertEquals 'changed ANEW' "$(build/tool.sh) $(build/loud.sh)"
}

# PREFIX
assertInstalled() {
	assertEquals 'http: web1, web2' "$("$1/bin/eshtrans" run "$1/share/doc/eshtrans/examples/hello.esh" | head -n 1)"
	assertEquals x "$(sh -c '. "$0"; __a_new a x; __a_get v a 0; echo "$v"' "$1/share/eshtrans/esh.sh")"
	assertStatus 0 man --warnings -l "$1/share/man/man1/eshtrans.1"
	assertEquals '' "$(cat err)"
	assertHolds out depfile
	assertEquals json "$(bash -c '. "$0"; COMP_WORDS=(eshtrans check --format j) COMP_CWORD=3; _eshtrans; echo "${COMPREPLY[@]}"' \
		"$1/share/bash-completion/completions/eshtrans")"
	assertStatus 0 zsh -n "$1/share/zsh/site-functions/_eshtrans"
}

testMakeInstall() {
	assertStatus 0 make -C "$root" install PREFIX=/opt/esh DESTDIR="$PWD/stage"
	assertInstalled stage/opt/esh
}

testTarball() {
	tar -xzf "$root"/build/eshtrans-*.tar.gz
	assertInstalled eshtrans-*
	ldd eshtrans-*/bin/eshtrans >needed
	assertHolds needed libc.so
	assertEquals '' "$(grep -e fmt -e 'stdc++' -e gcc needed)"
}

testDebianPackageWithFindPackage() {
	assertContains "$(dpkg-deb -f "$root"/build/eshtrans_*.deb Depends)" libc6
	dpkg-deb -x "$root"/build/eshtrans_*.deb unpacked
	assertInstalled unpacked/usr
	writeProject 'find_package(eshtrans 1 REQUIRED)'
	assertProjectBuilds -DCMAKE_PREFIX_PATH="$PWD/unpacked/usr"
}

testFetchContent() {
	writeProject "include(FetchContent)
FetchContent_Declare(eshtrans GIT_REPOSITORY \"file://$root\" GIT_TAG $(git -C "$root" rev-parse HEAD))
FetchContent_MakeAvailable(eshtrans)"
	assertProjectBuilds
}

# shellcheck source=/dev/null
. "$(command -v shunit2)"
