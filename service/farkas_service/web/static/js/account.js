// The caller's key: where it is kept, and the dialog that asks for it.

import { byId, say } from "./dom.js";
import { attempt } from "./parts.js";

const ITEM = "farkas.key";
const dialog = byId("sign-in");
const form = dialog.querySelector("form");
const refusal = form.querySelector("[role=alert]");
const button = byId("account");

const storedKey = () => sessionStorage.getItem(ITEM) ?? localStorage.getItem(ITEM);

export const authorization = (key = storedKey()) => (key ? { Authorization: `Bearer ${key}` } : {});

/** Resolves to whether the user signed in. */
export function askForKey() {
  if (!dialog.open) {
    say(refusal, storedKey() && "The server no longer accepts your key.");
    dialog.returnValue = "";
    dialog.showModal();
  }
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => resolve(dialog.returnValue !== ""), { once: true }),
  );
}

export function setUpAccount(onSignIn) {
  form.addEventListener("submit", attempt(refusal, signIn));
  form.elements.dismiss.addEventListener("click", () => dialog.close());
  button.addEventListener("click", async () => {
    if (storedKey()) signOut();
    else if (await askForKey()) onSignIn();
  });
  if (storedKey()) button.textContent = "Sign out";
}

async function signIn() {
  const key = form.elements.key.value.trim();
  const fitsInHeader = /^[!-~]+$/.test(key);
  const response = fitsInHeader && (await fetch("v1/jobs?limit=1", { headers: authorization(key) }));
  if (!response || response.status === 401) throw new Error("The server does not know this key.");
  if (!response.ok) throw new Error(`The server cannot check the key now (${response.status}). Try again shortly.`);
  forgetKey();
  (form.elements.remember.checked ? localStorage : sessionStorage).setItem(ITEM, key);
  button.textContent = "Sign out";
  form.reset();
  dialog.close("signed in");
}

/** The editor's text is removed with the key: the next person at a shared computer should find nothing. */
function signOut() {
  forgetKey();
  sessionStorage.clear();
  location.replace(location.pathname);
}

function forgetKey() {
  for (const storage of [sessionStorage, localStorage]) storage.removeItem(ITEM);
}
