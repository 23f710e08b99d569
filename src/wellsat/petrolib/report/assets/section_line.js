// Chooses the wells of a section along a straight line through the middle of the field.
"use strict";

const MOST_IN_SECTION = 12;
const BEARINGS = { "West to east": 90, "South to north": 0, "South-west to north-east": 45, "North-west to south-east": 135 };

const isPlaced = (well) => well.east !== null && well.north !== null;
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

// A crowded line is cut into equal stretches, and each gives the well nearest to it.
function wellsAlong(wells, bearing) {
  const [east, north] = [mean(wells.map((well) => well.east)), mean(wells.map((well) => well.north))];
  const [sine, cosine] = [Math.sin, Math.cos].map((part) => part((bearing * Math.PI) / 180));
  const projected = wells
    .map((well) => ({
      well,
      along: (well.east - east) * sine + (well.north - north) * cosine,
      off: Math.abs((well.east - east) * cosine - (well.north - north) * sine),
    }))
    .sort((a, b) => a.along - b.along);
  if (projected.length <= MOST_IN_SECTION) return projected.map(({ well }) => well);
  const [first, length] = [projected[0].along, projected.at(-1).along - projected[0].along];
  const nearest = new Map();
  projected.forEach((found, index) => {
    const share = length > 0 ? (found.along - first) / length : index / projected.length;
    const stretch = Math.min(Math.floor(share * MOST_IN_SECTION), MOST_IN_SECTION - 1);
    if (!nearest.has(stretch) || found.off < nearest.get(stretch).off) nearest.set(stretch, found);
  });
  return [...nearest.values()].map(({ well }) => well);
}
