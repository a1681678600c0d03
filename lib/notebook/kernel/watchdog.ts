import { workerData } from "node:worker_threads";

// Runs in a thread of its own, so that it can end a kernel that is stuck in a loop when its parent has gone.
setInterval(() => {
  try {
    process.kill(workerData as number, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ESRCH") process.kill(process.pid, "SIGKILL");
  }
}, 500);
