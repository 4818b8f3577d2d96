"""Prints every core of a module or a .spectra file as it is found: `lift.py FILE`."""

import sys

import spectra_cores

cores = spectra_cores.read(sys.argv[1]).iter_cores()
for core in cores:
    print("core:", *(element.id for element in core))
print("intersection:", *(element.id for element in cores.report.intersection or ()))
