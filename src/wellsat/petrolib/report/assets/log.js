// The log's controls: which depths are in view.
"use strict";

(async () => {
  const given = widgetData("log");
  if (THIS_WELL.tests) given.tracks.splice(given.tracks.findIndex((track) => track.title === "Fluid") + 1, 0, THIS_WELL.tests);
  const repeats = new Map(REPEATS).get(THIS_WELL.well);
  if (repeats) given.tracks.splice(given.tracks.findIndex((track) => track.title === "Fluid") + 1, 0, ...repeats.tracks);
  const log = unpackLog(given);
  for (const [name, percent] of Object.entries(repeats?.percent ?? {})) {
    const [top, base] = repeats.span;
    log.columns[name] = log.columns.md.map((md) => (percent[Math.round(((md - top) / (base - top)) * (percent.length - 1))] ?? NaN) / 100);
  }
  const plot = byId("log");
  const whole = [Math.min(log.columns.md[0], log.interpreted[0]), Math.max(log.columns.md.at(-1), log.interpreted[1])];
  const opening = log.main_pay ?? log.interpreted;
  const LEAST_SPAN = 1;
  let view;

  function show(top, base) {
    const span = Math.min(Math.max(base - top, LEAST_SPAN), whole[1] - whole[0]);
    top = Math.min(Math.max(top, whole[0]), whole[1] - span);
    view = { top, base: top + span, pixels: plot.clientHeight };
    byId("log-top").value = view.top.toFixed(1);
    byId("log-base").value = view.base.toFixed(1);
    byId("log-thinned").hidden = !log.thinned.some(([first, last]) => first < view.base && last > view.top);
    const { data, layout } = logFigure(log, view);
    return Plotly.react(plot, data, layout, { ...PLOT_CONFIG, displayModeBar: false, doubleClick: false });
  }

  function zoom(factor, share = 0.5) {
    const centre = view.top + share * (view.base - view.top);
    show(centre - (centre - view.top) * factor, centre + (view.base - centre) * factor);
  }

  function move(share) {
    const by = share * (view.base - view.top);
    show(view.top + by, view.base + by);
  }

  function offerIntervals() {
    const padded = (top, base, margin) => [top - margin, base + margin];
    const zones = log.tracks.find((track) => track.title === "Zone")?.bands ?? [];
    const intervals = [
      ...(log.main_pay ? [["Main pay", log.main_pay]] : []),
      ["Interpreted interval", log.interpreted],
      ["Whole log", whole],
      ...(zones.length > 1 ? zones : []).map(({ label, top, base }) => [label, padded(top, base, 0.04 * (base - top))]),
      ...log.markers.map(({ label, md }) => [label, padded(md, md, log.unit === "ft" ? 60 : 20)]),
    ];
    const choice = byId("log-interval");
    choice.append(...intervals.map(([label]) => new Option(label)));
    choice.addEventListener("change", () => show(...intervals[choice.selectedIndex][1]));
  }

  function showTyped() {
    const [top, base] = ["log-top", "log-base"].map((id) => byId(id).valueAsNumber);
    if (Number.isFinite(top + base)) show(top, base > top ? base : top + view.base - view.top);
  }

  function onWheel(event) {
    if (!event.ctrlKey && !event.metaKey && !event.shiftKey) return; // the plain wheel scrolls the page
    event.preventDefault();
    const turn = Math.max(Math.min((event.deltaY || event.deltaX) / 100, 1), -1);
    if (event.shiftKey) move(0.15 * turn);
    else zoom(1.3 ** turn, (event.clientY - plot.getBoundingClientRect().top) / plot.clientHeight);
  }

  byId("log-header").append(...logHeader(log));
  offerIntervals();
  await show(...opening);
  plot.on("plotly_relayout", (change) => {
    if ("yaxis.range[0]" in change) show(change["yaxis.range[1]"], change["yaxis.range[0]"]);
  });
  plot.on("plotly_doubleclick", () => {
    byId("log-interval").selectedIndex = 0;
    show(...opening);
  });
  plot.addEventListener("wheel", onWheel, { passive: false });
  plot.addEventListener("mousemove", (event) => showReadout(log, view, event));
  plot.addEventListener("mouseleave", hideReadout);
  byId("log-top").addEventListener("change", showTyped);
  byId("log-base").addEventListener("change", showTyped);
  byId("log-in").addEventListener("click", () => zoom(0.5));
  byId("log-out").addEventListener("click", () => zoom(2));
  byId("log-up").addEventListener("click", () => move(-0.5));
  byId("log-down").addEventListener("click", () => move(0.5));
})();
