// Gives every Plotly figure one look, and draws a page's charts as they come near the screen.
"use strict";

const PLOT_CONFIG = {
  responsive: true,
  displaylogo: false,
  showTips: false,
  typesetMath: false,
  // Listed in full, so that no version of Plotly adds a button that sends the data anywhere.
  modeBarButtons: [["zoom2d", "pan2d", "resetScale2d", "toImage"]],
};
const PLOT_FONT = { family: getComputedStyle(document.body).fontFamily, size: 12, color: INK };

const NARROW = 520; // pixels; a legend at the side would squeeze the plot
const LEGEND_BELOW = { orientation: "h", x: 0, xref: "container", y: 0, yref: "container", yanchor: "bottom" };

function styledAxis(axis) {
  const look = { gridcolor: GRID, linecolor: "#aab3bc", showline: true, zeroline: false, automargin: true };
  const numbers = { exponentformat: "none", separatethousands: false };
  return { ...look, ...numbers, ...axis, title: { standoff: 8, ...axis.title } };
}

function drawChart(place, { data, layout }) {
  const look = {
    font: PLOT_FONT,
    separators: ".",
    margin: { l: 56, r: 12, t: 24, b: 44 },
    hovermode: "closest",
    legend: { itemsizing: "constant", font: { size: 11 }, ...(place.clientWidth < NARROW ? LEGEND_BELOW : {}) },
  };
  const axes = { xaxis: styledAxis(layout.xaxis), yaxis: styledAxis(layout.yaxis) };
  return Plotly.react(place, data, { ...look, ...layout, ...axes }, PLOT_CONFIG);
}

function drawOnce(place) {
  chartWatcher.unobserve(place);
  if (!place.data) drawChart(place, JSON.parse(place.nextElementSibling.textContent));
}

const CHARTS_DRAWN_AT_ONCE = 10;
const chartWatcher = new IntersectionObserver(
  (entries) => entries.filter((entry) => entry.isIntersecting).forEach((entry) => drawOnce(entry.target)),
  { rootMargin: "800px" },
);
document.querySelectorAll(".chart").forEach((place, index) => {
  if (index < CHARTS_DRAWN_AT_ONCE && !place.closest("details")) setTimeout(() => drawOnce(place));
  else chartWatcher.observe(place);
});
addEventListener("beforeprint", () => document.querySelectorAll("section > .charts .chart").forEach(drawOnce));
