// Requests to the server. Long ones show their progress, and can be cancelled.
const token = new URLSearchParams(location.search).get("token");
const byId = id => document.getElementById(id);
const SLOW_MS = 400;
let waiting = 0, ticker = null, uploads = new AbortController(), sending = "";

async function tick() {
  byId("busy").hidden = false;
  const answer = sending ? null : await fetch("/progress", {headers: {"X-Token": token}}).catch(() => null);
  const words = sending || (answer?.ok && await answer.json()) || "Working";
  byId("progress").textContent = words + "…";
}

async function request(path, options = {}) {
  if (!waiting++) ticker = setInterval(tick, SLOW_MS);
  try {
    const answer = await fetch(path, {...options, headers: {"X-Token": token, ...options.headers}}).catch(error => {
      throw new Error(error.name === "AbortError" ? "Cancelled." : "bbs-check has stopped. Start it again; nothing is lost.");
    });
    if (!answer.ok) throw new Error(await answer.text());
    return answer;
  } finally {
    if (!--waiting) {
      clearInterval(ticker);
      byId("busy").hidden = true;
    }
  }
}

const get = async (path, values) => (await request(path + "?" + new URLSearchParams(values))).json();
const post = (path, values) =>
  request(path, {method: "POST", headers: {"Content-Type": "application/json"}, body: JSON.stringify(values)});

async function upload(file) {
  if (file.size > {{ most_bytes }}) throw new Error(file.name + ": {{ too_large }}.");
  sending = "Copying " + file.name;
  try {
    const address = "/receive?" + new URLSearchParams({name: file.name});
    return await (await request(address, {method: "POST", body: file, signal: uploads.signal})).json();
  } finally {
    sending = "";
  }
}

byId("cancel").onclick = () => {
  uploads.abort();
  uploads = new AbortController();
  fetch("/cancel", {method: "POST", headers: {"X-Token": token}});
};
