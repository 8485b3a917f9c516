// Python makes the file, the code and the link. This shows them, and says where the page is.

/**
 * @typedef {object} State empty while the dialog is shut
 * @property {string} [about]
 * @property {string} [file] its name
 * @property {string} [code] empty if it would be too long
 * @property {string} [binder] the link that started this server, if Binder did
 * @property {string} [refusal] why a pasted link was not opened
 */

/**
 * @typedef {object} Model
 * @property {((name: "state") => State) & ((name: "link") => {url?: string, problem?: string})} get
 * @property {(event: string, handler: (message: {ticket: string}, buffers: BlobPart[]) => void) => void} on
 * @property {(message: object) => void} send
 * @property {{context?: {path: string}}} [widget_manager] only JupyterLab's has a context
 */

const PARTS = `<dialog aria-label="Share this network"><div class="mtr-sheet-grid">
<p class="mtr-wide"><b>Share this network</b> <span data-part="about"></span></p>
<b>File</b><span data-part="file"></span><button class="mtr-button" data-part="download">Download</button>
<b>Code</b><textarea readonly aria-label="Code" data-part="code" rows="4" wrap="off"></textarea>
<button class="mtr-button" data-part="copy-code">Copy code</button>
<b>Link</b><input readonly aria-label="Link" data-part="link"><button class="mtr-button" data-part="copy-link">Copy link</button>
<label class="mtr-under">It opens this step on the server below. For another server, paste the address of any lesson there, or the course's Binder link.
<input aria-label="Server" data-part="server" spellcheck="false"></label>
<p class="mtr-under mtr-problem" role="alert" data-part="problem"></p>
<hr class="mtr-wide">
<b>Sent a link?</b><input aria-label="A link that you were sent" placeholder="Paste it here" data-part="received" spellcheck="false">
<button class="mtr-button" data-part="open">Open</button>
<p class="mtr-under mtr-problem" role="alert" data-part="refusal"></p>
<p class="mtr-done" role="status" data-part="done"></p><button class="mtr-button" data-part="close">Close</button>
</div></dialog>`;

const SERVER_KEY = "mtrlab.server"; // in localStorage

/**
 * This notebook's address, without the query, which may hold a token. A server on Binder is one
 * reader's and soon stops, so there it is the link that starts another.
 * @param {Model} model
 * @returns {string}
 */
function ownAddress(model) {
  const { baseUrl = "/" } = JSON.parse(document.getElementById("jupyter-config-data")?.textContent ?? "{}");
  const path = model.widget_manager?.context?.path;
  const page = path ? `${baseUrl}lab/tree/${path.split("/").map(encodeURIComponent).join("/")}` : location.pathname;
  const { binder } = model.get("state");
  return binder ? `${binder}?urlpath=${page.slice(baseUrl.length)}` : location.origin + page;
}

/** @param {{model: Model, el: HTMLElement}} context */
function render({ model, el }) {
  el.classList.add("mtr-share-sheet");
  el.innerHTML = PARTS;
  const dialog = /** @type {HTMLDialogElement} */ (el.firstElementChild);
  /** @param {string} name */
  const part = (name) => /** @type {HTMLInputElement} */ (el.querySelector(`[data-part="${name}"]`));
  const ticket = String(Math.random()); // so that only this view saves the file

  function askForLink() {
    model.send({ do: "address", text: part("server").value.trim() || ownAddress(model) });
  }

  function showState() {
    const state = model.get("state");
    if (!state.file) return dialog.close();
    if (!el.isConnected) return void setTimeout(showState, 50); // a view is drawn before it is placed
    part("about").textContent = `(${state.about})`;
    part("file").textContent = state.file;
    part("code").value = state.code || "This network is too large to give as code.";
    part("copy-code").disabled = !state.code;
    part("refusal").textContent = state.refusal ?? "";
    if (dialog.open) return;
    part("done").textContent = part("received").value = "";
    part("server").value = localStorage.getItem(SERVER_KEY) ?? ownAddress(model);
    askForLink();
    dialog.showModal();
  }

  function showLink() {
    const { url = "", problem = "" } = model.get("link");
    part("link").value = url;
    part("copy-link").disabled = !url;
    part("problem").textContent = problem;
  }

  for (const name of ["code", "link"]) {
    part(`copy-${name}`).onclick = () => {
      part(name).select();
      // The newer clipboard interface is missing on a server without https.
      const isCopied = document.execCommand("copy");
      part(name).scrollTo(0, 0);
      part("done").textContent = isCopied ? `The ${name} is copied.` : "Press Ctrl+C to copy it.";
    };
  }
  for (const field of [part("server"), part("received")]) {
    // As in any other field, what is typed or pasted after a click replaces what was there.
    field.onmousedown = (event) => {
      if (event.button !== 0 || field === document.activeElement) return;
      event.preventDefault();
      field.focus();
      field.select();
    };
  }
  part("server").oninput = () => {
    part("done").textContent = "";
    const address = part("server").value.trim().replace(/([?&])token=[^&#]*/g, "$1");
    if (address && address !== ownAddress(model)) localStorage.setItem(SERVER_KEY, address);
    else localStorage.removeItem(SERVER_KEY);
    askForLink();
  };
  part("download").onclick = () => {
    model.send({ do: "file", text: ticket });
  };
  part("open").onclick = () => {
    model.send({ do: "open", text: part("received").value });
  };
  part("received").onkeydown = (event) => {
    if (event.key === "Enter") part("open").click();
  };
  part("close").onclick = () => {
    dialog.close();
  };
  dialog.onclose = () => {
    model.send({ do: "close" });
  };
  model.on("msg:custom", (message, [content]) => {
    if (message.ticket !== ticket) return;
    const href = URL.createObjectURL(new Blob([content]));
    Object.assign(document.createElement("a"), { href, download: model.get("state").file }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  });
  model.on("change:state", showState);
  model.on("change:link", showLink);
  showState();
  showLink();
}

// @ts-expect-error late_start.js is joined to this file
export default { initialize, render }; // eslint-disable-line no-undef
