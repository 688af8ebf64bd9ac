// Draws the bound and the best plan over time, as two step lines.

const MARGIN = { top: 12, right: 18, bottom: 28 };
const SERIES = { objective: "plan", bound: "bound" };

function add(svg, tag, attributes, text = "") {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.textContent = text;
  svg.append(node);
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

// The first values are often far out, and would flatten the rest. Those of the first tenth of the
// time may leave the picture if they lie well beyond all later ones.
function range(readings, end) {
  const span = from => {
    const values = readings
      .filter((reading, index) => (readings[index + 1]?.seconds ?? end) >= from)
      .flatMap(reading => [reading.objective, reading.bound])
      .filter(value => value !== null);
    return [Math.min(...values), Math.max(...values)];
  };
  let [low, high] = span(0);
  const [lateLow, lateHigh] = span(end / 10);
  if (lateHigh > lateLow) {
    low = Math.max(low, lateLow - (lateHigh - lateLow));
    high = Math.min(high, lateHigh + (lateHigh - lateLow));
  }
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
  const [low, high] = range(readings, end);
  const labels = ticks(low, high, 6).map(value => [value, value.toLocaleString("en", { maximumSignificantDigits: 12 })]);
  const left = 14 + 7 * Math.max(...labels.map(([, label]) => label.length));
  const floor = height - MARGIN.bottom;
  const x = seconds => left + (seconds / end) * (width - left - MARGIN.right);
  const y = value => floor - Math.min(1, Math.max(0, (value - low) / (high - low))) * (floor - MARGIN.top);

  for (const [value, label] of labels) {
    add(svg, "line", { x1: left, x2: x(end), y1: y(value), y2: y(value) });
    add(svg, "text", { x: left - 8, y: y(value) + 4, "text-anchor": "end" }, label);
  }
  const [unit, size] = end > 3 * 3600 ? ["h", 3600] : end > 180 ? ["min", 60] : ["s", 1];
  for (const time of ticks(0, end / size, Math.max(2, width / 110))) {
    add(svg, "text", { x: x(time * size), y: height - 8, "text-anchor": "middle" }, `${time} ${unit}`);
  }
  for (const [field, kind] of Object.entries(SERIES)) {
    const known = readings.filter(reading => reading[field] !== null);
    if (known.length) {
      const steps = known.map((reading, index) =>
        index ? `H${x(reading.seconds)}V${y(reading[field])}` : `M${x(reading.seconds)} ${y(reading[field])}`);
      add(svg, "path", { class: kind, d: steps.join("") });
      add(svg, "circle", { class: kind, cx: x(known.at(-1).seconds), cy: y(known.at(-1)[field]), r: 3.5 });
    }
  }
}
