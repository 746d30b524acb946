# All that Schubert needs, on any Linux and with no root:
#   conda env create -f environment.yml && conda activate schubert
name: schubert
channels:
  - conda-forge
  - nodefaults
dependencies:
  # To build
  - bazel=7  # Later ones ignore WORKSPACE.
  - binutils
  - gcc>=12
  - gxx
  - gfortran
  - openblas=*=pthreads_*
  - libflint>=3
  - gmp
  - qd
  - libmatio
  - hdf5=1.14  # Version 2 changes the calls that read .mat files.
  - zlib
  - expat
  # To plot, and to run in parts
  - gnuplot
  - parallel
  # To test
  - gtest
  - gap-core  # Also for --label: it holds the library of transitive groups.
  - lrcalc
  - pari
  - pari-galdata
  - singular
  - pkg-config
  - patchelf
  - python>=3.9
  - control
  - h5py
  - matplotlib-base
  - mpmath
  - numpy
  - pip
  - pytest
  - scipy
  - sympy
  - xlsxwriter
