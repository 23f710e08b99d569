// A section of the wells as they were known in each year of logging.
"use strict";

(async () => {
  const field = widgetData("years");
  const slider = byId("years-slider");
  const HALF_WIDTH = 0.24; // wells are 1 apart
  const yearOf = (date) => Number(date.slice(0, 4));

  // Each box is the well's place in the section, a top and a base.
  function boxes(name, fillcolor, found, [left, right] = [-HALF_WIDTH, HALF_WIDTH]) {
    const x = found.flatMap(([at]) => [at + left, at + right, at + right, at + left, null]);
    const y = found.flatMap(([, top, base]) => [top, top, base, base, null]);
    return { name, x, y, mode: "none", fill: "toself", fillcolor, hoverinfo: "skip" };
  }

  function fluidBoxes({ at, fluids, top, base }, letter) {
    const depth = (cell) => top + ((base - top) * cell) / fluids.length;
    return [...fluids.matchAll(new RegExp(`${letter}+`, "g"))].map((run) => [at, depth(run.index), depth(run.index + run[0].length)]);
  }

  // A later run's word on a bed replaces an earlier one's, but for doubt, which does not undo a sweep.
  function stateBoxes({ at, runs }, state) {
    const overlaps = (bed, other) => Math.min(...bed.slice(1)) < Math.max(...other.slice(1)) && Math.min(...other.slice(1)) < Math.max(...bed.slice(1));
    const stands = (bed, index) => state === "swept" || !runs.slice(index + 1).some((run) => run.beds.some((other) => overlaps(bed, other)));
    return runs.flatMap((run, index) => run.beds.filter((bed) => bed[0] === state && stands(bed, index)).map(([, top, base]) => [at, top, base]));
  }

  function trendLine(year) {
    const reached = field.trend.filter(([when]) => when <= year + 0.5).at(-1) ?? (yearOf(`${field.trend[0]?.[0]}`) === year && field.trend[0]);
    if (!reached || year > field.trend.at(-1)[0]) return [];
    const line = { color: INK, width: 1.2, dash: "dash" };
    return [{ name: "Contact on the field's trend", x: [-0.5, field.wells.length - 0.5], y: [reached[1], reached[1]], mode: "lines", line, hoverinfo: "y" }];
  }

  function figure(year) {
    const wells = field.wells
      .map((well, at) => ({ ...well, at, runs: well.runs.filter((run) => yearOf(run.logged) <= year) }))
      .filter((well) => yearOf(well.logged) <= year)
      .map((well) => ({ ...well, last: (well.runs.at(-1) ?? well).logged }));
    const open = wells.flatMap(({ at, perforations }) => perforations.filter(([date]) => yearOf(date) <= year).map(([, top, base]) => [at, top, base]));
    const stale = wells.filter((well) => yearOf(well.last) < year).map(({ at, top, base }) => [at, top, base]);
    const marks = wells.flatMap((well) => [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => ({ well, depth: well.top + share * (well.base - well.top) })));
    const data = [
      ...field.fluids.map(({ label, letter, colour }) => boxes(label, colour, wells.flatMap((well) => fluidBoxes(well, letter)))),
      ...Object.entries(field.states).map(([state, colour]) => boxes(capitalised(state), colour, wells.flatMap((well) => stateBoxes(well, state)))),
      { ...boxes("", "#ffffff80", stale), showlegend: false },
      boxes("Perforated", field.perforation, open, [HALF_WIDTH + 0.03, HALF_WIDTH + 0.11]),
      ...trendLine(year),
      {
        x: marks.map(({ well }) => well.at),
        y: marks.map(({ depth }) => depth),
        customdata: marks.map(({ well }) => well.link),
        hovertext: marks.map(({ well }) => plainText(`${well.well}, last logged ${well.last}`)),
        hoverinfo: "text",
        mode: "markers",
        marker: { opacity: 0, size: 30 },
        showlegend: false,
      },
    ];
    const [top, base] = [Math.min(...field.wells.map((well) => well.top)), Math.max(...field.wells.map((well) => well.base))];
    const spare = Math.max(6 - field.wells.length, 0) / 2;
    const label = (well, at) => `${plainText(well.well)}<br>${wells.find((shown) => shown.at === at)?.last.slice(0, 4) ?? " "}`;
    const layout = {
      xaxis: {
        range: [-0.6 - spare, field.wells.length - 0.4 + spare],
        side: "top",
        showgrid: false,
        fixedrange: true,
        tickvals: field.wells.map((_, at) => at),
        ticktext: field.wells.map(label),
        tickfont: { size: 10 },
      },
      yaxis: { range: [base + 0.02 * (base - top), top - 0.02 * (base - top)], title: { text: `TVDSS (${field.unit})` } },
      legend: { orientation: "h", y: -0.02, yanchor: "top", traceorder: "normal" },
      showlegend: true,
      uirevision: "keep the reader's zoom",
    };
    return { data: data.filter((trace) => trace.x.length), layout };
  }

  function show(index) {
    slider.value = index;
    const year = field.years[slider.valueAsNumber];
    byId("years-shown").textContent = year;
    byId("years-previous").disabled = slider.value === slider.min;
    byId("years-next").disabled = slider.value === slider.max;
    return drawChart(byId("years"), figure(year));
  }

  slider.max = field.years.length - 1;
  if (field.hidden) byId("years-hint").textContent = `Wells not drawn: ${field.hidden}.`;
  slider.addEventListener("input", () => show(slider.valueAsNumber));
  byId("years-previous").addEventListener("click", () => show(slider.valueAsNumber - 1));
  byId("years-next").addEventListener("click", () => show(slider.valueAsNumber + 1));
  await show(field.years.length - 1);
  byId("years").on("plotly_click", ({ points: [{ customdata: link }] }) => link && openPage(link));
})();
