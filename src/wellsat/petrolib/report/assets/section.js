// The controls of the map and the section: a line on a bearing, or wells picked on the map.
"use strict";

(async () => {
  const field = widgetData("section");
  const latest = [...new Map(field.wells.map((well) => [well.well, well])).values()];
  const placed = latest.filter(isPlaced);
  const drawable = latest.filter((well) => well.fluids);
  const choice = byId("section-line");
  const PICKED = "Wells that I pick on the map";
  let picked = [];

  const lines = new Map();
  const onMap = drawable.filter(isPlaced);
  if (onMap.length) {
    if (onMap.length <= MOST_IN_SECTION + 2) lines.set("Every well, west to east", () => projected(onMap, 90).map(({ well }) => well));
    for (const [name, bearing] of Object.entries(BEARINGS)) lines.set(name, () => wellsAlong(onMap, bearing));
    lines.set(PICKED, () => picked);
  }
  const unplaced = drawable.filter((well) => !isPlaced(well));
  for (let first = 0; first < unplaced.length; first += MOST_IN_SECTION) {
    const wells = unplaced.slice(first, first + MOST_IN_SECTION);
    lines.set(`No location: ${wells[0].well} to ${wells.at(-1).well}`, () => wells);
  }

  function draw() {
    const wells = lines.get(choice.value)?.() ?? [];
    const picking = choice.value === PICKED;
    const missing = latest.length - placed.length;
    const hint = picking ? "Click wells on the map, in order, to add or remove them." : "Click a well on the map to open its log.";
    byId("section-hint").textContent = [placed.length ? hint : "", missing ? `Wells with no x and y, and so not on a map: ${missing}.` : ""].join(" ");
    byId("section-clear").hidden = !picking;
    byId("section").parentElement.hidden = wells.length === 0;
    if (wells.length) drawChart(byId("section"), sectionFigure(field, wells));
    return placed.length && drawChart(byId("map"), mapFigure(field, placed, wells.filter(isPlaced), byId("map").clientWidth));
  }

  function onMapClick({ points: [{ customdata: link }] }) {
    if (choice.value !== PICKED) return openPage(link);
    const well = drawable.find((found) => found.link === link);
    if (well) picked = picked.includes(well) ? picked.filter((other) => other !== well) : [...picked, well];
    return draw();
  }

  choice.append(...[...lines.keys()].map((name) => new Option(name, name)));
  const sizes = [...lines.values()].map((wells) => wells().length);
  choice.selectedIndex = sizes.indexOf(Math.max(...sizes));
  choice.addEventListener("change", draw);
  byId("section-clear").addEventListener("click", () => {
    picked = [];
    draw();
  });
  byId("map-figure").hidden = placed.length === 0;
  choice.parentElement.hidden = lines.size === 0;
  await draw();
  if (placed.length) byId("map").on("plotly_click", onMapClick);
})();
