// A model and its settings as a link. They are in the part after the #, which a browser does not send to the server.

import { byId, html } from "./dom.js";
import { shortText } from "./editor.js";

const MAX_LINK = 32_000; // Characters. Mail and chat programs cut longer ones.

/** Show the link to `shared`, which is anything that JSON can hold. */
export async function offerLink(shared) {
  const gzipped = new Blob([JSON.stringify(shared)]).stream().pipeThrough(new CompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(gzipped).arrayBuffer());
  const packed = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const link = new URL(`#/shared/${packed.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`, location);
  if (link.href.length > MAX_LINK) throw new Error("This model is too long for a link. Send it as a file.");

  const dialog = byId("sharing");
  const field = dialog.querySelector("input");
  field.value = link.href;
  const copy = async ({ currentTarget: button }) => {
    await navigator.clipboard.writeText(link.href);
    button.textContent = "Copied";
  };
  const close = html("button", { onclick: () => dialog.close() }, "Close");
  // Without HTTPS there is no clipboard, and the selected text must be copied by hand.
  const buttons = navigator.clipboard ? [html("button.primary", { onclick: copy }, "Copy"), close] : [close];
  dialog.querySelector(".actions").replaceChildren(...buttons);
  dialog.showModal();
  field.select();
}

/** What a link holds. It comes from a stranger, so only the model's text is known to be of the right type. */
export async function unpack(packed) {
  try {
    const bytes = Uint8Array.from(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), (letter) =>
      letter.charCodeAt(0),
    );
    const shared = JSON.parse(await shortText(new Blob([bytes])));
    if (typeof shared.text === "string") return shared;
  } catch {
    // Whatever is wrong with it, the remedy is the same.
  }
  throw new Error("This link is damaged, or was cut short. Ask for it again.");
}
