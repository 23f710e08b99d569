"""Contacts as well tops: one row for each pick, as interpretation packages import them."""

import pandas as pd

_COLUMNS = ["well", "surface", "md", "tvdss", "depth_unit", "kind", "zone", "logged", "source"]
_ZONE = ["well", "logged", "zone"]


def contact_tops(picks: pd.DataFrame, depth_unit: str, hydrocarbon: str = "oil") -> pd.DataFrame:
    """From the rows of systems.csv or contacts.csv. No well gets two surfaces of one name.

    The name says when a pick is only a limit, because an import keeps the name and may drop the kind.
    A column `hydrocarbon` says which rows end in gas.
    """
    if picks.empty:
        return pd.DataFrame(columns=_COLUMNS)
    # Counted from the bottom, so that the zone's main pick has the same name in every well.
    picks = picks.assign(above=picks.groupby(_ZONE).cumcount(ascending=False))
    latest = picks.groupby("well")["logged"].transform("max")
    rows = [
        {
            "surface": _surface(name, row, row[f"{pick}_kind"], earlier),
            "depth_unit": depth_unit,
            **{key: row[key] for key in _ZONE},
            **{key: row[f"{pick}_{key}"] for key in ("md", "tvdss", "kind")},
            "source": row.get(f"{pick}_source", row["odt_source"]),
        }
        for row, earlier in zip(picks.to_dict("records"), picks["logged"] != latest, strict=True)
        for pick, name in _names(row.get("hydrocarbon", hydrocarbon)).items()
        if pd.notna(row.get(f"{pick}_md"))
    ]
    return pd.DataFrame(rows, columns=_COLUMNS)


def _names(hydrocarbon: str) -> dict[str, str]:
    return {"goc": "GOC", "odt": "GDT" if hydrocarbon == "gas" else "ODT", "wut": "WUT"}


def _surface(name: str, row: dict, kind: str, earlier: bool) -> str:
    words = [
        "" if row["zone"] == "all" else row["zone"],
        name,
        "limit" if kind == "limit" else "",
        f"upper {row['above']}" if row["above"] else "",
        (row["logged"] or "undated") if earlier else "",
    ]
    return " ".join(word for word in words if word)
