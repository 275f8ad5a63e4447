/** Which condition holds where. */
import type { Document, Path } from "../input/document.ts";
import { quote, unknownName } from "../input/error.ts";
import { type BoundaryPart, periodicPairs, placeOf } from "../mesh/simplex/mesh.ts";
import { boundaryData, type DataContext } from "./boundary_data.ts";
import { EVERYWHERE, type GivenBoundary, type GivenCondition } from "./case_schema.ts";
import { axes, type BoundaryCondition, SIDES } from "./problem.ts";

/** What the conditions of one field are made from. */
export interface BoundaryContext extends DataContext {
  readonly document: Document;
  /** The field's own conditions, then the case's. */
  readonly given: readonly { readonly path: Path; readonly conditions?: GivenBoundary }[];
}

interface Statement {
  readonly path: Path;
  readonly condition: GivenCondition;
}

/** A field's condition on each part of the boundary. The most specific statement about a part wins. */
export function readBoundary(context: BoundaryContext): Record<string, BoundaryCondition> {
  const { document, domain, mesh, name } = context;
  const parts = mesh?.boundary ??
    SIDES.slice(0, domain.length).flat().map((side) => ({
      name: side,
      side,
      groups: [],
      faces: [],
    }));
  const groups = [...new Set(parts.flatMap(({ groups }) => groups))];
  // A group that is called "left" takes that name from the side.
  const general = ({ side }: BoundaryPart): string[] =>
    [...side ? [side, axes(2)[placeOf(side).direction]] : [], "default"]
      .filter((place) => !groups.some((group) => group.toLowerCase() === place));
  const levels = statements(context, [...new Set([...groups, ...parts.flatMap(general)])]);

  const found = parts.map((part): Statement => {
    for (const level of levels) {
      const [own, other] = part.groups.flatMap((group) => level.get(group) ?? []);
      if (other && JSON.stringify(own.condition) !== JSON.stringify(other.condition)) {
        const both = part.groups.map(quote).join(" and ");
        document.fail(other.path, `the groups ${both} share edges, but not their condition`);
      }
      const statement = own ?? [...general(part), EVERYWHERE].flatMap((p) => level.get(p) ?? [])[0];
      if (statement) return statement;
    }
    const cause = `${name} has no condition on ${describePart(part)}`;
    return document.fail(["boundary"], `${cause}; give dirichlet, neumann or periodic`);
  });

  return Object.fromEntries(parts.map((part, k) => {
    const { path, condition } = found[k];
    if (condition.kind === "periodic") {
      const cause = whyNotPeriodic(
        context,
        part,
        parts.filter((_, j) => found[j].condition.kind !== "periodic"),
      );
      if (cause) document.fail(path, cause);
    }
    const value = document.at(path, () => boundaryData(context, condition, part));
    return [part.name, { kind: condition.kind, value }];
  }));
}

function describePart({ groups, side }: BoundaryPart): string {
  if (groups.length > 0) return `the group ${groups.map(quote).join(" or ")}`;
  return side ? `the ${side} side` : "the edges that are in no physical group";
}

/** The field's statements and then the case's, by their place. A key may be in any letter case. */
function statements(
  { document, domain, given }: BoundaryContext,
  places: readonly string[],
): Map<string, Statement>[] {
  return given.map(({ path, conditions }) => {
    if (conditions && domain.length === 0) document.fail(path, "needs a domain, and none is given");
    const level = new Map<string, Statement>();
    for (const [key, condition] of Object.entries(conditions ?? {})) {
      const own = key === EVERYWHERE ? path : [...path, key];
      const place = [EVERYWHERE, ...places].find((known) => known === key) ??
        places.find((known) => known.toLowerCase() === key.toLowerCase()) ??
        document.fail(
          own,
          domain.length === 1 && /^(y|bottom|top)$/i.test(key)
            ? "a 1D domain has the sides left and right only"
            : unknownName("side", key, places),
        );
      if (level.has(place)) document.fail(own, `repeats the key ${quote(place)}`);
      level.set(place, { path: own, condition });
    }
    return level;
  });
}

function whyNotPeriodic(
  { mesh }: BoundaryContext,
  part: BoundaryPart,
  walls: readonly BoundaryPart[],
): string | undefined {
  if (!part.side) {
    return `${describePart(part)} cannot be periodic: only the sides of the bounding box can`;
  }
  const { direction, end } = placeOf(part.side);
  const opposite = SIDES[direction][1 - end];
  if (walls.some(({ side }) => side === opposite)) {
    return `the ${part.side} side is periodic, so the ${opposite} side must be too`;
  }
  if (mesh && !periodicPairs(mesh, direction)) {
    return `the mesh's nodes on the ${part.side} and ${opposite} sides do not match; give Gmsh a Periodic Curve`;
  }
}
