import type { Transitions } from "@recapture/core/result/result";
import { transitionRows } from "@recapture/core/result/rows";
import { formatPercent } from "@recapture/core/text/numbers";
import type { JSX } from "preact";
import { arrowBetween, NODE_RADIUS, nodePlaces, viewBoxOf } from "./transition-layout.ts";

/** The letters that fit in a circle. */
const MAX_NAME = 8;

/** With more states than this, the arrows would hide one another's labels. */
const MAX_DRAWN_STATES = 5;

export function TransitionDiagram({ transitions }: { transitions: Transitions }): JSX.Element | null {
  const states = Object.keys(transitions);
  if (states.length > MAX_DRAWN_STATES) return null;
  const places = nodePlaces(states.length);
  const moves = transitionRows({ transitions }).flatMap(({ from, to, value }) =>
    from === to || !value
      ? []
      : [{ value, ...arrowBetween(places[states.indexOf(from)], places[states.indexOf(to)]) }],
  );
  const percent = (value: number | null): string =>
    value === null ? "–" : value > 0 && value < 0.005 ? "<1%" : formatPercent(Math.round(100 * value) / 100);
  return (
    <figure class="plot transition-diagram not-content">
      <figcaption>Where the survivors go, from one sample to the next</figcaption>
      <svg
        viewBox={viewBoxOf(places)}
        role="img"
        aria-label="A diagram of the transitions that are in the table above"
      >
        {moves.map(({ value, line, head }) => (
          <g class="move">
            <path d={line} stroke-width={1 + 7 * value} />
            <polygon points={head} />
          </g>
        ))}
        {moves.map(({ value, label }) => (
          <text {...label}>{percent(value)}</text>
        ))}
        {states.map((state, a) => (
          <g class="state" transform={`translate(${places[a].x} ${places[a].y})`}>
            <title>{state}</title>
            <circle r={NODE_RADIUS} />
            <text y={-9} class="name">
              {[...state].length > MAX_NAME ? `${[...state].slice(0, MAX_NAME - 1).join("")}…` : state}
            </text>
            <text y={11}>{percent(transitions[state][state].value)} stay</text>
          </g>
        ))}
      </svg>
    </figure>
  );
}
