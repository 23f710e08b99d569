def test_the_constant_gamma_ray_of_f12_is_found_and_removed(volve):
    assert volve.qc.query("well == '15/9-F-12' and curve == 'gr'").message.str.contains("flat line").any()
    assert volve.curves("15/9-F-12").query("md > 3512").gr.isna().all()


def test_neutron_spikes_are_found_and_removed(volve):
    for well in ("15/9-19 A", "15/9-19 BT2"):
        assert volve.qc.query("well == @well and curve == 'nphi'").message.str.contains("spike").any()
        assert volve.curves(well).nphi.max() <= 1


def test_every_finding_says_what_was_done(volve, costa):
    for results in (volve, costa):
        assert results.qc[["severity", "message", "action"]].notna().all().all()


def test_wells_without_a_survey_are_said_to_be_vertical(costa):
    assert costa.qc.query("action == 'taken as vertical'").well.nunique() == 11
    curves = costa.curves("HW-3")
    assert (curves.md - curves.tvdss).round(4).unique().tolist() == [160]
