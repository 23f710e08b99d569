// The scales and keys above each track of the log.
"use strict";

const scaleEnd = (value) => (value >= 10000 ? `1e${Math.round(Math.log10(value))}` : String(value));

function scaleRow({ label, unit, scale, colour, dashed }) {
  const ends = [scale.left, scale.right].map((end) => element("span", "end", scaleEnd(end)));
  const row = element("div", dashed ? "scale dashed" : "scale", ends[0], `${label}, ${unit}`, ends[1]);
  row.style.color = colour;
  return row;
}

function keyEntry(label, colour, className) {
  const swatch = element("i");
  swatch.style.background = colour;
  return element("span", className, swatch, label);
}

function logHeader(log) {
  return log.tracks.map((track) => {
    const box = element(
      "div",
      "track",
      element("div", "title", track.title),
      ...track.curves.filter((curve) => curve.drawn).map(scaleRow),
      ...track.points.map(({ label, colour }) => keyEntry(label, colour, "key point")),
      ...track.legend.map(([label, colour]) => keyEntry(label, colour, "key")),
    );
    box.style.width = `${(100 * track.width) / log.width}%`;
    return box;
  });
}
