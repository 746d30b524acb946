#!/usr/bin/env bash
# Builds the wheel, installs it in a virtual environment, and runs pytest there. Arguments go to it.
source tests/support/pipeline.sh
set -e
cd "$TEST_TMPDIR"
export HOME=$PWD MPLBACKEND=agg OPENBLAS_NUM_THREADS=1 PYTHONPATH=${PYTHON_CONTROL:-}
wheel=$(python3 -B "$runfiles/tools/python/wheels.py" "$runfiles" .)
python3 -m venv --system-site-packages --without-pip environment
environment/bin/python -m pip install --quiet --no-index --no-cache-dir "$wheel"

case $(readelf -d "$runfiles/libs/front/schubert/libschubert.so.1") in
  *libtsan*) echo "[  SKIPPED ] Python is not built for TSan (0 s)" && exit ;;
  *libasan*)
    # Python frees little at its exit. tests/tools/install looks for the library's leaks.
    LD_PRELOAD="$(cc -print-file-name=libasan.so) $(cc -print-file-name=libstdc++.so)"
    export LD_PRELOAD ASAN_OPTIONS=detect_leaks=0:exitcode=99
    ;;
esac
environment/bin/python -B -m pytest -q -p no:cacheprovider --rootdir "$runfiles" "$runfiles/tests/tools/python" \
  "$runfiles"/tests/promises/*/package_test.py "$@"
