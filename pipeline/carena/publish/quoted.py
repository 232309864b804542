"""Which method of resistance to quote for a ship at a speed, and how far to trust it."""

from typing import NamedTuple

from carena.store.database import literal


class Scatter(NamedTuple):
    """Mean absolute and worst error against towing tanks, in per cent, and on what."""

    mean: float | None
    worst: float | None
    basis: str


_OWN_MODEL = Scatter(None, None, "Scaled from her own model; not measured at full size.")
# The first that is in range is quoted. The figures are from benchmarks/resistance_accuracy.py.
PREFERRED = {
    "ittc_1957": _OWN_MODEL,
    "savitsky_1964": Scatter(None, None, "Not measured: no towing runs were at hand."),
    "delft_2008": Scatter(7, 41, "609 runs of the Delft yachts, to which it was fitted."),
    "holtrop_1984": Scatter(20, 42, "24 runs of models of modern ships and of yachts."),
    "oortmerssen_1971": Scatter(None, None, "Not measured: no hull in its range was at hand."),
    "friction": Scatter(31, 245, "115 slow runs, most of them of yachts' models, and noisy."),
    "michell": Scatter(None, None, "Not measured: no hull in its range was at hand."),
}


def _preferences() -> str:
    rows = (
        f"({rank}, {literal(method)}, {mean or 'NULL'}, {worst or 'NULL'}, {literal(basis)})"
        for rank, (method, (mean, worst, basis)) in enumerate(PREFERRED.items())
    )
    return f"(VALUES {', '.join(rows)}) AS preferred (rank, method, mean, worst, basis)"


# A curve from her own model has speeds of its own, and displaces any prediction within them.
# A method that is never quoted may have its own too, and the others were not tried at those.
BEST_RESISTANCE = f"""
    WITH asked AS (
        SELECT DISTINCT record_id, ship_id, speed_kn
        FROM resistance LEFT JOIN {_preferences()} USING (method)
        QUALIFY rank IS NOT NULL OR count(rank) OVER (PARTITION BY ship_id) = 0
    ),
    chosen AS (
        SELECT * FROM resistance JOIN {_preferences()} USING (method) WHERE in_range
        QUALIFY rank = min(rank) OVER (PARTITION BY ship_id, speed_kn)
    ),
    towed AS (
        SELECT ship_id, min(speed_kn) AS slowest, max(speed_kn) AS fastest
        FROM chosen WHERE rank = 0 GROUP BY ship_id
    )
    SELECT asked.record_id, ship_id, speed_kn, method, total_resistance_n, effective_power_kw,
        mean::DOUBLE AS mean_error_percent, worst::DOUBLE AS worst_error_percent,
        coalesce(basis, 'No method is meant for this hull at this speed.') AS note
    FROM asked LEFT JOIN chosen USING (ship_id, speed_kn) LEFT JOIN towed USING (ship_id)
    WHERE rank = 0 OR NOT coalesce(speed_kn BETWEEN slowest AND fastest, false)
    ORDER BY asked.record_id, ship_id, speed_kn
"""
