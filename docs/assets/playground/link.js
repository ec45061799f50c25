// The graph in the address, after the `#`, which a browser sends to no server.
// `#graph=1.…` is [table, flags] as JSON, deflated with zlib's checksum, in base64url.
import { challengeOf, newWork } from "./work.js";

const DAMAGED = "This link is damaged or cut short. Ask for it again, and copy all of it.";

export const base64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

async function through(stream, bytes, most = Infinity) {
  const reader = new Blob([bytes]).stream().pipeThrough(stream).getReader();
  const chunks = [];
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > most) return undefined;
    chunks.push(chunk.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

export async function toLink(work, challenges) {
  const [{ table, flags, isSolver }, challenge] = [work, challengeOf(work, challenges)];
  const parts = new URLSearchParams(challenge ? { challenge } : isSolver ? { mode: "solver" } : {});
  if (table !== challenges[challenge]?.table || flags) {
    const text = new TextEncoder().encode(JSON.stringify([table, flags]));
    const packed = base64(await through(new CompressionStream("deflate"), text));
    parts.set("graph", `1.${packed.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`);
  }
  return `#${parts}`;
}

async function unpacked(graph, mostBytes) {
  const [, version, packed] = graph.match(/^(\d+)\.([\w-]+)$/) ?? [];
  if (version && version !== "1") throw new Error("This link was made by a later playground than this one.");
  let texts;
  try {
    const bytes = Uint8Array.from(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), (x) => x.charCodeAt(0));
    const text = await through(new DecompressionStream("deflate"), bytes, 3 * mostBytes);
    texts = text && JSON.parse(new TextDecoder().decode(text));
  } catch {
    throw new Error(DAMAGED);
  }
  if (texts === undefined) throw new Error("The table in this link is too long for the playground.");
  if (!Array.isArray(texts) || texts.length !== 2 || texts.some((x) => typeof x !== "string")) throw new Error(DAMAGED);
  // As the fields will hold them.
  return newWork(texts[0].replaceAll(/\r\n?/g, "\n"), { flags: texts[1].replaceAll(/[\r\n]/g, "") });
}

// The work in a link, or nothing if the address only names a heading of the page.
export async function fromLink(hash, challenges, mostBytes) {
  const parts = new URLSearchParams(hash.slice(1));
  const [graph, challenge, isSolver] = [parts.get("graph"), parts.get("challenge"), parts.get("mode") === "solver"];
  if (challenge === null && graph === null) {
    if (hash.includes("=")) throw new Error(DAMAGED);
    return undefined;
  }
  if (challenge === null) return { ...(await unpacked(graph, mostBytes)), isSolver };
  if (!Object.hasOwn(challenges, challenge)) throw new Error("This link names a challenge that the playground does not have.");
  const { table, solution } = challenges[challenge];
  const own = graph === null ? newWork(table) : await unpacked(graph, mostBytes);
  return { ...own, isSolver: !solution, challenge };
}
