"""Which of a well's files are one logging campaign, and which are a later re-logging."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.logs.roles import MAIN_ROLES
from wellsat.petrolib.years import decimal_year

# Drilling a well, with a logging run in each hole section, seldom takes longer.
CAMPAIGN_DAYS = 120
_GIVE_DATES = "give each file its `logged` date in the wells table."


@dataclass(frozen=True)
class LogSpan:
    """A file's date (ISO text, or ""), its range of measured depth in metres, and its curve types."""

    file: str
    logged: str
    top: float
    base: float
    roles: Collection[str]


@dataclass(frozen=True)
class Campaign:
    """The files of one logging run, by their places in the list of spans, and its date."""

    logged: str
    members: tuple[int, ...]


def group_campaigns(spans: Sequence[LogSpan]) -> tuple[list[Campaign], list[Finding]]:
    """Campaigns in order of date, each dated by its first resistivity log.

    Parameters
    ----------
    spans : sequence of LogSpan
        The log files of one well.

    Returns
    -------
    campaigns : list of Campaign
    findings : list of Finding
        Where files were joined or kept apart on weak evidence.

    Examples
    --------
    >>> spans = [LogSpan("a", "2010", 900, 1000, {"rt"}), LogSpan("b", "2015", 900, 1000, {"rt"})]
    >>> [campaign.logged for campaign in group_campaigns(spans)[0]]
    ['2010', '2015']
    """
    groups: list[list[int]] = []
    findings = []
    for at in sorted(
        range(len(spans)), key=lambda at: (not spans[at].logged, spans[at].logged, spans[at].file)
    ):
        span = spans[at]
        homes = [group for group in groups if _joins(span, [spans[member] for member in group])]
        if span.logged:
            # The latest that will have it, and first of all one of its own date.
            homes.sort(key=lambda group: any(spans[member].logged == span.logged for member in group))
            homes.reverse()
        else:
            homes.sort(key=lambda group: any(_repeats(span, spans[member]) for member in group))
        if not homes:
            findings += _apart(span, [spans[member] for member in groups[-1]]) if groups else []
            groups.append([at])
            continue
        findings += _joined(span, [spans[member] for member in homes[0]], len(groups))
        homes[0].append(at)
    campaigns = [Campaign(_date([spans[at] for at in group]), tuple(sorted(group))) for group in groups]
    return sorted(campaigns, key=lambda campaign: campaign.logged), findings


def _joins(span: LogSpan, members: list[LogSpan]) -> bool:
    if any(span.logged == member.logged for member in members):
        return True
    if not span.logged:
        return not any(
            _repeats(span, member) and "rt" in span.roles and "rt" in member.roles for member in members
        )
    if _close(span.logged, members[0].logged):
        return True
    # Long after, a file still belongs if it only adds curves. Resistivity is what changes with time.
    both_have_rt = "rt" in span.roles and any("rt" in member.roles for member in members)
    return not both_have_rt and not any(_repeats(span, member) for member in members)


def _close(one: str, other: str) -> bool:
    if one.startswith(other) or other.startswith(one):
        return True
    return abs(decimal_year(one) - decimal_year(other)) * 365.25 <= CAMPAIGN_DAYS


def _repeats(one: LogSpan, other: LogSpan) -> bool:
    """Whether both log one of the main curves over most of the shorter one's depths."""
    overlap = min(one.base, other.base) - max(one.top, other.top)
    shared = MAIN_ROLES & set(one.roles) & set(other.roles)
    return bool(shared) and overlap > 0.5 * min(one.base - one.top, other.base - other.top)


def _date(members: list[LogSpan]) -> str:
    dated = [member for member in members if member.logged]
    best = min(dated, key=lambda member: ("rt" not in member.roles, member.logged), default=None)
    return best.logged if best else ""


def _apart(span: LogSpan, earlier: list[LogSpan]) -> list[Finding]:
    if span.logged:
        message = f"Its header dates it {span.logged}, long after {earlier[0].file} ({earlier[0].logged})."
        action = f"Kept it as a separate logging. If that date is only the export's, {_GIVE_DATES}"
    else:
        message = f"It has no logging date, and logs the same depths as {earlier[0].file} again."
        action = f"Kept it as a separate, undated logging. To date it or splice it, {_GIVE_DATES}"
    return [Finding("warning", message, action, file=span.file)]


def _joined(span: LogSpan, members: list[LogSpan], campaigns: int) -> list[Finding]:
    date = _date(members)
    again = [m for m in members if _repeats(span, m) and "rt" in span.roles and "rt" in m.roles]
    if again:
        message = f"It logs resistivity over the same depths as {again[0].file}, and no date sets them apart."
    elif not span.logged and date and campaigns > 1:
        message = "It has no logging date, and the well was logged more than once."
    elif span.logged and not _close(span.logged, date):
        message = f"It is dated {span.logged}, but only adds curves to the logging of {date}."
    else:
        return []
    action = f"Spliced it with {members[0].file}. To keep them apart, {_GIVE_DATES}"
    return [Finding("warning", message, action, file=span.file)]
