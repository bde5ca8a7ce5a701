// Loads the WebAssembly module once, from a file beside the page or from gzipped data inside the script.
import address from "../../pkg/siac_lab_bg.wasm?url";
import instantiate from "../../pkg/siac_lab.js";
import { inputError, messageOf } from "./errors.js";

let loading: Promise<void> | undefined;
let compiled: WebAssembly.Module | undefined;

async function compile(): Promise<WebAssembly.Module> {
  if (address.startsWith("data:")) {
    // Decoded by hand, because a host page's policy may forbid fetching data addresses.
    const binary = atob(address.slice(address.indexOf(",") + 1));
    const decoded = new Uint8Array(binary.length);
    for (let i = 0; i < binary.length; i++) decoded[i] = binary.charCodeAt(i);
    const unzipped = new Blob([decoded]).stream().pipeThrough(new DecompressionStream("gzip"));
    return WebAssembly.compile(await new Response(unzipped).arrayBuffer());
  }
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status} for the module`);
  // Compiling during the download is quicker, but needs the media type, which not every server gives.
  if (response.headers.get("Content-Type") === "application/wasm")
    return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}

async function load(): Promise<void> {
  const module = await compile();
  await instantiate({ module_or_path: module });
  compiled = module;
}

/** Loads the WebAssembly module. Await it before anything else; later calls cost nothing. */
export function init(): Promise<void> {
  loading ??= load().catch((error: unknown) => {
    loading = undefined;
    throw new Error(`WebAssembly failed to load: ${messageOf(error)}`, { cause: error });
  });
  return loading;
}

export function isLoaded(): boolean {
  return compiled !== undefined;
}

export function loadedModule(): WebAssembly.Module {
  if (!compiled) throw inputError("siac-lab is not loaded yet: await init() first.", Error);
  return compiled;
}
