// Keeps the page up to date, and acts on its forms and buttons.

import { Refusal, call, events, get, hasToken, setToken } from "./api.js";
import { drawChart } from "./chart.js";
import { byId, say, showJob, showJobs, showService } from "./view.js";

const REFRESH_MILLISECONDS = 1000;
const MOST_READINGS = 4000;

let endedShown = 50;
let chosen = null;
let following = new AbortController();
let readings = [];

const pause = () => new Promise(resolve => setTimeout(resolve, REFRESH_MILLISECONDS));
const draw = () => drawChart(byId("chart"), readings);
const reason = error => error instanceof Refusal ? error.message : "the master does not answer";
const sentence = text => text[0].toUpperCase() + text.slice(1);

async function refresh() {
  try {
    const [service, { jobs }] = await Promise.all([get("service"), get(`jobs?ended=${endedShown}`)]);
    byId("login").hidden = true;
    document.querySelector("main").hidden = false;
    say("notice", service.ready ? null : "Kafka does not answer. Jobs wait for it.");
    choose(/^#\w+$/.test(location.hash) ? location.hash.slice(1) : chosen ?? jobs[0]?.id ?? null);
    showService(service);
    showJobs(jobs, chosen);
    byId("more").hidden = jobs.filter(job => job.endedAt).length < endedShown;
  } catch (error) {
    const locked = error.status === 401;
    if (locked) {
      byId("login").hidden = false;
      byId("login-error").hidden = !hasToken();
      document.querySelector("main").hidden = true;
    }
    say("notice", locked ? null : `${sentence(reason(error))}. Trying again.`);
  }
}

function choose(id) {
  if (id !== chosen) {
    chosen = id;
    following.abort();
    following = new AbortController();
    byId("job").hidden = true;
    say("result", null);
    follow(id, following.signal);
  }
}

// Follows a job to its end, and starts over whenever the master has been away.
async function follow(id, signal) {
  while (!signal.aborted) {
    try {
      for await (const { name, data } of events(id, signal)) {
        if (name === "history") {
          readings = data;
          continue;
        }
        if (readings.length > MOST_READINGS) readings = readings.filter((_, index) => index % 2 === 0);
        readings.push(data);
        showJob(data);
        draw();
        if (name === "end") {
          if (data.status) {
            const summary = await call(`jobs/${id}/result`, { signal, headers: { Accept: "text/plain" } });
            // The warnings are listed above it already.
            say("result", (await summary.text()).replace(/^Warning .*\r?\n/gm, "").trim());
          }
          return;
        }
      }
    } catch (error) {
      if (error.status === 404) return;
    }
    await pause();
  }
}

function onClick(id, action) {
  byId(id).addEventListener("click", () => action().catch(error => alert(`${sentence(reason(error))}.`)));
}

byId("upload").addEventListener("submit", async event => {
  event.preventDefault();
  const form = event.target;
  const button = form.querySelector("button");
  button.disabled = true;
  try {
    const body = new FormData(form);
    const most = (await get("service")).limits.uploadBytes;
    if (body.getAll("file").reduce((sum, file) => sum + file.size, 0) > most) {
      throw new Refusal(413, `The master takes at most ${most.toLocaleString("en")} bytes.`);
    }
    location.hash = (await (await call("jobs", { method: "POST", body })).json()).id;
    say("upload-error", null);
    form.reset();
  } catch (error) {
    say("upload-error", reason(error));
  } finally {
    button.disabled = false;
  }
});

byId("login").addEventListener("submit", event => {
  event.preventDefault();
  // A header cannot hold other characters, and no token has them.
  setToken(byId("token").value.trim().replace(/[^!-~]/g, "?"));
  event.target.reset();
  refresh();
});

onClick("cancel", async () => {
  if (confirm("Stop this job? It keeps the best plan so far, and cannot be resumed.")) {
    await call(`jobs/${chosen}`, { method: "DELETE" });
  }
});

onClick("download", async () => {
  const href = URL.createObjectURL(await (await call(`jobs/${chosen}/result`)).blob());
  Object.assign(document.createElement("a"), { href, download: `${chosen}.json` }).click();
  URL.revokeObjectURL(href);
});

onClick("more", () => {
  endedShown *= 4;
  return refresh();
});

addEventListener("hashchange", refresh);
addEventListener("resize", draw);

while (true) {
  await refresh();
  await pause();
}
