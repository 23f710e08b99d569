// The wells in plan view, with the line of the section.
"use strict";

const CROWDED_MAP = 60;
const LABEL_SIDES = { "top center": [0, 1], "bottom center": [0, -1], "middle right": [1, 0], "middle left": [-1, 0] };

// Each name goes on the first side of its well where it covers nothing; one with no room is left to the hover.
function labelSides(named, wells, pixels) {
  const extent = (key) => Math.max(...wells.map((well) => well[key])) - Math.min(...wells.map((well) => well[key]));
  const perPixel = Math.max(extent("east") / (pixels - 130), extent("north") / 350) || 1;
  const box = (well, halfWidth, [across, up]) => ({
    x: well.east / perPixel + across * (halfWidth + 6),
    y: well.north / perPixel + up * 11.5,
    halfWidth,
  });
  const overlap = (a, b) => Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth && Math.abs(a.y - b.y) < 10;
  const taken = named.map((well) => box(well, 4, [0, 0]));
  const sides = new Map();
  for (const well of named) {
    const boxes = Object.entries(LABEL_SIDES).map(([side, shift]) => [side, box(well, 3 * well.well.length, shift)]);
    const free = boxes.find(([, label]) => !taken.some((other) => overlap(label, other)));
    if (!free) continue;
    sides.set(well, free[0]);
    taken.push(free[1]);
  }
  return sides;
}

function mapFigure(field, wells, inSection, pixels) {
  const place = (chosen) => ({ x: chosen.map((well) => well.east), y: chosen.map((well) => well.north) });
  const crowded = wells.length > CROWDED_MAP;
  const sides = labelSides([...new Set([...inSection, ...(crowded ? [] : wells)])], wells, pixels);
  const line = { name: "Section", ...place(inSection), mode: "lines", line: { color: "#d9730d", width: 1.5 }, hoverinfo: "skip" };
  const points = field.fluids.map(({ name, label, ink }) => {
    const chosen = wells.filter((well) => well.fluid === name);
    return {
      name: label,
      ...place(chosen),
      customdata: chosen.map((well) => well.link),
      text: chosen.map((well) => (sides.has(well) ? plainText(well.well) : "")),
      hovertext: chosen.map((well) => plainText(`${well.well} ${well.logged}`)),
      hoverinfo: "text",
      mode: "markers+text",
      textposition: chosen.map((well) => sides.get(well) ?? "top center"),
      textfont: { size: 10 },
      cliponaxis: false,
      marker: { color: ink, opacity: chosen.map((well) => (crowded && !sides.has(well) ? 0.3 : 1)), size: crowded ? 5 : 9, line: { color: "#fff", width: crowded ? 0 : 1 } },
    };
  });
  const layout = {
    showlegend: true,
    xaxis: { title: { text: "East (m)" }, tickformat: "d", nticks: 5, tickfont: { size: 10 } },
    yaxis: { title: { text: "North (m)" }, tickformat: "d", nticks: 5, tickfont: { size: 10 }, tickangle: -90, scaleanchor: "x" },
    uirevision: "kept",
  };
  return { data: [line, ...points].filter((trace) => trace.x.length), layout };
}
