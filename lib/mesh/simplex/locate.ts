import { geometryOf } from "./geometry.ts";
import { boundingBox, cellCount, type Cells } from "./mesh.ts";

/** A point's cell, and its local coordinates there. */
export interface Location {
  readonly cell: number;
  readonly r: number;
  readonly s: number;
}

/** A point this far outside a cell, in local coordinates, is on its boundary. */
const SLACK = 1e-9;

/** A function that finds the cell of a point, if it is in the mesh. Cells are filed in a grid of boxes. */
export function locator(mesh: Cells): (x: number, y?: number) => Location | undefined {
  const { dimension, cells } = mesh;
  const { metrics } = geometryOf(mesh);
  const box = boundingBox(mesh);
  const boxes = Math.ceil(cellCount(mesh) ** (1 / dimension));
  const slot = (axis: number, position: number, slack: number = 0): number => {
    if (axis >= dimension) return 0;
    const share = (position - box[axis][0]) / (box[axis][1] - box[axis][0]) + slack;
    return Math.max(0, Math.min(boxes - 1, Math.floor(boxes * share)));
  };
  const filed = Array.from({ length: boxes ** dimension }, (): number[] => []);
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    const vertices = [...cells.subarray(cell * (dimension + 1), (cell + 1) * (dimension + 1))];
    const [[left, right], [bottom, top]] = [mesh.x, mesh.y].map((along, axis) => {
      const positions = vertices.map((vertex) => along[vertex]);
      return [
        slot(axis, Math.min(...positions), -SLACK),
        slot(axis, Math.max(...positions), SLACK),
      ];
    });
    for (let j = bottom; j <= top; j++) {
      for (let i = left; i <= right; i++) filed[j * boxes + i].push(cell);
    }
  }
  return (x, y = 0) => {
    let best: Location | undefined, deepest = -SLACK;
    for (const cell of filed[slot(1, y) * boxes + slot(0, x)] ?? []) {
      const origin = cells[cell * (dimension + 1)];
      const dx = x - mesh.x[origin], dy = y - mesh.y[origin];
      const r = metrics[4 * cell] * dx + metrics[4 * cell + 1] * dy;
      const s = metrics[4 * cell + 2] * dx + metrics[4 * cell + 3] * dy;
      const depth = Math.min(r, s, 1 - r - s);
      if (!(depth >= deepest)) continue;
      best = { cell, r, s };
      deepest = depth;
      if (depth >= 0) break;
    }
    return best;
  };
}
