const entries = [...document.querySelectorAll(".comment")].map((node) => ({
  node,
  text: node.textContent.toLowerCase().replace(/\s+/g, " "),
  status: [node.dataset.status],
  rule: node.dataset.rule.split(" "),
  member: [...node.querySelectorAll(".member")].map((each) => each.textContent),
}));
const lists = ["status", "rule", "member"].map((key) => document.getElementById(key));
for (const list of lists) {
  const values = [...new Set(entries.flatMap((entry) => entry[list.id]))];
  values.sort(new Intl.Collator("en", { numeric: true }).compare);
  for (const value of values) list.add(new Option(list.id === "status" ? value.replace("_", " ") : value, value));
}

function filter() {
  const words = document.getElementById("search").value.toLowerCase().split(/\s+/);
  for (const entry of entries) {
    const chosen = lists.every((list) => !list.value || entry[list.id].includes(list.value));
    entry.node.hidden = !(chosen && words.every((word) => entry.text.includes(word)));
  }
  const shown = entries.filter((entry) => !entry.node.hidden).length;
  document.getElementById("showing").textContent = `Showing ${shown} of ${entries.length}`;
}

const form = document.getElementById("filters");
for (const event of ["input", "change"]) form.addEventListener(event, filter);
form.addEventListener("submit", (event) => event.preventDefault());
filter();
