// The editor of a whole tariff page. The server reads the HTML, so this only arranges elements.
(() => {
  const form = document.getElementById("page-text");
  const editor = form.querySelector(".editable");
  const MAX_LEVEL = 8;
  const PAUSE_MS = 400;

  // The browser's own undo knows nothing of changes that a script makes, so states are kept here.
  const states = [editor.innerHTML];
  let stateIndex = 0;
  let timer = null;
  let previewNumber = 0;
  let isSubmitting = false;

  async function post(values) {
    const body = new FormData(form);
    Object.entries(values).forEach(([name, value]) => body.set(name, value));
    const response = await fetch(location.href, { method: "POST", body });
    if (!response.ok || response.redirected) throw new Error("The server did not answer.");
    return response.text();
  }

  function showProblem(message) {
    const note = Object.assign(document.createElement("div"), { className: "note note-warning" });
    note.textContent = message;
    document.getElementById("preview").prepend(note);
  }

  async function refreshPreview() {
    const number = ++previewNumber;
    try {
      const html = await post({ preview: "1", html: editor.innerHTML });
      if (number === previewNumber) document.getElementById("preview").innerHTML = html;
    } catch {
      showProblem("The preview could not be updated. Your text is still here.");
    }
  }

  function remember() {
    if (editor.innerHTML === states[stateIndex]) return;
    states.splice(++stateIndex, Infinity, editor.innerHTML);
  }

  function changed() {
    clearTimeout(timer);
    timer = setTimeout(() => {
      remember();
      refreshPreview();
    }, PAUSE_MS);
  }

  function placeCaret(element) {
    getSelection().selectAllChildren(element);
    getSelection().collapseToEnd();
  }

  function restore(step) {
    remember();
    if (states[stateIndex + step] === undefined) return;
    const before = [...editor.querySelectorAll("p, td")].map((each) => each.outerHTML);
    stateIndex += step;
    editor.innerHTML = states[stateIndex];
    const after = [...editor.querySelectorAll("p, td")];
    placeCaret(after.find((each, index) => each.outerHTML !== before[index]) ?? editor);
  }

  function closest(selector) {
    const node = getSelection().anchorNode;
    const found = (node instanceof Element ? node : node?.parentElement)?.closest(selector);
    return found && editor.contains(found) ? found : null;
  }

  function selectedBlocks(selector) {
    if (getSelection().isCollapsed) return [closest(selector)].filter(Boolean);
    const blocks = [...editor.querySelectorAll(selector)];
    return blocks.filter((block) => getSelection().containsNode(block, true));
  }

  function indent(step) {
    for (const block of selectedBlocks("p, tr")) {
      const level = Number(block.dataset.level ?? 0) + step;
      block.dataset.level = Math.max(0, Math.min(level, MAX_LEVEL));
    }
  }

  function toggleStyle(style) {
    for (const block of selectedBlocks("p")) {
      block.dataset.style = block.dataset.style === style ? "body" : style;
    }
  }

  function insertBlocks(...blocks) {
    const current = closest(".editable > *");
    if (current) current.after(...blocks);
    else editor.append(...blocks);
    if (current && !current.textContent.trim() && current.matches("p")) current.remove();
  }

  function newParagraph() {
    return Object.assign(document.createElement("p"), { innerHTML: "<br>" });
  }

  function addCell(row, index) {
    row.insertCell(Math.min(index, row.cells.length)).innerHTML = "<br>";
  }

  function addRow(table, index, width, model) {
    const row = table.insertRow(index);
    row.dataset.style = model?.dataset.style ?? "ruled_row";
    row.dataset.level = model?.dataset.level ?? 0;
    for (let column = 0; column < width; column++) addCell(row, column);
    placeCaret(row.cells[0]);
  }

  const inCell = (act) => () => {
    const cell = closest("td");
    if (cell) act(cell, cell.parentElement, cell.closest("table"));
  };

  const commands = {
    undo: () => restore(-1),
    redo: () => restore(1),
    bold: () => document.execCommand("bold"),
    underline: () => document.execCommand("underline"),
    superscript: () => document.execCommand("superscript"),
    outdent: () => indent(-1),
    indent: () => indent(1),
    center: () => toggleStyle("centered"),
    footnote() {
      const number = editor.querySelectorAll("[data-style=footnote]").length + 1;
      if (closest("p, td")) {
        getSelection().collapseToEnd();
        const mark = Object.assign(document.createElement("sup"), { textContent: number });
        getSelection().getRangeAt(0).insertNode(mark);
      }
      const note = Object.assign(newParagraph(), { textContent: `${number}\t` });
      Object.assign(note.dataset, { style: "footnote", level: 1 });
      editor.append(note);
      placeCaret(note);
    },
    paragraph() {
      const paragraph = newParagraph();
      insertBlocks(paragraph);
      placeCaret(paragraph);
    },
    table() {
      const table = document.createElement("table");
      insertBlocks(table, newParagraph());
      addRow(table, 0, 3);
      addRow(table, 0, 3);
    },
    addRow: inCell((cell, row, table) => addRow(table, row.rowIndex + 1, row.cells.length, row)),
    removeRow: inCell((cell, row, table) => (table.rows.length > 1 ? row : table).remove()),
    addColumn: inCell((cell, row, table) => {
      const index = cell.cellIndex + 1;
      for (const each of table.rows) addCell(each, index);
    }),
    removeColumn: inCell((cell, row, table) => {
      const index = cell.cellIndex;
      for (const each of table.rows) each.cells[index]?.remove();
    }),
  };

  function run(name) {
    editor.focus();
    remember();
    commands[name]();
    remember();
    changed();
  }

  for (const button of form.querySelectorAll("[data-command]")) {
    // A click would otherwise take the selection away from the text.
    button.addEventListener("mousedown", (event) => event.preventDefault());
    button.addEventListener("click", () => run(button.dataset.command));
  }

  editor.addEventListener("input", changed);

  editor.addEventListener("beforeinput", (event) => {
    const command = { historyUndo: "undo", historyRedo: "redo" }[event.inputType];
    if (!command) return;
    event.preventDefault();
    run(command);
  });

  editor.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    if ((event.ctrlKey || event.metaKey) && (key === "z" || key === "y")) {
      event.preventDefault();
      run(key === "y" || event.shiftKey ? "redo" : "undo");
    } else if (key === "escape") {
      // Tab types a tab here, so the keyboard needs another way out.
      form.querySelector(".btn-primary").focus();
    } else if (key === "tab" && !event.shiftKey) {
      event.preventDefault();
      const cells = [...(closest("table")?.querySelectorAll("td") ?? [])];
      const next = cells[cells.indexOf(closest("td")) + 1];
      if (next) placeCaret(next);
      else if (cells.length) run("addRow");
      else document.execCommand("insertText", false, "\t");
    }
  });

  function escapeLines(text) {
    const asParagraph = (line) => Object.assign(newParagraph(), { textContent: line }).outerHTML;
    return text.split(/\r?\n/).map(asParagraph).join("");
  }

  // Word's HTML is full of styles, so the server reduces it to what a tariff page can print.
  editor.addEventListener("paste", async (event) => {
    event.preventDefault();
    const clipboard = event.clipboardData;
    const pasted = clipboard.getData("text/html") || escapeLines(clipboard.getData("text/plain"));
    const template = document.createElement("template");
    try {
      template.innerHTML = await post({ pasted });
    } catch {
      showProblem("That could not be pasted. Paste one page at a time.");
      return;
    }
    remember();
    const blocks = [...template.content.children];
    if (!getSelection().isCollapsed) document.execCommand("delete");
    const target = closest("p, td");
    const isPhrase = blocks.length === 1 && blocks[0].matches("p");
    if (isPhrase && target && (target.textContent.trim() || target.matches("td"))) {
      const range = getSelection().getRangeAt(0);
      range.insertNode(range.createContextualFragment(blocks[0].innerHTML));
      getSelection().collapseToEnd();
    } else if (blocks.length) {
      insertBlocks(...blocks);
      placeCaret(blocks.at(-1));
    }
    remember();
    changed();
  });

  form.addEventListener("submit", () => {
    form.elements.html.value = editor.innerHTML;
    isSubmitting = true;
  });

  addEventListener("beforeunload", (event) => {
    const isUnsaved = "unsaved" in form.dataset || editor.innerHTML !== states[0];
    if (isUnsaved && !isSubmitting) event.preventDefault();
  });

  document.execCommand("defaultParagraphSeparator", false, "p");
  if (!editor.children.length) {
    editor.append(newParagraph());
    states[0] = editor.innerHTML;
  }
})();
