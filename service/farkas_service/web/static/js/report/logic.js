// Logical constraints, several objectives with their frontier, and the next-best solutions.

import { chart, extent } from "../charts/chart.js";
import { number, objectiveText } from "../format.js";
import { card } from "../parts.js";
import { tableCard } from "./table.js";

const MAX_SHOWN = 8; // Of the names, or the differences, in one cell.
const NAME = { title: "Name", cell: (row) => row.name };

const shortened = (items) =>
  items.slice(0, MAX_SHOWN).join(", ") + (items.length > MAX_SHOWN ? ` and ${items.length - MAX_SHOWN} more` : "");

function statement({ type, variables, value, result, constant }) {
  const names = shortened(variables);
  if (type === "indicator") return `applies if ${names} = ${value}`;
  if (type === "semicontinuous") return "zero, or within its bounds";
  if (type === "sos1") return `at most one of ${names} is not zero`;
  if (type === "sos2") return `at most two neighbours among ${names} are not zero`;
  return `${result} = ${type}(${names}${constant == null ? "" : `, ${number(constant)}`})`;
}

export const logicRows = (model) =>
  model.logic.map((each) => ({
    name: each.name ?? each.constraint ?? each.variables[0],
    type: each.type,
    says: statement(each),
  }));

export const logicCard = (model) =>
  tableCard("Logical constraints", [NAME, { title: "Says", kind: "prose", cell: (row) => row.says }], logicRows(model));

export function rankings({ objectives = [], frontier, solutions = [], solutions_complete }, model) {
  return [
    objectives.length > 0 && objectivesCard(objectives, model),
    frontier?.pieces.length > 0 && frontierCard(frontier, objectives),
    solutions.length > 0 && solutionsCard(solutions, solutions_complete),
  ];
}

function objectivesCard(objectives, model) {
  const figure = (title, field) => ({ title, kind: "number", cell: (row) => number(row[field]) });
  const columns = [NAME, figure("Value", "value"), figure("Priority", "priority"), figure("Weight", "weight")];
  const rows = objectives.map((each, index) => ({ ...model.objectives[index], ...each }));
  return tableCard("Objectives", columns, rows, { about: "The highest priority is optimised first." });
}

function frontierCard({ objectives: names, pieces }, objectives) {
  const here = objectives.map(({ value }) => value);
  const ends = pieces.flatMap(({ start, end }) => [start, end]);
  const along = (axis) => [...ends, here].map((point) => point[axis]);
  const title = ([x, y]) => `${names[0]} ${number(x)}, ${names[1]} ${number(y)}`;
  const drawing = chart(`The trade-off between ${names[0]} and ${names[1]}`, 300);
  drawing.show({
    x: extent(along(0), 0.08),
    y: extent(along(1), 0.08),
    names,
    legend: { "Neither can get better alone": "main", Answer: "here" },
    marks: (pen) => [
      pieces.map(({ start, end }) => pen.line("main", [start, end])),
      ends.map((point) => pen.dot("main", point, 3.5, title(point))),
      pen.dot("here", here, 6.5, title(here)),
    ],
  });
  return card("Frontier", drawing.element);
}

function solutionsCard(solutions, isComplete) {
  const best = solutions[0].values;
  const differences = ({ values }) =>
    Object.entries(values)
      .filter(([name, value]) => number(value) !== number(best[name]))
      .map(([name, value]) => `${name} = ${number(value)}`);
  const columns = [
    { title: "Rank", cell: (row) => row.name },
    { title: "Objective", kind: "number", cell: (row) => objectiveText(row.objective) },
    { title: "Where it differs from the first", kind: "prose", cell: (row) => shortened(differences(row)) },
  ];
  const rows = solutions.map((each, index) => ({ ...each, name: String(index + 1) }));
  const about = isComplete ? "No other solution qualifies." : "The list may not hold every solution.";
  return tableCard("Best solutions", columns, rows, { about });
}
