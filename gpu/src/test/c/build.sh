#!/bin/sh
# Usage: build.sh JDK FOLDER. Builds the stand-in in a folder that holds JCuda's two libraries.
set -eu
sources=$(cd "$(dirname "$0")" && pwd)
cd "$2"

# JCuda links against the whole API. What the stand-in does not define is a breach when called.
stubs() {
  echo '#include "standin.h"'
  echo 'static int absent(void) { return !standin_require(0, "the back end", "only known calls"); }'
  nm -D -u "$1" | sed -n 's/^ *U \(cu[A-Za-z0-9_]*\).*/int \1(void) __attribute__((weak, alias("absent")));/p'
}
stubs JCudaDriver.so >driver-stubs.c
stubs JCublas2.so >cublas-stubs.c
echo 'libcublas.so.12 { global: *; };' >cublas.map

gcc -shared -fPIC -O1 -Wall -I"$sources" -I"$1/include" -I"$1/include/linux" \
  "$sources/driver.c" driver-stubs.c -Wl,-soname,libcuda.so.1 -o libcuda.so.1
gcc -shared -fPIC -O2 -Wall -march=native -fopenmp-simd -I"$sources" \
  "$sources/cublas.c" cublas-stubs.c libcuda.so.1 \
  -Wl,-soname,libcublas.so.12,--version-script=cublas.map -o libcublas.so.12
