// The parts of a well's page that depend on the whole run: the way to other wells, and its findings.
"use strict";

const THIS_WELL = WELL_LIST.find((well) => well.stem === byId("well-choice").dataset.stem);

(() => {
  const here = WELL_LIST.indexOf(THIS_WELL);
  const choice = byId("well-choice");
  choice.append(...WELL_LIST.map((well, index) => new Option(well.label, index, index === here, index === here)));
  choice.addEventListener("change", () => openPage(WELL_LIST[choice.selectedIndex].link));
  for (const [id, neighbour] of [["well-previous", WELL_LIST[here - 1]], ["well-next", WELL_LIST[here + 1]]]) {
    byId(id).disabled = !neighbour;
    byId(id).addEventListener("click", () => openPage(neighbour.link));
  }

  const findings = THIS_WELL.findings;
  const rows = findings.map(([severity, file, curve, top, base, message, action]) =>
    element(
      "tr",
      "",
      element("td", "", element("span", `chip ${severity}`, capitalised(severity))),
      ...[file.split("/").at(-1), curve].map((text) => element("td", "", text)),
      ...[top, base].map((depth) => element("td", "n", depth?.toFixed(1) ?? "")),
      ...[message, action].map((text) => element("td", "long", text)),
    ),
  );
  byId("well-findings").querySelector("tbody").append(...rows);
  byId("well-findings").hidden = rows.length === 0;
  byId("well-no-findings").hidden = rows.length > 0;

  const worst = findings[0]?.[0];
  if (worst === "error" || worst === "warning") {
    const count = findings.filter(([severity]) => severity === worst).length;
    const textContent = `${count} ${worst}${count === 1 ? "" : "s"}`;
    Object.assign(byId("well-warnings"), { textContent, className: `chip ${worst}`, hidden: false });
  }
})();
