"""The audit of Juan's Books III and IV."""

import pytest

from sheets import differences_from_sheet

SAILING = "FROM audit WHERE file = 'sailing/printed.csv'"

# By line of the digitized text. The other recomputation starts each from his printed results.
# The sheet takes the 110° of § 279 as it stands.
MISPRINTED_INPUT = 3930
FROM_INPUTS_INSTEAD = {
    4046: "§286: our moment is free of the slip in §285 too",
    4658: "§351: the sails that he names make 9833 ft², not his 9950",
    5200: "§376: ours is the greatest gain; at his angles it is what he prints",
    5615: "§419: with the centre of effort at 11.45 ft, not his 12",
    5633: "§420: with a shift of 0.197 widths, not his 0.217, and the centre at 11.63 ft, not 11",
    5643: "§421: with that shift",
}


@pytest.fixture(scope="module")
def juan(bundled):
    return bundled("juan-1771")


def test_our_values_are_those_of_an_independent_recomputation(juan):
    paired, different = differences_from_sheet(juan, "juan-1771", "juan-1771-sailing")

    assert paired >= 101
    assert {line for line, _ in different} == {*FROM_INPUTS_INSTEAD, MISPRINTED_INPUT}


def test_all_are_recomputed_but_three_without_inputs(juan):
    recomputed, listed = juan.rows(f"SELECT count(recomputed), count(*) {SAILING}")[0]

    assert (recomputed, listed) == (185, 188)


@pytest.mark.parametrize(
    ("query", "legible_part"),
    [
        ("speed_kn * 1852 / 3600 / 0.3048 FROM rowing WHERE stroke = '§321'", 8),
        ("speed_kn * 1852 / 3600 / 0.3048 FROM rowing WHERE stroke = '§322'", 17),
        ("best_outboard_m / 0.3048 FROM rowing WHERE stroke = '§329'", 22),
        ("wave_swing_s FROM ship_motions WHERE seaway = 'wave of 64 ft'", 6),
        ("pile_up_m / 0.3048 FROM ship_motions WHERE seaway = 'tender, 36 ft'", 6),
        ("pile_up_m / 0.3048 FROM ship_motions WHERE seaway = 'close-hauled in a gale'", 10),
    ],
)
def test_a_figure_whose_fraction_is_lost_has_his_whole_number(juan, query, legible_part):
    assert int(juan.value(f"SELECT {query}")) == legible_part


def test_the_stray_tangent_is_one_slip_with_many_heirs(juan):
    first = juan.rows(f"SELECT locator, slip {SAILING} AND label = 'stray_tangent'")
    heirs = juan.rows(
        f"SELECT DISTINCT locator, slip, slip_evidence {SAILING} AND first_slip = 'stray_tangent'"
    )

    assert first == [("§372", "first")]
    assert sorted(heirs) == [(f"§{n}", "inherited", "reworked") for n in (372, 374, 375, 376, 584)]


def test_every_figure_said_to_follow_from_another_is_shown_to(juan):
    query = "SELECT slip FROM audit JOIN printed_figures USING (file, file_row) WHERE "
    slips = juan.rows(query + "file = 'sailing/printed.csv' AND follows NOTNULL")

    assert set(slips) == {("inherited",)}


def test_his_adopted_coefficients_are_visible_beside_the_derived_ones(juan):
    ((value, note),) = juan.rows(
        "SELECT value, note FROM assumptions "
        "WHERE table_name = 'sailing_hulls' AND quantity = 'roll_damping'"
    )
    derived = juan.value(
        "SELECT roll_damping_m4_s FROM juan_coefficients WHERE ship_id = 'juan_60_gun'"
    )

    assert value == pytest.approx(554707 * 0.3048**4)
    assert f"{derived:.5g}" in note
