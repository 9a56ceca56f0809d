// This follows wasm-bindgen's glue in a Worker's script. The first message is the compiled module, which then takes over.
onmessage = ({ data }) => initSync({ module: data });

// The lock is held for life, so the page learns of a death that raises no error.
if (navigator.locks) {
  const name = `worker ${crypto.randomUUID()}`;
  navigator.locks.request(name, () => new Promise(() => postMessage(name)));
}
