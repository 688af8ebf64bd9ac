// Draws the bound and the best plan over time, as two step lines.

const MARGIN = { top: 12, right: 18, bottom: 28 };
const SERIES = { objective: "plan", bound: "bound" };

function add(svg, tag, attributes, text = "") {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.textContent = text;
  return svg.appendChild(node);
}

function ticks(low, high, count) {
  const power = 10 ** Math.floor(Math.log10((high - low) / count));
  const step = [1, 2, 5, 10].map(factor => factor * power).find(size => (high - low) / size <= count);
  const values = [];
  for (let index = Math.ceil(low / step); index * step <= high; index++) {
    values.push(Number((index * step).toPrecision(12)));
  }
  return values;
}

// An early plan or bound is often so far out that it would flatten the rest. So the picture reaches
// from the latest values only a few times as far as the steadier of the two lines does.
function range(readings) {
  const lines = Object.keys(SERIES)
    .map(field => readings.map(reading => reading[field]).filter(value => value !== null))
    .filter(values => values.length);
  const latest = lines.map(values => values.at(-1));
  const spans = lines.map(values => Math.max(...values) - Math.min(...values)).filter(span => span > 0);
  const reach = Math.max(3 * Math.min(...spans), Math.max(...latest) - Math.min(...latest));
  const shown = lines.flat().filter(value => latest.some(last => Math.abs(value - last) <= reach));
  const [low, high] = [Math.min(...shown), Math.max(...shown)];
  const pad = Math.max((high - low) * 0.08, Math.abs(high) * 1e-6) || 1;
  return [low - pad, high + pad];
}

export function drawChart(svg, readings) {
  svg.replaceChildren();
  const { width, height } = svg.getBoundingClientRect();
  if (!readings.some(reading => reading.objective !== null || reading.bound !== null)) {
    add(svg, "text", { x: width / 2, y: height / 2, "text-anchor": "middle" }, "No plan and no bound so far");
    return;
  }
  const end = Math.max(readings.at(-1).seconds, 0.01);
  const [low, high] = range(readings);
  const labels = ticks(low, high, 6).map(value => [value, value.toLocaleString("en", { maximumSignificantDigits: 12 })]);
  const left = 14 + 7 * Math.max(...labels.map(([, label]) => label.length));
  const floor = height - MARGIN.bottom;
  const x = seconds => left + (seconds / end) * (width - left - MARGIN.right);
  const y = value => floor - Math.min(2, Math.max(-1, (value - low) / (high - low))) * (floor - MARGIN.top);

  for (const [value, label] of labels) {
    add(svg, "line", { x1: left, x2: x(end), y1: y(value), y2: y(value) });
    add(svg, "text", { x: left - 8, y: y(value) + 4, "text-anchor": "end" }, label);
  }
  const [unit, size] = end > 3 * 3600 ? ["h", 3600] : end > 180 ? ["min", 60] : ["s", 1];
  for (const time of ticks(0, end / size, Math.max(2, width / 110))) {
    add(svg, "text", { x: x(time * size), y: height - 8, "text-anchor": "middle" }, `${time} ${unit}`);
  }
  const plot = add(svg, "svg", { width, height: floor });
  for (const [field, kind] of Object.entries(SERIES)) {
    const known = readings.filter(reading => reading[field] !== null);
    if (known.length) {
      const steps = known.map((reading, index) =>
        index ? `H${x(reading.seconds)}V${y(reading[field])}` : `M${x(reading.seconds)} ${y(reading[field])}`);
      add(plot, "path", { class: kind, d: steps.join("") });
      add(plot, "circle", { class: kind, cx: x(known.at(-1).seconds), cy: y(known.at(-1)[field]), r: 3.5 });
    }
  }
}
