// Wells side by side in TVDSS, with their zone tops and contacts joined (Guo et al. 2023, Fig. 14).
"use strict";

const COLUMN = 0.2; // the width of a well's fluids, where wells are 1 apart
const GAMMA = 0.3;

const cellTop = (well, cells, index) => well.top + ((well.base - well.top) * index) / cells.length;

function fluidTrace(wells, { label, letter, colour }) {
  const [x, y] = [[], []];
  wells.forEach((well, at) => {
    for (const run of well.fluids.matchAll(new RegExp(`${letter}+`, "g"))) {
      const [top, base] = [run.index, run.index + run[0].length].map((index) => cellTop(well, well.fluids, index));
      x.push(at, at + COLUMN, at + COLUMN, at, null);
      y.push(top, top, base, base, null);
    }
  });
  return { name: label, x, y, mode: "none", fill: "toself", fillcolor: colour, hoverinfo: "skip" };
}

function gammaTrace(wells) {
  const x = wells.flatMap((well, at) => [...[...well.gamma].map((level) => at - GAMMA * (1 - parseInt(level, 36) / 38)), null]);
  const y = wells.flatMap((well) => [...[...well.gamma].map((_, index) => cellTop(well, well.gamma, index + 0.5)), null]);
  return { name: "Gamma ray", x, y, mode: "lines", line: { color: "#55624a", width: 0.9 }, hoverinfo: "skip" };
}

// Segments from each well's mark to the next well's mark of the same zone.
function joins(marks, wanted, line, legendgroup) {
  const pairs = marks.flatMap((from) =>
    marks.filter((to) => to.at === from.at + 1 && to.zone === from.zone && wanted(from, to)).map((to) => [from, to]),
  );
  return {
    x: pairs.flatMap(([from, to]) => [from.at, from.at + COLUMN, to.at, to.at + COLUMN, null]),
    y: pairs.flatMap(([from, to]) => [from.depth, from.depth, to.depth, to.depth, null]),
    mode: "lines",
    line,
    legendgroup,
    showlegend: false,
    hoverinfo: "skip",
  };
}

function topTraces(wells, unit) {
  const marks = wells.flatMap((well, at) => well.zones.map(([zone, depth]) => ({ at, zone, depth })));
  const tops = {
    x: marks.map(({ at }) => at + COLUMN / 2),
    y: marks.map(({ depth }) => depth),
    hovertext: marks.map(({ zone, depth }) => plainText(`Top of ${zone}: ${depth.toFixed(1)} ${unit}`)),
    hoverinfo: "text",
    mode: "markers",
    marker: { opacity: 0 },
    showlegend: false,
  };
  return [{ ...joins(marks, () => true, { color: "#a0968a", width: 1 }), name: "Zone top", showlegend: true }, tops];
}

function pickTraces(wells, pick, { name, ink }, unit) {
  const marks = wells.flatMap((well, at) =>
    well.picks.filter(([which]) => which === pick).map(([, zone, depth, kind]) => ({ at, zone, depth, kind, well })),
  );
  const seen = (from, to) => from.kind === "contact" && to.kind === "contact";
  const triangle = pick === "odt" ? "triangle-up" : "triangle-down";
  const points = (kind) => {
    const chosen = marks.filter((mark) => mark.kind === kind);
    return {
      name: `${name} ${kind}`,
      legendgroup: `${pick} ${kind}`,
      x: chosen.map(({ at }) => at + COLUMN * 1.5),
      y: chosen.map(({ depth }) => depth),
      hovertext: chosen.map(({ well, depth }) => plainText(`${well.well}: ${name} ${depth.toFixed(1)} ${unit}, ${kind}`)),
      hoverinfo: "text",
      mode: "markers",
      marker: { symbol: triangle, size: 10, color: kind === "limit" ? "#fff" : ink, line: { color: ink, width: 1.3 } },
    };
  };
  return [
    joins(marks, seen, { color: ink, width: 1.8 }, `${pick} contact`),
    joins(marks, (from, to) => !seen(from, to), { color: ink, width: 1, dash: "dot" }, `${pick} limit`),
    points("contact"),
    points("limit"),
  ];
}

function sectionFigure(field, wells) {
  const data = [
    ...field.fluids.map((fluid) => fluidTrace(wells, fluid)),
    gammaTrace(wells),
    ...topTraces(wells, field.unit),
    ...Object.entries(field.picks).flatMap(([pick, look]) => pickTraces(wells, pick, look, field.unit)),
  ];
  const spare = Math.max(6 - wells.length, 0) / 2;
  const xaxis = {
    range: [-0.5 - spare, wells.length - 0.5 + spare],
    side: "top",
    showgrid: false,
    fixedrange: true,
    tickvals: wells.map((_, at) => at),
    ticktext: wells.map((well) => `${plainText(well.well)}<br>${well.logged}`),
    tickfont: { size: 10 },
  };
  const yaxis = { autorange: "reversed", title: { text: `TVDSS (${field.unit})` } };
  const legend = { orientation: "h", y: -0.02, yanchor: "top", tracegroupgap: 0, traceorder: "normal", font: { size: 11 } };
  return { data: data.filter((trace) => trace.x.some(Number.isFinite)), layout: { xaxis, yaxis, legend } };
}
