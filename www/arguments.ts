// Checks on what callers pass in. Unchecked, WebAssembly would turn "2" into 2 and null into 0.

function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (Array.isArray(value)) return "an array";
  if (typeof value === "object" && value !== null) return "an object";
  return typeof value === "function" ? "a function" : String(value);
}

export function refuse(name: string, wanted: string, value: unknown): never {
  throw new TypeError(`${name} must be ${wanted}, not ${shown(value)}.`);
}

/** A misspelt option would otherwise be a silent default. */
export function checkKeys(name: string, value: unknown, known?: readonly string[]): void {
  if (typeof value !== "object" || value === null || Array.isArray(value)) refuse(name, "an object", value);
  const unknown = known && Object.keys(value).find((key) => !known.includes(key));
  if (known && unknown !== undefined) {
    throw new TypeError(`${name} has no key ${shown(unknown)}. Its keys are ${known.join(", ")}.`);
  }
}

export function whole(name: string, value: unknown): number {
  if (typeof value !== "number" || !Number.isInteger(value) || value < 0)
    refuse(name, "a whole number from 0", value);
  if (value > 1e9) throw new RangeError(`${name} is ${value}, far past its limit.`);
  return value;
}

export function oneOf<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  const found = choices.find((choice) => choice === value);
  return found ?? refuse(name, `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`, value);
}

export function list(name: string, value: unknown): ArrayLike<unknown> {
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value))
    return value as ArrayLike<unknown>;
  return refuse(name, "an array", value);
}

export function doubles(name: string, value: unknown): Float64Array {
  if (value instanceof Float64Array) return value;
  const items = list(name, value);
  const result = new Float64Array(items.length);
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    result[i] = typeof item === "number" ? item : refuse(`${name}[${i}]`, "a number", item);
  }
  return result;
}

/** Calls `use`, then frees the WebAssembly memory behind `owned`. */
export function freeing<T extends { free(): void }, R>(owned: T, use: (owned: T) => R): R {
  try {
    return use(owned);
  } finally {
    owned.free();
  }
}
