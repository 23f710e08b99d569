// The values of every track at the depth under the pointer.
"use strict";

const threeDigits = (value) => (Math.abs(value) >= 1000 ? value.toFixed(0) : value.toPrecision(3));

function nearestSample(md, depth) {
  const next = sampleAt(md, depth);
  return next > 0 && depth - md[next - 1] < md[next] - depth ? next - 1 : next;
}

// Rows of label, value and colour. `reach` is how far off a core plug may be.
function readings(log, depth, reach) {
  const sample = nearestSample(log.columns.md, depth);
  const md = log.columns.md[sample];
  const rows = log.tracks.flatMap((track) => [
    ...(track.depths ? [[track.title, log.columns[track.depths][sample].toFixed(2), INK]] : []),
    ...track.curves.map(({ column, label, unit, colour }) => [`${label} (${unit})`, threeDigits(log.columns[column][sample]), colour]),
    ...track.points.flatMap((points) => {
      const distances = points.md.map((plug) => Math.abs(plug - depth));
      const nearest = distances.indexOf(distances.reduce((a, b) => Math.min(a, b)));
      const label = points.label === "Core" ? `Core ${track.title.toLowerCase()}` : points.label;
      return distances[nearest] <= reach ? [[label, threeDigits(points.values[nearest]), points.colour]] : [];
    }),
    ...track.bands
      .filter((band) => band.top <= md && md <= band.base)
      .map((band) => [track.title, [band.label, band.detail].filter(Boolean).join(": "), INK]),
  ]);
  if (log.thinned.some(([top, base]) => top <= md && md <= base)) rows.push(["Thinned", "extremes near this depth", MUTED]);
  return rows.filter(([, value]) => value !== "NaN");
}

function showReadout(log, view, event) {
  const [readout, cursor, frame] = [byId("log-readout"), byId("log-cursor"), byId("log").getBoundingClientRect()];
  const [x, y] = [event.clientX - frame.left, event.clientY - frame.top];
  const perPixel = (view.base - view.top) / frame.height;
  const cells = readings(log, view.top + y * perPixel, 3 * perPixel).flatMap(([label, value, colour]) => {
    const name = element("span", "", label);
    name.style.color = colour;
    return [name, element("span", "", value)];
  });
  readout.replaceChildren(...cells);
  readout.hidden = cursor.hidden = false;
  cursor.style.top = `${y}px`;
  readout.style.left = `${x > frame.width / 2 ? x - readout.offsetWidth - 24 : x + 24}px`;
  readout.style.top = `${Math.max(Math.min(y + 10, frame.height - readout.offsetHeight - 4), 0)}px`;
}

function hideReadout() {
  byId("log-readout").hidden = byId("log-cursor").hidden = true;
}
