// Chooses the wells of a section along a straight line through the middle of the field.
"use strict";

const MOST_IN_SECTION = 10;
const CORRIDOR = 0.2; // how far from the line a well may be, as a share of its length
const BEARINGS = { "West to east": 90, "South to north": 0, "South-west to north-east": 45, "North-west to south-east": 135 };

const isPlaced = (well) => well.east !== null && well.north !== null;
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

// In order along a line through their middle, each with how far along it and off it the well lies.
function projected(wells, bearing) {
  const [east, north] = [mean(wells.map((well) => well.east)), mean(wells.map((well) => well.north))];
  const [sine, cosine] = [Math.sin, Math.cos].map((part) => part((bearing * Math.PI) / 180));
  return wells
    .map((well) => ({
      well,
      along: (well.east - east) * sine + (well.north - north) * cosine,
      off: Math.abs((well.east - east) * cosine - (well.north - north) * sine),
    }))
    .sort((a, b) => a.along - b.along);
}

// The wells near the line. A crowded line is cut into equal stretches, and each gives its nearest well.
function wellsAlong(wells, bearing) {
  const all = projected(wells, bearing);
  const [first, length] = [all[0].along, all.at(-1).along - all[0].along];
  const thirdNearest = all.map(({ off }) => off).sort((a, b) => a - b)[2] ?? Infinity;
  const near = all.filter(({ off }) => off <= Math.max(CORRIDOR * length, thirdNearest));
  if (near.length <= MOST_IN_SECTION) return near.map(({ well }) => well);
  const nearest = new Map();
  near.forEach((found, index) => {
    const share = length > 0 ? (found.along - first) / length : index / near.length;
    const stretch = Math.min(Math.floor(share * MOST_IN_SECTION), MOST_IN_SECTION - 1);
    if (!nearest.has(stretch) || found.off < nearest.get(stretch).off) nearest.set(stretch, found);
  });
  return [...nearest.values()].map(({ well }) => well);
}
