// The Plotly figure of a log between two depths. All tracks lie side by side on one x axis, so they zoom as one.
"use strict";

function unpackLog(data) {
  const unpack = (text) => new Float32Array(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer);
  const columns = Object.fromEntries(Object.entries(data.columns).map(([name, text]) => [name, unpack(text)]));
  let width = 0;
  const tracks = data.tracks.map((track) => ({ ...track, left: (width += track.width) - track.width }));
  return { ...data, columns, tracks, width };
}

// The index of the first sample at or below a depth.
function sampleAt(md, depth) {
  let [low, high] = [0, md.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (md[middle] < depth) low = middle + 1;
    else high = middle;
  }
  return low;
}

function across(track, { left, right, log }, value) {
  const share = log ? Math.log(Math.max(value, left) / left) / Math.log(right / left) : (value - left) / (right - left);
  return track.left + track.width * Math.min(Math.max(share, 0), 1);
}

const lineTrace = (x, y, line) => ({ x, y, line, mode: "lines", hoverinfo: "skip" });
const areaTrace = (x, y, fillcolor, width = 0) => ({ ...lineTrace(x, y, { width, color: fillcolor }), fill: "toself", fillcolor });

function fillTrace(fill, near, far, md, net) {
  const [x, y] = [[], []];
  let start = 0;
  for (let stop = 0; stop <= md.length; stop++) {
    if (stop < md.length && !Number.isNaN(near[stop] + far[stop]) && (!fill.net_only || net[stop] === 1)) continue;
    for (let i = start; i < stop; i++) x.push(near[i]), y.push(md[i]);
    for (let i = stop - 1; i >= start; i--) x.push(Math.max(near[i], far[i])), y.push(md[i]);
    if (stop > start) x.push(null), y.push(null);
    start = stop + 1;
  }
  return areaTrace(x, y, fill.colour);
}

// Two values for each run of samples, its lowest and highest in the order they came, so that thin beds remain.
function extremes(values, size) {
  const kept = [];
  for (let start = 0; start < values.length; start += size) {
    let [low, high] = [start, start];
    for (let i = start; i < Math.min(start + size, values.length); i++) {
      if (values[i] < values[low] || Number.isNaN(values[low])) low = i;
      if (values[i] > values[high] || Number.isNaN(values[high])) high = i;
    }
    kept.push(values[Math.min(low, high)], values[Math.max(low, high)]);
  }
  return kept;
}

function curveTraces(log, track, view) {
  const rows = [Math.max(sampleAt(log.columns.md, view.top) - 1, 0), sampleAt(log.columns.md, view.base) + 1];
  const perPixel = Math.floor((rows[1] - rows[0]) / view.pixels); // more than the screen can show takes seconds to draw
  const inView = (name) => {
    const values = log.columns[name].subarray(...rows);
    return perPixel > 2 ? extremes(values, perPixel) : Array.from(values);
  };
  const md = inView("md");
  const at = { 0: md.map(() => track.left), 1: md.map(() => track.left + track.width) };
  for (const curve of track.curves) at[curve.column] = inView(curve.column).map((value) => across(track, curve.scale, value));
  const line = (curve) => ({ color: curve.colour, width: 1, dash: curve.dashed ? "4px,2px" : "solid" });
  return {
    fills: track.fills.map((fill) => fillTrace(fill, at[fill.left], at[fill.right], md, inView("net"))),
    lines: [
      ...track.curves.filter((curve) => curve.drawn).map((curve) => lineTrace(at[curve.column], md, line(curve))).reverse(), // the first on top
      ...track.points.map((points) => ({
        x: points.values.map((value) => across(track, points.scale, value)),
        y: points.md,
        mode: "markers",
        marker: { color: points.colour, size: 4 },
        hoverinfo: "skip",
      })),
    ],
  };
}

const bandsInView = (track, view) => track.bands.filter((band) => band.base >= view.top && band.top <= view.base);

function bandTraces(track, view) {
  const byColour = new Map();
  for (const { top, base, lane, colour } of bandsInView(track, view)) {
    if (!byColour.has(colour)) byColour.set(colour, areaTrace([], [], colour, 0.5)); // an edge keeps thin beds visible
    const [left, right] = [lane, lane + 1].map((edge) => track.left + (track.width * edge) / track.lanes);
    byColour.get(colour).x.push(left, right, right, left, null);
    byColour.get(colour).y.push(top, top, base, base, null);
  }
  return [...byColour.values()];
}

const logLabel = (x, y, text, more) => ({ x, y, text: plainText(text), showarrow: false, font: { size: 11 }, ...more });

function bandLabels(track, view) {
  return bandsInView(track, view).flatMap((band) => {
    const [top, base] = [Math.max(band.top, view.top), Math.min(band.base, view.base)];
    const pixels = ((base - top) / (view.base - view.top)) * view.pixels;
    if (!band.label || pixels < (track.upright_labels ? 7 * band.label.length : 12)) return [];
    const look = { textangle: track.upright_labels ? -90 : 0, font: { size: 11, color: band.ink } };
    return [logLabel(track.left + track.width / 2, (top + base) / 2, band.label, look)];
  });
}

function roundDepths({ top, base, pixels }) {
  const least = ((base - top) * 36) / pixels;
  const step = [1, 2, 5, 10].map((digit) => digit * 10 ** Math.floor(Math.log10(least))).find((size) => size >= least);
  const depths = [];
  for (let count = Math.ceil((top + least / 5) / step); count * step < base - least / 5; count++) {
    depths.push(Number((count * step).toFixed(3)));
  }
  return depths;
}

function belowSea({ md, tvdss }, depth) {
  const next = Math.max(sampleAt(md, depth), 1);
  const share = (depth - md[next - 1]) / (md[next] - md[next - 1]);
  return share >= 0 && share <= 1 ? tvdss[next - 1] + share * (tvdss[next] - tvdss[next - 1]) : NaN;
}

function depthLabels(log, track, depths) {
  if (!track.depths) return [];
  return depths
    .map((md) => [md, track.depths === "md" ? String(md) : belowSea(log.columns, md).toFixed(1)])
    .filter(([, text]) => text !== "NaN")
    .map(([md, text]) => logLabel(track.left + track.width / 2, md, text));
}

function ruled(segments, line) {
  return lineTrace(segments.flatMap(([x0, x1]) => [x0, x1, null]), segments.flatMap(([, , y0, y1]) => [y0, y1, null]), line);
}

function gridTrace(log, view, depths) {
  const segments = log.tracks.filter((track) => track.curves.length).flatMap(({ left, width, grid }) => [
    ...grid.map((share) => [left + width * share, left + width * share, view.top, view.base]),
    ...depths.map((depth) => [left, left + width, depth, depth]),
  ]);
  return ruled(segments, { color: "rgba(31,41,51,0.13)", width: 1 });
}

function logFigure(log, view) {
  const depths = roundDepths(view);
  const curves = log.tracks.filter((track) => track.curves.length + track.points.length).map((track) => curveTraces(log, track, view));
  const markers = log.markers.filter((marker) => marker.md >= view.top && marker.md <= view.base);
  const lastDepths = log.tracks.findLast((track) => track.depths);
  const start = lastDepths.left + lastDepths.width;
  const data = [
    ...curves.flatMap((track) => track.fills),
    ...log.tracks.flatMap((track) => bandTraces(track, view)),
    gridTrace(log, view, depths),
    ...curves.flatMap((track) => track.lines),
    ruled(log.tracks.slice(1).map(({ left }) => [left, left, view.top, view.base]), { color: INK, width: 1 }),
    ...markers.map(({ md, colour, dashed }) => ruled([[start, log.width, md, md]], { color: colour, width: 2, dash: dashed ? "8px,4px" : "solid" })),
  ];
  const annotations = [
    ...log.tracks.flatMap((track) => [...depthLabels(log, track, depths), ...bandLabels(track, view)]),
    ...markers.map(({ md, label, colour, label_above }) =>
      logLabel(start, md, label, {
        xanchor: "left",
        yanchor: label_above ? "bottom" : "top",
        xshift: 3,
        yshift: label_above ? 2 : -2,
        bgcolor: "rgba(255,255,255,0.9)",
        font: { size: 11, color: colour, weight: 600 },
      }),
    ),
  ];
  const layout = {
    font: PLOT_FONT,
    margin: { l: 0, r: 0, t: 0, b: 0 },
    showlegend: false,
    hovermode: false,
    xaxis: { range: [0, log.width], fixedrange: true, visible: false },
    yaxis: { range: [view.base, view.top], visible: false },
    annotations,
  };
  return { data, layout };
}
