import type * as Jupyter from "tslab/dist/jupyter.js";
import type { Socket, Writable } from "zeromq";
import { requirePeer } from "../require.js";
import { createExecutor } from "./executor.js";
import { describeThrown, type Failure } from "./failure.js";

type Message = Parameters<Jupyter.ZmqServer["handleExecute"]>[1];

/** Requests that tslab answers. For any other it prints a warning, which would land under the last cell. */
const answered = /^(kernel_info|execute|is_complete|inspect|complete|comm_info|shutdown)_request$/;

/**
 * Starts tslab's kernel on the ports of a Jupyter connection file, with the parts of the protocol that it leaves out:
 * execution counts, results, errors, and delivery of every message.
 */
export async function startKernel(connectionFile: string): Promise<Jupyter.ZmqServer> {
  const { JupyterHandlerImpl, ZmqServer } = requirePeer<typeof Jupyter>("tslab/dist/jupyter.js");
  let request: Message | undefined;
  let count = 0;
  let lastFailure: Failure | undefined;

  function answer(to: Message, type: string, content: object, socket: unknown): void {
    const message = to.createReply();
    message.header.msg_type = type;
    message.content = content;
    message.signAndSend(server.connInfo.key, socket);
  }
  function publish(type: string, content: object, to = request): void {
    if (to) answer(to, type, content, server.iopub);
  }
  function fail(failure: Failure): void {
    lastFailure = failure;
    publish("error", failure);
  }

  const executor = createExecutor({
    started: (code) => publish("execute_input", { code, execution_count: ++count }),
    returned: (text) =>
      publish("execute_result", { data: { "text/plain": text }, metadata: {}, execution_count: count }),
    failed: fail,
  });
  const server = new ZmqServer(new JupyterHandlerImpl(executor, false), connectionFile);

  async function execute(socket: unknown, message: Message): Promise<void> {
    request = message;
    lastFailure = undefined;
    const { status } = await server.handler.handleExecute(
      message.content as Parameters<typeof server.handler.handleExecute>[0],
      (name, text) => publish("stream", { name, text }, message),
      (content, update) => publish(update ? "update_display_data" : "display_data", content, message),
    );
    const outcome = lastFailure
      ? { status: "error", ...(lastFailure as Failure) }
      : { status: status === "abort" ? "aborted" : status, payload: [], user_expressions: {} };
    answer(message, "execute_reply", { ...outcome, execution_count: status === "abort" ? null : count }, socket);
  }
  let queue = Promise.resolve();
  server.handleExecute = (socket, message) => (queue = queue.then(() => execute(socket, message)));
  server.handleCommInfoRequest = (socket, message) =>
    answer(message, "comm_info_reply", { status: "ok", comms: {} }, socket);

  const handleMessage = server.handleShellMessage.bind(server);
  server.handleShellMessage = async (socket, ...frames) => {
    const header = frames[frames.findIndex((frame) => frame.toString() === "<IDS|MSG>") + 2];
    const type: string = JSON.parse(header.toString()).msg_type;
    if (answered.test(type)) await handleMessage(socket, ...frames);
    // A cell's timer must not keep the process alive. The delay lets the reply out.
    if (type === "shutdown_request") setTimeout(() => process.exit(0), 100);
  };

  // tslab does not wait for a send, so a burst of output is lost. With no limit on the queue and no time-out, every
  // send completes at once, which also gets progress out of a cell that never yields.
  const binder = server as unknown as { bindSocket(socket: Socket & Writable, port: number): Promise<void> };
  const bind = binder.bindSocket.bind(server);
  binder.bindSocket = (socket, port) => bind(Object.assign(socket, { sendHighWaterMark: 0, sendTimeout: 0 }), port);

  await server.init();
  process.on("SIGINT", () => executor.interrupt());
  // An exception in a timer, or a rejection that nothing awaits, is an error of the latest cell.
  process.on("uncaughtException", (thrown) => fail(describeThrown(thrown)));
  process.on("unhandledRejection", (thrown) => fail(describeThrown(thrown)));
  return server;
}
