// Discovery time and airtime, for the plan and any baselines.
/* global add, byId, clamp, colour, data, fillTable, seconds, ticks */
/* exported drawAirtime, drawDiscovery */

const SERIES_COLOURS = [colour("learned"), colour("late"), "#8250a8"];

/** The scale is logarithmic because the guarantee is about the tail. */
function drawDiscovery() {
  const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [470, 300, 52, 455, 20, 275];
  const svg = byId("discovery");
  const bound = data.result.bound_s;
  const longest = 1.08 * Math.max(bound, ...data.series.map((series) => series.worst));
  const decades = Math.max(1, Math.ceil(Math.log10(2 * data.result.links)));
  const x = (time) => LEFT + (time / longest) * (RIGHT - LEFT);
  const y = (share) => TOP + clamp(-Math.log10(share) / decades, 0, 1) * (BOTTOM - TOP);
  const text = (at, anchor, words) => add(svg, "text", { ...at, "text-anchor": anchor, "font-size": 11 }, words);

  svg.setAttribute("viewBox", `0 0 ${WIDTH} ${HEIGHT}`);
  for (let decade = 0; decade <= decades; decade++) {
    const share = 10 ** -decade;
    add(svg, "path", { d: `M${LEFT} ${y(share)}H${RIGHT}`, stroke: colour("rule") });
    text({ x: LEFT - 5, y: y(share) + 4 }, "end", `${(100 * share).toFixed(Math.max(0, decade - 2))}%`);
  }
  for (const time of ticks(0, longest, 7)) text({ x: x(time), y: BOTTOM + 16 }, "middle", `${time} s`);
  add(svg, "path", { d: `M${x(bound)} ${TOP - 4}V${BOTTOM}`, stroke: colour("ink"), "stroke-dasharray": "5 3" });
  text({ x: x(bound), y: TOP - 8 }, x(bound) > WIDTH / 2 ? "end" : "start", `bound, ${data.bound}`);
  data.series.forEach((series, index) => {
    const points = [[0, 1], ...series.curve].map(([time, share]) => `${x(time)},${y(share)}`).join(" ");
    add(svg, "polyline", { points, fill: "none", stroke: SERIES_COLOURS[index], "stroke-width": 2 });
  });
}

function drawAirtime() {
  const table = byId("airtime");
  const most = Math.max(...data.series.map((series) => series.duty));
  fillTable(table, ["", "Airtime", "Median", "Worst", "Late"], data.series.map((series) => [
    series.name, `${(100 * series.duty).toFixed(2)}%`, seconds(series.median), seconds(series.worst), series.late,
  ]));
  data.series.forEach((series, index) => {
    const [name, airtime] = table.rows[index + 1].cells;
    const style = `width: ${(50 * series.duty) / most}px; background: ${SERIES_COLOURS[index]}`;
    name.style.color = SERIES_COLOURS[index];
    airtime.prepend(add(airtime, "span", { class: "meter", style }));
  });
}
