"use strict";

/** Hides the layers whose box in a section's legend is cleared. */
function applyLegend(section) {
  for (const box of section.querySelectorAll(".legend input")) {
    for (const mark of section.getElementsByClassName(box.value)) {
      mark.classList.toggle("off", !box.checked);
    }
  }
}

/** Lists the states that the charts have on one axis, and keeps the choice if it is among them. */
function offer(select, charts, wanted) {
  const names = new Map(charts.map((chart) => [chart.dataset[select.id], chart.dataset[select.id + "Name"]]));
  const states = [...names.keys()].sort((a, b) => a - b);
  select.replaceChildren(...states.map((state) => new Option(names.get(state), state)));
  select.value = names.has(wanted) ? wanted : states[0];
}

function chooseAxes(section) {
  const charts = [...section.querySelectorAll("template")];
  const across = document.getElementById("across");
  const up = document.getElementById("up");
  const show = (wantedUp) => {
    const column = charts.filter((chart) => chart.dataset.across === across.value);
    offer(up, column, wantedUp);
    const chosen = column.find((chart) => chart.dataset.up === up.value);
    document.getElementById("plane").replaceChildren(chosen.content.cloneNode(true));
    applyLegend(section);
  };
  offer(across, charts, charts[0].dataset.across);
  show(charts[0].dataset.up);
  const axes = document.getElementById("axes");
  axes.addEventListener("change", () => show(up.value));
  axes.hidden = false;
}

for (const legend of document.querySelectorAll(".legend")) {
  legend.addEventListener("change", () => applyLegend(legend.parentElement));
}
const projections = document.getElementById("projections");
if (projections) {
  chooseAxes(projections);
}
