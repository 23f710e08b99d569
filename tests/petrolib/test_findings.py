from wellsat.petrolib.findings import Finding, with_repeats_merged


def warnings_among(*findings):
    merged = with_repeats_merged(findings)
    assert {finding.message for finding in findings} <= {finding.message for finding in merged}
    return [finding for finding in merged if finding.severity == "warning"]


def test_one_fault_in_many_zones_is_one_warning_that_spans_them():
    zones = {"Upper sand": (10, 12), "B2": (50, 90), "lower": (100, 101), "TOR FM": (200, 205)}
    (warning,) = warnings_among(
        *(
            Finding(
                "warning",
                f"zone {name}: {top} samples have Sw above 1.25",
                "set to 1",
                "sw",
                "",
                "",
                top,
                base,
            )
            for name, (top, base) in zones.items()
        )
    )
    assert warning.message == "zone B2: 50 samples have Sw above 1.25; and 3 more like it, listed as info"
    assert (warning.top_md, warning.base_md) == (10, 205)


def test_one_fault_in_two_curves_names_both():
    (warning,) = warnings_among(
        *(Finding("warning", f"no {name} log", "none", name, well="A-1") for name in ("gr", "rt"))
    )
    assert (warning.message, warning.curve) == ("no gr log; no rt log", "gr, rt")


def test_one_outcome_of_several_causes_names_each_cause():
    causes = {"A": "no porosity", "B": "no porosity", "C": "bad hole", "D": "no porosity"}
    (warning,) = warnings_among(
        *(
            Finding("warning", f"zone {z}: fluid type undetermined: {why}", "kept", well="A-1")
            for z, why in causes.items()
        )
    )
    assert warning.message == (
        "zone A: fluid type undetermined: no porosity; zone C: fluid type undetermined: bad hole; "
        "and 2 more like it, listed as info"
    )


def test_other_faults_and_errors_are_left_as_they_are():
    findings = [
        Finding("warning", "zone A: 5 samples have Sw above 1.25", "kept", well="A-1"),
        Finding("warning", "zone A: 5 samples have Sw below 0.02", "kept", well="A-1"),
        Finding("error", "zone A: no Rw", "Sw not computed", well="A-1"),
        Finding("error", "zone B: no Rw", "Sw not computed", well="A-1"),
    ]
    assert with_repeats_merged(findings) == findings
