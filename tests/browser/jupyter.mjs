// A real JupyterLab on this machine, with a folder and settings of its own.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";
import { PYTHON } from "../../scripts/lib/python.mjs";
import { withFirstOnPath } from "../../scripts/lib/shell.mjs";

const SETTINGS = {
  "@jupyter-widgets/jupyterlab-manager/plugin": { saveState: true },
  "@jupyterlab/apputils-extension/notification": { fetchNews: "false", checkForUpdates: false },
};

export async function startJupyter() {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), "siac-lab-jupyter-"));
  const folder = path.join(home, "notebooks");
  fs.mkdirSync(folder);
  for (const [name, values] of Object.entries(SETTINGS)) {
    const file = path.join(home, "lab/user-settings", `${name}.jupyterlab-settings`);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, JSON.stringify(values));
  }
  const token = randomUUID();
  const options = `--no-browser --allow-root --ip=127.0.0.1 --expose-app-in-browser --LabApp.extension_manager=readonly`;
  const own = { JUPYTER_CONFIG_DIR: home, JUPYTER_DATA_DIR: home, IPYTHONDIR: home, JUPYTER_TOKEN: token };
  const server = spawn(PYTHON, ["-m", "jupyterlab", ...options.split(" ")], {
    cwd: folder,
    env: { ...withFirstOnPath([path.dirname(PYTHON)]), ...own },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const origin = await new Promise((resolve, reject) => {
    const log = [];
    readline.createInterface(server.stderr).on("line", (line) => {
      log.push(line);
      const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(line) ?? [];
      if (address) resolve(address);
    });
    server.on("close", () => reject(new Error(`JupyterLab stopped:\n${log.join("\n")}`)));
  });
  return {
    origin,
    /** Writes a notebook with these cells, and gives its file and its address. */
    notebook(sources) {
      const name = randomUUID();
      const cell = { cell_type: "code", metadata: {}, outputs: [], execution_count: null };
      const notebook = {
        nbformat: 4,
        nbformat_minor: 4,
        metadata: { kernelspec: { name: "python3", display_name: "Python 3", language: "python" } },
        cells: sources.map((source) => ({ ...cell, source })),
      };
      const file = path.join(folder, `${name}.ipynb`);
      fs.writeFileSync(file, JSON.stringify(notebook));
      return { file, address: `${origin}/lab/workspaces/${name}/tree/${name}.ipynb?token=${token}` };
    },
    async stop() {
      server.kill();
      await once(server, "close");
      fs.rmSync(home, { recursive: true });
    },
  };
}

export const command = (page, id, args) =>
  page.evaluate(([id, args]) => globalThis.jupyterapp.commands.execute(id, args).then(() => {}), [id, args]);

export async function waitForKernel(page) {
  await page.waitForFunction(() => {
    const kernel = globalThis.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel;
    return kernel?.connectionStatus === "connected" && kernel.status === "idle";
  });
}

/** Runs code in the open notebook's kernel, outside its cells, and gives what that prints. */
export function python(page, code) {
  return page.evaluate(async (code) => {
    const { kernel } = globalThis.jupyterapp.shell.currentWidget.sessionContext.session;
    const future = kernel.requestExecute({ code });
    let printed = "";
    future.onIOPub = ({ content }) => (printed += content.text ?? "");
    const { content } = await future.done;
    if (content.status !== "ok") throw new Error(`${content.ename}: ${content.evalue}`);
    return printed.trim();
  }, code);
}
