// Puts the master's answers on the page. All text goes in as text, never as markup.

export const byId = id => document.getElementById(id);

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

export function say(id, text) {
  Object.assign(byId(id), { textContent: text ?? "", hidden: !text });
}

const number = value => value === null ? "–" : (value + 0).toLocaleString("en", { maximumSignificantDigits: 9 });
const percent = share => share === null ? "–" : `${(100 * share).toFixed(share < 0.1 ? 3 : 1)}%`;
const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;
const date = text => new Date(text).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

function duration(seconds) {
  const minutes = Math.floor(seconds / 60);
  if (minutes >= 60) return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  return minutes ? `${minutes} min ${Math.floor(seconds % 60)} s` : `${seconds.toFixed(1)} s`;
}

function stateOf(job) {
  if (job.state === "finished") return job.status;
  return job.cancelRequested && !job.endedAt ? "cancelling" : job.state;
}

// A result with warnings may be that of another model than was meant, so it is never plain green.
const badgeClass = job => `state ${job.state}${job.warnings.length ? " warned" : ""}`;
const badgeTitle = job => job.warnings.length ? count(job.warnings.length, "warning") : "";

// Rows are kept and only their text is changed, so that focus and clicks survive a refresh.
function fillTable(id, items, newRow, fill) {
  const body = byId(id).tBodies[0];
  while (body.rows.length > items.length) body.deleteRow(-1);
  items.forEach((item, index) => fill(body.rows[index] ?? newRow(body.insertRow()), item));
  byId(id).hidden = !items.length;
  byId(`no-${id}`).hidden = items.length > 0;
}

function setTexts(nodes, texts) {
  texts.forEach((text, index) => {
    if (nodes[index].textContent !== text) nodes[index].textContent = text;
  });
}

function addCells(row, kinds) {
  row.append(...kinds.map(kind => element("td", "", kind)));
  return row;
}

export function showService(service) {
  const threads = service.workers.reduce((sum, worker) => sum + worker.threads, 0);
  byId("fleet").textContent =
    `${count(service.workers.length, "worker")} · ${count(threads, "thread")} · ${count(service.backlog, "task")} in the backlog`;
  fillTable("workers", service.workers, row => addCells(row, ["", "number", "number", "number"]), (row, worker) => {
    row.title = worker.name;
    setTexts(row.cells,
      [worker.name, worker.threads ? number(worker.threads) : "draining", number(worker.tasksHeld), number(worker.tasksAnswered)]);
  });
}

export function showJobs(jobs, chosen) {
  const newRow = row => {
    addCells(row, ["", "", "number", "number", "number", "muted"]);
    row.cells[0].append(element("a", ""));
    row.cells[1].append(element("span", ""));
    return row;
  };
  fillTable("jobs", jobs, newRow, (row, job) => {
    const [link, badge] = row.querySelectorAll("a, span");
    Object.assign(link, { href: `#${job.id}`, title: job.name });
    Object.assign(badge, { className: badgeClass(job), title: badgeTitle(job) });
    row.className = job.id === chosen ? "chosen" : "";
    setTexts([link, badge, ...[...row.cells].slice(2)],
      [job.name || job.id, stateOf(job), number(job.objective), percent(job.gap), duration(job.seconds), date(job.submittedAt)]);
  });
}

export function showJob(job) {
  byId("job").hidden = false;
  setTexts([byId("job-name"), byId("job-state"), byId("job-description")],
    [job.name || job.id, stateOf(job), `${job.description} · job\u00a0${job.id}`]);
  Object.assign(byId("job-state"), { className: badgeClass(job), title: badgeTitle(job) });
  byId("job-warnings").replaceChildren(...job.warnings.map(warning => element("li", warning)));
  say("job-error", job.error);
  Object.assign(byId("cancel"), { hidden: job.endedAt !== null, disabled: job.cancelRequested });
  byId("download").hidden = job.status === null;
  const figures = {
    "Best plan": number(job.objective),
    Bound: number(job.bound),
    Gap: percent(job.gap),
    Nodes: number(job.nodes),
    Time: duration(job.seconds),
    ...(job.checkpoint && { "Saved at": duration(job.checkpoint.seconds) }),
  };
  byId("figures").replaceChildren(...Object.entries(figures).map(([name, value]) => {
    const figure = element("div", "");
    figure.append(element("dt", name), element("dd", value));
    return figure;
  }));
}
