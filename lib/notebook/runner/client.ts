import { fork, type ChildProcess } from "node:child_process";
import { createHmac, randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { Dealer, Subscriber } from "zeromq";
import { SwiptError } from "../../errors.js";
import { launcherPath } from "../kernel/spec.js";

/** A message that the kernel published. */
export interface Published {
  type: string;
  content: Record<string, unknown>;
}

const delimiter = "<IDS|MSG>";

/** One kernel process, driven over Jupyter's wire protocol. Call `start` first and `stop` whatever happens. */
export class KernelClient {
  private readonly key = randomUUID();
  private readonly session = randomUUID();
  private readonly scratch = mkdtempSync(join(tmpdir(), "swipt-kernel-"));
  private readonly shell = new Dealer({ linger: 0 });
  private readonly iopub = new Subscriber({ linger: 0, receiveHighWaterMark: 0 });
  private readonly process: ChildProcess;
  /** Rejects when the process ends, so that no wait outlasts it. */
  private readonly ended: Promise<never>;
  private listener: (message: Published, parent: string) => void = () => {};

  /** @param folder the working folder of the cells */
  constructor(folder: string) {
    const ports = { shell_port: 0, iopub_port: 0, stdin_port: 0, control_port: 0, hb_port: 0 };
    const file = join(this.scratch, "connection.json");
    writeFileSync(file, JSON.stringify({ transport: "tcp", ip: "127.0.0.1", key: this.key, ...ports }));
    this.process = fork(launcherPath, [file], {
      cwd: folder,
      execArgv: [],
      // Colour codes would make the saved outputs depend on the terminal.
      env: { ...process.env, JPY_PARENT_PID: String(process.pid), FORCE_COLOR: undefined },
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    let log = "";
    this.process.stderr?.on("data", (chunk) => (log = (log + chunk).slice(-2000)));
    this.ended = once(this.process, "exit").then(([status, signal]) => {
      throw new SwiptError(`the kernel ended (${signal ?? `exit status ${status}`})\n${log}`.trim());
    });
    this.ended.catch(() => {});
  }

  async start(): Promise<void> {
    const [addresses] = await Promise.race([once(this.process, "message"), this.ended]);
    rmSync(this.scratch, { recursive: true, force: true });
    this.shell.connect(addresses.shell);
    this.iopub.connect(addresses.iopub);
    this.iopub.subscribe();
    let heard = false;
    this.listener = () => (heard = true);
    void this.listen();
    // What is published before the subscription arrives is lost, so ask until something is heard.
    while (!heard) {
      await this.send("kernel_info_request", {}, randomUUID());
      await Promise.race([delay(50), this.ended]);
    }
  }

  /** Runs code, passing on all that the kernel publishes until it is idle again. */
  async execute(code: string, onMessage: (message: Published) => void): Promise<void> {
    const id = randomUUID();
    const idle = new Promise<void>((resolve) => {
      this.listener = (message, parent) => {
        if (message.type !== "status") onMessage(message);
        else if (parent === id && message.content.execution_state === "idle") resolve();
      };
    });
    await this.send("execute_request", { code, silent: false, store_history: true, user_expressions: {} }, id);
    await Promise.race([idle, this.ended]);
  }

  /** Kills the kernel, which may be in an endless loop, and waits until it has gone. */
  async stop(): Promise<void> {
    this.process.kill("SIGKILL");
    await this.ended.catch(() => {});
    this.process.stderr?.destroy();
    this.shell.close();
    this.iopub.close();
    rmSync(this.scratch, { recursive: true, force: true });
  }

  private async listen(): Promise<void> {
    for await (const frames of this.iopub) {
      const parts = frames.map(String);
      const [header, parent, , content] = parts.slice(parts.indexOf(delimiter) + 2).map((part) => JSON.parse(part));
      this.listener({ type: header.msg_type, content }, parent.msg_id);
    }
  }

  private send(type: string, content: object, id: string): Promise<void> {
    const header = { msg_id: id, msg_type: type, session: this.session, username: "runner", version: "5.3" };
    const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
    return this.shell.send([delimiter, createHmac("sha256", this.key).update(parts.join("")).digest("hex"), ...parts]);
  }
}
