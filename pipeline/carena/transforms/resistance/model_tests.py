"""From a model's towing runs to its faired curve, and on to the ship's resistance."""

import numpy as np
import pandas as pd

from carena.methods.arrays import Floats
from carena.methods.constants import KNOT, TONNE
from carena.methods.resistance import friction, towing, water
from carena.transforms.declaration import Outputs, transform
from carena.transforms.notes import assumptions, problems
from carena.transforms.resistance.curves import impossible_surface, outside, stated, water_of
from carena.transforms.resistance.scaling import SCALING_METHODS, scale_to_ships
from carena_schemas.catalogue import columns
from carena_schemas.notes import Assumptions, Problems
from carena_schemas.records import Ships, Speeds
from carena_schemas.resistance import Resistance
from carena_schemas.resistance_hulls import ResistanceParticulars
from carena_schemas.resistance_models import (
    FairedRuns,
    ModelRuns,
    ModelScaling,
    ModelShips,
    ModelTests,
)

USUAL_STEP_KN = 0.1
OUTLYING_PERCENT = 2.0
# Further from the curve than a tank's scatter, so more likely a slip of copying.
SUSPECT_PERCENT = 10.0
# Even a bluff barge, at her best speed, needs under this many times the friction of a plate.
MOST_OVER_FRICTION = 4.0


@transform(
    stage="resistance",
    reads=[Ships],
    optional=[ModelRuns, ModelTests, ResistanceParticulars, Speeds],
    writes=[ModelShips, FairedRuns, ModelScaling, Resistance],
    methods=SCALING_METHODS,
    needs={ModelScaling: [ModelRuns, ModelTests]},
)
def scale_model_tests(
    ships: pd.DataFrame,
    runs: pd.DataFrame,
    tests: pd.DataFrame,
    particulars: pd.DataFrame,
    speeds: pd.DataFrame,
) -> Outputs:
    """Fairs the runs, takes off the model's friction, scales the rest and adds the ship's own.

    The curve is read at each step of model speed and at the ship's own speeds, within the runs.
    """
    if runs.empty and tests.empty:
        return {}
    towed = tests["ship_id"].isin(runs["ship_id"])
    untested = runs[~runs["ship_id"].isin(tests["ship_id"])].drop_duplicates("ship_id")
    found = [
        problems(untested, "These runs are not scaled. Describe the model in model_tests."),
        problems(tests[~towed], "This test is not scaled. Give its runs in a table of model_runs."),
    ]
    tests = tests[towed].reset_index(drop=True)
    if tests.empty:
        return {Problems: pd.concat(found)}

    models = _models(tests, ships, particulars)
    runs_of = runs.groupby("ship_id")
    faired, curves, fits = [], [], []
    for model in models.itertuples():
        own = runs_of.get_group(model.ship_id)
        asked = speeds.loc[speeds["ship_id"] == model.ship_id, "speed_kn"]
        on_curve, curve = _fair(own, asked, scale=model.scale, step=model.speed_step_kn)
        faired.append(on_curve)
        curves.append(curve)
        coefficients = _coefficients(own, models.loc[model.Index])
        fits.append(towing.prohaska_form_factor(**coefficients))
        over = coefficients["total_coefficient"] / coefficients["friction_coefficient"]
        if (least := np.fmin.reduce(over)) > MOST_OVER_FRICTION:
            message = (
                f"Every run has at least {least:.1f} times the model's friction. Check the units "
                "of the runs and of model_wetted_surface."
            )
            found.append(problems(tests.loc[[model.Index]], message))
        if not asked.isin(curve["speed_kn"]).all():
            message = "Some of the ship's speeds lie beyond the model's runs, and are not scaled."
            found.append(problems(tests.loc[[model.Index]], message, "note"))
    fitted, error = np.transpose(fits)
    models["form_factor_error"] = np.where(models["form_factor"].isna(), error, np.nan)
    models["form_factor"] = models["form_factor"].fillna(pd.Series(fitted))
    message = (
        f"No ittc_1957_prohaska: it needs {towing.FEWEST_PROHASKA_RUNS} runs at Froude numbers "
        "from {} to {}. Add them, or give form_factor.".format(*towing.PROHASKA_FROUDE_NUMBERS)
    )
    found.append(problems(tests[models["form_factor"].isna()], message, "note"))
    misfit = impossible_surface(
        surface=models["model_wetted_surface_m2"],
        volume=models["model_displacement_kg"] / models["tank_density_kg_m3"],
        length=models["model_length_m"],
    )
    message = "No model of this displacement and length has this wetted surface. Check their units."
    found.append(problems(tests[misfit], message))

    beside_curve = pd.concat(faired)
    steps, resistance = scale_to_ships(pd.concat(curves).merge(models))
    return {
        ModelShips: models.filter(columns(ModelShips)),
        FairedRuns: beside_curve.filter(columns(FairedRuns)),
        ModelScaling: steps,
        Resistance: resistance,
        Problems: pd.concat([*found, _suspect_runs(beside_curve)]),
        Assumptions: _assumptions(tests, models),
    }


def _models(tests: pd.DataFrame, ships: pd.DataFrame, particulars: pd.DataFrame) -> pd.DataFrame:
    """The tests, with every gap filled but the form factor's."""
    ship_ids = tests["ship_id"]
    scale = tests["scale"].fillna(tests["ship_length_m"] / tests["model_length_m"])
    length = tests["ship_length_m"].fillna(scale * tests["model_length_m"])
    temperature = tests["tank_temperature_degc"].fillna(water.STANDARD_TEMPERATURE)
    tank_density = water.density(temperature=temperature, salinity=0)
    sea = water_of(ship_ids, ships, particulars)
    volume = tests["model_displacement_kg"] / tank_density * scale**3
    defaults = {
        "correlation_allowance": friction.ALLOWANCE,
        "speed_step_kn": USUAL_STEP_KN,
        "roughness_allowance": pd.Series(towing.washington_roughness_allowance(length)),
        "temperature_factor": pd.Series(towing.washington_temperature_factor(temperature)),
    }
    return tests.fillna(defaults).assign(
        scale=scale,
        length_m=length,
        wetted_surface_m2=tests["ship_wetted_surface_m2"].fillna(
            tests["model_wetted_surface_m2"] * scale**2
        ),
        displacement_t=(volume * sea["water_density_kg_m3"] / TONNE).fillna(
            stated(ship_ids, ships, "displacement_t")
        ),
        tank_temperature_degc=temperature,
        tank_density_kg_m3=tank_density,
        tank_viscosity_m2_s=water.kinematic_viscosity(temperature=temperature, salinity=0),
        roughness_assumed=tests["roughness_allowance"].isna(),
        specific_gravity=(stated(ship_ids, ships, "water_density_kg_m3") / 1000).fillna(
            towing.WASHINGTON_SPECIFIC_GRAVITY
        ),
        **sea,
    )


def _fair(
    runs: pd.DataFrame, ship_speeds: pd.Series, *, scale: float, step: float
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """One model's runs beside their fair curve, and the points of that curve to be scaled."""
    speed, measured = runs["speed_kn"].to_numpy(), runs["resistance_n"].to_numpy()
    steps = step * np.arange(1, speed.max() / step + 1)
    wanted = np.union1d((steps * np.sqrt(scale)).round(9), ship_speeds)
    wanted = wanted[~outside(wanted / np.sqrt(scale), (speed.min(), speed.max()))]
    if not len(wanted):
        wanted = np.unique(speed) * np.sqrt(scale)
    model_speed = (wanted / np.sqrt(scale)).round(8)
    at_runs, at_wanted = np.split(
        towing.faired_resistance(speed=speed, resistance=measured, at=np.r_[speed, model_speed]),
        [len(speed)],
    )
    departure = 100 * (measured / at_runs - 1)
    faired = runs.assign(
        faired_resistance_n=at_runs,
        departure_percent=departure,
        outlier=np.abs(departure) > OUTLYING_PERCENT,
    )
    curve = {
        "speed_kn": wanted,
        "model_speed_kn": model_speed,
        "model_resistance_n": at_wanted,
        "to_nearest_run_kn": np.abs(model_speed[:, None] - speed).min(axis=1),
    }
    return faired, pd.DataFrame(curve).assign(ship_id=runs["ship_id"].iloc[0])


def _coefficients(runs: pd.DataFrame, model: pd.Series) -> dict[str, Floats]:
    speed, length = runs["speed_kn"].to_numpy() * KNOT, model["model_length_m"]
    force = friction.force_scale(
        density=model["tank_density_kg_m3"], speed=speed, surface=model["model_wetted_surface_m2"]
    )
    return {
        "froude_number": friction.froude_number(speed=speed, length=length),
        "total_coefficient": runs["resistance_n"].to_numpy() / force,
        "friction_coefficient": friction.ittc_1957(speed * length / model["tank_viscosity_m2_s"]),
    }


def _suspect_runs(runs: pd.DataFrame) -> pd.DataFrame:
    """Each model's worst run only, for one slip bends the curve away from its neighbours too."""
    stray = runs[runs["departure_percent"].abs() > SUSPECT_PERCENT]
    worst = stray.sort_values("departure_percent", key=abs).drop_duplicates("ship_id", keep="last")
    messages = [
        f"This run lies {percent:+.0f}% from the fair curve, and bends it. Check its figures."
        for percent in worst["departure_percent"]
    ]
    return problems(worst, messages)


def _assumptions(tests: pd.DataFrame, models: pd.DataFrame) -> pd.DataFrame:
    assumed = {
        "tank_temperature_degc": ("degC", "The standard temperature."),
        "correlation_allowance": (None, "The usual one, for the three modern methods."),
        "roughness_allowance": (None, "For washington_1941, from the two that Saunders gives."),
    }
    rows = []
    for column, (unit, reason) in assumed.items():
        name, taken = columns(ModelTests)[column].field, models[tests[column].isna()]
        note = f"{reason} Give the test's {name} to state another."
        rows.append(
            assumptions(taken, name.replace("_", " "), note, value=taken[column], unit=unit)
        )
    return pd.concat(rows)
