def test_a_result_leads_to_its_method_corrections_and_cells(bundled):
    text = bundled("juan-1771").cli("explain", "juan_60_gun", "hydrostatics.volume_m3").stdout

    assert "Method modern" in text
    assert "Method juan_1771" in text
    assert "offsets-fore.tsv, row 3, column 6: '5 4' is read as '7 4'" in text
    assert "offsets: offsets-after.tsv, rows 1, 3-14, columns 1-6" in text


def test_an_assumption_is_shown_with_the_results_that_rest_on_it(project):
    project.box(more='kg = "0.5 m"').run()

    assert "1,025 kg/m³" in project.cli("explain", "box", "righting_arms.gz_m").stdout
    survey = project.cli("explain", "box").stdout
    assert "kg: 0.5 m" in survey
    assert "For rowing: give oars." in survey
    assert "give oars" in project.cli("explain", "box", "rowing.ship_id").stderr
    assert "Did you mean 'box'?" in project.cli("explain", "boxx").stderr


def test_the_same_lineage_is_there_in_sql(project):
    project.box().run()

    assert project.rows("""
        SELECT file_row, file_column, printed FROM result_cells
        WHERE ship_id = 'box' AND table_name = 'hydrostatics' AND method = 'modern'
            AND column_name = 'x_m' ORDER BY ALL
    """) == [(2, 1, "0"), (3, 1, "10")]
