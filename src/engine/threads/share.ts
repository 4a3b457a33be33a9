const shared = new WeakMap<object, unknown>();

/** The same plain data over shared memory, so that posting it to a thread copies no array. Each object is copied once. */
export function share<T>(value: T): T {
  if (typeof value !== "object" || value === null || value instanceof Map) return value;
  if (!shared.has(value)) {
    const copy = copyOf(value);
    shared.set(value, copy).set(copy, copy);
  }
  return shared.get(value) as T;
}

function copyOf(value: object): object {
  if (ArrayBuffer.isView(value)) return sharedView(value as Uint8Array);
  if (Array.isArray(value)) return value.map(share);
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, share(field)]));
}

function sharedView(view: Uint8Array): object {
  if (view.buffer instanceof SharedArrayBuffer) return view;
  const View = (view instanceof Uint8Array ? Uint8Array : (view as object).constructor) as Uint8ArrayConstructor;
  const copy = new View(new SharedArrayBuffer(view.byteLength));
  copy.set(view);
  return copy;
}
