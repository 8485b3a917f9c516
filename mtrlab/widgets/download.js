function render({ model, el }) {
  const ticket = String(Math.random());
  const button = el.appendChild(document.createElement("button"));
  button.className = "mtr-button";
  button.textContent = model.get("label");
  button.onclick = () => model.send({ ticket });
  model.on("msg:custom", (message, [content]) => {
    if (message.ticket !== ticket) return;
    const href = URL.createObjectURL(new Blob([content]));
    Object.assign(document.createElement("a"), { href, download: message.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  });
}

export default { initialize, render };
