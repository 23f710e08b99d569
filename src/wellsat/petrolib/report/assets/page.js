// What every script shares. These are plain scripts, because browsers refuse modules on file:// pages.
"use strict";

const INK = "#1f2933";
const MUTED = "#6b7580";
const GRID = "#e6e9ed";

const byId = (id) => document.getElementById(id);
const widgetData = (name) => JSON.parse(byId(`${name}-data`).textContent);
const openPage = (link) => location.assign(document.documentElement.dataset.root + link);
const capitalised = (word) => word[0].toUpperCase() + word.slice(1);

// Plotly reads tags in any text.
const plainText = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}
