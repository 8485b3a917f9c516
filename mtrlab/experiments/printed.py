"""The numbers that the paper prints. They are shown beside measurements, never in their place."""

from mtrlab import examples

RUNS = 1000  # behind each value in Tables 4 to 6

# Tables 1 to 3: each network with its lengths for HWF, MDF and the optimum.
FIXED = {
    "linear, row 1": (examples.linear(), (10, 10, 10)),
    "linear, row 2": (examples.linear(6, (6, 6, 4, 4, 8, 8, 5, 5, 7, 7)), (16, 16, 16)),
    "linear, row 3": (examples.linear(6, (6, 3, 4, 5, 7, 8, 5, 2, 7, 9)), (16, 16, 16)),
    "grid, row 1": (examples.grid(), (10, 10, 10)),
    "grid, row 2": (examples.hwf_loses(), (20, 18, 18)),
    "ring, row 1": (examples.ring(), (10, 10, 10)),
    "ring, row 2": (examples.ring(6, (2, 5, 10, 3, 4, 6, 7, 8, 9, 11, 4, 12)), (23, 23, 23)),
}

# Table 4: the mean penalty in %.
REGULAR = {
    "linear": (examples.linear(), {"hwf": 5.49, "mdf": 0}),
    "grid": (examples.grid(), {"hwf": 8.16, "mdf": 0}),
    "ring": (examples.ring(), {"hwf": 7.97, "mdf": 0}),
    "fully connected": (examples.fully_connected(), {"hwf": 4.04, "mdf": 9.15}),
}

# Tables 5 and 6: the % of runs that were optimal, the % within 10%, and the mean penalty in %.
RANDOM = {
    "symmetric": {"hwf": (54.0, 78.1, 6.40), "mdf": (54.9, 78.6, 5.59)},
    "asymmetric": {"hwf": (65.5, 87.2, 3.42), "mdf": (56.8, 77.9, 5.32)},
}
# The same tables' runtimes. The paper's exact method stands under "enumerate".
SECONDS = {
    "symmetric": {"enumerate": 1.7522, "hwf": 0.0015, "mdf": 0.0017},
    "asymmetric": {"enumerate": 1.8511, "hwf": 0.0017, "mdf": 0.0019},
}

# The figure of penalty against demand range. The text gives numbers for the first range only.
RANGES = 10, 20, 30, 40, 50
RANGE_RUNS = 100
FIRST_RANGE = {"hwf": 3.52, "mdf": 3.54}
