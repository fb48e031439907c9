// A pair of axes, and marks placed by their data's coordinates. It is redrawn to fit, so its text keeps its size.

import { fill, html, svg } from "../dom.js";
import { number } from "../format.js";
import { between } from "./geometry.js";

const MARGIN = { top: 26, right: 14, bottom: 40 };
const CHARACTER_WIDTH = 6.6; // Pixels, at the axes' size of text.
const MAX_NAME = 28;
const FRINGE = { spacing: 14, length: 7 }; // Pixels.

export const shortened = (name, length = MAX_NAME) => (name.length > length ? `${name.slice(0, length - 1)}…` : name);

/** The least and the greatest of some numbers, widened on each side by the share `spare` of their distance. */
export function extent(values, spare) {
  const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const size = Math.max(Math.abs(low), Math.abs(high));
  const room = high - low > 1e-9 * size ? (high - low) * spare : size / 2 || 1;
  return [low - room, high + room];
}

/** The entries of a legend, from kinds of mark by title. A kind that is false is left out. */
export const legend = (kinds) =>
  Object.entries(kinds).map(([title, kind]) => kind && html("span", { class: kind }, title));

/** `show` takes `{ x, y, names, marks(pen), legend }`: two spans, two axis names, the drawing, and kinds of mark by title. */
export function chart(label, height) {
  const [canvas, key] = [html("div"), html("figcaption.legend")];
  const element = html("figure.chart", { hidden: true }, canvas, key);
  canvas.style.height = `${height}px`;
  let scene = null;

  const draw = () => scene && canvas.clientWidth > 0 && fill(canvas, picture(label, scene, canvas.clientWidth, height));
  new ResizeObserver(draw).observe(canvas);
  const show = (next) => {
    scene = next;
    element.hidden = false;
    fill(key, legend(scene.legend));
    draw();
  };
  return { element, show };
}

function picture(label, { x, y, names, marks }, width, height) {
  const yTicks = ticks(y, height / 55);
  const left = 14 + CHARACTER_WIDTH * Math.max(2, ...yTicks.map((tick) => tickText(tick).length));
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const across = (value) => left + ((value - x[0]) / (x[1] - x[0])) * (right - left);
  const up = (value) => bottom - ((value - y[0]) / (y[1] - y[0])) * (bottom - MARGIN.top);
  const pen = makePen(across, up, { left, right, top: MARGIN.top, bottom });
  const rule = (tick, ends) => pen.line(tick === 0 ? "axis" : "grid", ends);
  const text = (content, attributes) => svg("text", attributes, content);

  return svg(
    "svg",
    { width, height, role: "img", "aria-label": label },
    ticks(x, width / 90).map((tick) => [
      rule(
        tick,
        y.map((end) => [tick, end]),
      ),
      text(tickText(tick), { x: across(tick), y: bottom + 16, "text-anchor": "middle" }),
    ]),
    yTicks.map((tick) => [
      rule(
        tick,
        x.map((end) => [end, tick]),
      ),
      text(tickText(tick), { x: left - 8, y: up(tick) + 4, "text-anchor": "end" }),
    ]),
    text(shortened(names[0], 40), { class: "axis-name", x: right, y: height - 5, "text-anchor": "end" }),
    text(shortened(names[1], 40), { class: "axis-name", x: 0, y: 12 }),
    marks(pen),
  );
}

/** The ways to draw, for two functions that turn data into pixels. */
export function makePen(across, up, frame) {
  const points = (list) => list.map(([x, y]) => `${across(x).toFixed(1)},${up(y).toFixed(1)}`).join(" ");
  const tags = [];
  return {
    line: (kind, list) => svg("polyline", { class: kind, points: points(list) }),
    area: (kind, list) => svg("polygon", { class: kind, points: points(list) }),
    dot: (kind, [x, y], r, title) =>
      svg("circle", { class: kind, cx: across(x), cy: up(y), r }, title && svg("title", title)),

    /** Short strokes along a line, on the side that `normal` points away from. */
    fringe(kind, ends, normal) {
      const [from, to] = ends.map(([x, y]) => [across(x), up(y)]);
      const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
      const inwards = [-normal[0] / (across(1) - across(0)), -normal[1] / (up(1) - up(0))];
      const [dx, dy] = inwards.map((entry) => (FRINGE.length * entry) / Math.hypot(...inwards));
      const strokes = Array.from({ length: Math.floor(length / FRINGE.spacing) }, (_, index) => {
        const [x, y] = between(from, to, ((index + 0.5) * FRINGE.spacing) / length);
        return `M${x.toFixed(1)} ${y.toFixed(1)}l${dx.toFixed(1)} ${dy.toFixed(1)}`;
      });
      return svg("path.fringe", { class: kind, d: strokes.join("") });
    },

    /** Text on, or aside from, the first of `places` where it covers no earlier tag. It is kept inside the frame. */
    tag(kind, places, content, { aside = false } = {}) {
      const width = CHARACTER_WIDTH * content.length;
      const spots = places.map(([x, y]) => ({
        x: Math.max(frame.left + 2, Math.min(across(x) + (aside ? 9 : -width / 2), frame.right - width)),
        y: Math.max(frame.top + 10, Math.min(up(y) + (aside ? -10 : 4), frame.bottom - 4)),
        width,
      }));
      const covers = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y - b.y) < 14;
      const spot = spots.find((candidate) => !tags.some((other) => covers(candidate, other)));
      if (!spot) return null;
      tags.push(spot);
      return svg("text.tag", { class: kind, x: spot.x, y: spot.y }, content);
    },
  };
}

/** Round numbers within a span: about `wanted` of them, 1, 2 or 5 times a power of ten apart. */
function ticks([low, high], wanted) {
  const rough = (high - low) / Math.max(2, wanted);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power * 1.4 >= rough);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => (first + index) * step);
}

const tickText = (tick) => number(tick, 10);
