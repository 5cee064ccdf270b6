// The steps. The address holds where the reviewer is, and the server draws each step from the saved files.
const main = byId("main"), here = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
const address = values => "#" + new URLSearchParams(values);
const NOTICE_MS = 6000;
let drawn = 0, shownPlace = "", noticeTimer = null, redrawing = false;

function complain(error) {
  (document.querySelector("dialog[open] .fault") ?? byId("fault")).textContent = error.message;
}

// Cancelling may come after the saving, and then what the page shows is out of date.
function complainOfSaving(error) {
  if (error.message !== "Cancelled.") return complain(error);
  [main.textContent, byId("status").textContent, shownPlace] = ["", "", ""];
  complain({message: "Cancelled, but your decision may have been saved. Open a step to see where it stands."});
}

function tell(words) {
  byId("notice").textContent = words;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => byId("notice").textContent = "", NOTICE_MS + 40 * words.length);
}

// What is being typed elsewhere, the focus and the scrolling all outlast a redraw.
function keep(saved) {
  const typed = [...main.querySelectorAll("input[id]:not([type=file]), textarea[id]")].filter(own =>
    own.form !== saved && (own.value !== own.defaultValue || own.checked !== own.defaultChecked));
  const scrolled = [main, ...main.querySelectorAll("[data-scrolls]")].map(own => [own.id, own.scrollTop]);
  const focused = document.activeElement, caret = [focused.selectionStart, focused.selectionEnd];
  return () => {
    for (const old of typed) {
      Object.assign(byId(old.id) ?? {}, {value: old.value, checked: old.checked});
      main.oninput({target: byId(old.id) ?? {}});
    }
    for (const [id, top] of scrolled) byId(id)?.scrollTo({top});
    const again = byId(focused.id);
    (again ?? main).focus({preventScroll: true});
    if (again && caret[0] != null) again.setSelectionRange(...caret);
  };
}

async function draw(saved) {
  const state = {step: "files", ...here()}, turn = ++drawn;
  for (const link of document.querySelectorAll("nav a")) {
    const step = link.dataset.step;
    link.ariaCurrent = step === state.step ? "step" : null;
    if (state.file || step === "files") link.href = address({step, file: state.file ?? ""});
    else link.removeAttribute("href");
  }
  const place = [state.step, state.file, state.sheet, state.row].join("|");
  main.ariaBusy = "true";
  try {
    const view = await get("/show/" + encodeURIComponent(state.step), state);
    if (turn !== drawn) return;
    const same = place === shownPlace, restore = same ? keep(saved) : () => main.scrollTo(0, 0), old = same && byId("grid");
    const scrolled = old ? {top: old.scrollTop, left: old.scrollLeft} : undefined, focused = document.activeElement.id;
    redrawing = true;
    [main.innerHTML, byId("status").innerHTML, shownPlace] = [view.main, view.status, place];
    redrawing = false;
    main.className = state.step;
    main.querySelectorAll("img[data-address]").forEach(own => own.src = `${own.dataset.address}&token=${token}`);
    restore();
    if (byId("grid")) await startGrid(byId("grid"), scrolled);
    if (same) byId(focused)?.focus({preventScroll: true});
  } catch (error) {
    if (turn !== drawn) return;
    if (place !== shownPlace) [main.textContent, byId("status").textContent, shownPlace] = ["", "", ""];
    (saved ? complainOfSaving : complain)(error);
  }
  if (turn === drawn) main.ariaBusy = "false";
}

async function download(values) {
  const answer = await post("/download", values), header = name => decodeURIComponent(answer.headers.get(name));
  const link = Object.assign(element("a"), {href: URL.createObjectURL(await answer.blob()), download: header("X-Name")});
  link.click();
  tell(`${header("X-Name")} is ready. ${header("X-Notes")}`);
}

async function submit(form, button) {
  const values = {file: here().file ?? "", ...Object.fromEntries(new FormData(form, button))};
  byId("fault").textContent = "";
  if (!form.dataset.do) return location.hash = address({...here(), ...values});
  main.ariaBusy = "true";
  delete form.dataset.changed;
  try {
    const said = await (await post("/do/" + form.dataset.do, values)).json();
    form.closest("dialog")?.close();
    if (said) tell(said);
    if (values.kind) await download(values);
    await draw(form);
  } catch (error) {
    complainOfSaving(error);
    main.ariaBusy = "false";
  }
}

async function receive(files) {
  const schedules = [], faults = [];
  main.ariaBusy = "true";
  for (const file of files) {
    try {
      const name = await upload(file);
      if (/\.(dwg|dxf|pdf)$/i.test(name)) await post("/do/drawing", {drawing: name, used: "yes"});
      else schedules.push(name);
    } catch (error) {
      faults.push(error.message);
      if (error.message === "Cancelled.") break;
    }
  }
  const alone = schedules.length === 1 && !faults.length;
  history.pushState(null, "", address({step: alone ? "sheet" : "files", file: alone ? schedules[0] : here().file ?? ""}));
  byId("fault").textContent = faults.join("\n");
  await draw();
}

main.onsubmit = event => {
  event.preventDefault();
  submit(event.target, event.submitter);
};
main.onchange = ({target}) => {
  if (target.type === "file") receive([...target.files]);
  else if (target.form?.hasAttribute("data-at-once")) submit(target.form);
};
main.oninput = ({target}) => {
  if (target.form?.hasAttribute("data-on-leaving")) target.form.dataset.changed = "yes";
};
main.addEventListener("focusout", ({target: {form}, relatedTarget}) => {
  if (form?.dataset.changed && !redrawing && !form.contains(relatedTarget)) submit(form);
});
// A link to the step that is open draws it again.
document.querySelector("nav").onclick = ({target}) => {
  if (target.closest("a")?.hash === location.hash) window.onhashchange();
};
main.onclick = ({target}) => {
  if (target.matches("[data-close]")) target.closest("dialog").close();
  if (target.matches("[data-tick]")) target.form.querySelectorAll("[type=checkbox]").forEach(own => own.checked = true);
};
document.ondragover = event => event.preventDefault();
document.ondrop = event => {
  event.preventDefault();
  receive([...event.dataTransfer.files]);
};
window.onhashchange = () => {
  byId("fault").textContent = "";
  draw();
};
draw();
