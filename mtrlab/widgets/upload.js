function render({ model, el }) {
  el.innerHTML = `<button class="mtr-button"></button><input type="file" hidden>`;
  const [button, input] = el.children;
  button.textContent = model.get("label");
  button.onclick = () => input.click();
  input.accept = model.get("accept");
  input.onchange = async () => {
    const [file] = input.files;
    if (!file) return;
    const buffers = file.size > model.get("limit") ? [] : await file.arrayBuffer().then((x) => [x], () => []);
    model.send({ name: file.name, size: file.size }, undefined, buffers);
    input.value = ""; // so that the same file can be chosen again
  };
}

export default { initialize, render };
