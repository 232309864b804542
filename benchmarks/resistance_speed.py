"""CPU time of Michell's integral, Holtrop's method and Aledo's hull factor.

python benchmarks/resistance_speed.py
"""

import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd

from carena.methods.constants import GRAVITY
from carena.methods.hull.fairing import fair
from carena.methods.resistance import michell
from carena.transforms.resistance.curves import FROUDE_NUMBERS
from carena.transforms.resistance.hull_factors import hull_factors_of_trials
from carena.transforms.resistance.predictions import holtrop_resistance

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from hull.formulas import WIGLEY

random = np.random.default_rng(0)


def timed(label, work, repeats):
    work()
    start = time.process_time()
    for _ in range(repeats):
        work()
    print(f"{label:62} {1000 * (time.process_time() - start) / repeats:8.1f} ms")


def names(count):
    return pd.array([f"ship_{number}" for number in range(count)], "str")


def michell_curve(table):
    body = michell.Body.of(fair(table), WIGLEY.depth)
    speed = FROUDE_NUMBERS * np.sqrt(GRAVITY * WIGLEY.length)
    return michell.wave_resistance(body, speed=speed, density=1025)


def hulls(count):
    length = random.uniform(40, 300, count)
    beam = length / random.uniform(4, 9, count)
    draft = beam / random.uniform(2.2, 3.8, count)
    volume = length * beam * draft * random.uniform(0.55, 0.8, count)
    return pd.DataFrame({"ship_id": names(count), "length_m": length, "beam_m": beam}).assign(
        draft_m=draft,
        forward_draft_m=draft,
        volume_m3=volume,
        lcb_percent=-1.0,
        midship_coefficient=0.98,
        waterplane_coefficient=0.8,
        wetted_surface_m2=2.6 * np.sqrt(volume * length),
        entrance_angle_deg=20.0,
        transom_area_m2=0.05 * beam * draft,
        bulb_area_m2=0.06 * beam * draft,
        bulb_height_m=0.4 * draft,
        stern_shape=0.0,
        appendage_area_m2=50.0,
        appendage_factor=1.5,
        water_density_kg_m3=1025.0,
        water_viscosity_m2_s=1.19e-6,
        correlation_allowance=np.nan,
    )


def trials(count):
    size = random.uniform(8, 30, count)
    knots = random.uniform(2, 6, count) * np.sqrt(size)
    return pd.DataFrame({"ship_id": names(count // 10).repeat(10), "speed_kn": knots}).assign(
        displacement_t=size**3,
        length_m=random.uniform(5, 9, count) * size,
        tow_power_kw=random.uniform(1, 1.6, count) * size**2 * knots**3 / 1000,
        wetted_surface_m2=np.nan,
        shaft_power_kw=np.nan,
        file="trials.csv",
        file_row=np.arange(count) + 2,
        file_column=np.nan,
    )


if __name__ == "__main__":
    table, fleet, runs = WIGLEY.offsets(21, 17), hulls(10_000), trials(1_000_000)
    usual = pd.DataFrame({"ship_id": names(0), "speed_kn": []})
    timed("Michell: fairing 21 x 17 offsets, and 20 speeds", lambda: michell_curve(table), 50)
    label = "Holtrop: rows of both editions, 10,000 ships at 20 speeds"
    timed(label, lambda: holtrop_resistance(fleet, usual), 2)
    timed("Aledo: rows of 1,000,000 trials", lambda: hull_factors_of_trials(runs), 2)
