import { InputError } from "../../../errors.js";
import { parseScenario, stateToFragment } from "../address.js";
import type { State } from "../state.js";
import { byId, element, setText } from "./dom.js";
import type { Store } from "./fields.js";

const mostBytes = 4e6;
/** Chromium opens no address longer than 2 MiB. */
const longestFragment = 2e6;

function download({ scenario }: State): void {
  const file = new Blob([`${JSON.stringify(scenario, null, 2)}\n`], { type: "application/json" });
  const href = URL.createObjectURL(file);
  element("a", { href, download: "scenario.json" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function copyLink(state: State): Promise<void> {
  const button = byId("copy");
  try {
    await navigator.clipboard.writeText(new URL(stateToFragment(state), location.href).href);
    setText(button, "Copied");
  } catch {
    // A page served over plain HTTP has no clipboard.
    setText(button, "Copy the address bar");
  }
  setTimeout(() => setText(button, "Copy link"), 2500);
}

async function readFile(file: File): Promise<State> {
  if (file.size > mostBytes) throw new InputError(`it is larger than ${mostBytes / 1e6} MB`);
  const state = { scenario: parseScenario(await file.text()), curve: 0 };
  if (stateToFragment(state).length > longestFragment) throw new InputError("it is too large for the page's address");
  return state;
}

/** Wires the buttons that take a scenario out of the page and into it. */
export function connectSharing(
  store: Store,
  open: (state: State) => void,
  refuse: (what: string, error: unknown) => void,
): void {
  byId("download").addEventListener("click", () => download(store.state));
  byId("copy").addEventListener("click", () => void copyLink(store.state));
  const picker = byId<HTMLInputElement>("file");
  byId("open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    const [file] = picker.files ?? [];
    if (file) readFile(file).then(open, (error) => refuse(file.name, error));
    picker.value = "";
  });
}
