"""Invented telegrams and feeds, in 気象庁's format."""

from datetime import UTC, datetime

NOON = datetime(2027, 5, 21, 3, tzinfo=UTC)
_JMA = "http://xml.kishou.go.jp/jmaxml1/"


def report(title, body, *, field, status="通常", info="発表", event="", headline=""):
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<Report xmlns="{_JMA}">
  <Control><Title>{title}</Title><Status>{status}</Status></Control>
  <Head xmlns="{_JMA}informationBasis1/">
    <TargetDateTime>2027-05-21T12:01:00+09:00</TargetDateTime>
    <EventID>{event}</EventID><InfoType>{info}</InfoType><Headline>{headline}</Headline>
  </Head>
  <Body xmlns="{_JMA}body/{field}1/">{body}</Body>
</Report>""".encode()


def _named(name, code):
    return f"<Name>{name}</Name><Code>{code}</Code>"


def warning(
    name="レベル３大雨警報",
    code="03",
    *,
    state="発表",
    condition="",
    places=(("高知市", "3920100"),),
    layer="気象警報・注意報（市町村等）",
    **head,
):
    cause = condition and f"<Condition>{condition}</Condition>"
    kind = f"<Kind>{_named(name, code)}<Status>{state}</Status>{cause}</Kind>"
    items = "".join(f"<Item>{kind}<Area>{_named(*place)}</Area></Item>" for place in places)
    body = f'<Warning type="{layer}">{items}</Warning>'
    # Each kind of telegram has a title of its own.
    hazards = (
        each for each in ("大雨", "土砂", "高潮") if name.startswith("レベル") and each in name
    )
    return report(f"{layer}（{next(hazards, 'Ｈ２７')}）", body, field="meteorology", **head)


def landslide_alert(**options):
    return warning("警戒", "3", layer="土砂災害警戒情報", **options)


def _item(kind, *areas):
    within = "".join(f"<Area>{_named(*area)}</Area>" for area in areas)
    return f"<Item><Kind>{_named(*kind)}</Kind><Areas>{within}</Areas></Item>"


def flood(name="レベル３氾濫警報", code="30", *, river="仁淀川", along=("390000",), **head):
    layers = {
        "予報区域": _item((name, code), (river, "")),
        "府県予報区等": _item((name, code), *(("", each) for each in along)),
    }
    headline = "".join(
        f'<Information type="指定河川洪水予報（{layer}）">{item}</Information>'
        for layer, item in layers.items()
    )
    return report(
        "指定河川洪水予報", "", field="meteorology", event=river, headline=headline, **head
    )


def eruption(level=("レベル４（高齢者等避難）", "14"), code="01", *, volcano="試験山", **head):
    layers = {
        "対象火山": _item(level, (volcano, "")),
        "対象市町村等": _item(("", code), ("高知県高知市", "3920100")),
    }
    body = "".join(
        f'<VolcanoInfo type="噴火警報・予報（{layer}）">{item}</VolcanoInfo>'
        for layer, item in layers.items()
    )
    return report("噴火警報・予報", body, field="volcanology", event=volcano, **head)


def nankai(keyword="巨大地震注意", **head):
    body = f"<EarthquakeInfo><InfoSerial><Name>{keyword}</Name></InfoSerial></EarthquakeInfo>"
    return report("南海トラフ地震臨時情報", body, field="seismology", **{"event": keyword} | head)


def shaken(intensity, name="高知県", code="39", *, unreported=""):
    city = unreported and (
        f"<City><Name>{unreported}</Name><Condition>震度５弱以上未入電</Condition></City>"
    )
    strongest = f"<MaxInt>{intensity}</MaxInt>"
    return (
        f"<Pref>{_named(name, code)}{strongest}"
        f"<Area><Name>{name}中部</Name>{strongest}{city}</Area>"
        f"<Area><Name>{name}西部</Name><MaxInt>3</MaxInt></Area></Pref>"
    )


def earthquake(*prefectures, origin=None, event="20270521120100", **head):
    """VXSE53 when the time of origin is known, and VXSE51 before that."""
    body = f"<Earthquake><OriginTime>{origin}</OriginTime></Earthquake>" if origin else ""
    body += f"<Intensity><Observation>{''.join(prefectures)}</Observation></Intensity>"
    title = "震源・震度に関する情報" if origin else "震度速報"
    return report(title, body, field="seismology", event=event, **head)


def tsunami(name="津波警報", code="51", *, coasts=("高知県",), event="1", **head):
    category = f"<Kind>{_named(name, code)}</Kind><LastKind>{_named('津波警報', 51)}</LastKind>"
    items = "".join(
        f"<Item><Area><Name>{coast}</Name></Area><Category>{category}</Category></Item>"
        for coast in coasts
    )
    body = f"<Tsunami><Forecast>{items}</Forecast></Tsunami>"
    return report("津波警報・注意報・予報a", body, field="seismology", event=event, **head)


def entry(link, updated=NOON, title="", summary=""):
    return (
        f"<entry><title>{title}</title><id>{link}</id><updated>{updated.isoformat()}</updated>"
        f'<link type="application/xml" href="{link}"/><content>{summary}</content></entry>'
    )


def atom(*entries, updated=NOON):
    return (
        '<?xml version="1.0" encoding="utf-8"?><feed xmlns="http://www.w3.org/2005/Atom">'
        f"<title>高頻度（随時）</title><updated>{updated.isoformat()}</updated>"
        f"{''.join(entries)}</feed>"
    ).encode()
