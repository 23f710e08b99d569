// The wells in plan view, with the line of the section.
"use strict";

const MOST_NAMED_ON_MAP = 60;

function mapFigure(field, wells, inSection) {
  const place = (chosen) => ({ x: chosen.map((well) => well.east), y: chosen.map((well) => well.north) });
  const crowded = wells.length > MOST_NAMED_ON_MAP;
  const line = { name: "Section", ...place(inSection), mode: "lines", line: { color: "#d9730d", width: 1.5 }, hoverinfo: "skip" };
  const points = field.fluids.map(({ name, ink }) => {
    const chosen = wells.filter((well) => well.fluid === name);
    return {
      name: capitalised(name),
      ...place(chosen),
      customdata: chosen.map((well) => well.link),
      text: chosen.map((well) => (crowded && !inSection.includes(well) ? "" : plainText(well.well))),
      hovertext: chosen.map((well) => plainText(`${well.well} ${well.logged}`)),
      hoverinfo: "text",
      mode: "markers+text",
      textposition: "top center",
      textfont: { size: 10.5 },
      cliponaxis: false,
      marker: { color: ink, size: crowded ? 6 : 10, line: { color: "#fff", width: crowded ? 0 : 1 } },
    };
  });
  const layout = {
    showlegend: true,
    xaxis: { title: { text: "East" }, tickformat: "d" },
    yaxis: { title: { text: "North" }, tickformat: "d", scaleanchor: "x" },
    uirevision: "kept",
  };
  return { data: [line, ...points].filter((trace) => trace.x.length), layout };
}
