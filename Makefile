# A thin front for CMake. Only `demo`, `test`, `test-long` and `bench` install packages.

BUILD ?= build
PREFIX ?= /usr/local
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
FUZZ_SECONDS ?= 900
CMAKE_FLAGS ?=
# A regular expression for the long tests to leave out.
SKIP ?= ^$$

SANITIZE = -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fno-sanitize-recover=all -fsanitize=address,undefined,fuzzer-no-link

.PHONY: all demo test-programs test test-long bench sanitize fuzz install package clean
MAKEFLAGS += --no-print-directory

all:
	cmake -S . -B $(BUILD) $(CMAKE_FLAGS)
	cmake --build $(BUILD) -j $(JOBS) --target vendored_runtime

demo:
	@sh .ci/packages build demo
	@$(MAKE) all
	$(BUILD)/eshtrans examples/hello.esh -o $(BUILD)/hello.sh
	dash $(BUILD)/hello.sh
	bash $(BUILD)/hello.sh

test-programs:
	@sh .ci/packages build demo test
	cmake -S . -B $(BUILD) -DESHTRANS_TESTS=ON $(CMAKE_FLAGS)
	cmake --build $(BUILD) -j $(JOBS)

test: test-programs
	ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure -E '^long\.'

test-long: test-programs
	ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure -R '^long\.' -E '$(SKIP)'

bench:
	@sh .ci/packages build demo bench
	@$(MAKE) all
	bash tests/bench/run $(BUILD)/eshtrans

$(BUILD)-sanitize/CMakeCache.txt:
	cmake -S . -B $(@D) -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS='$(SANITIZE)' \
		-DESHTRANS_STATIC=OFF -DESHTRANS_TESTS=ON -DESHTRANS_FUZZER=ON -DCMAKE_UNITY_BUILD=ON

sanitize: $(BUILD)-sanitize/CMakeCache.txt
	cmake --build $(<D) -j $(JOBS) --target unit_tests
	$(<D)/tests/unit_tests

fuzz: $(BUILD)-sanitize/CMakeCache.txt
	cmake --build $(<D) -j $(JOBS) --target fuzzer
	sh tests/fuzz/run $(<D)/tests/fuzzer $(<D)/corpus $(FUZZ_SECONDS)

install: all
	DESTDIR='$(DESTDIR)' cmake --install $(BUILD) --prefix '$(PREFIX)'

package: all
	cd $(BUILD) && cpack

clean:
	rm -rf $(BUILD) $(BUILD)-sanitize
