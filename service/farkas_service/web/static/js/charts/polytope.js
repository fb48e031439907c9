// A model of three variables: its feasible polytope, which can be turned by hand, with a method's path and cuts.
//
// The box around it is mapped to the cube from −1 to 1, and that is drawn by parallel projection.

import { fill, html, svg } from "../dom.js";
import { number } from "../format.js";
import { extent, legend, makePen, shortened } from "./chart.js";
import {
  clip,
  contains,
  cross,
  crossings,
  dot,
  excess,
  exit,
  halfSpaces,
  modelHalfSpaces,
  scaled,
} from "./geometry.js";

export const MAX_FACES = 60; // The corners are sought among all triples of faces.
const OPEN_ROOM = 0.5; // An open polytope is drawn this much further than its corners, as a share of their span.
const SLACK = 1e-9; // In the cube's units.
const FIRST_VIEW = { yaw: 2.05, pitch: 0.42 }; // Radians. The first axis comes forward, and the third points up.
const TURN_PER_PIXEL = 0.012;
const TURN_PER_KEY = 0.15;
const KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** It is made and shown as a `regionChart` is. */
export function polytopeChart(model, landmarks, { height }) {
  const names = model.variables.map((variable) => variable.name);
  const planes = modelHalfSpaces(model);
  const spans = box(planes, landmarks);
  const [middle, half] = [spans.map(([low, high]) => (low + high) / 2), spans.map(([low, high]) => (high - low) / 2)];
  const toCube = (point) => point.map((value, axis) => (value - middle[axis]) / half[axis]);
  const planeInCube = (plane) => {
    const normal = plane.normal.map((entry, axis) => entry * half[axis]);
    const length = Math.hypot(...normal) || 1;
    const limit = (plane.limit - dot(plane.normal, middle)) / length;
    return { ...plane, normal: scaled(normal, 1 / length), limit, slack: SLACK };
  };
  const origin = toCube(spans.map(([low, high]) => Math.min(high, Math.max(low, 0))));
  const axes = AXES.map((unit, axis) => ({
    ends: [-1, 1.25].map((end) => origin.with(axis, end)),
    name: shortened(names[axis], 16),
  }));

  const label = `The feasible polytope, in ${names.join(", ")}. Drag it, or use the arrow keys, to turn it.`;
  const canvas = html("div.turnable", { tabindex: 0, role: "img", "aria-label": label });
  const key = html("figcaption.legend");
  canvas.style.height = `${height}px`;
  const view = { ...FIRST_VIEW };
  let scene = null;

  function draw() {
    if (scene && canvas.clientWidth > 0) fill(canvas, picture(scene, axes, view, canvas.clientWidth, height));
  }
  new ResizeObserver(draw).observe(canvas);
  makeTurnable(canvas, (across, down) => {
    view.yaw -= across;
    view.pitch = Math.min(Math.PI / 2, Math.max(-Math.PI / 2, view.pitch + down));
    draw();
  });

  function show({ here, path = [], cuts = [], branches = [], ray }) {
    const added = [...cuts, ...branches].map((plane) => ({ ...plane, kind: "cut" }));
    scene = {
      faces: faces([...planes, ...added].map(planeInCube)),
      path: path.map(toCube),
      here: here && { point: toCube(here), text: `(${here.map((value) => number(value, 4)).join(", ")})` },
      ray: ray && [here, exit(here, ray, spans)].map(toCube),
    };
    const isEmpty = scene.faces.length === 0;
    const kinds = {
      Feasible: !isEmpty && "region",
      Path: path.length > 1 && "path",
      Ray: ray && "path",
      [cuts.length ? "Cuts" : "Branches"]: added.length > 0 && "cut",
    };
    fill(key, legend(kinds), html("i", isEmpty ? "No point is feasible." : "Drag to turn it."));
    draw();
  }
  return { element: html("figure.chart.solid", canvas, key), show };
}

/** The span of each axis: the corners and the landmarks, with more room on a side where the polytope goes on. */
function box(planes, landmarks) {
  const all = crossings(planes);
  const corners = all.filter((point) => planes.every((plane) => contains({ ...plane, slack: SLACK }, point)));
  const points = [...(corners.length ? corners : all), ...landmarks].filter((point) => point.every(Number.isFinite));
  const rays = planes.map(({ normal }) => ({ normal, limit: 0, slack: SLACK * Math.hypot(...normal) }));
  const directions = cubeFaces().flatMap((wall) => clip(square(wall), [...cubeFaces(), ...rays]));
  return [0, 1, 2].map((axis) => {
    const values = points.length ? points.map((point) => point[axis]) : [0];
    const [tight, wide] = [extent(values, 0.02), extent(values, OPEN_ROOM)];
    const goesOn = (way) => directions.some((direction) => way * direction[axis] > Math.sqrt(SLACK));
    return [goesOn(-1) ? wide[0] : tight[0], goesOn(1) ? wide[1] : tight[1]];
  });
}

const cubeFaces = () =>
  AXES.flatMap((unit) => halfSpaces(unit, { lower: -1, upper: 1 }, { isWall: true, slack: SLACK }));

/** The polygon that each half-space has on the polytope's surface. A wall of the cube cuts off an open polytope. */
function faces(planes) {
  const all = [...planes, ...cubeFaces()];
  return all
    .filter(({ normal }) => normal.some(Boolean))
    .map((plane) => ({ ...plane, corners: clip(square(plane), all) }))
    .filter(({ corners }) => corners.length > 0);
}

/** A square in a plane of unit normal, large enough to reach across the cube. */
function square({ normal, limit }) {
  const leaning = AXES[normal.map(Math.abs).indexOf(Math.min(...normal.map(Math.abs)))];
  const u = scaled(cross(normal, leaning), 4);
  const v = cross(normal, u);
  return [u, v, scaled(u, -1), scaled(v, -1)].map((arm) => arm.map((entry, axis) => entry + limit * normal[axis]));
}

function picture({ faces, path, here, ray }, axes, { yaw, pitch }, width, height) {
  const right = [Math.cos(yaw), Math.sin(yaw), 0];
  const toEye = [Math.sin(yaw) * Math.cos(pitch), -Math.cos(yaw) * Math.cos(pitch), Math.sin(pitch)];
  const up = cross(toEye, right);
  const flat = (point) => [dot(point, right), dot(point, up)];
  const scale = Math.min(width, height) / 3.5; // The cube's diagonal is 3.46.
  const frame = { left: 0, right: width, top: 0, bottom: height };
  const pen = makePen(
    (x) => width / 2 + scale * x,
    (y) => height / 2 - scale * y,
    frame,
  );

  const real = faces.filter(({ isWall }) => !isWall);
  const [front, back] = [true, false].map((seen) => real.filter((face) => isSeen(face, faces, toEye) === seen));
  const outline = (kind, { corners }) =>
    corners
      .map((corner, index) => [corner, corners.at(index - 1)])
      .filter(([from, to]) => !from.some((value, axis) => [value, to[axis]].every((end) => end * value > 1 - 1e-6)))
      .map((side) => pen.line(kind, side.map(flat)));
  const shaded = ({ kind = "region", corners, normal }) => {
    const area = pen.area(kind, corners.map(flat));
    area.style.fillOpacity = 0.08 + 0.26 * Math.abs(dot(normal, toEye));
    return area;
  };

  return svg(
    "svg",
    { width, height, "aria-hidden": "true" },
    axes.map(({ ends }) => pen.line("axis", ends.map(flat))),
    back.map((face) => [pen.area("allowed", face.corners.map(flat)), outline("hidden-edge", face)]),
    front.map((face) => [shaded(face), outline(face.kind ?? "region", face)]),
    ray && pen.line("path", ray.map(flat)),
    pen.line("path", path.map(flat)),
    path.map((point) => pen.dot("path", flat(point), 3.5)),
    here && [pen.dot("here", flat(here.point), 6.5), pen.tag("here", [flat(here.point)], here.text, { aside: true })],
    axes.map(({ ends, name }) => pen.tag("path", [flat(ends[1])], name)),
    front
      .filter(({ name, corners }) => name && corners.length > 2)
      .map((face) => pen.tag(face.kind ?? "limit", [flat(centre(face))], shortened(face.name, 16))),
  );
}

const centre = ({ corners }) =>
  [0, 1, 2].map((axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length);

/** Whether a face is turned to the eye, or is seen from within through an open side. */
function isSeen(face, faces, toEye) {
  if (dot(face.normal, toEye) > 0) return true;
  const distance = (other) => -excess(other, centre(face)) / dot(other.normal, toEye);
  const inTheWay = faces.filter(({ normal }) => dot(normal, toEye) > 0).sort((a, b) => distance(a) - distance(b));
  return inTheWay[0]?.isWall ?? false;
}

/** Calls `turn` with the angles to the right and downwards, as the pointer drags or an arrow key is pressed. */
function makeTurnable(element, turn) {
  let last = null;
  element.addEventListener("pointerdown", (event) => {
    element.setPointerCapture(event.pointerId);
    last = event;
  });
  element.addEventListener("lostpointercapture", () => (last = null));
  element.addEventListener("pointermove", (event) => {
    if (!last) return;
    turn(TURN_PER_PIXEL * (event.clientX - last.clientX), TURN_PER_PIXEL * (event.clientY - last.clientY));
    last = event;
  });
  element.addEventListener("keydown", (event) => {
    if (!KEYS[event.key]) return;
    event.preventDefault();
    event.stopPropagation(); // The arrows also step through a method.
    turn(...scaled(KEYS[event.key], TURN_PER_KEY));
  });
}
