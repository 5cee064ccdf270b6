// The sheet. Only a window of its rows is ever fetched, and cell text is set as text.
const ROW_PX = 26, MARGIN_ROWS = 20, SHORT_TEXT = 8;

function element(tag, text, className) {
  return Object.assign(document.createElement(tag), {textContent: text ?? "", className: className ?? ""});
}

function opener(id, dialog, values, className, ...content) {
  const button = Object.assign(element("button", "", className), {type: "button", id});
  button.append(...content);
  button.onclick = () => {
    const form = byId(dialog).querySelector("form");
    for (const [name, value] of Object.entries(values)) {
      if (form.elements[name]) form.elements[name].value = value;
      form.querySelectorAll(`[data-says=${name}]`).forEach(own => own.textContent = value);
    }
    byId(dialog).showModal();
  };
  return button;
}

function headCell(column, row) {
  const words = column.meaning ? column.words + (column.unit ? ` (${column.unit})` : "") : "not used";
  const look = column.guess ? "guess" : column.meaning ? "known" : "unused";
  const letter = element("small", column.letter + (column.guess ? ", a guess" : ""));
  const cell = element("th");
  cell.append(opener("column-" + column.letter, "column", {...column, row}, look, letter, words));
  cell.title = column.header || words;
  return cell;
}

function gridRow(row, marked) {
  const line = element("tr", "", row.kind + (row.number === marked ? " marked" : "")), taken = element("td", "", "taken");
  if (row.bar) {
    const {member, type, role, guess} = row.bar;
    const words = `${type || "type?"} · ${role || "role?"}` + (guess ? ", a guess" : "");
    taken.append(opener("row-" + row.number, "row", {...row.bar, number: row.number}, guess || !type || !role ? "guess" : "", words));
    taken.title = member;
  } else {
    taken.textContent = row.kind;
  }
  line.append(element("th", row.number), taken);
  for (const text of row.cells) {
    // Outside the bars' rows, words run on over empty cells, as they do in Excel.
    const last = line.lastChild;
    if (!text && !row.bar && last !== taken && last.title.length > SHORT_TEXT) last.colSpan++;
    else line.append(Object.assign(element("td", text), {title: text}));
  }
  return line;
}

function spacer(rows) {
  const line = element("tr", "", "spacer");
  line.style.height = rows * ROW_PX + "px";
  return line;
}

async function startGrid(grid, scrolled) {
  const {file, sheet} = grid.dataset, size = +grid.dataset.size, [head, body] = grid.querySelectorAll("thead tr, tbody");
  let first = 0, stop = 0, fetching = false;

  async function fill() {
    const top = Math.floor(grid.scrollTop / ROW_PX), bottom = Math.min(top + Math.ceil(grid.clientHeight / ROW_PX), size);
    if (fetching || !grid.isConnected || (stop && top >= first && (bottom <= stop || top < first + MARGIN_ROWS))) return;
    fetching = true;
    const found = await get("/show/rows", {file, sheet, first: Math.max(top - MARGIN_ROWS / 2, 0)}).finally(() => fetching = false);
    const focused = document.activeElement.id, at = grid.scrollTop;
    [first, stop] = [found.first, found.first + found.rows.length];
    head.replaceChildren(...[...head.children].slice(0, 2), ...found.columns.map(own => headCell(own, found.row)));
    body.replaceChildren(spacer(first), ...found.rows.map(row => gridRow(row, +grid.dataset.marked)), spacer(size - stop));
    grid.scrollTop = at;
    if (!document.querySelector("dialog[open]")) byId(focused)?.focus({preventScroll: true});
    await fill();
  }

  body.append(spacer(size));
  grid.scrollTo(scrolled ?? {top: Math.max(grid.dataset.start - 3, 0) * ROW_PX});
  grid.onscroll = () => fill().catch(complain);
  await fill();
}
